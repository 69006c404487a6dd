"""JSON Schemas, made from the envelopes' types and from the kinds of each operation's fields.

They check form alone. That shapes agree, or that an element lies in its ring, is the oracle's to
say.
"""

from collections.abc import Iterable
from typing import Any

import msgspec

from ringoracle.conventions.keys import KEYS
from ringoracle.formats.cases import FORMAT, CaseLine
from ringoracle.formats.protocol import PROTOCOL, Greeting, Reply, RoutineEntry
from ringoracle.generation.input_limits import LIMIT_TYPES
from ringoracle.operations import OPERATIONS, STEPS
from ringoracle.signature.fields import (
    Choice,
    Count,
    Grid,
    Group,
    Kind,
    Many,
    Natural,
    Record,
    Scalar,
    fields,
)
from ringoracle.signature.operation import AnyOperation

Schema = dict[str, Any]


def schemas(report_type: type) -> dict[str, Schema]:
    """The four schemas by name, each with the definitions that it refers to."""
    envelopes = {"case": CaseLine, "greeting": Greeting, "reply": Reply, "report": report_type}
    roots, definitions = msgspec.json.schema_components(envelopes.values())
    definitions |= _values() | _records()
    _refine_case(definitions[CaseLine.__name__])
    _refine_greeting(definitions[Greeting.__name__], definitions[RoutineEntry.__name__])
    _refine_reply(definitions[Reply.__name__])
    for definition in definitions.values():
        if "case" in definition.get("properties", ()):
            definition["properties"]["case"] = _ref(CaseLine.__name__)
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return {
        name: head | root | {"$defs": {k: definitions[k] for k in _needed(root, definitions)}}
        for name, root in zip(envelopes, roots)
    }


def _needed(root: Schema, definitions: dict[str, Schema]) -> list[str]:
    needed, pending = set(), list[Any]([root])
    while pending:
        part = pending.pop()
        if isinstance(part, list):
            pending += part
        elif isinstance(part, dict):
            pending += part.values()
            name = part.get("$ref", "").rpartition("/")[2]
            if name and name not in needed:
                needed.add(name)
                pending.append(definitions[name])
    return sorted(needed)


def _refine_case(case: Schema) -> None:
    case["properties"] |= {
        "operation": {"enum": _names(STEPS.values())},
        "ring": _ref("ring"),
        "convention": _or_null(_ref("convention")),
        "format": {"enum": [FORMAT, None]},
        "certificate": _or_null(_list(_ref(CaseLine.__name__))),
    }
    case["allOf"] = [
        {
            "if": {"properties": {"operation": {"enum": _names([operation])}}},
            "then": {
                "properties": {
                    "input": _ref(f"{name}.input"),
                    "expected": _or_null(_ref(f"{name}.answer")),
                }
            },
        }
        for name, operation in STEPS.items()
    ]


def _names(operations: Iterable[AnyOperation]) -> list[str]:
    return [name for operation in operations for name in (operation.name, *operation.aliases)]


def _refine_greeting(greeting: Schema, routine: Schema) -> None:
    limits = {
        name: _or_null(
            {bool: {"type": "boolean"}, int: _NATURAL, str: {"type": ["string", "number"]}}[kind]
        )
        for name, kind in LIMIT_TYPES.items()
    }
    for_one_operation = {rf"^[A-Za-z-]+\.{name}$": schema for name, schema in limits.items()}
    names, rings = _names(OPERATIONS.values()), _list(_ref("ring"))
    shared = {
        "convention": _or_null(_ref("convention")),
        "limits": _or_null(_object(limits) | {"patternProperties": for_one_operation}),
    }
    routine["properties"] |= shared | {
        "operation": {"enum": names},
        "rings": rings | {"minItems": 1},
    }
    greeting["properties"] |= shared | {
        "protocol": {"const": PROTOCOL},
        "operations": _or_null(_object(dict.fromkeys(names, rings))),
    }
    greeting["anyOf"] = [_has("operations"), _has("routines")]


def _refine_reply(reply: Schema) -> None:
    """A reply does not name its operation, so its answer is that of any."""
    answers = [_ref(f"{name}.answer") for name in OPERATIONS]
    reply["properties"]["answer"] = _or_null({"anyOf": answers})
    reply["oneOf"] = list(map(_has, ("answer", "unsupported", "error")))


def _values() -> dict[str, Schema]:
    element, natural = _ref("element"), _ref("natural")
    rows, shape = _list(_list(element)), _tuple(natural, natural)
    entries = _list(_tuple(natural, natural, element))
    keys: Schema = {key: {"enum": list(values)} for key, values in KEYS.items()}
    keys |= dict.fromkeys(_names(OPERATIONS.values()), _ref("convention"))
    return {
        "natural": {"type": ["integer", "string"], "minimum": 0, "pattern": r"^\+?[0-9]+$"},
        "element": {
            "type": ["string", "integer", "array"],
            "pattern": "^[-+]?[0-9]+(/[-+]?[0-9]+)?$",
            "items": element,
        },
        "matrix": {
            "anyOf": [
                _whole(shape=shape, rows=rows),
                _whole(shape=shape, entries=entries),
                rows,
            ]
        },
        "ring": {"anyOf": [_TEXT, _whole(base=_TEXT, table=_list(rows))]},
        "convention": {"anyOf": [_TEXT, _object(keys)]},
    }


def _records() -> dict[str, Schema]:
    return {
        f"{name}.{part}": _record(record)
        for name, operation in STEPS.items()
        for part, record in (("input", operation.input_type), ("answer", operation.answer_type))
    }


def _record(record: Any) -> Schema:
    own = fields(record)
    schema = _object(
        {f.name: _kind(f.kind) if f.required else _or_null(_kind(f.kind)) for f in own}
    )
    if required := [field.name for field in own if field.required]:
        return schema | {"required": required}
    # The first field may be left out only for the second, as Smith's factors are for its matrix.
    return schema | {"anyOf": [_has(field.name) for field in own[:2]]}


def _kind(kind: Kind) -> Schema:
    match kind:
        case Scalar():
            return _ref("element")
        case Grid():
            return _ref("matrix")
        case Many(item):
            return _list(_kind(item))
        case Group(items):
            return _tuple(*map(_kind, items))
        case Record(record):
            return _record(record)
        case Choice(options):
            return {"enum": list(options)}
        case Natural(signed):
            return _INTEGER if signed else _ref("natural")
        case Count():
            return {"anyOf": [_ref("natural"), {"const": "infinite"}]}


_INTEGER: Schema = {"type": ["integer", "string"], "pattern": r"^[-+]?[0-9]+$"}
_TEXT: Schema = {"type": "string"}
_NATURAL: Schema = {"type": "integer", "minimum": 0}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _or_null(schema: Schema) -> Schema:
    return {"anyOf": [schema, {"type": "null"}]}


def _has(key: str) -> Schema:
    return {"required": [key], "properties": {key: {"not": {"type": "null"}}}}


def _list(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _tuple(*items: Schema) -> Schema:
    return {"type": "array", "prefixItems": list(items), "items": False, "minItems": len(items)}


def _object(properties: dict[str, Schema]) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _whole(**properties: Schema) -> Schema:
    return _object(properties) | {"required": list(properties)}
