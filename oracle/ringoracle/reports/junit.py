"""JUnit XML: a suite for each implementation, and a test for each operation and ring family."""

from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ringoracle.errors import printable
from ringoracle.formats.text import replacing
from ringoracle.reports.failure_text import failure_text
from ringoracle.reports.report import Report

_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def write_junit(report: Report, path: Path) -> None:
    root = Element("testsuites", name="ringoracle", time=f"{report.finished.seconds:.3f}")
    suites = {name: _child(root, "testsuite", name=title) for name, title in report.titles.items()}
    for cell, outcomes in report.cells.items():
        _cell(suites[cell[0]], report, cell, outcomes)
    for entry in report.mended:
        name = entry.kind.implementation
        test = _child(suites[name], "testcase", classname=name, name=f"known {entry.case.id}")
        _child(test, "failure", message="this known failure no longer fails")
    if problems := report.objections + ["interrupted"] * report.finished.interrupted:
        test = _child(
            _child(root, "testsuite", name="run"), "testcase", classname="run", name="run"
        )
        _child(test, "error", message=problems[0], text="\n".join(problems))
    for suite in (root, *root):
        suite.attrib |= {key: str(len(list(suite.iter(tag)))) for key, tag in _TOTALS.items()}
    indent(root)
    with replacing(path) as stream:
        stream.write(f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, "unicode")}\n')


def _cell(suite: Element, report: Report, cell: tuple[str, ...], outcomes: dict[str, int]) -> None:
    name, operation, ring = cell
    test = _child(suite, "testcase", classname=name, name=f"{operation} over {ring}")
    counts = ", ".join(f"{count} {outcome}" for outcome, count in outcomes.items())
    if failures := [found for found in report.failures if found.kind[:3] == cell]:
        text = "\n\n".join(failure_text(report, found) for found in failures)
        first = failures[0].verdict
        _child(test, "failure", type=first.outcome, message=first.reason, text=text)
    elif "pass" not in outcomes:
        _child(test, "skipped", message=counts)
    _child(test, "system-out", text=counts)


def _child(parent: Element, tag: str, text: str | None = None, **attributes: str) -> Element:
    child = SubElement(parent, tag, {key: printable(value) for key, value in attributes.items()})
    child.text = text and printable(text)
    return child
