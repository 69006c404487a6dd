"""The search for a unimodular matrix over an order, each of whose rows lies in a given coset.

Rows are chosen one at a time, each so that the rows so far span a direct summand. For all but the
last that asks only that some minors be coprime, which is common. The last row must make a
determinant a unit, but in a family with no more parameters than the order's rank.
"""

from collections.abc import Iterator
from dataclasses import replace
from heapq import heappop, heappush
from itertools import count, permutations
from math import prod
from operator import mul
from random import Random

from .echelon import hermite_basis
from .matrices import Matrix, Row, add_multiple, identity, pivots
from .modules import kernel_generators
from .orders import Order, OrderMatrix
from .pencils import Pencil
from .rings import INTEGERS, Element, Ring

POINTS_PER_ROW = 150
MAX_WORK = 1_500_000  # in entries of the matrices that are tested, times their height
SINGULAR_COST = 3  # singular matrices border on the units, but there are endlessly many


def attempts(order: Order, X: Matrix, K: Matrix) -> Iterator[Matrix | None]:
    """Unimodular matrices X + Y·K in flat form, and None for each attempt that fails."""
    search = _Search(order, K)
    rows = [_shorten(order.base, row, search.kernel, X.width) for row in X.rows]
    for attempt in count():
        if search.work > MAX_WORK:
            return
        found = search.attempt(rows, attempt)
        yield None if found is None else X.with_rows(found)


class _Search:
    def __init__(self, order: Order, K: Matrix) -> None:
        self.order, self.ring, self.work = order, order.base, 0
        self.kernel = _short_basis(self.ring, K.rows, K.width)
        self.random = Random(0)  # only steers the search: what it finds is checked exactly

    def attempt(self, starts: list[Row], number: int) -> list[Row] | None:
        """Later attempts take the rows in other orders, and start further from the shortest."""
        rows = starts[:]
        quotient = identity(self.ring, len(rows[0]))  # the map that kills the rows chosen so far
        for i in self.random.sample(range(len(rows)), len(rows)):
            pencil = self._pencil(rows[i], quotient)
            point = self._descend(pencil, self._displace(pencil, number))
            if point is None:
                return None
            rows[i] = pencil.label(point)
            forms = kernel_generators(pencil.matrix(point).T) @ quotient.T
            quotient = forms.with_rows(_short_basis(self.ring, forms.rows, forms.width)).T
        return rows

    def _pencil(self, start: Row, quotient: Matrix) -> Pencil:
        """What the multiples of each row in the coset become in the quotient."""
        flat = Matrix(self.ring, [], len(start))
        spans = (OrderMatrix(self.order, flat.with_rows([r])) for r in (start, *self.kernel))
        origin, *directions = ((s.reduced() @ quotient).entries() + s.flat.rows[0] for s in spans)
        pencil = Pencil(self.ring, (self.order.rank, quotient.width), origin, directions)
        if quotient.width > self.order.rank:
            return pencil
        directions = _short_basis(self.ring, pencil.independent().directions, pencil.area)
        origin = _shorten(self.ring, origin, directions, pencil.area)
        return replace(pencil, origin=origin, directions=directions)

    def _displace(self, pencil: Pencil, attempt: int) -> Row:
        point = pencil.origin
        for _ in range(attempt.bit_length() if pencil.directions else 0):
            sign = self.random.choice((self.ring.one, -self.ring.one))
            point = add_multiple(point, sign, self.random.choice(pencil.directions))
        return point

    def _descend(self, pencil: Pencil, start: Row) -> Row | None:
        """Best-first search among neighbouring points for a matrix with a right inverse."""
        ring, here = self.ring, (0,) * len(pencil.directions)
        frontier, seen = [(0, 0, here, start)], {here}
        if ring.is_unit(self._defect(pencil.matrix(start))):
            return start
        while frontier and len(seen) < POINTS_PER_ROW:
            _, depth, here, point = heappop(frontier)
            for i, direction in enumerate(pencil.directions):
                for sign in (1, -1):
                    there = (*here[:i], here[i] + sign, *here[i + 1 :])
                    if there in seen:
                        continue
                    seen.add(there)
                    neighbour = add_multiple(point, sign, direction)
                    defect = self._defect(pencil.matrix(neighbour))
                    if ring.is_unit(defect):
                        return neighbour
                    heappush(frontier, (_cost(ring, defect) + depth, depth + 1, there, neighbour))
        return None

    def _defect(self, M: Matrix) -> Element:
        """The gcd of the largest minors of a matrix that is at least as wide as it is tall."""
        self.work += (M.height * M.width + 16) * M.height * (1 if self.ring is INTEGERS else 16)
        if M.height == M.width:
            return M.det()
        H = hermite_basis(M.T)
        return prod(pivots(H), start=self.ring.one) if H.height == M.height else self.ring.zero


def _cost(ring: Ring, defect: Element) -> int:
    size = ring.size(defect)
    return (size.bit_length() if ring is INTEGERS else size) or SINGULAR_COST


def _short_basis(ring: Ring, rows: list[Row], width: int) -> list[Row]:
    """Reduce each row by each other, judged on the first `width` entries, until none shortens."""
    rows, changed = rows[:], True
    while changed:
        changed = False
        for i, j in permutations(range(len(rows)), 2):
            if q := _multiplier(ring, rows[i][:width], rows[j][:width]):
                rows[i], changed = add_multiple(rows[i], -q, rows[j]), True
    return rows


def _shorten(ring: Ring, row: Row, basis: list[Row], width: int) -> Row:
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
    lead = max(range(len(other)), key=lambda j: (ring.size(other[j]), j))
    return ring.quotient(row[lead], other[lead])
