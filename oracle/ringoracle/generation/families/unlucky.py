"""Matrices whose rank, pivots or denominators go wrong modulo the primes that are tried first."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, isqrt, prod

from ringoracle.generation.boundaries import (
    MERSENNE_PRIMES,
    PRIME_STARTS,
    USUAL_STARTS,
    primes_from,
)
from ringoracle.generation.families.planting import residue, with_factors
from ringoracle.generation.mixing import Mixing, Step
from ringoracle.generation.sampler import Sampler, with_entry
from ringoracle.rings import QQ, ZZ, Element, Matrix, Ring

# Which of the first primes from a start divide a minor: the first, several in a row, or later ones.
_RUNS = (slice(0, 1), slice(0, 3), slice(1, 3), slice(0, 8))
_MERSENNE_RUNS = (*((p,) for p in MERSENNE_PRIMES), MERSENNE_PRIMES)
_BITS_TIMES_SIDE = 150_000  # of the one large factor of a large case
_MOST_IN_A_ROW = 4
_FEW = 3  # primes, where each costs a degree or several numbers


def count(rings: Sequence[Ring]) -> int:
    """How many cases it takes to try every run of primes. Other rings get the first of each."""
    passes = {"ZZ": len(_RUNS), "QQ": len(_RUNS) + 1}.get(rings[0].name, 1)
    return passes * len(PRIME_STARTS) + len(_MERSENNE_RUNS)


_MOST_RUNS = count([QQ])


def one_run(s: Sampler) -> Matrix:
    """A small matrix that is unlucky for the next run of primes."""
    run, primes = _next_run(s)
    primes = _within_reach(s, primes)
    if run == len(_RUNS) and s.ring == QQ and not s.limits.integral:
        return _in_denominators(s, s.shape(), primes)
    return _hidden(s, s.fitted(*[s.side()] * 2) if run in (0, 3) else s.shape(), primes)


def many_runs(s: Sampler) -> Matrix:
    """Unlucky for any one run of primes; or, in a large case, for as many as it can afford."""
    shape = s.shape(2)
    return _hidden(s, shape, _affordable(s, max(shape)))


def denominators(s: Sampler) -> Matrix:
    """The same primes in denominators, where a matrix has no image modulo them."""
    shape = s.shape(2)
    return _in_denominators(s, shape, _affordable(s, max(shape)))


def eigenvalues_of_one_run(s: Sampler) -> Matrix:
    """A small matrix whose minimal polynomial loses a degree modulo the next run of primes."""
    run, primes = _next_run(s)
    return _colliding(s, s.side(), _within_reach(s, primes), is_diagonal=run % 2 == 0)


def eigenvalues_of_many_runs(s: Sampler) -> Matrix:
    """The same for any one run; or, in a large case, for as many as it can afford."""
    n = s.side(2)
    return _colliding(s, n, _affordable(s, n), is_diagonal=s.turn % 3 != 2)


def factor_of_one_run(s: Sampler) -> Element:
    """An element that vanishes modulo the next run of primes in the list."""
    return _vanishing(s, _next_run(s)[1])


def factor_of_many_runs(s: Sampler, side: int) -> Element:
    """The same for any one run; or, in a large case, for as many as this side can afford."""
    return _vanishing(s, _affordable(s, side))


def _vanishing(s: Sampler, primes: Sequence[int]) -> Element:
    """Primes are left out until there is room, within the limits, to scramble their product."""
    kept, bits = list(primes), s.limits.entry_bits
    if not s.elements.has_large_entries:
        kept = kept[: s.limits.max_degree]
    elif bits is not None:
        while kept and prod(kept).bit_length() > 2 * bits // 3:
            kept.pop()
        kept = kept or [2]
    return s.elements.unlucky(s.draw, kept)


def _within_reach(s: Sampler, primes: Sequence[int]) -> Sequence[int]:
    """Without those that not even a 2×2 minor of the longest entries allowed could hold."""
    kept, bits = list(primes), s.limits.entry_bits
    while bits is not None and s.ring in (ZZ, QQ) and kept and prod(kept).bit_length() > 2 * bits:
        kept.pop()
    return kept or [2]


def _next_run(s: Sampler) -> tuple[int, Sequence[int]]:
    """Which of `_RUNS` is next in the list, and its primes."""
    s.sides = 2, max(2, s.elements.usual_side)
    place = s.turn % _MOST_RUNS - len(_MERSENNE_RUNS)
    if place < 0:
        return 0, _MERSENNE_RUNS[place][-_most(s) :]
    run, start = divmod(place, len(PRIME_STARTS))
    return run, _run(PRIME_STARTS[start], _RUNS[run] if run < len(_RUNS) else slice(0, 2))[
        : _most(s)
    ]


def _affordable(s: Sampler, side: int) -> Sequence[int]:
    if not s.is_large:
        return _run(s.draw.choice(PRIME_STARTS), s.draw.choice(_RUNS[:3]))[: _most(s)]
    starts = dict.fromkeys([*USUAL_STARTS, *s.draw.shuffled(PRIME_STARTS)])
    bits = _BITS_TIMES_SIDE // (max(side, 1) * s.cost**2 * (3 if s.ring == QQ else 1))
    bits //= 4 if s.size.is_large else 1
    chosen: dict[int, None] = {}
    for p in (_run(start, slice(i, i + 1))[0] for i in range(_MOST_IN_A_ROW) for start in starts):
        if (bits := bits - p.bit_length()) < 0 and chosen:
            break
        chosen[p] = None
    return list(chosen)[: _most(s)]


def _most(s: Sampler) -> int:
    return 1_000 if s.ring in (ZZ, QQ) else _FEW


def _run(start: tuple[int, int], which: slice) -> Sequence[int]:
    return primes_from(*start, which.stop)[which]


def _hidden(s: Sampler, shape: tuple[int, int], primes: Sequence[int]) -> Matrix:
    """Every largest minor is a multiple of the primes, which no entry need show. Or just the
    first such minor is, so that the pivots move."""
    ring, n = s.ring, min(shape)
    if not n:
        return Matrix.zero(ring, *shape)
    u = s.elements.unlucky(s.draw, primes)
    D = Matrix.diagonal(ring, [*[ring.one] * (n - 1), u], shape)
    if shape[1] > n and s.form != "smith" and s.draw.one_in(2):
        return s.mixed(_spread(s, with_entry(D, n - 1, n, ring.one), u), sized=True)
    if s.is_large:
        return s.mixed(_spread(s, D, u), sized=True)
    if ring in (ZZ, QQ) and n > 1 and s.draw.one_in(2):
        return s.scrambled(_with_short_corner(s, D, int(u)), sized=True)
    return s.mixed(s.mixed_columns(_spread(s, D, u)), sized=True)


def _spread(s: Sampler, D: Matrix, u: Element) -> Matrix:
    """With residues above u, and the later columns filled in. It stays an echelon matrix."""
    last, ring = min(D.shape) - 1, s.ring
    if ring.family == "order":
        return D
    steps: list[Step] = [(last, residue(s, u, s.small), i) for i in range(last)]
    for j in range(last + 1, D.width):
        steps += [(j, s.multiplier(), i) for i in (j - 1, s.draw.below(last + 1))]
    return s.changed(D, columns=Mixing(tuple(range(D.width)), tuple(steps)))


def _with_short_corner(s: Sampler, D: Matrix, u: int) -> Matrix:
    """With a 2×2 block of determinant u, whose entries are near the square root of u."""
    root, last = isqrt(u) + 2, min(D.shape) - 1
    a, b = root, s.draw.between(1, root)
    while gcd(a, b) > 1:
        b += 1
    c = -u * pow(b, -1, a) % a
    for (i, j), x in {(1, 1): a, (1, 0): b, (0, 1): c, (0, 0): (u + b * c) // a}.items():
        D = with_entry(D, last - i, last - j, s.ring.from_int(x))
    return D


def _in_denominators(s: Sampler, shape: tuple[int, int], primes: Sequence[int]) -> Matrix:
    if not min(shape):
        return Matrix.zero(s.ring, *shape)
    q = Fraction(s.draw.sign()) / s.elements.unlucky(s.draw, primes)
    if s.is_large:
        A = with_factors(s, shape, [s.ring.one] * min(shape))
        i = s.draw.below(A.height)
        return s.changed(A, Mixing(tuple(range(A.height)), ((i, q, i),)))
    return s.mixed(with_entry(s.matrix(*shape, s.non_zero), 0, s.draw.below(shape[1]), q))


def _colliding(s: Sampler, n: int, primes: Sequence[int], *, is_diagonal: bool) -> Matrix:
    """Two eigenvalues differ by a multiple of the primes, or a Jordan block is linked by one."""
    ring, u = s.ring, s.elements.unlucky(s.draw, primes)
    D = Matrix.diagonal(ring, [s.small() for _ in range(n)])
    if n > 1:
        D = with_entry(D, 1, 1, ring.add(D.rows[0][0], u) if is_diagonal else D.rows[0][0])
        D = D if is_diagonal else with_entry(D, 0, 1, u)
    return s.conjugated(D, sized=True)
