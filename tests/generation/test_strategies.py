from fractions import Fraction

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from ringoracle.errors import BadInput
from ringoracle.formats.cases import read_case
from ringoracle.formats.values import read_matrix
from ringoracle.operations import OPERATIONS
from ringoracle.rings import parse_ring
from ringoracle.strategies import cases, matrices, unimodular_matrices

QUICK = settings(max_examples=25, derandomize=True, database=None, deadline=None)
SEARCH = settings(QUICK, max_examples=500)


@QUICK
@given(matrices(min_side=2, max_side=4, square=True, bits=16))
def test_matrices_keep_to_their_bounds(rows):
    assert 2 <= len(rows) <= 4 and all(len(row) == len(rows) for row in rows)
    assert all(type(x) is int and abs(x) < 2**16 for row in rows for x in row)


@QUICK
@given(matrices("QQ[x]", max_side=2))
def test_elements_are_plain_values(rows):
    assert all(type(x) is list for row in rows for x in row)
    assert all(type(c) is Fraction for row in rows for x in row for c in x)


@pytest.mark.parametrize("name", ["ZZ", "ZZ/12", "GF(3)[x]", "O(-19)", "Bool(5)", "hurwitz"])
@QUICK
@given(data=st.data())
def test_unimodular_matrices_are_so(name, data):
    ring = parse_ring(name)
    assert ring.is_unimodular(read_matrix(data.draw(unimodular_matrices(name, max_side=3)), ring))


@pytest.mark.parametrize("name", OPERATIONS)
@settings(QUICK, max_examples=8)
@given(data=st.data())
def test_cases_are_lines_of_a_case_file(name, data):
    family = OPERATIONS[name].families[-1]
    case = read_case(data.draw(cases(name, family)))
    assert (case.operation.name, case.ring.family) == (name, family)


def test_matrices_shrink_to_the_least_example():
    assert find(matrices(), lambda A: any(x > 4 for row in A for x in row), settings=SEARCH) == [
        [5]
    ]
    assert find(matrices(), lambda A: len(A) > 2, settings=SEARCH) == [[0], [0], [0]]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: matrices("GF(6)"), "not prime"),
        (lambda: matrices(family="dence"), "the families are dense"),
        (lambda: matrices(min_side=7), "min_side 7 is above max_side 6"),
        (lambda: cases("smyth"), "did you mean smith"),
        (lambda: cases("skew", "ZZ/4"), "not defined over"),
    ],
)
def test_bad_arguments_are_refused_at_once(make, message):
    with pytest.raises(BadInput, match=message):
        make()
