"""The sparse certificate, against the definition of the Smith form and against liars."""

import math
import random
from collections import Counter
from dataclasses import replace
from itertools import combinations, product

import pytest

from ringoracle.errors import BadInput, Unproved
from ringoracle.formats.case import Case
from ringoracle.operations import STEPS
from ringoracle.operations.pivots import Pivoted
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Offer
from ringoracle.rings import ZZ, Matrix
from ringoracle_backends import flint, pure
from ringoracle_backends.pure import pivots as prover
from support.in_process import answer_of, certified_forms, judge, make_case, read_answer, reference

ENTRIES = {
    "ZZ": [1, -1, 2, -2, 3, 4, 6],
    "QQ": [1, "-1/2", 3],
    "GF(3)": [1, 2],
    "GF(2)[x]": [[1], [0, 1], [1, 1], [0, 0, 1]],
    "ZZ[i]": [[0, 1], [1, 1], [2, 0], [1, -2]],
    "O(-19)": [[-1, 0], [0, 1], [2, 0]],
    "ZZ/12": [5, 2, 3, 4, 6, 8, 10],
    "Bool(3)": [7, 3, 5, 1],
}


def sparse_case(shape, entries, ring="ZZ"):
    return make_case("smith", ring, A={"shape": list(shape), "entries": list(map(list, entries))})


def random_case(seed, ring="ZZ"):
    source = random.Random(seed)
    shape, values = (source.randrange(6), source.randrange(6)), ENTRIES[ring][seed % 3 :]
    places = [place for place in product(*map(range, shape)) if source.random() < 0.5]
    return sparse_case(shape, [(*p, source.choice(values or [0])) for p in places], ring)


def as_step(case):
    return Case("step", STEPS["pivots"], case.input)


def determinant(rows):
    minors = ([v[:j] + v[j + 1 :] for v in rows[1:]] for j in range(len(rows)))
    return sum((-1) ** j * rows[0][j] * determinant(M) for j, M in enumerate(minors)) if rows else 1


def gcd_of_minors(A, k):
    choices = product(combinations(range(A.height), k), combinations(range(A.width), k))
    return math.gcd(*(determinant(A.select(*choice).rows) for choice in choices))


def test_the_factors_multiply_to_the_gcds_of_minors():
    for case in map(random_case, range(200)):
        factors = reference(case).factors
        assert len(factors) == min(case.input.A.shape)
        for k in range(1, len(factors) + 1):
            assert math.prod(factors[:k]) == gcd_of_minors(case.input.A, k)


@pytest.mark.parametrize("ring", ENTRIES)
def test_over_every_ring_the_pivots_check_and_agree_with_a_dense_route(ring):
    for seed in range(40):
        case = random_case(seed, ring)
        assert judge(as_step(case), answer_of(pure, as_step(case))) is None
        factors = certified_forms(flint).factors(case.input.A.dense())
        assert reference(case).factors == factors == answer_of(pure, case).factors


def changed(M):
    for (i, j, x), step in product(M.entries(), (1, -1, 6)):
        rows = list(map(list, M.rows))
        rows[i][j] = x + step
        yield M.with_rows(rows)


def corruptions(answer):
    for name in ("L", "R", "core"):
        yield from (replace(answer, **{name: M}) for M in changed(getattr(answer, name)))
    for M in changed(Matrix.of(ZZ, answer.pivots, 2)):
        yield replace(answer, pivots=M.rows)
    if answer.pivots:
        yield replace(answer, pivots=answer.pivots[1:])


def test_a_change_to_one_entry_is_rejected_unless_it_names_another_true_pivot():
    laws = Counter()
    for step in (as_step(random_case(seed)) for seed in range(40)):
        answer = answer_of(pure, step)
        for corrupt in corruptions(answer):
            violation = judge(step, corrupt)
            laws[violation and violation.law] += 1
            if violation is None:
                assert corrupt.pivots != answer.pivots
                factors = Forms(offering(corrupt)).factors(step.input.A)
                assert factors == certified_forms().factors(step.input.A)
    assert {"witness-product", "not-echelon", "not-unimodular", "not-a-chain", "shape"} <= set(laws)


def offering(answer):
    honest = certified_forms()._provers
    offers = [Offer(answer, lambda violation: None)]
    return lambda question: offers if question.operation == "pivots" else honest(question)


def matrix(rows):
    return Matrix.of(ZZ, rows, len(rows[0]) if rows else 0)


IDENTITY, DIAGONAL = [[1, 0], [0, 1]], [(0, 0), (1, 1)]


@pytest.mark.parametrize(
    ("A", "pivots", "L", "R", "core", "law"),
    [
        ([[2]], [(0, 0)], [[2]], [[1]], [], "not-unimodular"),
        ([[2, 3]], [(0, 0)], [[1]], [[2, 3]], [], "not-a-chain"),
        ([[2, 0], [0, 3]], DIAGONAL, IDENTITY, [[2, 0], [0, 3]], [], "not-a-chain"),
        ([[2, 0], [0, 3]], [(0, 0)], [[1], [0]], [[2, 0]], [[3]], "not-a-chain"),
        ([[1, 1], [1, 1]], DIAGONAL, [[1, 1], [1, 1]], IDENTITY, [], "not-echelon"),
        ([[1, 1], [1, 1]], DIAGONAL, IDENTITY, [[1, 1], [1, 1]], [], "not-echelon"),
        ([[1, 1]], [(0, 0), (0, 1)], [[1, 1]], IDENTITY, [], "not-echelon"),
        ([[1, 2]], [(0, 0)], [[1]], [[1, 0]], [[2]], "witness-product"),
        ([[1], [2]], [(0, 0)], [[1], [0]], [[1]], [[2]], "witness-product"),
        ([[1, 0], [0, 2]], [(0, 0)], [[1], [0]], [[1, 0]], [[3]], "witness-product"),
        ([[1]], [(7, 0)], [[1]], [[1]], [], "not-echelon"),
    ],
)
def test_a_lie_that_multiplies_out_is_rejected(A, pivots, L, R, core, law):
    step = as_step(make_case("smith", "ZZ", A=A))
    assert judge(step, Pivoted(pivots, matrix(L), matrix(R), matrix(core))).law == law


def test_after_a_lie_a_small_matrix_is_certified_densely_and_a_large_one_is_unproved():
    def factors(side):
        A = sparse_case((side, side), [(0, 0, 2)]).input.A
        R = matrix([[1] + [0] * (side - 1)])
        lie = Pivoted([(0, 0)], R.T, R, matrix([]))
        return Forms(offering(lie)).factors(A)

    assert factors(3) == (2, 0, 0)
    with pytest.raises(Unproved, match="at most 4,000,000 entries"):
        factors(2001)


@pytest.mark.parametrize(
    ("board", "factors"),
    [((5, 5, 3), {1: 423, 3: 1, 0: 176}), ((6, 6, 3), {1: 1985, 0: 415})],
)
def test_chessboard_complexes_have_their_known_homology(chessboard, board, factors):
    case = sparse_case(*chessboard.boundary(*board))
    assert Counter(reference(case).factors) == factors
    assert "rows" not in vars(case.input.A)


def test_a_prover_that_runs_out_of_patience_leaves_the_rest_to_the_core(chessboard, monkeypatch):
    case = sparse_case(*chessboard.boundary(3, 4, 2))
    factors = reference(case).factors
    monkeypatch.setattr(prover, "_MOST_PRODUCTS", 30)
    assert answer_of(pure, as_step(case)).core.height > 10
    assert reference(case).factors == factors


def test_a_dense_matrix_of_mostly_zeros_is_asked_for_pivots():
    asked, honest = [], certified_forms()._provers
    forms = Forms(lambda question: asked.append(question.operation) or honest(question))
    assert forms.factors(Matrix.diagonal(ZZ, [2] * 120)) == (2,) * 120
    assert asked == ["pivots"]


def test_a_witness_of_a_matrix_past_the_dense_limit_is_never_passed_unchecked():
    case, zeros = sparse_case((21, 200_000), [(0, 5, 2)]), [0] * 20
    U = [[7] * 21] * 21
    assert judge(case, read_answer(case, factors=[4, *zeros], U=U)).law == "factors"
    with pytest.raises(Unproved, match="too large for a witness"):
        judge(case, read_answer(case, factors=[2, *zeros], U=U))


def test_sparse_matrices_are_equal_only_with_equal_entries():
    """They hash alike, so that equality alone keeps their certified forms apart."""
    A, same, other = (sparse_case((1, 2), [(0, 1, x)]).input.A for x in (2, 2, 3))
    assert same == A != other and A.dense() != A


def test_the_reference_pivots_are_a_certificate():
    step = as_step(sparse_case((1, 2), [(0, 1, 2)]))
    assert reference(step).pivots == ((0, 1),) and judge(step, reference(step)) is None


def test_rows_are_refused_past_the_dense_limit():
    with pytest.raises(BadInput, match="2,000×2,001 is past the limit"):
        sparse_case((2000, 2001), []).input.A.dense()
