"""Whatever was asked for and not judged is counted in every report, and fails under --strict."""

import json
from xml.etree import ElementTree

import pytest

import ringoracle
from support.command_line import smith_case, write_lines
from support.library import library

SMALL = {"max_side": 4, "entry_bits": 6}


def reports(folder, *names, **options):
    """The result, after seeing that each report counts what it does."""
    files = {kind: folder / f"report.{kind}" for kind in ("json", "junit", "html")}
    result = ringoracle.check(*names, **options, **files)
    stored = json.loads(files["json"].read_text())
    assert stored["not_run"] == sum(r["count"] for r in stored["not_run_reasons"]) == result.not_run
    if result.not_run:
        said = f"{result.not_run:,} not run"
        assert said in str(result)
        assert said in files["html"].read_text()
        marks = ElementTree.parse(files["junit"]).iter(
            "failure" if options.get("strict") else "skipped"
        )
        assert any("not run" in mark.get("message") for mark in marks)
    return result


@pytest.mark.parametrize(
    "asked",
    [
        {"operation": ["smith", "hermite"]},
        {"ring": ["ZZ", "GF(7)"]},
        {"operation": ["smith", "kernel"], "ring": ["ZZ", "QQ"]},
        {"routine": ["smith", "fast*"]},
    ],
)
def test_what_is_named_and_not_claimed(asked, tmp_path):
    command = library(tmp_path, operations={"smith": ["ZZ"], "kernel": ["QQ"]}, limits=SMALL)
    result = reports(tmp_path, command=command, examples=2, **asked)
    assert (result.exit_status, result.not_run) == (0, 2 if len(asked) == 2 else 1)
    assert "it is not claimed" in str(result)
    assert reports(tmp_path, command=command, examples=2, strict=True, **asked).exit_status == 1


def test_the_users_cases_that_time_leaves_out(tmp_path):
    cases = write_lines(tmp_path / "c.jsonl", *(smith_case(str(n), [[n]]) for n in range(120)))
    options = {"command": library(tmp_path, "time.sleep(0.05)"), "cases": cases, "examples": 0}
    result = reports(tmp_path, time=0.5, **options)
    assert (result.exit_status, result.outcomes["pass"] + result.not_run) == (0, 120)
    assert result.not_run > 100
    assert reports(tmp_path, time=0.5, strict=True, **options).exit_status == 1


def test_an_operation_that_time_never_reaches_is_not_green(tmp_path):
    operations = {"hermite": ["ZZ"], "smith": ["ZZ"], "kernel": ["ZZ"]}
    command = library(tmp_path, "time.sleep(1)", operations=operations, limits=SMALL)
    result = reports(tmp_path, command=command, time=0.5)
    assert result.exit_status == 2
    assert "smith over ZZ of mylib, kernel over ZZ" in str(result).partition("never reached")[2]


def test_an_implementation_that_passed_nothing_is_not_green(tmp_path):
    command = library(tmp_path, before='return dict(unsupported="no")')
    result = reports(tmp_path, "pure", command=command, operation="smith", ring="ZZ", examples=2)
    assert (result.exit_status, "mylib passed no case" in str(result)) == (2, True)


def test_a_case_that_a_function_cannot_be_shown_is_counted(judge):
    empty = {"shape": [0, 2], "rows": []}
    result = judge("rank", [[1]], empty, function={"rank": len})
    assert dict(result.outcomes) == {"pass": 1, "unsupported": 1}
