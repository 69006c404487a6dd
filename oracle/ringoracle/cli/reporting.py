"""What `check` and `verify` do with a run's events."""

import sys
from collections.abc import Generator, Iterable
from contextlib import redirect_stdout
from dataclasses import dataclass
from pathlib import Path

from ringoracle.errors import BadInput, printable
from ringoracle.formats.text import require_writable
from ringoracle.reports.json_report import write_json
from ringoracle.reports.junit import write_junit
from ringoracle.reports.report import Report
from ringoracle.reports.saved import Saver
from ringoracle.reports.terminal import print_report, progress
from ringoracle.running.events import Event


@dataclass(frozen=True)
class Outputs:
    save: Path | None
    json: Path | None
    junit: Path | None
    html: Path | None

    def require_safe(self, inputs: Iterable[Path | None]) -> None:
        """Refuse, before any work, a report that cannot be written or would replace an input."""
        taken = {path.resolve() for path in (*inputs, self.save) if path and str(path) != "-"}
        for path in filter(None, (self.json, self.junit, self.html)):
            require_writable(path)
            if path.resolve() in taken:
                raise BadInput(f"cannot write a report to {path}: this run uses that file already")
            taken.add(path.resolve())

    def report(self, events: Generator[Event, None, None]) -> Report:
        report = Report(saved_to=self.save)
        savers = [Saver(self.save)] if self.save else []
        with progress(report) as bar:
            report.read(events, [*savers, bar])
        writers = {self.json: write_json, self.junit: write_junit, self.html: _write_page}
        for path, write in writers.items():
            if path is not None:
                write(report, path)
        with redirect_stdout(sys.stderr if Path("-") in writers else sys.stdout):
            print_report(report)
        for objection in report.objections:
            print(f"ringoracle: {printable(objection)}", file=sys.stderr)
        return report


def _write_page(report: Report, path: Path) -> None:
    from ringoracle.reports.page import write_page  # Jinja2 is slow to import

    write_page(report, path)
