"""Values in Python's own types and in those of other libraries, to and from the oracle's."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.layouts import element_layout
from ringoracle.formats.library_values import elements as library
from ringoracle.formats.library_values.recognition import recognised
from ringoracle.formats.library_values.shapes import Unreadable
from ringoracle.formats.reading import Document, Elements
from ringoracle.formats.reading.numbers import shown
from ringoracle.formats.reading.rows import require_side
from ringoracle.formats.values import write_matrix
from ringoracle.rings import ZZ, Element, Json, Order, Ring
from ringoracle.rings.numerals import write_integer
from ringoracle.signature.fields import (
    Grid,
    Group,
    Kind,
    Many,
    Record,
    Scalar,
    fields,
    given,
    ring_for,
)


class AnswerReader(library.Reader):
    """Reads an answer in the caller's process, whose limit on digits is not ours to lift."""

    def digits(self, n: int) -> str:
        """An integer of any length in decimal."""
        return write_integer(n)


class _InputReader(AnswerReader):
    """Inputs may hold whole floats, and their polynomials are in the ring's own variable."""

    def approximate(self, value: Any) -> str:
        parts = getattr(value, "real", value), getattr(value, "imag", 0)
        try:
            real, imaginary = (_whole(part() if callable(part) else part) for part in parts)
        except TypeError:
            raise BadInput(f"{shown(str(value))} holds a float; use exact numbers") from None
        return f"{real}{imaginary:+}*i" if imaginary else str(real)

    def admit_variable(self, name: str, layout: library.Layout) -> None:
        library.require_symbol(name, layout)


_INPUTS = _InputReader()


@contextmanager
def refusing_unreadable() -> Iterator[None]:
    """Within this, a library's value that cannot be read is `BadInput`."""
    try:
        yield
    except Unreadable as error:
        raise BadInput(str(error)) from None


@refusing_unreadable()
def from_native(kind: Kind, value: Any, ring: Ring) -> Json:
    """A user's value as a case file would hold it, to be read and checked like one."""
    document = value if isinstance(value, Document | Path | str) else None
    match kind:
        case Grid() if document is not None:
            read = Document.as_stored if kind.sparse else Document.matrix
            return write_matrix(read(_opened(document), ring_for(kind, ring)))
        case Many(Scalar()) if document is not None:
            return list(map(ring.write, _opened(document).vector(ring)))
        case Scalar():
            own = ring_for(kind, ring)
            return own.write(_element(value, Elements(own)))
        case Grid():
            return _matrix(value, ring_for(kind, ring))
        case Many(item):
            items = _vector(value, ring) if isinstance(item, Scalar) else library.items(value)
            return _each([item] * len(items), items, ring)
        case Group(kinds):
            if len(items := library.items(value)) != len(kinds):
                raise BadInput(f"expected a list of {len(kinds)}, not of {len(items)}")
            return _each(kinds, items, ring)
        case Record() if isinstance(value, Mapping):
            record: Any = kind.type
            kinds_by_name = {field.name: field.kind for field in fields(record)}
            return {
                name: _field(name, kinds_by_name.get(name), x, ring) for name, x in value.items()
            }
    return number if type(number := recognised(value)) is int else value


def to_native(kind: Kind, value: Any) -> Any:
    """A value in ints, Fractions, lists and dicts. A matrix is a list of rows."""
    match kind:
        case Grid():
            return _listed(value.rows)
        case Many(item):
            return [to_native(item, part) for part in value]
        case Group(kinds):
            return [to_native(item, part) for item, part in zip(kinds, value)]
        case Record():
            return {field.name: to_native(field.kind, part) for field, part in given(value)}
    return _listed(value)


def _opened(source: Document | Path | str) -> Document:
    return source if isinstance(source, Document) else Document(source)


def _listed(value: Any) -> Any:
    return list(map(_listed, value)) if isinstance(value, tuple) else value


def _field(name: str, kind: Kind | None, value: Any, ring: Ring) -> Json:
    if kind is None or value is None:
        return value
    # A file names itself in its messages.
    with nullcontext() if isinstance(value, Document | Path) else located(str(name)):
        return from_native(kind, value, ring)


def _each(kinds: Iterable[Kind], items: list[Any], ring: Ring) -> list[Json]:
    return [_field(f"entry {i}", *pair, ring) for i, pair in enumerate(zip(kinds, items))]


def _matrix(value: Any, ring: Ring) -> Json:
    if isinstance(value, Mapping) and "entries" in value:
        return dict(value)  # the sparse form of a case file, which is read as one
    table, elements, written = library.as_table(value), Elements(ring), []
    limits.require_dense(*table.shape if table else (0, 0))
    rows = table.rows() if table else library.items(value)
    require_side(len(rows))
    for i, row in enumerate(rows):
        with located(f"row {i}"), refusing_unreadable():
            written.append([ring.write(_element(x, elements)) for x in library.items(row)])
    if table is None:
        return written
    height, width = table.shape
    return {"shape": [height, width], "rows": written if written or width else [[]] * height}


def _vector(value: Any, ring: Ring) -> list[Any]:
    """An array has no lists for elements here, unless they are an order's coordinates."""
    return library.vector_items(value, element_layout(ring if isinstance(ring, Order) else ZZ))


def _element(value: Any, elements: Elements) -> Element:
    if type(value) is int and not isinstance(elements.ring, Order):
        return elements.ring.read(value)
    spelt = _INPUTS.element(value, element_layout(elements.ring))
    return elements.read(spelt) if isinstance(spelt, str) else elements.read_coordinates(spelt)


def _whole(x: Any) -> int:
    """A float of any precision, if the next integer is another float."""
    if not float(x).is_integer() or x - int(x):
        raise BadInput(f"{shown(str(x))} is a float that is not whole; use a Fraction")
    if float(abs(x) + (x * 0 + 1) - abs(x)) != 1:
        raise BadInput(f"{shown(str(x))} is a float too large to be exact; use an int")
    return int(x)
