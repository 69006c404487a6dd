"""What each key and preset means, on examples, and how they are spelt."""

from dataclasses import replace
from itertools import combinations, cycle

import pytest

from conventions.variants import full_answer, subsets
from core.small_cases import small_case
from ringoracle.conventions import (
    STANDARD,
    Dialect,
    answer_into,
    input_into,
    input_out_of,
    judge_in_dialect,
    meaning_in,
    parse_convention,
)
from ringoracle.conventions.hints import dialects
from ringoracle.conventions.keys import KEYS, PRESETS
from ringoracle.conventions.modules import ModuleTranslator, generated_by
from ringoracle.conventions.translators import TRANSLATORS, translator_of
from ringoracle.errors import BadInput, Unproved
from ringoracle.formats.cases import read_case, write_case
from ringoracle.formats.protocol import write_request
from ringoracle.formats.values import read_record, write_record
from ringoracle.operations import OPERATIONS
from ringoracle.proof.forms import Forms
from ringoracle.rings import ZZ, parse_ring
from ringoracle.signature.fields import Grid, Record, given, map_leaves
from ringoracle_backends import pure
from support.in_process import answer_of, certified_forms, judge, make_case, read_answer

# The least number that passes the Miller–Rabin test with thirteen bases and is not prime.
PSEUDOPRIME, FACTOR = 3317044064679887385961981, 1287836182261


def dialects_of(name):
    return dialects(OPERATIONS[name], ZZ)


def dialect_of(spelling, operation, ring=ZZ):
    return parse_convention(spelling).dialect(operation, ring)


def verdict(dialect, case, answer, forms=None):
    """On the answer as it is after the journey through JSON."""
    sent = read_answer(case, **write_record(answer, case.ring))
    return judge_in_dialect(dialect, case.operation, case.input, sent, forms or certified_forms())


def as_seen(spelling, operation, ring, answer, **fields):
    """The violation in a library's answer, where input and answer are both as it sees them."""
    line = {"id": "t", "operation": operation, "ring": ring, "input": fields}
    case = read_case(line | {"convention": spelling})
    said = read_answer(case, **answer)
    return judge_in_dialect(case.dialect, case.operation, case.input, said, certified_forms())


@pytest.mark.parametrize("name", ["hermite", "triangular", "smith", "kronecker", "skew"])
@pytest.mark.parametrize("ring", ["ZZ", "ZZ/16", "GF(3)[x]"])
def test_no_dialect_accepts_the_form_of_a_multiple(name, ring):
    if parse_ring(ring).family not in OPERATIONS[name].families:
        ring = "ZZ[i]"

    def case_of(n):
        rows = [[0, n, 0], [-n, 0, n], [0, -n, 0]] if n else []
        A = [[[0] * abs(x) + [x // abs(x or 1)] for x in row] for row in rows]
        A = {"GF(3)[x]": A, "ZZ[i]": [[[x, 0] for x in row] for row in rows]}.get(ring, rows)
        return make_case(name, ring, **({"matrices": [A]} if name == "kronecker" else {"A": A}))

    case, other = case_of(2), case_of(4)
    wrong = other.operation.certified(other.input, certified_forms())
    for dialect in dialects_of(name):
        translated = answer_into(dialect, other.operation, other.input, wrong)
        assert verdict(dialect, case, translated), dialect


@pytest.mark.parametrize("name", ["hermite", "smith"])
def test_any_two_strict_dialects_are_told_apart(name):
    """An implementation that speaks one fails under the other, on one of a few inputs."""
    tall = [[2, 4, 13], [0, 8, 14], [4, 16, 40], [2, 12, 27]]
    inputs = [tall, list(map(list, zip(*tall))), [[9, 7, 1], [0, 9, 2], [0, 0, 9]]]
    loose = {"units", "residues", "chain", "length"}
    strict = [
        d for d in dialects_of(name) if not {"any", "min-or-rows"} & {vars(d)[key] for key in loose}
    ]
    seen = [make_case(name, "ZZ", A=A) for A in inputs]

    def asked(dialect):
        return [replace(case, input=input_out_of(dialect, case.input)) for case in seen]

    def said(dialect, case):
        answer = answer_of(pure, case, case.operation.witnesses)
        return answer_into(dialect, case.operation, case.input, answer)

    answers = {d: [said(d, case) for case in asked(d)] for d in strict}
    for one, other in combinations(strict, 2):
        differences = set(one.differences(other))
        if name == "smith" and differences <= {"vectors", one.zeros == "dropped" and "length"}:
            continue  # a Smith form has no side, and dropped zeros have no length
        assert any(map(verdict, cycle([other]), asked(other), answers[one])), (one, other)


M = [[0, 2, 3, 0], [-5, 3, -5, -5], [4, 3, -5, 4]]
X = [[27, 0], [0, 3], [1, 1], [0, 0]]
# From the manuals of PARI 2.17 (mathnf, matsnf), SymPy 1.14 and GAP 4.12.
MANUALS = [
    (
        "pari",
        "hermite",
        M,
        {
            "H": [[19, 9, 7], [0, 9, 1], [0, 0, 1]],
            "U": [[-1, 0, -1, 0], [0, 5, 3, 2], [0, 3, 1, 1], [1, 0, 0, 0]],
        },
    ),
    (
        "pari",
        "smith",
        X,
        {
            "factors": [0, 0, 3, 1],
            "U": [[0, 0, 0, 1], [1, 9, -27, 0], [0, 1, 0, 0], [0, 0, 1, 0]],
            "V": [[-1, 1], [1, 0]],
        },
    ),
    (
        "sympy",
        "hermite",
        [[12, 6, 4], [3, 9, 6], [2, 16, 14]],
        {"H": [[10, 0, 2], [0, 15, 3], [0, 0, 2]]},
    ),
    (
        "gap",
        "hermite",
        [[1, 15, 28], [4, 5, 6], [7, 8, 9]],
        {"H": [[1, 0, 1], [0, 1, 1], [0, 0, 3]]},
    ),
]


@pytest.mark.parametrize(("preset", "operation", "A", "answer"), MANUALS)
def test_the_examples_in_the_manuals_pass_under_their_own_preset(preset, operation, A, answer):
    assert as_seen(preset, operation, "ZZ", answer, A=A) is None
    assert as_seen("pari" if preset == "gap" else "gap", operation, "ZZ", answer, A=A)


PIVOT_4 = [[1, 3], [0, 4]]
SINGULAR = [[2, 0, 0], [0, 0, 0]]
SKEW = [[0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 2], [0, 0, -2, 0]]
TWO_THREE, I2, DOUBLING = [[2, 0], [0, 3]], [[1, 0], [0, 1]], [[1, 0], [0, 2]]
COLUMN, KERNEL = [[1], [2], [0]], [[2, -1, 0], [0, 0, 1]]
SWAP, CUT = [[0, 1], [1, 0]], {"H": [[1]], "U": [[1, 0]]}
# A convention, an input, an answer, and the law that it breaks.
BY_DEFINITION = [
    ("residues=centered", "hermite", PIVOT_4, {"H": [[1, -1], [0, 4]]}, None),
    ("residues=centered", "hermite", PIVOT_4, {"H": PIVOT_4}, "not-reduced"),
    ("residues=centered", "hermite", [[1, 2], [0, 4]], {"H": [[1, 2], [0, 4]]}, None),
    ("residues=centered", "hermite", [[1, 2], [0, 4]], {"H": [[1, -2], [0, 4]]}, None),
    ("residues=nonpositive", "hermite", [[1, 1], [0, 4]], {"H": [[1, -3], [0, 4]]}, None),
    ("residues=nonpositive", "hermite", [[1, 1], [0, 4]], {"H": [[1, 1], [0, 4]]}, "not-reduced"),
    ("residues=any", "hermite", PIVOT_4, {"H": [[1, 11], [0, 4]]}, None),
    ("residues=any", "hermite", PIVOT_4, {"H": [[1, 3], [0, -4]]}, "not-canonical"),
    ("residues=any", "hermite", PIVOT_4, {"H": [[1, 3], [1, 7]]}, "not-echelon"),
    ("residues=any", "hermite", PIVOT_4, {"H": [[0, 4], [1, 3]]}, "not-echelon"),
    ("residues=any", "hermite", PIVOT_4, {"H": [[1, 2], [0, 4]]}, "module-too-large"),
    ("units=any", "hermite", PIVOT_4, {"H": [[-1, 1], [0, -4]]}, None),
    ("units=any", "hermite", PIVOT_4, {"H": [[-1, -3], [0, 4]]}, "not-reduced"),
    ("units=any", "hermite", [[1]], {"H": [[-1]], "U": [[1]]}, "witness-product"),
    ("units=any", "triangular", [[2]], {"H": [[-2]], "U": [[-1]]}, None),
    ("zeros=dropped", "hermite", SINGULAR, {"H": [[2, 0, 0]]}, None),
    ("zeros=dropped", "hermite", SINGULAR, {"H": SINGULAR}, "zeros-kept"),
    ("zeros=dropped", "hermite", SINGULAR, {"H": [[2, 0, 0]], "U": [[1, 5]]}, None),
    ("zeros=dropped", "hermite", SINGULAR, {"H": [[2, 0, 0]], "U": [[2, 0]]}, "witness-product"),
    ("zeros=dropped", "hermite", SINGULAR, {"H": []}, "module-too-small"),
    ("zeros=dropped", "hermite", SINGULAR, {"H": [[2, 0]]}, "shape"),
    ("zeros=dropped", "hermite", [[0, 0]], {"H": []}, None),
    ("zeros=dropped", "hermite", [[1]], {"H": [[1], [1]]}, "shape"),
    ("pivot=last", "hermite", SINGULAR, {"H": SINGULAR[::-1]}, None),
    ("pivot=last", "hermite", SINGULAR, {"H": SINGULAR}, "not-echelon"),
    ("vectors=columns", "hermite", PIVOT_4, {"H": [[1, 0], [0, 4]], "U": [[1, -3], [0, 1]]}, None),
    ("vectors=columns", "kernel", [[1, 2]], {"K": [[-2], [1]]}, None),
    ("vectors=columns", "kernel", [[1, 2]], {"K": [[-2, 1]]}, "shape"),
    ("zeros=dropped", "smith", SINGULAR, {"factors": [2]}, None),
    ("zeros=dropped", "smith", SINGULAR, {"factors": [2, 0]}, "zeros-kept"),
    ("zeros=dropped", "smith", SINGULAR, {"factors": [2, 2, 2]}, "factors"),
    ("length=columns", "smith", SINGULAR, {"factors": [2, 0, 0]}, None),
    ("length=columns", "smith", SINGULAR, {"factors": [2, 0]}, "shape"),
    ("length=columns,vectors=columns", "smith", SINGULAR, {"factors": [2, 0, 0]}, None),
    ("order=descending", "smith", SINGULAR, {"factors": [0, 2]}, None),
    ("order=descending", "smith", SINGULAR, {"factors": [2, 0]}, "not-a-chain"),
    ("diagonal=bottom-right", "smith", SINGULAR, {"S": [[0, 2, 0], [0, 0, 0]]}, None),
    ("diagonal=bottom-right", "smith", SINGULAR, {"S": SINGULAR}, "not-diagonal"),
    ("units=any", "smith", [[2]], {"factors": [-2], "U": [[-1]], "V": [[1]]}, None),
    ("units=any", "smith", [[2]], {"factors": [-2], "U": [[1]], "V": [[1]]}, "witness-product"),
    ("units=any", "smith", [[2]], {"factors": [-2], "S": [[4]]}, "not-diagonal"),
    ("units=any", "determinantal-divisors", PIVOT_4, {"divisors": [-1, -4]}, None),
    ("units=any", "elementary-divisors", [[4]], {"powers": [[-2, 2]]}, None),
    ("units=any,order=descending", "skew", SKEW, {"factors": [-2, 1]}, None),
    ("order=descending", "skew", SKEW, {"factors": [1, 2]}, "not-a-chain"),
    ("chain=any", "skew", SKEW, {"factors": [2, -1]}, None),
    ("chain=any", "skew", SKEW, {"factors": [2, 1, 0]}, "factors"),
    ("chain=any", "skew", SKEW, {"factors": [2, 2]}, "factors"),
    ("chain=any", "smith", TWO_THREE, {"factors": [3, -2]}, None),
    ("chain=any", "smith", TWO_THREE, {"factors": [1, 6], "S": TWO_THREE, "U": I2, "V": I2}, None),
    ("chain=any", "smith", TWO_THREE, {"factors": [1, 6], "U": I2, "V": I2}, "witness-product"),
    ("chain=any", "smith", TWO_THREE, {"factors": [1, 5], "S": TWO_THREE}, "factors"),
    ("chain=any", "smith", TWO_THREE, {"factors": [1, 6], "S": I2}, "factors"),
    ("chain=any", "smith", [[2, 0], [0, 2]], {"factors": [1, 4]}, "factors"),
    ("chain=any", "smith", PIVOT_4, {"S": PIVOT_4}, "not-diagonal"),
    ("chain=any", "smith", SINGULAR, {"factors": [0, 2]}, None),
    ("chain=any,length=columns", "smith", SINGULAR, {"factors": [0, 0, 2]}, None),
    ("length=columns", "smith", SINGULAR, {"factors": [2, 2, 2]}, "factors"),
    ("length=columns", "smith", [[1, 0, 0], [0, 2, 0]], {"factors": [1, 0, 2]}, "factors"),
    ("units=any", "smith", [[2]], {"factors": [2], "S": [[-2]], "U": [[-1]], "V": [[1]]}, None),
    ("sage", "smith", [[2], [0], [0]], {"factors": [2]}, None),
    ("sage", "smith", [[2], [0], [0]], {"factors": [2, 0]}, "shape"),
    ("sage", "smith", SINGULAR, {"factors": [2, 0, 0]}, "shape"),
    ("span=fractions", "kernel", COLUMN, {"K": [[4, -2, 0], [0, 0, 3]]}, None),
    ("span=module", "kernel", COLUMN, {"K": [[4, -2, 0], [0, 0, 3]]}, "module-too-small"),
    ("span=fractions", "kernel", COLUMN, {"K": [[4, -2, 0], [2, -1, 0]]}, "module-too-small"),
    ("span=fractions", "kernel", COLUMN, {"K": [[4, -1, 0], [0, 0, 3]]}, "not-in-kernel"),
    ("span=fractions", "kernel", [[1]], {"K": []}, None),
    ("basis=independent", "kernel", [[1]], {"K": []}, None),
    ("basis=independent", "kernel", [[1]], {"K": [[0]]}, "dependent"),
    ("basis=independent", "kernel", COLUMN, {"K": [*KERNEL, [2, -1, 1]]}, "dependent"),
    ("basis=independent,span=fractions", "kernel", COLUMN, {"K": [*KERNEL, [0] * 3]}, "dependent"),
    ("basis=independent", "saturation", [[2, 4]], {"S": [[1, 2], [1, 2]]}, "dependent"),
    ("vectors=columns,listed=rows", "kernel", [[1, 2, 0]], {"K": KERNEL}, None),
    ("vectors=columns,listed=rows", "kernel", [[1, 2]], {"K": [[-2], [1]]}, "shape"),
    ("sign=alternating", "charpoly", [[2]], {"polynomial": [2, -1]}, None),
    ("sign=alternating", "charpoly", [[2]], {"polynomial": [-2, 1]}, "coefficient"),
    ("sign=alternating", "charpoly", TWO_THREE, {"polynomial": [6, -5, 1]}, None),
    ("zeros=dropped", "hermite", SINGULAR, {"H": [[2, 0, 0]], "U_inverse": [[1], [0]]}, None),
    ("zeros=dropped", "hermite", SINGULAR, {"H": [[2, 0, 0]], "U_inverse": [[1, 0]]}, "shape"),
    ("zeros=dropped", "hermite", SINGULAR, {"H": [[2, 0, 0]], "U": [[1]]}, "shape"),
    ("zeros=dropped", "hermite", SINGULAR, {"H": [[2, 0, 0]], "U": []}, "shape"),
    ("zeros=dropped", "hermite", [[0], [0]], {"H": [], "U": [], "U_inverse": []}, None),
    ("zeros=dropped", "hermite", SINGULAR, {"H": [[2, 0, 0]], "U": DOUBLING}, "not-unimodular"),
    ("units=any", "hermite", SINGULAR, {"H": SINGULAR, "U_inverse": DOUBLING}, "not-unimodular"),
    ("units=any", "hermite", [[], []], {"H": []}, None),
    ("units=any", "hermite", SINGULAR, {"H": []}, "shape"),
    ("units=any", "hermite", [[], []], {"H": [[]]}, "shape"),
    ("units=any", "triangular", I2, {"H": [[1, 1], [0, 1]]}, "not-echelon"),
    ("units=any", "triangular", [[1, 0]], {"H": [[0, 0], [1, 0]]}, "not-echelon"),
    ("zeros=dropped", "hermite", [[0]], {"H": {"shape": [0, 0], "rows": []}}, None),
    ("zeros=dropped", "hermite", [[0]], {"H": [[]]}, "shape"),
    ("zeros=dropped", "hermite", [[1], [1]], CUT | {"U_inverse": [[1, 0], [1, 1]]}, None),
    ("zeros=dropped", "hermite", [[1], [1]], CUT | {"U_inverse": I2}, "witness-product"),
    ("zeros=dropped", "hermite", [[1], [1]], CUT | {"U_inverse": [[1], [2]]}, "witness-product"),
    ("order=descending", "smith", [[2]], {"factors": [-2]}, "not-canonical"),
    ("order=descending", "smith", [[2]], {"factors": [2], "S": [[-2]]}, "not-diagonal"),
    ("zeros=dropped", "smith", [[2]], {"factors": []}, "factors"),
    ("zeros=dropped", "smith", SINGULAR, {"factors": [2, 4, 3]}, "factors"),
    ("units=any", "smith", TWO_THREE, {"factors": [2, -3]}, "not-a-chain"),
    ("chain=any", "smith", [[0]], {"factors": [1]}, "factors"),
    ("units=any", "smith", [[1]], {"S": [[1], [0]]}, "shape"),
    ("units=any", "smith", [[1]], {"S": [[1, 0]]}, "shape"),
    *(
        ("units=any", "smith", A, {"factors": [-1]} | witnesses, law)
        for A, side in (([[1], [0]], "U"), ([[1, 0]], "V"))
        for witnesses, law in (
            ({side: I2}, None),
            ({side: DOUBLING}, "not-unimodular"),
            ({side: SWAP}, "witness-product"),
            ({f"{side}_inverse": I2}, None),
            ({f"{side}_inverse": DOUBLING}, "not-unimodular"),
            ({f"{side}_inverse": SWAP}, "witness-product"),
            ({side: I2, f"{side}_inverse": DOUBLING}, "witness-product"),
        )
    ),
]


@pytest.mark.parametrize(("spelling", "operation", "A", "answer", "law"), BY_DEFINITION)
def test_each_key_means_what_it_says(spelling, operation, A, answer, law):
    violation = as_seen(spelling, operation, "ZZ", answer, A=A)
    assert (violation and violation.law) == law


# Modulo 4, the Howell form of [2, 1] has the second row [0, 2].
@pytest.mark.parametrize(
    ("spelling", "A", "answer", "law"),
    [
        (None, [[2, 1]], {"H": [[2, 1]]}, "not-normalised"),
        (None, [[1, 2]], {"H": [[1, 2]], "U": [[1]], "U_inverse": [[1]]}, None),
        (None, [[1, 2]], {"H": [[1, 2]], "U": [[3]]}, "witness-product"),
        (None, [[1, 2]], {"H": [[1, 2]], "U": I2}, "shape"),
        (None, [[0, 0]], {"H": [[0, 0]], "U": [[2]]}, "not-unimodular"),
        ("residues=any", [[2, 1]], {"H": [[2, 1], [0, 0]]}, "not-normalised"),
        ("residues=any", [[2, 1]], {"H": [[2, 3], [0, 2]]}, None),
        ("zeros=dropped", [[2, 1]], {"H": [[2, 1], [0, 2]], "U": [[1], [2]]}, None),
        ("zeros=dropped", [[2, 1]], {"H": [[2, 1], [0, 2]], "U": [[1], [0]]}, "witness-product"),
        ("zeros=dropped", [[2, 1]], {"H": [[2, 1], [0, 2]], "U_inverse": [[1, 0]]}, "shape"),
        ("zeros=dropped", [[1, 2]], {"H": [[1, 2]], "U": [[1, 0]]}, None),
        ("zeros=dropped", [[1, 2]], {"H": [[1, 2]], "U_inverse": [[1], [0]]}, None),
        ("zeros=dropped", [[1, 2]], {"H": [[1, 2]], "U_inverse": [[1]]}, None),
    ],
)
def test_a_howell_form_need_not_be_padded_if_it_fits(spelling, A, answer, law):
    violation = as_seen(spelling, "hermite", "ZZ/4", answer, A=A)
    assert (violation and violation.law) == law


# What PARI 2.15's matfrobenius(A, 2) and GAP 4.12's RationalCanonicalFormTransform(A) return.
DEROGATORY = [[2, 1, 0, 0], [0, 2, 0, 0], [1, 0, 2, 0], [0, 0, 0, 2]]
FROBENIUS = {
    "pari": {
        "F": [[0, 0, 8, 0], [1, 0, -12, 0], [0, 1, 6, 0], [0, 0, 0, 2]],
        "P": [[-2, 1, 4, 0], [1, 0, -4, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
    },
    "gap": {
        "F": [[2, 0, 0, 0], [0, 0, 0, 8], [0, 1, 0, -12], [0, 0, 1, 6]],
        "P": [[0, 0, 1, 4], [0, 1, 2, 4], [0, 0, 0, 1], [1, 0, 0, 0]],
    },
}


@pytest.mark.parametrize("library", FROBENIUS)
def test_a_library_s_frobenius_form_passes_under_its_own_preset(library):
    def passes(preset):
        return not as_seen(preset, "frobenius", "QQ", FROBENIUS[library], A=DEROGATORY)

    assert list(filter(passes, ["flint", "pari", "gap", "sage"])) == [library]


def test_a_transform_that_reaches_a_diagonal_of_zero_divisors_may_not_be_a_unit():
    answer = {"factors": [2], "U": [[4]], "V": [[1]]}
    assert as_seen("units=any", "smith", "ZZ/6", answer, A=[[2]]).law == "not-unimodular"


def test_with_zero_divisors_an_equivalent_diagonal_may_have_more_non_zero_entries():
    assert not as_seen("chain=any", "smith", "ZZ/6", {"factors": [2, 3]}, A=[[1, 0], [0, 0]])


@pytest.mark.parametrize(
    ("spelling", "name", "ending"),
    [
        ("listed=rows", "kernel", "x·A = 0"),
        ("vectors=columns", "kernel", "A·x = 0"),
        ("vectors=columns,listed=rows", "kernel", "A·x = 0; but K is written transposed"),
        ("vectors=columns", "charpoly", "monic"),
        ("sign=alternating", "charpoly", "A minus the variable times I"),
    ],
)
def test_the_meaning_that_is_shown_fits_the_dialect(spelling, name, ending):
    case = make_case(name, "ZZ", A=[[1]])
    assert meaning_in(dialect_of(spelling, name), case.operation, case.input).endswith(ending)


def test_a_matrix_that_is_not_in_companion_blocks_is_refused():
    answer, A = {"factors": [[0, 1], [0, 1]], "F": [[0, 0], [1, 0]]}, [[0, 0], [0, 0]]
    assert as_seen("pari", "frobenius", "QQ", answer, A=A).law == "not-companion"


@pytest.mark.parametrize(
    ("spelling", "name", "ring", "A"),
    [
        ("pari,residues=centered", "hermite", "ZZ", [[1, 3], [0, 4], [1, 7]]),
        ("residues=nonpositive", "triangular", "ZZ", [[4, 0], [3, 1]]),
        ("pari", "smith", "ZZ", [[2, 4], [6, 2], [2, 4]]),
        ("order=descending", "smith", "ZZ", [[2, 4, 2], [6, 2, 6]]),
        ("pari", "skew", "ZZ", SKEW),
        ("pari", "frobenius", "QQ", DEROGATORY),
        ("order=descending", "homology", "ZZ", [[2, 0], [0, 4]]),
    ],
)
def test_an_answer_is_written_with_just_the_fields_that_it_has(spelling, name, ring, A):
    case = make_case(name, ring, A=A, **({"B": [[0], [0]]} if name == "homology" else {}))
    dialect, forms = dialect_of(spelling, name, case.ring), certified_forms()
    for answer in subsets(full_answer(case)):
        written = answer_into(dialect, case.operation, case.input, answer)
        assert len(given(written)) == len(given(answer))
        assert verdict(dialect, case, written, forms) is None


def test_an_empty_input_takes_its_shape_in_any_dialect():
    line = {"id": "t", "operation": "hermite", "ring": "ZZ", "input": {"A": []}}
    assert read_case(line | {"convention": "pari"}).input.A.shape == (0, 0)


def test_a_translator_is_made_for_any_field_of_generators():
    assert issubclass(translator := generated_by("N"), ModuleTranslator)
    assert translator.generators == "N"


def test_a_sparse_matrix_is_judged_without_being_made_dense():
    n = 41  # so that there are more entries than a dense matrix may have
    entries = [[0, 5, 2], [1, 99_999, 3], *([i, 10 + i, 1] for i in range(2, n))]
    A, ones = {"shape": [n, 100_000], "entries": entries}, [1] * (n - 2)
    U = [[int(i == j) for j in range(n)] for i in range(n)]
    right, wrong = {"factors": [3, 2, *ones]}, {"factors": [3, 3, *ones]}
    assert not as_seen("chain=any,vectors=columns", "smith", "ZZ", right, A=A)
    assert as_seen("chain=any", "smith", "ZZ", wrong | {"U": U}, A=A).law == "factors"
    with pytest.raises(Unproved, match="too large"):
        as_seen("chain=any", "smith", "ZZ", right | {"U": U}, A=A)
    group, B = {"rank": 0, "torsion": [-6]}, {"shape": [n, 0], "rows": [[]] * n}
    A = {"shape": [100_000, n], "entries": [[j, i, x] for i, j, x in entries]}
    assert not as_seen("units=any", "homology", "ZZ", group, A=A, B=B)
    with pytest.raises(Unproved, match="too large"):
        as_seen("units=any", "homology", "ZZ", group | {"generators": [[1] * n]}, A=A, B=B)


@pytest.mark.parametrize(
    ("spelling", "operation", "answer", "law", "nature"),
    [
        ("zeros=dropped", "hermite", {"H": SINGULAR}, "zeros-kept", "unnormalised"),
        ("zeros=dropped", "hermite", {"H": [[4, 0, 0], [0] * 3]}, "zeros-kept", "inequivalent"),
        ("zeros=dropped", "hermite", {"H": [[0] * 3]}, "zeros-kept", "wrong rank"),
        (
            "zeros=dropped",
            "hermite",
            {"H": [[2, 0, 0]], "U": [[3, 0]]},
            "witness-product",
            "witness",
        ),
        ("zeros=dropped", "hermite", {"H": [[2, 0]]}, "shape", ""),
        ("zeros=dropped", "smith", {"factors": [2, 0]}, "zeros-kept", "unnormalised"),
        ("zeros=dropped", "smith", {"factors": [4, 0]}, "zeros-kept", "inequivalent"),
        ("length=columns", "smith", {"factors": [2, 0]}, "shape", "unnormalised"),
        ("length=columns", "smith", {"factors": [2, 2]}, "shape", "wrong rank"),
        ("order=descending", "smith", {"factors": [3, 0]}, "not-a-chain", "inequivalent"),
        ("basis=independent", "kernel", {"K": [[0, 1], [0, 1]]}, "dependent", "unnormalised"),
        ("basis=independent", "kernel", {"K": [[0, 2]] * 2}, "module-too-small", "inequivalent"),
    ],
)
def test_a_broken_convention_does_not_hide_a_worse_fault(spelling, operation, answer, law, nature):
    violation = as_seen(spelling, operation, "ZZ", answer, A=SINGULAR)
    assert (violation.law, violation.nature) == (law, nature)


@pytest.mark.parametrize("spelling", ["units=any", "residues=centered", "chain=any"])
@pytest.mark.parametrize(
    ("operation", "answer"),
    [("smith", {"factors": [FACTOR]}), ("hermite", {"H": [[FACTOR]]})],
)
def test_nothing_is_divided_in_a_field_that_is_not_one(spelling, operation, answer):
    case = make_case(operation, f"GF({PSEUDOPRIME})", A=[[FACTOR]])
    dialect, said = dialect_of(spelling, operation), read_answer(case, **answer)
    with pytest.raises(Unproved):
        judge_in_dialect(dialect, case.operation, case.input, said, Forms(lambda question: ()))


@pytest.mark.parametrize("name", OPERATIONS)
def test_every_key_of_an_operation_is_translated(name):
    operation = OPERATIONS[name]
    assert set(operation.convention_keys) <= set(translator_of(operation).keys) <= set(KEYS)
    with pytest.raises(LookupError, match=f"{name} knows colour"):
        translator_of(replace(operation, convention_keys=("colour",)))


def test_every_translator_and_every_key_has_an_operation():
    assert set(TRANSLATORS) <= set(OPERATIONS)
    used = {key for operation in OPERATIONS.values() for key in operation.convention_keys}
    assert used | {"vectors", "inputs"} == set(KEYS)


@pytest.mark.parametrize("name", [n for n, each in OPERATIONS.items() if "ZZ" in each.families])
def test_an_input_changes_sides_as_its_own_operation_says(name):
    """`input_into` finds the operation by the type of its input, which several may share."""
    asked, columns = small_case(name, "ZZ", 1).input, Dialect(vectors="columns")
    turned = map_leaves(Record(type(asked)), asked, lambda k, x: x.T if type(k) is Grid else x)
    assert input_into(columns, asked) == OPERATIONS[name].change_sides(turned)


def test_with_columns_a_system_reads_from_the_left():
    system = {"A": [[1, 2], [0, 3]], "b": [5, 6]}
    assert not as_seen("pari", "solve", "ZZ", {"solvable": True, "solution": [1, 2]}, **system)
    assert as_seen("gap", "solve", "ZZ", {"solvable": True, "solution": [1, 2]}, **system)


def test_with_columns_a_matrix_equation_reads_as_before():
    equation = {"terms": [[[[1, 2], [0, 1]], [[3]]]], "C": [[15], [6]]}
    answer = {"solvable": True, "solution": [[1], [2]]}
    assert not as_seen("vectors=columns", "sylvester", "ZZ", answer, **equation)


def test_with_columns_a_matrix_equation_s_lattice_has_x_by_columns():
    equation = {"terms": [[[[1, 0]], I2]], "C": [[0, 0]]}  # the first row of X is zero
    answer = {"solvable": True, "lattice": [[0, 0], [1, 0], [0, 0], [0, 1]]}
    assert not as_seen("vectors=columns", "sylvester", "ZZ", answer, **equation)


def test_with_columns_a_skew_form_is_transposed():
    A = [[0, 2], [-2, 0]]
    assert as_seen("vectors=columns", "skew", "ZZ", {"factors": [2], "P": I2}, A=A)
    answer = {"factors": [2], "P": [[0, 1], [1, 1]]}  # Pᵀ·A·P is [[0, −2], [2, 0]]
    assert not as_seen("vectors=columns", "skew", "ZZ", answer, A=A)


def test_with_columns_the_steps_of_an_inverse_add_columns():
    answer, A = {"unimodular": True, "steps": [[0, 1, 1]]}, [[1, 0], [1, 1]]
    assert not as_seen("vectors=columns", "invert", "Bool(1)", answer, A=A)
    assert as_seen("vectors=rows", "invert", "Bool(1)", answer, A=A)


@pytest.mark.parametrize("preset", PRESETS)
def test_a_preset_survives_being_spelt_as_a_flag(preset):
    flag = parse_convention(preset).flag()
    assert all(dialect_of(flag, name) == dialect_of(preset, name) for name in OPERATIONS)


def test_a_flag_names_only_the_operations_and_keys_that_matter():
    assert parse_convention("units=any,kernel=ntl").flag() == (
        "units=any,kernel.vectors=rows,kernel.span=module,kernel.basis=any,kernel.listed=vectors"
    )


def test_a_key_bears_only_on_its_operations():
    assert dialect_of("pari", "kernel") == Dialect(vectors="columns")
    assert dialect_of("sympy", "hermite") == Dialect("columns", "last", "dropped")
    assert dialect_of("sympy", "smith") == Dialect("columns", units="any")
    assert dialect_of("pari", "pivots") == STANDARD  # which only provers are asked
    assert dialect_of("flint", "smith") == dialect_of(None, "smith") == STANDARD


def test_only_the_promises_about_rank_bear_on_an_order():
    order = parse_ring({"base": "ZZ", "table": [[[1]]]})
    assert dialect_of("pari", "divides", order) == STANDARD
    assert dialect_of("pari,basis=independent", "ideal", order) == Dialect(basis="independent")


def test_those_promises_do_not_bear_where_there_is_no_rank():
    spelling = "span=fractions,basis=independent,listed=rows"
    assert dialect_of(spelling, "kernel", parse_ring("ZZ/4")) == Dialect(listed="rows")


@pytest.mark.parametrize(
    "spelling",
    ["popov=weak", "popov.popov=weak", {"popov": "weak"}, {"popov": {"popov": "weak"}}],
)
def test_popov_is_a_key_as_well_as_an_operation(spelling):
    assert dialect_of(spelling, "popov", parse_ring("QQ[x]")) == Dialect(popov="weak")
    assert dialect_of("popov=pari", "popov") == dialect_of("popov.vectors=columns", "popov")
    assert dialect_of({"popov": "vectors=columns"}, "popov") == Dialect("columns")


@pytest.mark.parametrize(
    ("spelling", "zeros"),
    [
        ("zeros=dropped,zeros=kept", "kept"),
        ("zeros=kept, hermite.zeros = dropped", "dropped"),
        ("smith.zeros=dropped", "kept"),
        ("pari,zeros=kept", "kept"),
        ("zeros=dropped,flint", "kept"),
        ({"hermite": {"zeros": "dropped"}, "zeros": "kept"}, "dropped"),
        ({"hermite": "ntl"}, "dropped"),
        ({"hermite": "magma"}, "kept"),
    ],
)
def test_the_later_and_the_more_specific_setting_wins(spelling, zeros):
    assert dialect_of(spelling, "hermite").zeros == zeros


@pytest.mark.parametrize(
    ("spelling", "message"),
    [
        ("maple", 'unknown convention "maple".*pari'),
        ("vector=rows", 'unknown convention key "vector".*vectors'),
        ("pivot=middle", 'pivot is one of first, last, not "middle"'),
        ("smyth.units=any", 'unknown convention key "smyth"'),
        ("popov=strong", 'popov is one of canonical, weak, not "strong"'),
        ("smith=any", 'unknown convention "any"'),
        ({"pivot": ["last"]}, "pivot is one of"),
        ({"smith": 3}, "preset's name or an object"),
        ({"smith": {"hermite": {"zeros": "kept"}}}, "hermite has no bearing on smith"),
        ("kernel.pivot=last", "pivot has no bearing on kernel"),
        (["pari"], "preset's name or an object"),
    ],
)
def test_a_misspelt_convention_is_refused(spelling, message):
    with pytest.raises(BadInput, match=message):
        parse_convention(spelling)


def test_the_first_value_of_each_key_is_the_default():
    assert vars(STANDARD) == {key: values[0] for key, values in KEYS.items()}


def test_a_case_is_read_and_written_in_its_convention():
    A, H = {"shape": [1, 2], "rows": [["4", "6"]]}, {"shape": [1, 1], "rows": [["2"]]}
    line = {"id": "c", "operation": "hermite", "ring": "ZZ", "input": {"A": A}}
    case = read_case(line | {"expected": {"H": H}, "convention": "pari"})
    assert case.input.A.rows == ((4,), (6,))
    assert verdict(case.dialect, case, case.expected) is None
    assert write_case(case)["input"] == {"A": A}
    assert read_case(write_case(case)) == case
    sent = read_record(type(case.input), write_request(case, STANDARD)["input"], ZZ)
    assert sent == case.input
    assert judge(case, case.expected)


def test_columns_are_refused_over_an_order():
    ring = {"base": "ZZ", "table": [[[1]]]}
    line = {"id": "c", "operation": "invert", "ring": ring, "input": {"A": [[[1]]]}}
    with pytest.raises(BadInput, match="not offered over orders"):
        read_case(line | {"convention": "pari"})
    assert read_case(line | {"convention": "gap"}).dialect == STANDARD
