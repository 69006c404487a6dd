"""K[a]/(f): the arithmetic and the names that GF(q) and QQ(a) share.

An element is its coefficients in a, constant first, fewer than f has and with no trailing zero.

`GF(p)[a]/(f)` and `QQ[a]/(f)`, for a monic irreducible f of degree 2 or more, take every operation
that a field takes. A list of coefficients that is too long is reduced modulo f. Over `QQ`, f may
have fractions. The families are separate from the prime fields: an implementation that claims
`GF(p)` is never sent `GF(4)`.

- `GF(27)`, `GF(3^3)`, `GF(3)[a]/(a^3 - a + 1)`: `GF(3)[a]/(a^3+2*a+1)`: descending powers, `*`, no
  spaces, and residues from 0 to p − 1
- `QQ(sqrt(2))`: `QQ[a]/(a^2-2)`

`GF(q)` stands for the Conway polynomial, as in Sage, GAP and Magma. The shipped table is taken from
Frank Lübeck's. It has every q up to 2²⁰, and the powers of 2, 3, 5 and 7 up to 2⁶⁴; for any other
q, give f.

A typed integer is a multiple of 1, never a string of bits: 5 is 1 in `GF(256)`.

>>> compute("invert", "[a, 1; 0, a + 1]", ring="GF(4)")
{'unimodular': True, 'inverse': [[[1, 1], [1]], [[], [0, 1]]]}
>>> compute("rank", "[a, 2; 1, a]", ring="QQ(sqrt(2))")
{'rank': 1}

The oracle itself decides whether f is irreducible, with no random step: over `GF(p)` by gcds with
x^(pᵈ) − x (Ben-Or, 1981), and over `QQ` by lifting its factors modulo a prime and trying their
products (Zassenhaus, 1969). It takes the prime with fewest factors among the first five that leave
f squarefree. If that gives more than 16, an f with no factor found is refused as undecided. Limits
has the largest degrees.
"""

import re
from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ringoracle import limits
from ringoracle.errors import BadInput, excerpt
from ringoracle.rings.numerals import quote, read_integer, show_polynomial
from ringoracle.rings.polynomials import PolynomialRing, trimmed
from ringoracle.rings.rationals import QQ
from ringoracle.rings.ring import Field, Json, Vector

_TERM = re.compile(r"([-+])(?:([0-9]+(?:/[0-9]+)?)(?:\*?(?=a))?)?(a(?:\^([0-9]+))?)?")


class ExtensionField(Field):
    """A field with a root a of `f` adjoined. The caller has shown f monic and irreducible."""

    zero: Vector = ()
    one: Vector
    symbols = ("a",)

    def __init__(self, field: Field, f: Vector) -> None:
        self.field, self.f, self.degree = field, f, len(f) - 1
        self.one, self.variable = (field.one,), (field.zero, field.one)
        self.name = long_name(field, f)
        self.characteristic, self.assumed_prime = field.characteristic, field.assumed_prime
        self.size = "infinite" if field.size == "infinite" else field.size**self.degree
        self._polynomials = PolynomialRing(field)
        limits.at_most(limits.RING_DIGITS, len(self.name), "characters in a ring's full name")

    @property
    def scalars(self) -> Field:
        return self.field

    def reduced(self, coefficients: Sequence[object]) -> Vector:
        """The element that a polynomial in a comes to."""
        residue: Vector = self._polynomials.residue(trimmed(coefficients), self.f)
        return residue

    def add(self, a: Vector, b: Vector) -> Vector:
        return self._polynomials.add(a, b)

    def neg(self, a: Vector) -> Vector:
        return self._polynomials.neg(a)

    @abstractmethod
    def dot(self, v: Sequence[Vector], w: Sequence[Vector]) -> Vector:
        """The sum of the products vᵢ·wᵢ, from which `mul` is made."""

    def mul(self, a: Vector, b: Vector) -> Vector:
        return self.dot((a,), (b,))

    def inverse(self, a: Vector) -> Vector:
        return _inverse(self._polynomials, self.f, a)

    def from_int(self, n: int) -> Vector:
        return self._polynomials.from_int(n)

    def read(self, data: Json) -> Vector:
        coefficients = self._polynomials.read(data)
        excess = max(0, len(coefficients) - self.degree)
        digits = excess * excess * self.digits_per_power
        limits.at_most(limits.EXPANSION, digits, "digits of powers multiplied out")
        return self.reduced(coefficients) if excess else coefficients

    def write(self, a: Vector) -> Json:
        return self._polynomials.write(a)

    def show(self, a: Vector) -> str:
        return show_polynomial(list(map(self.field.show, a)), "a")


@lru_cache(maxsize=256)  # elimination divides a whole matrix by one pivot
def _inverse(ring: PolynomialRing, f: Vector, a: Vector) -> Vector:
    if not a:
        raise ZeroDivisionError
    return ring.gcdex(a, f)[1]


def spelt(field: Field, f: Vector) -> str:
    """A polynomial in a as a ring's name has it: descending powers, `*`, and no spaces."""
    shown = show_polynomial(list(map(field.show, f)), "a")
    return re.sub(r"(?<=[0-9])a", "*a", shown.replace(" ", ""))


def long_name(field: Field, f: Vector) -> str:
    """The name that a case carries, such as `GF(3)[a]/(a^3+2*a+1)`."""
    return f"{field}[a]/({spelt(field, f)})"


def defining_polynomial(field: Field, variable: str, text: str, largest_degree: int) -> Vector:
    """The monic f of degree 2 or more in the name `field[variable]/(text)`; or `BadInput`."""
    if variable != "a":
        raise BadInput(f"the variable of an extension field is a, as in {field}[a]/(a^2+a+1)")
    terms: dict[int, Fraction] = {}
    rest = "".join(text.split()).replace("**", "^")
    for piece in re.findall(r"[-+][^-+]*", rest if rest.startswith(("+", "-")) else "+" + rest):
        term = _TERM.fullmatch(piece)
        if term is None or not (term[2] or term[3]):
            raise BadInput(f"{quote(text)} is not a sum of terms in a, such as a^3+2*a+1")
        n = read_integer(term[4]) if term[4] else int(bool(term[3]))
        limits.at_most(largest_degree, n, f"as the degree of an extension of {field}")
        terms[n] = terms.get(n, 0) + QQ.read(term[1] + (term[2] or "1"))
    ring = PolynomialRing(field)
    f = ring.from_terms({n: field.from_fraction(c) for n, c in terms.items()})
    if len(f) < 3:
        raise BadInput(f"{quote(text)} has a degree below 2, so it adds nothing; use {field}")
    if f[-1] != field.one:
        raise BadInput(f"{quote(text)} is not monic; use {long_name(field, ring.canonical(f))}")
    return f


def reducible(field: Field, f: Vector, factor: Vector) -> BadInput:
    """The refusal of an f that has this proper factor."""
    name, shown = excerpt(long_name(field, f), 100), excerpt(spelt(field, factor), 200)
    return BadInput(f"{name} is not a field, since its polynomial has the factor {shown}")
