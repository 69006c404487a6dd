"""Short vectors in lattices over ZZ and GF(p)[x], by reducing one vector by another.

Only a vector's first `width` entries are measured; the rest are carried along.
"""

from itertools import permutations
from operator import mul

from .matrices import Row, add_multiple
from .rings import INTEGERS, Element, Ring

ROUNDS = 60  # the last gains can come very slowly, and nothing depends on having them


def short_generators(ring: Ring, rows: list[Row], width: int) -> list[Row]:
    """Short non-zero generators of the same lattice."""
    for _ in range(ROUNDS):
        before, rows = rows, [row for row in rows if any(row[:width])]
        for i, j in permutations(range(len(rows)), 2):
            rows[i] = _reduce(ring, rows[i], rows[j], width)
        if rows == before:
            break
    return rows


def shorten(ring: Ring, row: Row, generators: list[Row], width: int) -> Row:
    """A short vector of the coset."""
    for _ in range(ROUNDS):
        before = row
        for other in generators:
            row = _reduce(ring, row, other, width)
        if row is before:
            break
    return row


def _reduce(ring: Ring, row: Row, other: Row, width: int) -> Row:
    return add_multiple(row, -_multiplier(ring, row[:width], other[:width]), other)


def _multiplier(ring: Ring, row: Row, other: Row) -> Element:
    """A q that makes row − q·other shorter, or 0: by length over ZZ, else by leading term."""
    if ring is INTEGERS:
        inner, square = sum(map(mul, row, other)), sum(map(mul, other, other))
        return ring.nearest_quotient(inner, square) if 2 * abs(inner) > square else 0
    sizes = list(map(ring.size, other))
    lead = sizes.index(max(sizes))
    return ring.quotient(row[lead], other[lead]) if other[lead] else ring.zero
