"""Immutable dense matrices. Vectors are rows, and either side may be 0."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ringoracle.rings.ring import Element, Ring, Vector


@dataclass(frozen=True, slots=True)
class Matrix:
    ring: Ring
    rows: tuple[Vector, ...]
    width: int

    @staticmethod
    def of(ring: Ring, rows: Iterable[Iterable[Element]], width: int) -> Matrix:
        return Matrix(ring, tuple(map(tuple, rows)), width)

    @staticmethod
    def zero(ring: Ring, height: int, width: int) -> Matrix:
        return Matrix(ring, ((ring.zero,) * width,) * height, width)

    @staticmethod
    def diagonal(
        ring: Ring, entries: Sequence[Element], shape: tuple[int, int] | None = None
    ) -> Matrix:
        height, width = shape or (len(entries), len(entries))
        zeros = (ring.zero,) * width
        rows = [(*zeros[:i], x, *zeros[i + 1 :]) for i, x in enumerate(entries)]
        return Matrix(ring, (*rows, *[zeros] * (height - len(rows))), width)

    @staticmethod
    def identity(ring: Ring, n: int) -> Matrix:
        return Matrix.diagonal(ring, (ring.one,) * n)

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), self.width

    @property
    def T(self) -> Matrix:
        columns = tuple(zip(*self.rows)) if self.rows else ((),) * self.width
        return Matrix(self.ring, columns, self.height)

    def entries(self) -> Iterator[tuple[int, int, Element]]:
        return ((i, j, x) for i, row in enumerate(self.rows) for j, x in enumerate(row))

    def non_zero(self) -> Iterator[tuple[int, int, Element]]:
        zero = self.ring.zero
        return ((i, j, x) for i, v in enumerate(self.rows) for j, x in enumerate(v) if x != zero)

    def dense(self) -> Matrix:
        return self

    def flattened(self) -> Vector:
        return tuple(x for row in self.rows for x in row)

    def with_rows(self, rows: Iterable[Iterable[Element]]) -> Matrix:
        return Matrix.of(self.ring, rows, self.width)

    def map(self, function: Callable[[Element], Element], ring: Ring | None = None) -> Matrix:
        return Matrix.of(ring or self.ring, (map(function, row) for row in self.rows), self.width)

    def columns(self, start: int, stop: int | None = None) -> Matrix:
        width = len(range(self.width)[start:stop])
        return Matrix(self.ring, tuple(row[start:stop] for row in self.rows), width)

    def select(self, rows: Iterable[int], columns: Sequence[int]) -> Matrix:
        chosen = ([self.rows[i][j] for j in columns] for i in rows)
        return Matrix.of(self.ring, chosen, len(columns))

    def mirrored(self) -> Matrix:
        """With the columns in reverse order."""
        return self.with_rows(row[::-1] for row in self.rows)

    def above(self, other: Matrix) -> Matrix:
        assert self.width == other.width
        return Matrix(self.ring, self.rows + other.rows, self.width)

    def beside(self, other: Matrix) -> Matrix:
        rows = tuple(v + w for v, w in zip(self.rows, other.rows, strict=True))
        return Matrix(self.ring, rows, self.width + other.width)

    def padded(self, height: int) -> Matrix:
        """With zero rows below, up to `height`."""
        zeros = ((self.ring.zero,) * self.width,) * (height - self.height)
        return Matrix(self.ring, self.rows + zeros, self.width)

    def without_zero_rows(self) -> Matrix:
        return self.with_rows(row for row in self.rows if self.pivot(row) is not None)

    def pivot(self, row: Vector) -> int | None:
        """The column of the first non-zero entry of `row`."""
        zero = self.ring.zero
        for j, x in enumerate(row):
            if x != zero:
                return j
        return None

    def kronecker(self, other: Matrix) -> Matrix:
        mul = self.ring.mul
        rows = ([mul(a, b) for a in v for b in w] for v in self.rows for w in other.rows)
        return Matrix.of(self.ring, rows, self.width * other.width)

    def __add__(self, other: Matrix) -> Matrix:
        assert self.shape == other.shape
        return self.with_rows(map(self.ring.add, v, w) for v, w in zip(self.rows, other.rows))

    def __neg__(self) -> Matrix:
        return self.map(self.ring.neg)

    def __matmul__(self, other: Matrix) -> Matrix:
        assert self.width == other.height
        return Matrix(self.ring, tuple(self.ring.multiply_rows(self, other)), other.width)
