"""Each trap of the newer operations has its property, as python-flint sees it, at a small size and
a large one."""

from fractions import Fraction
from functools import cache
from math import prod

import pytest
from flint import fmpq, fmpq_mat, fmpq_poly, fmpz_mat, nmod_mat, nmod_poly
from hypothesis import find, settings

from ringoracle import strategies
from ringoracle.formats.cases import read_case
from ringoracle.generation.boundaries import BOUNDARIES, MERSENNE_PRIMES, PRIME_STARTS, primes_from
from ringoracle.generation.cases import generated_case, space_for
from ringoracle.generation.families.lattices import PARAMETERS
from ringoracle.generation.families.matrices import MATRICES, UNLUCKY_EIGENVALUES
from ringoracle.generation.families.popov import SHIFTS
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits
from ringoracle.generation.large import large_case, size_steps
from ringoracle.judging.case_judge import CaseJudge
from ringoracle.operations import OPERATIONS
from ringoracle.proof.popov import shifted_pivot
from ringoracle.rings import parse_ring
from support.in_process import certified_forms, reference

UNLUCKY = {*MERSENNE_PRIMES, *(p for start in PRIME_STARTS for p in primes_from(*start, 8))}
both_sizes = pytest.mark.parametrize("size", ["small", "large"])


@cache
def step_cases(name, ring, place=0, seed=0):
    steps = size_steps(OPERATIONS[name], ring, NO_LIMITS, "default").items()
    step, count = [each for each in steps if each[0].kind not in ("bits", "traps")][place]
    return [large_case(OPERATIONS[name], ring, step, i, seed) for i in range(count)]


def cases(name, ring, family, size="small", count=12):
    """Ordinary cases of a family, or those in the first step of three seeds."""
    if size == "small":
        return [generated_case(OPERATIONS[name], ring, i, 0, family=family) for i in range(count)]
    found = [c for seed in range(3) for c in step_cases(name, ring, 0, seed) if c.tags[0] == family]
    assert len(found) >= 3
    return found


def whole(A):
    return fmpz_mat(A.height, A.width, [int(x) for x in A.flattened()])


def rational(A):
    return fmpq_mat(A.height, A.width, [fmpq(*x.as_integer_ratio()) for x in A.flattened()])


def factors(A):
    """Certified, since FLINT's Hermite and Smith forms abort on some of these matrices."""
    return [e for e in certified_forms().factors(A) if e]


def unlucky_in(n):
    return [p for p in UNLUCKY if n % p == 0]


def jordan_type(M):
    """For each irreducible factor f of the characteristic polynomial, the ranks of all f(M)ᵏ."""
    n, found = M.nrows(), {}
    identity = fmpq_mat(n, n, [int(i == j) for i in range(n) for j in range(n)])
    for f, e in M.charpoly().factor()[1]:
        value = identity * 0
        for c in reversed(f.coeffs()):
            value = value * M + identity * c
        power, found[str(f)] = identity, []
        for _ in range(e):
            power *= value
            found[str(f)].append(power.rank())
    return found


# Similarity


@both_sizes
@pytest.mark.parametrize("family", ["repeated-blocks", "derogatory", "many-blocks"])
def test_the_minimal_polynomial_is_a_proper_divisor(family, size):
    for case in cases("minpoly", "QQ", family, size):
        assert rational(case.input.A).minpoly().degree() < case.input.A.height


@both_sizes
def test_nilpotent_matrices_have_several_indices(size):
    matrices = [whole(c.input.A) for c in cases("charpoly", "ZZ", "nilpotent", size)]
    assert all((M ** M.nrows()).is_zero() for M in matrices)
    assert len({M.minpoly().degree() for M in matrices}) > 1


def test_many_blocks_differ_and_repeated_ones_do_not():
    for case in cases("frobenius", "QQ", "many-blocks", "large"):
        assert len(set(reference(case).factors)) >= 4
    for case in cases("frobenius", "GF(p)", "repeated-blocks", "large"):
        assert len(set(found := reference(case).factors)) < len(found)


def test_the_smallest_field_gets_many_coprime_factors():
    for case in cases("minpoly", parse_ring("GF(2)"), "many-eigenvalues", "large"):
        assert len(nmod_mat(whole(case.input.A), 2).charpoly().factor()[1]) >= 4


@both_sizes
def test_eigenvalues_differ_hugely(size):
    for case in cases("minpoly", "ZZ", "far-eigenvalues", size):
        linear = (f for f, _ in whole(case.input.A).charpoly().factor()[1] if f.degree() == 1)
        roots = [abs(f[0]) for f in linear]
        assert min(roots) < 100 and max(roots) >= 2**53


@both_sizes
@pytest.mark.parametrize("family", ["unlucky-blocks", "unlucky-links"])
def test_the_minimal_polynomial_is_lower_modulo_an_unlucky_prime(family, size):
    primes = sorted((p for p in UNLUCKY if p < 2**64), reverse=True)
    drops = []
    for case in cases("minpoly", "ZZ", family, size):
        M = whole(case.input.A)
        degree = M.minpoly().degree()
        drops.append(any(nmod_mat(M, p).minpoly().degree() < degree for p in primes if p > 100))
    assert sum(drops) >= len(drops) - 2 * (size == "small")  # some primes are outside that range


@both_sizes
def test_pairs_with_both_polynomials_in_common_are_similar_or_not(size):
    verdicts = set()
    for case in cases("similar", "QQ", "same-polynomials", size):
        A, B = rational(case.input.A), rational(case.input.B)
        assert A != B and (A.charpoly(), A.minpoly()) == (B.charpoly(), B.minpoly())
        verdicts.add(jordan_type(A) == jordan_type(B))
        if A.nrows() >= 7:
            assert all(r[0] == jordan_type(B)[f][0] for f, r in jordan_type(A).items())
    assert False in verdicts and (True in verdicts or size == "large")


def test_a_pair_of_known_structures_has_the_answer_of_its_tag():
    names = ("derogatory", "nilpotent", "many-eigenvalues", "unlucky-blocks", "unlucky-links")
    for case in (c for name in names for c in cases("similar", "QQ", name, "large")):
        is_similar = jordan_type(rational(case.input.A)) == jordan_type(rational(case.input.B))
        assert is_similar == ("answer=yes" in case.tags), case.tags


# Determinants and ranks


@both_sizes
def test_determinants_of_either_sign_meet_hadamards_bound(size):
    met = set()
    for case in cases("determinant", "ZZ", "near-hadamard", size, 30):
        value = int(whole(case.input.A).det())
        bound = prod(sum(x * x for x in row) for row in case.input.A.rows)
        assert size == "small" or 2 * value**2 > bound
        met |= {value > 0} if value**2 == bound else set()
    assert met == {True, False} or (size == "large" and met)


def test_a_determinant_is_at_each_word_boundary_with_each_sign():
    found = cases("determinant", "ZZ", "word-size-determinant", count=4 * len(BOUNDARIES))
    values = {int(whole(case.input.A).det()) for case in found}
    assert values == {x for b in BOUNDARIES for x in (b, -b, b - 1, -b - 1)}


@both_sizes
def test_a_determinant_seems_small_or_changes_sign_modulo_an_unlucky_prime(size):
    for case in cases("determinant", "ZZ", "unlucky-determinant", size):
        d = abs(int(whole(case.input.A).det()))
        seeming = [d + small for small in range(-10, 11) if small] + [2 * d + k for k in (-1, 0, 1)]
        assert d < 100 or any(p > 100 for n in seeming for p in unlucky_in(n))


@both_sizes
def test_a_leading_minor_vanishes_in_a_matrix_of_full_rank(size):
    for case in cases("rank", "ZZ", "exchanges", size):
        A, n = case.input.A, min(case.input.A.shape)
        assert whole(A).rank() == n
        assert not all(whole(A.select(range(k), range(k))).det() for k in range(1, n))


@both_sizes
def test_rounding_loses_a_rank(size):
    for case in cases("rank", "ZZ", "nearly-deficient", size):
        A = case.input.A
        rounded = A.map(lambda x: (x + 2**23) >> 24)
        assert whole(rounded).rank() < whole(A).rank() == min(A.shape)


@both_sizes
def test_the_rank_falls_by_two_modulo_an_unlucky_prime(size):
    for case in cases("rank", "ZZ", "unlucky-rank", size):
        assert unlucky_in(factors(case.input.A)[-2])


# Equivalence and saturation


@both_sizes
def test_pairs_with_one_rank_and_determinant_are_equivalent_or_not(size):
    found = cases("equivalent", "ZZ", "same-determinant", size)
    pairs = [(factors(case.input.A), factors(case.input.B)) for case in found]
    assert all(len(a) == len(b) and prod(a) == prod(b) for a, b in pairs)
    assert any(a != b for a, b in pairs) and (any(a == b for a, b in pairs) or size == "large")


@pytest.mark.parametrize(
    ("ring", "family"),
    [
        *((ring, "same-determinant") for ring in ("ZZ/m", "Bool(k)", "GF(p)[x]")),
        *((ring, "unlucky-pair") for ring in ("ZZ", "QQ", "QQ[x]")),
        ("O(d)", "conjugate-factors"),
    ],
)
def test_pairs_get_both_answers(ring, family):
    assert {reference(c).equivalent for c in cases("equivalent", ring, family)} == {True, False}


@both_sizes
def test_the_index_in_the_saturation_is_one_or_smooth_or_unlucky(size):
    def indices(family):
        matrices = [case.input.A for case in cases("saturation", "ZZ", family, size)]
        assert all(whole(A).rank() < A.width for A in matrices)
        return [prod(factors(A)) for A in matrices]

    assert set(indices("saturated")) == {1}
    assert all(n > 1 and 210**99 % n == 0 for n in indices("unsaturated"))
    assert all(map(unlucky_in, indices("unlucky-index")))


# Lattices


def margins(case):
    """The least room in Lovász's condition and in the size condition, by Gram and Schmidt."""
    (delta, eta), stars, lovasz, size = case.input.parameters, [], [], []

    def dot(v, w):
        return sum(a * b for a, b in zip(v, w))

    for row in case.input.A.rows:
        mu = [Fraction(dot(row, star)) / dot(star, star) for star in stars]
        new = [x - dot(mu, [star[j] for star in stars]) for j, x in enumerate(row)]
        if stars:
            lovasz.append(dot(new, new) / Fraction(dot(stars[-1], stars[-1])) + mu[-1] ** 2 - delta)
            size.append(eta - max(map(abs, mu)))
        stars.append(new)
    return min(lovasz), min(size)


@both_sizes
@pytest.mark.parametrize(("which", "name"), [(0, "lovasz"), (1, "eta")])
def test_bases_lie_on_and_just_either_side_of_each_condition(which, name, size):
    within, past = (
        [margins(case) for case in cases("lll", "ZZ", f"{side}-{name}", size)]
        for side in ("at", "past")
    )
    assert all(min(each) >= 0 for each in within)
    assert all(each[which] < 0 <= each[1 - which] for each in past)
    gaps = [each[which] for each in within + past]
    assert all(abs(gap) < Fraction(1, 50) for gap in gaps) or size == "large"
    assert any(-Fraction(1, 2**53) < gap < 0 for gap in gaps)
    assert 0 in gaps or size == "large"
    assert any(0 < gap < Fraction(1, 2**53) for gap in gaps) or size == "large"


@pytest.mark.parametrize("delta", ["63/64", "4458563631096791/4503599627370496", "251/1000"])
def test_any_fixed_delta_has_bases_at_its_edge(delta):
    limits = InputLimits(delta=delta)
    for index in range(4):
        case = generated_case(OPERATIONS["lll"], "ZZ", index, 0, limits, family="at-lovasz")
        assert case.input.delta == Fraction(delta) and 0 <= margins(case)[0] < Fraction(1, 50)


@both_sizes
def test_knapsack_and_q_ary_lattices_have_their_volumes(size):
    for case in cases("lll", "ZZ", "knapsack", size):
        assert set(factors(case.input.A)[:-1]) == {1}
    for case in cases("lll", "ZZ", "q-ary", size):
        n, found = case.input.A.height, factors(case.input.A)
        assert found == [1] * (n - n // 2) + [found[-1]] * (n // 2) and found[-1] > 1


@both_sizes
def test_steep_long_and_dependent_bases(size):
    for case in cases("lll", "ZZ", "steep", size):
        lengths = [row[case.input.A.pivot(row)] for row in case.input.A.rows]
        assert lengths == sorted(lengths, reverse=True) and margins(case)[1] >= 0
    for case in cases("lll", "ZZ", "dependent-rows", size):
        assert whole(case.input.A).rank() < case.input.A.height
    long = [whole(case.input.A) for case in cases("lll", "ZZ", "long-multiples", size)]
    assert all(0 < abs(M.det()) <= 3 ** M.nrows() for M in long)
    assert any(abs(x) > 2**60 for M in long for x in M.entries())


def test_a_step_has_every_delta_and_eta_and_every_shift():
    assert {(c.input.delta, c.input.eta) for c in step_cases("lll", "ZZ")} == {*PARAMETERS.values()}
    tags = {tag for case in step_cases("popov", "GF(p)[x]") for tag in case.tags}
    assert {f"shift={name}" for name in SHIFTS} <= tags


# Popov forms, complexes and rational polynomials


def pivot_degrees(case):
    rows = reference(case).P.without_zero_rows().rows
    return [len(row[shifted_pivot(row, case.input.shifts)]) - 1 for row in rows]


@both_sizes
def test_pivot_degrees_are_uneven_or_tied_or_too_few(size):
    for case in cases("popov", "GF(p)[x]", "uneven-degrees", size):
        assert max(degrees := pivot_degrees(case)) >= max(4, 2 * min(degrees))
    for case in cases("popov", "GF(p)[x]", "tied-degrees", size):
        assert len(set(pivot_degrees(case))) == 1
    for case in cases("popov", "GF(p)[x]", "singular", size):
        assert len(pivot_degrees(case)) < min(case.input.A.shape)


@both_sizes
@pytest.mark.parametrize("family", ["torsion", "exact", "unlucky-torsion"])
def test_a_scrambled_complex_has_its_homology(family, size):
    for case in cases("homology", "ZZ", family, size):
        A, B, orders = case.input.A, case.input.B, factors(case.input.A)
        assert (whole(A) * whole(B)).is_zero()
        if family == "exact":
            assert set(orders) <= {1} and len(orders) + whole(B).rank() == A.width
        else:
            assert orders[-1] > 1 if family == "torsion" else unlucky_in(orders[-1])


def test_simplicial_complexes_are_so_and_have_torsion():
    large = [case for case in step_cases("homology", "ZZ", 2) if case.tags[0] == "simplicial"]
    sparse = step_cases("homology", "ZZ", -1)
    orders = set()
    for case in [*cases("homology", "ZZ", "moore-spaces", count=6), *large, *sparse]:
        A, B = case.input.A.dense(), case.input.B.dense()
        assert (whole(A) * whole(B)).is_zero()
        for M, corners in ((A, 3), (B, 2)):
            supports = [tuple(j for j, x in enumerate(row) if x) for row in M.rows]
            assert {len(each) for each in supports} == {corners} and len({*supports}) == M.height
        orders.add(reference(case).torsion[-1])
    assert large and {2, 3} <= orders and any(p > 7 for n in orders for p in unlucky_in(n))


@both_sizes
def test_rational_polynomials_repeat_and_split_modulo_primes(size):
    def irreducibles(case):
        last = certified_forms().factors(case.input.A)[-1]
        return fmpq_poly([fmpq(*c.as_integer_ratio()) for c in last]).factor()[1]

    for case in cases("elementary-divisors", "QQ[x]", "repeated-irreducibles", size, 4):
        found = irreducibles(case)
        assert max(e for _, e in found) > 1
        for f, p in ((f, p) for f, _ in found for p in (2, 3, 5, 7, 11, 13, 101)):
            assert nmod_poly(f.numer().coeffs(), p).factor()[1][0][0].degree() < f.degree()
    for case in cases("elementary-divisors", "QQ[x]", "unlucky-roots", size, 4):
        radical = prod(f for f, _ in irreducibles(case)).numer()
        assert unlucky_in(int(radical.resultant(radical.derivative())))


# All of them

TRAPS = {
    "frobenius": ("nilpotent", "repeated-blocks", "derogatory", "many-blocks", "many-eigenvalues"),
    "minpoly": ("block-form", "far-eigenvalues", "unlucky-blocks", "unlucky-links"),
    "similar": ("same-polynomials", "many-eigenvalues", "unlucky-blocks", "repeated-blocks"),
    "equivalent": ("same-determinant", "unlucky-pair", "conjugate-factors"),
    "saturation": ("saturated", "unsaturated", "unlucky-index"),
    "popov": ("uneven-degrees", "tied-degrees", "singular", "unlucky-leading"),
    "homology": ("torsion", "exact", "unlucky-torsion"),
}


@pytest.mark.parametrize(
    ("name", "ring"),
    [
        *(("frobenius", ring) for ring in ("QQ", "GF(p)", "GF(q)", "QQ(a)")),
        *(("minpoly", "ZZ"), ("minpoly", "GF(p)"), ("similar", "QQ"), ("similar", "GF(p)")),
        *(
            (name, ring)
            for name in ("equivalent", "saturation", "homology")
            for ring in ("ZZ", "O(d)")
        ),
        *(("popov", "GF(p)[x]"), ("popov", "QQ[x]"), ("saturation", "GF(p)[x]")),
    ],
)
def test_a_large_trap_is_proved_without_a_prover(name, ring):
    found = [case for case in step_cases(name, ring) if case.tags[0] in TRAPS[name]]
    found = [case for case in found if case.ring.characteristic < 2**70]
    assert found
    for case in found:
        case.operation.certified(case.input, CaseJudge(case, lambda question: ()).forms)


@pytest.mark.parametrize(
    "stated",
    [
        {"square": True, "full_rank": True},
        {"entry_bits": 31, "no_parameters": True, "integral": True},
        {"min_side": 3, "max_side": 4},
    ],
)
def test_every_trap_that_is_offered_meets_the_limits(stated):
    cells = [(name, "ZZ") for name in ("determinant", "minpoly", "lll", "saturation", "homology")]
    plain = {family.name for family in (*MATRICES, *UNLUCKY_EIGENVALUES)}
    for name, ring in (*cells, ("similar", "QQ"), ("popov", "QQ[x]")):
        operation, limits = OPERATIONS[name], NO_LIMITS.updated(stated, name)
        offered = {family.name for family in space_for(operation, ring, limits).families}
        for family in offered - plain:
            for i in range(3):
                case = generated_case(operation, ring, i, 0, limits, family=family)
                assert case and limits.admits(case.input), (name, family)


@pytest.mark.parametrize("name", ["charpoly", "equivalent", "saturation", "homology", "popov"])
def test_a_step_of_degrees_is_built_though_it_shortens_the_sides(name):
    assert all(step_cases(name, "QQ[x]", 1))


def test_strategies_give_the_traps():
    def is_lookalike(case):
        A, B = (rational(M) for M in (case.input.A, case.input.B))
        return A.minpoly() == B.minpoly() and jordan_type(A) != jordan_type(B)

    quick = settings(database=None, derandomize=True, phases=["generate"], max_examples=500)
    named = strategies.cases("similar", "QQ", "same-polynomials").map(read_case)
    assert find(named, is_lookalike, settings=quick).input.A.height >= 4
    unnamed = strategies.cases("lll").map(read_case)
    edge = find(unnamed, lambda case: case.tags[0] == "past-lovasz", settings=quick)
    assert margins(edge)[0] < 0
