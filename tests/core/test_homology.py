"""Homology: its generators against the definition, and its sparse route."""

from itertools import product

import pytest

from core import definitions as d
from core.right_answers import is_right
from core.small_cases import case_of, small_case
from ringoracle import limits
from ringoracle.errors import BadInput, Unproved
from ringoracle.operations.homology import Homology
from ringoracle.rings import ZZ
from ringoracle.rings.sparse import Sparse, as_sparse
from support.in_process import certified_forms, judge, make_case, reference


@pytest.mark.parametrize(
    ("A", "B", "rank", "torsion"),
    [
        ([[2, 0], [0, 2]], [[0], [0]], 0, (2, 2)),
        ([[2, 2]], [[0], [0]], 1, (2,)),
        ([[4, -4]], [[1], [1]], 0, (4,)),
        ([[0, 0]], [[0], [0]], 2, ()),
        ([[0, 0]], [[1], [2]], 1, ()),
    ],
)
def test_of_all_small_rows_just_the_generators_pass(A, B, rank, torsion):
    case, forms, verdicts = make_case("homology", "ZZ", A=A, B=B), certified_forms(), set()
    for rows in product(product(range(-1, 3), repeat=2), repeat=rank + len(torsion)):
        answer = Homology(rank, torsion, d.matrix(ZZ, rows, 2))
        violation = next(case.operation.laws(case.input, answer, forms), None)
        assert (violation is None) == is_right(case, answer), rows
        verdicts.add(violation is None)
    assert verdicts == {True, False}


@pytest.mark.parametrize("family", ["ZZ", "GF(p)[x]"])
def test_the_sparse_form_of_a_complex_has_the_same_homology(family):
    for number in range(11):
        case = small_case("homology", family, number)
        A, B = case.input.A, case.input.B
        for pair in ((as_sparse(A), B), (A, as_sparse(B)), (as_sparse(A), as_sparse(B))):
            assert is_right(case, reference(case_of("homology", case.ring, *pair)))


def long_complex(n):
    """A has rank n − 1 and one factor 6; B takes the difference of the two last of n + 2 places."""
    entries = [(i, i, 6 if i == 7 else 1) for i in range(n - 2)] + [
        (n - 1, n, 1),
        (n - 1, n + 1, 1),
    ]
    A = Sparse.listing(ZZ, entries, (n, n + 2))
    return A, Sparse.listing(ZZ, [(n, 0, 1), (n + 1, 0, -1)], (n + 2, 1))


def test_matrices_too_large_to_be_dense_stay_sparse():
    A, B = long_complex(n := limits.SQUARE + 1)
    case = case_of("homology", ZZ, A, B)
    assert reference(case) == Homology(2, (6,))
    assert reference(case_of("rank", ZZ, A)).rank == n - 1
    assert judge(case, Homology(2, (3,))).law == "torsion"
    with pytest.raises(Unproved, match="too large for generators"):
        judge(case, Homology(2, (6,), d.matrix(ZZ, [], n + 2)))


@pytest.mark.parametrize("forms", list(product((lambda M: M, as_sparse), repeat=2)))
def test_matrices_whose_product_is_not_zero_are_refused(forms):
    A = d.matrix(ZZ, [[1, -1, 0], [2, -2, 1]], 3)
    B = d.matrix(ZZ, [[1, 0, 1, 0], [1, 0, 1, 0], [0, 0, 5, 7]], 4)
    with pytest.raises(BadInput, match="needs A·B = 0, but its entry at row 1, column 2 is 5"):
        case_of("homology", ZZ, forms[0](A), forms[1](B))


def test_a_large_product_is_refused_without_being_made_dense():
    A, _ = long_complex(n := limits.SQUARE + 1)
    with pytest.raises(BadInput, match="at row 7, column 0 is 6"):
        case_of("homology", ZZ, A, Sparse.listing(ZZ, [(7, 0, 1)], (n + 2, 1)))


def test_a_dense_matrix_may_stand_beside_one_too_large_to_be_dense():
    long, one = (
        Sparse.listing(ZZ, [(0, 0, 2)], (limits.SIDE, 21)),
        d.matrix(ZZ, [[0]] * 20 + [[3]], 1),
    )
    assert reference(case_of("homology", ZZ, long, one)) == Homology(19, (2,))
    assert reference(case_of("homology", ZZ, one.T, long.T)) == Homology(19, (3,))
