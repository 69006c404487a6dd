"""What R and pandas display: labelled rows under a header, in blocks if they are wide."""

import re
from itertools import pairwise

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.cells import spaced
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.headings import counting, is_word
from ringoracle.formats.reading.lines import Line, joined
from ringoracle.formats.reading.numbers import require_all_digits
from ringoracle.formats.reading.rows import Row, matrix_of, side_by_side, zero_matrix
from ringoracle.rings import Matrix

_R_COLUMN = re.compile(r"\s*+\[,([0-9]{1,9})\]")
_R_ROW = re.compile(r"\s*+\[([0-9]{1,9}),\](?!\S)")
_R_VECTOR = re.compile(r"\s*+\[([0-9]{1,9})\] ++(?=[-0-9])")
_EMPTY = re.compile(r"Empty DataFrame\nColumns: \[(.*)\]\nIndex: \[(.*)\]\s*+")
_WORD = re.compile(r"\S++")
_LEFT_OUT = re.compile(r"\.\.|omitted")
_INDEX_NAME = re.compile(r"[^\W\d]\w*+\s*+")  # on a line of its own, under the header
_R_DIGITS = 7
_EXACT = "print it with all its digits, or save it as CSV"


def read_display(lines: list[Line], context: Context) -> Matrix | None:
    """The entries without their labels. R's are known by their brackets, pandas's by alignment."""
    first = lines[0]
    is_r = bool(_R_COLUMN.match(first.text)) or any(_R_ROW.match(x.text) for x in lines[:2])
    if not is_r and (context.first_line == "row" or not _is_frame(lines, context)):
        return None
    if left_out := next((line for line in lines if _LEFT_OUT.search(line.text)), None):
        raise left_out.refusal("entries were left out of this display; print the whole matrix")
    require_all_digits(lines, _R_DIGITS, _EXACT)
    if all(_R_ROW.fullmatch(line.text.rstrip()) for line in lines):
        return zero_matrix(len(lines), 0, context)
    if _R_ROW.match(first.text):
        raise BadInput("the header that belongs above this row is missing")
    # A header is indented, and is no row with R's label.
    starts = [i for i, x in enumerate(lines) if i and x.text[0] == " " and not _R_ROW.match(x.text)]
    blocks = [lines[i:end] for i, end in pairwise([0, *starts, len(lines)])]
    if any(line.text.endswith("\\") for line in blocks[-1][:2]):
        raise lines[-1].refusal("the display is cut short: more columns follow this block")
    names, labels, parts = zip(*(_read_block(block, context) for block in blocks))
    if any(own != labels[0] for own in labels):
        raise BadInput("the blocks of columns differ in their rows; is the display cut short?")
    _require_numbered([name for own in names for name in own], "[,{}]")
    _require_numbered(labels[0], "[{},]")
    if not is_r:
        context.note(f"{first.place} is taken as a header, and the first column as labels")
    return side_by_side(parts, context)


def _is_frame(lines: list[Line], context: Context) -> bool:
    """Whether each name ends where the entries below it do, with none above the first column."""
    header, body = lines[0].text.removesuffix("\\"), _without_index_name(lines[1:3])
    if not body or header[:1] != " " or len(header) > limits.LINES or re.search(r"[,;\t[]", header):
        return False
    names, row = header.split(), body[0].text.removesuffix("\\")
    is_numbered = set(names) == set(counting(len(names))) or "..." in names
    are_names = all(is_word(name) or (len(name) == 1 and name.isalpha()) for name in names)
    if not (is_numbered or are_names) or set(names) <= set(context.symbols) or not row[:1].strip():
        return False
    ends = [word.end() for word in _WORD.finditer(row)]
    cells = spaced(row[ends[0] :], has_sums=True)
    if not cells or len(cells) != len(names) or cells[0].split()[0] in ("+", "-", "*", "/"):
        return False
    # pandas pads the numbers of the columns to one length, on the right.
    aligned = {end - pad for end in ends for pad in range(4 if is_numbered else 1)}
    return header[: ends[0] + 1].isspace() and {m.end() for m in _WORD.finditer(header)} <= aligned


def _without_index_name(body: list[Line]) -> list[Line]:
    return body[1:] if len(body) > 1 and _INDEX_NAME.fullmatch(body[0].text) else body


def _read_block(block: list[Line], context: Context) -> tuple[list[str], list[str], Matrix]:
    """The names of its columns, the labels of its rows, and its entries."""
    names, labels, rows = block[0].text.removesuffix("\\").split(), [], []
    for line in _without_index_name(block[1:]):
        label, _, entries = line.text.removesuffix("\\").lstrip().partition(" ")
        if len(cells := context.spaced(entries)) != len(names):
            lengths = f"this one has {len(cells)}, but the header {len(names)}"
            raise line.refusal(f"the rows are ragged: {lengths}")
        labels.append(label)
        rows.append(Row(line.number, cells))
    return names, labels, matrix_of(rows, context) if rows else zero_matrix(0, len(names), context)


def _require_numbered(labels: list[str], form: str) -> None:
    is_numbered = any(label.startswith("[") for label in labels)
    if is_numbered and labels != [form.format(k) for k in range(1, len(labels) + 1)]:
        raise BadInput(f"the labels do not count from {form.format(1)}, so some are missing")


def read_empty(lines: list[Line], context: Context) -> Matrix | None:
    """A frame of pandas with no rows or no columns."""
    if lines[0].text.strip() != "Empty DataFrame":
        return None
    frame = _EMPTY.fullmatch(joined(lines).text)
    if not frame or "..." in frame[0] or (frame[1] and frame[2]):
        raise BadInput("the shape of this empty frame is not given in full")
    width, height = (labels.count(",") + bool(labels) for labels in frame.groups())
    return zero_matrix(height, width, context)


def read_vector(lines: list[Line], context: Context) -> Matrix | None:
    """A vector of R. Each line starts with the number of its first entry."""
    if not (start := _R_VECTOR.match(lines[0].text)) or start[1] != "1":
        return None
    require_all_digits(lines, _R_DIGITS, _EXACT)
    cells: list[str] = []
    for line in lines:
        if not (label := _R_VECTOR.match(line.text)) or int(label[1]) != len(cells) + 1:
            raise line.refusal(f"expected the entries from [{len(cells) + 1}] on")
        cells += line.text[label.end() :].split(None, limits.SIDE)
    return matrix_of([Row(lines[0].number, cells)], context)
