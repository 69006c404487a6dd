"""The reduced echelon form over QQ, on rows of coprime integers.

One gcd for each row costs far less than one for each fraction, and keeps the numbers as short.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from ringoracle.rings import QQ, ZZ, Matrix, Vector

from .matrices import combine, scale


def reduced_echelon(A: Matrix) -> Matrix:
    """The non-zero rows of the reduced echelon form, kept reduced as each row is taken in."""
    rows: dict[int, Vector] = {}  # by the column of the pivot
    for v in map(whole, A.rows):
        used = [j for j in rows if v[j]]
        v = scale(ZZ, lcm(*(rows[j][j] // gcd(rows[j][j], v[j]) for j in used)), v)
        for j in used:
            v = ZZ.add_multiple(v, -v[j] // rows[j][j], rows[j])
        v = primitive(v)
        if not any(v):
            continue
        j = next(j for j, x in enumerate(v) if x)
        for i, row in rows.items():
            if row[j]:
                g = gcd(v[j], row[j])
                rows[i] = primitive(combine(ZZ, (v[j] // g, -row[j] // g), row, v))
        rows[j] = v
    return A.with_rows(
        [Fraction(x, rows[j][j]) if x else QQ.zero for x in rows[j]] for j in sorted(rows)
    )


def whole(v: Sequence[Fraction]) -> Vector:
    """A row of fractions times their common denominator, as integers."""
    d = lcm(*(x.denominator for x in v))
    return tuple([x.numerator * (d // x.denominator) for x in v])


def primitive(v: Vector) -> Vector:
    """A row of integers divided by their gcd."""
    g = gcd(*v)
    return tuple([x // g for x in v]) if g > 1 else v
