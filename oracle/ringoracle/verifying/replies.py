"""A file of replies that were made elsewhere, for `verify`."""

from dataclasses import dataclass, field
from pathlib import Path

from ringoracle.conventions import Convention, Dialect, parse_convention
from ringoracle.errors import BadInput, located
from ringoracle.formats.case import Case
from ringoracle.formats.json_text import json_lines
from ringoracle.formats.protocol import RoutineEntry, read_greeting, read_reply
from ringoracle.formats.ring_names import includes, parse_rings
from ringoracle.judging.answers import judged
from ringoracle.proof.forms import Forms
from ringoracle.protocol.verdict import Verdict, interpret
from ringoracle.rings import Json, Ring
from ringoracle.rings.numerals import quote


@dataclass
class Replies:
    """Replies in any order, after a greeting or without one.

    The convention that is `imposed` is read after the greeting's own, and after its routines'.
    """

    imposed: Convention
    name: str = "answers"
    declared: Convention = field(default_factory=Convention)
    routines: list[RoutineEntry] = field(default_factory=list)
    lines: dict[str, tuple[str, Json]] = field(default_factory=dict)  # (place, reply) by id

    @staticmethod
    def read(path: Path, imposed: Convention) -> "Replies":
        """The replies in a file; or `BadInput`."""
        replies = Replies(imposed)
        for place, data in json_lines(path):
            with located(place):
                replies._add(place, data)
        return replies

    def _add(self, place: str, data: Json) -> None:
        if isinstance(data, dict) and "protocol" in data and not self.lines:
            greeting = read_greeting(data)
            self.name, self.declared = greeting.name, parse_convention(greeting.convention)
            self.routines = greeting.routines or []
        elif not isinstance(data, dict) or not isinstance(data.get("id"), str):
            raise BadInput('a reply is an object with a string "id"')
        elif self.lines.setdefault(data["id"], (place, data))[0] != place:
            raise BadInput(
                f"duplicate id {quote(data['id'])}, first in {self.lines[data['id']][0]}"
            )

    def dialect(self, operation: str, ring: Ring) -> Dialect:
        """How the replies' author read a case that names no convention; or `BadInput`."""

        def with_own(own: Json) -> Dialect:
            convention = self.declared.then(parse_convention(own)).then(self.imposed)
            return convention.dialect(operation, ring)

        names = {
            with_own(routine.convention): quote(routine.name)
            for routine in self.routines
            if routine.operation == operation
            and any(includes(parse_rings(rings), ring) for rings in routine.rings)
        }
        if len(names) > 1:
            raise BadInput(
                f"the routines {' and '.join(names.values())} differ in convention, and a reply "
                "does not say which gave it; give the case a convention, or pass --convention"
            )
        return next(iter(names), with_own(None))

    def require_asked(self, cases: list[Case]) -> None:
        """Refuse a reply to none of these cases."""
        asked = {case.id for case in cases}
        for name, (place, _) in self.lines.items():
            if name not in asked:
                raise BadInput(f"{place}: no case has the id {quote(name)}")

    def verdict(self, case: Case, forms: Forms) -> Verdict:
        """The verdict on the reply to a case. To have none is `malformed`."""
        if case.id not in self.lines:
            return Verdict("malformed", "missing", "the file has no reply with this id")
        place, data = self.lines[case.id]
        try:
            return judged(case, case.dialect, interpret(case, read_reply(data)), forms)
        except BadInput as error:
            return Verdict("malformed", "line", f"{place}: {error}")
