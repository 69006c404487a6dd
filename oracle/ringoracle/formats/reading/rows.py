"""From rows of entry texts to a matrix."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple, TypeAlias

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.elements import ELLIPSIS, Elements
from ringoracle.rings import Element, Matrix, Vector

Cell: TypeAlias = str | Sequence[str | Sequence[str]]  # typed, or listed by its coordinates


class Row(NamedTuple):
    """The cells of a row, after the number of its line, or of what else `unit` says."""

    line: int
    cells: Sequence[Cell]
    unit: str = "line"


def require_side(length: int) -> None:
    """Refuse more rows or columns than any matrix may have."""
    limits.at_most(limits.SIDE, length, "rows or columns")


def matrix_of(rows: Sequence[Row], elements: Elements) -> Matrix:
    """The matrix with these rows, which must have one length."""
    width = len(rows[0].cells) if rows else 0
    for count, row in enumerate(rows, 1):
        if len(row.cells) != width:
            _refuse_ellipsis((rows[0], row), elements)
        with located(f"line {row.line}"):
            limits.require_dense(count, len(row.cells))
            if len(row.cells) != width:
                first = f"the first, on line {rows[0].line}, has {width}"
                raise BadInput(f"the rows are ragged: this one has {len(row.cells)}, but {first}")
    return Matrix(elements.ring, tuple(entries_of(row, elements) for row in rows), width)


def _refuse_ellipsis(rows: Sequence[Row], elements: Elements) -> None:
    """Julia marks left-out columns in only some rows, which then seem ragged."""
    for row in rows:
        if any(isinstance(cell, str) and ELLIPSIS.fullmatch(cell) for cell in row.cells):
            entries_of(row, elements)


def entries_of(row: Row, elements: Elements) -> Vector:
    """The elements in a row's cells."""
    with suppress(KeyError, TypeError):  # a cell that is new, or a list
        return tuple(map(elements.seen.__getitem__, row.cells))
    entries: list[Element] = []
    try:
        for cell in row.cells:
            is_typed = isinstance(cell, str)
            entries.append(
                elements.read(str(cell)) if is_typed else elements.read_coordinates(cell)
            )
    except BadInput as error:
        raise error.at(f"{row.unit} {row.line}, entry {len(entries) + 1}") from None
    return tuple(entries)


def side_by_side(blocks: Sequence[Matrix], elements: Elements) -> Matrix:
    """The matrix that was printed as these blocks of columns."""
    if len({A.height for A in blocks}) > 1:
        raise BadInput("the blocks of columns differ in height; is the text cut short?")
    width = sum(A.width for A in blocks)
    limits.require_dense(max((A.height for A in blocks), default=0), width)
    rows = map(chain.from_iterable, zip(*(A.rows for A in blocks)))
    return Matrix.of(elements.ring, rows, width)


def reshaped(entries: Sequence[Element], height: int, width: int, elements: Elements) -> Matrix:
    """The matrix of this shape, filled by rows."""
    limits.require_dense(height, width)
    if len(entries) != height * width:
        needs = f"a {height}×{width} matrix has {height * width} entries"
        raise BadInput(f"{needs}, but {len(entries)} follow")
    rows = (entries[i * width : (i + 1) * width] for i in range(height))
    return Matrix.of(elements.ring, rows, width)
