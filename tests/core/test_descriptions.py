"""What an operation says of itself, and of a right answer."""

import pytest

from ringoracle.errors import BadInput, TooLarge
from ringoracle.operations import OPERATIONS, find_operation
from ringoracle.operations.smith import Smith
from ringoracle.rings import ZZ, Matrix
from ringoracle.signature.fields import fields
from ringoracle.signature.presentation import Quotient
from support.in_process import certified_forms, make_case, read_answer


def test_an_operation_is_found_by_a_short_name_but_not_by_a_near_one():
    assert find_operation("snf").name == "smith"
    with pytest.raises(BadInput, match="for rref, use hermite: over a field"):
        find_operation("rref")


def test_a_smith_form_gives_its_matrix_and_its_cokernel():
    given = make_case("smith", "ZZ", A=[[2, 0, 0], [0, 0, 0]]).input
    shown, answer = OPERATIONS["smith"].presentation, Smith((2, 0))
    assert shown.with_form(given, answer) == Smith((2, 0), given.A)
    assert shown.quotient(given, answer) == Quotient("cokernel", (2,), 2, relations="A")


def test_the_transforms_of_a_transposed_smith_form_change_places():
    S, U, V, U_inverse, V_inverse = (Matrix.of(ZZ, [[n]], 1) for n in range(5))
    change_sides, given = OPERATIONS["smith"].change_sides, make_case("smith", "ZZ", A=[[1]]).input
    answer = Smith((1,), S, U, V, U_inverse, V_inverse)
    assert change_sides(answer) == Smith((1,), S, V, U, V_inverse, U_inverse)
    assert change_sides(given) == given


def test_the_coefficients_of_a_transposed_equation_change_places():
    case, changed = (
        make_case("sylvester", "ZZ", terms=[pair], C=[[6]])
        for pair in ([[[2]], [[3]]], [[[3]], [[2]]])
    )
    answer = read_answer(case, solvable=True)
    assert case.operation.change_sides(case.input) == changed.input
    assert case.operation.change_sides(answer) == answer


def test_only_a_no_lacks_a_witness():
    case = make_case("divides", "ZZ", A=[[2]], B=[[4]])
    answers = (read_answer(case, divides=verdict) for verdict in (True, False))
    assert [case.operation.has_witness(case.input, each) for each in answers] == [True, False]


def test_a_parameter_is_an_optional_field_that_is_no_vector_of_elements():
    inputs = (OPERATIONS[name].input_type for name in ("solve", "lll", "popov", "compound"))
    parameters = [field.name for each in inputs for field in fields(each) if field.is_parameter]
    assert parameters == ["delta", "eta", "shift"]


def test_a_dense_answer_past_the_limits_is_not_sought():
    case = make_case("smith", "ZZ", A={"shape": [1, 2_001], "entries": []})
    case.operation.require_room(case.input, ["factors", "S", "U"])
    with pytest.raises(TooLarge, match="a dense V"):
        case.operation.require_room(case.input, ["V"])


def test_other_offers_at_hand_share_what_is_proved():
    forms, A, asked = certified_forms(), Matrix.of(ZZ, [[2], [3]], 1), []
    module = forms.with_at_hand(lambda question: asked.append(question) or ()).module(A)
    assert (module.basis.rows, [question.operation for question in asked]) == (((1,),), ["hermite"])
    assert forms.without_provers().module(A) is module
