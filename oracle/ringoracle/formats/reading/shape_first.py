"""The rows and the columns, and then the entries: FLINT's format, 4ti2's, and our own `text`."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.advice import either
from ringoracle.formats.reading.cells import MOST_CELLS
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.elements import Cell
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import natural, shown
from ringoracle.formats.reading.rows import Row, entries_of, matrix_of, reshaped
from ringoracle.rings import Element, Matrix, Order

_SHAPE = re.compile(r"\s*+([0-9]{1,18})(?: ++|\t)([0-9]{1,18})(?![^ \t])")
_FLINT = re.compile(r"[0-9]+ [0-9]+  \S")


def has_shape(lines: list[Line], context: Context) -> bool:
    """Whether the first two numbers are the rows and the columns; or a refusal, if they may be."""
    first = lines[0]
    if context.first_line:
        return context.first_line == "shape"
    if not (shape := _SHAPE.match(first.text)):
        return False
    if first.text.startswith("\t") and not lines[-1].text.startswith("\t"):
        return False  # a header of numbers, after its empty corner
    height, width = map(int, shape.groups())
    is_flint = len(lines) == 1 and _FLINT.match(first.text)
    limit = limits.ENTRIES + 2 if is_flint else MOST_CELLS
    counts = [len(context.spaced(line.text, limit)) for line in lines]
    if is_flint and counts[0] == height * width + 2:
        return True
    if len(set(counts)) > 1:
        # pandas indents the names of two columns, to leave room for its labels.
        if counts[0] == 2 and first.text[0] == " " and lines[1].text[0].isdigit():
            cause = f"{first.place}: this could be the shape, or the header of a frame"
            raise either(cause, "first-line", "shape", "header")
        return counts[0] == 2
    if context.stated.shape == (len(lines), counts[0]) or "\t" in first.text.strip():
        return False
    fills_the_line = len(lines) == 1 and counts[0] == height * width + 2
    heads_the_rows = (counts[0], width, height) == (2, 2, len(lines) - 1)
    if (fills_the_line and not context.is_vector) or heads_the_rows:
        cause = f'"{height} {width}" could be the shape, or entries of the first row'
        raise either(f"{first.place}: {cause}", "first-line", "shape", "row")
    return False


def read_after_shape(lines: Iterator[Line], context: Context) -> Matrix:
    """The matrix whose shape starts the first line. Its entries follow by rows."""
    first = next(lines)
    with located(first.place):
        words = first.text.split(None, 2)
        if len(words) < 2:
            raise BadInput(f"expected the rows and the columns, not {shown(first.text)}")
        height, width = map(natural, words[:2])
        limits.require_dense(height, width)
    if len(words) == 2 and isinstance(context.ring.zero, tuple):
        head = list(islice(lines, height + 1))
        lines = chain(head, lines)
        if len(head) == height and (rows := _counted_rows(head, width, context)):
            if context.first_line:
                return matrix_of(rows, context)
            cause = "the rows are ragged, unless each entry is a list that starts with its length"
            raise either(f"{head[0].place}: {cause}", "first-line", "shape")
    shape = f"line {first.number} gives the shape {height}×{width}"
    entries: list[Element] = []
    by_line: list[Row] = []
    for line in chain([Line(first.number, "".join(words[2:]))], lines):
        row = Row(line.number, context.spaced(line.text, max(height * width, limits.SIDE)))
        if len(entries) + len(row.cells) > height * width:
            raise line.refusal(f"the rows are ragged, or there are too many entries: {shape}")
        entries += entries_of(row, context)
        by_line += [row] if row.cells and len(by_line) <= height else []
    if len(by_line) == height and (odd := [r for r in by_line if len(r.cells) != width]):
        cause = f"the rows are ragged: this one has {len(odd[0].cells)}, but {shape}"
        raise BadInput(f"line {odd[0].line}: {cause}")
    with located(f"{first.place}, taken as the shape since the rows are ragged otherwise"):
        return reshaped(entries, height, width, context)


def _counted_rows(lines: list[Line], width: int, context: Context) -> list[Row] | None:
    """The rows, if every entry is a list that starts with its length, as our `text` format has."""
    depth = (
        2 if isinstance(context.ring, Order) and isinstance(context.ring.base.zero, tuple) else 1
    )
    rows = []
    for line in lines:
        words = iter(line.text.split(None, limits.LISTS))
        try:
            rows.append(Row(line.number, [_counted(words, depth) for _ in range(width)]))
        except BadInput:
            return None
        if next(words, None) is not None:
            return None
    # Zeros alone are the same matrix either way.
    return rows if any(cell for row in rows for cell in row.cells) else None


def _counted(words: Iterator[str], depth: int) -> Cell:
    if (word := next(words, None)) is None:
        raise BadInput("the list is cut short")
    return [_counted(words, depth - 1) for _ in range(natural(word))] if depth else word
