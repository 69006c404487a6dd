"""The lines that pass between the oracle and an implementation."""

from typing import Any, Literal

import msgspec

from ringoracle.conventions import Dialect, parse_convention
from ringoracle.errors import BadInput, located
from ringoracle.formats.case import Case
from ringoracle.formats.cases import write_question
from ringoracle.formats.json_text import as_type
from ringoracle.formats.ring_names import Rings, family_of, parse_rings
from ringoracle.operations import find_operation
from ringoracle.rings import Json
from ringoracle.rings.numerals import quote

PROTOCOL = 1
MISSING = "missing"


class RoutineEntry(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    """One routine of a greeting. Its convention and limits are read after the greeting's own."""

    name: str
    operation: str
    rings: list[str | dict[str, Any]]
    convention: str | dict[str, Any] | None = None
    limits: dict[str, Any] | None = None


class Greeting(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    """The first line that an implementation prints. It has `operations`, `routines` or both.

    `missing` are routines that this release of its library lacks.
    """

    protocol: int
    name: str
    operations: dict[str, list[str | dict[str, Any]]] | None = None
    routines: list[RoutineEntry] | None = None
    version: str | int | float | None = None
    convention: str | dict[str, Any] | None = None
    limits: dict[str, Any] | None = None
    sparse: bool | None = None
    missing: list[RoutineEntry] | None = None
    sanitized: bool | None = None


class Reply(msgspec.Struct, forbid_unknown_fields=True):
    """One line for each case, with exactly one of `answer`, `unsupported` and `error`.

    `snippet` may repeat the call in the implementation's own language, to be shown on a failure.
    An adapter whose library crashed, or gave what it cannot read, adds that `outcome` to `error`,
    with a `law` that tells such failures apart. The `law` of `unsupported` is "missing" if this
    release of the library lacks the routine. `input` is the case's, as it stands after the call.
    What was returned may be read as the `answer` or `otherwise`, and passes if either does.
    """

    id: str
    answer: dict[str, Any] | None = None
    unsupported: str | None = None
    error: str | None = None
    snippet: str | None = None
    outcome: Literal["crash", "malformed"] | None = None
    law: str | None = None
    input: dict[str, Any] | None = None
    otherwise: dict[str, Any] | None = None


def read_greeting(data: Json) -> Greeting:
    """A greeting whose operations, rings and conventions all exist; or `BadInput`."""
    if isinstance(data, dict) and data.get("protocol", PROTOCOL) != PROTOCOL:
        raise BadInput(f"this release speaks protocol {PROTOCOL}, not {quote(data['protocol'])}")
    greeting = as_type(data, Greeting, "the greeting")
    if greeting.operations is None and greeting.routines is None:
        raise BadInput("the greeting has neither `operations` nor `routines`")
    for name, rings in (greeting.operations or {}).items():
        with located("operations"):
            find_operation(name)
            list(map(parse_rings, rings))
    claimed: set[tuple[str, str, Rings]] = set()
    for entry in (*(greeting.routines or ()), *(greeting.missing or ())):
        with located(f"routine {quote(entry.name)}"):
            claimed |= _claims(entry, claimed)
    return greeting


def _claims(
    entry: RoutineEntry, earlier: set[tuple[str, str, Rings]]
) -> set[tuple[str, str, Rings]]:
    if not entry.name.strip():
        raise BadInput("its name is empty")
    if not entry.rings:
        raise BadInput("it has no ring")
    parse_convention(entry.convention)
    operation = find_operation(entry.operation)
    claims = {(entry.name, operation.name, parse_rings(rings)) for rings in entry.rings}
    for _, _, rings in claims:
        if family_of(rings) not in operation.families:
            raise BadInput(f"{operation.name} is not defined over {rings}")
    for _, _, rings in claims & earlier:
        raise BadInput(f"it is listed twice for {operation.name} over {rings}")
    return claims


def read_reply(data: Json) -> Reply:
    """A reply of the right form, whatever its answer holds; or `BadInput`."""
    reply = as_type(data, Reply, "the reply")
    if sum(part is not None for part in (reply.answer, reply.unsupported, reply.error)) != 1:
        raise BadInput('a reply has exactly one of "answer", "unsupported" and "error"')
    is_missing = reply.unsupported is not None and reply.law == MISSING
    if reply.error is None and (reply.outcome or (reply.law and not is_missing)):
        raise BadInput('"outcome" and "law" go only with "error"')
    return reply


def write_request(
    case: Case, dialect: Dialect, want: tuple[str, ...] = (), routine: str = ""
) -> dict[str, Json]:
    """All that an implementation is told: never the expected answer, nor where the case is from."""
    request = write_question(case, dialect)
    if routine:
        request["routine"] = routine
    return request | {"want": list(want)} if want else request
