"""Compound, symmetric and Kronecker powers: build the matrix, and take its Smith form.

Where that would be slow, the factors come from the inputs' own (Aitken's rule). Locally at a
prime, a construction on a diagonal matrix only adds exponents, and the Smith form sorts them.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from functools import reduce
from itertools import combinations, combinations_with_replacement, product
from math import comb, prod
from typing import TypeAlias

from .divisors import remove
from .matrices import Matrix, Row, identity, kronecker_product
from .rings import Answer, Element, Ring
from .smith import invariant_factors

MAX_ENTRIES = 10_000  # of a matrix in an answer
MAX_FACTORS = 1_000_000
# The longest side, and the largest `Ring.size` of an entry, at which its Smith form is quick.
QUICK_LIMITS = {"ZZ": (16, 2**64), "QQ": (10, 1), "GF(p)": (16, 1), "O(d)": (6, 2**32)}
QUICK_OTHERWISE = (4, 8)

# From one list of exponents for each input, the terms whose sums are the construction's exponents.
Terms: TypeAlias = Callable[[list[list[int]]], Iterable[tuple[int, ...]]]


def compound(A: Matrix, m: int) -> Answer:
    def build() -> Matrix:
        subsets = list(combinations(range(A.width), m))
        bands = map(A.with_rows, combinations(A.rows, m))
        rows = [[band.columns(t).det() for t in subsets] for band in bands]
        return Matrix(A.ring, rows, len(subsets))

    return _answer([A], lambda n: comb(n[0], m), build, lambda e: combinations(e[0], m))


def symmetric_power(A: Matrix, m: int) -> Answer:
    return _answer(
        [A],
        lambda n: comb(n[0] + m - 1, m) if m else 1,
        lambda: _symmetric_matrix(A, m),
        lambda e: combinations_with_replacement(e[0], m),
    )


def kronecker(matrices: list[Matrix], m: int = 1) -> Answer:
    return _answer(
        matrices,
        lambda n: prod(n) ** m,
        lambda: reduce(kronecker_product, matrices * m, identity(matrices[0].ring, 1)),
        lambda e: product(*e, repeat=m),
    )


def _symmetric_matrix(A: Matrix, m: int) -> Matrix:
    """Multisets of indices stand both for rows and for monomials."""
    expansions: dict[tuple[int, ...], dict[tuple[int, ...], Element]] = {(): {(): A.ring.one}}
    for degree in range(1, m + 1):
        multisets = combinations_with_replacement(range(A.height), degree)
        expansions = {s: _times_linear(expansions[s[:-1]], A.rows[s[-1]]) for s in multisets}
    monomials = list(combinations_with_replacement(range(A.width), m))
    rows = [[terms.get(t, A.ring.zero) for t in monomials] for terms in expansions.values()]
    return Matrix(A.ring, rows, len(monomials))


def _times_linear(form: dict[tuple[int, ...], Element], row: Row) -> dict[tuple[int, ...], Element]:
    result: dict[tuple[int, ...], Element] = {}
    for (monomial, coefficient), (j, a) in product(form.items(), enumerate(row)):
        if a:
            key = tuple(sorted((*monomial, j)))
            result[key] = result[key] + coefficient * a if key in result else coefficient * a
    return result


def _answer(
    inputs: list[Matrix],
    side: Callable[[list[int]], int],
    build: Callable[[], Matrix],
    terms: Terms,
) -> Answer:
    """`side` gives the construction's height, width or rank from those of its inputs."""
    ring = inputs[0].ring
    height, width = side([A.height for A in inputs]), side([A.width for A in inputs])
    if min(height, width) > MAX_FACTORS:
        raise NotImplementedError(f"there would be more than {MAX_FACTORS:,} factors")
    matrix = build() if max(height, 1) * max(width, 1) <= MAX_ENTRIES else None
    quick_side, quick_size = QUICK_LIMITS.get(ring.family, QUICK_OTHERWISE)
    if matrix and max(height, width) <= quick_side and matrix.largest() <= quick_size:
        factors = invariant_factors(matrix)
    else:
        chains = [invariant_factors(A) for A in inputs]
        factors = _from_chains(ring, chains, terms, side([len(chain) for chain in chains]))
    zeros = [ring.zero] * (min(height, width) - len(factors))
    return {"factors": factors + zeros, "matrix": matrix}


def _from_chains(ring: Ring, chains: list[Row], terms: Terms, rank: int) -> Row:
    """The non-zero factors, each from the one before it: most steps are 1."""
    steps: defaultdict[int, Row] = defaultdict(list)
    for base in _coprime_basis(ring, [d for chain in chains for d in chain]):
        exponents = [[remove(ring, d, base)[0] for d in chain] for chain in chains]
        place = reached = 0
        for exponent, times in sorted(Counter(map(sum, terms(exponents))).items()):
            steps[place].append(_power(ring, base, exponent - reached))
            place, reached = place + times, exponent
    factors, factor = [], ring.one
    for place in range(rank):
        if place in steps:
            factor = ring.canonical(prod(steps[place], start=factor))
        factors.append(factor)
    return factors


def _power(ring: Ring, a: Element, n: int) -> Element:
    if n == 0:
        return ring.one
    root = _power(ring, a, n // 2)
    return root * root * a if n % 2 else root * root


def _coprime_basis(ring: Ring, elements: Row) -> Row:
    """Pairwise coprime non-units, of which every element is a product up to a unit."""
    basis: Row = []
    pending = elements[:]
    while pending:
        a = pending.pop()
        if ring.is_unit(a):
            continue
        for i, b in enumerate(basis):
            if not ring.is_unit(g := ring.gcd(a, b)):
                pending += [g, remove(ring, a, g)[1], remove(ring, basis.pop(i), g)[1]]
                break
        else:
            basis.append(a)
    return basis
