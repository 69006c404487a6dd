"""Files that a release wrote open whole in every later one. Add samples; never rewrite one."""

import json
import shutil
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest

import ringoracle
import ringoracle.strategies
from ringoracle.formats.cases import read_case, write_case
from ringoracle.formats.known import short_hash, unpack_inputs
from support.command_line import with_report, write_lines
from support.simulated import Library, check

STORED = Path(__file__).parent / "format-1"
BUGGY = Path(__file__).parents[2] / "examples" / "buggy_smith.py"


@pytest.mark.parametrize("name", ["cases.jsonl", "failures.jsonl"])
def test_cases_lose_nothing(name):
    lines = list(map(json.loads, (STORED / name).read_text().splitlines()))
    assert [write_case(read_case(line)) for line in lines] == lines != []


@pytest.mark.parametrize(
    ("names", "passes"),
    [(["cases.jsonl"], 133), (["certificate.jsonl"], 1), (["failures.jsonl", "replies.jsonl"], 1)],
)
def test_answers_still_verify(names, passes, tmp_path):
    done, report = with_report(tmp_path, "verify", *(STORED / name for name in names))
    assert (done.returncode, report["outcomes"]) == (0, {"pass": passes})


def test_a_known_failure_still_covers_its_fault():
    result = ringoracle.check(
        function=f"smith={BUGGY}:snf",
        cases=STORED / "failures.jsonl",
        known=STORED / "known.jsonl",
        examples=0,
    )
    assert result.outcomes == {"known": 1}


def test_a_report_still_meets_the_schema():
    schema = json.loads((files("ringoracle.schemas") / "report.schema.json").read_text())
    report = json.loads((STORED / "report.json").read_text())
    jsonschema.validate(report, schema)
    assert read_case(report["failures"][0]["case"]).operation.name == "smith"


def test_the_public_names():
    names = ["BadInput", "Failure", "Result", "Unproved", "check", "compute"]
    assert set(names) <= set(ringoracle.__all__)
    assert all(getattr(ringoracle, name).__name__ == name for name in ringoracle.__all__)
    assert ringoracle.strategies.__all__ == ["cases", "matrices", "unimodular_matrices"]


def with_simulated_library(version):
    """The lines of a stored file, as if they were written for `support.simulated`."""
    text = (STORED.parent / version / "known.jsonl").read_text()
    lines = [json.loads(line) | {"implementation": "mylib"} for line in text.splitlines()]
    for line in lines:
        line.get("baseline", line).pop("routine")
    return lines


def test_a_file_of_format_2_guards_every_one_of_its_inputs(tmp_path):
    """It has the ordinary inputs by position, and the large ones only as hashes."""
    entry, line = with_simulated_library("format-2")
    known = write_lines(tmp_path / "known.jsonl", entry, line)
    run = check(Library(reply=lambda A: {"unsupported": "no"}), known=known, examples=1, seed=7)
    changed = sum(n for key, n in run.report.tally.counts.items() if key.law == "passed-before")
    assert run.status == 1
    assert set(unpack_inputs(line["baseline"]["listed"])) <= set(map(short_hash, run.ids))
    assert changed >= 6_943, "so many passed when it was written"
    assert run.report.remarked == []


def test_a_file_of_format_2_whose_seed_makes_other_inputs_is_refused(tmp_path):
    entry, line = with_simulated_library("format-2")
    line["baseline"]["generated"][0]["count"] = 5
    line["baseline"]["generated"][0]["exceptions"] = {}
    with pytest.raises(ringoracle.BadInput, match="inputs that its seed does not make"):
        check(Library(), known=write_lines(tmp_path / "known.jsonl", entry, line))


@pytest.mark.parametrize("version", [pytest.param("format-2", marks=pytest.mark.long), "format-3"])
def test_a_stored_gate_is_green_and_an_update_keeps_its_inputs(version, folder):
    library = f"determinant={STORED.parent / 'format-2' / 'library.py'}:det"
    options = {"function": library, "known": "known.jsonl", "examples": 1, "seed": 3}
    shutil.copy(STORED.parent / version / "known.jsonl", folder)
    before = ringoracle.check(**options)
    assert (before.passed, before.outcomes["known"] > 5) == (True, True), str(before)
    assert ringoracle.check(**options, update_known=True).passed
    assert ringoracle.check(**options).outcomes == before.outcomes
