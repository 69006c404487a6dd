"""The adjugate, from the characteristic polynomial. No division is needed, so any rank will do."""

from fractions import Fraction
from math import isqrt

from ringoracle.rings import PRINCIPAL, QQ, Matrix, Vector
from ringoracle.rings.rationals import over_one_denominator, without_denominators

from .charpoly import charpoly
from .route import Route


def adjugate(A: Matrix) -> dict[str, Matrix]:
    """±(f(A) − f(0))/A for the characteristic polynomial f, by Cayley and Hamilton."""
    if A.ring == QQ:
        return {"adjugate": _rational(A)}
    X = _value(charpoly(A)["polynomial"][1:], A)
    return {"adjugate": X if A.height % 2 else -X}


def _rational(A: Matrix) -> Matrix:
    """Column j of the adjugate has a factor from every row of A but row j."""
    whole, common = without_denominators(A)
    scales = [common // over_one_denominator(row)[1] for row in A.rows]
    return A.with_rows(map(Fraction, row, scales) for row in adjugate(whole)["adjugate"].rows)


def _value(f: Vector, A: Matrix) -> Matrix:
    """f(A) in about 2√deg f products (Paterson and Stockmeyer): Horner's rule in a power of A,
    with combinations of the lower powers as coefficients."""
    ring, n, stride = A.ring, A.height, isqrt(len(f)) or 1
    power, lower = A, [Matrix.identity(ring, n)]
    while len(lower) < stride:
        lower.append(power)
        power = A @ power
    by_place = [list(zip(*rows)) for rows in zip(*(M.rows for M in lower))]
    X = Matrix.zero(ring, n, n)
    for start in reversed(range(0, len(f), stride)):
        part = f[start : start + stride]
        X = power @ X + A.with_rows([ring.dot(part, x) for x in row] for row in by_place)
    return X


ROUTES = (Route("adjugate", adjugate, PRINCIPAL),)
