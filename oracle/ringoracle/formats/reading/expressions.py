"""Arithmetic as people type it, multiplied out to a polynomial in one symbol over QQ.

sum     = product {("+" | "-") product}
product = power {["*" | "/"] power}
power   = ["+" | "-"] atom ["^" digits]
atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
"""

import re
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.numbers import NUMBER, natural, shown, whole_number

if TYPE_CHECKING:
    from ringoracle.formats.reading.elements import Elements

Terms = dict[int, Fraction]  # the coefficient of each exponent

_TOKEN = re.compile(rf"\s*+({NUMBER}|[^\W\d][\w.]*+|\*\*|//|\S)")
_NUMBER = re.compile(NUMBER)
_SYNONYMS = {"**": "^", "//": "/"}
_STEP = 10  # the cost of one step of arithmetic, in digits


class NotAnElement(BadInput):
    """The text is no arithmetic at all."""


class Expression:
    """A parser of one typed entry, by the grammar above. `elements` says what its names mean."""

    def __init__(self, text: str, elements: "Elements") -> None:
        self._text, self._elements = text, elements
        tokens = [m[1] for m in islice(_TOKEN.finditer(text.rstrip()), limits.SYMBOLS + 1)]
        limits.at_most(limits.SYMBOLS, len(tokens), "symbols in one entry")
        self._tokens = (_SYNONYMS.get(token, token) for token in tokens)
        self._next = next(self._tokens, "")
        self._depth = 0

    def value(self) -> Terms:
        """The whole entry multiplied out; or `BadInput`."""
        terms = self._sum()
        self._expect("")
        return terms

    def _take(self) -> str:
        token, self._next = self._next, next(self._tokens, "")
        return token

    def _expect(self, token: str) -> None:
        if self._take() != token:
            raise NotAnElement

    def _sum(self) -> Terms:
        total = dict(self._product())
        while self._next in ("+", "-"):
            sign = -1 if self._take() == "-" else 1
            for n, c in self._product().items():
                total[n] = total.get(n, 0) + sign * c
        return {n: c for n, c in total.items() if c}

    def _product(self) -> Terms:
        total, has_divided = self._power(), False
        while self._next in ("*", "/", "(") or self._next[:1].isalpha():
            operator = self._take() if self._next in ("*", "/") else ""
            if has_divided and not operator:
                raise BadInput(f"{shown(self._text)} can be read in two ways; write * or brackets")
            factor, has_divided = self._power(), operator == "/"
            total = self._times(total, self._elements.reciprocal(factor) if has_divided else factor)
        return total

    def _power(self) -> Terms:
        sign = self._take() if self._next in ("+", "-") else "+"
        base = self._atom()
        if self._next == "^":
            self._take()
            base = self._raised(base, natural(self._take()))
        return base if sign == "+" else {n: -c for n, c in base.items()}

    def _atom(self) -> Terms:
        if _NUMBER.fullmatch(self._next):
            return {0: Fraction(whole_number(self._take()))}
        if not self._next[:1].isalpha():
            arguments = self._bracketed()
            if len(arguments) != 1:
                raise NotAnElement
            return arguments[0]
        name = self._take()
        if self._next == "(" and len(name) > 1:
            return self._elements.call(name, self._bracketed())
        return self._elements.symbol(name)

    def _bracketed(self) -> list[Terms]:
        self._expect("(")
        self._depth += 1
        limits.at_most(limits.NESTING, self._depth, "levels of nesting")
        parts = [self._sum()]
        while self._next == ",":
            self._take()
            parts.append(self._sum())
        self._expect(")")
        self._depth -= 1
        return parts

    def _raised(self, base: Terms, m: int) -> Terms:
        limits.at_most(limits.DEGREE, max(base, default=0) * m, "as a degree")
        limits.at_most(limits.DIGITS, (_bits(base) - 1) * m * 3 // 10, "digits")
        if m < 2:
            return base if m else {0: Fraction(1)}
        if list(base.values()) == [1]:
            return {n * m: c for n, c in base.items()}
        half = self._raised(self._times(base, base), m // 2)
        return self._times(half, base) if m % 2 else half

    def _times(self, a: Terms, b: Terms) -> Terms:
        digits = (_bits(a) + _bits(b)) * 3 // 10
        limits.at_most(limits.DIGITS, digits, "digits")
        limits.at_most(limits.DEGREE, max(a, default=0) + max(b, default=0), "as a degree")
        self._elements.spend(len(a) * len(b) * (digits + _STEP))
        total: Terms = {}
        for n, c in a.items():
            for m, d in b.items():
                total[n + m] = total[n + m] + c * d if n + m in total else c * d
        return total


def _bits(terms: Terms) -> int:
    return max((x.bit_length() for c in terms.values() for x in c.as_integer_ratio()), default=0)
