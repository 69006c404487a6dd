"""O(d), the imaginary quadratic rings of class number one. An element (a, b) is a + bω.

`O(d)` is the ring of integers of Q(√d), for d = −1, −2, −3, −7, −11, −19, −43, −67 and −163.
`ZZ[i]` is `O(-1)`. In an element a + bω, ω is (1 + √d)/2 if d ≡ 1 modulo 4, and otherwise √d.

- For d = −1 and −3 a canonical element other than 0 has a > 0 and b ≥ 0. For the others its first
  non-zero coordinate is positive.
- The multiples of m form a lattice with a Hermite basis (h, k), (0, n). The canonical residues have
  0 ≤ a < h and 0 ≤ b < n.

The last four rings have no Euclidean algorithm. The methods of MacDuffee (1933) need only Bezout
coefficients, and a gcd of a and b is a shortest vector in the lattice of a, aω, b and bω. In
`O(-19)` no remainder of ω modulo 2 has a smaller norm than 2 has, yet the gcd is 1:

>>> compute("gcrd", [[[2, 0]]], [[[0, 1]]], ring="O(-19)")
{'D': [[[1, 0]]]}
"""

from collections.abc import Sequence

from ringoracle.errors import BadInput
from ringoracle.rings.family import RingFamily
from ringoracle.rings.integers import ZZ
from ringoracle.rings.numerals import quote, read_integer, show_sum, write_integer
from ringoracle.rings.ring import Domain, Element, Json, Size, Vector

Pair = tuple[int, int]
DISCRIMINANTS = (-1, -2, -3, -7, -11, -19, -43, -67, -163)
IMAGINARY_SYMBOLS, OMEGA_SYMBOLS = ("i", "I", "j", "im"), ("w", "ω", "omega")
_OMEGA = (0, 1)


class QuadraticRing(Domain):
    """The integers of Q(√d), for a d in `DISCRIMINANTS`."""

    family = "O(d)"
    variable, digits_per_power = _OMEGA, 1
    zero, one = (0, 0), (1, 0)

    def __init__(self, d: int) -> None:
        self.d = d
        self.name = f"O({d})"
        self.symbols = (*IMAGINARY_SYMBOLS, *OMEGA_SYMBOLS) if d == -1 else OMEGA_SYMBOLS
        # ω² = trace·ω − omega_norm
        self.trace, self.omega_norm = (1, (1 - d) // 4) if d % 4 == 1 else (0, -d)
        root, order = {-1: (_OMEGA, 4), -3: (_OMEGA, 6)}.get(d, ((-1, 0), 2))
        self.units: list[Pair] = [self.power(root, n) for n in range(order)]

    @property
    def scalars(self) -> Domain:
        return ZZ

    def add(self, a: Pair, b: Pair) -> Pair:
        return a[0] + b[0], a[1] + b[1]

    def neg(self, a: Pair) -> Pair:
        return -a[0], -a[1]

    def mul(self, a: Pair, b: Pair) -> Pair:
        top = a[1] * b[1]
        return a[0] * b[0] - self.omega_norm * top, a[0] * b[1] + a[1] * b[0] + self.trace * top

    def from_int(self, n: int) -> Pair:
        return n, 0

    def conjugate(self, a: Pair) -> Pair:
        return a[0] + self.trace * a[1], -a[1]

    def magnitude(self, a: Pair) -> int:
        """The norm."""
        return a[0] * (a[0] + self.trace * a[1]) + self.omega_norm * a[1] * a[1]

    def residue_count(self, m: Pair) -> Size:
        return self.magnitude(m) or "infinite"

    def normalising_unit(self, a: Pair) -> Pair:
        return next((u for u in self.units if self._is_canonical(self.mul(u, a))), self.one)

    def _is_canonical(self, a: Pair) -> bool:
        return a[0] > 0 and a[1] >= 0 if len(self.units) > 2 else a > (0, 0)

    def divmod(self, a: Pair, m: Pair) -> tuple[Pair, Pair]:
        norm = self.magnitude(m)
        if not norm:
            return self.zero, a
        x, y = self.mul(a, self.conjugate(m))
        if x % norm == 0 and y % norm == 0:
            return (x // norm, y // norm), self.zero
        # The lattice of m and mω has the Hermite basis (h, k), (0, norm/h).
        m_omega = self.mul(m, _OMEGA)
        h, s, t = ZZ.gcdex(m[0], m_omega[0])
        k = s * m[1] + t * m_omega[1]
        r = a[0] % h, (a[1] - a[0] // h * k) % (norm // h)
        return self.nearest_quotient(self.sub(a, r), m), r

    def centered_residue(self, a: Pair, m: Pair) -> Element:
        return self.sub(a, self.mul(self.nearest_quotient(a, m), m))

    def is_centered(self, a: Pair, m: Pair) -> bool:
        return all(2 * abs(t) <= self.magnitude(m) for t in self.mul(a, self.conjugate(m)))

    def nearest_quotient(self, a: Pair, m: Pair) -> Pair:
        """a/m, with each coordinate rounded."""
        (x, y), norm = self.mul(a, self.conjugate(m)), self.magnitude(m)
        return _rounded(x, norm), _rounded(y, norm)

    def gcdex(self, a: Pair, b: Pair) -> tuple[Pair, Pair, Pair]:
        """A gcd is a shortest vector of the lattice of a, aω, b and bω: no Euclid is needed."""
        if b == self.zero:
            return self.canonical(a), self.normalising_unit(a), self.zero
        # Each generator carries, in its last two places, its coefficient of a.
        generators: list[Vector] = [(*a, 1, 0), (*self.mul(a, _OMEGA), 0, 1)]
        generators += [(*b, 0, 0), (*self.mul(b, _OMEGA), 0, 0)]
        first, rest = _gather(generators, 0)
        shortest = self._shortest(first, _gather(rest, 1)[0])
        unit = self.normalising_unit(shortest[:2])
        g, s = self.mul(unit, shortest[:2]), self.mul(unit, shortest[2:])
        period = self.quotient(b, g)
        s = self.sub(s, self.mul(self.nearest_quotient(s, period), period))
        return g, s, self.quotient(self.sub(g, self.mul(s, a)), b)

    def _shortest(self, v: Vector, w: Vector) -> Vector:
        """Lagrange's reduction of a plane lattice."""
        while True:
            x, y = self.mul(w[:2], self.conjugate(v[:2]))
            norm = self.magnitude(v[:2])
            w = ZZ.add_multiple(w, -_rounded(2 * x + self.trace * y, 2 * norm), v)
            if self.magnitude(w[:2]) >= norm:
                return v
            v, w = w, v

    def read(self, data: Json) -> Pair:
        if not isinstance(data, list):
            return read_integer(data), 0
        if len(data) != 2:
            raise BadInput(f"an element of {self} is [a, b] for a + bω, not {quote(data)}")
        return read_integer(data[0]), read_integer(data[1])

    def write(self, a: Pair) -> Json:
        return [write_integer(a[0]), write_integer(a[1])]

    def show(self, a: Pair) -> str:
        return show_sum(zip(self.write(a), ("", "i" if self.d == -1 else "ω")))


def _rounded(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)


def _gather(vectors: Sequence[Vector], j: int) -> tuple[Vector, list[Vector]]:
    """Generators of the same lattice: one with the gcd in place j, and the rest with 0 there."""
    top, rest = vectors[0], []
    for v in vectors[1:]:
        if v[j]:
            g, s, t = ZZ.gcdex(top[j], v[j])
            p, q = top[j] // g, v[j] // g
            pairs = list(zip(top, v))
            top, v = tuple(s * x + t * y for x, y in pairs), tuple(p * y - q * x for x, y in pairs)
        rest.append(v)
    return top, rest


def _named(d: int) -> QuadraticRing:
    if d not in DISCRIMINANTS:
        raise BadInput(
            f"O({quote(d)}) is not an imaginary quadratic principal ideal domain: those have d = "
            f"{', '.join(map(str, DISCRIMINANTS))}; use the order quadratic({quote(d)})"
        )
    return QuadraticRing(d)


RING_FAMILIES = (
    RingFamily("O(d)", QuadraticRing, "O(-19)", {"O(#)": _named, "ZZ[i]": lambda: _named(-1)}),
)
