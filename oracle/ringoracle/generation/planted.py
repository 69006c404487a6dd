"""Certificates that come from the way a case was built. The checker trusts them no more than it
does a prover's: they only spare the search."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from ringoracle.generation.mixing import Mixing, scaled
from ringoracle.operations.hermite import Hermite
from ringoracle.operations.smith import Smith
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Offer, Question
from ringoracle.rings import Domain, Matrix, Vector

Certificate = Callable[[Question, Forms], Any]  # an answer with its witnesses, or None


@dataclass(frozen=True)
class Planted:
    """All that was planted in one case, as `Case.planted`."""

    certificates: tuple[Certificate, ...]

    def __call__(self, question: Question, forms: Forms) -> Iterator[Offer]:
        for certificate in self.certificates:
            if (answer := certificate(question, forms)) is not None:
                yield Offer(answer, lambda fault: None)


@dataclass(frozen=True)
class KnownAnswer:
    """The answer, with its witnesses, to one question about one matrix."""

    operation: str
    matrix: Matrix
    answer: Any

    def __call__(self, question: Question, forms: Forms) -> Any:
        is_asked = question.operation == self.operation and question.matrices == (self.matrix,)
        return self.answer if is_asked else None


@dataclass(frozen=True)
class Scrambled:
    """A matrix, and the mixings of its rows and columns that made it from a simpler one.

    If undoing those of the rows leaves an echelon matrix, that gives the Hermite form of A, and of
    A beside I. If undoing both leaves a chain on the diagonal, that gives the Smith form.
    """

    matrix: Matrix
    rows: tuple[Mixing, ...] = ()
    columns: tuple[Mixing, ...] = ()

    def __call__(self, question: Question, forms: Forms) -> Hermite | Smith | None:
        A, M = self.matrix, question.matrices[0]
        if M.ring != A.ring or not isinstance(A.ring, Domain):
            return None
        if question.operation == "smith":
            return self._smith(A.ring) if M == A else None
        if question.operation != "hermite":
            return None
        if M.width == A.width:
            return self._hermite(M)
        return self._graph(forms) if M.width == sum(A.shape) and _beside_identity(A) == M else None

    def _smith(self, ring: Domain) -> Smith | None:
        c = self.matrix.width
        left = _undone(self.rows, _beside_identity(self.matrix))
        right = _undone(self.columns, _beside_identity(left.columns(0, c).T))
        D, U = right.columns(0, left.height).T, list(left.columns(c).rows)
        diagonal = [D.rows[i][i] for i in range(min(D.shape))]
        is_chain = all(map(ring.divides, diagonal, diagonal[1:]))
        if not is_chain or Matrix.diagonal(ring, diagonal, D.shape) != D:
            return None
        for i, d in enumerate(diagonal):
            if (unit := ring.normalising_unit(d)) != ring.one:
                U[i] = scaled(ring, unit, U[i])
        factors = tuple(map(ring.canonical, diagonal))
        return Smith(factors, U=Matrix.of(ring, U, len(U)), V=right.columns(left.height).T)

    def _hermite(self, M: Matrix) -> Hermite | None:
        """M has the non-zero rows of A, in any order and perhaps among combinations of them."""
        A, places = self.matrix, {row: i for i, row in enumerate(M.rows)}
        if any(row not in places for row in A.without_zero_rows().rows):
            return None
        zero, one = A.ring.zero, A.ring.one
        chosen = (places.get(row) for row in A.rows)
        picks = ([one if k == i else zero for k in range(M.height)] for i in chosen)
        split = self._echelon(A.beside(Matrix.of(A.ring, picks, M.height)))
        if split is None:
            return None
        both = _reduced(split[0]).padded(M.height)
        return Hermite(both.columns(0, A.width), both.columns(A.width))

    def _graph(self, forms: Forms) -> Hermite | None:
        """The kernel has a short basis, whose Hermite form is left to the provers."""
        A = self.matrix
        if (split := self._echelon(_beside_identity(A))) is None:
            return None
        top, kernel = split[0], forms.module(split[1].columns(A.width))
        top = _reduced(top)
        top = top.with_rows(v[: A.width] + kernel.residue(v[A.width :]) for v in top.rows)
        H = top.above(Matrix.zero(A.ring, kernel.basis.height, A.width).beside(kernel.basis))
        return Hermite(H, H.columns(A.width))

    def _echelon(self, widened: Matrix) -> tuple[Matrix, Matrix] | None:
        """With the mixings undone: the rows with a pivot among A's columns, and the others."""
        width, E = self.matrix.width, _undone(self.rows, widened)
        pivots = [E.pivot(row[:width]) for row in E.rows]
        by_pivot = {j: row for j, row in zip(pivots, E.rows) if j is not None}
        rest = [row for j, row in zip(pivots, E.rows) if j is None]
        if len(by_pivot) + len(rest) < E.height:
            return None
        return E.with_rows(by_pivot[j] for j in sorted(by_pivot)), E.with_rows(rest)


def _beside_identity(A: Matrix) -> Matrix:
    return A.beside(Matrix.identity(A.ring, A.height))


def _undone(mixings: tuple[Mixing, ...], A: Matrix) -> Matrix:
    for mixing in reversed(mixings):
        A = mixing.undone(A)
    return A


def _reduced(E: Matrix) -> Matrix:
    """The Hermite form of an echelon matrix with no zero row."""
    ring = E.ring
    assert isinstance(ring, Domain)
    below: list[tuple[int, Vector]] = []
    for row in reversed(E.rows):
        pivot = E.pivot(row) or 0
        if (unit := ring.normalising_unit(row[pivot])) != ring.one:
            row = scaled(ring, unit, row)
        for j, other in reversed(below):
            if row[j] != ring.zero and (q := ring.quotient(row[j], other[j])) != ring.zero:
                row = ring.add_multiple(row, ring.neg(q), other)
        below.append((pivot, row))
    return E.with_rows(row for _, row in reversed(below))
