"""A wrong answer is told from an unnormalised one and from a bad witness, whichever law breaks."""

import pytest

from ringoracle.proof.forms import Forms
from support.in_process import judge, make_case, read_answer

I = [[1, 0], [0, 1]]
D = {"A": [[2, 0], [0, 3]]}
FLAT = {"A": [[1], [1], [1]]}
PAIR = {"A": [[4]], "B": [[6]]}
SYSTEM = {"A": [[1], [1]], "b": [1]}
SKEW = {"A": [[0, 2], [-2, 0]]}
CYCLIC = D | {"B": [[0], [0]]}
ORDER = "ZZ[sqrt(-5)]"


@pytest.mark.parametrize(
    ("operation", "ring", "given", "answer", "law", "nature"),
    [
        ("smith", "ZZ", D, {"factors": [2, 3]}, "not-a-chain", "unnormalised"),
        ("smith", "ZZ", D, {"factors": [6, 1]}, "not-a-chain", "unnormalised"),
        ("smith", "ZZ", D, {"factors": [1, -6]}, "not-canonical", "unnormalised"),
        ("smith", "ZZ", D, {"factors": [12, 1]}, "not-a-chain", "inequivalent"),
        (
            "smith",
            "ZZ",
            {"A": [[2, 0], [0, 2]]},
            {"factors": [4, 1]},
            "not-a-chain",
            "inequivalent",
        ),
        ("smith", "ZZ", D, {"factors": [0, 1]}, "not-a-chain", "wrong rank"),
        ("smith", "ZZ", D, {"factors": [6]}, "shape", "wrong rank"),
        ("smith", "ZZ", {"A": [[2, 0], [0, 0]]}, {"factors": [2]}, "shape", "unnormalised"),
        ("smith", "ZZ", D, {"S": [[1, 5], [0, 6]]}, "not-diagonal", "unnormalised"),
        ("smith", "ZZ", D, {"S": [[1, 5], [1, 6]]}, "not-diagonal", "inequivalent"),
        ("smith", "ZZ", D, {"S": [[1]]}, "shape", ""),
        ("smith", "ZZ", D, {"S": D["A"]}, "not-a-chain", "unnormalised"),
        ("smith", "ZZ", D, {"S": [[0, 1], [6, 0]]}, "not-diagonal", "unnormalised"),
        ("smith", "ZZ", D, {"S": D["A"], "factors": [1, 5]}, "not-diagonal", "inequivalent"),
        ("smith", "ZZ", D, {"S": I, "factors": [1, 0]}, "not-diagonal", "inequivalent"),
        ("hermite", "ZZ/6", {"A": I}, {"H": [[1, 0], [0, 0]]}, "module-too-small", "inequivalent"),
        (
            "compound",
            "ZZ",
            D | {"m": 1},
            {"factors": [2, 3], "matrix": D["A"]},
            "not-a-chain",
            "unnormalised",
        ),
        (
            "compound",
            "ZZ",
            D | {"m": 1},
            {"factors": [1, 5], "matrix": D["A"]},
            "factors",
            "inequivalent",
        ),
        ("compound", "ZZ", D | {"m": 1}, {"factors": [1, 0], "matrix": I}, "matrix", "wrong rank"),
        ("solve", "ZZ", SYSTEM, {"solvable": False, "lattice": []}, "false-no", "inequivalent"),
        ("smith", "ZZ", D, {"factors": [1, 6], "U": I, "V": I}, "witness-product", "witness"),
        ("smith", "ZZ", D, {"factors": [1, 6], "U": [[1]]}, "shape", "witness"),
        ("smith", "ZZ", D, {"factors": [1, 12], "U": I, "V": I}, "witness-product", "inequivalent"),
        ("smith", "ZZ/6", D, {"factors": [2, 3]}, "not-a-chain", "unnormalised"),
        ("smith", "ZZ/6", D, {"factors": [0, 3]}, "not-a-chain", "inequivalent"),
        (
            "smith",
            "Bool(2)",
            {"A": [[1, 0], [0, 2]]},
            {"factors": [1, 2]},
            "not-a-chain",
            "unnormalised",
        ),
        ("hermite", "ZZ", D, {"H": [[2, 3], [0, 3]], "U": I}, "witness-product", "unnormalised"),
        ("hermite", "ZZ", D, {"H": [[2, 1], [0, 3]], "U": I}, "witness-product", "inequivalent"),
        ("hermite", "ZZ", D, {"H": [[2, 0], [0, 0]]}, "module-too-small", "wrong rank"),
        ("hermite", "ZZ", D, {"H": D["A"], "U": D["A"]}, "witness-product", "witness"),
        ("hermite", "ZZ", FLAT, {"H": [[1]]}, "shape", "unnormalised"),
        ("triangular", "ZZ", D, {"H": [[2, 0], [2, 3]]}, "not-reduced", "unnormalised"),
        (
            "compact",
            "Bool(2)",
            {"A": [[1, 0], [0, 2]]},
            {"C": [[1, 0], [0, 2]]},
            "not-normalised",
            "unnormalised",
        ),
        ("kernel", "ZZ", FLAT, {"K": [[2, -2, 0], [0, 1, -1]]}, "module-too-small", "inequivalent"),
        ("kernel", "ZZ", FLAT, {"K": []}, "module-too-small", "wrong rank"),
        ("gcrd", "ZZ", PAIR, {"D": [[2]], "R": [[1]], "S": [[1]]}, "witness-product", "witness"),
        (
            "gcrd",
            "ZZ",
            PAIR,
            {"D": [[4]], "R": [[1]], "S": [[1]]},
            "witness-product",
            "inequivalent",
        ),
        ("lclm", "ZZ", PAIR, {"M": [[0]]}, "module-too-small", "wrong rank"),
        ("divides", "ZZ", PAIR, {"divides": True, "X": [[1]]}, "witness-product", "inequivalent"),
        (
            "associates",
            "ZZ",
            {"A": [[1]], "B": [[1]]},
            {"associates": "undecided", "U": [[2]]},
            "witness-product",
            "witness",
        ),
        (
            "solve",
            "ZZ",
            SYSTEM,
            {"solvable": True, "solution": [1, 1]},
            "not-a-solution",
            "witness",
        ),
        (
            "solve",
            "ZZ",
            SYSTEM,
            {"solvable": True, "lattice": []},
            "module-too-small",
            "wrong rank",
        ),
        (
            "solve",
            "ZZ",
            SYSTEM,
            {"solvable": False, "lattice": [[1, -1]]},
            "false-no",
            "inequivalent",
        ),
        (
            "solve",
            "ZZ",
            SYSTEM,
            {"solvable": True, "lattice": [[1, -1]], "count": 1},
            "count",
            "inequivalent",
        ),
        ("determinantal-divisors", "ZZ", D, {"divisors": [1, -6]}, "not-canonical", "unnormalised"),
        ("determinantal-divisors", "ZZ", D, {"divisors": [2, 3]}, "not-a-chain", "inequivalent"),
        ("determinantal-divisors", "ZZ", D, {"divisors": [1, 0]}, "divisors", "wrong rank"),
        (
            "elementary-divisors",
            "ZZ",
            D,
            {"powers": [[-2, 1], [3, 1]]},
            "not-canonical",
            "unnormalised",
        ),
        (
            "elementary-divisors",
            "ZZ",
            D,
            {"powers": [[-2, 10**20]]},
            "not-canonical",
            "inequivalent",
        ),
        ("skew", "ZZ", SKEW, {"factors": [-2]}, "not-canonical", "unnormalised"),
        ("skew", "ZZ", SKEW, {"factors": []}, "factors", "wrong rank"),
        ("compound", "ZZ", D | {"m": 1}, {"factors": [2, 3]}, "not-a-chain", "unnormalised"),
        (
            "compound",
            "ZZ",
            D | {"m": 1},
            {"factors": [1, 6], "matrix": I},
            "matrix",
            "inequivalent",
        ),
        ("complete", "ZZ", {"row": [2, 3]}, {"M": [[2, 3], [0, 1]]}, "determinant", "inequivalent"),
        (
            "ideal",
            ORDER,
            {"generators": [[2, 0]], "side": "left"},
            {"basis": [[2, 0]]},
            "module-too-small",
            "wrong rank",
        ),
        ("determinant", "ZZ", D, {"determinant": -6}, "determinant-sign", "inequivalent"),
        ("determinant", "QQ", D, {"determinant": 1}, "determinant", "inequivalent"),
        ("rank", "ZZ", D, {"rank": 1}, "rank", "wrong rank"),
        ("minpoly", "ZZ", D, {"polynomial": [-6, 5, -1]}, "not-canonical", "unnormalised"),
        ("minpoly", "ZZ", D, {"polynomial": [0, 6, -5, 1]}, "not-minimal", "inequivalent"),
        ("frobenius", "QQ", D, {"F": D["A"]}, "not-a-chain", "unnormalised"),
        ("frobenius", "QQ", D, {"F": [[0, -6], [1, 5]]}, "not-companion", "unnormalised"),
        ("frobenius", "QQ", D, {"F": I}, "factors", "inequivalent"),
        (
            "frobenius",
            "QQ",
            D,
            {"factors": [[-4, 2], [-3, 1], [1]]},
            "constant-factor",
            "unnormalised",
        ),
        ("frobenius", "QQ", D, {"factors": [[], [6, -5, 1]]}, "constant-factor", "inequivalent"),
        ("frobenius", "QQ", D, {"factors": [[-2, 1]]}, "degree", "inequivalent"),
        (
            "frobenius",
            "QQ",
            D,
            {"factors": [[1, 0, 1]], "F": D["A"]},
            "not-companion",
            "inequivalent",
        ),
        ("frobenius", "QQ", D, {"factors": [[6, -5, 1]], "F": I}, "not-companion", "inequivalent"),
        ("frobenius", "QQ", D, {"factors": [[6, -5, 1]], "P": I}, "witness-product", "witness"),
        ("saturation", "ZZ", D, {"S": D["A"]}, "module-too-small", "inequivalent"),
        ("saturation", "ZZ", D, {"S": [[1, 0]]}, "module-too-small", "wrong rank"),
        ("lll", "ZZ", D, {"B": [[0, 3], [2, 0]]}, "lovasz", "unnormalised"),
        ("lll", "ZZ", D, {"B": I}, "module-too-large", "inequivalent"),
        ("popov", "QQ[x]", D, {"P": D["A"]}, "not-canonical", "unnormalised"),
        ("popov", "QQ[x]", D, {"P": [[1, 0], [0, [0, 1]]]}, "module-too-small", "inequivalent"),
        ("popov", "QQ[x]", D, {"P": [[1, 0], [0, 0]]}, "module-too-small", "wrong rank"),
        ("homology", "ZZ", CYCLIC, {"rank": 0, "torsion": [2, 3]}, "not-a-chain", "unnormalised"),
        ("homology", "ZZ", CYCLIC, {"rank": 0, "torsion": [1, 6]}, "torsion", "unnormalised"),
        ("homology", "ZZ", CYCLIC, {"rank": 0, "torsion": []}, "torsion", "inequivalent"),
        ("homology", "ZZ", CYCLIC, {"rank": 0, "torsion": [6, 0]}, "torsion", "wrong rank"),
        ("homology", "ZZ", CYCLIC, {"rank": 1, "torsion": [6]}, "rank", "wrong rank"),
    ],
)
def test_the_nature_of_a_fault(operation, ring, given, answer, law, nature):
    case = make_case(operation, ring, **given)
    violation = judge(case, read_answer(case, **answer))
    assert (violation.law, violation.nature) == (law, nature)


def test_a_violation_stands_where_no_prover_shows_its_nature():
    case = make_case("smith", "ZZ", **D)
    answer, no_provers = read_answer(case, factors=[2, 3]), Forms(lambda question: ())
    violation = case.operation.judge(case.input, answer, no_provers)
    assert (violation.law, violation.nature) == ("not-a-chain", "")
