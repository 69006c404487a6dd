"""Whether a polynomial over QQ has a factor, by the method of Zassenhaus (1969).

An integer polynomial here is its coefficients, constant first.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, combinations, count, islice

from ringoracle import limits
from ringoracle.errors import Unproved
from ringoracle.rings import packing
from ringoracle.rings.factors_modulo_p import factor_count, irreducible_factors
from ringoracle.rings.polynomials import PolynomialRing, trimmed
from ringoracle.rings.prime_field import PrimeField
from ringoracle.rings.primes import is_shown_not_prime
from ringoracle.rings.rationals import QQ
from ringoracle.rings.ring import Vector

_QQ_X = PolynomialRing(QQ)
_PRIMES_TRIED = 5


def primitive(f: Sequence[Fraction | int]) -> Vector:
    """The multiple of f with coprime integer coefficients, the leading one positive."""
    denominator = math.lcm(*(c.denominator for c in f))
    whole = [int(c * denominator) for c in f]
    content = math.gcd(*whole) * (1 if whole[-1] > 0 else -1)
    return tuple(c // content for c in whole)


def recovery_bound(g: Vector) -> int:
    """2·l·B, for the leading coefficient l and Mignotte's (1974) bound B on the coefficients of a
    factor. Residues modulo anything larger determine a factor that is scaled to lead with l."""
    bound: int = 2 * g[-1] * 2 ** (len(g) - 1) * (math.isqrt(sum(c * c for c in g)) + 1)
    return bound


def scaled_product(scale: int, polynomials: Sequence[Vector]) -> Vector:
    """An integer times a product of integer polynomials."""
    product: Sequence[int] = (scale,)
    for f in polynomials:
        product = packing.convolve(product, f)
    return tuple(product)


def factor_from_lifts(g: Vector, lifts: Sequence[Vector], modulus: int) -> Vector | None:
    """A monic proper factor of the primitive g over QQ, or None if it is irreducible.

    The lifts are its monic factors modulo a power of p past `recovery_bound`, irreducible and
    distinct modulo p. Any true factor is then the product of some of them, and either it or its
    cofactor takes at most half. Past the limit on lifts, finding no factor is `Unproved`.
    """
    if len(lifts) > 1 and not g[0]:
        return _QQ_X.x

    def centered(c: int) -> int:
        return (c + modulus // 2) % modulus - modulus // 2

    def may_divide(part: int, whole: int) -> bool:
        return g[-1] * whole % part == 0 if part else whole == 0

    # A factor's value divides g's. The bound covers the values at 0, 1 and −1, so those come from
    # the lifts' own, and rule out nearly every subset. One point is not enough: the constant terms
    # of a cyclotomic polynomial's lifts may all be ±1.
    values = {f: [_value(f, t) for t in (0, 1, -1)] for f in (g, *lifts)}
    sizes = range(1, len(lifts) // 2 + 1)
    subsets = chain.from_iterable(combinations(lifts, size) for size in sizes)
    for subset in islice(subsets, 2**limits.MODULAR_FACTORS):
        parts = (centered(math.prod([g[-1], *(values[h][k] for h in subset)])) for k in range(3))
        if all(map(may_divide, parts, values[g])):
            candidate = tuple(map(centered, scaled_product(g[-1], subset)))
            if may_divide(_value(candidate, 2), _value(g, 2)):
                factor = _QQ_X.canonical(tuple(map(Fraction, candidate)))
                if _QQ_X.divides(factor, tuple(map(Fraction, g))):
                    return tuple(factor)
    if len(lifts) > limits.MODULAR_FACTORS:
        raise Unproved(
            f"it has {len(lifts)} factors modulo a prime, past the limit of "
            f"{limits.MODULAR_FACTORS} whose products are all tried"
        )
    return None


def _value(f: Vector, t: int) -> int:
    return int(sum(c * t**n for n, c in enumerate(f)))


def proper_factor(f: Vector) -> Vector | None:
    """A monic proper factor of f over QQ, or None if f is irreducible; or `Unproved`."""
    g = primitive(f)
    if (repeated := _repeated_part(f, g)) is not None:
        return repeated
    ring, image = min(islice(_squarefree_images(g), _PRIMES_TRIED), key=lambda x: factor_count(*x))
    factors = list(irreducible_factors(ring, image))
    return None if len(factors) == 1 else factor_from_lifts(g, *_lifted(ring, g, factors))


def _derivative(ring: PolynomialRing, f: Vector) -> Vector:
    field = ring.field
    return trimmed([field.mul(field.from_int(n), c) for n, c in enumerate(f)][1:])


def _repeated_part(f: Vector, g: Vector) -> Vector | None:
    # One squarefree image spares the gcd over QQ, whose coefficients swell.
    if any(_squarefree_image(g, p) for p in (2**31 - 1, 2**61 - 1)):
        return None
    common: Vector = _QQ_X.gcd(f, _derivative(_QQ_X, f))
    return None if common == _QQ_X.one else common


def _squarefree_image(g: Vector, p: int) -> tuple[PolynomialRing, Vector] | None:
    """GF(p)[x], and g made monic there, if p keeps its degree and leaves it squarefree."""
    ring = PolynomialRing(PrimeField(p))
    image = ring.canonical(ring.read(list(g)))
    is_good = len(image) == len(g) and ring.gcd(image, _derivative(ring, image)) == ring.one
    return (ring, image) if is_good else None


def _squarefree_images(g: Vector) -> Iterator[tuple[PolynomialRing, Vector]]:
    primes = (p for p in count(2) if not is_shown_not_prime(p))
    return filter(None, (_squarefree_image(g, p) for p in primes))


def _lifted(ring: PolynomialRing, g: Vector, factors: list[Vector]) -> tuple[list[Vector], int]:
    """The factors lifted past `recovery_bound` by Hensel's lemma, a digit at a time, and the
    modulus that they reach. An error e is shared out as the partial fractions of e/g."""
    p, bound = ring.characteristic, recovery_bound(g)
    image = ring.read(list(g))
    shares = [ring.gcdex(ring.quotient(image, h), h)[1] for h in factors]
    lifts, modulus = factors, p
    while modulus <= bound:
        product = [g[-1]]
        for lift in lifts:
            product = [c % (modulus * p) for c in packing.convolve(product, lift)]
        error = ring.read([(c - d) // modulus for c, d in zip(g, product)])
        digits = (ring.residue(ring.mul(error, s), h) for s, h in zip(shares, factors))
        lifts = [
            (*(c + modulus * d for c, d in zip(lift, digit)), *lift[len(digit) :])
            for lift, digit in zip(lifts, digits)
        ]
        modulus *= p
    assert all((c - d) % modulus == 0 for c, d in zip(g, scaled_product(g[-1], lifts)))
    return lifts, modulus
