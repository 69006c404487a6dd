"""A reduced basis of a lattice. There are many, so an answer is judged by its laws alone.

`A`, and the rationals `delta` and `eta` (3/4 and 51/100 if absent) → `B`, with the witness `U` (U·A
= B, unimodular if B has as many rows as A).

The non-zero rows of B are a basis of A's module, with |μᵢⱼ| ≤ η and ‖bᵢ\\*‖² ≥ (δ −
μ²ᵢ,ᵢ₋₁)·‖bᵢ₋₁\\*‖² for their Gram–Schmidt vectors bᵢ\\* and coefficients μᵢⱼ. Any such basis
passes. The rows of A may be dependent, and zero rows of B may stand anywhere or be left out. A case
is refused unless 1/4 < δ < 1 and 1/2 ≤ η < √δ, defaults included.

>>> compute("lll", [[1, 1, 1], [-1, 0, 2], [3, 5, 6]])
{'B': [[0, 1, 0], [1, 0, 1], [-1, 0, 2]]}
"""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Annotated

from ringoracle.errors import BadInput
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, transform
from ringoracle.proof.lattices import lll_shape
from ringoracle.proof.module_laws import generates
from ringoracle.proof.questions import Question
from ringoracle.proof.violation import Violations, brief
from ringoracle.reductions.natures import module_nature
from ringoracle.rings import QQ, ZZ, Matrix
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Grid, OverDomain, Scalar
from ringoracle.signature.operation import Operation

DELTA, ETA = Fraction(3, 4), Fraction(51, 100)


@dataclass(frozen=True)
class Lattice(OverDomain):
    """The input of `lll`: rows that generate a lattice, and how well they are to be reduced."""

    A: Annotated[Matrix, Grid("r", "c")]
    delta: Annotated[Fraction | None, Scalar(rational=True)] = field(
        default=None, metadata={"absent": DELTA}
    )
    eta: Annotated[Fraction | None, Scalar(rational=True)] = field(
        default=None, metadata={"absent": ETA}
    )

    @property
    def parameters(self) -> tuple[Fraction, Fraction]:
        """δ and η, with the default for one that is absent."""
        return DELTA if self.delta is None else self.delta, ETA if self.eta is None else self.eta


@dataclass(frozen=True)
class Reduced:
    """The answer to `lll`, and U with U·A = B."""

    B: Annotated[Matrix, Grid("k", "c")]
    U: Annotated[Matrix | None, Grid("k", "r")] = None


def lengths(given: Lattice) -> Lengths:
    """Refuse a δ or an η for which a reduced basis need not exist, or means nothing."""
    delta, eta = given.parameters
    if not Fraction(1, 4) < delta < 1:
        raise BadInput(f"delta must be above 1/4 and below 1, not {brief(QQ, delta)}")
    if eta < Fraction(1, 2) or eta**2 >= delta:
        shown = brief(QQ, eta) + (" (the default)" if given.eta is None else "")
        bounds = f"at least 1/2 and below the square root of delta = {brief(QQ, delta)}"
        raise BadInput(f"eta must be {bounds}, not {shown}")
    return {}


def reference(given: Lattice, forms: Forms) -> Reduced:
    """One of many answers: the first from a prover that keeps the laws."""
    question = Question("lll", (given.A,), (), "a reduced basis", (given.delta, given.eta))
    return Reduced(forms.certified(question, lambda answer: laws(given, answer, forms)).B)


def laws(given: Lattice, answer: Reduced, forms: Forms) -> Violations:
    """The non-zero rows of B are a reduced basis of A's module."""
    A, B = given.A, answer.B
    yield from product("U·A", answer.U, A, "B", B)
    if not _is_basis(B.without_zero_rows(), A, forms):
        each, short = "a combination of the rows of A", "B generates only part of A's module"
        yield from generates("B", B, forms.module(A), forms, each=each, short=short)
    yield from lll_shape(B, *given.parameters)
    if B.height == A.height:
        yield from transform("U", answer.U, None, implied=forms.module(A).is_free_of_rank(A.height))


def _is_basis(B: Matrix, A: Matrix, forms: Forms) -> bool:
    """Rows in A's module are a basis if they have its volume, here on the columns of its pivots.
    That spares a Hermite form for each right answer."""
    module = forms.module(A)
    if B.height != module.basis.height or module.first_outside(B) is not None:
        return False
    minor = ZZ.determinant(B.select(range(B.height), list(module.pivots)))
    return bool(abs(minor) == math.prod(module.pivots.values()))


OPERATION = Operation(
    "lll",
    ("ZZ",),
    Lattice,
    Reduced,
    laws,
    reference,
    ("U",),
    lengths,
    meaning=(
        "the non-zero rows of B = U·A are an LLL-reduced basis of the lattice of A's rows",
        "the non-zero columns of B = A·U are an LLL-reduced basis of the lattice of A's columns",
    ),
    aliases=("LLL",),
    nature=lambda given, answer, forms: module_nature(answer.B, forms.module(given.A), forms),
)
