"""From the texts of entries, by rows or by places, to a matrix."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.elements import Cell
from ringoracle.formats.reading.numbers import natural
from ringoracle.formats.sparse import Listing
from ringoracle.rings import Element, Matrix, Vector


class Row(NamedTuple):
    """The cells of a row, after the number of its line, or of what else `unit` says."""

    line: int
    cells: Sequence[Cell]
    unit: str = "line"


def require_side(length: int) -> None:
    """Refuse more rows or columns than any matrix may have."""
    limits.at_most(limits.SIDE, length, "rows or columns")


def matrix_of(rows: Sequence[Row], context: Context) -> Matrix:
    """The matrix with these rows, which must have one length."""
    width, read = len(rows[0].cells) if rows else 0, []
    limits.require_dense(len(rows), width)
    for row in rows:
        if len(row.cells) != width:
            lengths = f"has {len(row.cells)}, but the first, on line {rows[0].line}, has {width}"
            raise BadInput(f"line {row.line}: the rows are ragged: this one {lengths}")
        read.append(entries_of(row, context))
    return Matrix(context.ring, tuple(read), width)


def entries_of(row: Row, context: Context) -> Vector:
    """The elements in a row's cells."""
    elements, entries = context.elements, list[Element]()
    with suppress(KeyError, TypeError):  # a cell that is new, or a list
        return tuple(map(elements.seen.__getitem__, row.cells))
    try:
        for x in row.cells:
            entries.append(elements.read(x) if isinstance(x, str) else elements.read_coordinates(x))
    except BadInput as error:
        raise error.at(f"{row.unit} {row.line}, entry {len(entries) + 1}") from None
    return tuple(entries)


def zero_matrix(height: int, width: int, context: Context) -> Matrix:
    """The zero matrix of a shape that a text gives."""
    limits.require_dense(height, width)
    return Matrix.zero(context.ring, height, width)


def side_by_side(blocks: Sequence[Matrix], context: Context) -> Matrix:
    """The matrix that was printed as these blocks of columns."""
    if len({A.height for A in blocks}) > 1:
        raise BadInput("the blocks of columns differ in height; is the text cut short?")
    rows = map(chain.from_iterable, zip(*(A.rows for A in blocks)))
    return Matrix.of(context.ring, rows, sum(A.width for A in blocks))


def reshaped(entries: Sequence[Element], height: int, width: int, context: Context) -> Matrix:
    """The matrix of this shape, filled by rows."""
    limits.require_dense(height, width)
    if len(entries) != height * width:
        needs = f"a {height}×{width} matrix has {height * width} entries"
        raise BadInput(f"{needs}, but {len(entries)} follow")
    rows = (entries[i * width : (i + 1) * width] for i in range(height))
    return Matrix.of(context.ring, rows, width)


def by_places(
    entries: Iterable[tuple[int, Sequence[str]]], height: int, width: int, context: Context
) -> Listing:
    """The matrix with each row, column and entry, counted from 1, after the number of its line."""
    A = Listing(context.ring, height, width, origin=1)
    for line, (i, j, x) in entries:
        with located(f"line {line}"):
            A.put(natural(i), natural(j), context.elements.read(x))
    return A
