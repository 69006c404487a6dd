"""The bridge, through the command: a user's own code, another Python, and what goes wrong."""

import json
import os
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from external.libraries import started
from ringoracle.formats.layouts import element_layout
from ringoracle.rings import parse_ring
from ringoracle_backends.external.bridge.notation import Notation, Writer
from support.command_line import assert_refused, ringoracle

QUICK = ("--examples", "3", "--limit", "max_side=3", "--cases", os.devnull)


def configure(folder, **routine):
    table = "".join(f"{key} = {json.dumps(value)}\n" for key, value in routine.items())
    (folder / "ringoracle.toml").write_text(f"[[routines]]\n{table}")


def written(element, ring="QQ[x]"):
    return Writer(Notation(), element_layout(parse_ring(ring))).element(element)


def test_a_function_of_the_users_is_judged_and_its_snippet_and_replay_run(tmp_path):
    started("pari")
    (tmp_path / 'my "own".gp').write_text("mydet(A) = abs(matdet(A));\n")
    code = "determinant = mydet(A);"
    configure(tmp_path, system="pari", operation="determinant", code=code, load='my "own".gp')
    flags = ("--examples", "20", "--limit", "max_side=2", "--json", "report.json")
    assert ringoracle("check", *flags, cwd=tmp_path).returncode == 1
    (failure, *_) = json.loads((tmp_path / "report.json").read_text())["failures"]
    pasted = failure["snippet"]
    gp = subprocess.run(["gp", "-qf"], input=pasted, capture_output=True, text=True, cwd=tmp_path)
    assert gp.stdout.strip() == failure["answer"]["determinant"]
    command = failure["replay"].replace("| ringoracle", f"| {sys.executable} -m ringoracle")
    assert subprocess.run(command, shell=True, capture_output=True, cwd=tmp_path).returncode == 1


@pytest.mark.parametrize(
    ("system", "function", "code"),
    [
        ("singular", "proc mydet(matrix A) { return(det(A)^3); }", "def determinant = mydet(A);"),
        ("macaulay2", "mydet = A -> (det A)^3", "determinant' = mydet A;"),
    ],
)
def test_a_users_function_is_right_over_one_ring_and_wrong_over_another(
    tmp_path, system, function, code
):
    started(system)
    (tmp_path / "mine.txt").write_text(f"{function}\n")
    configure(
        tmp_path,
        system=system,
        operation="determinant",
        rings=["GF(p)"],
        code=code,
        load="mine.txt",
    )
    cases = (
        {"id": ring, "operation": "determinant", "ring": ring, "input": {"A": [[2]]}}
        for ring in ("GF(3)", "GF(5)")
    )
    (tmp_path / "cases.jsonl").write_text("\n".join(map(json.dumps, cases)))
    flags = ("--examples", "0", "--cases", "cases.jsonl", "--json", "report.json")
    assert "1 pass, 1 wrong" in ringoracle("check", *flags, cwd=tmp_path).stdout
    (failure,) = json.loads((tmp_path / "report.json").read_text())["failures"]
    assert failure["case"]["ring"] == "GF(5)"
    assert code in failure["snippet"]


def test_an_element_may_be_printed_in_infix_notation(tmp_path):
    started("pari")
    prelude, code = "ro_listed(e) = Str(e);", "determinant = matdet(A);"
    configure(
        tmp_path, system="pari", operation="determinant", rings="QQ[x]", code=code, prelude=prelude
    )
    assert ringoracle("check", *QUICK, cwd=tmp_path).returncode == 0


@pytest.mark.parametrize(
    ("system", "code", "outcome", "said"),
    [
        ("pari", "rank = 1/0;", "error", "impossible inverse"),
        ("pari", "rank = (1;", "error", "syntax error"),
        ("pari", "rank = 1; quit(3);", "crash", "3"),
        ("gap", "rank := 1; 1/0;", "error", "must not be zero"),
        ("singular", "def rank_ = 1 div 0;", "error", "div. by 0"),
        ("giac", "rank_ := inv([[0]]);", "error", "Not invertible"),
        ("4ti2", "rank=1; 4ti2-zbasis -q absent", "error", "absent"),
        ("macaulay2", "rank' = 1/0;", "error", "division by zero"),
        ("fricas", "Rank := 1/0", "error", "division by zero"),
        ("python-flint", "import os; rank = os.abort()", "crash", "SIGABRT"),
        ("python-flint", "rank = 0.5", "malformed", "float"),
    ],
)
def test_what_goes_wrong_in_a_system_is_the_outcome(tmp_path, system, code, outcome, said):
    started(system)
    configure(tmp_path, system=system, operation="rank", code=code)
    case = {"id": "zero", "operation": "rank", "ring": "ZZ", "input": {"A": [[0]]}}
    (tmp_path / "case.jsonl").write_text(json.dumps(case))
    ringoracle(
        "check", "--examples", "0", "--cases", "case.jsonl", "--json", "r.json", cwd=tmp_path
    )
    (failure,) = json.loads((tmp_path / "r.json").read_text())["failures"]
    assert failure["outcome"] == outcome
    assert said in failure["reason"]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"code": "matrank(A)"}, "assigns none of rank"),
        ({"system": "pure"}, "neither code of yours"),
        ({"system": "gp"}, "unknown implementation 'gp'"),
        ({"load": "absent.gp"}, "there is no file"),
        ({"prelude": "f(;"}, "syntax error"),
        ({"rings": "O(-2)"}, "no matrices over O(-2)"),
        ({"function": "a:b"}, "either a `function`"),
    ],
)
def test_a_bad_routine_is_refused(tmp_path, change, said):
    started("pari")
    routine = {"system": "pari", "operation": "rank", "code": "rank = matrank(A);"}
    configure(tmp_path, **routine | change)
    assert_refused(ringoracle("check", cwd=tmp_path), said)


def test_a_library_runs_in_another_python_that_has_nothing_of_ours(tmp_path):
    venv.create(tmp_path, symlinks=True)
    flags = ("python-flint", "--python", str(tmp_path), "--routine", "fmpz_mat.rank", *QUICK)
    assert_refused(ringoracle("check", *flags), "pip install python-flint")
    (next(tmp_path.glob("lib/*/site-packages")) / "flint.py").write_text(
        "__version__ = '0.9.99'\n"
        "class fmpz_mat:\n"
        "    def __init__(self, *arguments): pass\n"
        "    def rank(self): return 9\n"
    )
    done = ringoracle("check", *flags)
    assert done.returncode == 1
    assert "python-flint 0.9.99" in done.stdout
    assert f"--python {tmp_path}" in done.stdout


def test_known_failures_of_the_released_adapter_still_cover_its_routines(tmp_path):
    started("pari")
    known, cases = Path(__file__).with_name("released_pari_known.jsonl"), tmp_path / "cases.jsonl"
    entries = map(json.loads, known.read_text().splitlines())
    cases.write_text("".join(f"{json.dumps(entry['case'])}\n" for entry in entries))
    done = ringoracle(
        "check", "pari", "--examples", "0", "--cases", str(cases), "--known", str(known)
    )
    assert done.returncode == 0, done.stdout
    assert "4 known" in done.stdout


def test_a_program_takes_no_other_python():
    assert_refused(ringoracle("check", "pari", "--python", sys.executable), "not a Python library")


@pytest.mark.parametrize(
    ("name", "package"), [("pari", "pari-gp"), ("gap", "gap-core"), ("4ti2", "4ti2")]
)
def test_a_missing_program_is_reported_with_how_to_install_it(name, package, tmp_path):
    done = ringoracle("check", name, env=os.environ | {"PATH": str(tmp_path)})
    assert_refused(done, f"apt install {package}")


def test_an_adapter_serves_as_a_module_without_the_oracles_dependencies():
    barred = "import sys, runpy; sys.modules.update(msgspec=None, hypothesis=None, rich=None)"
    module = "ringoracle_backends.external.python_flint"
    script = f"{barred}; runpy.run_module({module!r}, run_name='__main__')"
    requests = [
        {
            "id": "1",
            "operation": name,
            "ring": "ZZ",
            "input": {"A": {"shape": [1, 1], "rows": [[x]]}},
        }
        for name, x in (("hermite", "-2"), ("skew", "0"), ("smith", "?"))
    ]
    lines = "".join(f"{json.dumps(request)}\n" for request in requests)
    done = subprocess.run(
        [sys.executable, "-c", script], input=lines, capture_output=True, text=True
    )
    greeting, answered, declined, failed = map(json.loads, done.stdout.splitlines())
    assert greeting["name"] == "python-flint"
    assert answered["answer"]["H"]["rows"] == [["2"]]
    assert "no skew" in declined["unsupported"]
    assert failed["error"].startswith("ValueError")


@pytest.mark.parametrize("entry", ["1; print(2)", "x", "1\n", "", "1.5", ["1", "y"], None])
def test_only_numbers_reach_a_system(entry):
    with pytest.raises(ValueError, match="is not a number"):
        written(entry)


def test_a_polynomial_is_written_as_a_person_would():
    assert written(["-3", "-1", "0", "1/2", "1"]) == "x^4 + 1/2*x^3 - x - 3"
    assert written([]) == "0"
