"""Seeded cases small enough for brute force, with many singular and empty matrices."""

import random
from fractions import Fraction

from core import definitions as d
from ringoracle.formats.case import Case
from ringoracle.operations import OPERATIONS
from ringoracle.operations.order_solve import Equation, Modulus, Term
from ringoracle.rings import QQ, ZZ, Domain, Order, PolynomialRing, QuadraticRing, parse_ring
from ringoracle.rings.extension_field import ExtensionField

SIDES = ("left", "right", "two-sided")
RINGS = {
    "ZZ": ["ZZ"],
    "QQ": ["QQ"],
    "GF(p)": ["GF(3)", "GF(2)", "GF(101)"],
    "GF(q)": ["GF(4)", "GF(9)"],
    "QQ(a)": ["QQ(sqrt(2))"],
    "QQ[x]": ["QQ[x]"],
    "GF(p)[x]": ["GF(3)[x]", "GF(2)[x]"],
    "O(d)": ["O(-19)", "O(-1)", "O(-3)"],
    "ZZ/m": ["ZZ/4", "ZZ/12", "ZZ/6"],
    "Bool(k)": ["Bool(2)", "Bool(3)"],
    "order": ["butson", "upper-triangular(2) over GF(2)[x]", "ZZ[sqrt(-5)]", "hurwitz"],
}
GRID = [(name, family) for name, operation in OPERATIONS.items() for family in operation.families]


def case_of(name, ring, *fields):
    operation = OPERATIONS[name]
    return Case("test", operation, operation.validated(operation.input_type(ring, *fields)))


class Draw(random.Random):
    def __init__(self, ring, seed=0):
        self.ring = parse_ring(ring) if isinstance(ring, str) else ring
        super().__init__(f"{self.ring} {seed}")

    def element(self, ring=None, bound=3):
        ring = ring or self.ring
        if isinstance(ring, Order):
            return tuple(self.element(ring.base, bound - 1) for _ in range(ring.rank))
        if isinstance(ring, PolynomialRing | ExtensionField):
            terms = [
                self.element(ring.field, bound - 1) for _ in range(self.randint(1, bound // 2 + 1))
            ]
            return ring.read([ring.field.write(x) for x in terms])
        if isinstance(ring, QuadraticRing):
            return self.element(ZZ, bound), self.element(ZZ, bound - 1)
        if ring == QQ:
            return Fraction(self.element(ZZ, bound), self.choice((1, 1, 2, 3)))
        listed = d.elements(ring)
        return self.choice(listed) if listed else ring.from_int(self.randint(-bound, bound))

    def vector(self, length, ring=None):
        return tuple(self.element(ring) for _ in range(length))

    def dense(self, r, c, ring=None):
        return d.matrix(ring or self.ring, (self.vector(c, ring) for _ in range(r)), c)

    def matrix(self, r, c):
        """Dense, of lower rank, or with a common factor."""
        kind = self.randrange(3)
        if kind == 1 and min(r, c):
            rank = max(min(r, c) - 1, self.randrange(2))
            return d.times(self.dense(r, rank), self.dense(rank, c))
        scale = self.element() if kind == 2 else self.ring.one
        return d.times(d.diagonal(self.ring, [scale] * r, r, r), self.dense(r, c))

    def unimodular(self, n, steps=3):
        ring, rows = self.ring, list(d.identity(self.ring, n).rows)
        for _ in range(steps if n > 1 else 0):
            i, j = self.sample(range(n), 2)
            pair = d.matrix(ring, [rows[i], rows[j]], n)
            rows[i] = d.combination((ring.one, self.element(bound=2)), pair)
        self.shuffle(rows)
        signs = [self.choice((ring.one, ring.neg(ring.one))) for _ in range(n)]
        return d.times(d.diagonal(ring, signs, n, n), d.matrix(ring, rows, n))

    def conjugate(self, A, steps=3):
        """E·A·E⁻¹, for a few elementary E in turn."""
        ring, n = self.ring, A.width
        for _ in range(steps if n > 1 else 0):
            (i, j), x = self.sample(range(n), 2), self.element(bound=2)
            rows = ([x if (s, t) == (i, j) else ring.zero for t in range(n)] for s in range(n))
            step, identity = d.matrix(ring, rows, n), d.identity(ring, n)
            A = d.times(d.plus(identity, step), A, d.minus(identity, step))
        return A

    def jordan(self, diagonal):
        """With this diagonal, and some ones above it."""
        ring, n = self.ring, len(diagonal)
        above = [self.choice((ring.zero, ring.one)) for _ in range(n)]
        rows = ([above[i] if j == i + 1 else ring.zero for j in range(n)] for i in range(n))
        return d.plus(d.diagonal(ring, diagonal, n, n), d.matrix(ring, rows, n))

    def eigenvalues(self, n):
        """Most of them equal."""
        usual, other = self.vector(2)
        return [self.choice((usual, usual, usual, other)) for _ in range(n)]

    def square(self, n):
        """Often derogatory."""
        is_planted = self.randrange(2)
        return self.conjugate(self.jordan(self.eigenvalues(n))) if is_planted else self.matrix(n, n)

    def complex(self, r, n):
        """A and B with A·B = 0, where A's rows are often multiples of cycles."""
        B = self.matrix(n, self.choice((0, 1, 1, 2)))
        cycles = d.eliminated(B)[1]
        return d.times(self.matrix(r, len(cycles.rows)), cycles), B

    def system(self, r, c):
        A = self.matrix(r, c)
        b = self.choice([self.vector(c), *[d.combination(self.vector(r), A)] * 2])
        moduli = tuple(self.choice((self.ring.zero, *self.vector(2))) for _ in range(c))
        return A, b, moduli if isinstance(self.ring, Domain) and self.randrange(4) else None

    def equation(self, n):
        terms = [
            Term(self.element(), self.randrange(n), self.element()) for _ in range(2 if n else 0)
        ]
        modulus = Modulus(self.choice(SIDES), self.vector(self.choice((0, 1, 1, 1))))
        value = self.ring.sum(self.ring.mul(t.left, t.right) for t in terms)
        value = self.choice((value, value, self.element()))
        return Equation(tuple(terms), value, self.choice((None, modulus, modulus, modulus)))

    def fields(self, name, r, c):
        """The input of an operation, with sides near r and c."""
        ring, s = self.ring, self.randint(1, 2)
        match name:
            case "gcrd" | "lclm" | "divides":
                A = self.matrix(r, c)
                return A, self.choice((self.matrix(s, c), d.times(self.dense(s, r), A)))
            case "associates":
                A = self.matrix(r, r if isinstance(ring, Order) else c)
                B = self.matrix(*A.shape)
                planted = self.randrange(3) or d.same_module(A, B)
                return A, d.times(self.unimodular(r), A) if planted else B
            case "invert":
                return (self.unimodular(r) if self.randrange(3) else self.matrix(r, r),)
            case "solve":
                return self.system(r, c)
            case "complete":
                return self.matrix(1, max(c, 1)).rows
            case "skew":
                A = self.matrix(r + c // 2, r + c // 2)
                return (d.minus(A, d.transposed(A)),)
            case "compound" | "symmetric-power":
                return self.matrix(r, min(c, 2 + (name == "compound"))), self.choice(
                    (0, 1, 2, 2, 2)
                )
            case "kronecker":
                pair = (self.matrix(min(r, 2), min(c, 2)), self.matrix(s, 3 - s))
                return self.choice([(pair, 1), (pair, 1), (pair[1:], 2), (pair, 0)])
            case "sylvester":
                terms = tuple(
                    (self.matrix(s, min(r, 2)), self.matrix(min(c, 2), 3 - s)) for _ in "AB"
                )
                X = self.dense(min(r, 2), min(c, 2))
                C = d.plus(*(d.times(A, X, B) for A, B in terms))
                return terms, self.choice((C, C, self.dense(*C.shape)))
            case "ideal":
                return self.vector(min(r, s)), self.choice(SIDES)
            case "is-ideal":
                return d.ideal(ring, self.vector(min(r, 1)), self.choice(SIDES[:2])), self.choice(
                    SIDES
                )
            case "ideal-product":
                return self.dense(min(r, 2), ring.rank, ring.base), self.dense(
                    s, ring.rank, ring.base
                )
            case "order-solve":
                return min(r, s), tuple(self.equation(min(r, s)) for _ in range(min(c, 2)))
            case "determinant" | "charpoly" | "minpoly" | "frobenius":
                return (self.square(r + (r == 3 == c)),)
            case "adjugate":
                return (self.matrix(r + (r == 3 == c), r + (r == 3 == c)),)
            case "multiply":
                return self.matrix(r, c), self.matrix(c, s)
            case "power":
                return self.matrix(r, r), self.choice((0, 1, 2, 3, 5, 6))
            case "jordan":
                return (self.conjugate(self.jordan(self.eigenvalues(r + (r == 3 == c)))),)
            case "similar":
                values = self.eigenvalues(r + (r == 3 == c))
                return self.conjugate(self.jordan(values)), self.conjugate(self.jordan(values))
            case "equivalent":
                A = self.matrix(r, c)
                B = d.times(self.unimodular(r), A, self.unimodular(c))
                return A, self.choice((B, B, self.matrix(r, c)))
            case "lll":
                delta = self.choice((None, Fraction(99, 100), Fraction(1, 3)))
                eta = self.choice((None, Fraction(1, 2), Fraction(5, 9)))
                return d.times(self.unimodular(r), self.matrix(r, c)), delta, eta
            case "popov":
                shift = tuple(self.randint(-2, 2) for _ in range(c))
                return self.matrix(r, c), self.choice((None, shift, shift))
            case "homology":
                return self.complex(r, c + (c > 1))
        return (self.matrix(r, c),)


_SHAPES = [(2, 2), (3, 2), (2, 3), (1, 1), (2, 2), (3, 3), (0, 2), (2, 0), (0, 0), (1, 3), (3, 1)]


def small_case(name, family, number):
    rings = RINGS[family]
    draw = Draw(rings[number % len(rings)], f"{name} {number}")
    r, c = _SHAPES[number % len(_SHAPES)]
    if family == "order":
        r, c = (side - 1 if side > 2 else side for side in (r, c))
    return case_of(name, draw.ring, *draw.fields(name, r, c))
