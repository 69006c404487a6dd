"""The Jordan form: a cyclic subspace has one block for each root of its order."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from math import gcd, isqrt, lcm, log
from random import Random
from typing import cast

from ringoracle.rings import QQ, Element, Matrix, PolynomialRing, Vector

from .cyclic import Block
from .fields import field_of
from .matrices import extended
from .polynomial_factors import power_modulo
from .rational import primitive, whole
from .route import Route
from .similarity import cyclic_blocks


def jordan(A: Matrix) -> dict[str, Matrix]:
    """J and P, with the eigenvalues in ascending order and the longest blocks of each first."""
    field, blocks = field_of(A), cyclic_blocks(A)[::-1]
    eigenvalues = sorted(set(_roots(blocks[0].order, A))) if blocks else []
    chains = [(x, _chain(block, x)) for x in eigenvalues for block in blocks]
    P = A.with_rows(v for _, chain in chains for v in chain)
    if P.height < A.height:
        raise NotImplementedError(f"the characteristic polynomial does not split over {field}")
    heads = [(x, field.one) if i else (x,) for x, chain in chains for i in range(len(chain))[::-1]]
    J = A.with_rows(extended(field, (field.zero,) * i + v, A.width) for i, v in enumerate(heads))
    return {"J": J, "P": P}


def _chain(block: Block, root: Element) -> tuple[Vector, ...]:
    """Rows that A − root takes each to the next, and the last to 0: v·g(A) for the quotients g of
    v's order by the powers of x − root."""
    field, basis = field_of(block.basis), block.basis
    ring, linear, quotients = PolynomialRing(field), (field.neg(root), field.one), list[Vector]()
    g, rest = ring.divmod(block.order, linear)
    while not rest:
        quotients.append(extended(field, g, basis.height))
        g, rest = ring.divmod(g, linear)
    if not quotients:
        return ()
    chain = Matrix.of(field, quotients[::-1], basis.height) @ basis
    if field == QQ:  # the differences from the other eigenvalues are a long common factor
        entries = iter(primitive(whole(chain.flattened())))
        chain = chain.map(lambda _: Fraction(next(entries)))
    return chain.rows


def _roots(f: Vector, A: Matrix) -> Iterator[Element]:
    """All the roots of A's minimal polynomial f, if it splits; otherwise perhaps only some."""
    if A.ring != QQ:
        return _finite_roots(PolynomialRing(field_of(A)), f)
    # Either common denominator makes every rational eigenvalue whole, so their gcd does.
    d = gcd(*(lcm(*{x.denominator for x in v}) for v in (f, A.flattened())))
    return (Fraction(x, d) for x in _integer_roots([int(c * d**i) for i, c in enumerate(f[::-1])]))


def _integer_roots(f: list[int]) -> Iterator[int]:
    """Those of a monic f, leading coefficient first, from the largest down.

    If all roots are real, Newton's method from above never passes one, and if they are integers,
    nor does it when rounded down. So any sign that it has passed one ends the search.
    """
    _, a, b, *_ = *f, 0
    x = bound = isqrt(abs(a * a - 2 * b))  # from the sum of the squares of the roots
    while len(f) > 1 and x >= -bound:
        *quotient, value = _horner(f, x)
        if not value:
            yield x
            f = quotient
        elif value > 0 and (slope := _horner(quotient, x)[-1]) > 0:
            x += -value // slope
        else:
            return


def _horner(f: list[int], x: int) -> list[int]:
    return list(accumulate(f, lambda total, c: total * x + c))


def _finite_roots(ring: PolynomialRing, f: Vector) -> Iterator[Element]:
    """Split the gcd with x^q − x, as Cantor and Zassenhaus do. Chance affects only the time."""
    field, random, p = ring.field, Random(0), ring.characteristic
    q = cast(int, field.size)
    degree = round(log(q, p))
    waiting = [ring.gcd(f, ring.sub(power_modulo(ring, ring.x, q, f), ring.x))]
    while waiting:
        f = waiting.pop()
        if len(f) == 2:
            yield field.neg(f[0])
        elif len(f) > 2:
            digits = [random.randrange(p) for _ in range(degree)]
            a = field.read(digits if degree > 1 else digits[0])
            if p == 2:  # the trace of a·x is 0 at half of the field
                half = term = ring.mul((a,), ring.x) if a else ()
                for _ in range(degree - 1):
                    term = power_modulo(ring, term, 2, f)
                    half = ring.add(half, term)
            else:
                half = ring.sub(power_modulo(ring, (a, field.one), q // 2, f), ring.one)
            g = ring.gcd(f, half)
            waiting += [g, ring.quotient(f, g)]


ROUTES = (Route("jordan", jordan, ("QQ", "GF(p)", "GF(q)")),)
