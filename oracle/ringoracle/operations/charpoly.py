"""The characteristic polynomial, det(tI − A).

Square `A` → `polynomial`.

det(tI − A), where t is a new variable. It is monic, whatever the size of A.

>>> compute("charpoly", [[1, 0], [0, 1]], ring="ZZ/6")
{'polynomial': [1, 4, 1]}
"""

from dataclasses import dataclass
from functools import reduce
from itertools import dropwhile
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.similarity import invariant_polynomials, polynomials_over
from ringoracle.proof.violation import Violations
from ringoracle.reductions.invariants import same_polynomial
from ringoracle.rings import PRINCIPAL, ZZ, Field, Matrix, Ring, Vector
from ringoracle.rings.packing import convolve
from ringoracle.signature.fields import POLYNOMIAL
from ringoracle.signature.inputs import SquareMatrix
from ringoracle.signature.operation import Operation

_CERTIFIED_ABOVE = 24  # rows, from which n⁴/4 products cost more than a certificate


@dataclass(frozen=True)
class Polynomial:
    """The answer to `charpoly` or `minpoly`: coefficients, constant first."""

    polynomial: Annotated[Vector, POLYNOMIAL]


def reference(given: SquareMatrix, forms: Forms) -> Polynomial:
    """By Berkowitz's rule, or the product of the Frobenius factors where that is cheaper."""
    ring, A = given.ring, given.A
    if A.height <= _CERTIFIED_ABOVE or not (ring == ZZ or isinstance(ring, Field)):
        return Polynomial(_berkowitz(A))
    factors = invariant_polynomials(A, forms)
    if ring == ZZ:
        return Polynomial(tuple(reduce(convolve, factors)))
    return Polynomial(polynomials_over(ring).product(factors))


def _berkowitz(A: Matrix) -> Vector:
    """Berkowitz (1984) never divides, so any commutative ring will do. Bordering M by the row r,
    the column c and the corner a multiplies its polynomial by t − a − Σ r·Mⁱ·c/tⁱ⁺¹."""
    ring, descending = A.ring, [A.ring.one]
    for k, row in enumerate(A.rows):
        M, c = [v[:k] for v in A.rows[:k]], [v[k] for v in A.rows[:k]]
        series = [ring.one, ring.neg(row[k])]
        for _ in range(k):
            series.append(ring.neg(ring.dot(row[:k], c)))
            c = [ring.dot(v, c) for v in M]
        descending.append(ring.zero)
        descending = [ring.dot(descending[: i + 1], series[i::-1]) for i in range(k + 2)]
    return tuple(reversed(descending))


def without_trailing_zeros(ring: Ring, coefficients: Vector) -> Vector:
    """The polynomial with these coefficients, over a ring whose zero need not be falsy."""
    return tuple(dropwhile(lambda c: c == ring.zero, coefficients[::-1]))[::-1]


def laws(given: SquareMatrix, answer: Polynomial, forms: Forms) -> Violations:
    """The answer is the characteristic polynomial."""
    expected = forms.once(reference, given).polynomial
    got = without_trailing_zeros(given.ring, answer.polynomial)
    return same_polynomial("det(tI − A)", given.ring, got, expected)


OPERATION = Operation(
    "charpoly",
    PRINCIPAL,
    SquareMatrix,
    Polynomial,
    laws,
    reference,
    meaning=("the characteristic polynomial of A, which is monic",),
    aliases=("characteristic-polynomial",),
    convention_keys=("sign",),
    is_unique=True,
    is_up_to_similarity=True,
    suits_fractions=True,
)
