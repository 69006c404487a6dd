"""`ringoracle init`, and the README's way from it to a shrunk failure."""

import difflib
import json
import os
import re
import shlex
import shutil
import subprocess
import tomllib
from unittest import mock

import pytest

from external.libraries import ADAPTERS, started
from ringoracle.starters.contents import JOB, start_for
from support.command_line import assert_refused, ringoracle, with_report
from support.programs import require_program

FEW = ("--examples", 10, "--cases", os.devnull)
BAREISS_WITHOUT_THE_SIGN = """static long long my_determinant(long n, long long *a) {
    long long last = 1, t;
    for (long k = 0, p; k < n; last = a[k * n + k], k++) {
        for (p = k; !a[p * n + k];) if (++p == n) return 0;
        for (long j = 0; j < n; j++) t = a[p * n + j], a[p * n + j] = a[k * n + j], a[k * n + j] = t;
        for (long i = k + 1; i < n; i++)
            for (long j = k + 1; j < n; j++)
                a[i*n + j] = ((__int128)a[i*n + j] * a[k*n + k] - (__int128)a[i*n + k] * a[k*n + j]) / last;
    }
    return last;
}
"""  # noqa: E501


def contents(folder):
    return {path: path.is_file() and path.read_text() for path in folder.rglob("*")}


def initialised(language, folder):
    done = ringoracle("init", language, cwd=folder)
    assert done.returncode == 0, done.stderr
    return contents(folder)


def lines_written(before, after):
    changes = (
        difflib.ndiff(before.get(path, "").splitlines(), text.splitlines())
        for path, text in after.items()
        if text
    )
    return sum(line.startswith("+") for lines in changes for line in lines)


def shrunk_input(folder):
    done, report = with_report(folder, "check", "--examples", 60, cwd=folder)
    assert done.returncode == 1, done.stderr
    assert {failure["outcome"] for failure in report["failures"]} == {"wrong"}
    return report["failures"][0]["case"]["input"]["A"]["rows"]


@pytest.mark.parametrize(
    ("language", "program"), [("python", "sh"), ("c++", "c++"), ("pari", "gp")]
)
def test_the_job_of_a_start_passes_at_once(language, program, tmp_path):
    require_program(program)
    initialised(language, tmp_path)
    (step,) = re.findall(r"- run: ringoracle (.*)", (tmp_path / JOB).read_text())
    done = ringoracle(*shlex.split(step), *FEW, "--strict", cwd=tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr
    assert (tmp_path / "junit.xml").exists()


@pytest.mark.parametrize("name", ADAPTERS)
def test_every_system_has_a_start_that_installs_it(name):
    files = start_for(name).files
    (routine,) = tomllib.loads(files["ringoracle.toml"])["routines"]
    assert (routine["system"], bool(routine["code"])) == (name, True)
    assert len(re.findall(r'- run: ".* install ', files[JOB])) == 2


def test_a_c_function_gets_to_a_shrunk_failure_in_under_15_lines(tmp_path):
    require_program("cc")
    before, adapter = initialised("c", tmp_path), tmp_path / "oracle_adapter.c"
    example = r"(?s)static long long my_determinant.*?\n}\n"
    adapter.write_text(re.sub(example, BAREISS_WITHOUT_THE_SIGN, before[adapter]))
    assert lines_written(before, contents(tmp_path)) < 15
    assert shrunk_input(tmp_path) == [["0", "1"], ["1", "0"]]


@pytest.mark.parametrize(
    ("language", "program", "source", "sign"),
    [
        ("javascript", "node", "oracle_adapter.mjs", "-sign"),
        ("java", "java", "OracleAdapter.java", "sign.negate()"),
        ("rust", "cargo", "examples/oracle_adapter.rs", "-sign"),
    ],
)
def test_a_program_passes_and_a_fault_in_it_is_shrunk(language, program, source, sign, tmp_path):
    require_program(program)
    before, source = initialised(language, tmp_path), tmp_path / source
    assert ringoracle("check", *FEW, "--strict", cwd=tmp_path).returncode == 0
    source.write_text(before[source].replace(sign, "sign"))
    assert shrunk_input(tmp_path) == [["0", "1"], ["1", "0"]]


@pytest.mark.long
def test_the_start_for_julia_passes(tmp_path):
    if not shutil.which("julia"):
        pytest.skip("julia is not installed")
    initialised("julia", tmp_path)
    assert ringoracle("check", *FEW, "--strict", cwd=tmp_path).returncode == 0


GIT = {"vcs": "git", "commit_id": "c0ffee"}


@pytest.mark.parametrize(
    ("record", "installs", "is_ready"),
    [
        (
            {"url": "https://example.org/r.git", "vcs_info": GIT},
            "git+https://example.org/r.git@c0ffee",
            True,
        ),
        ({"url": "https://example.org/r.whl"}, "https://example.org/r.whl", True),
        ({"url": "file://{here}/tools/ring%20oracle"}, "'./tools/ring oracle'", True),
        ({"url": "file:///elsewhere", "vcs_info": GIT}, "git+file:///elsewhere@c0ffee", False),
        ({}, "./PATH-OR-URL-OF-RINGORACLE", False),
    ],
)
def test_the_job_installs_the_ringoracle_that_wrote_it(record, installs, is_ready, folder):
    text = json.dumps(record).replace("{here}", str(folder))
    with mock.patch("ringoracle.starters.origin.distribution") as distribution:
        distribution().read_text.return_value = text
        start = start_for("python")
    assert f'- run: "pip install {installs}"\n' in start.files[JOB]
    assert start.is_job_ready == is_ready


@pytest.mark.long
@pytest.mark.parametrize("language", ["python", "c", "javascript", "java", "rust", "julia", "gap"])
def test_the_job_passes_actionlint(language, tmp_path):
    if not shutil.which("actionlint"):
        pytest.skip("actionlint is not installed")
    (job := tmp_path / "job.yml").write_text(start_for(language).files[JOB])
    assert subprocess.run(["actionlint", job]).returncode == 0


def test_a_gap_function_gets_to_a_shrunk_failure_in_under_15_lines(tmp_path):
    started("gap")
    before, configuration = initialised("gap", tmp_path), tmp_path / "ringoracle.toml"
    (tmp_path / "mine.g").write_text("MyDet := A -> Product(DiagonalOfMat(A));\n")
    own = 'load = "mine.g"\ncode = "determinant := MyDet(A);"\n'
    configuration.write_text(re.sub(r"(?ms)^code = .*", own, before[configuration]))
    assert lines_written(before, contents(tmp_path)) < 15
    assert shrunk_input(tmp_path) == [["0", "1"], ["1", "0"]]


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("ringoracle.h", "mine", "ringoracle.h exists"),
        (JOB, "mine", "ringoracle.yml exists"),
        (".github", "a file", ".github: File exists"),
        ("pyproject.toml", "[tool.ringoracle]\nseed = 1", "pyproject.toml configures"),
    ],
)
def test_nothing_is_written_if_anything_is_in_the_way(name, text, said, write, folder):
    write(name, text)
    before = contents(folder)
    assert_refused(ringoracle("init", "c"), said, "nothing was written")
    assert contents(folder) == before


def test_a_dangling_link_is_not_written_through(folder):
    (folder / "oracle_adapter.py").symlink_to("elsewhere")
    assert_refused(ringoracle("init", "python"), "oracle_adapter.py exists")
    assert os.listdir(folder) == ["oracle_adapter.py"]


def test_an_unknown_language_is_refused_with_the_choices(folder):
    assert_refused(ringoracle("init", "pure"), 'no start for "pure"', "python, c, c++, ", "gap")
    assert not os.listdir(folder)
