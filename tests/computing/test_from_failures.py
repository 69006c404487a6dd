"""A saved failure becomes a test of the library's own, and a report that stands alone."""

import json
import re
import subprocess
import sys

import pytest

import ringoracle
from support.command_line import assert_refused, smith_case, write_lines
from support.in_process_command import output_of, run

FAULTY = "def snf(A):\n    return [A[0][0]]\n"
TEST = """
from cases import cases
from mylib import snf

assert cases
for case in cases:
    assert snf(case["input"]["A"]) == case["expected"]["factors"], case["id"]
"""


def without_ringoracle(*arguments):
    """Python with nothing installed."""
    command = [sys.executable, "-SBE", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_a_saved_failure_fails_in_the_library_until_it_is_mended(judge, write, folder):
    write("mylib.py", FAULTY)
    assert not judge("smith", [[-7]], function="smith=mylib:snf", save="f.jsonl", markdown="f.md")
    output_of("generate", "--cases", "f.jsonl", "--output", "cases.py")
    assert "AssertionError: smith/ZZ/" in without_ringoracle(write("test.py", TEST)).stderr
    (code,) = re.findall(r"(?s)To reproduce\*\*\n\n```\n(.*?)```", (folder / "f.md").read_text())
    assert without_ringoracle("-c", code).stdout == "[-1]\n"
    write("mylib.py", FAULTY.replace("A[0][0]", "abs(A[0][0])"))
    assert without_ringoracle("test.py").returncode == 0


def test_what_a_case_expects_is_not_believed_and_its_convention_stays(folder):
    wrong = smith_case("one", [[2, 0], [0, 3]], convention="pari", expected={"factors": [3, 2]})
    line = json.loads(output_of("generate", "--cases", write_lines(folder / "c.jsonl", wrong)))
    assert (line["id"], line["expected"]) == ("one", {"factors": ["6", "1"]})


def test_generate_keeps_to_limits():
    flags = "--operation", "hermite", "--limit", "square,min_side=2,max_side=3", "--count", 9
    shapes = {
        tuple(json.loads(x)["input"]["A"]["shape"])
        for x in output_of("generate", *flags).splitlines()
    }
    assert shapes == {(2, 2), (3, 3)}


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--size", 3), "generates nothing"),
        (("--operation", "rank"), "no case to write"),
        (("--output", "c.jsonl"), "c.jsonl"),
    ],
)
def test_refusals(folder, flags, said):
    write_lines(folder / "c.jsonl", smith_case("one", [[2]]))
    assert_refused(run("generate", "--cases", "c.jsonl", *flags), said)


@pytest.mark.parametrize(
    ("A", "returned"),
    [
        ([[1, 0], [0, 1]], [[1, 0], [0, 1]]),
        ([[0, 0], [0, 0]], [[0, 1], [0, 1]]),  # as the factors x and x
        ([[1, 0], [0, 0]], [[0, 1], [0, 1]]),  # as the companion of x² − x
        ([[5]], [[5]]),
    ],
)
def test_a_list_of_lists_passes_if_either_reading_does(judge, write, A, returned):
    assert ringoracle.judge("frobenius", A, answer=returned, ring="QQ")
    assert not ringoracle.judge(
        "frobenius", [[x + 2 for x in v] for v in A], answer=returned, ring="QQ"
    )
    if A == returned == [[5]]:
        function = f"frobenius={write('lib.py', 'def f(A): return A')}:f"
        assert judge("frobenius", A, [[1, 0], [0, 1]], ring="QQ", function=function)


def test_the_timeout_of_compute_bounds_the_checking():
    """A power is found by the checker alone."""
    A = [[(i * j) % 7 for j in range(120)] for i in range(120)]
    with pytest.raises(ringoracle.Unproved, match="checking the answer took over"):
        ringoracle.compute("power", A, exponent=2**4000, ring="GF(1000003)", timeout=0.3)
