"""Whether a square matrix is unimodular, and its inverse.

Square `A` → `unimodular` and `inverse`, with the witness `steps`.

Whether A has an inverse, and the inverse if so (MacDuffee, 1933, §3). Over `Bool(k)` every
unimodular matrix is a product of elementary steps (Butson, 1957, §3): each triple (i, j, x), with i
≠ j, adds x times row j to row i, and in order they take I to A.

>>> compute("invert", [[2, 1], [5, 3]])
{'unimodular': True, 'inverse': [[3, -1], [-5, 2]]}
>>> compute("invert", [[3, 1], [0, 3]], ring="Bool(2)", witnesses=True)
{'unimodular': True, 'inverse': [[3, 1], [0, 3]], 'steps': [[0, 1, 1]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, same_matrix, same_verdict
from ringoracle.proof.violation import Violation, Violations
from ringoracle.reductions.systems import left_quotient
from ringoracle.rings import FAMILIES, BooleanRing, Element, Matrix
from ringoracle.signature.fields import FLAG, Grid, Group, Many, Natural, OverRing, Scalar
from ringoracle.signature.operation import Operation

Steps = tuple[tuple[int, int, Element], ...]


@dataclass(frozen=True)
class Square(OverRing):
    """A square matrix."""

    A: Annotated[Matrix, Grid("n", "n")]


@dataclass(frozen=True)
class Invert:
    """The verdict and the inverse. Each of the `steps` (i, j, x) adds x times row j to row i."""

    unimodular: Annotated[bool, FLAG]
    inverse: Annotated[Matrix | None, Grid("n", "n")] = None
    steps: Annotated[Steps | None, Many(Group((Natural(), Natural(), Scalar())))] = None


def reference(given: Square, forms: Forms) -> Invert:
    """The X with X·A = I, if there is one."""
    inverse = left_quotient(Matrix.identity(given.ring, given.A.height), given.A, forms)
    return Invert(inverse is not None, inverse)


def laws(given: Square, answer: Invert, forms: Forms) -> Violations:
    """The inverse is one, the steps take I to A, and the verdict is the reference's."""
    identity = Matrix.identity(given.ring, given.A.height)
    yield from product("inverse·A", answer.inverse, given.A, "I", identity)
    if answer.steps is not None:
        yield from _builds(answer.steps, identity, given.A)
    yes, no = "A is unimodular", "A is not unimodular"
    yield from same_verdict(
        answer.unimodular, forms.once(reference, given).unimodular, yes=yes, no=no
    )


def _builds(steps: Steps, identity: Matrix, A: Matrix) -> Violations:
    rows = list(identity.rows)
    for number, (i, j, x) in enumerate(steps):
        if i == j or max(i, j) >= len(rows):
            yield Violation("steps", f"step {number} does not name two different rows of A")
        rows[i] = A.ring.add_multiple(rows[i], x, rows[j])
    yield from same_matrix("steps", "the result of the steps", A.with_rows(rows), "A", A)


OPERATION = Operation(
    "invert",
    FAMILIES,
    Square,
    Invert,
    laws,
    reference,
    ("steps",),
    meaning=("whether A has an inverse over the ring",),
    aliases=("inverse",),
    is_unique=True,
    has_witness=lambda given, answer: answer.unimodular and isinstance(given.ring, BooleanRing),
    suits_fractions=True,
)
