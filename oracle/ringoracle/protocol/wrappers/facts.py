"""What a wrapper is told of an operation and of a case's ring, so that it needs no table."""

import dataclasses
from typing import Any

from ringoracle.formats.case import Case
from ringoracle.formats.layouts import element_layout
from ringoracle.formats.values import write_value
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits
from ringoracle.rings import Json
from ringoracle.signature.fields import (
    Choice,
    Grid,
    Group,
    Kind,
    Many,
    Record,
    Scalar,
    fields,
    ring_for,
)
from ringoracle.signature.operation import AnyOperation


def operation_facts(operation: AnyOperation) -> dict[str, Json]:
    """The kinds of an operation's input and answer, its parameters and its witnesses, as JSON."""
    given: Any = operation.input_type
    return {
        "input": described(Record(operation.input_type)),
        "answer": described(Record(operation.answer_type)),
        "parameters": [field.name for field in fields(given) if field.is_parameter],
        "witnesses": list(operation.witnesses),
    }


def case_facts(case: Case, limits: InputLimits = NO_LIMITS) -> dict[str, Json]:
    """The keys that a wrapper's request gains: how the ring's `elements` are laid out, and the
    `defaults` that optional fields of the input stand for when they are absent, or that a routine's
    limits fix."""
    defaults = {name: getattr(limits, name, None) or x for name, x in _defaults(case).items()}
    return {"elements": element_layout(case.ring), "defaults": defaults}


def described(kind: Kind) -> dict[str, Json]:
    """A kind as JSON."""
    parts: dict[str, Json] = {}
    match kind:
        case Scalar():
            parts = dataclasses.asdict(kind)
        case Grid():
            parts = {"base": kind.base}
        case Many(item):
            parts = {"item": described(item), "polynomial": kind.polynomial}
        case Group(items):
            parts = {"items": list(map(described, items))}
        case Choice(options):
            parts = {"options": list(options)}
        case Record():
            record: Any = kind.type
            own = {f.name: described(f.kind) | {"required": f.required} for f in fields(record)}
            parts = {"fields": own}
    return {"kind": type(kind).__name__} | parts


def _defaults(case: Case) -> dict[str, Json]:
    """An absent field stands for its `absent` metadata or its default, and a vector for zeros."""
    record: Any = case.operation.input_type
    declared = {f.name: f.metadata.get("absent", f.default) for f in dataclasses.fields(record)}
    defaults = {}
    for field in (each for each in fields(record) if not each.required):
        kind, value = field.kind, declared[field.name]
        if value is None and isinstance(kind, Many) and kind.axis:
            zero = ring_for(kind.item, case.ring).zero if isinstance(kind.item, Scalar) else 0
            value = (zero,) * case.operation.axes(case.input)[kind.axis]
        defaults[field.name] = None if value is None else write_value(kind, value, case.ring)
    return defaults
