"""The Smith form.

`A` → `factors` or the whole matrix `S`, with the witnesses `U`, `V` (unimodular, U·A·V = S),
`U_inverse` and `V_inverse`.

The min(r, c) invariant factors: canonical, each dividing the next, and so with zeros last
(MacDuffee, 1933, Theorem 4). A transform may be given by its inverse alone. One that comes without
its partner passes if some partner exists.

>>> compute("smith", [[3, 33, 12], [0, 36, 6], [0, 0, 18]])
{'factors': [3, 6, 108]}
"""

from dataclasses import dataclass, replace
from typing import Annotated

from ringoracle.errors import BadInput, Unproved
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_list, same_matrix, transform
from ringoracle.proof.module_laws import two_sided_product
from ringoracle.proof.shapes import divisor_chain
from ringoracle.proof.violation import Violations
from ringoracle.reductions.natures import diagonal_nature, non_zero, worst
from ringoracle.reductions.systems import given_or_inverted
from ringoracle.rings import PRINCIPAL, Domain, Matrix, Vector
from ringoracle.rings.sparse import is_only_sparse
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Grid, Many, Scalar
from ringoracle.signature.inputs import OneMatrix, PerhapsSparse
from ringoracle.signature.operation import Operation
from ringoracle.signature.presentation import Presentation, Quotient


@dataclass(frozen=True)
class Smith:
    """The `factors` or the whole form S, with unimodular U and V for which U·A·V = S."""

    factors: Annotated[Vector | None, Many(Scalar(), "n")] = None
    S: Annotated[Matrix | None, Grid("r", "c")] = None
    U: Annotated[Matrix | None, Grid("r", "r")] = None
    V: Annotated[Matrix | None, Grid("c", "c")] = None
    U_inverse: Annotated[Matrix | None, Grid("r", "r")] = None
    V_inverse: Annotated[Matrix | None, Grid("c", "c")] = None

    def __post_init__(self) -> None:
        if self.factors is None and self.S is None:
            raise BadInput('the key "factors" is missing (or give the whole matrix as "S")')

    @property
    def diagonal(self) -> Vector:
        """The factors, however they were given."""
        if self.S is None or self.factors is not None:
            return self.factors or ()
        return tuple(self.S.rows[i][i] for i in range(min(self.S.shape)))


def lengths(given: OneMatrix) -> Lengths:
    """The number of factors."""
    return {"n": min(given.A.shape)}


def reference(given: OneMatrix, forms: Forms) -> Smith:
    """The certified invariant factors."""
    return Smith(forms.factors(given.A))


def laws(given: OneMatrix, answer: Smith, forms: Forms) -> Violations:
    """S is diagonal, the factors are A's, and U and V are unimodular and take A to S."""
    ring, A, factors = given.ring, given.A, answer.diagonal
    if is_only_sparse(A) and answer != Smith(factors):
        yield from laws(given, Smith(factors), forms)
        raise Unproved("the factors are right, but A is too large for a witness to be checked")
    if answer.S is not None:
        S = Matrix.diagonal(ring, factors, A.shape)
        yield from same_matrix("not-diagonal", "S", answer.S, "the diagonal of factors", S)
    yield from divisor_chain(ring, factors)
    U = given_or_inverted(answer.U, answer.U_inverse, forms)
    V = given_or_inverted(answer.V, answer.V_inverse, forms)
    if U is not None or V is not None:
        yield from two_sided_product(U, A, V, "S", Matrix.diagonal(ring, factors, A.shape), forms)
    yield from same_list("factors", ring, factors, forms.once(reference, given).diagonal)
    # det U divides every r×r minor of U·A·V, whose gcd is A's own: a unit, unless all are zero.
    rank = sum(e != ring.zero for e in factors) if isinstance(ring, Domain) else None
    yield from transform("U", answer.U, answer.U_inverse, implied=rank == A.height)
    yield from transform("V", answer.V, answer.V_inverse, implied=rank == A.width)


def change_sides(record: OneMatrix | Smith) -> OneMatrix | Smith:
    """Exchange U and V, so that a transposed U·A·V still reads in that order."""
    if not isinstance(record, Smith):
        return record
    return Smith(record.factors, record.S, record.V, record.U, record.V_inverse, record.U_inverse)


def nature(given: OneMatrix, answer: Smith, forms: Forms) -> str:
    """How the factors, and S if it is given, differ from a matrix equivalent to A."""
    truth, S = forms.once(reference, given).diagonal, answer.S
    diagonals = [] if answer.factors is None else [answer.factors]
    if S is not None:
        is_diagonal = all(i == j for i, j, _ in S.non_zero())
        diagonals.append(Smith(S=S).diagonal if is_diagonal else forms.factors(S))
    return worst(diagonal_nature(given.ring, got, truth, forms) for got in diagonals)


def with_form(given: OneMatrix, answer: Smith) -> Smith:
    """The answer with the matrix S that its transforms give."""
    return replace(answer, S=Matrix.diagonal(given.ring, answer.diagonal, given.A.shape))


def cokernel(given: OneMatrix, answer: Smith) -> Quotient:
    """The free module modulo the rows of A."""
    factors = non_zero(given.ring, answer.diagonal)
    return Quotient("cokernel", factors, given.A.width - len(factors), relations="A")


WITNESSES = ("U", "V", "U_inverse", "V_inverse")
OPERATION = Operation(
    "smith",
    PRINCIPAL,
    PerhapsSparse,
    Smith,
    laws,
    reference,
    WITNESSES,
    lengths,
    meaning=("the factors are the diagonal of S = U·A·V, for unimodular U and V",),
    aliases=("snf", "invariant-factors"),
    convention_keys=("zeros", "order", "length", "units", "diagonal", "chain"),
    is_unique=True,
    change_sides=change_sides,
    nature=nature,
    presentation=Presentation(with_form=with_form, quotient=cokernel),
    is_always_sparse=True,
)
