"""A toy operation on a square matrix: the trace.

>>> compute("trace", [[1, 2], [3, 4]])
{'trace': 5}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.violation import Violation, brief
from ringoracle.rings import Element
from ringoracle.signature.fields import Scalar
from ringoracle.signature.inputs import SquareMatrix
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Trace:
    trace: Annotated[Element, Scalar()]


def reference(given, forms):
    return Trace(given.ring.sum(row[i] for i, row in enumerate(given.A.rows)))


def laws(given, answer, forms):
    if answer != (truth := reference(given, forms)):
        yield Violation("trace", f"the trace is {brief(given.ring, truth.trace)}")


OPERATION = Operation(
    "trace",
    ("ZZ", "QQ"),
    SquareMatrix,
    Trace,
    laws,
    reference,
    meaning=("the sum of the diagonal of A",),
    is_unique=True,
)
