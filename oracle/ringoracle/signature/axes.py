"""Checking that the matrices and vectors of a record have lengths that fit together."""

from typing import Any, TypeVar

from ringoracle.errors import BadInput
from ringoracle.rings import Matrix
from ringoracle.signature.fields import Grid, Group, Kind, Many, Record, given, map_leaves

Fitted = TypeVar("Fitted")
Lengths = dict[str, int]


class Unshaped(Matrix):
    """A matrix written `[]`, which takes the width that the operation implies."""

    @property
    def T(self) -> Matrix:
        """Itself, since its shape is still open."""
        return self


class _Axes:
    def __init__(self, lengths: Lengths) -> None:
        self.lengths = dict(lengths)
        self.unshaped = False

    def measure(self, kind: Kind, value: Any, name: str) -> None:
        # Every case comes through here several times, and `match` is slow to try classes.
        if type(kind) is Grid:
            self._measure_matrix(kind, value, name)
        elif type(kind) is Many:
            self._bind(kind.axis, len(value), name, "entries")
            for i, part in enumerate(value if isinstance(kind.item, Grid | Group) else ()):
                self.measure(kind.item, part, f"{name}[{i}]")
        elif type(kind) is Group:
            for i, (item, part) in enumerate(zip(kind.items, value)):
                self.measure(item, part, f"{name}[{i}]")
        elif type(kind) is Record:
            self.measure_fields(value)

    def measure_fields(self, record: Any) -> None:
        for field, part in given(record):
            self.measure(field.kind, part, field.name)

    def _measure_matrix(self, kind: Grid, A: Matrix, name: str) -> None:
        if isinstance(A, Unshaped):
            self.unshaped = True
            return
        height, width = A.shape
        if height != width and kind.rows and kind.rows == kind.columns:
            raise BadInput(f"{name} must be square, not {height}×{width}")
        self._bind(kind.rows, height, name, "rows")
        self._bind(kind.columns, width, name, "columns")

    def _bind(self, axis: str | None, length: int, name: str, what: str) -> None:
        if axis and self.lengths.setdefault(axis, length) != length:
            needed = self.lengths[axis]
            raise BadInput(f"the number of {what} of {name} must be {needed}, not {length}")

    def shaped(self, kind: Kind, value: Any) -> Any:
        if not (isinstance(kind, Grid) and isinstance(value, Unshaped)):
            return value
        width = self.lengths.get(kind.columns or "", 0)
        return Matrix.zero(value.ring, 0 if width else self.lengths.get(kind.rows or "", 0), width)


def fit(record: Fitted, known: Lengths) -> tuple[Fitted, Lengths]:
    """The record with a shape for each `[]`, and the length of every axis; or `BadInput`."""
    axes = _Axes(known)
    axes.measure_fields(record)
    if axes.unshaped:
        record = map_leaves(Record(type(record)), record, axes.shaped)
        axes.measure_fields(record)
    return record, axes.lengths
