"""Each finding shows in the library alone and on its corpus case, and the page is up to date."""

import json
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

from external.libraries import ADAPTERS, failure, python_flags, started
from ringoracle import check
from ringoracle.checking.diagnosis import diagnoser
from ringoracle.formats.cases import read_case
from ringoracle_backends.external.findings import all_findings
from ringoracle_backends.external.findings.matching import matching_title
from ringoracle_corpus.build import HERE
from support.command_line import ringoracle

SYSTEMS = all_findings()
FINDINGS = [
    pytest.param(
        name,
        finding,
        id=f"{name}-{finding.case}",
        marks=() if finding.gives else pytest.mark.long,  # a hang must be waited out
    )
    for name, system in SYSTEMS.items()
    for finding in system.findings
]


def corpus_line(name):
    lines = (HERE / "cases" / f"{name.partition('/')[0]}.jsonl").read_text("utf-8").splitlines()
    (line,) = (line for line in lines if json.loads(line)["id"] == name)
    return line


def explain(report):
    command = [sys.executable, "-m", "ringoracle_backends.external.findings", "explain", report]
    return subprocess.run(command, capture_output=True, text=True)


def failures_by_command(name, finding, folder):
    """A crash or a hang needs a worker."""
    case, report = folder / "case.jsonl", folder / "report.json"
    case.write_text(corpus_line(finding.case))
    routines = {r for symptom in finding.symptoms for r in symptom.routines[:1]}
    flags = [word for routine in routines for word in ("--routine", routine)]
    timeout = "30" if finding.gives and finding.symptoms[0].outcome != "timeout" else "1"
    flags += ["--examples", "0", "--timeout", timeout, "--jobs", "1", "--time", "1"]
    ringoracle(
        "check", name, *python_flags(name), *flags, "--cases", str(case), "--json", str(report)
    )
    return json.loads(report.read_text())["failures"]


@pytest.mark.parametrize(("name", "finding"), FINDINGS)
def test_a_finding_shows_in_the_library_alone_and_on_its_corpus_case(name, finding, tmp_path):
    adapter, profile = started(name)
    is_offered = any(finding.symptoms[0].is_of(routine.name) for routine in profile.routines)
    if not is_offered and profile.greeting.version not in finding.versions:
        pytest.skip(f"{profile.title} does not have the routine")
    version, result = str(profile.greeting.version), SYSTEMS[name].reproduce(finding)
    if result and result[0] == finding.right and version not in finding.versions:
        return
    assert (result is None) == (not finding.gives), result
    if result:
        printed, raised = result
        assert printed != finding.right
        assert any(text in printed or text in raised for text in finding.gives), result
    if {symptom.outcome for symptom in finding.symptoms[:1]} & {"crash", "timeout"}:
        failures = failures_by_command(name, finding, tmp_path)
    else:
        case = read_case(json.loads(corpus_line(finding.case)))
        routines = [
            routine
            for routine in profile.routines_for(case).values()
            if routine.takes(case) and finding.symptoms[0].is_of(routine.name)
        ]
        failures = filter(None, (failure(adapter, routine, case) for routine in routines))
    assert any(finding.explains(each, version) for each in failures)


@pytest.mark.parametrize(
    ("name", "case", "failure", "is_listed"),
    [
        ("matkermod", "kernel/ZZ/2/pari-tall-zero", "wrong module-too-small", True),
        ("matkermod", "kernel/ZZ/2/pari-tall-zero", "wrong module-too-large", False),
        ("matkermod", "large", "wrong module-too-small", False),
        ("mathnf", "hermite/QQ[x]/giac-equal-rows", "error impossible inverse in dvmdii", True),
        ("mathnf", "hermite/QQ[x]/giac-equal-rows", "error the stack overflows", False),
    ],
)
def test_a_match_needs_the_findings_error_or_its_kind_of_input(name, case, failure, is_listed):
    large = {"id": "", "operation": "kernel", "ring": "ZZ/2", "input": {"A": [[1] * 9] * 9}}
    line = large if case == "large" else json.loads(corpus_line(case))
    outcome, said = failure.split(" ", 1)
    found = {"routine": name, "outcome": outcome, "law": said, "reason": said, "case": line}
    assert bool(matching_title("pari", found, "2.17.3")) == is_listed


def test_every_adapter_has_a_file_of_findings():
    assert sorted(SYSTEMS) == ADAPTERS


def test_a_report_is_sorted_into_listed_and_unlisted_failures(tmp_path):
    started("pari")
    case, report = tmp_path / "case.jsonl", tmp_path / "report.json"
    case.write_text(corpus_line("kernel/ZZ/2/pari-tall-zero"))
    ringoracle("check", "pari", "--examples", "0", "--cases", str(case), "--json", str(report))
    listed = explain(report)
    assert listed.returncode == 0
    assert "kernel/ZZ/4/pari-tall-zero\n1 listed, 0 unlisted" in listed.stdout
    report.write_text(report.read_text().replace("module-too-small", "witness-product"))
    unlisted = explain(report)
    assert (unlisted.returncode, unlisted.stdout[:8]) == (1, "UNLISTED")
    assert (explain(case).returncode, explain(tmp_path / "absent").returncode) == (2, 2)


@pytest.mark.parametrize(("gate", "tries"), [({}, 0), ({"known": "k", "update_known": True}, 1)])
def test_a_listed_failure_is_named_and_only_a_gate_tries_it_afresh(gate, tries, write, monkeypatch):
    started("pari")
    write("case.jsonl", corpus_line("kernel/ZZ/2/pari-tall-zero"))
    monkeypatch.setattr(diagnoser, "recurrence", spy := Mock(wraps=diagnoser.recurrence))
    check("pari", routine="matkermod", examples=0, cases="case.jsonl", json="r.json", **gate)
    (found,) = json.loads(Path("r.json").read_text())["failures"]
    assert (found["finding"][:26], spy.call_count) == ("matkermod loses the kernel", tries)
