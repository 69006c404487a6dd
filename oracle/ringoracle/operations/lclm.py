"""The least common left multiple: the intersection of two modules (Stewart, 1949).

`A`, `B` → `M` as a module, with the witnesses `P` and `Q` (P·A = Q·B = M).

The least common left multiple is the **intersection** of the two modules (Stewart, 1949, Theorem
2). A and B have the same number of columns.

>>> compute("lclm", [[4, 0], [0, 1]], [[6, 0]])
{'M': [[12, 0]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product
from ringoracle.proof.module_laws import generates
from ringoracle.proof.violation import Violations
from ringoracle.reductions.natures import module_nature
from ringoracle.reductions.systems import intersection
from ringoracle.rings import PRINCIPAL, Matrix
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import TwoMatrices
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Lclm:
    """The multiple M, with multipliers for which P·A = Q·B = M."""

    M: Annotated[Matrix, Grid("n", "c")]
    P: Annotated[Matrix | None, Grid("n", "r")] = None
    Q: Annotated[Matrix | None, Grid("n", "s")] = None


def reference(given: TwoMatrices, forms: Forms) -> Lclm:
    """The non-zero Hermite rows of the intersection."""
    return Lclm(intersection(given.A, given.B, forms).rows)


def laws(given: TwoMatrices, answer: Lclm, forms: Forms) -> Violations:
    """P·A = Q·B = M, and M generates the intersection of the two modules."""
    yield from product("P·A", answer.P, given.A, "M", answer.M)
    yield from product("Q·B", answer.Q, given.B, "M", answer.M)
    yield from generates(
        "M",
        answer.M,
        forms.once(intersection, given.A, given.B),
        forms,
        each="a left multiple of both A and B",
        short="M is a common left multiple, but not least",
    )


def nature(given: TwoMatrices, answer: Lclm, forms: Forms) -> str:
    """How M's module differs from the intersection."""
    return module_nature(answer.M, forms.once(intersection, given.A, given.B), forms)


OPERATION = Operation(
    "lclm",
    PRINCIPAL,
    TwoMatrices,
    Lclm,
    laws,
    reference,
    ("P", "Q"),
    meaning=(
        "M = P·A = Q·B is a least common left multiple",
        "M = A·P = B·Q is a least common right multiple",
    ),
    convention_keys=("basis", "listed"),
    nature=nature,
)
