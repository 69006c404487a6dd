"""Irreducible factors over GF(p), by Cantor and Zassenhaus (1981).

Chance affects only the time taken: a factor of degree d of x^(p^d) − x is irreducible once those of
lower degree are gone.
"""

from collections.abc import Iterator
from random import Random

from ringoracle.rings import PolynomialRing, Vector

from .budget import Budget
from .coprime import valuation
from .matrices import characteristic


class Factoring:
    """A search for irreducible factors over one GF(p), within a budget."""

    def __init__(self, ring: PolynomialRing, budget: Budget) -> None:
        self.ring, self.budget = ring, budget
        self.p, self.random = characteristic(ring), Random(0)

    def irreducibles(self, f: Vector) -> Iterator[Vector]:
        """The distinct monic irreducible factors of a monic polynomial."""
        ring, frobenius, degree = self.ring, self.ring.x, 1
        while len(f) > 2 * degree:
            frobenius = self._power(frobenius, self.p, f)
            for factor in self._of_degree(degree, ring.gcd(f, ring.sub(frobenius, ring.x))):
                yield factor
                f = valuation(ring, factor, f)[1]
            degree += 1
        if f != ring.one:
            yield f

    def _of_degree(self, degree: int, f: Vector) -> Iterator[Vector]:
        """Split a product of distinct irreducibles of one degree."""
        waiting = [f]
        while waiting:
            f = waiting.pop()
            if len(f) == degree + 1:
                yield f
            elif f != self.ring.one:
                g = self.ring.gcd(f, self._splitter(degree, f))
                waiting += [g, self.ring.quotient(f, g)]

    def _splitter(self, degree: int, f: Vector) -> Vector:
        """A polynomial that about half of the factors of f divide."""
        ring, p = self.ring, self.p
        a = trace = (*(self.random.randrange(p) for _ in f[1:]), 1)
        for _ in range(degree - 1):
            a = self._power(a, p, f)
            trace = ring.add(trace, a)
        return ring.add(self._power(trace, p // 2, f), ring.neg(ring.one))

    def _power(self, a: Vector, n: int, f: Vector) -> Vector:
        self.budget.spend(n.bit_length() * (len(f) + 8) ** 2, self.p)
        return power_modulo(self.ring, a, n, f)


def power_modulo(ring: PolynomialRing, a: Vector, n: int, f: Vector) -> Vector:
    """A polynomial that is congruent to aⁿ modulo f, for n ≥ 1."""
    result = a
    for bit in f"{n:b}"[1:]:
        result = ring.residue(ring.mul(result, result), f)
        if bit == "1":
            result = ring.residue(ring.mul(result, a), f)
    return result
