"""The integers at which machine types end, and the primes that libraries try first.

The **word boundaries** are 2^k for k = 7, 8, 12, 15, 16, 23, 24, 26 to 32, 52, 53, 60 to 64, 127
and 128, and the least integers whose squares pass 2^31, 2^53 and 2^63.

The **unlucky primes** are the first eight above and below each boundary up to 2^64, and 2^20, 2^25,
2^50 and 2^59; the first eight of all; those from 32003 down; and the Mersenne primes from 2^13 − 1
to 2^127 − 1.
"""

from collections.abc import Iterator
from functools import cache
from itertools import count, islice
from math import isqrt

from ringoracle.rings.primes import is_shown_not_prime

_EXPONENTS = (
    *(64, 31, 63, 53, 32, 7, 8, 15, 16, 127, 128),  # integer types, and a double's significand
    *(24, 23, 52),  # a float's significand, and both without their hidden bit
    *(62, 30, 60, 61, 28, 29),  # words less the bits that tag them
    *(12, 26, 27),  # half a significand, so that a product is still exact
)
# Past these a square overflows 31, 53 and 63 bits.
_ROOTS = tuple(isqrt(1 << k) + 1 for k in (31, 53, 63))
BOUNDARIES = (*(1 << k for k in _EXPONENTS), *_ROOTS)

# Where a multimodular method may start, going up or down. Singular's usual prime is 32003.
_STARTS = (*(b for b in BOUNDARIES if b <= 2**64), 2**59, 2**50, 2**25, 2**20)
PRIME_STARTS = (*((start, step) for start in _STARTS for step in (1, -1)), (1, 1), (32004, -1))
# The commonest, such as FLINT's 2^59, come first where a case cannot have them all.
USUAL_STARTS = (
    *((2**59, 1), (2**63, 1), (2**31, 1), (2**23, -1), (2**31, -1), (2**60, -1), (2**26, -1)),
    *((2**63, -1), (2**64, -1), (2**62, 1), (2**62, -1), (2**32, -1)),
)
MERSENNE_PRIMES = tuple(2**k - 1 for k in (13, 17, 19, 31, 61, 89, 107, 127))


@cache
def primes_from(start: int, step: int, how_many: int = 1) -> tuple[int, ...]:
    """The first primes above `start` if `step` is 1, or below it if `step` is −1."""
    return tuple(islice(_primes(start, step), how_many))


def _primes(start: int, step: int) -> Iterator[int]:
    numbers = count(start + 1) if step > 0 else range(start - 1, 1, -1)
    return (n for n in numbers if not is_shown_not_prime(n))
