"""`--function`: what a function is given, what it may return, and how it may go wrong."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import ringoracle
from ringoracle.operations import OPERATIONS
from ringoracle.rings import FAMILIES
from support.command_line import assert_refused
from support.command_line import ringoracle as command

A = [[2, 0], [0, 3]]


def row(failure, label):
    line = next(line for line in str(failure).splitlines() if line.startswith(f"  {label} "))
    return line.removeprefix(f"  {label}").strip()


def test_every_operation_over_every_ring_in_plain_values(write):
    library = Path(__file__).with_name("plain_library.py")
    functions = {name: f"{library}:{name.replace('-', '_')}" for name in OPERATIONS}
    options = {"cases": write("none.jsonl", ""), "examples": 2, "json": "report.json"}
    result = ringoracle.check(function=functions, ring=FAMILIES, **options)
    assert result.passed and "unsupported" not in result.outcomes, str(result)
    cells = json.loads(Path("report.json").read_text())["cells"]
    assert {cell["operation"] for cell in cells} == set(OPERATIONS)
    assert {cell["ring"] for cell in cells} == set(FAMILIES)


def test_what_a_function_prints_reads_and_mutates_is_harmless(write, judge):
    write(
        "mylib.py",
        """
        import os, sys
        __version__ = "2.1"
        print("loading")
        def snf(A):
            print('{"id": "0", "error": "forged"}'); os.system("echo more; cat")
            assert sys.stdin.read() == ""
            A.clear()
            return [1, 6]
        """,
    )
    result = judge("smith", A, [[1, 0], [0, 6]], function="smith=mylib:snf")
    assert result.outcomes == {"pass": 2} and "mylib 2.1" in str(result)


FAULTS = {
    "return A[5]": ("error", "IndexError: list index out of range"),
    "return input()": ("error", "EOFError"),
    "raise KeyboardInterrupt": ("error", "KeyboardInterrupt"),
    "import sys; sys.exit(0)": ("crash", "sys.exit(0)"),
    "import ctypes; ctypes.string_at(0)": ("crash", "SIGSEGV"),
    "import time; time.sleep(60)": ("timeout", "no reply within 1 s"),
    "return [[1.0]]": ("malformed", "1.0 is a float, which is never rounded"),
    "return [[True]]": ("malformed", "True, of type bool, is not an element of ZZ"),
    "return [A, A]": (
        "malformed",
        "return H alone, as a list of rows, or a dict with keys among H",
    ),
    "pass": ("malformed", "It returned None; return H alone"),
    "return {'h': A}": ("malformed", "unknown key 'h'"),
    "return [[2]]": ("wrong", ""),
}


@pytest.mark.parametrize("body", FAULTS)
def test_each_fault_has_its_outcome_and_a_snippet(write, judge, body):
    write("mylib.py", f"def hnf(A):\n    if A != [[1]]: raise NotImplementedError\n    {body}\n")
    timeout = 1 if "sleep" in body else 30
    (failure,) = judge("hermite", [[1]], function="hermite=mylib:hnf", timeout=timeout).failures
    assert failure.outcome == FAULTS[body][0] and FAULTS[body][1] in failure.reason
    assert "flush" not in failure.reason
    assert row(failure, "in code") == "from mylib import hnf; print(hnf([[1]]))"
    if failure.outcome in ("error", "crash"):
        assert 'mylib.py", line 3' in str(failure)
    if failure.outcome == "error":
        assert "standalone" not in str(failure)


@pytest.mark.parametrize("file", ["mylib.py", "a b/my-lib.py", "src/json.py", "src/pkg/part.py"])
def test_the_snippet_and_the_replay_run_as_they_stand(write, judge, file):
    write("src/pkg/__init__.py", "")
    relative = "from . import __name__ as package" if "pkg" in file else ""
    write(file, f"{relative}\ndef snf(ring, A):\n    raise ValueError(ring, A[0][0].denominator)")
    options = {"function": f"smith={file}:snf", "python": sys.executable}
    (failure,) = judge("smith", [["1/2"]], ring="QQ", **options).failures
    code = [sys.executable, "-c", row(failure, "in code")]
    assert failure.reason in subprocess.run(code, capture_output=True, text=True).stderr
    if "-" in file:
        replay = row(failure, "replay").replace("| ringoracle", f"| {sys.executable} -m ringoracle")
        assert "--python" in replay
        assert (
            "1 error" in subprocess.run(replay, shell=True, capture_output=True, text=True).stdout
        )


@pytest.mark.parametrize(("vectors", "sent"), [("rows", [[], []]), ("columns", [[], [], []])])
def test_a_matrix_without_rows_as_sent_is_unsupported(write, judge, vectors, sent):
    write("mylib.py", f"def snf(A):\n    assert A == {sent}\n    return []")
    empty = {"shape": [0, 3], "rows": []}, [[], []]
    options = {"convention": {"vectors": vectors}}
    result = judge("smith", *empty, function="smith=mylib:snf", **options)
    assert result.passed and result.outcomes == {"pass": 1, "unsupported": 1}


@pytest.mark.parametrize(
    ("parameters", "outcomes"),
    [
        ("A, b", {"pass": 2, "unsupported": 1}),
        ("A, b, ring", {"pass": 2, "unsupported": 1}),
        ("A, b, moduli", {"pass": 3}),
        ("A, b, *, moduli", {"pass": 3}),
    ],
)
def test_moduli_go_to_a_function_that_takes_them(write, judge, parameters, outcomes):
    write("mylib.py", f"def f({parameters}):\n    return locals().get('moduli', [0]) != [0]")
    systems = [{"A": [[2]], "b": [1], **m} for m in ({}, {"moduli": [0]}, {"moduli": [3]})]
    assert judge("solve", *systems, function="solve=mylib:f").outcomes == outcomes


LLL = {"A": [[10, 0], [0, 9]]}, {"A": [[10, 0], [0, 9]], "delta": "99/100"}


@pytest.mark.parametrize(
    ("parameters", "seen"),
    [
        ("A", [{}]),
        ("A, method='fast'", [{"method": "fast"}]),
        ("A, d", [{"d": "3/4"}, {"d": "99/100"}]),
        ("A, eta, delta=0.5", [{"eta": "51/100", "delta": d} for d in ("3/4", "99/100")]),
        ("A, ring, *, delta", [{"ring": "ZZ", "delta": d} for d in ("3/4", "99/100")]),
    ],
)
def test_a_parameter_goes_by_name_or_position_with_its_default(write, judge, parameters, seen):
    write(
        "mylib.py",
        f"""
        import json
        def lll({parameters}):
            given = {{name: str(value) for name, value in locals().items() if name != "A"}}
            print(json.dumps(given), file=open("seen", "a"))
            return A[::-1]
        """,
    )
    outcomes = judge("lll", *LLL, function="lll=mylib:lll").outcomes
    assert list(map(json.loads, Path("seen").read_text().splitlines())) == seen
    assert (outcomes["pass"], outcomes.get("unsupported", 0)) == (len(seen), 2 - len(seen))


@pytest.mark.parametrize("vectors", ["rows", "columns"])
def test_an_absent_shift_is_zeros(write, judge, vectors):
    write("mylib.py", "def f(A, shift):\n    assert shift == [0, 0, 0]\n    return A")
    options = {"ring": "QQ[x]", "convention": {"vectors": vectors}}
    assert judge("popov", [[1, 0, 0]], function="popov=mylib:f", **options).passed


def test_a_function_of_the_matrix_alone_is_generated_no_parameters(folder):
    def lll(A):
        return ringoracle.compute("lll", A)["B"]

    result = ringoracle.check(function={"lll": lll}, examples=24, limit="max_side=3", strict=True)
    assert result.passed, str(result)


def test_an_environment_comes_before_a_program_of_its_name(write, judge):
    Path(write("sh/bin/python", f'#!/bin/sh\nexec {sys.executable} "$@"')).chmod(0o755)
    assert judge("rank", A, function="rank=builtins:len", python="sh").passed


def test_an_old_python_needs_nothing_of_ours_and_hides_no_module(write, judge, old_python):
    for name in ("calls", "elements", "start"):
        write(f"{name}.py", "factors = [1, 6]")
    write("answers.py", "import calls, elements, start\ndef snf(A): return start.factors")
    assert judge("smith", A, function="smith=answers:snf", python=old_python("3.8")).passed


def test_a_python_that_is_too_old_says_so(judge, old_python):
    with pytest.raises(ringoracle.BadInput, match=r"3\.8 or later, not 2\.7"):
        judge("smith", A, function="smith=math:gcd", python=old_python("2.7"))


def test_two_files_of_one_name_stay_apart(write, judge):
    write("a/form.py", "def f(A): return None")
    write("b/form.py", "def f(A): return [1, 6]")
    assert judge("smith", A, function=["hermite=a/form.py:f", "smith=b/form.py:f"]).passed


@pytest.mark.parametrize("python", ["venv", "./python"])
def test_python_is_a_path_or_an_environment(write, judge, python):
    for script in ("python", "venv/bin/python"):
        Path(write(script, f'#!/bin/sh\nMINE=6 exec {sys.executable} "$@"')).chmod(0o755)
    write("mylib.py", "import os\ndef snf(A): return [1, int(os.environ['MINE'])]")
    assert judge("smith", A, function="smith=mylib:snf", python=python).passed


def test_integers_of_any_length(write, judge):
    write("mylib.py", "def snf(A): return A[0]")
    assert judge("smith", [["7" * 5000]], function="smith=mylib:snf").passed


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"function": "mylib:snf"}, "not of the form OP=module:name"),
        ({"function": "smit=mylib:snf"}, "did you mean smith"),
        ({"function": "smith=mylib.snf"}, "neither module:name nor"),
        ({"function": "smith=absent:snf"}, "cannot import absent: No module named"),
        ({"function": "smith=absent.py:snf"}, "there is no file absent.py"),
        ({"function": "smith=broken:snf"}, r"ZeroDivisionError.*broken.py, line 1"),
        ({"function": "smith=mylib:sfn"}, "mylib has nothing named sfn; did you mean snf"),
        ({"function": "smith=mylib:size"}, "mylib.size is not a function"),
        ({"function": "gcrd=mylib:snf"}, r"cannot be called as snf\(A, B\)"),
        ({"function": "compact=mylib:snf"}, r"name a ring with --ring, from Bool\(k\)"),
        ({"function": ["smith=mylib:snf"] * 2}, "smith is given twice"),
        ({"function": "smith=mylib:snf", "python": "absent"}, "there is no program absent"),
        ({"function": "smith=mylib:snf", "python": "."}, "it has no bin/python"),
        ({"python": sys.executable}, "none is named"),
    ],
)
def test_refusals(write, options, said):
    write("mylib.py", "size = 3\ndef snf(A): pass")
    write("broken.py", "1 / 0")
    with pytest.raises(ringoracle.BadInput, match=said) as refusal:
        ringoracle.check(**options)
    assert "\n" not in str(refusal.value)


def test_a_refusal_on_the_command_line(folder):
    assert_refused(command("check", "--function", "smith=absent:snf"), "cannot import absent")


def test_a_whole_family_needs_a_ring_parameter():
    with pytest.raises(ringoracle.BadInput, match=r"all of GF\(p\), len needs a parameter"):
        ringoracle.check(function="smith=builtins:len", ring="GF(p)")
