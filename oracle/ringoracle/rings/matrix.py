"""Immutable dense matrices. Vectors are rows, and either side may be 0."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from ringoracle import limits
from ringoracle.rings.ring import Element, Ring, Vector


@dataclass(frozen=True, slots=True)
class Matrix:
    """The rows of a matrix over a ring, and its width, which a matrix with no row has too."""

    ring: Ring
    rows: tuple[Vector, ...]
    width: int

    @staticmethod
    def of(ring: Ring, rows: Iterable[Iterable[Element]], width: int) -> Matrix:
        """The matrix with these rows, given as any iterables."""
        return Matrix(ring, tuple(map(tuple, rows)), width)

    @staticmethod
    def zero(ring: Ring, height: int, width: int) -> Matrix:
        """The zero matrix of this shape."""
        return Matrix(ring, ((ring.zero,) * width,) * height, width)

    @staticmethod
    def diagonal(
        ring: Ring, entries: Sequence[Element], shape: tuple[int, int] | None = None
    ) -> Matrix:
        """These entries down the diagonal, in a square unless `shape` is given."""
        height, width = shape or (len(entries), len(entries))
        limits.require_dense(len(entries), width, "this needs a square matrix, and one")
        zeros = (ring.zero,) * width
        rows = [(*zeros[:i], x, *zeros[i + 1 :]) for i, x in enumerate(entries)]
        return Matrix(ring, (*rows, *[zeros] * (height - len(rows))), width)

    @staticmethod
    def identity(ring: Ring, n: int) -> Matrix:
        """The n×n identity."""
        return Matrix.diagonal(ring, (ring.one,) * n)

    @property
    def height(self) -> int:
        """The number of rows."""
        return len(self.rows)

    @property
    def shape(self) -> tuple[int, int]:
        """The height and the width."""
        return len(self.rows), self.width

    @property
    def T(self) -> Matrix:
        """The transpose."""
        columns = tuple(zip(*self.rows)) if self.rows else ((),) * self.width
        return Matrix(self.ring, columns, self.height)

    def entries(self) -> Iterator[tuple[int, int, Element]]:
        """Each row index, column index and entry, by rows."""
        return ((i, j, x) for i, row in enumerate(self.rows) for j, x in enumerate(row))

    def non_zero(self) -> Iterator[tuple[int, int, Element]]:
        """The `entries` that are not zero."""
        zero = self.ring.zero
        return ((i, j, x) for i, v in enumerate(self.rows) for j, x in enumerate(v) if x != zero)

    def dense(self) -> Matrix:
        """The same matrix, held by its rows."""
        return self

    def flattened(self) -> Vector:
        """The rows end to end."""
        return tuple(chain.from_iterable(self.rows))

    def with_rows(self, rows: Iterable[Iterable[Element]]) -> Matrix:
        """A matrix of this ring and width, with other rows."""
        return Matrix(self.ring, tuple(map(tuple, rows)), self.width)

    def map(self, function: Callable[[Element], Element], ring: Ring | None = None) -> Matrix:
        """The function applied to each entry, which may carry it to another `ring`."""
        return Matrix.of(ring or self.ring, (map(function, row) for row in self.rows), self.width)

    def columns(self, start: int, stop: int | None = None) -> Matrix:
        """The columns from `start` up to `stop`."""
        width = len(range(self.width)[start:stop])
        return Matrix(self.ring, tuple(row[start:stop] for row in self.rows), width)

    def select(self, rows: Iterable[int], columns: Sequence[int]) -> Matrix:
        """The submatrix on these rows and columns."""
        chosen = ([self.rows[i][j] for j in columns] for i in rows)
        return Matrix.of(self.ring, chosen, len(columns))

    def mirrored(self) -> Matrix:
        """With the columns in reverse order."""
        return self.with_rows(row[::-1] for row in self.rows)

    def above(self, other: Matrix) -> Matrix:
        """These rows, then the other's."""
        assert self.width == other.width
        return Matrix(self.ring, self.rows + other.rows, self.width)

    def beside(self, other: Matrix) -> Matrix:
        """These columns, then the other's."""
        rows = tuple(v + w for v, w in zip(self.rows, other.rows, strict=True))
        return Matrix(self.ring, rows, self.width + other.width)

    def padded(self, height: int) -> Matrix:
        """With zero rows below, up to `height`."""
        zeros = ((self.ring.zero,) * self.width,) * (height - self.height)
        return Matrix(self.ring, self.rows + zeros, self.width)

    def without_zero_rows(self) -> Matrix:
        """The non-zero rows."""
        zeros = (self.ring.zero,) * self.width
        return Matrix(self.ring, tuple([row for row in self.rows if row != zeros]), self.width)

    def pivot(self, row: Vector) -> int | None:
        """The column of the first non-zero entry of `row`."""
        zero = self.ring.zero
        for j, x in enumerate(row):
            if x != zero:
                return j
        return None

    def kronecker(self, other: Matrix) -> Matrix:
        """The Kronecker product, whose block (i, j) is the other times entry (i, j)."""
        mul = self.ring.mul
        rows = ([mul(a, b) for a in v for b in w] for v in self.rows for w in other.rows)
        return Matrix.of(self.ring, rows, self.width * other.width)

    def __reduce__(self) -> tuple[object, ...]:
        return Matrix, (self.ring, self.rows, self.width)  # or each copy looks up the fields

    def __add__(self, other: Matrix) -> Matrix:
        assert self.shape == other.shape
        return self.with_rows(map(self.ring.add, v, w) for v, w in zip(self.rows, other.rows))

    def __neg__(self) -> Matrix:
        return self.map(self.ring.neg)

    def __matmul__(self, other: Matrix) -> Matrix:
        assert self.width == other.height
        return Matrix(self.ring, tuple(self.ring.multiply_rows(self, other)), other.width)
