"""The pivots of a sparse matrix. Only provers are asked for these, on the way to a Smith form."""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms, pivoted
from ringoracle.proof.pivots import Pivots, pivots_certificate
from ringoracle.proof.violation import Violations
from ringoracle.rings import PRINCIPAL, Matrix
from ringoracle.signature.fields import Grid, Group, Many, Natural
from ringoracle.signature.inputs import PerhapsSparse
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Pivoted:
    """The places of the pivots, with A = L·R + C, where C is the core spread out."""

    pivots: Annotated[Pivots, Many(Group((Natural(), Natural())), "t")]
    L: Annotated[Matrix, Grid("r", "t", sparse=True)]
    R: Annotated[Matrix, Grid("t", "c", sparse=True)]
    core: Annotated[Matrix, Grid(None, None)]


def reference(given: PerhapsSparse, forms: Forms) -> Pivoted:
    """A prover's pivots that pass the laws."""
    answer: Pivoted = pivoted(given.A, forms)
    return answer


def laws(given: PerhapsSparse, answer: Pivoted, forms: Forms) -> Violations:
    """The answer is a certificate of pivots."""
    return pivots_certificate(given.A, answer.pivots, answer.L, answer.R, answer.core)


OPERATION = Operation(
    "pivots",
    PRINCIPAL,
    PerhapsSparse,
    Pivoted,
    laws,
    reference,
    meaning=("A = L·R + C, where C is the core and is 0 in the row and column of each pivot",),
    is_only_a_step=True,
)
