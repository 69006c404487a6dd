import math
import random

import pytest

from ringoracle.rings.euclid import inverse_modulo


@pytest.mark.parametrize("bits", [1, 64, 5_999, 6_000, 9_000])
def test_agrees_with_pythons_own(bits):
    draw = random.Random(bits)
    for _ in range(8):
        m = draw.getrandbits(bits) | 1 << bits - 1
        long, short = draw.getrandbits(2 * bits), draw.getrandbits(draw.randint(1, bits))
        for a in (1, -1, m - 1, m // 2, long, -long, short, m - short):
            if math.gcd(a, m) == 1:
                assert inverse_modulo(a, m) == pow(a, -1, m)


def test_the_longest_chain_of_quotients():
    a, m = 1, 2
    for _ in range(10_000):
        a, m = m, a + m
    assert inverse_modulo(a, m) * a % m == 1
