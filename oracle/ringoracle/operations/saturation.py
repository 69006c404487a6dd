"""The saturation: all x of which a non-zero multiple is in A's module.

`A` → `S` as a module.

All x of which a non-zero multiple is in A's module. To hold A and have its rank is not enough, and
nor is dividing each row by its gcd.

>>> compute("saturation", [[1, 1, 0], [1, -1, 0]])
{'S': [[1, 0, 0], [0, 1, 0]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.module import Module
from ringoracle.proof.module_laws import generates
from ringoracle.proof.ranks import rank
from ringoracle.proof.violation import INEQUIVALENT, WRONG_RANK, Violations
from ringoracle.rings import PIDS, Matrix
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import OneMatrix
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Saturation:
    """The answer to `saturation`: rows that generate it."""

    S: Annotated[Matrix, Grid(None, "c")]


def saturation(A: Matrix, forms: Forms) -> Module:
    """The saturation of A's module.

    Write Aᵀ = X·H, with H a basis of A's columns. Then the rows of X generate everything, so Xᵀ has
    a right inverse and its module is saturated. It has A's rank, and holds A = Hᵀ·Xᵀ.
    """
    if rank(A) == A.width:
        return Module(Matrix.identity(A.ring, A.width))
    columns = forms.module(A.T)
    X = Matrix.of(A.ring, map(columns.coordinates, A.T.rows), columns.basis.height)
    return forms.module(X.T)


def reference(given: OneMatrix, forms: Forms) -> Saturation:
    """The non-zero Hermite rows of the saturation."""
    return Saturation(forms.once(saturation, given.A).rows)


def laws(given: OneMatrix, answer: Saturation, forms: Forms) -> Violations:
    """The rows of S generate the saturation. To hold A and have its rank is not enough."""
    each, short = "in A's span over the fractions", "S generates only part of the saturation"
    return generates("S", answer.S, forms.once(saturation, given.A), forms, each=each, short=short)


def nature(given: OneMatrix, answer: Saturation, forms: Forms) -> str:
    """Whether even the rank is wrong."""
    return INEQUIVALENT if rank(answer.S) == rank(given.A) else WRONG_RANK


OPERATION = Operation(
    "saturation",
    PIDS,
    OneMatrix,
    Saturation,
    laws,
    reference,
    meaning=(
        "the rows of S span all x of which a non-zero multiple is in the span of A's rows",
        "the columns of S span all x of which a non-zero multiple is in the span of A's columns",
    ),
    aliases=("saturate",),
    convention_keys=("basis", "listed"),
    nature=nature,
)
