"""Every field of an answer has its shape, and the reference has every field that is unique."""

from dataclasses import dataclass, replace
from typing import Annotated

import pytest

from core import definitions as d
from core.small_cases import case_of, small_case
from ringoracle.errors import BadInput
from ringoracle.operations import OPERATIONS
from ringoracle.operations.solve import solved
from ringoracle.reductions.aitken import Construction, Power
from ringoracle.rings import ZZ, Matrix, parse_ring
from ringoracle.signature.axes import fit
from ringoracle.signature.fields import Grid, Many, Record, fields, given, map_leaves, matrices_in
from ringoracle_backends import pure
from support.in_process import answer_of, certified_forms, judge, make_case, read_answer, reference

ANY_NUMBER_OF = {"K", "D", "lattice", "basis", "powers", "primality", "steps", "polynomial"}
ALSO_FREE = {"lclm": {"M"}, "skew": {"factors"}, "frobenius": {"factors"}, "saturation": {"S"}}
ALSO_FREE |= {"homology": {"torsion", "generators"}, "rank-profile": {"columns", "rows"}}


def first_cases(name):
    return [small_case(name, OPERATIONS[name].families[0], number) for number in range(4)]


def enlarged(kind, value):
    if isinstance(kind, Grid):
        yield d.matrix(value.ring, [(*v, value.ring.zero) for v in value.rows], value.width + 1)
        yield d.padded(value, value.height + 1)
    elif isinstance(kind, Many) and value:
        yield (*value, value[-1])


@pytest.mark.parametrize("name", OPERATIONS)
def test_one_more_column_row_or_item_is_the_wrong_shape(name):
    free = ANY_NUMBER_OF | ALSO_FREE.get(name, set())
    for case in first_cases(name):
        answer = answer_of(pure, case)
        for field, value in given(answer):
            others = list(enlarged(field.kind, value))
            for other in others[:-1] if field.name in free else others:
                assert judge(case, replace(answer, **{field.name: other})).law == "shape", field


@pytest.mark.parametrize("name", ["solve", "sylvester", "order-solve"])
def test_the_reference_of_a_system_has_its_lattice_and_count(name):
    case = first_cases(name)[0]
    assert reference(case) == replace(answer_of(pure, case), solution=None)


@pytest.mark.parametrize(("b", "m", "period"), [(2, 4, ((4,),)), (1, 4, ((4,),)), (2, 0, ())])
def test_solutions_keep_the_period_by_which_they_are_counted(b, m, period):
    case = make_case("solve", "ZZ", A=[[2]], b=[b], moduli=[m])
    assert solved(case.input, certified_forms()).period.rows == period


def test_the_reference_of_a_unit_has_its_inverse():
    assert reference(make_case("invert", "ZZ", A=[[-1]])).inverse.rows == ((-1,),)


@pytest.mark.parametrize(
    ("shapes", "is_built"),
    [
        ([(10, 10), (10, 10)], True),
        ([(11, 10), (10, 10)], False),
        ([(40, 0), (50, 0)], True),
        ([(3, 0), (667, 0)], False),
    ],
)
def test_the_reference_of_a_construction_has_its_matrix_up_to_a_limit(shapes, is_built):
    case = case_of("kronecker", ZZ, tuple(Matrix.zero(ZZ, *shape) for shape in shapes))
    assert (reference(case).matrix is not None) == is_built


def test_a_new_construction_is_a_whole_operation():
    itself = Construction(lambda lists, m: zip(lists[0]), lambda v, m: v[0], lambda case: case.A)
    operation = itself.operation("itself", Power, "A itself")
    case = replace(make_case("compound", "ZZ", A=[[2, 4]], m=1), operation=operation)
    assert (operation.name, operation.input_type) == ("itself", Power)
    assert operation.validated(case.input) == case.input
    assert reference(case) == read_answer(case, factors=[2], matrix=[[2, 4]])
    assert judge(case, read_answer(case, factors=[4])).law == "factors"
    assert judge(case, read_answer(case, factors=[2, 2])).law == "shape"


def test_the_matrices_of_an_input_are_found_and_changed_however_deep():
    def doubled(kind, M):
        assert isinstance(kind, Grid)
        return M + M

    case = make_case("sylvester", "ZZ", terms=[[[[1]], [[2]]], [[[3]], [[4]]]], C=[[5]]).input
    changed = map_leaves(Record(type(case)), case, doubled)
    assert [M.rows[0][0] for M in matrices_in(changed)] == [2, 4, 6, 8, 10]


def test_only_the_first_field_of_an_answer_is_required():
    exceptions = {"smith": [], "frobenius": [], "homology": ["rank", "torsion"], "lu": [*"PLU"]}
    for name, operation in OPERATIONS.items():
        required = [field.name for field in fields(operation.answer_type) if field.required]
        assert required == exceptions.get(name, [operation.first_field])
    for name in ("smith", "frobenius"):
        with pytest.raises(BadInput, match='"factors" is missing'):
            OPERATIONS[name].answer_type()


@pytest.mark.parametrize(
    ("name", "ring", "shapes", "message"),
    [
        ("skew", "ZZ/4", [(0, 0)], "not defined over ZZ/4"),
        ("represent", "butson", [(667, 0)], "2,001 rows or columns"),
        ("sylvester", "ZZ", [(0, 45), (45, 0), (0, 0)], "2,025 entries"),
        ("sylvester", "ZZ", [(45, 0), (0, 45), (45, 45)], "2,025 entries"),
    ],
)
def test_an_input_is_validated_although_it_was_not_read_from_a_file(name, ring, shapes, message):
    ring = parse_ring(ring)
    *first, last = (Matrix.zero(ring, *shape) for shape in shapes)
    with pytest.raises(BadInput, match=message):
        case_of(name, ring, *([(tuple(first),)] if first else []), last)


@dataclass(frozen=True)
class Inner:
    B: Annotated[Matrix, Grid("n", "n")]


@dataclass(frozen=True)
class Outer:
    A: Annotated[Matrix, Grid("n", "n")]
    inner: Annotated[Inner, Record(Inner)]


def test_a_record_within_a_record_is_measured_and_listed():
    one, two = Matrix.identity(ZZ, 1), Matrix.identity(ZZ, 2)
    assert matrices_in(Outer(one, Inner(two))) == [one, two]
    assert fit(Outer(two, Inner(two)), {})[1] == {"n": 2}
    with pytest.raises(BadInput, match="rows of B must be 1, not 2"):
        fit(Outer(one, Inner(two)), {})
