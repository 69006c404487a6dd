"""The Frobenius form, also called the rational canonical form.

Square `A` → `factors` or the whole matrix `F`, with the witness `P` (invertible, P·A = F·P).

The invariant factors of xI − A that are not 1: monic, and each dividing the next. F has their
companion blocks in that order. The block of c₀ + c₁x + … + xᵈ has ones above its diagonal and −c₀,
…, −c_{d−1} in its last row. So the rows of P are v, v·A, v·A², …, for one v a block.

>>> compute("frobenius", [[2, 0, 0], [0, 2, 0], [0, 0, 3]], ring="GF(7)")
{'factors': [[5, 1], [6, 2, 1]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.errors import BadInput
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_list, same_matrix
from ringoracle.proof.similarity import (
    Polynomials,
    block_polynomials,
    companion_blocks,
    conjugates,
    frobenius_shape,
    invariant_polynomials,
    polynomials_over,
)
from ringoracle.proof.violation import INEQUIVALENT, UNNORMALISED, Violations
from ringoracle.rings import FIELDS, Matrix
from ringoracle.rings.polynomials import trimmed
from ringoracle.signature.fields import POLYNOMIAL, Grid, Many
from ringoracle.signature.inputs import SquareMatrix
from ringoracle.signature.operation import Operation
from ringoracle.signature.presentation import Presentation


@dataclass(frozen=True)
class Frobenius:
    """The answer to `frobenius`: the factors or the whole matrix F, and P with P·A = F·P."""

    factors: Annotated[Polynomials | None, Many(POLYNOMIAL)] = None
    F: Annotated[Matrix | None, Grid("n", "n")] = None
    P: Annotated[Matrix | None, Grid("n", "n")] = None

    def __post_init__(self) -> None:
        if self.factors is None and self.F is None:
            raise BadInput('the key "factors" is missing (or give the whole matrix as "F")')

    @property
    def polynomials(self) -> Polynomials:
        """The factors, however they were given."""
        if self.F is None or self.factors is not None:
            return tuple(map(trimmed, self.factors or ()))
        return block_polynomials(self.F)


def reference(given: SquareMatrix, forms: Forms) -> Frobenius:
    """The factors of a certified Frobenius form."""
    return Frobenius(invariant_polynomials(given.A, forms))


def laws(given: SquareMatrix, answer: Frobenius, forms: Forms) -> Violations:
    """The factors are a chain, F has their blocks, and A is similar to F. An answer with a right P
    is its own certificate, and needs no prover."""
    A, factors = given.A, answer.polynomials
    yield from frobenius_shape(A, factors)
    F = companion_blocks(given.ring, factors)
    if answer.F is not None:
        yield from same_matrix("not-companion", "F", answer.F, "the companion blocks", F)
    if answer.P is not None:
        yield from conjugates(answer.P, A, "F", F)
    else:
        expected = invariant_polynomials(A, forms)
        yield from same_list("factors", polynomials_over(given.ring), factors, expected)


def nature(given: SquareMatrix, answer: Frobenius, forms: Forms) -> str:
    """Whether F, and the blocks of the factors, are at least similar to A."""
    matrices = [] if answer.F is None else [answer.F]
    if answer.factors is not None:
        monic = list(map(polynomials_over(given.ring).canonical, answer.polynomials))
        if sum(len(f) - 1 for f in monic) != given.A.height:
            return INEQUIVALENT
        matrices.append(companion_blocks(given.ring, [f for f in monic if len(f) > 1]))
    expected = invariant_polynomials(given.A, forms)
    are_similar = all(invariant_polynomials(M, forms) == expected for M in matrices)
    return UNNORMALISED if are_similar else INEQUIVALENT


def with_form(given: SquareMatrix, answer: Frobenius) -> Frobenius:
    """The answer with the matrix F that its transform gives."""
    return Frobenius(answer.factors, companion_blocks(given.ring, answer.polynomials), answer.P)


OPERATION = Operation(
    "frobenius",
    FIELDS,
    SquareMatrix,
    Frobenius,
    laws,
    reference,
    ("P",),
    meaning=(
        "the invariant factors of xI − A that are not 1; F has their companions, and P·A = F·P",
        "the invariant factors of xI − A that are not 1; F has their companions, and A·P = P·F",
    ),
    aliases=("rational-form", "rational-canonical-form"),
    convention_keys=("order", "companion"),
    is_unique=True,
    is_up_to_similarity=True,
    nature=nature,
    presentation=Presentation(with_form=with_form),
    suits_fractions=True,
)
