"""Whether two square matrices over a field are similar (MacDuffee, 1933, §4).

Square `A`, `B` of one shape → `similar`, with the witness `P` (invertible, P·A = B·P).

Whether such a P exists (MacDuffee, 1933, §4). From four rows on, two matrices can share their
characteristic and minimal polynomials and not be similar.

>>> compute("similar", [[0, 1], [1, 0]], [[1, 0], [0, -1]], ring="QQ")
{'similar': True}
>>> compute("similar", [[0, 1], [1, 0]], [[1, 0], [0, -1]], ring="GF(2)")
{'similar': False}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_verdict
from ringoracle.proof.similarity import conjugates, invariant_polynomials
from ringoracle.proof.violation import Violations
from ringoracle.rings import FIELDS, Matrix
from ringoracle.signature.fields import FLAG, Grid, OverDomain
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class TwoSquares(OverDomain):
    """The input of `similar`: square matrices of one shape."""

    A: Annotated[Matrix, Grid("n", "n")]
    B: Annotated[Matrix, Grid("n", "n")]


@dataclass(frozen=True)
class Similar:
    """The answer to `similar`, and P with P·A = B·P."""

    similar: Annotated[bool, FLAG]
    P: Annotated[Matrix | None, Grid("n", "n")] = None


def reference(given: TwoSquares, forms: Forms) -> Similar:
    """Whether the two certified Frobenius forms are one."""
    return Similar(invariant_polynomials(given.A, forms) == invariant_polynomials(given.B, forms))


def laws(given: TwoSquares, answer: Similar, forms: Forms) -> Violations:
    """The verdict is right. A right P proves a yes, and then no prover is asked."""
    if answer.P is not None:
        yield from conjugates(answer.P, given.A, "B", given.B)
    yield from same_verdict(
        answer.similar,
        answer.P is not None or reference(given, forms).similar,
        yes="A and B are similar: they have one Frobenius form",
        no="A and B are not similar: their Frobenius forms differ",
    )


OPERATION = Operation(
    "similar",
    FIELDS,
    TwoSquares,
    Similar,
    laws,
    reference,
    ("P",),
    meaning=("whether P·A = B·P for an invertible P", "whether A·P = P·B for an invertible P"),
    aliases=("is-similar",),
    is_unique=True,
    is_up_to_similarity=True,
    suits_fractions=True,
)
