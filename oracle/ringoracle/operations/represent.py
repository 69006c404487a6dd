"""The regular representations of an element of an order, and the reduced one of a matrix.

`A` → `reduced`; for a 1×1 matrix also `R` and `S`; for a square one also `zero_divisor`.

The regular representations of an element a are given by x·S(a) = xa and x·Rᵀ(a) = ax (Butson, 1955,
§6). For A = Σ Aₜεₜ, the reduced representation s(A) has Σₜ S(εₜ)ᵢⱼ·Aₜ as its block (i, j), and
s(A·B) = s(A)·s(B) (§10). A is a zero divisor when det s(A) is 0.

>>> answer = compute("represent", [[[3, 3, 1]]], ring="butson")
>>> answer["S"], answer["R"], answer["zero_divisor"]
([[3, 3, 1], [0, 6, 0], [0, 0, 6]], [[3, 0, 0], [3, 6, 0], [1, 1, 3]], False)
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle import limits
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_matrix, same_verdict
from ringoracle.proof.violation import Violation, Violations
from ringoracle.rings import Matrix
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import FLAG, Grid, OverOrder
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class OrderMatrix(OverOrder):
    """A matrix over an order."""

    A: Annotated[Matrix, Grid("r", "c")]


@dataclass(frozen=True)
class Represent:
    """s(A); for a 1×1 matrix R and S; for a square one whether it is a zero divisor."""

    reduced: Annotated[Matrix, Grid("kr", "kc", base=True)]
    R: Annotated[Matrix | None, Grid("k", "k", base=True)] = None
    S: Annotated[Matrix | None, Grid("k", "k", base=True)] = None
    zero_divisor: Annotated[bool | None, FLAG] = None


def lengths(given: OrderMatrix) -> Lengths:
    """The shape of s(A), which must fit a dense matrix."""
    limits.at_most(limits.SQUARE, given.ring.rank * max(given.A.shape), "rows or columns of s(A)")
    return {"kr": given.ring.rank * given.A.height, "kc": given.ring.rank * given.A.width}


def reference(given: OrderMatrix, forms: Forms) -> Represent:
    """Every field that a matrix of this shape has, by its definition."""
    order, A = given.ring, given.A
    reduced = order.reduced(A)
    if A.height != A.width:
        return Represent(reduced)
    R, S = (order.R(A.rows[0][0]), order.S(A.rows[0][0])) if A.height == 1 else (None, None)
    return Represent(reduced, R, S, order.base.determinant(reduced) == order.base.zero)


def laws(given: OrderMatrix, answer: Represent, forms: Forms) -> Violations:
    """Each field that is given is defined for this shape, and equals the reference."""
    truth = forms.once(reference, given)
    for name in ("reduced", "R", "S", "zero_divisor"):
        got, expected = getattr(answer, name), getattr(truth, name)
        if got is not None and expected is None:
            yield Violation("shape", f"{name} is not defined for a matrix of this shape")
        elif isinstance(got, Matrix):
            yield from same_matrix("matrix", name, got, "the definition", expected)
        elif got is not None:
            yes, no = (
                "A is a zero divisor: det s(A) is 0",
                "A is no zero divisor: det s(A) is not 0",
            )
            yield from same_verdict(got, expected, yes=yes, no=no)


OPERATION = Operation(
    "represent",
    ("order",),
    OrderMatrix,
    Represent,
    laws,
    reference,
    lengths=lengths,
    meaning=("reduced is s(A); for an element a, x·S = xa and x·Rᵀ = ax",),
    is_unique=True,
)
