"""The files that a run writes."""

from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from pathlib import Path

from ringoracle.checking.events import Event
from ringoracle.errors import BadInput
from ringoracle.formats.destinations import is_standard_output, is_stream, locked, require_separate
from ringoracle.formats.known import KnownFile, read_known, write_known
from ringoracle.reports.json_report import write_json
from ringoracle.reports.junit import write_junit
from ringoracle.reports.markdown import write_markdown
from ringoracle.reports.named_files import is_code
from ringoracle.reports.report import Report
from ringoracle.reports.saved import Saver


@dataclass(frozen=True)
class Outputs:
    """Where a run saves its failures and writes each report, if it does."""

    save: Path | None
    json: Path | None
    junit: Path | None
    html: Path | None
    markdown: Path | None = None
    known: Path | None = None  # only if it is to be rewritten

    @property
    def takes_standard_output(self) -> bool:
        """Whether a report goes to standard output, so that nothing else may."""
        return any(map(is_standard_output, self._reports.values()))

    @property
    def _reports(self) -> dict[str, Path]:
        paths = {
            "--json": self.json,
            "--junit": self.junit,
            "--html": self.html,
            "--markdown": self.markdown,
        }
        return {flag: path for flag, path in paths.items() if path is not None}

    def require_safe(
        self,
        inputs: Iterable[Path | None],
        *,
        cases: Iterable[Path] = (),
    ) -> None:
        """Refuse, before any work, an output that cannot be written or would replace a file in use.

        Nothing may be written to `inputs`. `cases` are inputs too, but `save` may add to one.
        """
        replaced = {"--known": self.known, **self._reports}
        outputs = {"--save": self.save, **replaced}
        require_separate(outputs, inputs)
        require_separate(replaced, cases)
        for flag, path in outputs.items():
            if path is not None and not is_stream(path) and is_code(path):
                raise BadInput(f"{flag} {path} would replace a program or a Python module")
        printed = [flag for flag, path in self._reports.items() if is_standard_output(path)]
        if len(printed) > 1:
            raise BadInput(f"{' and '.join(printed)} cannot share standard output")

    def fill(
        self,
        report: Report,
        events: Generator[Event, None, None],
        *listeners: Callable[[Event], None],
    ) -> Report:
        """Take in a whole run, saving each failure as it comes."""
        savers = [Saver(self.save)] if self.save else []
        return report.read(events, [*savers, *listeners])

    def write(self, report: Report) -> None:
        """Write every report that can be written, and then raise `BadInput` for the rest."""
        writers = {
            "--json": write_json,
            "--junit": write_junit,
            "--html": _write_page,
            "--markdown": write_markdown,
        }
        refusals = []
        # Last, so that the reports still say what failed.
        updated = {"--known": self.known} if self.known and report.exit_status < 2 else {}
        for flag, path in (self._reports | updated).items():
            try:
                writers.get(flag, _write_known)(report, path)
            except BadInput as refusal:
                refusals.append(str(refusal))
        if refusals:
            raise BadInput("; ".join(refusals))


def _write_known(report: Report, path: Path) -> None:
    assert report.revise_known is not None
    with locked(path):
        file = report.revise_known(read_known(path) if path.exists() else KnownFile())
        write_known(path, file)
    report.accepted = len(file.entries)


def _write_page(report: Report, path: Path) -> None:
    from ringoracle.reports.page import write_page  # Jinja2 is slow to import

    write_page(report, path)
