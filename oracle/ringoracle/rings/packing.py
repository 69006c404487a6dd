"""Vectors of integers packed into one big integer, so that one multiplication does a row's work."""

import struct
from collections.abc import Sequence
from operator import mul


class Packing:
    """Slots wide enough for any value from -bound to bound. Packing is linear, so a combination of
    packed vectors unpacks exactly, provided that its own entries keep within the bound."""

    def __init__(self, bound: int) -> None:
        self._size = bound.bit_length() // 8 + 1
        self.bits = 8 * self._size
        self._half = 1 << (self.bits - 1)

    def pack(self, vector: Sequence[int]) -> int:
        """The vector as one integer."""
        size, half = self._size, self._half
        raw = b"".join([(x + half).to_bytes(size, "little") for x in vector])
        return int.from_bytes(raw, "little") - self._offset(len(vector))

    def unpack(self, packed: int, length: int) -> tuple[int, ...]:
        """The vector of this length that an integer holds."""
        size, half, read = self._size, self._half, int.from_bytes
        raw = (packed + self._offset(length)).to_bytes(size * length, "little")
        return tuple([read(raw[i : i + size], "little") - half for i in range(0, len(raw), size)])

    def _offset(self, length: int) -> int:
        return int.from_bytes(self._half.to_bytes(self._size, "little") * length, "little")


def largest(rows: Sequence[Sequence[int]]) -> int:
    """The largest absolute value of an entry, or 1 if that is more."""
    return max([1, *(max(map(abs, row), default=0) for row in rows)])


def multiply(A: Sequence[Sequence[int]], B: Sequence[Sequence[int]]) -> list[tuple[int, ...]]:
    """The rows of A·B, where B has at least one row."""
    packing = Packing(largest(A) * largest(B) * len(B))
    packed = [packing.pack(row) for row in B]
    return [packing.unpack(sum(map(mul, row, packed)), len(B[0])) for row in A]


def pivots_modulo(A: Sequence[Sequence[int]], p: int) -> list[int]:
    """The pivots of an elimination modulo a prime, signed so that their product is the determinant
    of a non-singular A."""
    return list(pivots_by_column(A, p).values())


def pivots_by_column(A: Sequence[Sequence[int]], p: int) -> dict[int, int]:
    """The `pivots_modulo`, by their columns. Entries are reduced only in the row of a pivot."""
    width = len(A[0]) if A else 0
    packing, pivots = Packing(p * p * (width + 1)), {}
    bits, first = packing.bits, (1 << packing.bits) - 1
    rows = [packing.pack([x % p for x in row]) for row in A]
    for length in range(width, 0, -1):
        top = 0
        if (i := next((i for i, v in enumerate(rows) if (v & first) % p), None)) is not None:
            pivot, *rest = packing.unpack(rows.pop(i), length)
            scale = -pow(pivot, -1, p)
            top = packing.pack([x * scale % p for x in rest])
            pivots[width - length] = (-pivot if i % 2 else pivot) % p
        rows = [(v >> bits) + (v & first) % p * top for v in rows]
    return pivots


def orbit_modulo(v: Sequence[int], A: Sequence[Sequence[int]], p: int) -> list[list[int]]:
    """v, v·A, v·A², … modulo p, as many as the square A has rows."""
    packing, orbit = Packing(p * p * len(A)), [[x % p for x in v]]
    packed = [packing.pack([x % p for x in row]) for row in A]
    for _ in A[1:]:
        orbit.append([x % p for x in packing.unpack(sum(map(mul, orbit[-1], packed)), len(A))])
    return orbit


def convolve(v: Sequence[int], w: Sequence[int]) -> Sequence[int]:
    """The coefficients of the product of two integer polynomials."""
    length = len(v) + len(w) - 1
    if len(v) * len(w) > 4 * length:
        packing = Packing(largest([v]) * largest([w]) * len(v))
        return packing.unpack(packing.pack(v) * packing.pack(w), length)
    product = [0] * length
    for i, a in enumerate(v):
        if a:
            for j, b in enumerate(w, i):
                product[j] += a * b
    return product


def convolve_words(v: Sequence[int], w: Sequence[int]) -> Sequence[int]:
    """`convolve`, far faster, where no entry is negative and every coefficient is below 2⁶⁴."""
    length = len(v) + len(w) - 1
    product = _in_words(v) * _in_words(w)
    return struct.unpack(f"<{length}Q", product.to_bytes(8 * length, "little"))


def _in_words(vector: Sequence[int]) -> int:
    return int.from_bytes(struct.pack(f"<{len(vector)}Q", *vector), "little")
