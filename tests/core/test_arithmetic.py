"""One set of laws for every ring, and each ring's own table of canonical elements."""

import math
import random
from fractions import Fraction
from itertools import combinations, product

import pytest

from core import definitions as d
from core.small_cases import Draw
from ringoracle.rings import QQ, ZZ, Matrix, ModularRing, PolynomialRing, parse_ring
from ringoracle.rings.numerals import read_integer, write_integer
from ringoracle.rings.packing import Packing
from ringoracle.rings.primes import DECIDED_BELOW, is_shown_not_prime

QUADRATIC = [f"O({n})" for n in (-1, -2, -3, -7, -11, -19, -43, -67, -163)]
FIELDS = ["QQ", "GF(2)", "GF(7)", f"GF({2**64 + 13})"]
DOMAINS = ["ZZ", *FIELDS, "QQ[x]", "GF(2)[x]", "GF(5)[x]", *QUADRATIC]
FINITE = ["GF(2)", "GF(7)", "ZZ/2", "ZZ/4", "ZZ/9", "ZZ/12", "Bool(1)", "Bool(3)"]
PRINCIPAL = list(dict.fromkeys([*DOMAINS, *FINITE, "ZZ/360"]))
ORDERS = ["butson", "lipschitz", "hurwitz", "ZZ[sqrt(-5)]", "quadratic(5)", "cyclotomic(12)"]
ORDERS += ["cyclic(4)", "dihedral(3)", "matrices(2)", "upper-triangular(2) over GF(3)[x]"]


def samples(name, length, count=25):
    draw = Draw(name)
    ring = draw.ring
    drawn = [[draw.element(bound=draw.choice((3, 9))) for _ in range(length)] for _ in range(count)]
    return ring, [*product((ring.zero, ring.one, drawn[0][0]), repeat=length), *drawn]


@pytest.mark.parametrize("name", PRINCIPAL + ORDERS)
def test_ring_axioms(name):
    ring, triples = samples(name, 3, count=10)
    add, mul = ring.add, ring.mul
    assert ring.zero != ring.one
    assert ring.from_int(-3) == ring.neg(ring.sum([ring.one] * 3))
    assert ring.from_int(2) == add(ring.one, ring.one)
    for a, b, c in triples:
        assert add(a, b) == add(b, a) and add(add(a, b), c) == add(a, add(b, c))
        assert add(a, ring.zero) == mul(a, ring.one) == mul(ring.one, a) == a
        assert add(a, ring.neg(a)) == ring.zero and add(ring.sub(a, b), b) == a
        assert mul(mul(a, b), c) == mul(a, mul(b, c)) == ring.product([a, b, c])
        assert mul(a, add(b, c)) == add(mul(a, b), mul(a, c))
        assert mul(add(a, b), c) == add(mul(a, c), mul(b, c)) == ring.dot([a, b], [c, c])
        assert ring.add_multiple([a, c], b, [c, ring.zero]) == (add(a, mul(b, c)), c)
        assert name in ORDERS or mul(a, b) == mul(b, a)
    assert [ring.power(a, n) for n in range(7)] == [ring.product([a] * n) for n in range(7)]


@pytest.mark.parametrize("name", PRINCIPAL + ORDERS)
def test_elements_and_rings_are_read_as_they_were_written(name):
    ring, singles = samples(name, 1)
    assert all(ring.read(ring.write(a)) == a for (a,) in singles)
    assert parse_ring(ring.spelling()) == ring
    assert [other for other in PRINCIPAL + ORDERS if parse_ring(other) == ring] == [name]


@pytest.mark.parametrize("name", PRINCIPAL)
def test_each_class_has_one_residue(name):
    ring, triples = samples(name, 3)
    for a, m, t in triples:
        q, r = ring.divmod(a, m)
        assert ring.add(ring.mul(q, m), r) == a
        assert ring.residue(ring.add(a, ring.mul(t, m)), m) == r == ring.residue(r, m)
        assert ring.residue(a, ring.canonical(m)) == r
        assert ring.divides(m, ring.mul(t, m)) and ring.divides(m, a) == (r == ring.zero)
        assert ring.divmod(a, ring.zero) == (ring.zero, a)


@pytest.mark.parametrize("name", PRINCIPAL)
def test_each_element_has_one_canonical_associate(name):
    ring, singles = samples(name, 1)
    units = {ring.normalising_unit(a) for (a,) in singles} | {ring.neg(ring.one)}
    assert all(ring.mul(u, ring.quotient(ring.one, u)) == ring.one for u in units)
    for (a,) in singles:
        assert {ring.canonical(ring.mul(u, a)) for u in units} == {
            ring.mul(ring.normalising_unit(a), a)
        }
        assert ring.is_unit(a) == (ring.canonical(a) == ring.one)


@pytest.mark.parametrize("name", DOMAINS)
def test_gcd_and_lcm(name):
    ring, triples = samples(name, 3)
    for x, y, common in triples:
        a, b = ring.mul(x, common), ring.mul(y, common)
        g, s, t = ring.gcdex(a, b)
        assert ring.dot([s, t], [a, b]) == g == ring.canonical(g) == ring.gcd(a, b)
        assert ring.divides(g, a) and ring.divides(g, b)
        assert ring.canonical(ring.mul(g, ring.lcm(a, b))) == ring.canonical(ring.mul(a, b))
        assert ring.lcm(a, b) == ring.canonical(ring.lcm(a, b))
        assert (ring.magnitude(a) > 0) == (a != ring.zero)
        assert ring.divides(a, x) or a == ring.zero or ring.magnitude(x) < ring.magnitude(a)


@pytest.mark.parametrize("name", FINITE)
def test_divisibility_and_index_in_a_finite_ring(name):
    ring = parse_ring(name)
    multiples = {a: {ring.mul(q, a) for q in d.elements(ring)} for a in d.elements(ring)}
    for a, b in product(multiples, repeat=2):
        assert ring.divides(a, b) == (b in multiples[a])
        assert (ring.canonical(a) == ring.canonical(b)) == (multiples[a] == multiples[b])
        assert ring.residue(a, b) == min(ring.add(a, x) for x in multiples[b])
        if b in multiples[a]:
            assert ring.index(a, b) * len(multiples[b]) == len(multiples[a])


@pytest.mark.parametrize(
    ("name", "a", "b", "index"),
    [
        ("ZZ", -2, 12, 6),
        ("ZZ", 3, -3, 1),
        ("ZZ", 2, 0, "infinite"),
        ("ZZ", 0, 0, 1),
        ("QQ", 2, 3, 1),
        ("QQ", 2, 0, "infinite"),
        ("QQ[x]", [0, 1], [0, 2], 1),
        ("QQ[x]", [1], [0, 1], "infinite"),
        ("GF(3)[x]", [0, 1], [0, 1, 0, 1], 9),
        ("GF(3)[x]", [1], [], "infinite"),
        ("O(-19)", [0, 1], [0, 3], 9),
        ("O(-1)", [1, 0], [0, 0], "infinite"),
    ],
)
def test_index_in_an_infinite_ring(name, a, b, index):
    ring = parse_ring(name)
    assert ring.index(ring.read(a), ring.read(b)) == index


def test_canonical_integers():
    for a, m in product(range(-7, 8), repeat=2):
        assert ZZ.canonical(a) == abs(a) and ZZ.residue(a, m) == (a % abs(m) if m else a)
    for m in (2, 12, 30, 36):
        ring = parse_ring(f"ZZ/{m}")
        assert {ring.canonical(a) for a in range(m)} == {0, *(g for g in range(1, m) if m % g == 0)}


@pytest.mark.parametrize("name", ["QQ[x]", "GF(2)[x]", "GF(5)[x]"])
def test_polynomials_multiply_as_their_values_do(name):
    ring, pairs = samples(name, 2)
    field = ring.field

    def value(f, t):
        return field.sum(field.mul(c, field.from_int(t**n)) for n, c in enumerate(f))

    for f, g in pairs:
        for t in range(3):
            assert value(ring.mul(f, g), t) == field.mul(value(f, t), value(g, t))
            assert value(ring.add(f, g), t) == field.add(value(f, t), value(g, t))
        if g:
            assert ring.canonical(g)[-1] == 1 and len(ring.residue(f, g)) < len(g)


@pytest.mark.parametrize("name", QUADRATIC)
def test_canonical_quadratic_integers(name):
    ring, n = parse_ring(name), int(name[2:-1])
    root = (-1, 2) if n % 4 == 1 else (0, 1)
    assert ring.mul(root, root) == (n, 0)
    box = list(product(range(-4, 5), repeat=2))
    assert sum(map(ring.is_unit, box)) == {-1: 4, -3: 6}.get(n, 2)
    for a, b in box:
        listed = a > 0 and b >= 0 if n in (-1, -3) else (a or b) > 0
        assert (ring.canonical((a, b)) == (a, b)) == (listed or a == b == 0)
    for m in [(2, 0), (0, 1), (1, 1), (2, -1), (2, 2)]:
        other = ring.mul(m, (0, 1))
        size, first = abs(m[0] * other[1] - m[1] * other[0]), math.gcd(m[0], other[0])
        residues = list(product(range(first), range(size // first)))
        assert [ring.residue(r, m) for r in residues] == residues
        assert ring.residue_count(m) == size and {ring.residue(x, m) for x in box} <= set(residues)


@pytest.mark.parametrize("name", ["O(-3)", "O(-7)", "O(-19)", "O(-163)"])
def test_a_quadratic_gcd_divides_both_however_large(name):
    ring, draw = parse_ring(name), random.Random(name)
    for bound in (*[9] * 60, 10**400):
        a, b = ((draw.randint(1, bound), draw.randint(-bound, bound)) for _ in "ab")
        g = ring.gcd(a, b)
        assert ring.divides(g, a) and ring.divides(g, b)
        assert ring.quotient(ring.mul(a, b), b) == a


def test_every_residue_is_normalised_by_a_unit():
    for m in range(2, 61):
        ring = ModularRing(m)
        for a, u in enumerate(map(ring.normalising_unit, range(m))):
            assert math.gcd(u, m) == 1 and a * u % m == math.gcd(a, m) % m


def test_rings_are_equal_when_they_are_the_same_ring():
    assert ModularRing(4) == ModularRing(4) != ModularRing(6) and ZZ != "ZZ"
    assert str(parse_ring("butson")) == "butson"


def test_entries_are_listed_and_mapped():
    A = Matrix.of(ZZ, [[0, 5]], 2)
    assert list(A.non_zero()) == [(0, 1, 5)]
    assert A.map(QQ.from_int, QQ) == Matrix.of(QQ, A.rows, 2)


@pytest.mark.parametrize("bound", [1, 127, 128, 255, 2**63 - 1])
def test_a_slot_holds_its_bound_with_either_sign(bound):
    packing, v = Packing(bound), (-bound, bound, 0, -bound)
    assert packing.unpack(packing.pack(v), 4) == v


def test_boolean_arithmetic_is_that_of_sets():
    ring = parse_ring("Bool(3)")
    for a, b in product(range(8), repeat=2):
        assert (ring.add(a, b), ring.mul(a, b), ring.canonical(a)) == (a ^ b, a & b, a)
        assert ring.residue(a, b) == a & (7 ^ b)


@pytest.mark.parametrize("name", PRINCIPAL)
def test_determinant_is_leibnizs(name):
    draw = Draw(name)
    for n in (0, 1, 2, 2, 3, 3, 3, 4, 4):
        for A in (draw.matrix(n, n), draw.unimodular(n)):
            determinant = d.leibniz(draw.ring, A.rows)
            assert draw.ring.determinant(A) == determinant
            assert draw.ring.is_unimodular(A) == draw.ring.is_unit(determinant)


@pytest.mark.parametrize("name", ["ZZ", "QQ", "ZZ/12", "GF(5)[x]", "Bool(3)", "hurwitz"])
def test_matrix_arithmetic(name):
    draw = Draw(name)
    for r, n, c in product((0, 1, 3), repeat=3):
        A, B, C = draw.dense(r, n), draw.dense(n, c), draw.dense(r, n)
        assert (d.times(A, B), d.minus(A, C), d.transposed(A)) == (A @ B, A + -C, A.T)
        assert (A.beside(C).columns(0, n), A.beside(C).columns(n)) == (A, C)


@pytest.mark.parametrize("bits", [0, 1, 3, 4, 7, 8, 32, 64, 200])
def test_packed_products_are_exact_up_to_their_bound(bits):
    draw, top = random.Random(bits), 2**bits
    for entries, inner in product(
        [(top,), (-top,), (0,), (-top, 1 - top, 0, top - 1, top)], (12, 16)
    ):
        A = Matrix.of(ZZ, ([draw.choice(entries) for _ in range(inner)] for _ in range(13)), inner)
        B = Matrix.of(ZZ, ([draw.choice((8, 8, 8, -8))] * 12 for _ in range(inner)), 12)
        assert (d.times(A, B), d.times(A, B).T, d.times(A, A.T)) == (A @ B, B.T @ A.T, A @ A.T)
        v, w = A.rows[0], A.rows[1][:9]
        sums = [
            sum(v[i] * w[n - i] for i in range(inner) if 0 <= n - i < 9) for n in range(inner + 8)
        ]
        assert QQ.convolve(v, w) == QQ.convolve(w, v) == tuple(sums)


@pytest.mark.parametrize("digits", [1, 599, 600, 601, 1201, 4300, 4301, 20_001])
def test_numerals_of_any_length(digits):
    ten = 10**digits
    known = {"9" * digits: ten - 1, "1" + "0" * digits: ten, "12" * digits: 12 * (ten**2 - 1) // 99}
    for text, n in known.items():
        assert (read_integer(text), read_integer(f"-{text}"), read_integer(f"+0{text}")) == (
            n,
            -n,
            n,
        )
        assert (write_integer(n), write_integer(-n)) == (text, f"-{text}")


@pytest.mark.parametrize(
    ("name", "lenient", "written", "shown"),
    [
        ("ZZ", -5, "-5", "-5"),
        ("QQ", "2/-4", "-1/2", "-1/2"),
        ("QQ", "6/3", "2", "2"),
        ("GF(7)", "-1", "6", "6"),
        ("ZZ/12", 25, "1", "1"),
        ("QQ[x]", [1, "-1/2", -1, 0], ["1", "-1/2", "-1"], "-x^2 - 1/2*x + 1"),
        ("QQ[x]", "1/2", ["1/2"], "1/2"),
        ("GF(3)[x]", [3], [], "0"),
        ("GF(3)[x]", "2", ["2"], "2"),
        ("ZZ[i]", [2, -1], ["2", "-1"], "2 - i"),
        ("O(−19)", [0, 3], ["0", "3"], "3ω"),
        ("O(-7)", 4, ["4", "0"], "4"),
        ("Bool(8)", 255, "255", "255"),
        ("butson", [0, "5", 1], ["0", "5", "1"], "(0, 5, 1)"),
    ],
)
def test_spellings(name, lenient, written, shown):
    ring = parse_ring(name)
    assert (ring.write(ring.read(lenient)), ring.show(ring.read(lenient))) == (written, shown)


def test_miller_rabin_agrees_with_trial_division():
    for n in (*range(-3, 2100), *range(41_000, 41_100)):
        is_prime = n > 1 and all(n % k for k in range(2, math.isqrt(n) + 1))
        assert is_shown_not_prime(n) != is_prime
    assert DECIDED_BELOW == 1_287_836_182_261 * 2_575_672_364_521


@pytest.mark.parametrize("name", ORDERS)
def test_representations_of_an_order(name):
    draw = Draw(name)
    order, (a, x) = draw.ring, draw.vector(2)
    assert d.combination(x, order.S(a)) == order.mul(x, a)
    assert d.combination(x, order.R(a).T) == order.mul(a, x)
    A, B, v = draw.dense(1, 2), draw.dense(2, 3), draw.vector(2)
    assert order.reduced(d.times(A, B)) == d.times(order.reduced(A), order.reduced(B))
    assert order.unflatten(d.combination(order.flatten(v), order.reduced(B))) == d.combination(v, B)
    assert order.is_unimodular(draw.unimodular(2))
    assert order.is_unimodular(d.matrix(order, [[a]], 1)) == d.is_unimodular(
        d.matrix(order, [[a]], 1)
    )


def test_the_named_orders_have_their_defining_relations():
    def named(name):
        order = parse_ring(name)
        return order, order.mul, order.from_int(-1), order.epsilons

    order, mul, minus_one, (one, e, n) = named("butson")
    assert (one, e, n) == (order.one, mul(e, e), mul(n, e)) and mul(e, n) == mul(n, n) == order.zero
    for name in ("lipschitz", "hurwitz"):
        order, mul, minus_one, (first, i, j, k) = named(name)
        assert mul(i, i) == mul(j, j) == mul(k, k) == mul(mul(i, j), k) == minus_one
    assert order.add(first, first) == order.sum([order.one, i, j, k])
    for name, root, square in [
        ("ZZ[sqrt(5)]", (0, 1), 5),
        ("quadratic(5)", (-1, 2), 5),
        ("quadratic(3)", (0, 1), 3),
        ("quadratic(-19)", (-1, 2), -19),
    ]:
        assert parse_ring(name).mul(root, root) == (square, 0)
    for name, rank, period in [
        ("cyclotomic(12)", 4, 12),
        ("cyclotomic(9)", 6, 9),
        ("cyclic(5)", 5, 5),
    ]:
        order, mul, minus_one, basis = named(name)
        powers = [order.power(basis[1], n) for n in range(1, period + 1)]
        assert (order.rank, powers.index(order.one) + 1) == (rank, period)
    order, mul, minus_one, group = named("dihedral(3)")
    assert sum(mul(g, h) != mul(h, g) for g, h in combinations(group, 2)) == 9
    assert parse_ring("matrices(2)").mul((1, 2, 3, 4), (5, 6, 7, 8)) == (19, 22, 43, 50)
    assert parse_ring("upper-triangular(2)").mul((1, 2, 4), (5, 6, 8)) == (5, 22, 32)


def test_rationals_stay_exact():
    assert PolynomialRing(QQ).divmod((Fraction(1),), (Fraction(3),)) == ((Fraction(1, 3),), ())


@pytest.mark.parametrize("p", [7, 2**31 - 1, 2**32 - 5, 2**32 + 15])
@pytest.mark.parametrize("length", [1, 2, 4, 5, 9])
def test_polynomial_products_are_exact_on_both_sides_of_a_word(p, length):
    ring, largest = parse_ring(f"GF({p})[x]"), (p - 1,) * length
    terms = [min(k + 1, 2 * length - 1 - k) for k in range(2 * length - 1)]
    assert ring.mul(largest, largest) == tuple(n % p for n in terms)
