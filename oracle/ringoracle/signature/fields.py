"""What the fields of an input or an answer hold.

Each field is annotated with one of these kinds. Reading, writing, schemas, shape checks and
shrinking all follow from the annotations, so an operation describes its data once. An axis is a
name for a length: two places with the same axis must agree, and None is free.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, TypeAlias, get_type_hints

from ringoracle.rings import QQ, ZZ, Domain, Matrix, Order, PrincipalRing, Ring


@dataclass(frozen=True)
class Scalar:
    """An element of the ring; with `base`, of an order's base ring; with `rational`, of QQ; with
    `integer`, of ZZ."""

    base: bool = False
    rational: bool = False
    integer: bool = False


@dataclass(frozen=True)
class Grid:
    """A `Matrix`. With `sparse`, one that was written by its entries stays a `Sparse`."""

    rows: str | None
    columns: str | None
    base: bool = False
    sparse: bool = False


@dataclass(frozen=True)
class Many:
    """A tuple of any number of items. Those of a `polynomial` are its coefficients, constant
    first."""

    item: Kind
    axis: str | None = None
    polynomial: bool = False


@dataclass(frozen=True)
class Group:
    """A tuple of just these items."""

    items: tuple[Kind, ...]


@dataclass(frozen=True)
class Record:
    """A dataclass with annotated fields."""

    type: type[Any]


@dataclass(frozen=True)
class Choice:
    """One of some flags or words."""

    options: tuple[bool | str, ...]


@dataclass(frozen=True)
class Natural:
    """An index, an exponent or the like: a JSON number, negative only if `signed`."""

    signed: bool = False


@dataclass(frozen=True)
class Count:
    """A `Size`: an int, or "infinite"."""


Kind: TypeAlias = Scalar | Grid | Many | Group | Record | Choice | Natural | Count

FLAG = Choice((True, False))
POLYNOMIAL = Many(Scalar(), polynomial=True)


@dataclass(frozen=True)
class RecordField:
    """One annotated field of a dataclass."""

    name: str
    kind: Kind
    required: bool

    @property
    def is_parameter(self) -> bool:
        """Whether it is an optional setting of an input, such as LLL's delta, and not its data."""
        is_vector = isinstance(self.kind, Many) and isinstance(self.kind.item, Scalar)
        return not self.required and not is_vector


@cache
def fields(record: Any) -> tuple[RecordField, ...]:
    """The annotated fields of a dataclass, in order."""
    hints = get_type_hints(record, include_extras=True)
    return tuple(
        RecordField(f.name, hints[f.name].__metadata__[0], f.default is dataclasses.MISSING)
        for f in dataclasses.fields(record)
        if type(hints[f.name]) is type(Annotated[int, 0])
    )


def given(record: Any) -> list[tuple[RecordField, Any]]:
    """The fields of a record that are not left out, with their values."""
    own = fields(record.__class__)
    return [(field, value) for field in own if (value := getattr(record, field.name)) is not None]


def leaves(kind: Kind, value: Any) -> Iterator[tuple[Kind, Any]]:
    """Every matrix, element and number within a value, with its kind."""
    match kind:
        case Many(item):
            for part in value:
                yield from leaves(item, part)
        case Group(items):
            for item, part in zip(items, value):
                yield from leaves(item, part)
        case Record():
            for field, part in given(value):
                yield from leaves(field.kind, part)
        case _:
            yield kind, value


def map_leaves(kind: Kind, value: Any, change: Callable[[Kind, Any], Any]) -> Any:
    """The value with `change` applied to each of its `leaves`."""
    match kind:
        case Many(item):
            return tuple(map_leaves(item, part, change) for part in value)
        case Group(items):
            return tuple(map_leaves(item, part, change) for item, part in zip(items, value))
        case Record():
            changes = {f.name: map_leaves(f.kind, part, change) for f, part in given(value)}
            return dataclasses.replace(value, **changes)
    return change(kind, value)


def matrices_in(record: Any) -> list[Matrix]:
    """Every matrix within an input or an answer, in order."""
    found = []
    for field, value in given(record):
        if type(field.kind) is Grid:
            found.append(value)
        elif not (type(field.kind) is Many and type(field.kind.item) is Scalar):
            found += [x for kind, x in leaves(field.kind, value) if isinstance(kind, Grid)]
    return found


def ring_for(kind: Scalar | Grid, ring: Ring) -> Ring:
    """The ring in which the elements of such a field live."""
    if isinstance(kind, Scalar) and (kind.rational or kind.integer):
        return QQ if kind.rational else ZZ
    return ring.base if kind.base and isinstance(ring, Order) else ring


@dataclass(frozen=True)
class OverRing:
    """The base of every input: the ring that its elements lie in."""

    ring: Ring


@dataclass(frozen=True)
class OverPrincipal(OverRing):
    """An input over a commutative principal ideal ring."""

    ring: PrincipalRing


@dataclass(frozen=True)
class OverDomain(OverPrincipal):
    """An input over a principal ideal domain."""

    ring: Domain


@dataclass(frozen=True)
class OverOrder(OverRing):
    """An input over an order."""

    ring: Order
