"""`ringoracle serve`: an installed implementation, serving cases from anyone.

The implementation sees only validated input in canonical spelling, which the oracle's own requests
have already.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from ringoracle.conventions import STANDARD, Convention, answer_into, parse_convention
from ringoracle.errors import BadInput, printable
from ringoracle.formats.case import Case
from ringoracle.formats.cases import read_case
from ringoracle.formats.json_text import loads
from ringoracle.formats.protocol import RoutineEntry, read_greeting, write_request
from ringoracle.formats.ring_names import includes, parse_rings
from ringoracle.formats.text import numbered_lines
from ringoracle.formats.values import read_record, write_record
from ringoracle.operations import find_operation
from ringoracle.protocol.entry_points import InstalledAdapter, require_installed
from ringoracle.protocol.serving import FailedCase, Message, Refusal, private_output, serve
from ringoracle.rings import parse_ring
from ringoracle.rings.numerals import quote


def serve_anyone(name: str) -> int:
    """Serve standard input, and return the exit status.

    A bad case gets an `error` reply. A line without an id can get none, and makes the status 2.
    """
    place, replies = require_installed(name), private_output()
    try:
        adapter = ValidatingAdapter(InstalledAdapter(place))
    except Refusal as refusal:
        raise BadInput(f"{name} {refusal}") from None
    serve(adapter, adapter.requests(), replies)
    return 2 if adapter.has_dropped_a_line else 0


class ValidatingAdapter:
    """An adapter that puts each case to another as the oracle would.

    A case goes to the routine that it names, or else to the first that claims its operation and
    ring. Each of `requests` holds either a `refusal`, or the `case` and what is `sent` for it.
    """

    def __init__(self, inner: InstalledAdapter) -> None:
        self._inner, self.has_dropped_a_line, self.details = inner, False, inner.details
        greeting = read_greeting(inner.greeting())
        self._convention = parse_convention(greeting.convention)
        unnamed = (RoutineEntry("", *claim) for claim in (greeting.operations or {}).items())
        self._routines = [*unnamed, *(greeting.routines or ())]

    def greeting(self) -> Message:
        """The other adapter's."""
        return self._inner.greeting()

    def snippet(self, request: Message) -> str | None:
        """The other adapter's, unless the case is refused."""
        if "refusal" in request:
            raise request["refusal"]
        snippet: str | None = self._inner.snippet(request["sent"])
        return snippet

    def answer(self, request: Message) -> Message:
        """The other adapter's, in the case's convention."""
        case, answer = request["case"], self._inner.answer(request["sent"])
        if request["dialect"] == case.dialect:
            return dict(answer)
        read = read_record(case.operation.answer_type, answer, case.ring)
        return write_record(answer_into(case.dialect, case.operation, case.input, read), case.ring)

    def requests(self) -> Iterator[Message]:
        """One for each line of standard input that has an id."""
        for number, line in (pair for pair in numbered_lines(Path("-")) if pair[1].strip()):
            data = None
            try:
                yield self._request(data := loads(line))
            except BadInput as error:
                complaint = str(error.at(f"standard input, line {number}"))
                if isinstance(data, dict) and isinstance(data.get("id"), str):
                    yield {"id": data["id"], "refusal": FailedCase(complaint)}
                else:
                    print(f"ringoracle: {printable(complaint)}", file=sys.stderr)
                    self.has_dropped_a_line = True

    def _request(self, data: Message) -> Message:
        name = None
        if isinstance(data, dict):
            data = dict(data)
            name = data.pop("routine", None)
        routine = self._routine(data, name)
        convention = self._convention_of(routine)
        case = read_case(data, convention)
        dialect = convention.dialect(case.operation.name, case.ring)
        if routine is None:
            what = f"{case.operation.name} over {case.ring}"
            return _declined(case, f"{what} is not offered{f' by {name}' if name else ''}")
        if dialect not in (STANDARD, case.dialect):
            return _declined(case, "the case is in another convention")
        want = tuple(data.get("want") or ())
        sent = write_request(case, dialect, want, routine.name)
        return {"id": case.id, "want": list(want), "case": case, "dialect": dialect, "sent": sent}

    def _routine(self, data: Message, name: object) -> RoutineEntry | None:
        """It is found before the input is read, since that is written in its convention."""
        offered = [each for each in self._routines if name in (None, each.name)]
        if name is not None and not offered:
            raise BadInput(f"there is no routine {quote(name)}")
        try:
            operation, ring = find_operation(data["operation"]), parse_ring(data["ring"])
        except (BadInput, KeyError, TypeError):
            return None  # reading the case says why
        for routine in (each for each in offered if each.operation == operation.name):
            if any(includes(parse_rings(claim), ring) for claim in routine.rings):
                return routine
        return None

    def _convention_of(self, routine: RoutineEntry | None) -> Convention:
        return self._convention.then(parse_convention(routine.convention if routine else None))


def _declined(case: Case, reason: str) -> Message:
    return {"id": case.id, "refusal": NotImplementedError(reason)}
