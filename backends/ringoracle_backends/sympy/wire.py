"""How a module declares an operation: its routes, and its fields to and from the protocol's JSON.

The package serves what any of its modules lists under the name `OPERATIONS`.
"""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from .boolean import BooleanRing
from .matrices import Matrix, Row
from .orders import Order, OrderMatrix, from_elements
from .ring_names import AnyRing
from .rings import INTEGERS, Answer, Element, Json

SHORT_INPUT = 500  # characters of JSON, up to which even costly witnesses are given unasked

Conversion: TypeAlias = Callable[[Any, Any], Any]  # of one field, given the ring
Route: TypeAlias = Callable[..., Answer]  # takes the input's fields by name

FIELDS = ("QQ", "GF(p)", "GF(q)", "QQ(a)")
POLYNOMIAL_RINGS = ("QQ[x]", "GF(p)[x]")
PIDS = ("ZZ", *FIELDS, *POLYNOMIAL_RINGS, "O(d)")


def over(families: Iterable[str], route: Route) -> dict[str, Route]:
    """One route for all these families of rings."""
    return dict.fromkeys(families, route)


def plain(ring: AnyRing, value: Json) -> Json:
    """A field that is used as JSON gives it."""
    return value


def read_vector(ring: AnyRing, spelling: Json) -> Row:
    """A list of elements."""
    return [ring.read(a) for a in spelling]


def read_matrix(ring: AnyRing, spelling: Json) -> Matrix | OrderMatrix:
    """A matrix. That of Bool(k) holds its masks as integers."""
    rows, width = [read_vector(ring, row) for row in spelling["rows"]], spelling["shape"][1]
    if isinstance(ring, Order):
        return from_elements(ring, rows, width)
    return Matrix(INTEGERS if isinstance(ring, BooleanRing) else ring, rows, width)


def each(convert: Conversion) -> Conversion:
    """The conversion of a list, from that of an item."""
    return lambda ring, values: [convert(ring, value) for value in values]


def write_element(ring: AnyRing, a: Element) -> Json:
    """Spell one element."""
    return ring.write(a)


def write_elements(ring: AnyRing, elements: Row) -> list[Json]:
    """Spell a list of elements. A long list of factors has few runs, and each is spelt once."""
    spelt: list[Json] = []
    for i, a in enumerate(elements):
        spelt.append(spelt[-1] if i and a is elements[i - 1] else ring.write(a))
    return spelt


def _write_by_type(ring: AnyRing, value: Any) -> Json:
    """Spell a matrix. Any other value is JSON already."""
    if isinstance(value, Matrix):
        ring, rows = value.ring, value.rows
    elif isinstance(value, OrderMatrix):
        rows = value.elements()
    else:
        return value
    return {"shape": [len(rows), value.width], "rows": [list(map(ring.write, row)) for row in rows]}


@dataclass(frozen=True)
class Operation:
    """The route for each family of rings, and how input fields are read and answer fields written.

    An answer field that `writers` omits is a matrix or plain JSON. An input field that `readers`
    omits has no bearing on this backend's answer. With `costly_witnesses`, the operation is told
    whether to find them. The greeting states its `limits`.
    """

    name: str
    routes: dict[str, Route]
    readers: dict[str, Conversion]
    writers: dict[str, Conversion] = field(default_factory=dict)
    costly_witnesses: bool = False
    limits: dict[str, int] = field(default_factory=dict)

    def read(self, ring: AnyRing, request: Json) -> dict[str, Any]:
        """The keyword arguments. A `Matrix` knows its ring; the other rings are passed along."""
        fields = request["input"]
        given = {
            name: read(ring, fields[name])
            for name, read in self.readers.items()
            if fields.get(name) is not None
        }
        if self.costly_witnesses:
            given["witnesses"] = bool(request.get("want")) or len(json.dumps(fields)) <= SHORT_INPUT
        if isinstance(ring, Order):
            given["order"] = ring
        if isinstance(ring, BooleanRing):
            given["atoms"] = ring.atoms
        return given

    def write(self, ring: AnyRing, answer: Answer) -> dict[str, Json]:
        """The answer's fields that apply, canonically spelt."""
        return {
            name: self.writers.get(name, _write_by_type)(ring, value)
            for name, value in answer.items()
            if value is not None
        }


ONE_MATRIX: dict[str, Conversion] = {"A": read_matrix}
TWO_MATRICES: dict[str, Conversion] = {"A": read_matrix, "B": read_matrix}
