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
from ringoracle.rings import FAMILIES, Ring, parse_ring

from .notation import Notation, Output, Writer, filled
from .routines import Routine, facts_of
from .system import AFTER, Call, System
from .ways import Inputs, Statements, Way

T = TypeVar("T")
_parsed = cache(parse_ring)


def for_ring(by_claim: Mapping[str, T], rings: Ring | str) -> T | None:
    """The value for a ring itself if there is one, and else for its family."""
    if isinstance(rings, str):
        return by_claim.get(rings) if rings in FAMILIES else for_ring(by_claim, _parsed(rings))
    own = (x for claim, x in by_claim.items() if claim not in FAMILIES and _parsed(claim) == rings)
    return next(own, by_claim.get(rings.family))


def notation_for(system: System, routine: Routine, rings: Ring | str) -> Notation:
    """How a routine's input over a ring or a family is written; or `BadInput`."""
    if routine.type and routine.type not in system.types:
        types = ", ".join(system.types) or "none"
        raise BadInput(f"there is no type {routine.type}; those of {system.name} are {types}")
    notations = system.types[routine.type] if routine.type else system.rings
    if (notation := for_ring(notations, rings)) is None:
        raise BadInput(f"{system.name} has no matrices over {rings}, only {', '.join(notations)}")
    return notation


def sort_of(kind: Message) -> str:
    """What a field is called in the templates that print or show it."""
    if kind["kind"] != "Many":
        return {"Choice": "flag", "Scalar": "element", "Grid": "matrix"}.get(kind["kind"], "count")
    if kind["polynomial"]:
        return "polynomial"
    names = {"Scalar": "vector", "Many": "polynomials", "Natural": "indices"}
    return names.get(kind["item"]["kind"], "powers")


def given_fields(system: System, routine: Routine) -> dict[str, Message]:
    """The kinds of the fields that a routine is given: the required ones, and those it mentions."""
    taken, kinds = routine.used(system.renamed, "input"), facts_of(routine.operation)["input"]
    return {k: kind for k, kind in kinds["fields"].items() if kind["required"] or k in taken}


def variables_read(
    system: System, routine: Routine, way: Way, with_inputs: bool
) -> tuple[dict[str, str], dict[str, Message]]:
    """The variables and kinds of the fields that are read after a call. An input has `AFTER` before
    its name, and one that was an output too is left out."""
    variables = routine.used(system.renamed, "answer")
    kinds = dict(facts_of(routine.operation)["answer"]["fields"])
    overwritten = {source for name, source in way.aliases if name in routine.outputs}
    overwritten |= {name for name, source in way.aliases if source in overwritten}
    for name, kind in given_fields(system, routine).items() if with_inputs else ():
        if sort_of(kind) in ("matrix", "vector") and name not in overwritten:
            variables[AFTER + name], kinds[AFTER + name] = system.renamed.get(name, name), kind
    return variables, kinds


def bare_call(system: System, routine: Routine, request: Message, way: Way) -> Call:
    """The call for a request, as yet without its snippet."""
    ring = _parsed(request["ring"])
    read = variables_read(system, routine, way, "input" in request.get("want", ()))
    return Call("", "", *read, ring, element_layout(ring), notation_for(system, routine, ring))


def call_for(system: System, routine: Routine, request: Message, way: Way, start: str) -> Call:
    """The call for a request in one way. Its snippet begins with the statements `start`."""
    call, given = bare_call(system, routine, request, way), request["input"]
    writer, kinds = Writer(call.notation, call.layout), given_fields(system, routine)
    data = {
        name: default_of(system, routine, name, given, call.ring) if x is None else x
        for name, x in zip(kinds, map(given.get, kinds))
    }
    values: dict[str, str] = {}  # they are put in last, since they may be long

    def assigned(name: str, variable: str, is_other: bool) -> str:
        own = _identity(data[name], call.ring) if is_other else data[name]
        values[slot := f"value{len(values)}"] = _written(system, writer, kinds[name], own)
        return filled(system.assignment, name=variable, value=f"{{{slot}}}")

    forms = {name: sort_of(kind) for name, kind in kinds.items()}
    sides = {
        f"{name}_{axis}": str(side)
        for name in (name for name, form in forms.items() if form == "matrix")
        for axis, side in zip(("rows", "columns"), data[name]["shape"])
    }
    made = Statements(system, routine, call.notation, way, Inputs(forms, assigned, sides))
    text = writer.filled("\n".join([*made.before, *made.after]), **values)
    snippet = "\n".join(filter(None, [start, text]))
    shown = "\n".join([snippet, *showing(system, routine, call)])
    return call._replace(snippet=snippet, shown=shown)


def showing(system: System, routine: Routine, call: Call) -> Iterator[str]:
    """Statements that print the answer for a reader, and under `inputs=kept` the first matrix."""
    inputs = [name for name in call.variables if name.startswith(AFTER)]
    for name, variable in call.variables.items():
        if name not in inputs or call.kinds[name]["kind"] == "Grid":
            sort = routine.outputs.get(name, sort_of(call.kinds[name])).split()[0]
            template = call.notation.outputs.get(sort, Output()).show or system.showing
            yield from filter(None, [filled(template, name=variable)])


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


def _identity(like: Message, ring: Ring) -> Message:
    """Another matrix of the same shape, which is within nearly all limits."""
    (height, width), entries = (
        map(int, like["shape"]),
        (ring.write(ring.zero), ring.write(ring.one)),
    )
    return like | {"rows": [[entries[i == j] for j in range(width)] for i in range(height)]}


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
