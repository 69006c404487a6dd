"""The adjugate: the transpose of the matrix of cofactors.

Square `A` → `adjugate`.

The transpose of the matrix of cofactors. That of any 1×1 matrix is [1]. For a singular A, A·X =
det(A)·I is not enough.

>>> compute("adjugate", [[1, 2], [2, 4]])
{'adjugate': [[4, -2], [-2, 1]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.operations import charpoly, determinant
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_matrix
from ringoracle.proof.module import ring_of
from ringoracle.proof.questions import Question
from ringoracle.proof.ranks import rank
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.rings import PRINCIPAL, Domain, Element, Matrix
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import SquareMatrix
from ringoracle.signature.operation import Operation

_CERTIFIED_ABOVE = 5  # rows, from which a product for each row costs more than a certificate


@dataclass(frozen=True)
class Adjugate:
    """The answer to `adjugate`."""

    adjugate: Annotated[Matrix, Grid("n", "n")]


def reference(given: SquareMatrix, forms: Forms) -> Adjugate:
    """By Cayley and Hamilton's theorem, or else a prover's that keeps the laws."""
    if not _is_certified(given):
        return Adjugate(_by_cayley_hamilton(given, forms))
    question = Question("adjugate", (given.A,), (), "the adjugate", is_form=True)
    found: Adjugate = forms.certified(question, lambda answer: laws(given, answer, forms))
    return found


def _is_certified(given: SquareMatrix) -> bool:
    return isinstance(given.ring, Domain) and given.A.height > _CERTIFIED_ABOVE


def _by_cayley_hamilton(given: SquareMatrix, forms: Forms) -> Matrix:
    """±(f(A) − f(0))/A for the characteristic polynomial f. It needs no division."""
    A, n = given.A, given.A.height
    X = Matrix.zero(A.ring, n, n)
    for c in reversed(forms.once(charpoly.reference, given).polynomial[1:]):
        X = X @ A + Matrix.diagonal(A.ring, [c] * n)
    return X if n % 2 else -X


def laws(given: SquareMatrix, answer: Adjugate, forms: Forms) -> Violations:
    """A·X = det(A)·I, which settles X only if det A is no zero divisor."""
    ring, A, X = given.ring, given.A, answer.adjugate
    d = _determinant(A, forms)
    scalar = Matrix.diagonal(ring, [d] * A.height)
    yield from same_matrix("adjugate-product", "A·adjugate", A @ X, "det(A)·I", scalar)
    if not _is_certified(given):
        truth = forms.once(reference, given).adjugate
        yield from same_matrix("cofactor", "the answer", X, "the adjugate", truth)
    elif d == ring.zero:
        yield from same_matrix("adjugate-product", "adjugate·A", X @ A, "det(A)·I", scalar)
        yield from _of_singular(A, X, forms)


def _of_singular(A: Matrix, X: Matrix, forms: Forms) -> Violations:
    """Over a domain, where A·X = X·A = 0. Unless all cofactors are zero, A lacks just one rank.
    Then such matrices X are multiples of one another, so one entry that is not zero settles it."""
    ring, n = A.ring, A.height
    if (entry := next(X.non_zero(), None)) is None:
        if rank(A) == n - 1:
            yield Violation("cofactor", f"the answer is zero, but A has rank {n - 1}")
        return
    i, j, x = entry
    minor = A.select((k for k in range(n) if k != j), [k for k in range(n) if k != i])
    cofactor = ring.neg(_determinant(minor, forms)) if (i + j) % 2 else _determinant(minor, forms)
    if x != cofactor:
        place, values = f"row {i}, column {j}", f"{brief(ring, x)}, not {brief(ring, cofactor)}"
        yield Violation("cofactor", f"the answer differs from the adjugate at {place}: {values}")


def _determinant(A: Matrix, forms: Forms) -> Element:
    return forms.once(determinant.reference, SquareMatrix(ring_of(A), A)).determinant


OPERATION = Operation(
    "adjugate",
    PRINCIPAL,
    SquareMatrix,
    Adjugate,
    laws,
    reference,
    meaning=("the transpose of the matrix of A's cofactors",),
    aliases=("classical-adjoint",),
    is_unique=True,
    has_sides=False,
    suits_fractions=True,
)
