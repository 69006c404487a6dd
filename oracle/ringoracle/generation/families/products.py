"""Inputs for products and powers: what fast multiplication gets wrong."""

from collections.abc import Callable
from math import isqrt

from ringoracle.generation.families.family import (
    Family,
    Generator,
    Options,
    cases,
    extended,
    unplanted,
    without,
)
from ringoracle.generation.families.matrices import ANY_SHAPE, MATRICES
from ringoracle.generation.input_limits import InputLimits, degree, entry_bits
from ringoracle.generation.sampler import Sampler
from ringoracle.generation.steps import SizeStep
from ringoracle.rings import QQ, ZZ, Matrix, Ring
from ringoracle.rings.residues import Residues
from ringoracle.signature.inputs import OneMatrix

Pair = tuple[Matrix, Matrix]
# The bits of what a sum may be kept in, the commonest first: words, and the significands of floats.
_ACCUMULATORS = (63, 53, 64, 127, 128, 31, 32, 24, 62, 52, 60, 15, 16, 192)
# How far past a step's side the three sides are. Strassen's rule treats an odd side apart.
_PAST_THE_SIDE = ((1, 1, 1), (2, 2, 2), (1, 2, 3), (0, 0, 0), (2, 1, 2), (-1, -1, -1), (4, 2, 1))
_SECOND_FACTORS = ("dense", "equal", "transposed", "sparse", "zero-blocks", "diagonal")
_WORD_EXPONENTS = tuple((1 << k) + d for k in (64, 63, 32, 31, 53, 16) for d in (3, 0, -1))
_POWER_BITS, _POWER_DEGREE = 2_000, 60  # of an entry of a power, times the side if that is large
_LARGEST_WITH_WORD_EXPONENT = 22


def _is_plain(ring: Ring) -> bool:
    """Whether an element is one number, which is where libraries have their fast products."""
    return ring in (ZZ, QQ) or isinstance(ring, Residues)


def _product_options(ring: Ring, limits: InputLimits) -> Options:
    return {
        "second": ("equal",) if limits.same_inputs else _SECOND_FACTORS,
        "balance": ("same", "small-first", "small-rest"),
    }


def _with_second(s: Sampler, A: Matrix) -> Pair:
    kind = s.option("second", _product_options(s.ring, s.limits)["second"])
    if kind == "equal":
        side = min(A.shape)
        return (A := A.select(range(side), range(side))), A
    if kind == "transposed":
        return A, A.T
    n, width = s.fitted(A.width, A.width if s.square or s.draw.below(2) else s.side())
    n, zero = A.width, s.ring.zero
    B, row, column = s.matrix(n, width), s.draw.below(n + 1), s.draw.below(width + 1)
    is_kept: Callable[[int, int], bool] = {
        "dense": lambda i, j: True,
        "sparse": lambda i, j: s.draw.one_in(4),
        "zero-blocks": lambda i, j: (i < row) == (j < column),
        "diagonal": lambda i, j: i == j,
    }[kind]
    rows = ([x if is_kept(i, j) else zero for j, x in enumerate(v)] for i, v in enumerate(B.rows))
    return A, s.regular(B.with_rows(rows))


def _filled(s: Sampler, shape: tuple[int, int], number: Callable[[], int]) -> Matrix:
    element = s.ring.from_int
    rows = ([element(number()) for _ in range(shape[1])] for _ in range(shape[0]))
    return Matrix.of(s.ring, rows, shape[1])


def _tops(s: Sampler, inner: int, turn: int) -> tuple[int, int]:
    """Entries of A and B with which a sum of `inner` products overflows, though no product does.
    They are the last residues, balanced or not; or all ones in binary; or the least that do it."""
    if modulus := s.ring.modulus:
        return (top := (modulus - 1, modulus // 2, modulus // 2 + 1)[turn % 3]), top
    variant, place = divmod(turn, len(_ACCUMULATORS))
    width, most = _ACCUMULATORS[place], (1 << (s.limits.entry_bits or 1_000)) - 1
    if variant % 4 == 1:
        return (top := min(most, isqrt((1 << width) // inner) + 1)), -top
    bits = max(2, width + 1 - (inner - 1).bit_length() + variant % 4 // 2)
    first = bits // 4 if variant % 4 == 3 else bits // 2
    a, b = (min(most, (1 << max(1, k)) - 1) for k in (first, bits - first))
    return (-a, -b) if variant % 4 == 2 else (a, b)


def _overflowing(s: Sampler, sides: tuple[int, int, int], turn: int) -> Pair:
    """The first row and column keep the exact tops. Others are a little lower, so that the sums
    differ and have odd digits to lose."""
    (r, n, c), (a, b) = sides, _tops(s, max(sides[1], 1), turn)

    def near(top: int, height: int) -> Matrix:
        lower = _filled(s, (height, n), lambda: top - s.draw.below(3) * (1 if top > 0 else -1))
        return lower.with_rows([(s.ring.from_int(top),) * n, *lower.rows][:height])

    return near(a, r), near(b, c).T


def _within(s: Sampler, r: int, n: int, c: int) -> tuple[int, int, int]:
    is_square = s.square or s.limits.same_inputs or s.limits.asks_for_rank
    return (s.allowed(n),) * 3 if is_square else (s.allowed(r), s.allowed(n), s.allowed(c))


def _of_full_rank(s: Sampler, pair: Pair) -> Pair:
    A = s.regular(pair[0])
    s.begin_rest()
    return A, s.regular(pair[1])


def overflowing_sum(s: Sampler) -> Pair:
    """A short sum that overflows."""
    sides = _within(
        s, s.draw.between(1, 3), s.draw.choice((2, 3, 4, 7, 8, 16)), s.draw.between(1, 3)
    )
    return _of_full_rank(s, _overflowing(s, sides, s.turn))


def long_inner_side(s: Sampler) -> Pair:
    """A long sum that overflows, beside a few rows and columns or enough for a blocked product."""
    n, outer = s.sides[1], s.in_turn((2, 1, 5, 9, 17))
    inner = n + s.draw.choice((1, 0, -1, n // 12))
    sides = _within(s, outer, inner, s.draw.between(1, outer + 1))
    if not _is_plain(s.ring):
        return _of_full_rank(s, (s.matrix(*sides[:2]), s.matrix(*sides[1:])))
    return _of_full_rank(s, _overflowing(s, sides, s.turn))


def long_sides(s: Sampler) -> Pair:
    """All three sides at a cut-off, or in every fifth case one of them short."""
    side, turn = s.sides[1], s.turn
    sides = [side + past for past in s.in_turn(_PAST_THE_SIDE)]
    if turn % 5 == 4:
        sides[turn // 5 % 3] = s.draw.between(1, 9)
    (r, n, c), is_short = _within(s, *sides), side > 300
    most = min(2 if is_short else 64, s.limits.entry_bits or 64)
    if turn % 3 == 1 and not (is_short and not s.ring.modulus):
        return _of_full_rank(s, _overflowing(s, (r, n, c), turn // 3))
    bound = s.ring.modulus or (1 << min(most, (3, 8, 28, 64)[turn // 3 % 4])) - 1
    A = _filled(s, (r, n), lambda: s.draw.signed(bound))
    if turn % 3 == 2:  # one long entry among short ones, and a block of zeros
        long = s.ring.from_int((1 << min(2 * most, s.limits.entry_bits or 2 * most)) - 1)
        rows = [(*[s.ring.zero] * (n // 2), *v[n // 2 :]) for v in A.rows[: r // 2]]
        A = A.with_rows([*rows, *A.rows[r // 2 : -1], (*A.rows[-1][:-1], long)])
    is_same = r == n == c and turn % 2 == 1
    return _of_full_rank(s, (A, A if is_same else _filled(s, (n, c), lambda: s.draw.signed(bound))))


def _product_steps(ring: Ring, limits: InputLimits, is_deep: bool) -> dict[SizeStep, int]:
    is_free = not (
        limits.square or limits.same_inputs or limits.asks_for_rank or limits.min_side > 17
    )
    if not _is_plain(ring):
        return {SizeStep("inner", 128): 6} if is_free and ring.family != "order" else {}
    steps = {SizeStep("inner", n): 56 for n in (64, 256, 1_024) if is_free}
    steps |= {SizeStep("product", 128): 14, SizeStep("product", 256): 10}
    return steps | ({SizeStep("product", 512): 4, SizeStep("product", 1_024): 2} if is_deep else {})


def _is_finite(s: Sampler) -> bool:
    return not s.elements.has_unlucky


def _exponent_options(ring: Ring, limits: InputLimits) -> Options:
    return {"exponent": ("small", "zero", "one", "two", "largest")}


def _allowed_exponent(s: Sampler, exponent: int) -> int:
    stated = (bits for bits in (s.limits.exponent_bits, s.limits.entry_bits) if bits is not None)
    return min([exponent, *((1 << bits) - 1 for bits in stated)])


def _with_exponent(s: Sampler, A: Matrix) -> tuple[Matrix, int]:
    """Over an infinite ring, as large as keeps the power's entries short."""
    kind = s.option("exponent", _exponent_options(s.ring, s.limits)["exponent"])
    if _is_finite(s):
        is_quick = A.height <= _LARGEST_WITH_WORD_EXPONENT // s.elements.width
        most = s.draw.choice(_WORD_EXPONENTS) if is_quick else 20
    else:
        given, side = OneMatrix(A.ring, A), max(A.height // 4, 1)  # type: ignore[arg-type]
        growth = (entry_bits(given) + A.height.bit_length() + 1) * s.elements.width
        most = max(2, min(_POWER_BITS // growth, _POWER_DEGREE // max(degree(given), 1)) // side)
    small = s.draw.between(min(3, most), min(20, most))
    exponent = {"zero": 0, "one": 1, "two": 2, "small": small, "largest": most}[kind]
    return A, _allowed_exponent(s, exponent)


def bounded_powers(s: Sampler) -> tuple[Matrix, int]:
    """A matrix whose powers stay short, with an exponent at a word boundary: unipotent, of finite
    order, or nilpotent."""
    ring, n = s.ring, s.allowed(s.draw.between(2, 4))
    one, zero = ring.one, ring.zero
    order, shape = s.draw.shuffled(range(n)), s.turn % (2 if s.limits.asks_for_rank else 3)

    def entry(i: int, j: int) -> object:
        if shape == 1:
            return ring.from_int(s.draw.sign()) if j == order[i] else zero
        return ring.from_int(s.draw.signed(2)) if j > i else one if i == j and not shape else zero

    A = Matrix.of(ring, ([entry(i, j) for j in range(n)] for i in range(n)), n)
    return s.regular(A), _allowed_exponent(s, _WORD_EXPONENTS[s.turn // 3 % len(_WORD_EXPONENTS)])


# A product cares little for what row operations would make of a matrix.
_FOR_ELIMINATION = (
    *("planted", "low-rank", "many-factors", "unlucky-denominators", "invertible-no-units"),
    *("normal-form", "near-normal-form", "pivot-in-column-p", "pivot-in-row-p"),
    *("no-euclidean-step", "large-structured", "unlucky-primes"),
)
GENERATORS = {
    "multiply": Generator(
        [
            *extended(unplanted(without(MATRICES, *_FOR_ELIMINATION)), _with_second),
            Family("overflowing-sum", overflowing_sum, _is_plain, count=cases(112)),
        ],
        options=_product_options,
        own_steps=_product_steps,
        step_families={
            "inner": Family("long-inner-side", long_inner_side),
            "product": Family("long-sides", long_sides),
        },
    ),
    "power": Generator(
        [
            *extended(
                unplanted(without(ANY_SHAPE, *_FOR_ELIMINATION)), _with_exponent, square=True
            ),
            Family("bounded-powers", bounded_powers, count=cases(3 * len(_WORD_EXPONENTS))),
        ],
        options=_exponent_options,
        cost=4,
    ),
}
