"""ZZ/m. Its problems lift to ZZ.

A canonical element is 0 or a divisor of m below m.

`ZZ/m`, for m ≥ 2. Its problems are lifted to `ZZ`, as the congruences of Butson (1955, §4) are.
With zero divisors an echelon shape is not enough to make a form unique, so `hermite` is the Howell
form: twice (2, 1) is (0, 2), which needs a row of its own.

>>> compute("hermite", [[2, 1]], ring="ZZ/4")
{'H': [[2, 1], [0, 2]]}
>>> compute("smith", [[10, 0], [0, 9]], ring="ZZ/12")
{'factors': [1, 6]}
"""

import math
from collections.abc import Callable

from ringoracle.errors import BadInput
from ringoracle.rings.family import RingFamily
from ringoracle.rings.integers import ZZ
from ringoracle.rings.matrix import Matrix
from ringoracle.rings.numerals import write_integer
from ringoracle.rings.residues import Residues, lift
from ringoracle.rings.ring import PrincipalRing, Size, Vector


class ModularRing(Residues, PrincipalRing):
    """The integers modulo any m ≥ 2."""

    family = "ZZ/m"

    def __init__(self, m: int) -> None:
        self.modulus = self.characteristic = m
        self.name = f"ZZ/{write_integer(m)}"

    def divmod(self, a: int, m: int) -> tuple[int, int]:
        g, s, _ = ZZ.gcdex(m, self.modulus)
        return a // g * s % self.modulus, a % g

    def centered_residue(self, a: int, m: int) -> int:
        return self.from_int(ZZ.centered_residue(a, math.gcd(m, self.modulus)))

    def canonical(self, a: int) -> int:
        return math.gcd(a, self.modulus) % self.modulus

    def normalising_unit(self, a: int) -> int:
        g, u, _ = ZZ.gcdex(a, self.modulus)
        while math.gcd(u, self.modulus) != 1:
            u += self.modulus // g
        return u % self.modulus

    def index(self, a: int, b: int) -> Size:
        return math.gcd(b, self.modulus) // math.gcd(a, self.modulus)

    def determinant(self, A: Matrix) -> int:
        return self.from_int(ZZ.determinant(lift(A)))

    def basis(self, A: Matrix, hermite: Callable[[Matrix], Matrix]) -> Matrix:
        H = hermite(lift(A).above(Matrix.diagonal(ZZ, [self.modulus] * A.width)))
        kept = (row for j, row in enumerate(H.rows) if row[j] != self.modulus)
        return A.with_rows(kept)

    def invariant_factors(self, A: Matrix, smith: Callable[[Matrix], Vector]) -> Vector:
        return tuple(map(self.canonical, smith(lift(A))))

    def hermite_height(self, r: int, c: int) -> int:
        # A Howell form can have more non-zero rows than the matrix has rows.
        return max(r, c)


def _named(m: int) -> ModularRing:
    if m < 2:
        reasons = {1: "it is the zero ring; the smallest is ZZ/2", 0: "that ring is called ZZ"}
        raise BadInput(f"ZZ/{m} needs a modulus of 2 or more: {reasons.get(m, 'drop the sign')}")
    return ModularRing(m)


_SPELLINGS = dict.fromkeys(("ZZ/#", "Zmod(#)", "Integers(#)"), _named)
RING_FAMILIES = (RingFamily("ZZ/m", ModularRing, "ZZ/12", _SPELLINGS),)
