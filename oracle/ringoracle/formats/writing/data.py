"""A case as a tree of dicts, tuples, matrices, numbers, flags and strings."""

from dataclasses import dataclass
from typing import Any

from ringoracle.conventions import STANDARD, input_into
from ringoracle.formats.case import Case
from ringoracle.rings import Order, Ring
from ringoracle.signature.fields import Group, Kind, Many, Record, Scalar, given, matrices_in


@dataclass(frozen=True)
class RingElement:
    """A value that is an element of the case's ring, and no count or index."""

    ring: Ring
    value: Any


@dataclass(frozen=True)
class PolynomialOver:
    """A polynomial over the case's ring, in a new variable, with its constant first."""

    ring: Ring
    coefficients: tuple[Any, ...]


def case_data(case: Case, *, marked: bool = False) -> dict[str, Any]:
    """A case with the keys of a case file, and `shapes` to tell 0×3 from 0×0.

    With `marked`, the elements and polynomials outside its matrices say what they are.
    """
    over = case.ring if marked else None
    ring, asked = case.ring, input_into(case.dialect, case.input)
    data = {
        "id": case.id,
        "operation": case.operation.name,
        "ring": {"base": ring.base.name, "table": ring.table}
        if isinstance(ring, Order)
        else ring.name,
        "convention": case.dialect.differences(STANDARD) or None,
        "tags": case.tags,
        "shapes": tuple(A.shape for A in matrices_in(asked)),
        "input": _data(Record(type(asked)), asked, over),
        "expected": case.expected and _data(Record(type(case.expected)), case.expected, over),
    }
    return {key: value for key, value in data.items() if value is not None}


def _data(kind: Kind, value: Any, ring: Ring | None) -> Any:
    match kind:
        case Scalar(rational=False, integer=False) if ring:
            return RingElement(ring, value)
        case Many(polynomial=True) if ring:
            return PolynomialOver(ring, value)
        case Many(item):
            return tuple(_data(item, part, ring) for part in value)
        case Group(items):
            return tuple(_data(item, part, ring) for item, part in zip(items, value))
        case Record():
            return {field.name: _data(field.kind, part, ring) for field, part in given(value)}
    return value
