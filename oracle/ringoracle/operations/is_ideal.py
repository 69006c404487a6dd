"""Whether a module over the base ring is an ideal of the order.

`basis`, `side` → `ideal`.

Whether the module is closed under multiplication by the order on that side (MacDuffee, 1933, §10).

>>> [compute("is-ideal", [[0, 1, 0]], side=side, ring="butson") for side in ("left", "right")]
[{'ideal': False}, {'ideal': True}]
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.operations.ideal import SIDE, multiples
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_verdict
from ringoracle.proof.violation import Violations
from ringoracle.rings import Matrix
from ringoracle.signature.fields import FLAG, Grid, OverOrder
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Candidate(OverOrder):
    """A module by rows of coordinates, and the side on which it may be an ideal."""

    basis: Annotated[Matrix, Grid(None, "k", base=True)]
    side: Annotated[str, SIDE]


@dataclass(frozen=True)
class IsIdeal:
    """The verdict."""

    ideal: Annotated[bool, FLAG]


def reference(given: Candidate, forms: Forms) -> IsIdeal:
    """Whether the module holds all multiples of its rows on that side."""
    products = multiples(given.ring, given.basis.rows, given.side)
    return IsIdeal(forms.module(given.basis).first_outside(products) is None)


def laws(given: Candidate, answer: IsIdeal, forms: Forms) -> Violations:
    """The verdict is the reference's."""
    yield from same_verdict(
        answer.ideal,
        forms.once(reference, given).ideal,
        yes=f"the module is a {given.side} ideal",
        no=f"the module is not a {given.side} ideal: a multiple of one of its rows lies outside it",
    )


OPERATION = Operation(
    "is-ideal",
    ("order",),
    Candidate,
    IsIdeal,
    laws,
    reference,
    meaning=("whether the rows of the basis span an ideal on that side",),
    is_unique=True,
)
