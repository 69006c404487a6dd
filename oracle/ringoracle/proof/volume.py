"""A proof of an integer Hermite form that needs no transform, whose entries would be very long.

Let A have independent rows, all in the module of H. Then A = X·H for a square X with det X ≠ 0, and
the two modules are one if |det X| < 2. On the pivot columns of H, det A is det X times the pivots.
For a lower triangular T, Hadamard's inequality bounds det T·det A by the lengths of the rows of
T·A. The prover chooses T to make those rows nearly orthogonal, and the bound is then nearly exact.
"""

from math import prod

from ringoracle.errors import Unproved
from ringoracle.proof.module import Module
from ringoracle.proof.ranks import is_shown_of_full_rank
from ringoracle.proof.shapes import hermite_shape
from ringoracle.proof.violation import Violation, Violations
from ringoracle.rings import ZZ, Matrix


def volume_certificate(A: Matrix, H: Matrix, T: Matrix) -> Violations:
    """Check that H is the Hermite form of A, over ZZ; or `Unproved`, if the rows may depend."""
    if A.height > A.width or not is_shown_of_full_rank(A):
        raise Unproved("the rows of A are not shown to be independent")
    yield from hermite_shape(H)
    module = Module(H.without_zero_rows())
    if (i := module.first_outside(A)) is not None:
        yield Violation("module-too-small", f"wrong module: row {i} of A is not in H's module")
    if any(any(row[i + 1 :]) for i, row in enumerate(T.rows)):
        yield Violation("not-echelon", "T has a non-zero entry Tᵢⱼ with i < j")
    rows = (T @ A.select(range(A.height), list(module.pivots))).rows
    least = prod(row[i] for i, row in enumerate(T.rows)) * prod(module.pivots.values())
    if prod(ZZ.dot(row, row) for row in rows) >= 4 * least**2:
        yield Violation("volume", "the rows of T·A are too long to show that A generates all of H")
