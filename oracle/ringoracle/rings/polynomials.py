"""QQ[x] and GF(p)[x]. An element is its coefficients, constant first, with no trailing zero.

A canonical element is monic or 0, and a canonical residue has a lower degree than its modulus.

`QQ[x]` and `GF(p)[x]`. Aitken (1928, §2) notes that his rules hold here as over the integers. The
factors of x·I − M decide whether matrices are similar; for the quarter turn they are 1 and x² + 1,
which splits modulo 5:

>>> compute("smith", "[x, 1; -1, x]", ring="QQ[x]")
{'factors': [[Fraction(1, 1)], [Fraction(1, 1), Fraction(0, 1), Fraction(1, 1)]]}
>>> compute("elementary-divisors", "[x, 1; -1, x]", ring="GF(5)[x]")
{'powers': [[[2, 1], 1], [[3, 1], 1]]}
"""

from collections.abc import Mapping, Sequence

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.rings.family import RingFamily
from ringoracle.rings.numerals import show_polynomial
from ringoracle.rings.prime_field import prime_field
from ringoracle.rings.rationals import QQ
from ringoracle.rings.ring import Domain, Element, Field, Json, Size, Vector


class PolynomialRing(Domain):
    """Polynomials in x over a field. Only those over QQ and GF(p) have a family."""

    zero: Vector = ()
    one: Vector
    symbols = ("x",)

    def __init__(self, field: Field) -> None:
        self.field = field
        self.one = (field.one,)
        self.x = self.variable = (field.zero, field.one)
        self.name, self.family = f"{field.name}[x]", f"{field.family}[x]"
        self.characteristic, self.assumed_prime = field.characteristic, field.assumed_prime

    @property
    def scalars(self) -> Field:
        return self.field

    def from_terms(self, terms: Mapping[int, Element]) -> Vector:
        return trimmed([terms.get(n, self.field.zero) for n in range(max(terms, default=0) + 1)])

    def add(self, a: Vector, b: Vector) -> Vector:
        if len(a) < len(b):
            a, b = b, a
        return trimmed((*map(self.field.add, a, b), *a[len(b) :])) if b else a

    def neg(self, a: Vector) -> Vector:
        return tuple(map(self.field.neg, a))

    def mul(self, a: Vector, b: Vector) -> Vector:
        return self.field.convolve(a, b) if a and b else ()

    def from_int(self, n: int) -> Vector:
        return trimmed([self.field.from_int(n)])

    def divmod(self, a: Vector, m: Vector) -> tuple[Vector, Vector]:
        if not m or len(a) < len(m):
            return (), a
        field, degree = self.field, len(m) - 1
        scale, tail = field.inverse(m[-1]), self.neg(m[:-1])
        rest, quotient = list(a), []
        while len(rest) > degree:
            q = field.mul(rest.pop(), scale)
            quotient.append(q)
            if q and degree:
                rest[-degree:] = field.add_multiple(rest[-degree:], q, tail)
        return tuple(reversed(quotient)), trimmed(rest)

    def normalising_unit(self, a: Vector) -> Vector:
        return (self.field.inverse(a[-1]),) if a else self.one

    def gcd(self, a: Vector, b: Vector) -> Element:
        while b:
            a, b = b, self.canonical(self.residue(a, b))
        return self.canonical(a)

    def gcdex(self, a: Vector, b: Vector) -> tuple[Vector, Vector, Vector]:
        (g, s), (h, t) = self._monic(a, self.one), self._monic(b, ())
        while h:
            q, r = self.divmod(g, h)
            (g, s), (h, t) = (h, t), self._monic(r, self.sub(s, self.mul(q, t)))
        return g, s, self.quotient(self.sub(g, self.mul(s, a)), b)

    def _monic(self, a: Vector, cofactor: Vector) -> tuple[Vector, Vector]:
        # Monic remainders keep rational coefficients from swelling.
        unit = self.normalising_unit(a)
        return self.mul(unit, a), self.mul(unit, cofactor)

    def residue_count(self, m: Vector) -> Size:
        if len(m) == 1:
            return 1
        if not m or self.field.size == "infinite":
            return "infinite"
        count: int = self.field.size ** (len(m) - 1)
        return count

    def magnitude(self, a: Vector) -> int:
        return len(a)

    def read(self, data: Json) -> Vector:
        coefficients = data if isinstance(data, list) else [data]
        limits.at_most(limits.DEGREE, len(coefficients) - 1, "as a degree")
        return trimmed([self.field.read(x) for x in coefficients])

    def write(self, a: Vector) -> Json:
        return [self.field.write(x) for x in a]

    def show(self, a: Vector) -> str:
        return show_polynomial(list(map(self.field.show, a)), "x")


def trimmed(coefficients: Sequence[Element]) -> Vector:
    """The polynomial with these coefficients, constant first, over a ring whose zero is falsy."""
    length = len(coefficients)
    while length and not coefficients[length - 1]:
        length -= 1
    return tuple(coefficients[:length])


def _in_variable(field: Field, variable: str) -> PolynomialRing | None:
    """Any name may stand for x, but one that means a number, as in QQ[i]."""
    is_name = variable.isalpha() and variable not in ("i", "I", "j", "w", "ω", "e", "pi")
    return PolynomialRing(field) if is_name else None


def _over_integers() -> None:
    raise BadInput("ZZ[x] is not a principal ideal ring (2 and x have no Bezout gcd); use QQ[x]")


RING_FAMILIES = (
    RingFamily(
        "QQ[x]",
        PolynomialRing,
        "QQ[x]",
        {"QQ[…]": lambda name: _in_variable(QQ, name), "ZZ[x]": _over_integers},
    ),
    RingFamily(
        "GF(p)[x]",
        PolynomialRing,
        "GF(7)[x]",
        {"GF(#)[…]": lambda p, name: _in_variable(prime_field(p, "[x]"), name)},
    ),
)
