"""Carrying an input to a smaller ring of its family."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import gcd, prod
from typing import Any

from ringoracle.generation.boundaries import primes_from
from ringoracle.generation.input_limits import modulus_of
from ringoracle.generation.shrinking.factors import easy_factors
from ringoracle.generation.shrinking.integers import bisect
from ringoracle.generation.shrinking.places import like
from ringoracle.generation.shrinking.search import Search
from ringoracle.rings import (
    ZZ,
    BooleanRing,
    Element,
    ModularRing,
    PolynomialRing,
    PrimeField,
    Ring,
)
from ringoracle.rings.conway import conway_table
from ringoracle.rings.galois_field import GaloisField
from ringoracle.rings.polynomials import trimmed
from ringoracle.signature.fields import Grid, Kind, Record, Scalar, map_leaves

_FIRST_PRIMES = (2, 3, 5, 7)
_FIRST_MODULI = (2, 3, 4, 5, 6, 8, 9, 12, 30)
_PRIME_BITS = 96  # past which a new prime may be slow to prove
_EXACT_BITS = 128  # past which only the length of a modulus is searched
_SMALL_DIVISORS = range(2, 100)


def lower_ring(search: Search) -> None:
    """Try a smaller p or m, fewer atoms, or a smaller finite field."""
    ring = search.input.ring
    if isinstance(ring, BooleanRing):
        search.drop_items(range(ring.atoms), partial(_accepts_atoms, search, search.input))
    elif isinstance(ring, GaloisField):
        any(_accepts_ring(search, field) for field in _smaller_fields(ring))
    elif isinstance(ring, ModularRing):
        _lower_modulus(search)
    elif ring.family in ("GF(p)", "GF(p)[x]"):
        _lower_prime(search)


def _lower_prime(search: Search) -> None:
    p, has_x = modulus_of(search.input.ring), isinstance(search.input.ring, PolynomialRing)

    def fails_from(n: int) -> bool:
        (q,) = primes_from(n - 1, 1)
        if q >= modulus_of(search.input.ring):
            return True
        return _accepts_ring(search, PolynomialRing(PrimeField(q)) if has_x else PrimeField(q))

    if any(map(fails_from, _FIRST_PRIMES)):
        return
    if p.bit_length() > _PRIME_BITS:
        _find_least(1 << _PRIME_BITS, fails_from)
    else:
        _find_least(primes_from(p, -1)[0], fails_from)


def _lower_modulus(search: Search) -> None:
    def fails_at(m: int) -> bool:
        return m >= search.input.ring.modulus or _accepts_ring(search, ModularRing(m))

    if any(map(fails_at, _FIRST_MODULI)):
        return
    parts = easy_factors(search.input.ring.modulus)
    search.drop_items(parts, lambda kept: bool(kept) and fails_at(prod(kept)))
    # Of two neighbours one is odd and one even, and a fault may need either.
    _find_least(search.input.ring.modulus - 2, lambda m: fails_at(m) or fails_at(m + 1))
    fails_at(search.input.ring.modulus - 1)


def _find_least(start: int, fails_from: Callable[[int], bool]) -> None:
    """If `start` fails, search below it: for the length first, then for the value."""
    if not fails_from(start):
        return
    bits = bisect(2, start.bit_length(), lambda k: fails_from(1 << k))
    top = min(start, 1 << bits)
    # Thresholds are mostly powers of two, so that one attempt can often shorten the bisection.
    if bits <= _EXACT_BITS:
        near = top - min(top // 4, 4 * bits)
        bisect(*((1 << bits - 1, near) if fails_from(near) else (near, top)), fails_from)


def _smaller_fields(ring: GaloisField) -> Iterator[GaloisField]:
    """Fields with a Conway polynomial, of a small or the same characteristic, smallest first."""
    p, n, table = ring.characteristic, ring.degree, conway_table()
    degrees = {2, 3, 4, n // 2, 3 * n // 4, n - 1, n}
    keys = {(q, k) for q in (2, 3, p) for k in degrees if k > 1 and q**k < p**n} & table.keys()
    for q, k in sorted(keys, key=lambda key: key[0] ** key[1]):
        yield GaloisField(PrimeField(q), table[q, k])


def _accepts_ring(search: Search, ring: Ring) -> bool:
    """Whether the input fails over this ring, with its residues carried there in one of 3 ways."""
    old, new = modulus_of(search.input.ring), modulus_of(ring)
    length = ring.degree if isinstance(ring, GaloisField) else None
    least_prime = next((d for d in _SMALL_DIVISORS if new % d == 0), new)

    def by_kind(n: int) -> int:
        """Zero stays zero, a unit a unit, and a zero divisor a zero divisor."""
        if n and gcd(n, old) > 1:
            return n if gcd(n, new) > 1 and n % new else least_prime
        return n if not n or gcd(n, new) == 1 else 1

    def carried(residue: Callable[[int], int], x: Element) -> Element:
        if isinstance(x, tuple):
            return trimmed([residue(c) % new for c in x[:length]])
        return residue(x) % new

    ways: tuple[Callable[[int], int], ...] = (int, lambda n: ZZ.centered_residue(n, old), by_kind)
    return any(search.accepts(_over, ring, partial(carried, way)) for way in ways)


def _accepts_atoms(search: Search, record: Any, atoms: Sequence[int]) -> bool:
    def carried(mask: int) -> int:
        return sum((mask >> atom & 1) << i for i, atom in enumerate(atoms))

    return bool(atoms) and search.accepts_input(_over(record, BooleanRing(len(atoms)), carried))


def _over(record: Any, ring: Ring, carried: Callable[[Element], Element]) -> Any:
    def change(kind: Kind, value: Any) -> Any:
        if isinstance(kind, Grid):
            return like(value, ((i, j, carried(x)) for i, j, x in value.non_zero()), ring)
        return carried(value) if kind == Scalar() else value

    return replace(map_leaves(Record(type(record)), record, change), ring=ring)
