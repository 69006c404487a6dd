"""ZZ. An element is an int."""

import math
import operator
from collections.abc import Iterable, Sequence

from ringoracle.rings import packing
from ringoracle.rings.euclid import inverse_modulo
from ringoracle.rings.matrix import Matrix
from ringoracle.rings.numerals import read_integer, write_integer
from ringoracle.rings.ring import Domain, Json, Size, Vector

_PACKED_FROM = 12  # below this side, packing costs more than it saves


class Integers(Domain):
    name = family = "ZZ"
    zero, one = 0, 1

    def add(self, a: int, b: int) -> int:
        return a + b

    def neg(self, a: int) -> int:
        return -a

    def mul(self, a: int, b: int) -> int:
        return a * b

    def from_int(self, n: int) -> int:
        return n

    def divmod(self, a: int, m: int) -> tuple[int, int]:
        if not m:
            return 0, a
        q, r = divmod(a, abs(m))
        return q if m > 0 else -q, r

    def normalising_unit(self, a: int) -> int:
        return -1 if a < 0 else 1

    def gcd(self, a: int, b: int) -> int:
        return math.gcd(a, b)

    def gcdex(self, a: int, b: int) -> tuple[int, int, int]:
        g = math.gcd(a, b)
        if not b:
            return g, self.normalising_unit(a), 0
        period = abs(b) // g
        s = inverse_modulo(a // g, period)
        s -= period if 2 * s > period else 0
        return g, s, (g - s * a) // b

    def residue_count(self, m: int) -> Size:
        return abs(m) or "infinite"

    def magnitude(self, a: int) -> int:
        return abs(a)

    def read(self, data: Json) -> int:
        return read_integer(data)

    def write(self, a: int) -> str:
        return write_integer(a)

    def dot(self, v: Sequence[int], w: Sequence[int]) -> int:
        total: int = sum(map(operator.mul, v, w))
        return total

    def add_multiple(self, v: Sequence[int], q: int, w: Sequence[int]) -> Vector:
        return tuple([a + q * b if b else a for a, b in zip(v, w)])

    def multiply_rows(self, A: Matrix, B: Matrix) -> Iterable[Vector]:
        if min(*A.shape, B.width) < _PACKED_FROM:
            return super().multiply_rows(A, B)
        # Packing pays when the multipliers are short and the packed side is long.
        if packing.largest(A.rows) > packing.largest(B.rows):
            return zip(*packing.multiply(B.T.rows, A.T.rows))
        return packing.multiply(A.rows, B.rows)

    def condense(self, row: Vector, top: Vector, divisor: int) -> Vector:
        p, q = top[0], row[0]
        return tuple([(p * a - q * b) // divisor for a, b in zip(row[1:], top[1:])])


ZZ = Integers()
