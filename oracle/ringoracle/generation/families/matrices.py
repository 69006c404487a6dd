"""The families of matrices, from which most operations make their own."""

from collections.abc import Callable

from ringoracle.generation.elements import elements_of
from ringoracle.generation.families import sizes, structures
from ringoracle.generation.families.family import Family, without
from ringoracle.rings import ZZ, Field, PolynomialRing, QuadraticRing, Ring


def has_primes(ring: Ring) -> bool:
    return not isinstance(ring, Field)


def has_large_entries(ring: Ring) -> bool:
    """Elsewhere it is the ring that is large: its modulus, or its number of atoms."""
    return elements_of(ring).characteristic == 0


def _affords(side: int) -> Callable[[Ring], bool]:
    return lambda ring: elements_of(ring).largest_side >= side


def _has_small_characteristic(ring: Ring) -> bool:
    return ring.family != "order" and 0 < elements_of(ring).characteristic <= 7


def _is_not_euclidean(ring: Ring) -> bool:
    return isinstance(ring, QuadraticRing) and ring.d <= -19


def _has_cheap_degrees(ring: Ring) -> bool:
    return isinstance(ring, PolynomialRing) and not has_large_entries(ring)


MATRICES = (
    Family("dense", structures.dense),
    Family("planted", structures.planted),
    Family("rank-deficient", structures.rank_deficient),
    Family("sparse", structures.sparse),
    Family("no-units", structures.no_units, has_primes),
    Family("leading-zeros", structures.leading_zeros),
    Family("repeats", structures.repeats),
    Family("tall", structures.tall),
    Family("wide", structures.wide),
    Family("diagonal", structures.diagonal),
    Family("echelon", structures.echelon),
    Family("normal-form", structures.normal_form),
    Family("near-normal-form", structures.near_normal_form),
    Family("unimodular", structures.unimodular),
    Family("zero", structures.zero),
    Family("empty", structures.empty),
    Family("pivot-in-column-p", structures.pivot_in_column_p, _has_small_characteristic),
    Family("pivot-in-row-p", structures.pivot_in_row_p, _has_small_characteristic),
    Family("no-euclidean-step", structures.no_euclidean_step, _is_not_euclidean),
    Family("word-size", sizes.word_size, has_large_entries),
    Family("medium", sizes.medium, _affords(9)),
    Family("high-degree", sizes.high_degree, _has_cheap_degrees, costly=True),
    Family("large-structured", sizes.large_structured, lambda ring: ring == ZZ, costly=True),
    Family("large", sizes.large, _affords(3), costly=True),
    Family("huge", sizes.huge, has_large_entries, costly=True),
)

ANY_SHAPE = without(MATRICES, "tall", "wide")
