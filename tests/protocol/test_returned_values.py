"""The values of NumPy, SymPy and FLINT, as a function's answer."""

from fractions import Fraction

import flint
import numpy as np
import pytest
import sympy
from sympy.abc import x
from sympy.polys.matrices import DomainMatrix

from ringoracle.formats.layouts import element_layout
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.wrappers.facts import operation_facts
from ringoracle.protocol.wrappers.standalone.answers import Unreadable, written_readings
from ringoracle.rings import parse_ring

ROWS, S = [[1, 0], [0, 6]], {"S": {"shape": [2, 2], "rows": [["1", "0"], ["0", "6"]]}}
FACTORS, POLYNOMIAL = {"factors": ["1", "6"]}, {"factors": [["2", "0", "1"]]}


def written(operation, value, ring="ZZ", shape=(2, 2)):
    request = {"elements": element_layout(parse_ring(ring)), "input": {"A": {"shape": shape}}}
    return written_readings(operation_facts(OPERATIONS[operation]), value, request)[0]


@pytest.mark.parametrize(
    ("ring", "value", "answer"),
    [
        ("ZZ", (1, Fraction(6)), FACTORS),
        ("ZZ", np.array([1, 6]), FACTORS),
        ("ZZ", [np.int8(1), sympy.Integer(6)], FACTORS),
        ("ZZ", [flint.fmpz(1), sympy.ZZ(6)], FACTORS),
        ("ZZ", {"factors": sympy.Matrix([1, 6])}, FACTORS),
        ("GF(7)", [flint.nmod(1, 7), flint.fmpz_mod_ctx(7)(6)], FACTORS),
        ("GF(13)", [sympy.GF(13)(1), sympy.GF(13)(6)], FACTORS),
        ("QQ", [flint.fmpq(1, 2), sympy.Rational(2, 3)], {"factors": ["1/2", "2/3"]}),
        ("ZZ", ROWS, {"S": S["S"]["rows"]}),
        ("ZZ", np.array(ROWS, dtype=object), S),
        ("ZZ", sympy.Matrix(ROWS), S),
        ("ZZ", DomainMatrix.from_list(ROWS, sympy.ZZ), S),
        ("ZZ", flint.fmpz_mat(ROWS), S),
        ("QQ", flint.fmpq_mat(ROWS), S),
        ("GF(7)", flint.nmod_mat(ROWS, 7), S),
        ("ZZ", sympy.zeros(2, 0), {"S": {"shape": [2, 0], "rows": [[], []]}}),
        ("QQ[x]", [[2, 0, 1]], POLYNOMIAL),
        ("QQ[x]", [x**2 + 2], POLYNOMIAL),
        ("QQ[x]", [sympy.Poly(x**2 + 2)], POLYNOMIAL),
        ("QQ[x]", [sympy.QQ[x](x**2 + 2)], POLYNOMIAL),
        ("QQ[x]", [flint.fmpq_poly([2, 0, 1])], POLYNOMIAL),
        ("GF(7)[x]", [flint.nmod_poly([2, 0, 1], 7)], POLYNOMIAL),
        ("QQ[x]", [[[2, 1]]], {"S": [[["2", "1"]]]}),
        ("QQ[x]", sympy.Matrix([[x]]), {"S": {"shape": [1, 1], "rows": [[["0", "1"]]]}}),
        ("QQ[x]", [[], []], {"factors": [[], []]}),
        (
            "ZZ[i]",
            [(1, 2), 3 + 4 * sympy.I, sympy.ZZ_I(5, 6)],
            {"factors": [list("12"), list("34"), list("56")]},
        ),
    ],
)
def test_factors_or_the_smith_matrix(ring, value, answer):
    assert written("smith", value, ring) == answer


def test_empty_rows_are_a_matrix_only_for_a_matrix_without_columns():
    assert written("smith", [[], []], "QQ[x]", shape=(2, 0)) == {"S": [[], []]}


@pytest.mark.parametrize("value", [True, np.True_, sympy.true, {"divides": np.all([1])}])
def test_flags(value):
    assert written("divides", value)["divides"] is True


@pytest.mark.parametrize("count", ["infinite", float("inf"), sympy.oo])
def test_an_infinite_count(count):
    assert written("solve", {"solvable": True, "count": count})["count"] == "infinite"


@pytest.mark.parametrize(
    "value", [[1.0], np.eye(2), [np.float32(1)], sympy.Matrix([[sympy.Float(2)]]), [2 + 0j]]
)
@pytest.mark.parametrize("ring", ["ZZ", "QQ[x]", "ZZ[i]"])
def test_a_float_is_never_rounded(value, ring):
    with pytest.raises(Unreadable, match="is a float"):
        written("smith", value, ring)


@pytest.mark.parametrize(
    "value", [[ROWS, ROWS, ROWS], (sympy.eye(2),) * 6, ([1, 6], 1), 6, iter([])]
)
def test_anything_else_is_told_what_to_return(value):
    with pytest.raises(Unreadable, match="return factors alone, as a list, or the matrix S, or a"):
        written("smith", value)
