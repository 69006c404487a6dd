"""`ringoracle compute` and `ringoracle.compute`, against answers worked out independently."""

import doctest
import importlib
import json
from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy
import pytest

import ringoracle as library
from ringoracle.computing.certified import certified_answer
from ringoracle.computing.cosets import all_solutions
from ringoracle.conventions import STANDARD
from ringoracle.errors import BadInput, Unproved
from ringoracle.generation.cases import generated_case
from ringoracle.operations import OPERATIONS
from ringoracle.operations.smith import Smith
from ringoracle.proof.questions import Offer
from ringoracle_backends import pure
from support.command_line import assert_refused, ringoracle
from support.in_process import answer_of, certified_forms, make_case, read_answer
from support.in_process_command import kept_workers, run


class InProcess:
    def offers(self, case, want):
        yield Offer(answer_of(pure, replace(case, dialect=STANDARD), want), lambda violation: None)


@pytest.fixture(scope="module", autouse=True)
def workers():
    with kept_workers():
        yield


@pytest.fixture
def compute(tmp_path):
    """The finished command for these texts, each in a file, and these flags."""

    def compute(operation, *texts, **flags):
        paths = [tmp_path / f"{n}.txt" for n in range(len(texts))]
        for path, text in zip(paths, texts):
            path.write_text(text)
        options = (f"--{name}" if x is True else f"--{name}={x}" for name, x in flags.items())
        return run("compute", operation, *paths, *options)

    return compute


A = "[2, 0; 0, 3]"
ORDER = "ZZ[sqrt(-5)]"
TABLE = '{"base": "ZZ", "table": [[[1, 0], [0, 1]], [[0, 1], [-5, 0]]]}'
DOUBLING = '{"terms": [{"left": [2, 0], "unknown": 0, "right": [1, 0]}], "value": [4, 2]}'


@pytest.mark.parametrize(
    ("operation", "texts", "flags", "lines"),
    [
        ("hermite", ["[2, 4; 3, 15]"], {}, ["H:", "  [1 11]", "  [0 18]"]),
        ("hermite", ["[2, 4; 3, 15]"], {"convention": "pari"}, ["  [6 2]", "  [0 3]"]),
        (
            "smith",
            ["[2,0,0,0,0; 0,6,0,0,0]"],
            {},
            ["cokernel: Z/2 ⊕ Z/6 ⊕ Z^3  (Z^5 modulo the rows of A)"],
        ),
        (
            "smith",
            ["[2,0,0; 0,6,0]"],
            {"convention": "pari"},
            ["factors: 6, 2", "cokernel: Z/2 ⊕ Z/6  (Z^2 modulo the columns of A)"],
        ),
        ("smith", ["[x, 1; -1, x]"], {"ring": "QQ[x]"}, ["factors: 1, x^2 + 1"]),
        ("smith", ["[2,0,0; 0,2,0; 0,0,2]"], {}, ["factors: 2 (3 times)"]),
        ("invert", ["[1, -2+3i; 0, 1]"], {"ring": "ZZ[i]"}, ["unimodular: yes", "  [1  2 - 3i]"]),
        ("kernel", [A], {}, ["K: empty (0×2)"]),
        ("gcrd", ["4", "6"], {}, ["D:", "  [2]"]),
        ("divides", [A, "[1, 0]"], {}, ["divides: no"]),
        ("elementary-divisors", ["[2, 0; 0, 12]"], {}, ["powers: 2, 2^2, 3"]),
        ("solve", ["[2, 1; 0, 3]", "2 4"], {"equation": "xA=b"}, ["solution: (1, 1)"]),
        ("solve", ["[2, 1; 0, 3]", "1 3"], {"equation": "A*x = b"}, ["solution: (0, 1)"]),
        ("solve", ["[2, 1; 0, 3]", "1 3"], {"convention": "sympy"}, ["solution: (0, 1)"]),
        ("solve", ["[2; 4]", "6 12"], {}, ["convention: vectors=columns", "solution: (3)"]),
        ("solve", ["2", "2", "6"], {"equation": "xA=b"}, ["count: 2", "  (1)", "  (4)"]),
        ("solve", ["2", "1"], {"equation": "xA=b", "moduli": "[6]"}, ["solvable: no"]),
        ("complete", ["2 3"], {}, ["M:"]),
        ("compound", [A], {"m": 2}, ["factors: 6"]),
        ("kronecker", ["[1, 0; 0, 2]", "[1, 0; 0, 3]"], {}, ["factors: 1, 1, 6, 6"]),
        ("sylvester", ["2", "3", "1", "1", "14"], {}, ["solution:", "  [2]"]),
        ("ideal", ["2 0\n1 1"], {"ring": ORDER, "side": "left"}, ["  [1 1]", "  [0 2]"]),
        ("ideal-product", ["[1, 1; 0, 2]"] * 2, {"ring": TABLE}, ["  [2 0]", "  [0 2]"]),
        ("represent", ["(1, 1)"], {"ring": ORDER}, ["  [-5 1]", "zero divisor: no"]),
        (
            "order-solve",
            [f'{{"input":\n{{"unknowns": 1, "equations": [{DOUBLING}]}}}}'],
            {"ring": ORDER},
            ["solution: ((2, 1))"],
        ),
        ("snf", [A], {"witnesses": True}, ["smith over ZZ, where A is 2×2", "S:", "  [0 6]"]),
        ("hnf", ["[2, 4; 3, 15]"], {}, ["  [0 18]"]),
        ("howell", ["[2, 1]"], {"ring": "ZZ/4"}, ["  [2 1]", "  [0 2]"]),
        ("det", ["[1, 2; 3, 4]"], {}, ["determinant: -2"]),
        ("det", ["[a, 1; 1, a]"], {"ring": "GF(4)"}, ["determinant: a"]),
        ("rank", ["[1, 2; 2, 4]"], {}, ["rank: 1"]),
        ("charpoly", ["[1, 2; 3, 4]"], {}, ["polynomial: x^2 - 5x - 2"]),
        ("charpoly", ["[1/2, 0; 0, 0]"], {"ring": "QQ"}, ["polynomial: x^2 - 1/2*x"]),
        (
            "charpoly",
            ["[x + 1, 0; 0, x]"],
            {"ring": "QQ[x]"},
            ["polynomial: t^2 - (2x + 1)*t + (x^2 + x)"],
        ),
        ("charpoly", ["[i, 0; 0, 0]"], {"ring": "ZZ[i]"}, ["polynomial: x^2 - i*x"]),
        ("charpoly", ["[a, 0; 0, a]"], {"ring": "QQ(sqrt(2))"}, ["polynomial: x^2 - 2a*x + 2"]),
        ("minpoly", ["[2, 0; 0, 2]"], {}, ["polynomial: x - 2"]),
        ("frobenius", ["[2,0,0; 0,2,0; 0,0,2]"], {"ring": "QQ"}, ["factors: x - 2 (3 times)"]),
        (
            "frobenius",
            [A],
            {"ring": "QQ", "witnesses": True},
            ["factors: x^2 - 5x + 6", "F:", "  [-6 5]", "P:"],
        ),
        ("similar", [A, "[3, 1; 0, 2]"], {"ring": "QQ"}, ["similar: yes"]),
        ("equivalent", [A, "[1, 0; 0, 5]"], {"witnesses": True}, ["equivalent: no"]),
        ("saturation", ["[2, 4]"], {}, ["S:", "  [1 2]"]),
        ("popov", ["[x, 1; 1, 0]"], {"ring": "QQ[x]", "shift": "-1,2"}, ["  [1 0]", "  [0 1]"]),
        ("popov", ["[x, 2]"], {"ring": "QQ[x]"}, ["  [x 2]"]),
        ("popov", ["[x, 2]"], {"ring": "QQ[x]", "shift": "-1,0"}, ["  [1/2*x 1]"]),
        ("compound", [A], {"field": "m=2"}, ["factors: 6"]),
        ("homology", ["[2, 0, 0]", "[0; 0; 0]"], {}, ["torsion: 2", "H = Z^2 ⊕ Z/2"]),
        ("associates", ["(1,0,0,0)", "(0,0,1,0)"], {"ring": "matrices(2)"}, ["associates: yes"]),
    ],
)
def test_answers_as_a_person_reads_them(compute, operation, texts, flags, lines):
    done = compute(operation, *texts, **flags)
    output = done.stdout.splitlines()
    assert [line for line in lines if line not in output] == [], done.stdout + done.stderr


@pytest.mark.parametrize(
    ("operation", "texts", "flags", "message"),
    [
        ("solve", [A, "1 1"], {}, "--equation"),
        ("solve", [A, "1 1"], {"convention": "flint"}, "--equation"),
        ("solve", [A, "1 1"], {"convention": "pari", "equation": "xA=b"}, "contradicts"),
        ("solve", ["1 2 4", "1 1"], {}, "b has 2"),
        ("solve", [A, "1 1", "2 2"], {"equation": "xA=b", "moduli": "[2,2]"}, "given twice"),
        ("solve", [A, A], {"equation": "xA=b"}, "one row or one column"),
        ("gcrd", [A], {}, "A, B; it was given 1"),
        ("smith", [A], {"m": 2}, "has no m"),
        ("smith", [A], {"equation": "xA=b"}, "takes no equation"),
        ("compound", [A], {}, "needs --m"),
        ("ideal", [A], {}, "needs --ring"),
        ("sylvester", [A, A], {}, "all the terms (2 files each), C; it was given 2"),
        ("sylvester", [A] * 4, {}, "it was given 4"),
        ("smith", [], {}, "takes A, but was given nothing"),
        ("order-solve", [A], {"ring": ORDER}, "one JSON file"),
        ("rref", [A], {}, "use hermite: over a field"),
        ("nullspace", [A], {}, "use kernel"),
        ("lll", [A], {"delta": "1"}, "delta must be above 1/4 and below 1"),
        ("lll", [A], {"delta": "0.3", "eta": "0.6"}, "square root of delta = 3/10, not 3/5"),
        ("lll", [A], {"delta": "most"}, "delta"),
        ("popov", [A], {"ring": "QQ[x]", "shift": "1"}, "shift must be 2, not 1"),
        ("popov", [A], {"ring": "QQ[x]", "shift": "1,a"}, "shift: entry 1"),
        ("compound", [A], {"field": "m"}, "NAME=VALUE"),
        ("compound", [A], {"field": "m=1", "m": 1}, "m is given twice"),
        ("smith", [A], {"boundaries": True}, "has no boundaries"),
        ("smith", ['{"operation": "hermite", "input": {"A": [[1]]}}'], {}, "a case of hermite"),
        ("smith", ['{"ring": "QQ", "input": {"A": [[1]]}}'], {"ring": "ZZ"}, "over QQ"),
    ],
)
def test_refusals(compute, operation, texts, flags, message):
    assert_refused(compute(operation, *texts, **flags), message)


@pytest.mark.parametrize(("delta", "shortest"), [("3/4", 100), ("0.99", 81)])
def test_delta_decides_whether_two_rows_are_exchanged(compute, delta, shortest):
    done = compute("lll", "[10, 0; 0, 9]", delta=delta, json=True, witnesses=True)
    assert sum(int(x) ** 2 for x in json.loads(done.stdout)["B"]["rows"][0]) == shortest


def test_a_witness_that_fits_only_another_right_answer_comes_with_it():
    case = make_case("gcrd", "ZZ", A=[[4]], B=[[6]])
    theirs = read_answer(case, D=[[-2]], R=[[1]], S=[[-1]])

    class Other:
        def offers(self, case, want):
            yield Offer(theirs, lambda violation: None)

    assert certified_answer(case, certified_forms(), Other(), ("R", "S")) == theirs


def listed(case, solution, forms):
    truth = case.operation.presentation.solutions(case.input, forms)
    return all_solutions(case.ring, truth, solution, forms)


@pytest.mark.parametrize(
    ("ring", "elements", "rows", "b"),
    [
        ("ZZ/12", range(12), [[4, 6], [2, 0]], [2, 6]),
        ("Bool(2)", range(4), [[1], [3]], [2]),
        ("GF(3)", range(3), [[1], [1], [0]], [2]),
    ],
)
def test_the_listed_solutions_are_all_of_them(ring, elements, rows, b):
    system = (case := make_case("solve", ring, A=rows, b=b)).input
    tried = product(elements, repeat=len(rows))
    found = [x for x in tried if [system.ring.dot(x, column) for column in system.A.T.rows] == b]
    assert listed(case, found[-1], certified_forms()) == found


@pytest.mark.parametrize(
    ("ring", "modulus", "count"), [("GF(2)[x]", [0, 0, 1], 4), ("ZZ[i]", 3, 9)]
)
def test_listing_reaches_multiples_by_x_and_omega(ring, modulus, count):
    case = make_case("solve", ring, A=[[0]], b=[0], moduli=[modulus])
    assert len(set(listed(case, (case.ring.zero,), certified_forms()))) == count


def test_each_listed_solution_over_an_order_is_one():
    operation, seen = OPERATIONS["order-solve"], 0
    for index in range(40):
        case, forms = generated_case(operation, "order", index, 0, size=2), certified_forms()
        answer = certified_answer(case, forms, InProcess(), ["solution"])
        if answer.count in range(2, 33):
            seen += 1
            for x in listed(case, answer.solution, forms):
                assert operation.judge(case.input, replace(answer, solution=x), forms) is None
    assert seen


def test_a_wrong_witness_is_never_shown():
    case = make_case("smith", "ZZ", A=[[2, 0], [0, 3]])

    class Lying:
        def offers(self, case, want):
            yield Offer(Smith((1, 6), U=case.input.A, V=case.input.A), lambda violation: None)

    with pytest.raises(Unproved):
        certified_answer(case, certified_forms(), Lying(), ("U", "V"))


def test_the_command():
    done = ringoracle("compute", "smith", "-", "--json", input="a,b\r\n2,0\r\n0,3\r\n")
    assert (done.returncode, json.loads(done.stdout)) == (0, {"factors": ["1", "6"]})
    assert "line 1 is taken as a heading" in done.stderr
    assert_refused(ringoracle("compute", "smith", "-", input="1 2 3\n4 5.5 6"), "line 2", "5.5")


def test_the_call():
    assert library.compute("smith", numpy.array([[2, 0], [0, 3]])) == {"factors": [1, 6]}
    assert library.compute("invert", [[2]], ring="QQ")["inverse"] == [[Fraction(1, 2)]]
    assert library.compute("solve", [[2]], b=[2], moduli=[6], equation="Ax=b")["count"] == 2
    assert library.compute("kronecker", [[[2]], [[3]]], m=2)["factors"] == [36]
    answer = library.compute("hermite", [[2, 4], [3, 15]], convention="pari", witnesses=True)
    assert (
        (numpy.array([[2, 4], [3, 15]]) @ answer["U"]).tolist() == answer["H"] == [[6, 2], [0, 3]]
    )
    with pytest.raises(BadInput, match="has no B"):
        library.compute("smith", [[1]], B=[[1]])


def test_the_call_takes_the_parameters_that_the_flags_do():
    for delta in (Fraction(99, 100), "99/100", 0.99):
        assert library.compute("lll", [[10, 0], [0, 9]], delta=delta)["B"][0] in ([0, 9], [0, -9])
    for shift in ([-1, 0], "-1,0"):
        answer = library.compute("popov", [["x", 2]], ring="QQ[x]", shift=shift)
        assert answer == {"P": [[[0, Fraction(1, 2)], [1]]]}


def test_the_examples_in_the_docstring_run():
    failed, tried = doctest.testmod(importlib.import_module("ringoracle.api.compute"))
    assert tried and not failed
