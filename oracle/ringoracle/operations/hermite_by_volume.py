"""An integer Hermite form with a short proof. Only provers are asked for it."""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms, by_volume
from ringoracle.proof.violation import Violations
from ringoracle.proof.volume import volume_certificate
from ringoracle.rings import Matrix
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import OneMatrix
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Bounded:
    """The form H, and a lower triangular T that makes A nearly orthogonal on H's pivot columns."""

    H: Annotated[Matrix, Grid("r", "c")]
    T: Annotated[Matrix, Grid("r", "r")]


def reference(given: OneMatrix, forms: Forms) -> Bounded:
    """A prover's answer that passes the laws."""
    answer: Bounded = by_volume(given.A, forms)
    return answer


def laws(given: OneMatrix, answer: Bounded, forms: Forms) -> Violations:
    """The answer is a certificate by volume."""
    return volume_certificate(given.A, answer.H, answer.T)


OPERATION = Operation(
    "hermite-by-volume",
    ("ZZ",),
    OneMatrix,
    Bounded,
    laws,
    reference,
    meaning=("H is the Hermite form of A, whose rows are independent, and T bounds their volume",),
    is_only_a_step=True,
)
