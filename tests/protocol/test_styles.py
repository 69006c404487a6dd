"""One planted fault for each style is caught there alone, shrunk, and shown by code that has it."""

import subprocess
import sys

import pytest

import ringoracle
from ringoracle.protocol.wrappers.styles import STYLES

# A matrix is a view into a list of entries, and remembers its transpose.
LIBRARY = """
import os
FAULT = os.environ["FAULT"]

class M:
    def __init__(self, r, c, data, start=0, stride=None):
        self.r, self.c, self.data, self.start = r, c, data, start
        self.stride, self.cache = c if stride is None else stride, None
    def get(self, i, j): return self.data[self.start + i * self.stride + j]
    def put(self, i, j, x): self.data[self.start + i * self.stride + j], self.cache = x, None
    def tolist(self): return [[self.get(i, j) for j in range(self.c)] for i in range(self.r)]
    def __repr__(self): return repr(self.tolist())
    def set(self, other):
        for i, row in enumerate(other.tolist()):
            for j, x in enumerate(row): self.put(i, j, x)
    def load(self, other):
        cache = self.cache
        self.set(other)
        self.cache = cache if FAULT == "after-change" else None
    def columns(self):
        self.cache = self.cache or [[self.get(i, j) for i in range(self.r)] for j in range(self.c)]
        return self.cache if FAULT == "after-others" else [column[:] for column in self.cache]

def multiply(C, A, B):
    rows = A.tolist()
    if FAULT == "window":
        rows = M(A.r, A.c, A.data, A.start).tolist()
    for j, column in enumerate(B.columns()):
        rows = A.tolist() if FAULT == "aliased" else rows
        for i, row in enumerate(rows):
            old = C.get(i, j) if FAULT == "used-output" and C.get(i, j) == 10**30 else 0
            C.put(i, j, old + sum(x * y for x, y in zip(row, column)))
    if FAULT == "inputs" and A.r > 1 and A.c and C is not A:
        A.put(1, 0, 0)
"""
TYPE = {
    "matrix": "M({height}, {width}, [{entries}])",
    "as_rows": "{name}.tolist()",
    "outputs": {
        "matrix": {
            "new": "{name} = M({height}, {width}, [1] * {height} * {width})",
            "used": "{name}.data[:] = [10**30] * len({name}.data)",
        }
    },
    "window": "{name} = M({height}, {width}, [7] * ({height} + 2) * ({width} + 2), {width} + 3, "
    "{width} + 2); {name}.set({source})",
    "window_end": "assert {name}.data[:{width} + 3] == [7] * ({width} + 3) or not {width}",
    "changes": ["{name}.set({source})", "{name}.load({source})"],
    "others": ["{name}.columns()[0][0] += 1"],
}


@pytest.fixture
def checked(write, monkeypatch):
    def checked(fault):
        monkeypatch.setenv("FAULT", fault)
        routine = {
            "name": "mul",
            "system": "python",
            "type": "M",
            "load": write("lib.py", LIBRARY),
            "operation": "multiply",
            "code": "multiply(C, A, B)",
            "styles": list(STYLES),
            "outputs": {"C": "matrix A_rows B_columns"},
            "convention": "inputs=kept",
        }
        limits = {"min_side": 1, "max_side": 4, "entry_bits": 8}
        return ringoracle.check(routines=[routine], types={"M": TYPE}, examples=12, limit=limits)

    return checked


def printed_by(failure):
    code = failure.text.partition("  in code  ")[2].replace("\n" + " " * 11, "\n")
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout


def rows_of(matrix):
    return [list(map(int, row)) for row in matrix]


def test_no_style_raises_a_false_alarm(checked):
    assert list(checked("none").outcomes) == ["pass"]


@pytest.mark.parametrize("style", STYLES)
def test_a_fault_shows_in_its_style_alone(checked, style):
    failures = checked(style).failures
    assert {(each.routine, each.outcome) for each in failures} == {(f"mul [{style}]", "wrong")}
    assert max(failures[0].case["input"]["A"]["shape"]) <= 2
    assert f"C = {rows_of(failures[0].answer['C'])}" in printed_by(failures[0])


def test_a_changed_input_is_shown_once_for_all_styles(checked):
    result = checked("inputs")
    failure = result.failures[0]
    assert (failure.routine, failure.reason) == ("mul", "the call changed A to [[0],[0]]")
    assert "A = [[0], [0]]" in printed_by(failure)
    assert "mul fails in the same way as [used-output], " in str(result)
    assert str(result).count("the call changed") == 1


FUNCTIONS = """
seen = {}
def cached(A):
    return seen.setdefault(id(A), (A, [[int(A[0][0])]]))[1]
def adjugate(A): return [[1]]
def by_identity(A, B): return [[A[0][0] * B[0][0] + (A is B)]]
def in_place(A): return A[0].pop()
def remembering(A): return cached(A)[0][0]
def sharing(A, exponent): return seen.setdefault(id(A), (A, [[A[0][0] ** exponent]]))[1]
"""


@pytest.mark.parametrize(
    ("operation", "name", "given", "style"),
    [
        ("multiply", "by_identity", {"A": [[2]], "B": [[2]]}, "aliased"),
        ("determinant", "remembering", [[2]], "after-change"),
        ("power", "sharing", {"A": [[2]], "exponent": "2"}, "after-others"),
    ],
)
def test_a_function_has_the_styles_of_lists(judge, write, operation, name, given, style):
    function = f"{write('lib.py', FUNCTIONS)}:{name}"
    routine = {"operation": operation, "function": function, "styles": [style]}
    result = judge(operation, given, routines=[routine], limit="max_side=1")
    (failure,) = result.failures
    assert (result.outcomes["pass"], failure.routine) == (1, f"{name} [{style}]")
    assert printed_by(failure).strip() in ("[]", "1", "[[1]]")


def test_a_function_is_held_to_its_inputs_only_if_it_says_so(judge, write):
    function = f"determinant={write('lib.py', FUNCTIONS)}:in_place"
    assert judge("determinant", [[2]], function=function)
    (failure,) = judge("determinant", [[2]], function=function, convention="inputs=kept").failures
    assert failure.reason == "the call changed A to [[]]"


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"function": "m:f", "styles": ["windows"]}, "there is no style"),
        ({"function": "m:f", "styles": ["window"]}, "a function is given lists"),
        ({"program": "cat", "styles": ["aliased"]}, "a program is sent text"),
        ({"program": "cat", "convention": "inputs=kept"}, "has only copies"),
        ({"system": "python", "code": "C = A", "styles": ["window"]}, "has no `window`"),
        ({"system": "python", "code": "C = A", "styles": ["used-output"]}, "needs `outputs`"),
        ({"system": "python", "code": "C = A", "type": "M"}, "there is no type M"),
        ({"system": "python", "code": "C = A", "outputs": ["C"]}, "Expected `object`"),
    ],
)
def test_refusals(keys, said):
    with pytest.raises(ringoracle.BadInput, match=said):
        ringoracle.check(routines=[{"operation": "multiply", **keys}])
