"""The lower triangular form of MacDuffee (1933), which is Butson's first form over Bool(k).

`A` → `H`, with the witness `U` (unimodular, U·A = H, both with zero rows below up to max(r, c)).

The form of MacDuffee (1933, Theorem 2) and Butson (1955, §2). H is c×c and has A's module. It is
zero above the diagonal, canonical on it and reduced below it, and a row is zero wherever the
diagonal is. Entries below a zero diagonal are not reduced. Over `Bool(k)` it is the first form of
Butson (1957, Theorem 3.1).

It is not `hermite` flipped: reverse the columns, take `hermite`, reverse them again, and put each
non-zero row at the index of its last non-zero entry.

>>> compute("triangular", [[6, 2, 10], [3, 9, 45], [1, 3, 15]])
{'H': [[16, 0, 0], [0, 0, 0], [11, 1, 5]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, unimodular
from ringoracle.proof.module_laws import normal_form
from ringoracle.proof.shapes import triangular_shape
from ringoracle.proof.violation import Violations
from ringoracle.reductions.natures import module_nature
from ringoracle.rings import PRINCIPAL, Matrix
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import OneMatrix
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Triangular:
    """The form H, with a unimodular U for which U·A = H once both have zero rows added."""

    H: Annotated[Matrix, Grid("c", "c")]
    U: Annotated[Matrix | None, Grid("n", "n")] = None


def lengths(given: OneMatrix) -> Lengths:
    """The side of U."""
    return {"n": max(given.A.shape)}


def reference(given: OneMatrix, forms: Forms) -> Triangular:
    """The Hermite rows of A mirrored, each put back at the index of its last non-zero entry."""
    c, mirrored = given.A.width, forms.module(given.A.mirrored())
    rows = list(Matrix.zero(given.ring, c, c).rows)
    for j, row in zip(mirrored.pivots, mirrored.basis.rows):
        rows[c - 1 - j] = row[::-1]
    return Triangular(given.A.with_rows(rows))


def laws(given: OneMatrix, answer: Triangular, forms: Forms) -> Violations:
    """U·A = H, H is the normal form of A, and U is unimodular."""
    A, H, n = given.A, answer.H, max(given.A.shape)
    yield from product("U·A", answer.U, A.padded(n), "H", H.padded(n))
    flaws = triangular_shape(H)
    yield from normal_form("H", H, A, flaws, lambda: forms.once(reference, given).H, forms)
    if not forms.module(A.mirrored()).is_free_of_rank(n):
        yield from unimodular("U", answer.U)


def nature(given: OneMatrix, answer: Triangular, forms: Forms) -> str:
    """How H's module differs from A's."""
    return module_nature(answer.H, forms.module(given.A), forms)


OPERATION = Operation(
    "triangular",
    PRINCIPAL,
    OneMatrix,
    Triangular,
    laws,
    reference,
    ("U",),
    lengths,
    meaning=("the rows of H span those of A", "the columns of H span those of A"),
    convention_keys=("units", "residues"),
    is_unique=True,
    nature=nature,
)
