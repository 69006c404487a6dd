"""Matrices held by their non-zero entries."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from ringoracle import limits
from ringoracle.rings.matrix import Matrix
from ringoracle.rings.ring import Element, Ring, Vector

Line = dict[int, Element]  # the non-zero entries of one row, by column
_LARGE = 10_000  # entries, below which zeros are not worth counting


class Sparse(Matrix):
    """A matrix held by its non-zero entries.

    Whatever is not redefined here works on `rows`, which are built when first read, and refused
    past the limit of a dense matrix. It equals no dense matrix, so compare its `dense()`.
    """

    lines: tuple[Line, ...]

    def __init__(self, ring: Ring, lines: Iterable[Line], width: int) -> None:
        for name, value in ("ring", ring), ("lines", tuple(lines)), ("width", width):
            object.__setattr__(self, name, value)

    @staticmethod
    def listing(
        ring: Ring, entries: Iterable[tuple[int, int, Element]], shape: tuple[int, int]
    ) -> Sparse:
        """The matrix with these entries, by row and column, and zero elsewhere."""
        lines: list[Line] = [{} for _ in range(shape[0])]
        for i, j, x in entries:
            if x != ring.zero:
                lines[i][j] = x
        return Sparse(ring, lines, shape[1])

    @cached_property
    def rows(self) -> tuple[Vector, ...]:
        limits.require_dense(*self.shape)
        rows = [[self.ring.zero] * self.width for _ in self.lines]
        for i, j, x in self.non_zero():
            rows[i][j] = x
        return tuple(map(tuple, rows))

    @property
    def height(self) -> int:
        return len(self.lines)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.lines), self.width

    @property
    def T(self) -> Sparse:
        entries = ((j, i, x) for i, j, x in self.non_zero())
        return Sparse.listing(self.ring, entries, (self.width, self.height))

    def non_zero(self) -> Iterator[tuple[int, int, Element]]:
        return ((i, j, x) for i, line in enumerate(self.lines) for j, x in sorted(line.items()))

    def dense(self) -> Matrix:
        return Matrix(self.ring, self.rows, self.width)

    def __rmatmul__(self, other: Matrix) -> Matrix:
        """The product with a dense matrix on the left, which Python asks of the subclass first."""
        assert other.width == self.height
        limits.require_dense(other.height, self.width)
        return self.combined(other).dense()

    def combined(self, weights: Matrix) -> Sparse:
        """weights·self, at any size."""
        totals: list[Line] = [{} for _ in range(weights.height)]
        for i, j, q in weights.non_zero():
            self.ring.add_to_line(totals[i], q, self.lines[j])
        zero = self.ring.zero
        lines = ({j: x for j, x in line.items() if x != zero} for line in totals)
        return Sparse(self.ring, lines, self.width)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sparse):
            return False
        return (self.ring, self.width, self.lines) == (other.ring, other.width, other.lines)

    def __hash__(self) -> int:
        return hash((self.ring, self.width, tuple(map(len, self.lines))))

    def __reduce__(self) -> tuple[object, ...]:
        return Sparse, (self.ring, self.lines, self.width)

    def __repr__(self) -> str:
        return f"Sparse({self.ring}, {self.lines}, {self.width})"


def as_sparse(A: Matrix) -> Sparse:
    """The same matrix, held by its non-zero entries."""
    return A if isinstance(A, Sparse) else Sparse.listing(A.ring, A.non_zero(), A.shape)


def is_mostly_zero(A: Matrix) -> bool:
    """Whether it is better held as sparse. One that is small is left as it is held."""
    size = A.height * A.width
    if isinstance(A, Sparse):
        return size < _LARGE or is_only_sparse(A) or 10 * sum(map(len, A.lines)) <= size
    return size >= _LARGE and 10 * sum(row.count(A.ring.zero) for row in A.rows) >= 9 * size


def is_only_sparse(A: Matrix) -> bool:
    """Whether it is too large to have `rows`."""
    return isinstance(A, Sparse) and not limits.is_dense_size(*A.shape)
