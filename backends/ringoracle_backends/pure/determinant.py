"""Determinant and rank, by elimination with Bezout steps.

Fractions would swell on the way, so a matrix over QQ or QQ[x] is first made one over ZZ.
"""

from fractions import Fraction
from itertools import combinations
from math import lcm, prod

from ringoracle.rings import QQ, ZZ, BooleanRing, Element, Matrix, PolynomialRing, Vector
from ringoracle.rings.packing import Packing
from ringoracle.rings.polynomials import trimmed

from . import boolean
from .elimination import Echelon
from .matrices import principal
from .pivots import pivots

_QQ_X = PolynomialRing(QQ)


def determinant(A: Matrix) -> dict[str, Element]:
    """The determinant itself, not an associate."""
    if A.ring not in (QQ, _QQ_X):
        return {"determinant": _eliminated(A)}
    integral = _Integral(A)
    f = integral.minor(_eliminated(integral.matrix))
    return {"determinant": f if A.ring == _QQ_X else QQ.sum(f)}


def rank(A: Matrix) -> dict[str, int]:
    """The number of rows of an echelon form."""
    return {"rank": len(Echelon(without_fractions(A)).rows)}


def sparse_rank(A: Matrix) -> dict[str, int]:
    """The number of sparse pivots, plus the rank of the core that they leave."""
    found = pivots(A)
    return {"rank": len(found["pivots"]) + rank(found["core"])["rank"]}


def without_fractions(A: Matrix) -> Matrix:
    """A matrix with the same minors zero: one over ZZ for one over QQ or QQ[x], or else A."""
    return _Integral(A).matrix if A.ring in (QQ, _QQ_X) else A


def _eliminated(A: Matrix) -> Element:
    """The product of the pivots, corrected for their order and the units that scaled them."""
    ring = principal(A)
    if isinstance(ring, BooleanRing):
        return ring.product(row[i] for i, row in enumerate(boolean.hermite(A).H.rows))
    form = Echelon(A)
    if len(form.rows) < A.height:
        return ring.zero
    value = ring.product(row[j] for j, row in form.rows.items())
    value = ring.mul(value, ring.quotient(ring.one, form.unit))
    return ring.neg(value) if sum(i > j for i, j in combinations(form.rows, 2)) % 2 else value


class _Integral:
    """A matrix over QQ or QQ[x] as one over ZZ, with the same minors zero.

    Each row loses its denominator, and x becomes a power of 2 past the coefficients of every minor,
    which are at most the product of the rows' sums of absolute values.
    """

    def __init__(self, A: Matrix) -> None:
        rows = (A.map(lambda x: (x,)) if A.ring == QQ else A).rows
        denominators = [lcm(*(c.denominator for f in row for c in f)) for row in rows]
        whole = [[[int(c * d) for c in f] for f in row] for row, d in zip(rows, denominators)]
        self._packing = Packing(prod(1 + sum(abs(c) for f in row for c in f) for row in whole))
        self._denominator = prod(denominators)
        self._length = 1 + sum(max([1, *map(len, row)]) - 1 for row in whole)
        self.matrix = Matrix.of(ZZ, (map(self._packing.pack, row) for row in whole), A.width)

    def minor(self, value: int) -> Vector:
        """The coefficients of a minor of all the rows, from its value in `matrix`."""
        whole = self._packing.unpack(value, self._length)
        return trimmed([Fraction(c, self._denominator) for c in whole])
