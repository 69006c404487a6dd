"""JUnit XML: a suite for each implementation, and a test for each routine and ring family."""

from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ringoracle.checking.cells import Cell
from ringoracle.errors import printable
from ringoracle.formats.destinations import replacing
from ringoracle.reports.failure_text import failure_text
from ringoracle.reports.remarks import covered, outdated_text, timeout_advice
from ringoracle.reports.report import NOT_RUN, Report, described

# Jenkins's xUnit schema allows `skipped` on a suite, and not on the root.
_ROOT_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error"}
_SUITE_TOTALS = _ROOT_TOTALS | {"skipped": "skipped"}


def write_junit(report: Report, path: Path) -> None:
    """Write the report for CI servers."""
    root = Element("testsuites", name="ringoracle", time=f"{report.finished.seconds:.3f}")
    suites = {name: _child(root, "testsuite", name=title) for name, title in report.titles.items()}
    for cell, counts in report.cells.items():
        _judged(suites[cell.implementation], report, cell, counts)
        _not_run(suites[cell.implementation], report, cell)
    for outdated in report.outdated:
        name = outdated.entry.implementation
        test = _child(
            suites[name], "testcase", classname=name, name=f"known {outdated.entry.case.id}"
        )
        _child(
            test, "failure", outdated_text(outdated), message=f"this known failure {outdated.why}"
        )
    if notes := "\n".join(
        filter(None, (covered(report), timeout_advice(report), *report.remarked))
    ):
        for suite in suites.values():
            _child(suite, "system-out", notes)
    if problems := report.objections + ["interrupted"] * report.finished.interrupted:
        suite = _child(root, "testsuite", name="run")
        test = _child(suite, "testcase", classname="run", name="run")
        _child(test, "error", "\n".join(problems), message=problems[0])
    for element, totals in ((root, _ROOT_TOTALS), *((suite, _SUITE_TOTALS) for suite in root)):
        element.attrib |= {key: str(len(list(element.iter(tag)))) for key, tag in totals.items()}
    indent(root)
    with replacing(path) as stream:
        stream.write(f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, "unicode")}\n')


def _judged(suite: Element, report: Report, cell: Cell, counts: dict[str, int]) -> None:
    if list(counts) == [NOT_RUN]:
        return
    test = _child(suite, "testcase", classname=cell.implementation, name=_name(cell))
    text = ", ".join(f"{count} {outcome}" for outcome, count in counts.items())
    if failures := [found for found in report.failures if found.key.cell == cell]:
        first, texts = failures[0].verdict, (failure_text(report, found) for found in failures)
        _child(test, "failure", "\n\n".join(texts), type=first.outcome, message=first.reason)
    elif "pass" not in counts:
        _child(test, "skipped", message=text)
    _child(test, "system-out", text)


def _not_run(suite: Element, report: Report, cell: Cell) -> None:
    """A test of its own, so that it shows among the skipped even where other cases passed."""
    reasons = [f"{n} {NOT_RUN}: {why}" for (c, why), n in report.tally.not_run.items() if c == cell]
    if reasons:
        name = f"{_name(cell)}, {NOT_RUN}"
        test = _child(suite, "testcase", classname=cell.implementation, name=name)
        _child(test, "failure" if report.started.strict else "skipped", message="; ".join(reasons))


def _name(cell: Cell) -> str:
    is_named = cell.routine and cell.operation
    return f"{described(cell)}: {cell.routine}" if is_named else described(cell)


def _child(parent: Element, tag: str, text: str | None = None, **attributes: str) -> Element:
    child = SubElement(parent, tag, {key: printable(value) for key, value in attributes.items()})
    child.text = text and printable(text)
    return child
