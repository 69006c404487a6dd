"""Case files: JSON Lines, the one format of the corpus, requests, failures and reference data."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, Protocol

import msgspec

from ringoracle.conventions import (
    STANDARD,
    Dialect,
    input_into,
    parse_convention,
    validated_input,
)
from ringoracle.errors import BadInput, located
from ringoracle.formats.case import Case
from ringoracle.formats.json_text import as_type, dumps, json_lines
from ringoracle.formats.values import read_record, write_record
from ringoracle.operations import STEPS, find_operation
from ringoracle.rings import Json, Order, Ring, parse_ring
from ringoracle.rings.numerals import quote
from ringoracle.signature.operation import AnyOperation

FORMAT = 1


class CaseLine(msgspec.Struct, forbid_unknown_fields=True):
    """A case as it is stored. What `input` and `expected` hold depends on the operation."""

    id: str
    operation: str
    ring: str | dict[str, Any]
    input: dict[str, Any]
    expected: dict[str, Any] | None = None
    convention: str | dict[str, Any] | None = None
    tags: list[str] | None = None
    source: str | None = None
    format: int | None = None
    want: list[str] | None = None
    certificate: list[dict[str, Any]] | None = None


class Dialects(Protocol):
    """What gives a dialect for each operation and ring, as a `Convention` does."""

    def dialect(self, operation: str, ring: Ring) -> Dialect:
        """The dialect of the operation of this name, over this ring."""


def require_format(version: Json) -> None:
    """Refuse a file that a later release wrote."""
    if version not in (None, FORMAT):
        raise BadInput(
            f"format {quote(version)} is not known to this release, which reads {FORMAT}"
        )


def read_case(data: Json, default: Dialects | None = None) -> Case:
    """The case that this JSON spells. `default` is the convention of one that names none."""
    return _case(data, default, find_operation)


def _case(data: Json, default: Dialects | None, find: Callable[[str], AnyOperation]) -> Case:
    require_format(data.get("format") if isinstance(data, dict) else None)
    line = as_type(data, CaseLine, "a case")
    operation, ring = find(line.operation), parse_ring(line.ring)
    operation.require_ring(ring)
    own, presumed = parse_convention(line.convention), None if line.convention else default
    columns = {(name, "vectors", "columns") for name in ("", operation.name)}
    if isinstance(ring, Order) and not columns.isdisjoint(own.settings):
        raise BadInput("vectors=columns is not offered over orders, whose operations name sides")
    dialect = (presumed or own).dialect(operation.name, ring)
    with located("input"):
        given = read_record(operation.input_type, line.input, ring)
        given = validated_input(dialect, operation, given)
    expected = None
    if line.expected is not None:
        with located("expected"):
            expected = read_record(operation.answer_type, line.expected, ring)
    steps = None if line.certificate is None else tuple(_steps(line.certificate))
    tags, is_presumed = tuple(line.tags or ()), presumed is not None
    return Case(line.id, operation, given, expected, dialect, tags, line.source, steps, is_presumed)


def _steps(certificate: list[dict[str, Any]]) -> Iterator[Case]:
    for number, data in enumerate(certificate):
        with located(f"certificate: step {number}"):
            if "certificate" in data or "convention" in data:
                raise BadInput("a step has no certificate or convention of its own")
            step = _case(data, None, lambda name: STEPS.get(name) or find_operation(name))
        yield step


def write_question(case: Case, dialect: Dialect) -> dict[str, Json]:
    """The JSON fields that every case has, with the input in this dialect."""
    return {
        "id": case.id,
        "operation": case.operation.name,
        "ring": case.ring.spelling(),
        "input": write_record(input_into(dialect, case.input), case.ring),
    }


def write_case(case: Case) -> dict[str, Json]:
    """The case as JSON, in its own dialect, without any certificate: that proves one answer."""
    data = write_question(case, case.dialect) | {
        "expected": case.expected and write_record(case.expected, case.ring),
        "convention": case.dialect.differences(STANDARD) or None,
        "tags": list(case.tags) or None,
        "source": case.source,
    }
    return {key: value for key, value in data.items() if value is not None}


def named_case(operation: AnyOperation, given: Any, tags: Iterable[str] = ()) -> Case:
    """A validated case, with an id made from its input."""
    given, ring = operation.validated(given), given.ring
    content = dumps([ring.spelling(), write_record(given, ring)])
    digest = hashlib.sha256(content.encode()).hexdigest()[:16]
    name = "order" if isinstance(ring, Order) else ring.name
    return Case(f"{operation.name}/{name}/{digest}", operation, given, tags=tuple(tags))


def input_id(case: Case) -> str:
    """An id that depends on the input alone, as those of generated cases do."""
    return named_case(case.operation, case.input).id


def read_cases(paths: Iterable[Path], default: Dialects | None = None) -> Iterator[Case]:
    """The cases of some files, in which no id may come twice."""
    places: dict[str, str] = {}
    for path in paths:
        for place, data in json_lines(path):
            with located(place):
                case = read_case(data, default)
                if case.id in places:
                    raise BadInput(
                        f"duplicate id {quote(case.id)}, first used in {places[case.id]}"
                    )
            places[case.id] = place
            yield case
