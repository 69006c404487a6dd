"""Decimal strings of any length, whatever Python's limit on int and str is set to."""

import json
import re
from collections.abc import Iterable, Sequence
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal, Inexact, Rounded
from functools import cache

from ringoracle import limits
from ringoracle.errors import BadInput, excerpt

_DECIMAL = re.compile(r"[-+]?[0-9]+")
_SAFE_DIGITS = 600  # the lowest limit that Python can be given is 640
_SAFE = 10**_SAFE_DIGITS
_SAFE_BITS = _SAFE.bit_length()
_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, traps=[Inexact, Rounded])
_REMEMBERED_FROM, _MOST_REMEMBERED = 50_000, 32  # digits, and numbers
_RECENT: dict[str | int, str | int] = {}  # each way, between digits and their number
_SMALL = {str(n): n for n in range(-999, 1000)}  # most entries, which need no parsing


def read_integer(data: object) -> int:
    """The integer in a decimal string or a JSON integer."""
    if type(data) is str and (small := _SMALL.get(data)) is not None:
        return small
    if type(data) is str and _DECIMAL.fullmatch(data):
        if len(data) <= _SAFE_DIGITS:
            return int(data)
        digits = data.lstrip("+-")
        limits.at_most(limits.DIGITS, len(digits), "digits")
        size = _RECENT.get(digits) or _remembered(digits.lstrip("0"), _from_digits(digits))
        assert isinstance(size, int)
        return -size if data[0] == "-" else size
    if type(data) is int:
        return data
    if isinstance(data, float):
        raise BadInput(f"{data!r} is a float; write exact numbers, as decimal strings")
    raise BadInput(f"{quote(data)} is not an integer")


def write_integer(n: int) -> str:
    """The integer as a decimal string."""
    if n.bit_length() < _SAFE_BITS:
        return str(n)
    if n < 0:
        return "-" + write_integer(-n)
    if (digits := _RECENT.get(n)) is None:
        _remembered(digits := str(_as_decimal(n, 1 << (n.bit_length() - 1).bit_length())), n)
    return str(digits)


def _remembered(digits: str, n: int) -> int:
    """n. A very long one takes most of a second to convert, and is met several times over."""
    if len(digits) >= _REMEMBERED_FROM:
        if len(_RECENT) >= 2 * _MOST_REMEMBERED:
            _RECENT.clear()
        _RECENT[digits], _RECENT[n] = n, digits
    return n


def _as_decimal(n: int, bits: int) -> Decimal:
    """For 0 ≤ n < 2^bits. Dividing by powers of ten instead would take quadratic time."""
    if n < _SAFE:
        return Decimal(n)
    half = bits // 2
    high, low = _as_decimal(n >> half, half), _as_decimal(n & ((1 << half) - 1), half)
    return _EXACT.fma(high, _power_of_two(half), low)


@cache
def _power_of_two(exponent: int) -> Decimal:
    return _EXACT.power(2, exponent)


def _from_digits(digits: str) -> int:
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    low = 1 << ((len(digits) - 1).bit_length() - 1)
    return (_from_digits(digits[:-low]) * _power_of_five(low) << low) + _from_digits(digits[-low:])


@cache
def _power_of_five(exponent: int) -> int:
    power: int = 5**exponent
    return power


def quote(data: object) -> str:
    """A piece of JSON, short enough for a message."""
    if isinstance(data, list | tuple | dict):
        return "an object" if isinstance(data, dict) else f"a list of {len(data)}"
    if type(data) is int:
        is_huge = data.bit_length() > 10**5
        return "an integer of over 30,000 digits" if is_huge else excerpt(write_integer(data))
    return excerpt(json.dumps(data[:100] if type(data) is str else data, default=repr))


def show_sum(terms: Iterable[tuple[str, str]]) -> str:
    """Pairs (coefficient, symbol) as a sum such as `x^2 - 3x + 1`."""
    text = " + ".join(_term(*term) for term in terms if term[0] != "0")
    return text.replace("+ -", "- ") or "0"


def show_polynomial(coefficients: Sequence[str], symbol: str) -> str:
    """The polynomial with these coefficients, constant first, by descending powers."""
    powers = ["", symbol, *(f"{symbol}^{n}" for n in range(2, len(coefficients)))]
    return show_sum(reversed(list(zip(coefficients, powers))))


def _term(coefficient: str, symbol: str) -> str:
    if symbol and coefficient in ("1", "-1"):
        return coefficient[:-1] + symbol
    if not symbol or _DECIMAL.fullmatch(coefficient):
        return coefficient + symbol
    return f"({coefficient})*{symbol}" if " " in coefficient else f"{coefficient}*{symbol}"
