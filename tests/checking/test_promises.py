"""What a report says of a routine's promise: that it keeps a stricter one, or is not installed."""

import pytest

import ringoracle

LIBRARY = """
def tidy(A): return [abs(A[0][0])]
def signed(A): return [A[0][0]]
def solve(A, b): return True, [0]
"""


def test_a_routine_that_keeps_a_stricter_convention_is_named(judge, write):
    functions = [f"smith={write('lib.py', LIBRARY)}:{name}" for name in ("tidy", "signed")]
    result = judge("smith", [[2]], [[-3]], function=functions, convention="units=any")
    lines = [line for line in str(result).splitlines() if "stricter" in line]
    assert result and lines == [
        "lib: every answer of tidy would pass the stricter smith.units=canonical too"
    ]


def test_a_wrong_solution_is_not_called_a_right_answer(judge, write):
    function = f"solve={write('lib.py', LIBRARY)}:solve"
    (failure,) = judge("solve", {"A": [[1]], "b": [1]}, function=function).failures
    assert "the solution is wrong" in failure.text and "itself is right" not in failure.text


@pytest.mark.parametrize(("limit", "passes"), [("delta=1/3", True), ("delta=0.99", False)])
def test_a_routine_is_held_to_its_fixed_delta(folder, write, limit, passes):
    library = """
        from fractions import Fraction
        from flint import fmpz_mat
        def reduce(A): return fmpz_mat(A).lll(delta=0.34, eta=0.501)
        """
    function = f"lll={write('lib.py', library)}:reduce"
    limits = f"{limit},max_side=3,entry_bits=8,full_row_rank"
    assert ringoracle.check(function=function, limit=limits, examples=20).passed == passes


ADAPTER = """
import json, sys
entry = lambda name: {"name": name, "operation": "rank", "rings": ["ZZ"]}
print(json.dumps({"protocol": 1, "name": "old", "routines": [entry("has"), entry("lacks")],
                  "missing": [entry("newer")]}), flush=True)
for request in map(json.loads, sys.stdin):
    lacks = {"unsupported": "ImportError", "law": "missing"}
    reply = {"answer": {"rank": 1}} if request["routine"] == "has" else lacks
    print(json.dumps({"id": request["id"], **reply}), flush=True)
"""


def test_a_routine_that_a_release_lacks_costs_that_routine_alone(judge, write):
    result = judge("rank", [[1]], command=f"python3 {write('old.py', ADAPTER)}", strict=True)
    assert (result.exit_status, result.outcomes, result.not_run) == (0, {"pass": 1}, 2)
    assert "not run  lacks, newer  old: what is installed lacks it" in str(result)
