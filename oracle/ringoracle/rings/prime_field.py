"""GF(p)."""

from ringoracle.rings import packing
from ringoracle.rings.numerals import write_integer
from ringoracle.rings.residues import Residues
from ringoracle.rings.ring import Field, Vector


class PrimeField(Residues, Field):
    family = "GF(p)"

    def __init__(self, p: int) -> None:
        self.modulus = self.size = self.assumed_prime = p
        self.name = f"GF({write_integer(p)})"

    def inverse(self, a: int) -> int:
        return pow(a, -1, self.modulus)

    def convolve(self, v: Vector, w: Vector) -> Vector:
        p = self.modulus
        convolve = packing.convolve_words if p * p * len(v) <= 2**64 else packing.convolve
        return tuple([x % p for x in convolve(v, w)])

    def condense(self, row: Vector, top: Vector, divisor: int) -> Vector:
        scale, p = self.inverse(divisor), self.modulus
        s, t = top[0] * scale % p, row[0] * scale % p
        return tuple([(s * a - t * b) % p for a, b in zip(row[1:], top[1:])])
