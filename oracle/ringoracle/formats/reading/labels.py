"""Telling the columns of entries in a table from its labels, remarks and empty margins."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile

from ringoracle.errors import BadInput
from ringoracle.formats.reading.advice import either
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.headings import (
    INDEX_NAME,
    Cells,
    counting,
    is_word,
    stands_as_it_is,
)
from ringoracle.formats.reading.numbers import is_natural

_TOTAL = re.compile(r"(?:grand |row |column )?(?:totals?|sums?):?", re.I)
_COLUMN_NAME = re.compile(r"[^\W\d]{1,2}|[^\W\d]*+[0-9]++")
_FEWEST_TO_COUNT = 3  # rows, from which 0, 1, 2 is doubted even under names such as a, b, c


def without_margins(
    header: list[str], rows: list[Cells], context: Context
) -> tuple[list[str], list[Cells]]:
    """Without a last column of remarks, or the empty columns at either end that have no name."""
    width = max(_length(cells) for _, cells in rows)
    if len(header) == len(rows[0][1]):
        width = max(width, _length(header))
    remarks = [cell for _, cells in rows for cell in cells[width - 1 : width] if cell]
    if len(header) >= width > 1 and remarks and all(len(x) > 2 and is_word(x) for x in remarks):
        context.note("the last column is taken as remarks")
        header, width = header[: width - 1], width - 1
    start = min(_length(cells[:width]) and _indent(cells) for _, cells in rows)
    start = min(start, _indent(header)) if len(header) >= width else start
    names = list(filter(None, header))
    if len(names) > width - start and all(map(_COLUMN_NAME.fullmatch, names)):
        raise BadInput(f"the header names {len(names)} columns, but the rows have {width - start}")
    if len(header) >= width > 1 and _TOTAL.fullmatch(header[width - 1]):
        raise BadInput("the last column is headed as totals; remove it")
    return header[start:width], [(line, cells[start:width]) for line, cells in rows]


def _length(cells: list[str]) -> int:
    return len(cells) - _indent(cells[::-1])


def _indent(cells: list[str]) -> int:
    return next((j for j, cell in enumerate(cells) if cell), len(cells))


def without_labels(
    header: list[str], rows: list[Cells], symbols: Sequence[str], context: Context
) -> list[Cells]:
    """Without the labels. A column that could be labels or entries needs `--first-column`."""
    flag, width, first = context.first_column, max(len(x) for _, x in rows), _column(rows, 0)
    names = header if len(header) == width and all(header[_indent(header) :]) else []
    count, has_corner = _count_label_names(names, rows), names[:1] == [""]
    if width < 2 or (flag == "entries" and not (has_corner and count > 1)):
        return rows
    are_words = len(set(first)) == len(first) > 1 and all(is_word(x, symbols) for x in first)
    if not flag and count == 1 and not has_corner and not are_words:
        if not _could_be_labels(header, rows, context):
            return rows
        cause = f"line {rows[0][0]}: the first column may only number the rows"
        raise either(cause, "first-column", "labels", "entries")
    if not flag and count > 1:
        cause = f"line {rows[0][0]}: the first {count} columns may only number the rows"
        is_sure = has_corner and INDEX_NAME.fullmatch(names[1])
        raise either(cause, "first-column", *(["labels"] if is_sure else ["labels", "entries"]))
    if _TOTAL.fullmatch(first[-1]):
        raise BadInput(f"line {rows[-1][0]}: this row is labelled as totals; remove it")
    count = 1 if flag == "entries" else count  # the column under an empty corner is labels anyway
    context.note(
        f"the first {f'{count} columns are' if count > 1 else 'column is'} taken as labels"
    )
    return [(line, cells[count:]) for line, cells in rows]


def _column(rows: list[Cells], j: int) -> list[str]:
    return ["".join(cells[j : j + 1]) for _, cells in rows]


def _count_label_names(names: list[str], rows: list[Cells]) -> int:
    """A frame has several columns of labels if it has several levels, or was saved twice."""
    if not names or _is_series(names):
        return 1
    is_apart = _is_series(names[2:]) and not _is_series(names[1:]) and not names[1][-1:].isdigit()
    has_levels = len(set(_column(rows, 0))) < len(rows) and not names[0][-1:].isdigit()
    if is_apart and (has_levels or _column(rows, 1) == counting(len(rows))):
        return 2
    return 1 + len(list(takewhile(lambda x: not x or INDEX_NAME.fullmatch(x), names[1:-1])))


def _could_be_labels(header: list[str], rows: list[Cells], context: Context) -> bool:
    """Whether the first column counts from 0, or the header sets it apart or leaves it out."""
    width, first = len(rows[0][1]), _column(rows, 0)
    names = header if len(header) == width else []
    if names and INDEX_NAME.fullmatch(names[0]) and not _is_series(names):
        return True
    if names and len(first) == 1 and len(first[0]) > 1 and is_word(first[0], context.symbols):
        return not context.elements.takes_any_variable
    if first == counting(len(first)):
        if names and context.stated.shape != (len(rows), width):
            return len(first) >= _FEWEST_TO_COUNT or not _is_series(names)
        if not stands_as_it_is(rows, context):
            return True
    if not header or not all(map(is_natural, first)) or len(set(first)) < len(first):
        return False
    counts = len(first) > 1 and any(set(first) == set(counting(len(first), k)) for k in (0, 1))
    if len(header) == width - 1:
        are_names = all(map(_COLUMN_NAME.fullmatch, header)) and (width > 2 or header == ["V1"])
        return are_names or (counts and first == sorted(first, key=int))
    is_apart = _is_series(names[1:]) and not _is_series(names)
    return is_apart and (counts or (len(first) > 1 and len(names[0]) > 2))


def _is_series(names: list[str]) -> bool:
    """Whether they go on alike, as a, b, c or x1, x2, x3 do."""
    if all(len(name) == 1 and name.isalpha() for name in names):
        return len(names) > 1 and all(ord(b) == ord(a) + 1 for a, b in pairwise(names))
    are_numbered = all(name[-1:].isdigit() for name in names)
    return are_numbered and len(names) > 1 and len({x.rstrip("0123456789") for x in names}) == 1
