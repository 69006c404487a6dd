"""Whether A is a right divisor of B.

`A`, `B` → `divides`, with the witness `X` (X·A = B).

Whether A is a right divisor of B, that is, whether A's module contains B's (MacDuffee, 1933, §6). A
and B have the same number of columns.

>>> compute("divides", [[2, 0], [0, 3]], [[4, 9]], witnesses=True)
{'divides': True, 'X': [[2, 3]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, same_verdict
from ringoracle.proof.violation import Violations
from ringoracle.rings import FAMILIES, Matrix, Order
from ringoracle.signature.fields import FLAG, Grid
from ringoracle.signature.inputs import TwoMatrices
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Divides:
    """The verdict, with an X for which X·A = B."""

    divides: Annotated[bool, FLAG]
    X: Annotated[Matrix | None, Grid("s", "r")] = None


def reference(given: TwoMatrices, forms: Forms) -> Divides:
    """Whether every row of B lies in A's module."""
    B = given.ring.reduced(given.B) if isinstance(given.ring, Order) else given.B
    return Divides(forms.module(given.A).first_outside(B) is None)


def laws(given: TwoMatrices, answer: Divides, forms: Forms) -> Violations:
    """X·A = B, and the verdict is the reference's."""
    yield from product("X·A", answer.X, given.A, "B", given.B)
    yield from same_verdict(
        answer.divides,
        forms.once(reference, given).divides,
        yes="A divides B: every row of B is a combination of the rows of A",
        no="A does not divide B: some row of B is not a combination of the rows of A",
    )


OPERATION = Operation(
    "divides",
    FAMILIES,
    TwoMatrices,
    Divides,
    laws,
    reference,
    ("X",),
    meaning=("whether X·A = B for some X", "whether A·X = B for some X"),
    is_unique=True,
    right_side="B",
)
