"""`check` as a user meets it: the default run, failures, saved cases, shards and bad input."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from planted import faults
from ringoracle.formats.cases import read_cases
from ringoracle.operations import OPERATIONS
from ringoracle.reports.named_files import corpus_files
from support.command_line import assert_refused, ringoracle, smith_case, with_report, write_lines

BACKENDS = ("pure", "sympy", "flint")


def planted(name):
    return "--command", shlex.join([sys.executable, faults.__file__, name])


NO_REPAIR = (*planted("smith_skips_the_divisibility_repair"), "--limit", "max_side=4,entry_bits=8")


def test_the_default_run_passes_the_whole_grid(tmp_path):
    done, report = with_report(tmp_path, "check")
    assert (done.returncode, list(report["outcomes"])) == (0, ["pass"]), done.stdout
    passes = {
        (c["implementation"], c["operation"], c["ring"]): c["outcomes"]["pass"]
        for c in report["cells"]
    }
    grid = {
        (b, name, ring) for b in BACKENDS for name, op in OPERATIONS.items() for ring in op.families
    }
    assert set(passes) == grid
    assert 5 * report["drawn"] >= report["cases"] - len(list(read_cases(corpus_files())))
    assert all(count >= 80 for cell, count in passes.items() if cell[2] == "ZZ")


def test_list_shows_the_whole_grid():
    rows = [" ".join(line.split()) for line in ringoracle("list").stdout.splitlines()]
    for name, operation in OPERATIONS.items():
        assert f"{name} {' '.join(operation.families)} pure, sympy, flint" in rows


def test_help_loads_no_library():
    loaded = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "ringoracle", "--help"],
        capture_output=True,
        text=True,
    )
    modules = {line.split("|")[-1].strip() for line in loaded.stderr.splitlines()}
    assert "typer" in modules
    assert not modules & {"sympy", "flint", "hypothesis", "jinja2", "ringoracle.operations"}


def test_a_failure_is_shown_once_saved_once_and_replays(tmp_path):
    saved = tmp_path / "failures.jsonl"
    for _ in range(2):
        done, report = with_report(
            tmp_path, "check", *NO_REPAIR, "--examples", 300, "--save", saved
        )
    (failure,) = report["failures"]
    assert failure["count"] == report["outcomes"]["wrong"] > 1
    assert done.stdout.count("because  2 does not divide 3") == 1
    assert "expected factors 1, 6" in done.stdout
    (case,) = map(json.loads, saved.read_text().splitlines())
    assert case["expected"] == {"factors": ["1", "6"]}
    assert ringoracle(*shlex.split(failure["replay"])[1:]).returncode == 1
    assert ringoracle("check", "pure", "--cases", saved, "--examples", 0).returncode == 0


def test_the_replay_command_needs_no_file(tmp_path):
    _, report = with_report(tmp_path, "check", *NO_REPAIR, "--examples", 60)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    replay = subprocess.run(
        report["failures"][0]["replay"],
        shell=True,
        capture_output=True,
        text=True,
        env=os.environ | {"PATH": path},
    )
    assert (replay.returncode, "1 of 1 cases" in replay.stdout) == (1, True)


def test_saving_keeps_what_the_file_holds(tmp_path):
    saved = tmp_path / "failures.jsonl"
    saved.write_text(json.dumps(smith_case("mine", [[5]])), encoding="utf-16")
    ringoracle("check", *NO_REPAIR, "--examples", 60, "--save", saved)
    first, second = map(json.loads, saved.read_text().splitlines())
    assert (first["id"], second["operation"]) == ("mine", "smith")


@pytest.mark.long
def test_jobs_change_nothing_and_seeds_do(tmp_path):
    def run(*more):
        arguments = (
            *planted("hermite_wrong_only_when_rank_deficient"),
            "--limit",
            "max_side=5,entry_bits=70",
            *more,
        )
        report = with_report(tmp_path, "check", *arguments, "--examples", 150)[1]
        return report["outcomes"], [f | {"seconds": 0} for f in report["failures"]]

    assert run("--jobs", 1) == run("--jobs", 2) != run("--seed", 5)


def test_limits_keep_an_implementation_within_its_claim():
    wraps = planted("hermite_wrong_only_past_64_bits")
    assert ringoracle("check", *wraps, "--examples", 60, "--limit", "entry_bits=63").returncode == 0


def test_a_wrong_expectation_is_the_runs_fault(tmp_path):
    case = smith_case("bad", [[2, 0], [0, 3]], expected={"factors": [2, 3]})
    done = ringoracle(
        "check", "pure", "--cases", write_lines(tmp_path / "c.jsonl", case), "--examples", 0
    )
    assert_refused(done, "`expected` of bad contradicts")


GOOD = smith_case("good", [[1]])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"id": "x", ', "not JSON"),
        ("[1, 2]", "a case is a JSON object"),
        (smith_case("x", [[1, 2], [3]]), "ragged"),
        (smith_case("x", [[1.5]]), "row 0: column 0: 1.5 is a float"),
        (smith_case("x", [[True]]), "true is not an integer"),
        (smith_case("x", {"shape": [2, 1], "rows": [[1]]}), "the shape says 2 rows"),
        (smith_case("x", [[1]], ring="ZZ[y]"), "unknown ring"),
        (smith_case("x", [[1]], operation="smyth"), "did you mean smith"),
        (smith_case("x", [[1]], operation="compact"), "not defined over ZZ"),
        (smith_case("x", [[1]], expect={}), "unknown field `expect`"),
        (smith_case("x", [[1]], format=2), "format 2"),
        (smith_case("x", [[1]], operation="gcrd"), 'the key "B" is missing'),
        (GOOD, 'duplicate id "good", first used in'),
    ],
)
def test_a_bad_case_is_refused_with_its_place(line, cause, tmp_path):
    path = tmp_path / "cases.jsonl"
    path.write_text(
        f"{json.dumps(GOOD)}\n\n{line if isinstance(line, str) else json.dumps(line)}\n"
    )
    assert_refused(ringoracle("check", "--cases", path), f"{path}, line 3", cause)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("nobody", "unknown implementation"),
        ("--ring GF(6)", "ZZ/6"),
        ("--operation hermit", "unknown operation"),
        ("--cases absent.jsonl", "cannot read absent.jsonl"),
        ("--json absent/report.json", "there is no directory"),
        ("--save a.jsonl --json a.jsonl", "would replace the output of --save"),
        ("--timeout 0", "positive"),
        ("--shard 3/2", "I/N"),
        ("--limit max_side=big", "whole number"),
        ("--convention pari", "none is named"),
        ("--known absent.jsonl", "--update-known writes it"),
        ("pure --operation compact --ring ZZ", "no case passed"),
    ],
)
def test_a_bad_option_is_refused(arguments, cause, tmp_path):
    assert_refused(ringoracle("check", *arguments.split(), cwd=tmp_path), cause)
