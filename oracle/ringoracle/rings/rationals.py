"""QQ. An element is a Fraction."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ringoracle.errors import BadInput
from ringoracle.rings import packing
from ringoracle.rings.family import RingFamily
from ringoracle.rings.integers import ZZ
from ringoracle.rings.matrix import Matrix
from ringoracle.rings.numerals import quote, read_integer, write_integer
from ringoracle.rings.ring import Field, Json, Vector


class Rationals(Field):
    """The field of rational numbers."""

    name = family = "QQ"
    zero, one = Fraction(0), Fraction(1)
    size = "infinite"
    has_fractions = True

    def add(self, a: Fraction, b: Fraction) -> Fraction:
        return a + b

    def neg(self, a: Fraction) -> Fraction:
        return -a

    def mul(self, a: Fraction, b: Fraction) -> Fraction:
        return a * b

    def inverse(self, a: Fraction) -> Fraction:
        return 1 / a

    def from_int(self, n: int) -> Fraction:
        return Fraction(n)

    def from_fraction(self, c: Fraction) -> Fraction:
        return c

    def dot(self, v: Sequence[Fraction], w: Sequence[Fraction]) -> Fraction:
        (v_whole, d), (w_whole, e) = over_one_denominator(v), over_one_denominator(w)
        return Fraction(ZZ.dot(v_whole, w_whole), d * e)

    def multiply_rows(self, A: Matrix, B: Matrix) -> Iterable[Vector]:
        rows, columns = (list(map(over_one_denominator, M.rows)) for M in (A, B.T))
        left, right = (Matrix.of(ZZ, (v for v, _ in own), A.width) for own in (rows, columns))
        for whole, (_, d) in zip((left @ right.T).rows, rows):
            yield tuple([Fraction(x, d * e) for x, (_, e) in zip(whole, columns)])

    def convolve(self, v: Vector, w: Vector) -> Vector:
        (v_whole, d), (w_whole, e) = over_one_denominator(v), over_one_denominator(w)
        return tuple([Fraction(x, d * e) for x in packing.convolve(v_whole, w_whole)])

    def determinant(self, A: Matrix) -> Fraction:
        whole, scale = without_denominators(A)
        return Fraction(ZZ.determinant(whole), scale)

    def read(self, data: Json) -> Fraction:
        if not (isinstance(data, str) and "/" in data):
            return Fraction(read_integer(data))
        numerator, denominator = map(read_integer, data.split("/", 1))
        if not denominator:
            raise BadInput(f"{quote(data)} divides by zero")
        return Fraction(numerator, denominator)

    def write(self, a: Fraction) -> str:
        whole = write_integer(a.numerator)
        return whole if a.denominator == 1 else f"{whole}/{write_integer(a.denominator)}"


def without_denominators(A: Matrix) -> tuple[Matrix, int]:
    """A over ZZ, each row times its common denominator, and the product of those denominators."""
    rows = list(map(over_one_denominator, A.rows))
    return Matrix.of(ZZ, (v for v, _ in rows), A.width), math.prod(d for _, d in rows)


def over_one_denominator(vector: Sequence[Fraction]) -> tuple[list[int], int]:
    """The numerators over the least common denominator, and that denominator."""
    pairs = [x.as_integer_ratio() for x in vector]
    common = math.lcm(*[d for _, d in pairs])
    return [n * (common // d) for n, d in pairs], common


QQ = Rationals()
RING_FAMILIES = (RingFamily("QQ", Rationals, "QQ", {"QQ": lambda: QQ}),)
