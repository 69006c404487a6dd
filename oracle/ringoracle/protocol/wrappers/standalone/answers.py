"""From what a function returns to an answer in JSON."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ....formats.library_values.elements import (
    INTEGERS,
    Layout,
    Reader,
    as_table,
    is_listed,
    items,
    layout_for,
    vector_items,
)
from ....formats.library_values.recognition import recognised
from ....formats.library_values.shapes import Float, Infinite, Unreadable, shown, with_type
from ...serving import Message

_INFINITY = float("inf")
_FORMS = {
    "Grid": "a list of rows",
    "Many": "a list",
    "Choice": "True or False",
    "Scalar": "an element",
    "Natural": "an int",
}


def written_readings(
    operation: Message, value: Any, request: Message, reader: type[Reader] = Reader
) -> list[Message]:
    """The one or two answers that a value may stand for, the likelier first; or `Unreadable`,
    saying what to return instead.

    `operation` is its `operation_facts`. A value is a dict of fields, the first field alone, or a
    tuple of the first field and witnesses; it is tried in that order.
    """
    try:
        return _readings(operation, value, request, reader)
    except Unreadable as error:
        raise Unreadable(f"{error}. It returned {shown(value)}; {_advice(operation)}") from None


def written_input(operation: Message, values: Message, request: Message) -> Message:
    """The fields of an input as they stand. One that can no longer be read is given as its text."""
    written: Message = {}
    for name, value in values.items():
        try:
            writer = _Writer(Reader(), request["elements"])
            written.update(writer.record(operation["input"]["fields"], {name: value}))
        except Unreadable:
            written[name] = shown(value)
    return written


def _readings(
    operation: Message, value: Any, request: Message, reader: type[Reader]
) -> list[Message]:
    def written(named: Mapping[Any, Any]) -> list[Message]:
        return [_Writer(reader(), request["elements"]).record(fields, named)]

    def with_first(first: Any, others: Mapping[str, Any]) -> list[Message]:
        readings, errors = [], []
        for name in _meanings(fields, first, request):
            try:
                readings += written({name: first, **others})
            except Unreadable as error:
                errors.append(error)
        if not readings:
            raise errors[-1] if _has_rows(first) else errors[0]
        return readings

    fields, slots = operation["answer"]["fields"], _tuple_fields(operation)
    if value is None:
        raise Unreadable("there is no answer")
    if isinstance(recognised(value), Mapping) and as_table(value) is None:
        return written(value)
    if isinstance(value, tuple) and set(getattr(value, "_fields", [None])) <= set(fields):
        return written(dict(zip(value._fields, value)))  # type: ignore[attr-defined]
    if not (isinstance(value, tuple) and 2 <= len(value) <= len(slots)):
        return with_first(value, {})
    try:
        return with_first(value, {})
    except Unreadable as alone:
        try:
            return with_first(value[0], dict(zip(slots[1:], value[1:])))
        except Unreadable:
            if any(map(_has_rows, value)) or len({type(part) for part in value}) > 1:
                raise
            raise alone from None


def _tuple_fields(operation: Message) -> list[str]:
    """The fields that a tuple holds: the required ones, then the witnesses that libraries give."""
    fields = operation["answer"]["fields"]
    first, *others = fields
    required = [name for name in others if fields[name]["required"]]
    # A list of steps is the oracle's own kind of witness, so another field comes before it.
    usual = [n for n in operation["witnesses"] if fields[n].get("item", {}).get("kind") != "Group"]
    optional = usual or [name for name in others if name not in required]
    return [first, *required, *optional]


def _stand_in(fields: Message) -> str | None:
    """The matrix that may be given in place of a first field that is not required."""
    first, *others = fields
    return None if fields[first]["required"] else str(others[0])


def _meanings(fields: Message, value: Any, request: Message) -> list[str]:
    """The fields that a bare value may be, the likelier first."""
    first, matrix = next(iter(fields)), _stand_in(fields)
    if matrix is None:
        return [first]
    shape, table = recognised(value), as_table(value)
    holds_lists = is_listed(request["elements"]) or fields[first]["item"]["kind"] == "Many"
    if table and not (table.is_array and holds_lists):
        return [matrix]
    # Empty rows are zero polynomials too, unless the input shows that there are no columns.
    given = next(iter(request["input"].values()))
    if isinstance(shape, list) and shape and _has_rows(value) and given["shape"][1] == 0:
        return [matrix]
    # Hardly any list of factors has the very shape of the matrix.
    if isinstance(shape, list) and _has_rows(value) and fields[first]["item"]["kind"] == "Many":
        height, width = given["shape"]
        if [len(items(row)) for row in shape] == [width] * height and height != 2:
            return [matrix, first]
    return [first, matrix]


def _has_rows(value: Any) -> bool:
    with suppress(Unreadable):
        return as_table(value) is not None or bool(list(map(items, items(value))))
    return False


def _advice(operation: Message) -> str:
    fields, slots = operation["answer"]["fields"], _tuple_fields(operation)
    first, matrix = slots[0], _stand_in(fields)
    form = "a polynomial" if fields[first].get("polynomial") else _FORMS[fields[first]["kind"]]
    needs_more = any(fields[name]["required"] for name in slots[1:])
    ways = [] if needs_more else [f"{first} alone, as {form}"]
    ways += [f"the matrix {matrix}"] if matrix else []
    ways += [f"a dict with keys among {', '.join(fields)}"]
    ways += [f"a tuple in the order {', '.join(slots)}"] if len(slots) > 1 else []
    return f"return {', or '.join(ways)}"


class _Writer:
    """Spells each field of one answer as its kind requires."""

    def __init__(self, reader: Reader, layout: Layout) -> None:
        self._reader, self._layout = reader, layout

    def record(self, fields: Message, value: Mapping[Any, Any]) -> Message:
        written = {}
        for name, part in value.items():
            if name not in fields:
                raise Unreadable(f"unknown key {shown(name)}")
            try:
                written[name] = None if part is None else self._value(fields[name], part)
            except Unreadable as error:
                raise Unreadable(f"{name}: {error}") from None
        return written

    def _value(self, kind: Message, value: Any) -> Any:
        layout = layout_for(kind, self._layout)
        if kind["kind"] == "Scalar":
            return self._reader.element(value, layout)
        if kind["kind"] == "Grid":
            return self._matrix(value, layout)
        if kind["kind"] == "Many" and kind["polynomial"]:
            return self._reader.polynomial(value, layout)
        if kind["kind"] == "Many":
            is_vector = kind["item"]["kind"] == "Scalar"
            parts = vector_items(value, layout) if is_vector else _rows(value)
            return [self._value(kind["item"], part) for part in parts]
        if kind["kind"] == "Group":
            if len(items(value)) != len(kind["items"]):
                raise Unreadable(f"{shown(value)} is not a list of {len(kind['items'])}")
            return [self._value(item, part) for item, part in zip(kind["items"], items(value))]
        if kind["kind"] == "Record":
            if not isinstance(value, Mapping):
                raise Unreadable(f"expected a dict, but {with_type(value)} is not one")
            return self.record(kind["fields"], value)
        if kind["kind"] == "Choice":
            return _choice(kind["options"], value)
        if kind["kind"] == "Count" and _is_infinite(value):
            return "infinite"
        return self._reader.element(value, INTEGERS)

    def _matrix(self, value: Any, layout: Layout) -> Any:
        element, table = self._reader.element, as_table(value)
        rows = [[element(x, layout) for x in items(row)] for row in _rows(value)]
        # Libraries make 0×0 of `[]`, which stands for no rows of any width.
        if table is None or (table.shape == (0, 0) and not rows):
            return rows
        height, width = table.shape
        return {"shape": [height, width], "rows": rows if rows or width else [[]] * height}


def _rows(value: Any) -> list[Any]:
    table = as_table(value)
    return table.rows() if table else items(value)


def _choice(options: list[Any], value: Any) -> Any:
    shape = recognised(value)
    if isinstance(shape, (bool, str)) and shape in options:
        return shape
    raise Unreadable(f"{with_type(value)} is not {' or '.join(map(repr, options))}")


def _is_infinite(value: Any) -> bool:
    shape = recognised(value)
    return isinstance(shape, Infinite) or (isinstance(shape, Float) and value == _INFINITY)
