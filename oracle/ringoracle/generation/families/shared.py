"""The generators of the operations that share their families with others."""

from ringoracle.generation.families import (
    complexes,
    determinants,
    factoring,
    ideals,
    invariants,
    lattices,
    pairs,
    popov,
    powers,
    similarity,
    single,
    systems,
)
from ringoracle.generation.families.family import Generator

_HERMITE = Generator(single.ONE_MATRIX, "hermite")
_MIRRORED = Generator(single.MIRRORED, "hermite")
_SIMILARITY = Generator(similarity.ONE_SQUARE, "frobenius", cost=4)
GENERATORS = {
    "hermite": _HERMITE,
    "triangular": _MIRRORED,
    "compact": _MIRRORED,
    "smith": Generator(single.ONE_MATRIX, "smith", sparse=single.ONE_SPARSE_MATRIX),
    "kernel": _HERMITE,
    "gcrd": Generator(pairs.COMMON, "hermite", pairs.neighbour_options, cost=2),
    "lclm": Generator(pairs.COMMON, None, pairs.neighbour_options, cost=8),
    "divides": Generator(pairs.DIVIDES, "hermite", systems.equation_options),
    "associates": Generator(pairs.ASSOCIATES, "hermite", pairs.verdict_options, cost=2),
    "invert": Generator(single.INVERT, "hermite"),
    "solve": Generator(systems.SOLVE, "hermite", systems.system_options),
    "determinantal-divisors": Generator(single.ONE_MATRIX, "smith"),
    "elementary-divisors": Generator(
        [*factoring.ELEMENTARY_DIVISORS, *invariants.RATIONAL_POLYNOMIALS], "smith"
    ),
    "complete": Generator(single.COMPLETE),
    "skew": Generator(single.SKEW, "smith", cost=2),
    "compound": Generator(powers.COMPOUND, "smith", cost=2),
    "symmetric-power": Generator(powers.SYMMETRIC_POWER, "smith", cost=2),
    "kronecker": Generator(powers.KRONECKER, "smith", cost=2),
    "sylvester": Generator(systems.SYLVESTER, "hermite", systems.equation_options, cost=2),
    "represent": Generator(single.ONE_MATRIX),
    "ideal": Generator(ideals.IDEAL),
    "is-ideal": Generator(ideals.IS_IDEAL),
    "ideal-product": Generator(ideals.IDEAL_PRODUCT),
    "order-solve": Generator(ideals.ORDER_SOLVE),
    "determinant": Generator(determinants.DETERMINANT),
    "rank": Generator(determinants.RANK, sparse=single.ONE_SPARSE_MATRIX),
    "charpoly": _SIMILARITY,
    "minpoly": _SIMILARITY,
    "frobenius": _SIMILARITY,
    "similar": Generator(similarity.TWO_SQUARES, "frobenius", pairs.verdict_options, cost=8),
    "equivalent": Generator(invariants.EQUIVALENT, "smith", pairs.verdict_options, cost=2),
    "saturation": Generator(invariants.SATURATION, "hermite", cost=2),
    "lll": Generator(lattices.LLL, "hermite", lattices.reduction_options, cost=4),
    "popov": Generator(popov.POPOV, "popov", popov.shift_options),
    "homology": Generator(complexes.HOMOLOGY, "smith", cost=2, sparse=complexes.SPARSE_HOMOLOGY),
}
