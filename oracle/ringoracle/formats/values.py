"""Inputs and answers, between their dataclasses and JSON."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.sparse import Listing
from ringoracle.rings import Json, Matrix, Ring
from ringoracle.rings.numerals import quote, read_integer, write_integer
from ringoracle.rings.sparse import Sparse
from ringoracle.signature.axes import Unshaped
from ringoracle.signature.fields import (
    Choice,
    Count,
    Grid,
    Group,
    Kind,
    Many,
    Natural,
    OverRing,
    Record,
    RecordField,
    Scalar,
    fields,
    given,
    ring_for,
)


def read_record(record: Any, data: Json, ring: Ring) -> Any:
    """An input, an answer or a part of one, from JSON. Its shapes are yet to be fitted."""
    known = _by_name(record)
    if not isinstance(data, dict):
        raise BadInput(f"expected an object with the keys {', '.join(known)}, not {quote(data)}")
    if not data.keys() <= known.keys():
        unknown = next(key for key in data if key not in known)
        raise BadInput(f"unknown key {quote(unknown)}; the keys are {', '.join(known)}")
    values: dict[str, Any] = {"ring": ring} if issubclass(record, OverRing) else {}
    for name, field in known.items():
        if data.get(name) is not None:
            with located(name):
                values[name] = read_value(field.kind, data[name], ring)
        elif field.required:
            raise BadInput(f"the key {quote(name)} is missing")
    return record(**values)


@cache
def _by_name(record: Any) -> dict[str, RecordField]:
    return {field.name: field for field in fields(record)}


def write_record(record: Any, ring: Ring) -> dict[str, Json]:
    """An input, an answer or a part of one as JSON, without the fields that are left out."""
    return {field.name: write_value(field.kind, value, ring) for field, value in given(record)}


def read_value(kind: Kind, data: Json, ring: Ring) -> Any:
    """A value of this kind, from JSON; or `BadInput`."""
    match kind:
        case Scalar():
            return ring_for(kind, ring).read(data)
        case Grid():
            A = read_matrix(data, ring_for(kind, ring))
            return A if kind.sparse else A.dense()
        case Many(item):
            return _each(_list(data), lambda part: read_value(item, part, ring), "entry")
        case Group(items):
            pairs = list(zip(items, _list(data, len(items))))
            return _each(pairs, lambda pair: read_value(pair[0], pair[1], ring), "entry")
        case Record(record):
            return read_record(record, data, ring)
        case Choice(options):
            if not any(type(data) is type(option) and data == option for option in options):
                raise BadInput(f"expected {' or '.join(map(quote, options))}, not {quote(data)}")
            return data
        case Natural(signed):
            return _short_integer(data) if signed else _natural(data)
        case Count():
            return data if data == "infinite" else _count(data)


def write_value(kind: Kind, value: Any, ring: Ring) -> Json:
    """A value of this kind, as JSON."""
    match kind:
        case Scalar():
            return ring_for(kind, ring).write(value)
        case Grid():
            return write_matrix(value)
        case Many(item):
            return [write_value(item, part, ring) for part in value]
        case Group(items):
            return [write_value(item, part, ring) for item, part in zip(items, value)]
        case Record():
            return write_record(value, ring)
        case Count() if value != "infinite":
            return write_integer(value)
    return value


def read_matrix(data: Json, ring: Ring) -> Matrix:
    """A matrix from a list of rows, or from its shape with its rows or its entries."""
    if isinstance(data, list):
        if not data:
            return Unshaped(ring, (), 0)
        with located("row 0"):
            width = len(_list(data[0]))
        return _dense(ring, data, len(data), width)
    if not isinstance(data, dict) or set(data) not in ({"shape", "rows"}, {"shape", "entries"}):
        raise BadInput(f'a matrix is {{"shape": [r, c], "rows": […]}}, not {quote(data)}')
    with located("shape"):
        height, width = map(_natural, _list(data["shape"], 2))
    if "rows" in data:
        return _dense(ring, data["rows"], height, width)
    return _sparse(ring, data["entries"], height, width)


def write_matrix(A: Matrix) -> Json:
    """A matrix as its shape with its rows, or with its entries if it is `Sparse`."""
    write = A.ring.write
    if isinstance(A, Sparse):
        return {"shape": list(A.shape), "entries": [[i, j, write(x)] for i, j, x in A.non_zero()]}
    return {"shape": list(A.shape), "rows": [list(map(write, row)) for row in A.rows]}


def _dense(ring: Ring, rows: Json, height: int, width: int) -> Matrix:
    def read_row(row: Json) -> tuple[Any, ...]:
        if len(_list(row)) != width:
            raise BadInput(f"the matrix is ragged: this row has {len(row)} entries, not {width}")
        return _each(row, ring.read, "column")

    limits.require_dense(height, width)
    if len(_list(rows)) != height:
        raise BadInput(f"the shape says {height} rows, but there are {len(rows)}")
    if all(type(row) is list and len(row) == width for row in rows):
        try:
            return Matrix(ring, tuple([tuple(map(ring.read, row)) for row in rows]), width)
        except BadInput:
            pass  # read again, to find the place
    return Matrix(ring, _each(rows, read_row, "row"), width)


def _sparse(ring: Ring, entries: Json, height: int, width: int) -> Matrix:
    def read_entry(entry: Json) -> None:
        i, j, x = _list(entry, 3)
        A.put(_natural(i), _natural(j), ring.read(x))

    A = Listing(ring, height, width)
    _each(_list(entries), read_entry, "entry")
    return A.sparse()


def _each(items: Sequence[Any], read: Callable[[Any], Any], place: str) -> tuple[Any, ...]:
    done: list[Any] = []
    try:
        for item in items:
            done.append(read(item))
    except BadInput as error:
        raise error.at(f"{place} {len(done)}") from None
    return tuple(done)


def _list(data: Json, length: int | None = None) -> list[Json]:
    if not isinstance(data, list) or length not in (None, len(data)):
        raise BadInput(f"expected a list{f' of {length}' if length else ''}, not {quote(data)}")
    return data


def _natural(data: Json) -> int:
    return _count(_short_integer(data))


def _short_integer(data: Json) -> int:
    """A side, an index or an exponent. One that is absurdly long is not even converted."""
    if (type(data) is str and len(data) > 30) or (type(data) is int and abs(data) > 10**30):
        raise BadInput("the number is past the limit of 30 digits for a side, index or exponent")
    return read_integer(data)


def _count(data: Json) -> int:
    if (n := read_integer(data)) < 0:
        raise BadInput(f"{quote(data)} is negative")
    return n
