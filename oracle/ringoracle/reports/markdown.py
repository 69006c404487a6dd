"""Each failure as a report that is ready to paste in a library's tracker."""

import re
from collections.abc import Iterator
from pathlib import Path

from ringoracle.checking.events import FailureShrunk
from ringoracle.conventions import STANDARD, meaning_in
from ringoracle.errors import printable
from ringoracle.formats.destinations import replacing
from ringoracle.reports.failure_text import failure_rows
from ringoracle.reports.replay import replay_command
from ringoracle.reports.report import Report
from ringoracle.reports.terminal import summary
from ringoracle.signature.fields import given

_SYMPTOMS = {
    "wrong": "gives a wrong answer",
    "malformed": "gives an answer that cannot be read",
    "error": "raises an error",
    "crash": "crashes",
    "timeout": "hangs",
    "unsupported": "declines a case",
    "undecided": "gives an answer that cannot be judged",
}
_HEADINGS = {"got": "Actual", "expected": "Expected", "because": "Why", "stderr": "Standard error"}


def write_markdown(report: Report, path: Path) -> None:
    """Write one section for each kind of failure, or else say that there was none."""
    sections = ["\n\n".join(_blocks(report, found)) for found in report.distinct_failures]
    text = "\n\n---\n\n".join(sections) or f"No failure. {summary(report).plain}."
    with replacing(path) as stream:
        stream.write(printable(text) + "\n")


def _blocks(report: Report, found: FailureShrunk) -> Iterator[str]:
    key, case, rows = found.key, found.case, dict(failure_rows(report, found))
    count, total = report.share(key)
    subject = _code(key.routine or key.operation)
    yield f"## {subject} {_SYMPTOMS[key.outcome]} over {_code(str(case.ring))}"
    yield (
        f"Seen in {_code(report.titles[key.implementation])}, on {count:,} of {total:,} inputs. "
        f"The operation is {_code(key.operation)}:"
    )
    yield _fenced(meaning_in(case.dialect, case.operation, case.input))
    if settings := case.dialect.differences(STANDARD):
        yield f"It was read in the convention {_code(','.join(map('='.join, settings.items())))}."
    names = ["ring", *(field.name for field, _ in given(case.input))]
    yield from ("**Input**", _fenced("\n".join(f"{n} = {rows[n]}" for n in names if n in rows)))
    if found.verdict.snippet:
        yield from ("**To reproduce**", _fenced(found.verdict.snippet))
    for label, heading in _HEADINGS.items():
        yield from (f"**{heading}**", _fenced(rows[label])) if label in rows else ()
    if "recurs" in rows:
        yield f"It recurs {' '.join(rows['recurs'].split())}."
    if found.finding:
        yield f"It matches a finding that ringoracle lists: {_code(found.finding)}."
    if found.hint:
        yield f"This may be no fault: it passes in the convention {_code(found.hint)}."
    proved = "The expected answer rests on a checked certificate. " * ("expected" in rows)
    yield f"{proved}Found by ringoracle" + (", which shows it again with:" if found.flags else ".")
    if found.flags:
        yield _fenced(replay_command(report, found, is_shown=True))


def _ticks(text: str, least: int) -> str:
    """More backticks than the text has in a row, so that nothing in it can end the code."""
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def _code(text: str) -> str:
    text = " ".join(text.split())
    ticks, space = _ticks(text, 1), " " * ("`" in text)
    return f"{ticks}{space}{text}{space}{ticks}"


def _fenced(text: str) -> str:
    return f"{_ticks(text, 3)}\n{text}\n{_ticks(text, 3)}"
