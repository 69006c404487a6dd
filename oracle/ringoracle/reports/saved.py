"""Files of failures that later runs read back: cases to replay, and failures to accept."""

from dataclasses import replace
from pathlib import Path

from ringoracle.case import Case
from ringoracle.errors import BadInput
from ringoracle.formats.cases import named_case, read_cases, write_case
from ringoracle.formats.json_text import dumps
from ringoracle.formats.known import Known, read_known, write_known
from ringoracle.formats.text import numbered_lines, replacing, require_writable
from ringoracle.reports.report import Report
from ringoracle.running.events import Event, Found
from ringoracle.running.traits import traits
from ringoracle.running.verdict import FAILURES


class Saver:
    """A listener that appends each new failure as it is found, so that a kill loses none."""

    def __init__(self, path: Path) -> None:
        require_writable(path)
        self._path = path
        there = read_cases([path]) if path.is_file() else ()
        self._names = {name for case in there for name in (case.id, _input_name(case))}

    def __call__(self, event: Event) -> None:
        if isinstance(event, Found) and (name := _input_name(event.case)) not in self._names:
            self._names.add(name)
            kind = event.kind
            source = f"{kind.outcome} in {kind.implementation}: {event.verdict.reason}"
            line = dumps(write_case(replace(event.case, id=name, source=source)))
            try:
                self._append(line)
            except OSError as error:
                raise BadInput(f"cannot write {self._path}: {error.strerror}") from None

    def _append(self, line: str) -> None:
        path = self._path
        content = path.read_bytes() if path.is_file() else b""
        if content and (b"\0" in content or not content.endswith(b"\n")):
            # Saved by an editor as UTF-16, or without its last line end.
            lines = [text for _, text in numbered_lines(path)]
            with replacing(path) as stream:
                stream.writelines(f"{text}\n" for text in lines)
        with path.open("a", encoding="utf-8") as stream:
            stream.write(line + "\n")


def _input_name(case: Case) -> str:
    return named_case(case.operation, case.input).id


def update_known(report: Report, path: Path) -> int:
    """Drop the entries that no longer fail and add this run's failures. Gives the new length."""
    mended = {(m.kind.implementation, m.kind.law, m.case.id) for m in report.mended}
    old = read_known(path) if path.is_file() else []
    entries = [e for e in old if (e.implementation, e.law, e.case.id) not in mended]
    entries += [
        _entry(report, found) for found in report.failures if found.kind.outcome in FAILURES
    ]
    write_known(path, entries)
    return len(entries)


def _entry(report: Report, found: Found) -> Known:
    # A trait that every failure had, and that shrinking could not remove, belongs to the fault.
    kind, when = found.kind, report.tally.examples[found.kind].traits & traits(found.case)
    return Known(
        kind.implementation, kind.outcome, kind.law, when, found.verdict.reason, found.case
    )
