"""Short vectors in lattices over ZZ and GF(p)[x], by reducing one vector by another.

Only a vector's first `width` entries are measured; the rest are carried along.
"""

from itertools import permutations
from operator import mul

from .matrices import Row, add_multiple
from .rings import INTEGERS, Element, Ring


def short_generators(ring: Ring, rows: list[Row], width: int) -> list[Row]:
    """Non-zero generators, none of which shortens another. Over GF(p)[x] they are a basis."""
    rows, changed = rows[:], True
    while changed:
        changed = False
        for i, j in permutations(range(len(rows)), 2):
            if q := _multiplier(ring, rows[i][:width], rows[j][:width]):
                rows[i], changed = add_multiple(rows[i], -q, rows[j]), True
        rows = [row for row in rows if any(row[:width])]
    return rows


def shorten(ring: Ring, row: Row, basis: list[Row], width: int) -> Row:
    """A short vector of the coset."""
    before = None
    while row is not before:
        before = row
        for other in basis:
            row = add_multiple(row, -_multiplier(ring, row[:width], other[:width]), other)
    return row


def _multiplier(ring: Ring, row: Row, other: Row) -> Element:
    """A q that makes row − q·other shorter, or 0: by length over ZZ, else by leading term."""
    if ring is INTEGERS:
        inner, square = sum(map(mul, row, other)), sum(map(mul, other, other))
        return ring.nearest_quotient(inner, square) if 2 * abs(inner) > square else 0
    sizes = list(map(ring.size, other))
    lead = sizes.index(max(sizes))
    return ring.quotient(row[lead], other[lead]) if other[lead] else ring.zero
