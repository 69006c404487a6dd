"""Whether U·A·V = B for unimodular U and V: whether the Smith forms are one (MacDuffee, 1933).

`A`, `B` of one shape → `equivalent`, with the witnesses `U` and `V` (unimodular, U·A·V = B).

Whether such U and V exist, that is, whether A and B have one Smith form (MacDuffee, 1933, §7). A
transform that comes without its partner passes if some partner exists.

>>> compute("equivalent", [[2, 0], [0, 3]], [[1, 0], [0, 6]])
{'equivalent': True}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_verdict, transform
from ringoracle.proof.module_laws import two_sided_product
from ringoracle.proof.violation import Violations
from ringoracle.rings import PRINCIPAL, Domain, Matrix
from ringoracle.signature.fields import FLAG, Grid, OverPrincipal
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class TwoOfOneShape(OverPrincipal):
    """The input of `equivalent`."""

    A: Annotated[Matrix, Grid("r", "c", sparse=True)]
    B: Annotated[Matrix, Grid("r", "c", sparse=True)]


@dataclass(frozen=True)
class Equivalent:
    """The answer to `equivalent`, and U and V with U·A·V = B."""

    equivalent: Annotated[bool, FLAG]
    U: Annotated[Matrix | None, Grid("r", "r")] = None
    V: Annotated[Matrix | None, Grid("c", "c")] = None


def reference(given: TwoOfOneShape, forms: Forms) -> Equivalent:
    """Whether the two certified Smith forms are one."""
    return Equivalent(forms.factors(given.A) == forms.factors(given.B))


def laws(given: TwoOfOneShape, answer: Equivalent, forms: Forms) -> Violations:
    """The verdict is right, and any transforms are unimodular and take A to B."""
    ring, A, truth = given.ring, given.A, forms.once(reference, given).equivalent
    yes = "A and B are equivalent: they have one Smith form"
    no = "A and B are not equivalent: their Smith forms differ"
    yield from same_verdict(answer.equivalent, truth, yes=yes, no=no)
    yield from two_sided_product(answer.U, A, answer.V, "B", given.B, forms)
    # det U times the gcd of A's r×r minors divides the gcd of B's, which is the same.
    is_known = truth and isinstance(ring, Domain)
    rank = sum(e != ring.zero for e in forms.factors(A)) if is_known else None
    yield from transform("U", answer.U, None, implied=rank == A.height)
    yield from transform("V", answer.V, None, implied=rank == A.width)


def change_sides(record: TwoOfOneShape | Equivalent) -> TwoOfOneShape | Equivalent:
    """Exchange U and V, so that a transposed U·A·V still reads in that order."""
    if not isinstance(record, Equivalent):
        return record
    return Equivalent(record.equivalent, record.V, record.U)


OPERATION = Operation(
    "equivalent",
    PRINCIPAL,
    TwoOfOneShape,
    Equivalent,
    laws,
    reference,
    ("U", "V"),
    meaning=("whether U·A·V = B for unimodular U and V",),
    aliases=("is-equivalent",),
    is_unique=True,
    change_sides=change_sides,
)
