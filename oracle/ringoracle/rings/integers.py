"""ZZ. An element is an int.

A canonical element is not negative, and a canonical residue modulo m has 0 ≤ x < m.

`ZZ` is the model for the principal ideal rings of MacDuffee (1933, §1).

>>> compute("hermite", [[-4, 7], [0, -3]])
{'H': [[4, 2], [0, 3]]}
"""

import math
import operator
from collections.abc import Iterable, Sequence

from ringoracle.rings import packing
from ringoracle.rings.euclid import inverse_modulo
from ringoracle.rings.family import RingFamily
from ringoracle.rings.long_division import LONG_BITS, long_divmod
from ringoracle.rings.matrix import Matrix
from ringoracle.rings.numerals import read_integer, write_integer
from ringoracle.rings.ring import Domain, Size, Vector

_PACKED_FROM = 12  # below this side, packing costs more than it saves


class Integers(Domain):
    """The ring of integers."""

    name = family = "ZZ"
    zero, one = 0, 1

    # Not wrapped in methods, since a call in Python costs more than the arithmetic.
    add = staticmethod(operator.add)
    neg = staticmethod(operator.neg)
    mul = staticmethod(operator.mul)
    read = staticmethod(read_integer)
    write = staticmethod(write_integer)

    def from_int(self, n: int) -> int:
        return n

    def divmod(self, a: int, m: int) -> tuple[int, int]:
        if not m:
            return 0, a
        q, r = divmod(a, abs(m)) if m.bit_length() < LONG_BITS else long_divmod(a, abs(m))
        return q if m > 0 else -q, r

    def quotient(self, a: int, m: int) -> int:
        return a // m if m > 0 and m.bit_length() < LONG_BITS else self.divmod(a, m)[0]

    def divides(self, m: int, a: int) -> bool:
        return not (a % m if 0 < m.bit_length() < LONG_BITS else self.divmod(a, m)[1])

    def centered_residue(self, a: int, m: int) -> int:
        r = a % abs(m)
        return r - abs(m) if 2 * r > abs(m) else r

    def canonical(self, a: int) -> int:
        return abs(a)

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

    def dot(self, v: Sequence[int], w: Sequence[int]) -> int:
        total: int = sum(map(operator.mul, v, w))
        return total

    def add_multiple(self, v: Sequence[int], q: int, w: Sequence[int]) -> Vector:
        return tuple([a + q * b if b else a for a, b in zip(v, w)])

    def add_to_line(self, v: dict[int, int], q: int, w: dict[int, int]) -> None:
        get = v.get
        for j, x in w.items():
            v[j] = get(j, 0) + q * x

    def multiply_rows(self, A: Matrix, B: Matrix) -> Iterable[Vector]:
        if min(*A.shape, B.width) < _PACKED_FROM:
            columns, mul = B.T.rows, operator.mul
            return [tuple([sum(map(mul, v, w)) for w in columns]) for v in A.rows]
        # Packing pays when the multipliers are short and the packed side is long.
        if packing.largest(A.rows) > packing.largest(B.rows):
            return zip(*packing.multiply(B.T.rows, A.T.rows))
        return packing.multiply(A.rows, B.rows)

    def condense(self, row: Vector, top: Vector, divisor: int) -> Vector:
        p, q = top[0], row[0]
        if divisor.bit_length() >= LONG_BITS:
            return super().condense(row, top, divisor)
        return tuple([(p * a - q * b) // divisor for a, b in zip(row[1:], top[1:])])


ZZ = Integers()
RING_FAMILIES = (RingFamily("ZZ", Integers, "ZZ", {"ZZ": lambda: ZZ}),)
