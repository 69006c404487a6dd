"""Division of long integers. Python's own takes quadratic time, and its products do not."""

LONG_BITS = 8_000  # of a divisor and a quotient, from which halving pays


def long_divmod(a: int, m: int) -> tuple[int, int]:
    """`divmod(a, m)` for m > 0, by halves, after Burnikel and Ziegler (1998)."""
    length = a.bit_length() - m.bit_length()  # about that of the quotient
    if min(length, m.bit_length()) < LONG_BITS:
        return divmod(a, m)
    if (idle := m.bit_length() - length - 2) > 0:
        # So many low bits of m move the quotient by at most 1.
        q = _by_halves(a >> idle, m >> idle, length)[0]
        correction, r = divmod(a - q * m, m)
        return q + correction, r
    return _by_halves(a, m, length)


def _by_halves(a: int, m: int, length: int) -> tuple[int, int]:
    half = length // 2
    high, rest = long_divmod(a >> half, m)
    low, r = long_divmod(rest << half | a & (1 << half) - 1, m)
    return (high << half) + low, r
