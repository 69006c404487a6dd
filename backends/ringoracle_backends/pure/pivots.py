"""Sparse elimination on entries that divide all others, which leaves a small dense core.

Taking the shortest row, and in it the shortest column, keeps the fill low.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from heapq import heapify, heappop, heappush
from typing import Any

from ringoracle import limits
from ringoracle.rings import Element, Matrix, Vector
from ringoracle.rings.sparse import Line, Sparse, as_sparse

from .matrices import extended, principal
from .smith import smith

_MOST_PRODUCTS = 5 * 10**6  # after which the rest is left to dense methods if it fits them
_MOST_FILL = 5 * 10**6  # entries of the rest, which take about a gigabyte


def pivots(A: Matrix) -> dict[str, Any]:
    """The sparse pivots of A, with their proof and the core that they leave.

    A = L·R + C, where C without its zero rows and columns is the core.
    """
    rest = eliminated(A)
    L, R = Sparse(A.ring, rest.left, A.height).T, Sparse(A.ring, rest.right, A.width)
    return {"pivots": rest.pivots, "L": L, "R": R, "core": rest.core()}


def eliminated(A: Matrix) -> "Rest":
    """What is left of A once no more pivots are worth taking."""
    rest = Rest(as_sparse(A))
    while (d := rest.divisor()) is not None:
        for i, j in rest.places_of(d):
            rest.eliminate(i, j)
    return rest


def sparse_smith(A: Matrix) -> dict[str, Vector]:
    """The answer to `smith` without transforms."""
    return {"factors": sparse_factors(A)}


def sparse_equivalent(A: Matrix, B: Matrix) -> dict[str, bool]:
    """The answer to `equivalent` without transforms."""
    return {"equivalent": sparse_factors(A) == sparse_factors(B)}


def sparse_factors(A: Matrix) -> Vector:
    """The invariant factors: the sparse pivots, then those of the core."""
    ring, found = principal(A), pivots(A)
    first = (ring.canonical(line[j]) for (_, j), line in zip(found["pivots"], found["R"].lines))
    return extended(ring, (*first, *smith(found["core"]).factors), min(A.shape))


class Rest:
    """What is left of a matrix, with the columns of L and the rows of R that were taken from it."""

    def __init__(self, A: Sparse) -> None:
        self.ring = principal(A)
        self.canonical = cache(self.ring.canonical)
        self.rows = {i: dict(line) for i, line in enumerate(A.lines) if line}
        self.columns = defaultdict[int, set[int]](set)
        for i, j, _ in A.non_zero():
            self.columns[j].add(i)
        self.pivots: list[tuple[int, int]] = []
        self.left: list[Line] = []
        self.right: list[Line] = []
        self.products, self.fill = 0, sum(map(len, A.lines))

    def divisor(self) -> Element | None:
        """An entry that divides all others, if there is one and it is worth going on."""
        if not self.rows or self._is_for_dense_methods():
            return None
        entries = {x for row in self.rows.values() for x in row.values()}
        d = self.ring.zero
        for x in entries:
            d = d if self.ring.divides(d, x) else x
        return self.canonical(d) if all(self.ring.divides(d, x) for x in entries) else None

    def places_of(self, d: Element) -> Iterator[tuple[int, int]]:
        """Where the associates of d are. Each must be eliminated before the next is asked for."""
        queue = [(len(row), i) for i, row in self.rows.items()]
        heapify(queue)
        while queue and not self._is_for_dense_methods():
            length, i = heappop(queue)
            row = self.rows.get(i, {})
            if length == len(row) and (found := [j for j in row if self.canonical(row[j]) == d]):
                j = min(found, key=lambda j: len(self.columns[j]))
                changed = list(self.columns[j])
                yield i, j
                for k in filter(self.rows.__contains__, changed):
                    heappush(queue, (len(self.rows[k]), k))

    def eliminate(self, i: int, j: int) -> None:
        ring, top = self.ring, dict(self.rows[i])
        column = {k: ring.quotient(self.rows[k][j], top[j]) for k in self.columns[j]}
        column[i] = ring.one  # with zero divisors, it is not the only quotient
        self.products += len(column) * len(top)
        if self.fill + len(column) * len(top) > _MOST_FILL:
            raise NotImplementedError("the matrix fills in too far")
        for place in top:
            self.columns[place].update(column)
        for k, q in column.items():
            self._subtract(k, q, top)
        self.pivots.append((i, j))
        self.left.append(column)
        self.right.append(top)

    def _subtract(self, k: int, q: Element, top: Line) -> None:
        row, zero = self.rows[k], self.ring.zero
        self.fill -= len(row)
        self.ring.add_to_line(row, self.ring.neg(q), top)
        for j in [j for j in top if row[j] == zero]:
            del row[j]
            self.columns[j].remove(k)
            if not self.columns[j]:
                del self.columns[j]
        self.fill += len(row)
        if not row:
            del self.rows[k]

    def core(self) -> Matrix:
        if not self._fits():
            raise NotImplementedError("the core is too large for a dense matrix")
        columns, zero = sorted(self.columns), self.ring.zero
        rows = ([row.get(j, zero) for j in columns] for row in self.rows.values())
        return Matrix.of(self.ring, rows, len(columns))

    def _fits(self) -> bool:
        return limits.is_dense_size(len(self.rows), len(self.columns))

    def _is_for_dense_methods(self) -> bool:
        return self.products > _MOST_PRODUCTS and self._fits()
