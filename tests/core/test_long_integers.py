"""Very long integers take routes of their own, which must agree with the plain ones."""

from random import Random

from ringoracle.rings import ZZ, numerals
from ringoracle.rings.long_division import LONG_BITS
from ringoracle.rings.numerals import read_integer, write_integer

DIGITS = 50_000  # from which a conversion is remembered


def test_a_long_divisor_divides_as_a_short_one_does():
    random = Random(0)
    m, q = (random.getrandbits(2 * LONG_BITS) | 1 << 2 * LONG_BITS for _ in range(2))
    for divisor in (m, -m):
        assert ZZ.divides(divisor, q * m)
        assert not ZZ.divides(divisor, q * m + 1)
        assert ZZ.quotient(q * divisor + 1, divisor) == q


def test_a_remembered_number_is_not_taken_for_one_with_other_zeros():
    repunit = (10**DIGITS - 1) // 9
    texts = {"1" * DIGITS + "00": 100 * repunit, "1" * DIGITS: repunit}
    for _ in range(2):
        for text, n in texts.items():
            assert read_integer(f"00{text}") == read_integer(text) == -read_integer(f"-{text}") == n
            assert write_integer(n) == text


def test_a_number_that_was_read_with_leading_zeros_is_written_without():
    text = "7" * DIGITS
    assert write_integer(read_integer(f"00{text}")) == text


def test_only_a_few_numbers_are_remembered():
    for last in range(100, 170):
        assert read_integer(f"1{'0' * DIGITS}{last}") % 1_000 == last
    assert 0 < len(numerals._RECENT) <= 64
