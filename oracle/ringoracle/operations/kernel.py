"""The left kernel: all x with x·A = 0.

`A` → `K` as a module.

All x with x·A = 0 (Butson, 1955, §3). A submodule of finite index is wrong, so a basis over the
field of fractions with its denominators cleared is often not enough.

>>> compute("kernel", [[2], [3], [3]])
{'K': [[3, 0, -2], [0, 1, -1]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.module_laws import generates
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.reductions.natures import module_nature
from ringoracle.reductions.systems import kernel
from ringoracle.rings import PRINCIPAL, Matrix
from ringoracle.rings.sparse import Sparse
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import PerhapsSparse
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Kernel:
    """Rows that generate the kernel."""

    K: Annotated[Matrix, Grid(None, "r")]


def reference(given: PerhapsSparse, forms: Forms) -> Kernel:
    """The non-zero Hermite rows of the kernel."""
    return Kernel(kernel(given.A, forms).rows)


def laws(given: PerhapsSparse, answer: Kernel, forms: Forms) -> Violations:
    """K·A = 0, and K generates the whole kernel."""
    A = given.A
    for i, j, x in (A.combined(answer.K) if isinstance(A, Sparse) else answer.K @ A).non_zero():
        place = f"at row {i}, column {j}: {brief(A.ring, x)}, not {brief(A.ring, A.ring.zero)}"
        yield Violation("not-in-kernel", f"K·A differs from zero {place}")
    each, short = "in the kernel", "K generates only part of the kernel"
    yield from generates("K", answer.K, kernel(given.A, forms), forms, each=each, short=short)


def nature(given: PerhapsSparse, answer: Kernel, forms: Forms) -> str:
    """How K's module differs from the kernel."""
    return module_nature(answer.K, kernel(given.A, forms), forms)


OPERATION = Operation(
    "kernel",
    PRINCIPAL,
    PerhapsSparse,
    Kernel,
    laws,
    reference,
    meaning=("the rows of K span all x with x·A = 0", "the columns of K span all x with A·x = 0"),
    near_names={
        "nullspace": "kernel solves x·A = 0, or A·x = 0 with the convention vectors=columns"
    },
    convention_keys=("span", "basis", "listed"),
    nature=nature,
    suits_fractions=True,
)
