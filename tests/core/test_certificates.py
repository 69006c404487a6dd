"""Whatever a prover says, a wrong form is never believed."""

from dataclasses import replace

import pytest

from core.corruption import corrupted
from core.provers import Scripted
from core.right_answers import is_right
from core.small_cases import small_case
from ringoracle.errors import Unproved
from ringoracle.operations import OPERATIONS
from ringoracle.proof.forms import Forms
from ringoracle.rings import PIDS
from ringoracle_backends import pure
from support.in_process import answer_of, certified_forms, make_case, read_answer

I2 = [[1, 0], [0, 1]]


def believed(case, prover):
    """The reference answer that rests on the prover's word, if its word is taken."""
    try:
        return case.operation.certified(case.input, Forms(prover))
    except Unproved:
        return None


@pytest.mark.parametrize("family", PIDS)
@pytest.mark.parametrize("name", ["hermite", "smith"])
def test_a_changed_certificate_proves_nothing_false(name, family):
    refused = 0
    for number in range(6 if family == "ZZ" else 3):
        case = small_case(name, family, number)
        A = case.input.A.without_zero_rows()
        case = replace(case, input=replace(case.input, A=A))
        honest = answer_of(pure, case)
        truth = believed(case, Scripted(honest))
        assert is_right(case, truth)
        for lie in corrupted(honest, case.ring):
            result = believed(case, Scripted(lie))
            assert result in (None, truth), lie
            assert (
                result or not is_right(case, lie) or lie.U is None or getattr(lie, "V", 0) is None
            )
            refused += result is None
    assert refused


@pytest.mark.parametrize(
    ("name", "A", "lie", "law"),
    [
        ("hermite", [[-1]], {"H": [[2]], "U": [[-2]]}, "module-too-small"),
        ("hermite", [[-2]], {"H": [[1]], "U": [[-1]]}, "witness-product"),
        ("hermite", [[-2]], {"H": [[2], [0]], "U": [[-1]]}, "witness-product"),
        ("hermite", [[-1]], {"H": [[0]], "U": [[0]]}, "module-too-small"),
        ("hermite", [[-1]], {"H": [[-1]], "U": [[1]]}, "not-canonical"),
        ("hermite", [[2], [3]], {"H": [[2], [0]], "U": [[1, 0], [3, -2]]}, "module-too-small"),
        ("hermite", [[3], [2]], {"H": [[2], [0]], "U": [[0, 1], [2, -3]]}, "module-too-small"),
        ("hermite", [[1], [1]], {"H": [[1], [1]], "U": I2}, "not-echelon"),
        ("hermite", [[0, 1], [1, 0]], {"H": [[0, 1], [1, 0]], "U": I2}, "not-echelon"),
        ("hermite", [[1, 2], [0, 2]], {"H": [[1, 2], [0, 2]], "U": I2}, "not-reduced"),
        ("hermite", [[1, -1], [0, 2]], {"H": [[1, -1], [0, 2]], "U": I2}, "not-reduced"),
        ("smith", [[1]], {"factors": [2], "U": [[2]], "V": [[1]]}, "not-unimodular"),
        ("smith", [[1]], {"factors": [2], "U": [[1]], "V": [[2]]}, "not-unimodular"),
        ("smith", [[1]], {"factors": [0], "U": [[0]], "V": [[1]]}, "not-unimodular"),
        ("smith", [[2]], {"factors": [1], "U": [[1]], "V": [[1]]}, "witness-product"),
        ("smith", [[-2]], {"factors": [-2], "U": [[1]], "V": [[1]]}, "not-canonical"),
        ("smith", [[2, 3]], {"factors": [2], "U": [[1]], "V": [[1, 3], [0, -2]]}, "not-unimodular"),
        (
            "smith",
            [[2], [3]],
            {"factors": [2], "U": [[1, 0], [3, -2]], "V": [[1]]},
            "not-unimodular",
        ),
        ("smith", I2, {"factors": [1, 0], "U": [[1, 0], [0, 0]], "V": I2}, "not-unimodular"),
        ("smith", I2, {"factors": [1, 0], "U": I2, "V": [[1, 0], [0, 0]]}, "not-unimodular"),
        ("smith", I2, {"factors": [1, 3], "U": I2, "V": [[1, 0], [0, 3]]}, "not-unimodular"),
        ("smith", [[2, 0], [0, 3]], {"factors": [2, 3], "U": I2, "V": I2}, "not-a-chain"),
        ("smith", [[0, 0], [0, 1]], {"factors": [0, 1], "U": I2, "V": I2}, "not-a-chain"),
    ],
)
def test_a_crafted_lie_is_reported_and_the_next_prover_is_asked(name, A, lie, law):
    case = make_case(name, "ZZ", A=A)
    prover = Scripted(read_answer(case, **lie), answer_of(pure, case))
    assert is_right(case, believed(case, prover))
    assert prover.reports == [law, None]


@pytest.mark.parametrize(("name", "left_out"), [("hermite", "U"), ("smith", "U"), ("smith", "V")])
def test_a_form_without_its_transform_is_neither_believed_nor_blamed(name, left_out):
    case = make_case(name, "ZZ", A=[[4, 6], [6, 4]])
    prover = Scripted(replace(answer_of(pure, case), **{left_out: None}))
    assert believed(case, prover) is None and prover.reports == []


NEED_NO_PROVER = (
    *("represent", "determinant", "rank", "charpoly"),
    *("multiply", "power", "adjugate", "rank-profile", "lu"),
)


@pytest.mark.parametrize("name", [name for name in OPERATIONS if name not in NEED_NO_PROVER])
def test_nothing_passes_when_no_prover_delivers(name):
    unproved = 0
    for number in range(6):
        case = small_case(name, OPERATIONS[name].families[0], number)
        answer = replace(answer_of(pure, case), **dict.fromkeys(case.operation.witnesses))
        for other in corrupted(answer, case.ring)[:8]:
            try:
                violation = case.operation.judge(case.input, other, Forms(Scripted()))
                assert (violation is None) == is_right(case, other)
            except Unproved:
                unproved += 1
    assert unproved


def test_a_wrong_shape_needs_no_prover():
    case = make_case("hermite", "ZZ", A=[[-2]])
    violation = case.operation.judge(case.input, read_answer(case, H=[[-2]]), Forms(Scripted()))
    assert violation.law == "not-canonical"


def test_a_form_is_asked_for_once_even_in_vain():
    case, prover = make_case("smith", "ZZ", A=[[2]]), Scripted()
    forms = Forms(prover)
    for _ in range(2):
        with pytest.raises(Unproved, match="no prover delivered a certificate of a Smith form"):
            forms.factors(case.input.A)
    assert len(prover.questions) == 1


def test_equal_entries_over_different_rings_are_kept_apart():
    forms = certified_forms()
    matrices = [make_case("smith", ring, A=[[2]]).input.A for ring in ("ZZ", "QQ", "GF(3)", "ZZ/4")]
    assert [forms.factors(A) for A in matrices] == [(2,), (1,), (1,), (2,)]
