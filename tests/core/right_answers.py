"""Whether an answer of the right shapes is right, from each operation's definition alone."""

import math
from functools import cache, reduce
from itertools import combinations_with_replacement, pairwise, product

import flint

from core import definitions as d
from core import right_invariants, right_products
from ringoracle.rings import ZZ, BooleanRing, Domain, PrimeField


def is_right(case, answer):
    return DEFINITIONS[case.operation.name](case.input, answer)


def _takes(U, A, B):
    n = max(len(A.rows), len(B.rows))
    return U is None or (d.times(U, d.padded(A, n)) == d.padded(B, n) and d.is_unimodular(U))


def _agrees(given, truth):
    return given is None or given == truth


def _is_product(X, A, B):
    return X is None or d.times(X, A) == B


def _are_inverse(U, W):
    return U is None or W is None or d.times(U, W) == d.identity(U.ring, U.width)


def atoms(A):
    """A Boolean matrix as one over GF(2) for each atom."""
    bits = range(A.ring.atoms)
    return [
        d.matrix(PrimeField(2), ([x >> t & 1 for x in v] for v in A.rows), A.width) for t in bits
    ]


def _leading(ring, v):
    return next((j for j, x in enumerate(v) if x != ring.zero), len(v))


def _is_hermite(H):
    ring = H.ring
    if isinstance(ring, BooleanRing):
        return all(map(_is_hermite, atoms(H)))
    columns = [_leading(ring, v) for v in H.rows]
    if any(b <= a and b < H.width for a, b in pairwise(columns)):
        return False
    for i, j in enumerate(columns):
        if j < H.width:
            pivot, above = H.rows[i][j], [v[j] for v in H.rows[:i]]
            if pivot != ring.canonical(pivot) or any(x != ring.residue(x, pivot) for x in above):
                return False
    return isinstance(ring, Domain) or _has_howell_property(H)


def _has_howell_property(H):
    def starting_at(j, vectors):
        return [v for v in vectors if _leading(H.ring, v) >= j]

    return all(
        d.span(d.matrix(H.ring, starting_at(j, H.rows), H.width)) == set(starting_at(j, d.span(H)))
        for j in range(H.width)
    )


def _is_triangular(H):
    ring, c = H.ring, H.width
    if isinstance(ring, BooleanRing):
        return all(map(_is_triangular, atoms(H)))
    kept = {i: v[::-1] for i, v in enumerate(H.rows) if not d.is_zero(ring, v)}
    in_place = all(_leading(ring, v) == c - 1 - i for i, v in kept.items())
    return in_place and _is_hermite(d.matrix(ring, reversed(kept.values()), c))


def hermite(q, a):
    A, W = d.padded(q.A, len(a.H.rows)), a.U_inverse
    witnessed = _takes(a.U, A, a.H) and _takes(W, a.H, A) and _are_inverse(a.U, W)
    return _is_hermite(a.H) and d.same_module(A, a.H) and witnessed


def triangular(q, a):
    return _is_triangular(a.H) and d.same_module(q.A, a.H) and _takes(a.U, q.A, a.H)


@cache
def first_form(A):
    """Butson's first form, picked from the list of each atom's module."""
    rows = [[0] * A.width for _ in range(A.width)]
    for t, part in enumerate(atoms(A)):
        ends = [(max(j for j, x in enumerate(v) if x), v) for v in d.span(part) if any(v)]
        for i, v in ends:
            if not any(v[j] for j, _ in ends if j != i):
                rows[i] = [x | y << t for x, y in zip(rows[i], v)]
    return rows


def compact(q, a):
    H = first_form(q.A)
    C, held = list(H), {}
    for j in reversed([j for j in range(len(H)) if H[j][j]]):
        h = H[j][j]
        if any(all(m >> t & 1 for m in (h, *held.values())) for t in range(q.ring.atoms)):
            held[j] = h
            continue
        for i in held:
            C[i], held[i] = [x ^ y for x, y in zip(C[i], C[j])], held[i] | h
        C[j] = [0] * len(H)
    return d.matrix(q.ring, C, len(H)) == a.C and _takes(a.U, q.A, a.C)


def _are_factors(factors, A):
    ring = A.ring
    if isinstance(ring, Domain):
        return factors == d.invariant_factors(A)

    def sizes(M):
        """A finite module is known by the sizes of its multiples."""
        return [
            len({tuple(ring.mul(q, x) for x in v) for v in d.span(M)}) for q in d.elements(ring)
        ]

    chain = all(ring.divides(a, b) for a, b in pairwise(factors))
    canonical = len(factors) == min(A.shape) and all(ring.canonical(e) == e for e in factors)
    return chain and canonical and sizes(A) == sizes(d.diagonal(ring, factors, *A.shape))


def smith(q, a):
    A, n = q.A, min(q.A.shape)
    factors = a.factors if a.S is None else tuple(a.S.rows[i][i] for i in range(n))
    S = d.diagonal(q.ring, factors, *A.shape)
    if not (_are_factors(factors, A) and _agrees(a.S, S) and _agrees(a.factors, factors)):
        return False
    given = [M for M in (a.U, a.V, a.U_inverse, a.V_inverse) if M is not None]
    if not (_are_inverse(a.U, a.U_inverse) and _are_inverse(a.V, a.V_inverse)):
        return False
    if a.U is not None:
        A = d.times(a.U, A)
    elif a.U_inverse is not None:
        S = d.times(a.U_inverse, S)
    if a.V is not None:
        A = d.times(A, a.V)
    elif a.V_inverse is not None:
        S = d.times(S, a.V_inverse)
    left, right = (a.U or a.U_inverse), (a.V or a.V_inverse)
    rows_agree = not right or d.same_module(A, S)
    columns_agree = not left or d.same_module(d.transposed(A), d.transposed(S))
    reached = A == S if left and right else rows_agree and columns_agree
    return reached and all(map(d.is_unimodular, given))


def gcrd(q, a):
    rest, free = a.D, d.matrix(q.ring, [], q.A.width)
    for X, M in ((a.R, q.A), (a.S, q.B)):
        rest, free = (
            (rest, d.stacked(free, M)) if X is None else (d.minus(rest, d.times(X, M)), free)
        )
    return d.same_module(a.D, d.stacked(q.A, q.B)) and d.contains(free, rest)


def lclm(q, a):
    witnessed = _is_product(a.P, q.A, a.M) and _is_product(a.Q, q.B, a.M)
    return witnessed and d.same_module(a.M, d.intersection(q.A, q.B))


def divides(q, a):
    return a.divides == d.contains(q.A, q.B) and _is_product(a.X, q.A, q.B)


def associates(q, a):
    """Over an order, only for pairs that are planted associates or have different modules."""
    return a.associates == d.same_module(q.A, q.B) and _takes(a.U, q.A, q.B)


def invert(q, a):
    ring, n = q.ring, q.A.width
    built = identity = d.identity(ring, n)
    for i, j, x in a.steps or ():
        if i == j or i >= n or j >= n:
            return False
        step = [[x if (s, t) == (i, j) else ring.zero for t in range(n)] for s in range(n)]
        built = d.times(d.plus(identity, d.matrix(ring, step, n)), built)
    witnessed = _is_product(a.inverse, q.A, identity) and (a.steps is None or built == q.A)
    return a.unimodular == d.is_unimodular(q.A) and witnessed


@cache
def _solutions(A, b, relations, period):
    lattice, solvable = d.preimage(A, relations), d.has(d.stacked(A, relations), b)
    return solvable, lattice, d.index(d.intersection(lattice, period), lattice) if solvable else 0


def _solves(a, x, A, b, relations, period):
    """x·A ≡ b modulo the rows of `relations`, counted modulo those of `period`."""
    solvable, lattice, count = _solutions(A, b, relations, period)
    if x is not None:
        error = d.minus(
            d.matrix(A.ring, [d.combination(x, A)], A.width), d.matrix(A.ring, [b], A.width)
        )
        if not d.contains(relations, error):
            return False
    generated = a.lattice is None or d.same_module(a.lattice, lattice)
    return a.solvable == solvable and generated and _agrees(a.count, count)


def solve(q, a):
    ring, (r, c) = q.ring, q.A.shape
    moduli = [m for m in q.moduli or () if m != ring.zero]
    period = d.diagonal(ring, [reduce(ring.lcm, moduli)] * r if moduli else [], r, r)
    relations = d.diagonal(ring, q.moduli, c, c) if moduli else d.matrix(ring, [], c)
    return _solves(a, a.solution, q.A, q.b, relations, period)


def sylvester(q, a):
    ring, r, c = q.ring, q.terms[0][0].width, len(q.terms[0][1].rows)

    def image(x):
        X = d.matrix(ring, (x[i * c : (i + 1) * c] for i in range(r)), c)
        return sum(reduce(d.plus, (d.times(A, X, B) for A, B in q.terms)).rows, ())

    b, x = sum(q.C.rows, ()), a.solution and sum(a.solution.rows, ())
    A = d.matrix(ring, map(image, d.identity(ring, r * c).rows), len(b))
    return _solves(a, x, A, b, d.matrix(ring, [], len(b)), d.matrix(ring, [], r * c))


def left_side(order, equation, unknowns):
    terms = (order.mul(order.mul(t.left, unknowns[t.unknown]), t.right) for t in equation.terms)
    return reduce(order.add, terms, order.zero)


def modulus_of(order, equation):
    modulus = equation.modulus
    return d.ideal(order, *((modulus.generators, modulus.side) if modulus else ((), "left")))


def order_solve(q, a):
    order, n, k, base = q.ring, q.unknowns, q.ring.rank, q.ring.base

    def image(x):
        unknowns = [x[i * k : (i + 1) * k] for i in range(n)]
        return sum((left_side(order, equation, unknowns) for equation in q.equations), ())

    def blocks(parts):
        places = range(len(parts))
        rows = (
            [v if i == j else order.zero for j in places] for i in places for v in parts[i].rows
        )
        return d.matrix(base, (sum(row, ()) for row in rows), k * len(parts))

    b = sum((equation.value for equation in q.equations), ())
    A = d.matrix(base, map(image, d.identity(base, n * k).rows), len(b))
    ideals = [modulus_of(order, equation) for equation in q.equations]
    non_zero = [I for I in ideals if not d.is_zero(base, sum(I.rows, ()))]
    J = reduce(d.intersection, non_zero) if non_zero else d.matrix(base, [], k)
    x = None if a.solution is None else sum(a.solution, ())
    return _solves(a, x, A, b, blocks(ideals), blocks([J] * n))


def _candidates(ring):
    """The canonical non-units of ZZ or GF(p)[x], each after all its divisors."""
    for size in range(1, 10**4):
        if ring == ZZ:
            yield size + 1
        else:
            yield from ((*lower, 1) for lower in product(range(ring.field.size), repeat=size))


def _rational_primes(ring, e):
    """There are too many polynomials over QQ to try, so FLINT names those that divide e."""
    factors = flint.fmpq_poly([flint.fmpq(*c.as_integer_ratio()) for c in e]).factor()[1]
    return [ring.canonical(ring.read([str(c) for c in f.coeffs()])) for f, _ in factors]


@cache
def _prime_powers(ring, e):
    powers = []
    for p in _rational_primes(ring, e) if ring.family == "QQ[x]" else _candidates(ring):
        if e == ring.one:
            break
        n = 0
        while ring.divides(p, e):
            n, e = n + 1, ring.quotient(e, p)
        powers += [(p, n)] if n else []
    return powers


def elementary_divisors(q, a):
    factors = [e for e in d.invariant_factors(q.A) if e != q.ring.zero]
    return sorted(a.powers) == sorted(power for e in factors for power in _prime_powers(q.ring, e))


def complete(q, a):
    determinant = q.ring.canonical(d.leibniz(q.ring, a.M.rows))
    return a.M.rows[0] == q.row and determinant == d.gcd(q.ring, q.row)


def skew(q, a):
    ring, n = q.ring, q.A.width
    non_zero = [e for e in d.invariant_factors(q.A) if e != ring.zero]
    if [h for h in a.factors for _ in range(2)] != non_zero:
        return False
    if a.P is None:
        return True
    cells = {(2 * i, 2 * i + 1): h for i, h in enumerate(a.factors)}
    upper = d.matrix(ring, ([cells.get((i, j), ring.zero) for j in range(n)] for i in range(n)), n)
    form = d.minus(upper, d.transposed(upper))
    return d.times(a.P, q.A, d.transposed(a.P)) == form and d.is_unimodular(a.P)


def _entry(ring, matrices, s, t):
    return ring.product(A.rows[i][j] for A, i, j in zip(matrices, s, t))


@cache
def symmetric_power(A, m):
    ring, words = A.ring, list(product(range(A.width), repeat=m))
    monomials = list(combinations_with_replacement(range(A.width), m))
    rows = (
        [
            ring.sum(_entry(ring, [A] * m, s, w) for w in words if tuple(sorted(w)) == t)
            for t in monomials
        ]
        for s in combinations_with_replacement(range(len(A.rows)), m)
    )
    return d.matrix(ring, rows, len(monomials))


@cache
def kronecker(ring, matrices):
    columns = list(product(*(range(A.width) for A in matrices)))
    heights = (range(len(A.rows)) for A in matrices)
    rows = ([_entry(ring, matrices, s, t) for t in columns] for s in product(*heights))
    return d.matrix(ring, rows, math.prod(A.width for A in matrices))


def _constructed(a, M):
    return _agrees(a.matrix, M) and a.factors == d.invariant_factors(M)


def represent(q, a):
    order, A, k, base = q.ring, q.A, q.ring.rank, q.ring.base
    epsilons = d.identity(base, k).rows

    def entry(x, i, j):
        return base.sum(base.mul(order.table[i][t][j], x[t]) for t in range(k))

    rows = ([entry(x, i, j) for j in range(k) for x in v] for i in range(k) for v in A.rows)
    R = S = singular = None
    if A.shape == (1, 1):
        S = d.matrix(base, (order.mul(e, A.rows[0][0]) for e in epsilons), k)
        R = d.transposed(d.matrix(base, (order.mul(A.rows[0][0], e) for e in epsilons), k))
    if len(A.rows) == A.width:
        singular = bool(d.kernel(d.over_base(A)).rows)
    others = _agrees(a.R, R) and _agrees(a.S, S) and _agrees(a.zero_divisor, singular)
    return a.reduced == d.matrix(base, rows, k * A.width) and others


def ideal_product(q, a):
    products = (q.ring.mul(x, y) for x in q.I.rows for y in q.J.rows)
    return d.same_module(a.basis, d.matrix(q.ring.base, products, q.ring.rank))


DEFINITIONS = {
    "hermite": hermite,
    "triangular": triangular,
    "compact": compact,
    "smith": smith,
    "kernel": lambda q, a: d.same_module(a.K, d.kernel(q.A)),
    "gcrd": gcrd,
    "lclm": lclm,
    "divides": divides,
    "associates": associates,
    "invert": invert,
    "solve": solve,
    "determinantal-divisors": lambda q, a: a.divisors == d.determinantal_divisors(q.A),
    "elementary-divisors": elementary_divisors,
    "complete": complete,
    "skew": skew,
    "compound": lambda q, a: _constructed(a, d.minors(q.A, q.m)),
    "symmetric-power": lambda q, a: _constructed(a, symmetric_power(q.A, q.m)),
    "kronecker": lambda q, a: _constructed(a, kronecker(q.ring, q.matrices * q.m)),
    "sylvester": sylvester,
    "represent": represent,
    "ideal": lambda q, a: d.same_module(a.basis, d.ideal(q.ring, q.generators, q.side)),
    "is-ideal": lambda q, a: a.ideal == d.contains(q.basis, d.ideal(q.ring, q.basis.rows, q.side)),
    "ideal-product": ideal_product,
    "order-solve": order_solve,
    **right_invariants.DEFINITIONS,
    **right_products.DEFINITIONS,
}
