"""The minimal polynomial: the last Frobenius factor. That f(A) = 0 would prove only a multiple.

Square `A` → `polynomial`.

The monic polynomial of least degree that is zero at A. That of the 0×0 matrix is 1, and that of any
other zero matrix is x. A proper multiple is wrong, although it is zero at A too.

>>> compute("minpoly", [[2, 0, 0], [0, 2, 0], [0, 0, 3]])
{'polynomial': [6, -5, 1]}
"""

from ringoracle.operations.charpoly import Polynomial
from ringoracle.proof.forms import Forms
from ringoracle.proof.similarity import invariant_polynomials, polynomials_over
from ringoracle.proof.violation import INEQUIVALENT, UNNORMALISED, Violation, Violations, brief
from ringoracle.rings import FIELDS, QQ, ZZ, Vector
from ringoracle.rings.polynomials import trimmed
from ringoracle.signature.inputs import SquareMatrix
from ringoracle.signature.operation import Operation


def reference(given: SquareMatrix, forms: Forms) -> Polynomial:
    """The last factor of a certified Frobenius form; 1 for a matrix with no rows."""
    factors = invariant_polynomials(given.A, forms)
    return Polynomial(factors[-1] if factors else (given.ring.one,))


def _over_field(given: SquareMatrix, answer: Polynomial) -> Vector:
    f = trimmed(answer.polynomial)
    return tuple(map(QQ.from_int, f)) if given.ring == ZZ else f


def laws(given: SquareMatrix, answer: Polynomial, forms: Forms) -> Violations:
    """The answer annihilates A, has the least degree, and is monic."""
    ring, got = polynomials_over(given.ring), _over_field(given, answer)
    expected = _over_field(given, forms.once(reference, given))
    shown, truth = brief(ring, got), f"the minimal polynomial is {brief(ring, expected)}"
    if not ring.divides(expected, got):
        yield Violation("not-annihilating", f"{shown} is not zero at A; {truth}")
    if len(got) != len(expected):
        yield Violation("not-minimal", f"{shown} is only a multiple; {truth}")
    if got != expected:
        yield Violation("not-canonical", f"{shown} is not monic; {truth}")


def nature(given: SquareMatrix, answer: Polynomial, forms: Forms) -> str:
    """Whether the answer is right but for its leading coefficient."""
    monic = polynomials_over(given.ring).canonical(_over_field(given, answer))
    return UNNORMALISED if monic == forms.once(reference, given).polynomial else INEQUIVALENT


OPERATION = Operation(
    "minpoly",
    ("ZZ", *FIELDS),
    SquareMatrix,
    Polynomial,
    laws,
    reference,
    meaning=("the monic polynomial of least degree that is zero at A",),
    aliases=("minimal-polynomial",),
    is_unique=True,
    is_up_to_similarity=True,
    nature=nature,
    suits_fractions=True,
)
