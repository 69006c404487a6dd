"""What the families need to know of a ring: its elements, units and primes, and its costs."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import combinations
from math import gcd
from typing import Generic, TypeAlias, TypeVar

from ringoracle.generation.draws import Draw
from ringoracle.generation.rebased import Rebased, origin_of
from ringoracle.rings import (
    BooleanRing,
    Element,
    Matrix,
    Order,
    PolynomialRing,
    QuadraticRing,
    Ring,
    Vector,
)
from ringoracle.rings.polynomials import trimmed
from ringoracle.rings.residues import Residues

Integers: TypeAlias = Callable[[Draw], int]
AnyRing = TypeVar("AnyRing", bound=Ring)
_SMALL_PRIMES = (2, 3, 5, 7)


class Elements(Generic[AnyRing]):
    """For a ring with no entry of its own below: the multiples of its identity."""

    usual_side = 4
    largest_side = 10
    usual_integer = 10
    usual_degree = 2
    characteristic = 0
    least_bits = 0  # the `entry_bits` that it takes to spell every element of a finite ring

    def __init__(self, ring: AnyRing) -> None:
        self.ring = ring

    def element(self, draw: Draw, integer: Integers, degree: int) -> Element:
        """Spelt with integers from `integer`; if a polynomial, of at most this degree."""
        return self.ring.from_int(integer(draw))

    def unit(self, draw: Draw) -> Element:
        return self.ring.from_int(draw.sign())

    def prime(self, draw: Draw) -> Element:
        """A small non-unit, prime where that means anything. A field has only zero."""
        return self.ring.from_int(draw.choice(_SMALL_PRIMES))


class _Integers(Elements[Ring]):
    usual_side, largest_side = 5, 30

    def element(self, draw: Draw, integer: Integers, degree: int) -> int:
        return integer(draw)


class _Rationals(Elements[Ring]):
    def element(self, draw: Draw, integer: Integers, degree: int) -> Fraction:
        return Fraction(integer(draw), (draw.one_in(3) and integer(draw)) or 1)

    def unit(self, draw: Draw) -> Fraction:
        return Fraction(draw.sign() * draw.between(1, 3), draw.between(1, 3))

    def prime(self, draw: Draw) -> Fraction:
        return Fraction(0)


class _Residues(Elements[Residues]):
    usual_side, largest_side = 5, 20

    def __init__(self, ring: Residues) -> None:
        super().__init__(ring)
        m = self.characteristic = ring.modulus
        self.least_bits = (m - 1).bit_length()
        small = [p for p in range(2, min(m, 100)) if m % p == 0 and _is_prime(p)]
        self._zero_divisors = [*small, *small, *(m // p for p in small)] or [0]

    def element(self, draw: Draw, integer: Integers, degree: int) -> int:
        m = self.ring.modulus
        return draw.below(m) if m <= 10 or draw.one_in(2) else integer(draw) % m

    def unit(self, draw: Draw) -> int:
        m = self.ring.modulus
        return next(u for u in range(draw.between(1, m - 1), m) if gcd(u, m) == 1)

    def prime(self, draw: Draw) -> int:
        return draw.choice(self._zero_divisors)


def _is_prime(n: int) -> bool:
    return all(n % d for d in range(2, n))


class _Masks(Elements[BooleanRing]):
    characteristic = 2

    def __init__(self, ring: BooleanRing) -> None:
        super().__init__(ring)
        self.least_bits = ring.atoms
        # Each atom is a problem of its own.
        self.usual_side = 5 if ring.atoms <= 16 else 3
        self.largest_side = 20 if ring.atoms <= 4 else 10 if ring.atoms <= 16 else 4

    def element(self, draw: Draw, integer: Integers, degree: int) -> int:
        return draw.below(self.ring.one + 1)

    def prime(self, draw: Draw) -> int:
        """All atoms but one, and that one often the last."""
        last = self.ring.atoms - 1
        return self.ring.one ^ 1 << (last if draw.one_in(2) else draw.between(0, last))


class _Quadratic(Elements[QuadraticRing]):
    usual_integer = 5

    def element(self, draw: Draw, integer: Integers, degree: int) -> Vector:
        return integer(draw), integer(draw)

    def unit(self, draw: Draw) -> Vector:
        return draw.choice(self.ring.units)

    def prime(self, draw: Draw) -> Vector:
        """Conjugates come together, so that a split prime meets its partner."""
        return draw.choice(self._primes)

    @cached_property
    def _primes(self) -> list[Vector]:
        near = [(2, 0), (3, 0), (0, 1), (1, -1), (1, 1), (2, -1), (-1, 2)]
        return [a for a in near if self.ring.magnitude(a) > 1]


class _Polynomials(Elements[PolynomialRing]):
    usual_integer = 3

    def __init__(self, ring: PolynomialRing) -> None:
        super().__init__(ring)
        self._field = field = elements_of(ring.field)
        self.characteristic, self.least_bits = field.characteristic, field.least_bits
        self.usual_side, self.largest_side = (3, 8) if field.characteristic else (3, 5)

    def element(self, draw: Draw, integer: Integers, degree: int) -> Vector:
        length = draw.between(1, degree + 1)
        return trimmed([self._field.element(draw, integer, 0) for _ in range(length)])

    def unit(self, draw: Draw) -> Vector:
        return (self._field.unit(draw),)

    def prime(self, draw: Draw) -> Vector:
        coefficients = draw.choice(((0, 1), (1, 1), (-1, 1), (1, 0, 1), (1, 1, 1)))
        return tuple(map(self.ring.field.from_int, coefficients))


class _Coordinates(Elements[Order]):
    """Elements are drawn in the order's natural basis, where a few zero coordinates make a zero
    divisor, and are then carried to the basis in use."""

    usual_integer, usual_degree = 3, 1

    def __init__(self, ring: Order) -> None:
        super().__init__(ring)
        self._base = base = elements_of(ring.base)
        self.characteristic, self.least_bits = base.characteristic, base.least_bits
        self.largest_side = 3 if ring.rank <= 4 and not base.characteristic else 2
        self.usual_side = 2 if ring.rank * (2 if base.characteristic else 1) <= 6 else 1
        self._origin = origin_of(ring)

    def element(self, draw: Draw, integer: Integers, degree: int) -> Vector:
        zero, element = self.ring.base.zero, self._base.element
        drawn = (zero if draw.one_in(4) else element(draw, integer, degree) for _ in self.ring.zero)
        return self._carried(tuple(drawn))

    def unit(self, draw: Draw) -> Vector:
        return self._carried(draw.choice(_short_elements(self._origin)[0]))

    def prime(self, draw: Draw) -> Vector:
        non_units = _short_elements(self._origin)[1]
        if non_units and not draw.one_in(3):
            return self._carried(draw.choice(non_units))
        return central(self.ring, self._base.prime(draw))

    def _carried(self, a: Vector) -> Vector:
        return self.ring.carried(a) if isinstance(self.ring, Rebased) else a


def central(order: Order, scalar: Element) -> Vector:
    """An element of the base, as one of the order."""
    return order.base.add_multiple(order.zero, scalar, order.one)


@lru_cache(maxsize=64)
def _short_elements(order: Order) -> tuple[list[Vector], list[Vector]]:
    """The units and the other non-zero elements among the sums of two of 1, ±ε0, …, ±ε7."""
    seeds = [order.one, order.neg(order.one), *order.epsilons[:8]]
    sums = [join(a, b) for a, b in combinations(seeds, 2) for join in (order.add, order.sub)]
    short = [a for a in dict.fromkeys([*seeds, *sums]) if a != order.zero]
    units = [a for a in short if order.is_unimodular(Matrix(order, ((a,),), 1))]
    return units, [a for a in short if a not in units]


_BY_FAMILY: dict[str, Callable[[Element], Elements[Element]]] = {
    "ZZ": _Integers,
    "QQ": _Rationals,
    "GF(p)": _Residues,
    "QQ[x]": _Polynomials,
    "GF(p)[x]": _Polynomials,
    "O(d)": _Quadratic,
    "ZZ/m": _Residues,
    "Bool(k)": _Masks,
}


def elements_of(ring: Ring) -> Elements[Element]:
    # An order that remembers its natural basis equals the bare table, but is drawn differently.
    return _Coordinates(ring) if isinstance(ring, Order) else _remembered(ring)


@lru_cache(maxsize=256)
def _remembered(ring: Ring) -> Elements[Element]:
    return _BY_FAMILY.get(ring.family, Elements)(ring)
