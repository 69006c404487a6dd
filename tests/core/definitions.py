"""Linear algebra straight from the definitions, for small cases.

Only the arithmetic of elements is the oracle's, and `Matrix` is just a container here. A module
over a small ring is listed; over any other it is compared by schoolbook elimination.
"""

import math
from functools import cache, reduce
from itertools import combinations, permutations, product

from ringoracle.rings import BooleanRing, Domain, Matrix, Order


def matrix(ring, rows, width):
    return Matrix(ring, tuple(map(tuple, rows)), width)


def diagonal(ring, entries, height, width):
    cells = {(i, i): x for i, x in enumerate(entries)}
    rows = ([cells.get((i, j), ring.zero) for j in range(width)] for i in range(height))
    return matrix(ring, rows, width)


def identity(ring, n):
    return diagonal(ring, [ring.one] * n, n, n)


def transposed(A):
    return matrix(A.ring, ([row[j] for row in A.rows] for j in range(A.width)), len(A.rows))


def stacked(A, B):
    return matrix(A.ring, A.rows + B.rows, A.width)


def padded(A, height):
    return stacked(A, diagonal(A.ring, [], height - len(A.rows), A.width))


def plus(A, B):
    return matrix(A.ring, (map(A.ring.add, v, w) for v, w in zip(A.rows, B.rows)), A.width)


def minus(A, B):
    return plus(A, matrix(B.ring, (map(B.ring.neg, v) for v in B.rows), B.width))


def combination(x, A):
    """x·A."""
    ring, total = A.ring, (A.ring.zero,) * A.width
    for q, row in zip(x, A.rows, strict=True):
        total = tuple([ring.add(t, ring.mul(q, a)) for t, a in zip(total, row)])
    return total


def times(*factors):
    def by(A, B):
        return matrix(A.ring, (combination(x, B) for x in A.rows), B.width)

    return reduce(by, factors)


def is_zero(ring, vector):
    return all(x == ring.zero for x in vector)


def leibniz(ring, rows):
    total = ring.zero
    for places in permutations(range(len(rows))):
        term = reduce(ring.mul, (row[j] for row, j in zip(rows, places)), ring.one)
        inversions = sum(a > b for a, b in combinations(places, 2))
        total = ring.add(total, ring.neg(term) if inversions % 2 else term)
    return total


def minors(A, m):
    columns = list(combinations(range(A.width), m))
    rows = (
        [leibniz(A.ring, [[row[j] for j in t] for row in s]) for t in columns]
        for s in combinations(A.rows, m)
    )
    return matrix(A.ring, rows, len(columns))


def gcd(ring, elements):
    return reduce(ring.gcd, elements, ring.zero)


@cache
def determinantal_divisors(A):
    sizes = range(1, min(len(A.rows), A.width) + 1)
    return tuple(gcd(A.ring, sum(minors(A, m).rows, ())) for m in sizes)


def invariant_factors(A):
    ring, divisors = A.ring, determinantal_divisors(A)
    return tuple(
        ring.canonical(ring.quotient(d, before))
        for before, d in zip((ring.one, *divisors), divisors)
    )


@cache
def elements(ring):
    """All the elements of a small ring, and None for any other."""
    size = 2**ring.atoms if isinstance(ring, BooleanRing) else getattr(ring, "modulus", math.inf)
    return range(size) if size <= 12 else None


def all_matrices(ring, height, width):
    rows = list(product(elements(ring), repeat=width))
    return [Matrix(ring, chosen, width) for chosen in product(rows, repeat=height)]


@cache
def span(A):
    """Every combination of the rows, over a small ring."""
    ring, found = A.ring, {(A.ring.zero,) * A.width}
    for row in A.rows:
        if row not in found:
            steps = {tuple([ring.mul(q, x) for x in row]) for q in elements(ring)}
            found = {tuple(map(ring.add, v, step)) for v in found for step in steps}
    return frozenset(found)


@cache
def eliminated(A):
    """Over a domain: an echelon basis by its pivots' columns, and a basis of the kernel."""
    ring, r, c = A.ring, len(A.rows), A.width
    rest, basis = [v + e for v, e in zip(A.rows, identity(ring, r).rows)], {}
    for j in range(c):
        busy, rest = [v for v in rest if v[j] != ring.zero], [v for v in rest if v[j] == ring.zero]
        while len(busy) > 1:
            v, w = busy.pop(), busy.pop()
            (g, s, t), pair = ring.gcdex(v[j], w[j]), matrix(ring, [v, w], c + r)
            busy.append(combination((s, t), pair))
            rest.append(
                combination((ring.quotient(w[j], g), ring.quotient(ring.neg(v[j]), g)), pair)
            )
        if busy:
            basis[j] = busy[0][:c]
    return basis, matrix(ring, (v[c:] for v in rest), r)


def over_base(A):
    """Rows that generate, over an order's base, the left module of A."""
    order = A.ring
    epsilons = identity(order.base, order.rank).rows
    rows = (sum((order.mul(e, a) for a in v), ()) for v in A.rows for e in epsilons)
    return matrix(order.base, rows, order.rank * A.width)


def has(A, v):
    """Whether v is a combination of the rows of A."""
    ring = A.ring
    if isinstance(ring, Order):
        return has(over_base(A), sum(v, ()))
    if elements(ring):
        return v in span(A)
    for j, row in eliminated(A)[0].items():
        q = ring.neg(ring.quotient(v[j], row[j]))
        v = combination((ring.one, q), matrix(ring, [v, row], A.width))
    return is_zero(ring, v)


def contains(A, B):
    return all(has(A, v) for v in B.rows)


def same_module(A, B):
    return A.width == B.width and contains(A, B) and contains(B, A)


def is_unimodular(U):
    return len(U.rows) == U.width and contains(U, identity(U.ring, U.width))


@cache
def kernel(A):
    ring, r = A.ring, len(A.rows)
    if not elements(ring):
        return eliminated(A)[1]
    vectors = product(elements(ring), repeat=r)
    return matrix(ring, (x for x in vectors if is_zero(ring, combination(x, A))), r)


def preimage(A, relations):
    """Generators of all x for which x·A is a combination of the `relations`."""
    r = len(A.rows)
    return matrix(A.ring, (x[:r] for x in kernel(stacked(A, relations)).rows), r)


def intersection(A, B):
    if elements(A.ring):
        return matrix(A.ring, sorted(span(A) & span(B)), A.width)
    return times(preimage(A, B), A)


def index(part, whole):
    ring = whole.ring
    if elements(ring):
        return len(span(whole)) // len(span(part))
    assert isinstance(ring, Domain)
    small, large = eliminated(part)[0], eliminated(whole)[0]
    if len(small) < len(large):
        size = ring.residue_count(ring.zero)
        return size if size == "infinite" else size ** (len(large) - len(small))
    volumes = [ring.product(row[j] for j, row in basis.items()) for basis in (small, large)]
    return ring.residue_count(ring.quotient(*volumes))


def ideal(order, generators, side):
    """Rows over the base: the generators, multiplied on the given sides by every basis element."""
    epsilons = identity(order.base, order.rank).rows
    lefts = [order.one] if side == "right" else epsilons
    rights = [order.one] if side == "left" else epsilons
    rows = (order.mul(order.mul(x, a), y) for a in generators for x in lefts for y in rights)
    return matrix(order.base, sorted(set(rows)), order.rank)
