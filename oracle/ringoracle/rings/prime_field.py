"""GF(p)."""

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
