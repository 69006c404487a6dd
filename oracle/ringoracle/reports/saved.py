"""The file of failures that later runs replay."""

from dataclasses import replace
from itertools import chain
from pathlib import Path

from ringoracle.checking.cells import OutcomeKey
from ringoracle.checking.events import Event, FailureSeen, FailureShrunk
from ringoracle.errors import printable
from ringoracle.formats.case import Case
from ringoracle.formats.cases import input_id, read_cases, write_case
from ringoracle.formats.destinations import is_stream, locked, replacing, require_writable
from ringoracle.formats.json_text import dumps
from ringoracle.formats.text import numbered_lines
from ringoracle.reports.replay import cases_to_replay


class Saver:
    """A listener that saves each new failure as a case.

    It does so at once, so that a kill loses none, and puts the shrunk case in its place later.
    """

    def __init__(self, path: Path) -> None:
        require_writable(path)
        self._path = path
        self._is_stream = is_stream(path)
        self._drafts: dict[OutcomeKey, list[Case]] = {}
        self._draft_lines: set[str] = set()
        self._stored()  # a file that cannot be read back is refused before any work

    def __call__(self, event: Event) -> None:
        if isinstance(event, FailureSeen) and not self._is_stream:
            self._drafts[event.unshrunk.key] = _to_save(event.unshrunk)
            self._write([])
        elif isinstance(event, FailureShrunk):
            self._drafts.pop(event.key, None)
            self._write(_to_save(event))

    def _stored(self) -> dict[str, Case]:
        """The file's cases by their lines, without our own drafts."""
        if self._is_stream or not self._path.exists():
            return {}
        lines = [text for _, text in numbered_lines(self._path) if text.strip()]
        pairs = zip(lines, read_cases([self._path]))
        return {line: case for line, case in pairs if line not in self._draft_lines}

    def _write(self, finished: list[Case]) -> None:
        with locked(self._path):
            stored = self._stored()
            names = {name for case in stored.values() for name in (case.id, input_id(case))}
            new = {case.id: case for case in chain(*self._drafts.values(), finished)}
            lines = {name: dumps(write_case(c)) for name, c in new.items() if name not in names}
            with replacing(self._path) as stream:
                stream.writelines(f"{line}\n" for line in (*stored, *lines.values()))
            self._draft_lines = {line for n, line in lines.items() if new[n] not in finished}


def _to_save(found: FailureShrunk) -> list[Case]:
    key, named = found.key, replace(found.case, id=input_id(found.case))
    owner = ": ".join(filter(None, (key.implementation, key.routine)))
    *earlier, case = cases_to_replay(replace(found, case=named))
    source = printable(f"{key.outcome} in {owner}: {found.verdict.reason}")
    return [*earlier, replace(case, source=source)]
