"""Inputs for lll: the lattices of its applications, and bases on the edge of its conditions."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import islice
from math import isqrt
from typing import Any

from ringoracle.generation.boundaries import BOUNDARIES, primes_from
from ringoracle.generation.families.family import (
    Family,
    Options,
    extended,
    scaling,
    with_sides,
    without,
)
from ringoracle.generation.families.matrices import MATRICES
from ringoracle.generation.input_limits import InputLimits
from ringoracle.generation.mixing import Mixing
from ringoracle.generation.sampler import Sampler
from ringoracle.operations.lll import DELTA, ETA
from ringoracle.rings import ZZ, Matrix, Ring

Rows = list[list[int]]
PARAMETERS: dict[str, tuple[Fraction | None, Fraction | None]] = {
    "absent": (None, None),
    "delta-99/100": (Fraction(99, 100), None),
    "eta-1/2": (Fraction(3, 4), Fraction(1, 2)),
    "strictest": (Fraction(999, 1000), Fraction(501, 1000)),
    "least-delta": (Fraction(13, 50), Fraction(1, 2)),
    "delta-1/3": (Fraction(1, 3), Fraction(5, 9)),
    "wide-eta": (Fraction(99, 100), Fraction(9, 10)),
}
_PRECISIONS = (64, 30, 130, 1_100)  # bits of a gap: past a double, a float, two words and all range
_LONG_BITS = 600  # in all the long rows of a large basis, each of which lengthens every Gram minor
_MOST_PAIRS = 100_000  # that are tried for a sum of three squares
_KNAPSACK_BITS, _Q_ARY_BITS = 3_000, 9_000  # times the side, and times its square, in a large case


def reduction_options(ring: Ring, limits: InputLimits) -> Options:
    """The dimension of δ and η."""
    return {"reduction": ("absent",) if limits.no_parameters else tuple(PARAMETERS)}


def _stated(s: Sampler) -> tuple[Fraction | None, Fraction | None]:
    """The case's δ and η, which are drawn only once. One that a limit fixes may force the other."""
    name = s.option("reduction", reduction_options(s.ring, s.limits)["reduction"])
    s.options = {**s.options, "reduction": name}
    fixed = s.limits.delta, s.limits.eta
    delta, eta = (Fraction(own) if own else x for own, x in zip(fixed, PARAMETERS[name]))
    if (eta or ETA) ** 2 < (delta or DELTA):
        return delta, eta
    return (delta, Fraction(1, 2)) if s.limits.delta else ((1 + (eta or ETA) ** 2) / 2, eta)


def _parameters(s: Sampler) -> tuple[Fraction, Fraction]:
    delta, eta = _stated(s)
    return delta or DELTA, eta or ETA


def _fitting(s: Sampler, bits: int) -> int:
    return max(1, min(bits, (s.limits.entry_bits or bits + 1) - 1))


def _has_spare_column(s: Sampler, n: int) -> bool:
    return s.fitted(n, n + 1) == (n, n + 1)


def _length(s: Sampler, usual: int, most: int) -> int:
    """A positive number of the size of an entry, or of the `usual` bits if entries are short."""
    if s.size.is_large and (x := abs(s.integer(s.draw))).bit_length() <= most:
        return max(x, 2)
    bits = _fitting(s, min(usual, most))
    return s.draw.between(max(2, 1 << bits >> 1), 1 << bits)


def knapsack(s: Sampler) -> Matrix:
    """The identity and a column of long weights: those of a subset sum, or a modulus first as in
    Goldstein and Mayer (2003), which keeps the basis square."""
    n = s.side(2)
    top = _length(s, 10 * n, _KNAPSACK_BITS // n if s.is_large else 1_500)
    weights, identity = [s.draw.below(top) for _ in range(n)], Matrix.identity(ZZ, n)
    if s.turn % 3 == 2 or not _has_spare_column(s, n):
        weights[0] = top
        return identity.with_rows((w, *v[1:]) for w, v in zip(weights, identity.rows))
    if s.limits.entry_bits is None:
        weights[-1] = -sum(w for w in weights[:-1] if s.draw.below(2))
    column = Matrix.of(ZZ, ([w] for w in weights), 1)
    return column.beside(identity) if s.turn % 3 else identity.beside(column)


def q_ary(s: Sampler) -> Matrix:
    """A code modulo q, with q·I before or after it. On every other turn it is cyclic, as NTRU's."""
    n = s.side(2)
    k, most = n // 2, _fitting(s, max(3, _Q_ARY_BITS // n**2) if s.is_large else 1_500)
    edge = s.draw.choice([b for b in BOUNDARIES if b.bit_length() <= most] or [1 << most])
    q = s.draw.choice((edge, *primes_from(edge, -1)))
    q = _length(s, most, most) if s.size.is_large else q
    code = [[s.draw.below(q) for _ in range(k)] for _ in range(n - k)]
    if s.turn % 2:
        code = [code[0][i % k :] + code[0][: i % k] for i in range(n - k)]
    top = Matrix.identity(ZZ, n - k).beside(Matrix.of(ZZ, code, k))
    bottom = Matrix.zero(ZZ, k, n - k).beside(Matrix.diagonal(ZZ, [q] * k))
    return bottom.above(top) if s.draw.below(2) else top.above(bottom)


def _triangle(s: Sampler, diagonal: list[int]) -> Rows:
    """A lower triangle with |μ| ≤ 1/2, whose diagonal has the lengths of the orthogonalised rows.
    It is reduced if they never fall."""
    n = len(diagonal)
    return [
        [*(s.draw.signed(d // 2) for d in diagonal[:i]), last, *[0] * (n - 1 - i)]
        for i, last in enumerate(diagonal)
    ]


def _short_lengths(s: Sampler, n: int, most: int = 3) -> list[int]:
    return sorted(s.draw.between(2, most) for _ in range(n))


def _echelon(rows: Rows) -> Matrix:
    """With the columns reversed, a lower triangle needs no prover for its Hermite form."""
    n = len(rows)
    return Matrix.of(ZZ, (v[:n][::-1] + v[n:] for v in rows), len(rows[0]))


def _long_pair(s: Sampler, multiple: int) -> tuple[Rows, int]:
    """A reduced triangle, and a row i from which on all have one length, a `multiple`. Below row
    i + 1, its column is empty, so that row may be changed freely."""
    n = s.side(2)
    usual = s.in_turn(_PRECISIONS[:3] if s.is_large else _PRECISIONS)
    length = _length(s, usual, _LONG_BITS // 2 if s.is_large else 1_500)
    length = max(length - length % multiple, multiple * (2 if multiple < 4 else 1))
    long = s.draw.between(2, max(2, min(n, _LONG_BITS // length.bit_length() if s.is_large else n)))
    i = n - long
    rows = _triangle(s, [*_short_lengths(s, i), *[length] * long])
    for row in rows[i + 2 :]:
        row[i + 1] = 0
    return rows, i


@cache
def _three_squares(delta: Fraction) -> tuple[int, int, int] | None:
    """m, h and k whose squares sum to δ·b², for the denominator b of δ, with 2·m ≤ b; if they are
    soon found. A limit may name any δ, and there are none for 63/64."""
    a, b = delta.as_integer_ratio()
    pairs = ((m, h) for m in range(b // 2, -1, -1) for h in range(isqrt(a * b - m * m), 0, -1))
    rests = ((m, h, a * b - m * m - h * h) for m, h in islice(pairs, _MOST_PAIRS))
    return next(((m, h, isqrt(rest)) for m, h, rest in rests if isqrt(rest) ** 2 == rest), None)


def lovasz_edge(s: Sampler, *, holds: bool) -> Matrix:
    """A basis that is reduced but for one pair of rows, which just fails Lovász's condition. Or it
    `holds`: just, or on every other turn with equality, which takes one more column."""
    delta, _ = _parameters(s)
    rows, i = _long_pair(s, delta.denominator)
    length, row = rows[i][i], rows[i + 1]
    may_be_equal = holds and s.turn % 2 == 0 and _has_spare_column(s, len(rows))
    if may_be_equal and (squares := _three_squares(delta)):
        row[i], row[i + 1], rest = (length // delta.denominator * x for x in squares)
        return _echelon([[*v, rest * (v is row)] for v in rows])
    row[i] = s.draw.signed((length - 1) // 2)
    below = isqrt(int(delta * length**2) - row[i] ** 2 - 1)
    row[i + 1] = below + holds
    return _echelon(rows)


def size_edge(s: Sampler, *, holds: bool) -> Matrix:
    """A basis that is reduced but for one |μ|, which is just above η. Or that `holds`, with
    equality or just."""
    _, eta = _parameters(s)
    rows, i = _long_pair(s, eta.denominator)
    past = -(s.turn % 2) if holds else 1
    rows[s.draw.between(i + 1, len(rows) - 1)][i] = s.draw.sign() * (int(eta * rows[i][i]) + past)
    return _echelon(rows)


def steep(s: Sampler) -> Matrix:
    """The lengths fall as fast as a reduced basis lets them, which takes the most precision.
    On every other turn the last row is shorter still, and has to be moved far up."""
    n, (delta, _) = s.side(2), _parameters(s)
    fall = max(delta, DELTA) - Fraction(1, 4)
    lengths = [_length(s, 4, _LONG_BITS // n) // 2 * 2 + 2]
    while len(lengths) < n:
        lengths.insert(0, isqrt(int(lengths[0] ** 2 / fall)) // 2 * 2)
    rows = _triangle(s, lengths)
    for i in range(1, n):
        rows[i][i - 1] = s.draw.sign() * lengths[i - 1] // 2
    rows[-1][-1] = 1 if s.turn % 2 else rows[-1][-1]
    return _echelon(rows)


def long_multiples(s: Sampler) -> Matrix:
    """A short basis in which one row has gained multiples of others, past a word or a double."""
    n, bits = s.side(2), _fitting(s, s.in_turn(_PRECISIONS[::-1]) + 4) - 4
    i, *others = s.draw.shuffled(range(n))
    steps = tuple((i, s.draw.sign() * _length(s, max(1, bits), 1_500), j) for j in others[:3])
    short = _echelon(_triangle(s, _short_lengths(s, n)))
    return s.changed(short, Mixing(tuple(range(n)), steps))


def dependent_rows(s: Sampler) -> Matrix:
    """Zero rows, and coprime multiples of basis rows that only Euclid's steps take apart."""
    height, width = s.shape(2)
    rank = max(1, min(width, height - 1 - s.draw.below(height // 2)))
    basis = _echelon(_triangle(s, _short_lengths(s, width, 5))).rows[-rank:]
    a, b, top = 1, 2, _length(s, s.in_turn((4, 40, 70)), 130 if s.is_large else 1_500)
    while 8 * (a + b) <= top:
        a, b = b, a + b
    spare = [(0, 0) if s.draw.one_in(3) else (1, s.draw.below(rank)) for _ in range(height - rank)]
    rows = [[b * x for x in basis[0]], *basis[1:], [a * x for x in basis[0]]]
    rows += [[q * x for x in basis[j]] for q, j in spare[1:]]
    return Matrix.of(ZZ, s.draw.shuffled(rows), width)


def _trap(name: str, build: Callable[[Sampler], Matrix], **options: Any) -> Family:
    return scaling(name, build, **{"ignores": ("shape", "mix"), "within": with_sides(2), **options})


def _has_precision(limits: InputLimits) -> bool:
    """Whether an entry can hold the denominators of δ and η."""
    return with_sides(2)(limits) and (limits.entry_bits is None or limits.entry_bits > 10)


_EDGE: dict[str, Any] = {"plants": True, "within": _has_precision}
_TRAPS = (
    _trap("knapsack", knapsack),
    _trap("q-ary", q_ary),
    _trap("at-lovasz", partial(lovasz_edge, holds=True), **_EDGE),
    _trap("past-lovasz", partial(lovasz_edge, holds=False), **_EDGE),
    _trap("at-eta", partial(size_edge, holds=True), **_EDGE),
    _trap("past-eta", partial(size_edge, holds=False), **_EDGE),
    _trap("steep", steep),
    _trap("long-multiples", long_multiples, plants=True),
    _trap(
        "dependent-rows",
        dependent_rows,
        ignores=("mix",),
        needs_two=True,
        within=with_sides(2, any_rank=True),
    ),
)
# These are dense lattices of a large volume again, and reducing one is dear.
_LIKE_DENSE = ("no-units", "leading-zeros", "repeats", "near-normal-form", "nilpotent")
_MATRICES = [
    replace(family, scales=False) if family.name in _LIKE_DENSE else family
    for family in without(MATRICES, "huge")
]
LLL = extended([*_MATRICES, *_TRAPS], lambda s, A: (A, *_stated(s)))
