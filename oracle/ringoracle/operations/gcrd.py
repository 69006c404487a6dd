"""The greatest common right divisor: the sum of two modules (MacDuffee, 1933).

`A`, `B` → `D` as a module, with the witnesses `R` and `S` (R·A + S·B = D).

The greatest common right divisor is the **sum** of the two modules (MacDuffee, 1933, Theorem 3). A
and B have the same number of columns.

>>> compute("gcrd", [[4, 0], [0, 1]], [[6, 0]])
{'D': [[2, 0], [0, 1]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product
from ringoracle.proof.module_laws import generates
from ringoracle.proof.violation import Violation, Violations
from ringoracle.reductions.natures import module_nature
from ringoracle.rings import PRINCIPAL, Matrix
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import TwoMatrices
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Gcrd:
    """The divisor D, with multipliers for which R·A + S·B = D."""

    D: Annotated[Matrix, Grid("n", "c")]
    R: Annotated[Matrix | None, Grid("n", "r")] = None
    S: Annotated[Matrix | None, Grid("n", "s")] = None


def reference(given: TwoMatrices, forms: Forms) -> Gcrd:
    """The non-zero Hermite rows of A above B."""
    return Gcrd(forms.module(given.A.above(given.B)).rows)


def laws(given: TwoMatrices, answer: Gcrd, forms: Forms) -> Violations:
    """R·A + S·B = D, and D generates the sum of the two modules."""
    yield from _bezout(given.A, given.B, answer, forms)
    yield from generates(
        "D",
        answer.D,
        forms.module(given.A.above(given.B)),
        forms,
        each="a combination of the rows of A and B",
        short="D generates only part of their sum, so it does not divide both A and B",
    )


def _bezout(A: Matrix, B: Matrix, answer: Gcrd, forms: Forms) -> Violations:
    """R·A + S·B = D. One multiplier alone must leave room for the other."""
    D, R, S = answer.D, answer.R, answer.S
    if R is not None and S is not None:
        yield from product("R·A + S·B", R.beside(S), A.above(B), "D", D)
    elif R is not None and forms.module(B).first_outside(D + -R @ A) is not None:
        yield Violation("witness-product", "no S gives R·A + S·B = D with this R")
    elif S is not None and forms.module(A).first_outside(D + -S @ B) is not None:
        yield Violation("witness-product", "no R gives R·A + S·B = D with this S")


def nature(given: TwoMatrices, answer: Gcrd, forms: Forms) -> str:
    """How D's module differs from the sum."""
    return module_nature(answer.D, forms.module(given.A.above(given.B)), forms)


OPERATION = Operation(
    "gcrd",
    PRINCIPAL,
    TwoMatrices,
    Gcrd,
    laws,
    reference,
    ("R", "S"),
    meaning=(
        "D = R·A + S·B is a greatest common right divisor",
        "D = A·R + B·S is a greatest common left divisor",
    ),
    convention_keys=("basis", "listed"),
    nature=nature,
)
