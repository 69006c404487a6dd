"""From a request and its routine to the text that the system runs."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from functools import cache
from typing import Any, TypeVar

from ringoracle.conventions import parse_convention
from ringoracle.errors import BadInput
from ringoracle.formats.layouts import element_layout
from ringoracle.operations import find_operation
from ringoracle.protocol.serving import Message
from ringoracle.protocol.wrappers.facts import operation_facts
from ringoracle.rings import FAMILIES, Ring, parse_ring

from .notation import Notation, Writer, filled
from .routines import Routine
from .system import Call, System

T = TypeVar("T")
_parsed = cache(parse_ring)


@cache
def facts_of(operation: str) -> Message:
    """The `operation_facts` of the operation with this name."""
    return operation_facts(find_operation(operation))


def for_ring(by_claim: Mapping[str, T], rings: Ring | str) -> T | None:
    """The value for a ring itself if there is one, and else for its family."""
    if isinstance(rings, str):
        return by_claim.get(rings) if rings in FAMILIES else for_ring(by_claim, _parsed(rings))
    own = (x for claim, x in by_claim.items() if claim not in FAMILIES and _parsed(claim) == rings)
    return next(own, by_claim.get(rings.family))


def notation_for(system: System, routine: Routine, rings: Ring | str) -> Notation:
    """How a routine's input over a ring or a family is written; or `BadInput`."""
    notations = system.types[routine.type] if routine.type else system.rings
    if (notation := for_ring(notations, rings)) is None:
        raise BadInput(f"{system.name} has no matrices over {rings}, only {', '.join(notations)}")
    return notation


def used(system: System, routine: Routine, side: str) -> dict[str, str]:
    """By field, the variables of the "input" or the "answer" that a routine's code mentions."""
    names = facts_of(routine.operation)[side]["fields"]
    variables = {name: system.renamed.get(name, name) for name in names}
    return {name: variable for name, variable in variables.items() if routine.mentions(variable)}


def bare_call(system: System, routine: Routine, request: Message) -> Call:
    """The call for a request, as yet without its snippet."""
    ring, facts = _parsed(request["ring"]), facts_of(routine.operation)
    layout, notation = element_layout(ring), notation_for(system, routine, ring)
    return Call("", used(system, routine, "answer"), facts, ring, layout, notation)


def call_for(system: System, routine: Routine, request: Message, start: str) -> Call:
    """The snippet for a request, which begins with the statements `start`."""
    call = bare_call(system, routine, request)
    ring, notation, writer = call.ring, call.notation, Writer(call.notation, call.layout)
    given = _assignments(system, routine, request["input"], writer, ring)
    lines = [start, writer.filled(notation.setup), *given, writer.filled(routine.code)]
    return call._replace(snippet="\n".join(filter(None, lines)))


def _assignments(
    system: System, routine: Routine, given: Message, writer: Writer, ring: Ring
) -> Iterator[str]:
    variables = used(system, routine, "input")
    for name, kind in facts_of(routine.operation)["input"]["fields"].items():
        if kind["required"] or name in variables:
            if (data := given.get(name)) is None:
                data = default_of(system, routine, name, given, ring)
            value = _written(system, writer, kind, data)
            yield filled(system.assignment, name=system.renamed.get(name, name), value=value)


def default_of(system: System, routine: Routine, name: str, given: Message, ring: Ring) -> Any:
    """What an optional field stands for when it is absent."""
    if name == "moduli":
        return [ring.write(ring.zero)] * len(given["b"])
    if name == "shift":
        convention = parse_convention(system.convention).then(parse_convention(routine.convention))
        is_by_rows = convention.dialect(routine.operation, ring).vectors == "rows"
        return [0] * given["A"]["shape"][is_by_rows]
    if fixed := routine.limits.get(name):
        return str(fixed)
    record: Any = find_operation(routine.operation).input_type
    (field,) = (each for each in fields(record) if each.name == name)
    return str(field.metadata.get("absent", field.default))


def _written(system: System, writer: Writer, kind: Message, data: Any) -> str:
    if kind["kind"] == "Grid":
        return writer.matrix(data)
    if kind["kind"] == "Scalar" and not (kind["rational"] or kind["integer"]):
        return writer.element(data)
    if kind["kind"] not in ("Many", "Group"):
        return writer.number(data)
    if kind.get("item", {}).get("kind") == "Scalar":
        return writer.vector(data)
    items = kind.get("items") or [kind["item"]] * len(data)
    parts = [_written(system, writer, item, part) for item, part in zip(items, data)]
    return filled(system.lists, entries=", ".join(parts), length=len(parts))
