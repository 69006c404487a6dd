"""A square matrix with a given first row, whose determinant is that row's gcd (MacDuffee, 1933).

`row` → `M`.

Any square matrix with this first row whose determinant is a gcd of the row (MacDuffee, 1933,
Theorem 1).

>>> compute("complete", [6, 10, 15])
{'M': [[6, 10, 15], [-1, -2, -3], [-2, -3, -5]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.errors import BadInput
from ringoracle.proof.forms import Forms
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.reductions.systems import graph
from ringoracle.rings import PIDS, Matrix, Vector
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Grid, Many, OverDomain, Scalar
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class FirstRow(OverDomain):
    """The row to complete."""

    row: Annotated[Vector, Many(Scalar(), "n")]

    @property
    def column(self) -> Matrix:
        """The row as a matrix of one column."""
        return Matrix.of(self.ring, [self.row], len(self.row)).T


@dataclass(frozen=True)
class Complete:
    """A square matrix that starts with the row."""

    M: Annotated[Matrix, Grid("n", "n")]


def lengths(given: FirstRow) -> Lengths:
    """Refuse an empty row."""
    if not given.row:
        raise BadInput("row is empty, and a 0×0 matrix has no first row")
    return {}


def reference(given: FirstRow, forms: Forms) -> Complete:
    """One right completion, of many.

    If U takes the row, as a column, to (g, 0, …), then the row is g times the first column of U's
    inverse.
    """
    U = graph(given.column, forms).basis.columns(1)
    inverse = graph(U, forms).basis.columns(U.width)
    return Complete(U.with_rows([given.row, *inverse.T.rows[1:]]))


def laws(given: FirstRow, answer: Complete, forms: Forms) -> Violations:
    """M starts with the row, and its determinant is a gcd of the row."""
    ring = given.ring
    if answer.M.rows[0] != given.row:
        yield Violation("first-row", "the first row of M is not the given row")
    gcd = forms.module(given.column).pivots.get(0, ring.zero)
    if ring.canonical(determinant := ring.determinant(answer.M)) != gcd:
        values = f"{brief(ring, determinant)}, but the row's gcd is {brief(ring, gcd)}"
        yield Violation("determinant", f"det M is {values}")


OPERATION = Operation(
    "complete",
    PIDS,
    FirstRow,
    Complete,
    laws,
    reference,
    lengths=lengths,
    meaning=(
        "M has this first row, and det M is its gcd",
        "M has this first column, and det M is its gcd",
    ),
)
