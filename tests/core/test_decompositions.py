"""Products, adjugates, profiles, LU and Jordan forms: the trap in each certificate."""

from dataclasses import replace
from itertools import product

import pytest

import ringoracle
from core import definitions as d
from core.corruption import corrupted
from core.right_answers import is_right
from core.small_cases import Draw, case_of
from ringoracle.errors import TooLarge, Unproved
from ringoracle.rings import parse_ring
from support.in_process import certified_forms, judge, make_case, read_answer, reference

GF2, GF3 = parse_ring("GF(2)"), parse_ring("GF(3)")


def passing(case, answers):
    forms = certified_forms()
    return [a for a in answers if case.operation.judge(case.input, a, forms) is None]


@pytest.mark.parametrize("name", ["multiply", "power", "adjugate"])
@pytest.mark.parametrize("ring", ["GF(2)", "ZZ/4"])
def test_of_all_matrices_just_the_right_one_passes(name, ring):
    ring = parse_ring(ring)
    matrices = d.all_matrices(ring, 2, 2)
    for A in matrices[:: 1 if ring == GF2 else 37]:
        case = case_of(name, ring, A, *{"multiply": [matrices[7]], "power": [3]}.get(name, []))
        answers = [case.operation.answer_type(X) for X in matrices]
        (right,) = passing(case, answers)
        assert is_right(case, right)


def test_of_all_lists_just_the_profiles_pass():
    lists = [(), *product(range(3)), *product(range(3), repeat=2)]
    for A in d.all_matrices(GF2, 2, 3):
        case = case_of("rank-profile", GF2, A)
        (right,) = passing(case, (case.operation.answer_type(*x) for x in product(lists, lists)))
        assert is_right(case, right)


@pytest.mark.parametrize("number", range(0, 16, 3))
def test_of_all_triples_just_the_decompositions_pass(number):
    matrices = d.all_matrices(GF2, 2, 2)
    case = case_of("lu", GF2, matrices[number])
    answers = [case.operation.answer_type(*x) for x in product(matrices, repeat=3)]
    assert passing(case, answers) == [a for a in answers if is_right(case, a)] != []


def test_of_all_matrices_just_the_jordan_forms_pass():
    matrices, split = d.all_matrices(GF3, 2, 2), 0
    for A in matrices[::2]:
        case = case_of("jordan", GF3, A)
        answers = [case.operation.answer_type(J) for J in matrices]
        if right := [a for a in answers if is_right(case, a)]:
            assert passing(case, answers) == right
            split += 1
        else:
            with pytest.raises(Unproved):
                passing(case, answers)
    assert 0 < split < len(matrices[::2])


@pytest.mark.parametrize("rank", [6, 5, 4])
def test_a_large_adjugate_is_judged_at_every_rank(rank):
    """From six rows on it rests on a certificate, which A·X = det(A)·I alone is not."""
    draw = Draw("ZZ", rank)
    case = case_of("adjugate", draw.ring, d.times(draw.dense(6, rank), draw.dense(rank, 6)))
    right = reference(case)
    assert is_right(case, right)
    X, zero = right.adjugate, d.diagonal(draw.ring, [], 6, 6)
    kernels = d.kernel(d.transposed(case.input.A)), d.kernel(case.input.A)
    others = [d.plus(X, X), d.minus(zero, X), zero, d.times(d.transposed(kernels[0]), kernels[1])]
    answers = [*corrupted(right, draw.ring), *(replace(right, adjugate=Y) for Y in others)]
    assert set(passing(case, [right, *answers])) == {right}


def test_a_decomposition_may_be_thin_or_exchange_columns():
    case = make_case("lu", "QQ", A=[[0, 2], [0, 4]])
    exchange, same = [[0, 1], [1, 0]], [[1, 0], [0, 1]]
    assert judge(case, read_answer(case, P=same, L=[[1], [2]], U=[[0, 2]])) is None
    assert judge(case, read_answer(case, P=same, Q=exchange, L=[[1], [2]], U=[[2, 0]])) is None


def test_a_power_is_refused_only_when_a_partial_power_is_too_large():
    huge = str(2**64)
    assert (
        reference(make_case("power", "ZZ", A=[[1, 1], [0, 1]], exponent=huge)).C.rows[0][1] == 2**64
    )
    assert reference(make_case("power", "GF(7)", A=[[3]], exponent=huge)).C.rows == ((4,),)
    with pytest.raises(TooLarge):
        reference(make_case("power", "ZZ", A=[[2]], exponent=huge))


def test_compute_points_to_frobenius_if_the_polynomial_does_not_split():
    with pytest.raises(Unproved, match="frobenius"):
        ringoracle.compute("jordan", [[0, 1], [2, 0]], ring="QQ")
