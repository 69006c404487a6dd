"""What the covering part of the ordinary stream holds, whatever the seed."""

from collections import Counter
from functools import cache
from itertools import combinations, product
from math import prod

import pytest
from sympy import nextprime, prevprime

from ringoracle.declarations import merged
from ringoracle.formats.cases import read_case
from ringoracle.generation.cases import covering_count, generated_case, space_for
from ringoracle.generation.coverage import coverage_line, features
from ringoracle.generation.covering import Combinations, rows_with_every_pair
from ringoracle.generation.draws import SeededDraw
from ringoracle.generation.input_limits import NO_LIMITS, elements_in, entry_bits, rank
from ringoracle.generation.members import members
from ringoracle.generation.space import name_of
from ringoracle.operations import OPERATIONS
from ringoracle.rings import ZZ, Matrix

WORDS = (7, 8, 12, 15, 16, 23, 24, 26, 27, 31, 32, 52, 53, 62, 63, 64, 127, 128)
SEEDS = (0, 11)


@cache
def covering(name, ring, seed=0):
    operation = OPERATIONS[name]
    count = covering_count(operation, ring)
    return [generated_case(operation, ring, index, seed) for index in range(count)]


def tagged(name, ring, *tags, seed=0):
    return [case for case in covering(name, ring, seed) if set(tags) <= set(case.tags)]


def test_every_operation_has_a_generator():
    assert set(merged("ringoracle.generation.families", "GENERATORS")) == set(OPERATIONS)


@pytest.mark.parametrize("seed", range(5))
def test_rows_hold_just_the_pairs_that_any_allowed_row_does(seed):
    draw, dimensions = SeededDraw(seed), (range(5), range(5, 9), range(9, 12), range(12, 15))
    pairs = [p for d, e in combinations(dimensions, 2) for p in product(d, e)]
    allowed = {pair for pair in pairs if pair[0] < 3 or not draw.one_in(3)}
    masks = [sum(1 << a + b - v for a, b in allowed if v in (a, b)) for v in range(15)]
    possible = [row for row in product(*dimensions) if allowed.issuperset(combinations(row, 2))]
    design = Combinations(dimensions, tuple(masks))
    image = design.relabelling(draw)
    rows = [tuple(image[v] for v in row) for row in rows_with_every_pair(design)]
    assert set(rows) <= set(possible) and len(rows) <= 35
    held = [{pair for row in each for pair in combinations(row, 2)} for each in (rows, possible)]
    assert held[0] == held[1]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("name", "ring"), [("smith", "ZZ"), ("solve", "QQ"), ("smith", "ZZ/m")])
def test_the_cases_hold_every_pair_of_values_that_go_together(name, ring, seed):
    space = space_for(OPERATIONS[name], ring, NO_LIMITS)
    groups = {member: group.name for group in space.groups for member in group.rings}
    met = set()
    for case in covering(name, ring, seed):
        values = [f"family={case.tags[0]}", f"ring={groups[case.ring]}", *case.tags[1:]]
        met |= set(combinations(values, 2))
    values = [(d, name_of(value)) for d, each in space.dimensions.items() for value in each]
    numbers = {f"{d}={name}": space.number_of(d, name) for d, name in values}
    allowed = space.combinations.allowed
    wanted = {(a, b) for a, b in combinations(numbers, 2) if allowed[numbers[a]] >> numbers[b] & 1}
    assert len(wanted) > 700 and wanted - met == set()


def test_seeds_give_different_triples():
    first, second = ({case.tags for case in covering("smith", "ZZ", seed)} for seed in SEEDS)
    assert len(first & second) < len(first) // 5


def test_later_cases_keep_finding_new_combinations():
    start, seen = (
        covering_count(OPERATIONS["smith"], "ZZ"),
        {c.tags for c in covering("smith", "ZZ")},
    )
    for offset in (start, 10**9):
        cases = [generated_case(OPERATIONS["smith"], "ZZ", offset + i, 0) for i in range(120)]
        assert len({case.tags for case in cases} - seen) > 60
        seen |= {case.tags for case in cases}


SHAPES = {
    "square": lambda height, width: height == width,
    "tall": lambda height, width: height > width,
    "wide": lambda height, width: height < width,
    "very-tall": lambda height, width: height > 2 * width,
    "very-wide": lambda height, width: 2 * height < width,
    "one-row": lambda height, width: height == 1 < width,
    "one-column": lambda height, width: height > 1 == width,
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_case_has_the_shape_of_its_tag(shape):
    cases = tagged("smith", "ZZ", f"shape={shape}")
    assert len(cases) > 15 and all(SHAPES[shape](*case.input.A.shape) for case in cases)


@pytest.mark.parametrize(
    ("size", "bits"), [("32-bit", 20), ("multiword", 95), ("past-double", 1024)]
)
def test_every_structure_gets_long_entries(size, bits):
    cases = tagged("smith", "ZZ", f"entries={size}")
    long = {case.tags[0] for case in cases if entry_bits(case.input) > bits}
    assert len(long) >= len({case.tags[0] for case in cases}) - 2 >= 15


def lengths(*vectors):
    return sorted(abs(x.numerator).bit_length() for vector in vectors for x in vector)


def test_sizes_are_mixed_within_a_matrix_and_between_its_parts():
    entries = [lengths(*case.input.A.rows) for case in tagged("smith", "ZZ", "mix=one-entry")]
    assert sum(len(v) > 3 and v[-1] > 60 and v[-2] <= 4 for v in entries) >= 2
    systems = [case.input for case in covering("solve", "QQ")]
    longest = [(lengths([0], *s.A.rows)[-1], lengths([0], s.b)[-1]) for s in systems]
    assert sum(A <= 8 and b > 60 for A, b in longest) >= 10
    assert sum(A > 60 and 0 < b <= 8 for A, b in longest) >= 10


@pytest.mark.parametrize("seed", SEEDS)
def test_small_wide_matrices_have_unrelated_fractions_of_middle_size(seed):
    def holds(A):
        denominators = [x.denominator for x in A.flattened() if 2**14 < x.denominator < 2**64]
        return 0 < A.height < A.width and len(set(denominators)) > A.height

    assert sum(holds(case.input.A) for case in covering("solve", "QQ", seed)) >= 15


@pytest.mark.parametrize("seed", SEEDS)
def test_each_word_boundary_is_the_largest_entry_of_some_case(seed):
    largest = set()
    for case in tagged("smith", "ZZ", "word-size", seed=seed):
        entries = list(elements_in(case.input))
        largest |= {x for x in entries if abs(x) == max(map(abs, entries))}
    assert {s * (2**k + d) for k in WORDS for s in (1, -1) for d in (-1, 0, 1)} <= largest


@pytest.mark.parametrize("seed", SEEDS)
def test_every_modulus_next_to_a_word_boundary_is_met(seed):
    moduli = {case.ring.modulus for case in covering("smith", "ZZ/m", seed)}
    assert {2**k + d for k in WORDS for d in (-1, 0, 1)} <= moduli
    primes = {case.ring.modulus for case in covering("hermite", "GF(p)", seed)}
    assert {f(2**k) for k in WORDS for f in (prevprime, nextprime)} <= primes


@pytest.mark.parametrize("family", ["GF(p)[x]", "O(d)"])
def test_one_operation_meets_every_member_of_a_family_of_rings(family):
    assert {case.ring for case in covering("hermite", family)} == set(members(family))


@pytest.mark.parametrize("seed", SEEDS)
def test_unlucky_primes_divide_a_determinant_and_mostly_no_entry(seed):
    matrices = [case.input.A for case in tagged("smith", "ZZ", "unlucky-primes", seed=seed)]
    squares = [(A, ZZ.determinant(A)) for A in matrices if A.height == A.width]
    runs = [[2**61 - 1], [2**127 - 1]]
    for k, step in product((16, 23, 26, 30, 31, 32, 50, 59, 62, 63, 64), (nextprime, prevprime)):
        first = step(2**k)
        runs += [[first], [first, step(first), step(step(first))]]
    found = [[A for A, d in squares if d and d % prod(run) == 0] for run in runs]
    assert all(found)
    hidden = [
        any(all(x % r[0] for x in A.flattened() if x) for A in M) for r, M in zip(runs, found)
    ]
    assert sum(hidden) >= 0.9 * len(runs)


@pytest.mark.parametrize("seed", SEEDS)
def test_tiny_matrices_come_in_bulk_and_once_each(seed):
    counts = Counter(case.input.A for case in tagged("smith", "ZZ", "tiny", seed=seed))
    every = {Matrix(ZZ, (v[:2], v[2:]), 2) for v in product((0, 1, -1, 2), repeat=4)}
    assert every <= set(counts) and set(counts.values()) == {1}
    assert sum(A.shape == (3, 3) for A in counts) > 150


@pytest.mark.parametrize("name", ["smith", "skew", "complete"])
def test_the_list_of_tiny_inputs_goes_on_without_repeats(name):
    cases = (generated_case(OPERATIONS[name], "ZZ", i, 3, family="tiny") for i in range(900))
    assert len({case.id for case in cases}) == 900


def test_an_invertible_matrix_may_have_no_unit():
    cases = tagged("smith", "ZZ/m", "invertible-no-units")
    assert len(cases) > 15
    for case in cases:
        ring, A = case.ring, case.input.A
        assert ring.is_unimodular(A) and not any(map(ring.is_unit, A.flattened()))


def test_a_nilpotent_matrix_is_so():
    matrices = [case.input.A for case in tagged("smith", "ZZ", "nilpotent")]
    assert any(rank(A) == A.height - 1 > 3 for A in matrices)
    for A in matrices:
        power = A
        for _ in A.rows:
            power @= A
        assert not any(power.flattened())


def test_the_line_says_what_was_covered():
    given = {"A": [[[1, 0, 0, 300], 1, 0]]}
    case = read_case({"id": "a", "operation": "smith", "ring": "QQ[x]", "input": given})
    assert coverage_line(features(case)) == "covered 1 ring, up to side 3, 9 bits, degree 3"
    assert coverage_line(set()) == "covered nothing"
    found = set().union(features(case), *map(features, covering("smith", "ZZ")))
    assert " pairs" in coverage_line(found) and "side 30, 14,000 bits" in coverage_line(found)
    assert len(coverage_line(found | {"side 200000", "bits 3000000", "degree 10000"})) < 80
