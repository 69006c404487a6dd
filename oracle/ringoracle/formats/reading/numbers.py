"""Typed numbers. A float is read only where it can be nothing but the integer that it shows."""

import re
from collections.abc import Sequence

from ringoracle import limits
from ringoracle.errors import BadInput, excerpt
from ringoracle.formats.reading.lines import Line
from ringoracle.rings.numerals import read_integer

NUMBER = r"(?:0x[0-9a-f]++|(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?)"
EXACT_FLOATS = 2**53
_ROUNDED_FROM = 5  # digits: what Octave keeps of a longer number, and C's %g keeps one more
_FIXED_PLACES = re.compile(r"\.[0-9]++E\+|\.[0-9]+0e\+")  # as a format rounds, not as one types
_EXPONENT = re.compile(r"[0-9]e\+([0-9]{1,9})")
_GROUPED = re.compile(r"(?<![\w.,])[1-9][0-9]{0,2}(?:,[0-9]{3})++(?![\w.])")
_LEADING_ZERO = re.compile(r"(?<![\w.])[1-9][0-9]*+,0[0-9]{2}(?![\w.])")
_THOUSANDS = "may have a comma or a point for thousands; write the digits alone"
_INTEGER = re.compile(r"(?<![\w.+])(?<!e-)[0-9]++(?![\w.])")
_POINT = re.compile(r"(?<![\w.])[1-9][0-9]{0,2}\.000(?![\w.])")
_NATURAL = re.compile(r"[0-9]{1,18}")


def shown(text: str) -> str:
    """A piece of a user's file, fit to quote in a one-line message."""
    printable = (c if c.isprintable() else " " if c.isspace() else "?" for c in excerpt(text, 40))
    return f'"{"".join(printable)}"'


def is_natural(text: str) -> bool:
    """Whether `natural` reads it."""
    return _NATURAL.fullmatch(text) is not None


def natural(text: str) -> int:
    """A side, an index or an exponent."""
    if not is_natural(text):
        raise BadInput(f"{shown(text)} is not a whole number of at most 18 digits")
    return int(text)


def whole_number(text: str) -> int:
    """The value of text that matches `NUMBER`."""
    if text.isdigit():
        return read_integer(text)
    if text.startswith("0x"):
        limits.at_most(limits.DIGITS, len(text) * 6 // 5, "digits")
        return int(text, 16)
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    digits = (whole + fraction).lstrip("0")
    if not digits:
        return 0
    shift = _exponent(exponent) - len(fraction)
    significant = digits.rstrip("0")
    zeros = shift + len(digits) - len(significant)
    if zeros < 0:
        raise BadInput(
            f"{shown(text)} is a decimal, which may be rounded; write a fraction, as 3/2"
        )
    if len(significant) + zeros > 16 or int(significant + "0" * zeros) >= EXACT_FLOATS:
        raise BadInput(f"{shown(text)} is a float too large to be exact; write out all its digits")
    if shift > 0 and (len(digits) >= _ROUNDED_FROM or _FIXED_PLACES.search(text)):
        raise BadInput(f"{shown(text)} has lost its last digits; write out all its digits")
    return int(significant + "0" * zeros)


def require_all_digits(lines: Sequence[Line], digits: int, advice: str) -> None:
    """Refuse a float in a display that shows only so many digits, if it has more than those."""
    for line in lines:
        for exponent in _EXPONENT.findall(line.text):
            if int(exponent) >= digits:
                raise line.refusal(f"a display rounds a number as large as 1e+{exponent}; {advice}")


def refuse_thousands(rows: Sequence[Line], *, has_decimal_commas: bool = False) -> None:
    """Refuse `1,000`, and `1.000` unless every entry has a decimal point."""
    has_integers = has_decimal_commas or any(_INTEGER.search(row.text) for row in rows)
    for row in rows:
        found = ",0" in row.text and _LEADING_ZERO.search(row.text)
        if found := found or (has_integers and ".000" in row.text and _POINT.search(row.text)):
            raise row.refusal(f"{shown(found[0])} {_THOUSANDS}")


def refuse_uneven_commas(rows: Sequence[Line]) -> None:
    """Refuse `1,234` where all the other commas of all the rows are followed by a space."""
    if rows and ", " in rows[0].text.strip() and (found := _GROUPED.search(rows[0].text)):
        rest = [_GROUPED.sub("0", row.text) for row in rows]
        if len({text.count(",") for text in rest}) == 1 and not re.search(r",\S", " ".join(rest)):
            raise rows[0].refusal(f"{shown(found[0])} {_THOUSANDS}, or space all commas alike")


def _exponent(text: str) -> int:
    """Cut off at a size that is refused in any case."""
    size = int(text.lstrip("+-").lstrip("0")[:12] or "0")
    return -size if text.startswith("-") else size
