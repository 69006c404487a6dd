"""The families of matrices, from which most operations make their own.

- `dense`, `sparse`: in `sparse`, at least two entries in three are zero
- `planted`, `low-rank`, `many-factors`: U·D·V, where D has repeated prime powers, several zeros, or
  few equal factors
- `rank-deficient`: some rows are combinations of the others, and often an early column too
- `unlucky`, `unlucky-denominators`: the rank drops, the pivots move, or a denominator vanishes
  modulo unlucky primes
- `no-units`: every entry is a multiple of a prime, or of a zero divisor
- `invertible-no-units`: the same, yet invertible, as [[4, 3], [3, 4]] is modulo 6
- `leading-zeros`, `repeats`: zero rows and columns first; zero or repeated ones anywhere
- `diagonal`: diagonal, but not a divisor chain
- `echelon`: pivots that are negative, not monic, or off by another unit
- `normal-form`, `near-normal-form`: already in a normal form, or one step from it
- `unimodular`, `nilpotent`, `zero`: invertible; with a power that is zero; all zero
- `patterned`: symmetric, banded, triangular, Toeplitz, in blocks, monomial, or with Hadamard's
  signs
- `incidence`: two or three entries of ±1 in each row
- `pivot-in-column-p`, `pivot-in-row-p`: the first pivot is at index p, in characteristic p ≤ 7
- `no-euclidean-step`: entries on which Euclid's step fails, in `O(d)` for d ≤ −19

These are lists, which a default run goes through once. Those marked † are costly, and strategies
draw them only by name.

- `tiny`: entries 0, ±1 and 2, with no repeat: all up to 2×2, and some up to 3×3
- `word-size`: the largest entry is exactly b − 1, b or b + 1, of either sign, for each word
  boundary b
- `unlucky-primes`: for each start, the first prime, the second and third, three in a row, and
  eight, hidden by scrambling
- `fractions`: a few unrelated fractions of 17 to 40 bits
- `empty`, `tall`, `wide`: no rows or no columns; one side is more than twice the other
- `medium`: sides 6 to 8 with small entries, which is enough to overflow 64 bits
- `large` †: dense and near the ring's largest ordinary side: tall, wide and square in turn
- `large-structured` †: planted, rank-deficient or sparse, with sides 10 to 20
- `huge` †: sides up to 4; up to 4,400 digits over `ZZ`, and 120 elsewhere
- `high-degree` †: degrees up to 16
"""

from collections.abc import Callable
from typing import Any

from ringoracle.generation.elements import elements_of
from ringoracle.generation.families import patterns, planting, sizes, structures, unlucky
from ringoracle.generation.families.family import Family, any_rank, cases, scaling, without
from ringoracle.generation.families.tiny import tiny
from ringoracle.generation.input_limits import InputLimits
from ringoracle.rings import QQ, ZZ, Field, Order, PolynomialRing, QuadraticRing, Ring


def has_primes(ring: Ring) -> bool:
    """Whether some element but zero is not a unit."""
    return not isinstance(ring, Field)


def has_large_entries(ring: Ring) -> bool:
    """Whether entries can be of any size. Elsewhere it is the ring that is large."""
    return elements_of(ring).has_large_entries


def has_unlucky(ring: Ring) -> bool:
    """Whether modular methods apply, so that some primes or points are unlucky."""
    return elements_of(ring).has_unlucky


def _is_commutative(ring: Ring) -> bool:
    return not isinstance(ring, Order)


def _is_split(ring: Ring) -> bool:
    return patterns.idempotent(ring) is not None


def _may_be_tall(limits: InputLimits) -> bool:
    return not (limits.square or limits.full_row_rank)


def _may_be_wide(limits: InputLimits) -> bool:
    return not (limits.square or limits.full_column_rank)


def _affords(side: int) -> Callable[[Ring], bool]:
    return lambda ring: elements_of(ring).largest_side >= side


def _has_small_characteristic(ring: Ring) -> bool:
    return ring.family != "order" and 0 < elements_of(ring).characteristic <= 7


def _is_not_euclidean(ring: Ring) -> bool:
    return isinstance(ring, QuadraticRing) and ring.d <= -19


def _has_cheap_degrees(ring: Ring) -> bool:
    return isinstance(ring, PolynomialRing) and not has_large_entries(ring)


_SQUARE = ("shape",)
_AT_P: dict[str, Any] = {"within": any_rank, "ignores": _SQUARE}
MATRICES = (
    # These are paired with the values of the other dimensions.
    scaling("dense", structures.dense),
    scaling("planted", planting.planted, plants=True),
    scaling("rank-deficient", structures.rank_deficient, within=any_rank, needs_two=True),
    scaling("low-rank", planting.low_rank, within=any_rank, needs_two=True, plants=True),
    scaling("many-factors", planting.many_factors, has_primes, needs_two=True, plants=True),
    scaling("unlucky", unlucky.many_runs, has_unlucky, plants=True),
    scaling(
        "unlucky-denominators",
        unlucky.denominators,
        QQ.__eq__,
        within=lambda limits: not limits.integral,
        plants=True,
    ),
    scaling("sparse", structures.sparse),
    scaling("no-units", structures.no_units, has_primes),
    scaling("invertible-no-units", patterns.invertible_without_units, _is_split, ignores=_SQUARE),
    scaling("leading-zeros", structures.leading_zeros, within=any_rank),
    scaling("repeats", structures.repeats, within=any_rank),
    scaling("diagonal", structures.diagonal),
    scaling("echelon", structures.echelon),
    scaling("normal-form", structures.normal_form),
    scaling("near-normal-form", structures.near_normal_form),
    scaling("unimodular", planting.unimodular, ignores=_SQUARE, plants=True),
    scaling("nilpotent", planting.nilpotent, _is_commutative, within=any_rank, ignores=_SQUARE),
    scaling("patterned", patterns.patterned),
    scaling("incidence", patterns.incidence, ignores=("entries",)),
    scaling("zero", structures.zero, within=any_rank, ignores=("entries",), plants=True),
    Family("pivot-in-column-p", structures.pivot_in_column_p, _has_small_characteristic, **_AT_P),
    Family("pivot-in-row-p", structures.pivot_in_row_p, _has_small_characteristic, **_AT_P),
    Family("no-euclidean-step", structures.no_euclidean_step, _is_not_euclidean),
    # These are lists.
    tiny(),
    Family("word-size", sizes.word_size, has_large_entries, count=sizes.word_size_count),
    Family("unlucky-primes", unlucky.one_run, has_large_entries, count=unlucky.count),
    Family(
        "fractions",
        sizes.middle_fractions,
        lambda ring: ring.scalars == QQ,
        within=lambda limits: not limits.integral,
        count=cases(30),
    ),
    Family("empty", structures.empty, within=lambda limits: not limits.min_side, count=cases(9)),
    Family("tall", structures.tall, within=_may_be_tall, count=cases(3)),
    Family("wide", structures.wide, within=_may_be_wide, count=cases(3)),
    Family("medium", sizes.medium, _affords(9), count=cases(14)),
    Family("high-degree", sizes.high_degree, _has_cheap_degrees, count=cases(6), costly=True),
    Family("large-structured", sizes.large_structured, ZZ.__eq__, count=cases(6), costly=True),
    Family("large", sizes.large, _affords(3), count=cases(9), costly=True),
    Family("huge", sizes.huge, has_large_entries, count=cases(6), costly=True),
)

# For operations that do not change under conjugation.
UNLUCKY_EIGENVALUES = (
    scaling("unlucky-eigenvalues", unlucky.eigenvalues_of_many_runs, has_unlucky),
    Family("unlucky-gaps", unlucky.eigenvalues_of_one_run, has_large_entries, count=unlucky.count),
)
# For operations with a right-hand side.
LEFT_SIDES = (
    *MATRICES,
    Family("long-right-side", sizes.small_beside_long, has_large_entries, count=cases(30)),
)
ANY_SHAPE = without(MATRICES, "tall", "wide")
