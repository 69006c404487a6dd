"""The determinant: the value itself, of which a Smith form gives only an associate.

Square `A` → `determinant`.

The value itself, not an associate. That of the 0×0 matrix is 1.

>>> compute("determinant", [[0, -2], [-5, 0]])
{'determinant': -10}
"""

from contextlib import suppress
from dataclasses import dataclass
from math import prod
from typing import Annotated

from ringoracle.errors import Unproved
from ringoracle.proof.forms import Forms, by_volume, sparse_or_dense
from ringoracle.proof.module import Module, ring_of
from ringoracle.proof.ranks import LARGE_PRIME
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.reductions.elimination import eliminated
from ringoracle.rings import PRINCIPAL, ZZ, Element, Matrix
from ringoracle.rings.packing import pivots_modulo
from ringoracle.signature.fields import Grid, Scalar
from ringoracle.signature.inputs import SquareMatrix
from ringoracle.signature.operation import Operation

_BY_HERMITE_FROM = 64  # rows, from which elimination costs more than a certificate


@dataclass(frozen=True)
class SquareAndPerhapsSparse(SquareMatrix):
    """A square matrix, which stays sparse if it was written so."""

    A: Annotated[Matrix, Grid("n", "n", sparse=True)]


@dataclass(frozen=True)
class Determinant:
    """The answer to `determinant`."""

    determinant: Annotated[Element, Scalar()]


def reference(given: SquareMatrix, forms: Forms) -> Determinant:
    """The determinant, by the ring's own elimination unless a prover can spare that."""
    A = given.A

    def by_pivots() -> Element:
        found = eliminated(A, forms)
        is_square = found.core.height == found.core.width
        return found.determinant(_dense(found.core, forms) if is_square else A.ring.zero)

    return Determinant(sparse_or_dense(A, by_pivots, lambda: _dense(A.dense(), forms)))


def _dense(A: Matrix, forms: Forms) -> Element:
    if A.ring == ZZ and A.height >= _BY_HERMITE_FROM:
        with suppress(Unproved):
            size = prod(Module(forms.once(by_volume, A).H).pivots.values())
            # That proof shows that the prime does not divide it, so its residue tells the sign.
            residue = prod(pivots_modulo(A.rows, LARGE_PRIME))
            return -size if (size - residue) % LARGE_PRIME else size
    return ring_of(A).determinant(A)


def laws(given: SquareMatrix, answer: Determinant, forms: Forms) -> Violations:
    """The answer is the determinant, and not merely an associate of it."""
    ring, got, expected = given.ring, answer.determinant, forms.once(reference, given).determinant
    if got != expected:
        values = f"det A is {brief(ring, expected)}, not {brief(ring, got)}"
        if got == ring.neg(expected):
            yield Violation("determinant-sign", f"the sign is wrong: {values}")
        yield Violation("determinant", values)


OPERATION = Operation(
    "determinant",
    PRINCIPAL,
    SquareAndPerhapsSparse,
    Determinant,
    laws,
    reference,
    meaning=("the determinant of A",),
    aliases=("det",),
    is_unique=True,
    suits_fractions=True,
)
