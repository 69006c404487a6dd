"""Readers for the fields of an input, and the writer of answers."""

from collections.abc import Callable
from typing import Any, TypeAlias

from flint import fmpq, fmpz

from .arithmetic import Ring
from .matrices import Element, Matrix
from .orders import Order

Reader: TypeAlias = Callable[[Any, Any], Any]
"""From a ring and JSON data to a value in FLINT's types."""


def plain(ring: Ring, value: Any) -> Any:
    """Read a JSON number or word, or a list of them, as it is."""
    return value


def integer(ring: Ring, value: str) -> int:
    """Read an integer, whatever the ring."""
    return int(fmpz(value))


def rational(ring: Ring, value: Any) -> fmpq:
    """Read a rational number, whatever the ring."""
    return fmpq(value)


def element(ring: Ring, value: Any) -> Element:
    """Read an element of the ring."""
    return ring.read(value)


def matrix(ring: Ring, value: dict[str, Any]) -> Matrix:
    """Read a matrix over the ring."""
    return Matrix(ring, [list(map(ring.read, row)) for row in value["rows"]], value["shape"][1])


def base_matrix(ring: Order, value: dict[str, Any]) -> Matrix:
    """Read a matrix over an order's base."""
    return matrix(ring.base, value)


def list_of(read: Reader) -> Reader:
    """The reader of a list of items."""
    return lambda ring, items: [read(ring, item) for item in items]


def record(**fields: Reader) -> Reader:
    """The reader of an object with these fields. One that is absent or null is left out."""
    return lambda ring, given: {
        name: fields[name](ring, value) for name, value in given.items() if value is not None
    }


def write(ring: Ring, value: Any) -> Any:
    """An answer as JSON data. Python's own int, bool and str are never elements."""
    if isinstance(value, Matrix):
        rows = [list(map(value.ring.write, row)) for row in value.rows]
        return {"shape": [value.height, value.width], "rows": rows}
    if isinstance(value, dict):
        return {name: write(ring, item) for name, item in value.items() if item is not None}
    if isinstance(value, list):
        return [write(ring, item) for item in value]
    return value if isinstance(value, int | str) else ring.write(value)
