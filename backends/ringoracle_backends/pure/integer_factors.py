"""Prime factors of integers, and certificates for the primes that Miller–Rabin cannot settle."""

from collections.abc import Iterator
from functools import cache
from itertools import chain, compress, count, islice, zip_longest
from math import gcd, isqrt, prod

from ringoracle.rings import ZZ
from ringoracle.rings.primes import DECIDED_BELOW, is_shown_not_prime

from .budget import Budget
from .coprime import valuation

Triple = tuple[int, int, int]
_TRIAL_BOUND = 1 << 10
_SMOOTH_BOUND = 1 << 19
_BATCH = 256  # steps of Pollard's methods between two gcds


def likely_primes(n: int, budget: Budget) -> Iterator[int]:
    """The prime factors of n, easiest first, perhaps repeated. `certificate` proves each one."""
    for p in _primes_below(_TRIAL_BOUND):
        if n % p == 0:
            yield p
            n = valuation(ZZ, p, n)[1]
    yield from _split(n, budget, seed=1)


def certificate(n: int, budget: Budget) -> list[Triple]:
    """Triples (n, q, a): q is a prime factor of n − 1, and a meets Pocklington's condition."""
    triples: list[Triple] = []
    factors, unfactored = likely_primes(n - 1, budget), n - 1
    while n >= DECIDED_BELOW and not _is_enough(n, (n - 1) // unfactored):
        q = next(q for q in factors if unfactored % q == 0)
        triples += [(n, q, _pocklington_base(n, q, budget)), *certificate(q, budget)]
        unfactored = valuation(ZZ, q, unfactored)[1]
    return triples


def _is_enough(n: int, F: int) -> bool:
    """Pocklington's bound on the factored part, or that of Brillhart, Lehmer and Selfridge."""
    c2, c1 = divmod((n - 1) // F, F)
    discriminant = c1 * c1 - 4 * c2
    return n < F**2 or (n < F**3 and isqrt(abs(discriminant)) ** 2 != discriminant)


def _pocklington_base(n: int, q: int, budget: Budget) -> int:
    def serves(a: int) -> bool:
        budget.spend(n.bit_length(), n)
        power = pow(a, (n - 1) // q, n)
        return pow(power, q, n) == 1 and gcd(power - 1, n) == 1

    return next(filter(serves, count(2)))


def _split(n: int, budget: Budget, seed: int) -> Iterator[int]:
    """One search runs on for all of n. A divisor that it finds is split with the next seed."""
    searches = zip_longest(_rho(n, seed, budget), _p_minus_one(n, budget) if seed == 1 else ())
    multiples = filter(None, chain.from_iterable(searches))
    while n > 1:
        n = _root(n)
        budget.spend(4 * n.bit_length(), n)
        if not is_shown_not_prime(n):
            yield n
            return
        divisor = next(g for multiple in multiples if (g := gcd(multiple, n)) > 1)
        yield from _split(divisor, budget, seed + 1)
        n = valuation(ZZ, divisor, n)[1]


def _rho(n: int, seed: int, budget: Budget) -> Iterator[int]:
    """Positive numbers that come to share a factor with n: Pollard's rho, in Brent's form."""
    y, window = 2, 1
    while True:
        x = y
        for _ in range(0, window, _BATCH):
            budget.spend(2 * _BATCH, n)
            product = 1
            for _ in range(min(window, _BATCH)):
                y = (y * y + seed) % n
                product = product * (x - y) % n
            yield product + n
        window *= 2


def _p_minus_one(n: int, budget: Budget) -> Iterator[int]:
    """Likewise by Pollard's p − 1, which finds a large factor p when p − 1 has only small ones."""
    yield from [1] * 32  # rho alone is quicker for small factors
    power, primes = pow(3, prod(range(1, 100)), n), iter(_primes_below(_SMOOTH_BOUND))
    while batch := list(islice(primes, _BATCH // 8)):
        exponent = prod(batch)
        budget.spend(exponent.bit_length(), n)
        power = pow(power, exponent, n)
        yield power - 1 + n


def _root(n: int) -> int:
    """Undo small powers, since neither search can split a power of a large prime."""
    for k in _primes_below(16):
        root = 1 << (n.bit_length() // k + 1)
        while root**k > n:
            root = ((k - 1) * root + n // root ** (k - 1)) // k
        if root**k == n:
            return _root(root)
    return n


@cache
def _primes_below(bound: int) -> list[int]:
    sieve = bytearray(2) + b"\1" * (bound - 2)
    for p in range(2, isqrt(bound) + 1):
        sieve[p * p :: p] = bytes(len(range(p * p, bound, p)))
    return list(compress(range(bound), sieve))
