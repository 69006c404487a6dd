"""GF(p).

The canonical elements are 0 and 1. An element of `GF(p)` is a residue from 0, and one of `QQ` is a
fraction, such as `"1/2"` in JSON.

`QQ`, and `GF(p)` for a prime p. Over a field the Hermite form is the reduced row echelon form, and
the invariant factors only show the rank (MacDuffee, 1933, §§5 and 7).

>>> compute("hermite", [[2, 1], [4, 2]], ring="QQ")
{'H': [[Fraction(1, 1), Fraction(1, 2)], [Fraction(0, 1), Fraction(0, 1)]]}
>>> compute("smith", [[1, 2], [3, 1]], ring="GF(5)")
{'factors': [1, 0]}

p is proved prime: by the Miller–Rabin test to thirteen bases below 3.3·10²⁴, where no composite
passes it, and above that by a backend's certificate. Without one, every case over the field is
`undecided`.
"""

from ringoracle.errors import BadInput
from ringoracle.rings import packing
from ringoracle.rings.family import RingFamily
from ringoracle.rings.matrix import Matrix
from ringoracle.rings.numerals import quote, write_integer
from ringoracle.rings.primes import as_prime_power, is_shown_not_prime
from ringoracle.rings.residues import Residues
from ringoracle.rings.ring import Field, Vector


class PrimeField(Residues, Field):
    """The integers modulo a prime."""

    family = "GF(p)"

    def __init__(self, p: int) -> None:
        self.modulus = self.characteristic = self.size = self.assumed_prime = p
        self.name = f"GF({write_integer(p)})"

    def inverse(self, a: int) -> int:
        return pow(a, -1, self.modulus)

    def convolve(self, v: Vector, w: Vector) -> Vector:
        p = self.modulus
        convolve = packing.convolve_words if p * p * len(v) <= 2**64 else packing.convolve
        return tuple([x % p for x in convolve(v, w)])

    def determinant(self, A: Matrix) -> int:
        pivots = packing.pivots_modulo(A.rows, self.modulus)
        return self.product(pivots) if len(pivots) == A.height else 0


def prime_field(p: int, suffix: str = "") -> PrimeField:
    """GF(p), at the start of a name that goes on with `suffix`; or `BadInput`."""
    if not is_shown_not_prime(p):
        return PrimeField(p)
    if power := as_prime_power(p):
        raise BadInput(
            f"GF({quote(p)}){suffix} is not offered, since GF({quote(p)}) is not a prime field; "
            f"use a prime, as in GF({quote(power[0])}){suffix}"
        )
    modular = f"ZZ/{quote(p)} for the integers modulo {quote(p)}, or "
    raise BadInput(
        f"GF({quote(p)}) is not a prime field, since {quote(p)} is not prime; "
        f"use {modular if p > 1 and not suffix else ''}a prime, as in GF({_prime_near(p)}){suffix}"
    )


def _prime_near(n: int) -> int:
    start = max(n, 2) if n < 10**24 else 2**89 - 1
    return next(p for p in range(start, 2 * start) if not is_shown_not_prime(p))


def _unless_extension(q: int) -> PrimeField | None:
    return None if is_shown_not_prime(q) and as_prime_power(q) else prime_field(q)


RING_FAMILIES = (RingFamily("GF(p)", PrimeField, "GF(7)", {"GF(#)": _unless_extension}),)
