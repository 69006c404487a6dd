"""Laws that are checked by inspection: what each normal form looks like."""

from collections.abc import Iterable
from itertools import pairwise

from ringoracle.proof.module import ring_of
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.rings import Matrix, PrincipalRing, Vector


def hermite_shape(H: Matrix) -> Violations:
    """Check that H is in echelon form, with canonical pivots and residues above them."""
    pivots = [H.pivot(row) for row in H.rows]
    for i, (upper, lower) in enumerate(pairwise(pivots), 1):
        if lower is not None and upper is None:
            yield Violation("not-echelon", f"row {i - 1} is zero, but row {i} below it is not")
        elif lower is not None and upper is not None and lower <= upper:
            yield Violation("not-echelon", f"the pivot of row {i} is not right of the one above")
    for i, j in enumerate(pivots):
        if j is not None:
            yield from _pivot_column(H, i, j, range(i))


def triangular_shape(H: Matrix) -> Violations:
    """Check that H has the papers' lower triangular shape."""
    zero = H.ring.zero
    for i, j, x in H.entries():
        if x != zero and j > i:
            yield Violation("not-echelon", f"row {i}, column {j} is above the diagonal, and not 0")
        elif x != zero and H.rows[i][i] == zero:
            yield Violation("not-echelon", f"row {i} has 0 on the diagonal, but is not a zero row")
    for i in range(H.height):
        yield from _pivot_column(H, i, i, range(i + 1, H.height))


def _pivot_column(H: Matrix, i: int, j: int, beside: Iterable[int]) -> Violations:
    ring, rows = ring_of(H), H.rows
    pivot, zero = rows[i][j], ring.zero
    if ring.canonical(pivot) != pivot:
        should = f"its canonical associate is {brief(ring, ring.canonical(pivot))}"
        yield Violation("not-canonical", f"the pivot of row {i} is {brief(ring, pivot)}; {should}")
    for k in beside:
        x = rows[k][j]
        if x != zero and ring.residue(x, pivot) != x:
            entry = f"{brief(ring, x)} at row {k}, column {j}"
            reason = f"{entry} is not reduced modulo the pivot {brief(ring, pivot)}"
            yield Violation("not-reduced", reason)


def divisor_chain(ring: PrincipalRing, factors: Vector) -> Violations:
    """Check that the factors are canonical and each divides the next, so that zeros come last."""
    for a, b in pairwise(factors):
        if a != b and not ring.divides(a, b):
            yield Violation("not-a-chain", f"{brief(ring, a)} does not divide {brief(ring, b)}")
    for a in dict.fromkeys(factors):
        if ring.canonical(a) != a:
            should = brief(ring, ring.canonical(a))
            yield Violation("not-canonical", f"{brief(ring, a)} is not canonical: write {should}")
