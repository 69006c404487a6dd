"""Typed elements of a given ring: `-3`, `1/2`, `x^2 + 1`, `2+3i`, `Mod(3, 7)`, `(1, 0, 2)`."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.advice import NotIntegral, Unsettled, either, residue_ring, scaling
from ringoracle.formats.reading.cells import split, unquoted
from ringoracle.formats.reading.expressions import Expression, NotAnElement, Terms
from ringoracle.formats.reading.lines import plain
from ringoracle.formats.reading.numbers import NUMBER, shown
from ringoracle.rings import QQ, ZZ, Element, Field, Order, QuadraticRing, Ring
from ringoracle.rings.numerals import quote
from ringoracle.rings.quadratic import IMAGINARY_SYMBOLS, OMEGA_SYMBOLS

Cell: TypeAlias = str | Sequence["Cell"]  # an element that is typed, or listed by its coordinates

_INTEGER = re.compile(r"[-+]?[0-9]+")
# Letters that are never taken for a heading, and the ring to suggest for each.
SYMBOLS = (
    {"x": "QQ[x]"}
    | dict.fromkeys(IMAGINARY_SYMBOLS, "ZZ[i]")
    | dict.fromkeys(OMEGA_SYMBOLS, "O(-3)")
)
SHORT_NAME = re.compile(r"[^\W\d_]|lam(?:b?da)?|alpha|beta|gamma|theta|zeta|omega|mu|xi|tau")
# A name that ends in a digit is a power to Singular, and one of many generators to Sage.
_VARIABLE = re.compile(r"[^\W\d_]++(?:_[0-9]++)?")
_NO_VARIABLE = re.compile(
    r"[eoπ]|pi|z?oo|nan?|inf(?:inity)?|none|null|nil|true|false|missing|nothing|undef\w*+|fail",
    re.I,
)
_IMAGINARY_UNIT = re.compile(r"%i\b|(?<![^\W\d])i[im]\b")  # to Maxima, Macaulay2 and Julia
_INTEGER_TYPES = re.compile(r"(?:np\.|numpy\.)?(?:u?int|float)[0-9]*|Integer|mpz|fmpz|big")
_FRACTION_TYPES = ("Fraction", "Rational", "mpq", "fmpq")
# Each of these would parse, or nearly, but seldom means what arithmetic makes of it.
_LOOKALIKES = (
    (re.compile(rf"\(\s*{NUMBER}\s*\)"), "may be an accountant's negative; drop the brackets"),
    (re.compile(r"-?[0-9]++(?:\s*+[-+]\s*+[0-9]++)++"), "is a date, a range or a sum"),
    (re.compile(r"[0-9]++/[0-9]++/[0-9]++"), "is a date, not an element"),
    (re.compile(r"-?[0-9]++(?:,[0-9]++)++"), "has a comma, for decimals or for thousands"),
    (re.compile(r"-?[0-9]++(?:\s[0-9]{3})++"), "has a space; write the digits alone"),
    (
        re.compile(r"\.\.\.|…|⋮|⋯|⋱"),
        "stands for entries that were left out; print them all",
    ),
    (re.compile("n/a", re.I), "marks a missing entry"),
    (re.compile(""), "is empty; write 0 for zero"),
)
_DIGITS_A_CHARACTER = 100
_SHORT = 4


class Elements:
    """Reads the elements of one file, and keeps count of how far its powers are multiplied out.

    With `any_variable`, the first name that it meets is the ring's variable, and is `variable`.
    """

    def __init__(self, ring: Ring, *, any_variable: bool = False) -> None:
        self.ring = ring
        self.variable: str | None = None
        self._base = ring.base if isinstance(ring, Order) else ring
        self._scalars = ring.scalars
        self._spent = 0
        self.seen: dict[Any, Element] = {}  # short integers, which make up most large files
        self.symbols = self._base.symbols
        # The names of a quadratic ring say which number is meant.
        is_free = bool(self.symbols) and not isinstance(self._base, QuadraticRing)
        self.takes_any_variable = any_variable and is_free

    def read(self, text: str) -> Element:
        """The element that one cell holds; or `BadInput`."""
        text = unquoted(text.strip())
        if not isinstance(self.ring, Order):
            x = self._typed(text)
            if len(text) <= _SHORT and _INTEGER.fullmatch(text):
                self.seen[text] = x
            return x
        if not (text.startswith("(") and text.endswith(")")):
            raise self._not_coordinates(shown(text))
        return self.read_coordinates(split(text[1:-1], ","))

    def read_coordinates(self, parts: Sequence[Cell]) -> Element:
        """The element with these parts, listed as a case file would list them."""
        if not isinstance(self.ring, Order):
            return self._listed(parts)
        if len(parts) != self.ring.rank:
            raise self._not_coordinates(str(len(parts)))
        return tuple(self._typed(p) if isinstance(p, str) else self._listed(p) for p in parts)

    def _not_coordinates(self, found: str) -> BadInput:
        example = self.ring.show(self.ring.one)
        count = len(self.ring.one)
        return BadInput(f"an element here is {count} coordinates, as in {example}, not {found}")

    def _listed(self, parts: Sequence[Cell]) -> Element:
        if not self.symbols or not all(isinstance(part, str) for part in parts):
            raise BadInput(f"a list is not an element of {self._base}; is --ring missing?")
        scalars = Elements(self._scalars)
        scalars._spent = self._spent
        coefficients = [self._scalars.write(scalars.read(str(part))) for part in parts]
        self._spent = scalars._spent
        return self._base.read(coefficients)

    def _typed(self, text: str) -> Element:
        text = unquoted(plain(text).strip())
        if _INTEGER.fullmatch(text):
            return self._base.read(text)
        for pattern, cause in _LOOKALIKES:
            if pattern.fullmatch(text):
                raise BadInput(f"{shown(text) if text else 'the entry'} {cause}")
        self._spent -= _DIGITS_A_CHARACTER * min(len(text), limits.SYMBOLS)
        try:
            return self._element(Expression(_IMAGINARY_UNIT.sub("i", text), self).value())
        except NotAnElement:
            raise BadInput(f"{shown(text)} is not an element of {self._base}") from None

    def _element(self, terms: Terms) -> Element:
        ring, scalar = self._base, self._scalars.from_fraction
        if ring == ZZ and (c := terms.get(0, Fraction(0))).denominator != 1:
            cause = f"{quote(c.numerator)}/{quote(c.denominator)} is not in ZZ"
            raise NotIntegral(cause, [{"ring": "QQ"}], scaling())
        if self._scalars == ZZ and any(c.denominator != 1 for c in terms.values()):
            raise BadInput(f"an element of {ring} has no fractions; {scaling()}")
        if not ring.symbols:
            return scalar(terms.get(0, Fraction(0)))
        self.spend(max(terms, default=0) * (1 + len(terms) * ring.digits_per_power))
        return ring.from_terms({n: scalar(c) for n, c in terms.items()})

    def symbol(self, name: str) -> Terms:
        """The ring's variable, if this is one of its names."""
        is_name = _VARIABLE.fullmatch(name) and not _NO_VARIABLE.fullmatch(name)
        if self.takes_any_variable and is_name and name not in IMAGINARY_SYMBOLS:
            self.variable = self.variable or name
            if name != self.variable:
                raise BadInput(f"{self._base} has one variable, not {self.variable} and {name}")
            return {1: Fraction(1)}
        if name in self.symbols:
            return {1: Fraction(1)}
        cause = f"there is no {name} in {self._base}"
        if self.symbols and (name in SYMBOLS or len(name) == 1):
            rings = [{"ring": SYMBOLS[name]}] if name in SYMBOLS else []
            raise Unsettled(cause, rings, f"write {self.symbols[0]}")
        if name in SYMBOLS or (is_name and name.islower() and SHORT_NAME.fullmatch(name)):
            modulus, ring = self._scalars.modulus, SYMBOLS.get(name, "QQ[x]")
            raise either(cause, "ring", f"{residue_ring(modulus)}[x]" if modulus else ring)
        raise NotAnElement

    def call(self, name: str, arguments: list[Terms]) -> Terms:
        """The number that another system prints as a call, such as `Mod(3, 7)`."""
        numbers = [_constant(terms) for terms in arguments]
        if len(numbers) == 1 and (_INTEGER_TYPES.fullmatch(name) or name in _FRACTION_TYPES):
            return arguments[0]
        if len(numbers) == 2 and name in _FRACTION_TYPES:
            return {0: numbers[0] * self.reciprocal(arguments[1])[0]}
        if len(numbers) == 2 and name in ("Mod", "fmpz_mod") and numbers[1].denominator == 1:
            require_modulus(self._base, numbers[1].numerator)
            return arguments[0]
        raise NotAnElement

    def reciprocal(self, divisor: Terms) -> Terms:
        """One over a number, or over any non-zero element of a field."""
        if any(divisor) and isinstance(ring := self._base, Field):
            if not (x := self._element(divisor)):
                raise BadInput("the entry divides by zero")
            self.spend(len(ring.show(x)) * len(ring.name) * max(1, ring.digits_per_power))
            return dict(enumerate(map(QQ.read, ring.write(ring.inverse(x)))))
        c = _constant(divisor)
        if not c:
            raise BadInput("the entry divides by zero")
        if (m := self._scalars.modulus) and math.gcd(c.numerator, m) != 1:
            raise BadInput(f"{quote(c.numerator)} has no inverse in {self._base}")
        return {0: 1 / c}

    def spend(self, digits: int) -> None:
        """Count digits against the limit on expansion."""
        self._spent += digits
        limits.at_most(limits.EXPANSION, self._spent, "digits of powers multiplied out")


def require_modulus(ring: Ring, modulus: int) -> None:
    """Refuse a residue, unless the ring's numbers are the integers modulo this modulus."""
    if ring.scalars.modulus != modulus:
        cause = f"a residue modulo {quote(modulus)} is not an element of {ring}"
        name = residue_ring(modulus) + "[x]" * bool(ring.symbols)
        raise either(cause, "ring", *([name] if modulus > 1 else []))


def _constant(terms: Terms) -> Fraction:
    if any(terms):
        raise NotAnElement
    return terms.get(0, Fraction(0))
