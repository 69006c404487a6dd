"""Kernels, solutions and determinants of a sparse matrix, from its certified pivots.

With A = L·R + C, x·A is (x·L)·R + x·C. At the pivots' columns C is 0 and R is triangular, which
settles x·L. What is left is a system in the core, for the rows without a pivot. L is unit
triangular at the other rows, so the rest of x then follows by substitution.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ringoracle import limits
from ringoracle.proof.forms import Forms, pivoted
from ringoracle.proof.module import ring_of
from ringoracle.proof.pivots import Pivots, core_places
from ringoracle.rings import Element, Matrix, Vector
from ringoracle.rings.sparse import Line, Sparse, as_sparse


@dataclass(frozen=True)
class Elimination:
    """Certified pivots, with the rows and columns of A in which their core stands."""

    A: Sparse
    pivots: Pivots
    L: Sparse
    R: Sparse
    core: Matrix
    rows: list[int]
    columns: list[int]

    def kernel_rows(self, of_core: Matrix) -> Matrix:
        """A basis of the kernel, from one of the core's, over a domain."""
        ring, height = self.A.ring, self.A.height
        taken = {*self.rows, *(i for i, _ in self.pivots)}
        seeds = [{i: ring.one} for i in range(height) if i not in taken]
        seeds += [dict(zip(self.rows, v)) for v in of_core.rows]
        limits.require_dense(len(seeds), height, "a basis of the kernel")
        columns = list(zip(self.pivots, self.L.T.lines))[::-1]
        rows = []
        for x in seeds:
            for (i, _), column in columns:
                terms = [ring.mul(x[k], q) for k, q in column.items() if k in x]
                if terms and (total := ring.sum(terms)) != ring.zero:
                    x[i] = ring.neg(total)
            rows.append([x.get(i, ring.zero) for i in range(height)])
        return Matrix.of(ring, rows, height)

    def right_side(self, b: Vector) -> Vector | None:
        """The c for which x·A = b is solvable just when y·core = c is, over a domain. None if the
        system has no solution whatever the core."""
        ring = ring_of(self.A)
        rest: Line = dict(enumerate(b))
        for (_, j), line in zip(self.pivots, self.R.lines):
            ring.add_to_line(rest, ring.neg(ring.quotient(rest[j], line[j])), line)
        c = tuple(map(rest.pop, self.columns))
        return c if all(x == ring.zero for x in rest.values()) else None

    def determinant(self, of_core: Element) -> Element:
        """That of a square A, given the core's, or anything if the core is not square."""
        ring = self.A.ring
        rows = [*(i for i, _ in self.pivots), *self.rows]
        columns = [*(j for _, j in self.pivots), *self.columns]
        if min(len(rows), len(columns)) < self.A.height:
            return ring.zero
        pivots = ring.product(line[j] for (_, j), line in zip(self.pivots, self.R.lines))
        value = ring.mul(pivots, of_core)
        return value if _is_odd(rows) == _is_odd(columns) else ring.neg(value)


def eliminated(A: Matrix, forms: Forms) -> Elimination:
    """The elimination of a matrix that is mostly zero; or `Unproved`."""
    return forms.once(_eliminated, as_sparse(A))


def _eliminated(A: Sparse, forms: Forms) -> Elimination:
    found = forms.once(pivoted, A)
    L, R = as_sparse(found.L), as_sparse(found.R)
    return Elimination(A, found.pivots, L, R, found.core, *core_places(A, L, R))


def _is_odd(permutation: Sequence[int]) -> bool:
    places, swaps = list(permutation), 0
    for i in range(len(places)):
        while (j := places[i]) != i:
            places[i], places[j], swaps = places[j], j, swaps + 1
    return swaps % 2 == 1
