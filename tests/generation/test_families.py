"""What the first cases of a run hold, whatever its seed, and what each family plants."""

from functools import cache

import pytest

from ringoracle.generation.cases import family_names, generated_case
from ringoracle.generation.input_limits import elements_in, entry_bits, rank
from ringoracle.generation.members import members
from ringoracle.generation.rebased import Rebased, origin_of
from ringoracle.operations import OPERATIONS
from ringoracle.operations.divides import reference as divides
from ringoracle.rings import FAMILIES, ZZ, Matrix, parse_ring
from ringoracle.signature.inputs import TwoMatrices
from support.in_process import certified_forms, reference

CELLS = [(name, ring) for name, operation in OPERATIONS.items() for ring in operation.families]
OVER_ZZ = [name for name, ring in CELLS if ring == "ZZ" and name != "complete"]
VERDICTS = {
    "divides": "divides",
    "associates": "associates",
    "invert": "unimodular",
    "solve": "solvable",
    "sylvester": "solvable",
    "is-ideal": "ideal",
    "order-solve": "solvable",
}


@cache
def default_run(name, ring, seed=0):
    count = max(len(family_names(OPERATIONS[name], ring)), 40 if name in VERDICTS else 0)
    return [generated_case(OPERATIONS[name], ring, index, seed) for index in range(count)]


def of_family(name, ring, family, count=12, **options):
    operation = OPERATIONS[name]
    return [generated_case(operation, ring, i, 1, family=family, **options) for i in range(count)]


def test_the_first_cases_reach_every_family():
    for name, ring in CELLS:
        names = family_names(OPERATIONS[name], ring)
        assert len(set(names)) == len(names), (name, ring)
        assert {case.tags[0] for case in default_run(name, ring)[: len(names)]} == set(names)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_first_cases_of_all_operations_meet_nearly_every_ring(family):
    rings = {case.ring for name, r in CELLS if r == family for case in default_run(name, r)}
    met = {origin_of(ring) for ring in rings} if family == "order" else rings
    assert met <= set(members(family)) and len(met) >= 0.9 * len(members(family))


def test_one_operation_meets_all_nine_quadratic_rings():
    assert len({case.ring for case in default_run("hermite", "O(d)")}) == 9


@pytest.mark.parametrize("name", OVER_ZZ)
def test_every_operation_over_the_integers_gets_the_families_of_matrices(name):
    names = set(family_names(OPERATIONS[name], "ZZ"))
    assert {"dense", "zero", "empty", "rank-deficient", "tiny", "word-size", "large"} <= names
    assert "unlucky-primes" in names or name in ("elementary-divisors", "multiply", "power")


def test_the_released_names_keep_their_sizes():
    def matrices(family, ring="ZZ"):
        return [case.input.A for case in of_family("smith", ring, family)]

    def is_small(A):
        return all(abs(x) <= 10 for x in A.flattened())

    assert all(is_small(A) and max(A.shape) <= 5 for A in matrices("dense"))
    assert all(A.height > 2 * A.width for A in matrices("tall"))
    assert all(A.width > 2 * A.height for A in matrices("wide"))
    assert all(is_small(A) and min(A.shape) >= 6 for A in matrices("medium"))
    assert all(is_small(A) and 25 <= min(A.shape) <= 30 for A in matrices("large"))
    assert all(10 <= min(A.shape) <= 20 for A in matrices("large-structured"))
    assert max(entry_bits(case.input) for case in of_family("smith", "ZZ", "huge")) > 14_286
    assert max(len(x) for A in matrices("high-degree", "GF(p)[x]") for x in A.flattened()) == 17


@pytest.mark.parametrize(("name", "ring"), [cell for cell in CELLS if cell[0] in VERDICTS])
def test_a_question_gets_both_answers(name, ring):
    cheap = (c for c in default_run(name, ring) if c.tags[0] not in ("large", "huge"))
    assert {getattr(reference(case), VERDICTS[name]) for case in cheap} == {True, False}


@pytest.mark.parametrize(
    ("name", "family", "verdict"),
    [
        ("divides", "multiple", True),
        ("divides", "barely-not", False),
        ("associates", "associates", True),
        ("associates", "barely-not", False),
        ("invert", "unimodular", True),
        ("invert", "barely-singular", False),
        ("solve", "solvable", True),
        ("solve", "barely-unsolvable", False),
        ("sylvester", "classical", True),
        ("sylvester", "barely-unsolvable", False),
        ("is-ideal", "principal", True),
        ("order-solve", "different-moduli", True),
        ("order-solve", "barely-unsolvable", False),
    ],
)
def test_a_family_has_the_answer_that_it_plants(name, family, verdict):
    for ring in OPERATIONS[name].families:
        for case in of_family(name, ring, family, count=9):
            assert getattr(reference(case), VERDICTS[name]) is verdict, case.id


def test_mutual_divisors_are_not_associates():
    cases = of_family("associates", "order", "mutual-divisors", count=34)
    assert len({origin_of(case.ring) for case in cases}) == 3
    assert any(isinstance(case.ring, Rebased) for case in cases)
    for case in cases:
        ring, A, B = case.ring, case.input.A, case.input.B
        assert divides(TwoMatrices(ring, A, B), certified_forms()).divides
        assert divides(TwoMatrices(ring, B, A), certified_forms()).divides
        assert reference(case).associates is False


def test_the_pivot_is_at_index_p():
    for case in of_family("smith", "GF(p)", "pivot-in-column-p"):
        A = case.input.A
        assert A.pivot(A.rows[0]) == case.ring.modulus


def test_no_quotient_gives_a_smaller_remainder():
    near = [(a, b) for a in range(-12, 13) for b in range(-12, 13)]
    for case in of_family("hermite", "O(d)", "no-euclidean-step"):
        ring, (b, a, *_) = case.ring, case.input.A.T.rows[0]
        assert min(ring.magnitude(ring.sub(a, ring.mul(q, b))) for q in near) > ring.magnitude(b)


def test_pivots_carry_units():
    for name in ("QQ[x]", "GF(5)[x]", "O(-1)", "O(-3)"):
        ring = parse_ring(name)
        matrices = [case.input.A for case in of_family("hermite", ring, "echelon")]
        units = {ring.normalising_unit(A.rows[0][A.pivot(A.rows[0])]) for A in matrices}
        assert ring.one not in units and len(units) > 1


def test_a_normal_form_is_its_own():
    for case in of_family("hermite", "ZZ", "normal-form")[::3]:
        assert case.input.A == reference(case).H


def test_moduli_are_zero_one_and_negative():
    for case in of_family("solve", "ZZ", "odd-moduli"):
        assert {0, 1} < set(case.input.moduli) and min(case.input.moduli) < -1


def test_a_singular_gcrd():
    for case in of_family("lclm", "ZZ", "singular-gcrd"):
        A, B = case.input.A, case.input.B
        assert A.shape == B.shape == (A.width, A.width) and rank(A.above(B)) < A.width


@pytest.mark.parametrize("name", ["compound", "symmetric-power", "kronecker"])
def test_one_family_of_powers_is_too_large_to_build(name):
    for case in of_family(name, "ZZ", "factors-only", count=2):
        assert reference(case).matrix is None


@pytest.mark.parametrize("options", [{}, {"size": 12, "bits": 200}])
def test_factoring_stays_within_the_budget(options):
    operation = OPERATIONS["elementary-divisors"]
    cases = [generated_case(operation, "ZZ", index, 2, **options) for index in range(23)]
    assert sum(bool(reference(case).powers) for case in cases) > 10


def test_equal_degrees_gives_several_irreducibles_of_one_degree():
    (case,) = of_family("elementary-divisors", parse_ring("GF(3)[x]"), "equal-degrees", count=1)
    quadratics = {p for p, _ in reference(case).powers if len(p) == 3}
    assert quadratics == {(1, 0, 1), (2, 1, 1), (2, 2, 1)}


def test_a_scrambled_order_is_the_same_ring():
    for case in default_run("ideal", "order"):
        if isinstance(order := case.ring, Rebased):
            origin, carried = order.origin, order.carried
            a, b = origin.epsilons[0], origin.epsilons[-1]
            assert carried(origin.one) == order.one
            assert carried(origin.mul(a, b)) == order.mul(carried(a), carried(b))
            basis = Matrix.of(order.base, map(carried, origin.epsilons), order.rank)
            assert order.base.is_unimodular(basis)


def test_a_given_ring_is_kept():
    for ring in (ZZ, parse_ring("ZZ/1001"), parse_ring("dihedral(4)"), parse_ring("GF(11)[x]")):
        cases = [generated_case(OPERATIONS["divides"], ring, index, 0) for index in range(25)]
        assert all(case.ring is ring for case in cases)
        assert len({x for case in cases for x in elements_in(case.input)}) > 20
