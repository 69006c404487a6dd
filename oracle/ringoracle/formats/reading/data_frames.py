"""What R and pandas display: labelled rows under a header, in blocks if they are wide."""

import re
from collections.abc import Iterator

from ringoracle import limits
from ringoracle.errors import located
from ringoracle.formats.reading.advice import either
from ringoracle.formats.reading.cells import spaced
from ringoracle.formats.reading.context import Context, Text
from ringoracle.formats.reading.headings import is_word
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import require_all_digits
from ringoracle.formats.reading.rows import Row, matrix_of, require_side, side_by_side
from ringoracle.rings import Matrix

_R_COLUMN = re.compile(r"\[,([0-9]{1,9})\]")
_R_ROW = re.compile(r"\s*+\[([0-9]{1,9}),\](?!\S)")
_R_VECTOR = re.compile(r"\s*+\[([0-9]{1,9})\] ++(?=[-0-9])")
_EMPTY = re.compile(r"Empty DataFrame\nColumns: \[(.*)\]\nIndex: \[(.*)\]\s*+")
_WORD = re.compile(r"\S++")
_LEFT_OUT = re.compile(r"\.\.|omitted")
_R_DIGITS = 7


def read_display(text: Text, context: Context) -> Matrix | None:
    """The entries without their labels. R's are known by their brackets, pandas's by alignment."""
    first = text.head[0]
    if first.text.strip() == "Empty DataFrame":
        return _empty(text, context)
    if first.text.lstrip().startswith("[1] ") and _R_VECTOR.match(first.text):
        return _vector(text.whole(), context)
    is_r = _R_COLUMN.match(first.text.lstrip()) or any(_R_ROW.match(x.text) for x in text.head[:2])
    if not is_r and (context.first_line == "row" or not _is_frame(text.head, context)):
        return None
    lines = text.whole()
    if left_out := next((line for line in lines if _LEFT_OUT.search(line.text)), None):
        raise left_out.refusal("entries were left out of this display; print the whole matrix")
    if all(_R_ROW.fullmatch(line.text.rstrip()) for line in lines):
        return Matrix.zero(context.elements.ring, len(lines), 0)
    parts, names, labels = [], list[str](), list[list[str]]()
    for header, body in _blocks(lines, bool(is_r)):
        own = header.text.rstrip().removesuffix("\\").split(None, limits.SIDE)
        names += own
        labels.append([line.text.split(None, 1)[0] for line in body])
        if labels[-1] != labels[0]:
            raise header.refusal(
                "the rows of this block are not those of the first; is it cut short?"
            )
        rows = [_row(line, len(own), context) for line in body]
        ring = context.elements.ring
        parts.append(matrix_of(rows, context.elements) if rows else Matrix.zero(ring, 0, len(own)))
    if any(line.text.endswith("\\") for line in (header, *body[:1])):
        raise lines[-1].refusal("the display is cut short: more columns follow this block")
    _require_numbered(first, names, "[,{}]")
    _require_numbered(first, labels[0], "[{},]")
    if not is_r:
        context.note(f"{first.place} is taken as a header, and the first column as labels")
    return side_by_side(parts, context.elements)


def _is_frame(head: list[Line], context: Context) -> bool:
    """Whether each name ends where the entries below it do, with none above the first column."""
    header = head[0].text.removesuffix("\\")
    if not header.startswith(" ") or len(header) > limits.LINES or re.search(r"[,;\t[]", header):
        return False
    names, ends = header.split(), [word.end() for word in _WORD.finditer(header)]
    numbers = sorted(
        int(name) for name in names if name.isascii() and name.isdigit() and len(name) < 9
    )
    is_numbered = numbers == list(range(len(names))) or "..." in names
    if not is_numbered and not all(
        is_word(name) or (len(name) == 1 and name.isalpha()) for name in names
    ):
        return False
    if set(names) <= set(context.elements.symbols):
        return False
    rows = head[2:3] if _is_index_name(head[1:]) else head[1:2]
    indent = len(header) - len(header.lstrip())
    for row in rows:
        own = [word.end() for word in _WORD.finditer(row.text.removesuffix("\\"))]
        is_labelled = bool(own) and own[0] < indent and not row.text.startswith(" ")
        cells = spaced(row.text.removesuffix("\\")[own[0] :], has_sums=True) if is_labelled else []
        # pandas pads the numbers of the columns to one length, on the right.
        pads = range(4 if is_numbered else 1)
        is_aligned = set(ends) <= {end - k for end in own for k in pads}
        is_one_sum = bool(cells) and cells[0].split()[0] in ("+", "-", "*", "/")
        if (
            is_numbered
            and not is_one_sum
            and 0 < len(cells) < len(names)
            and not context.first_line
        ):
            cause = (
                f"{head[0].place}: this could be a row, or the header of a frame that is cut short"
            )
            raise either(cause, "first-line", "row")
        return len(cells) == len(names) and is_aligned and not is_one_sum
    return False


def _is_index_name(body: list[Line]) -> bool:
    return len(body) > 1 and bool(re.fullmatch(r"[^\W\d]\w*+\s*+", body[0].text))


def _blocks(lines: list[Line], is_r: bool) -> Iterator[tuple[Line, list[Line]]]:
    """Each header with its rows. A header is indented, and is no row with R's label."""
    if _R_ROW.match(lines[0].text):
        raise lines[0].refusal("the header that belongs above this row is missing")
    starts = [
        i
        for i, line in enumerate(lines)
        if not i or (line.text.startswith(" ") and not _R_ROW.match(line.text))
    ]
    for start, end in zip(starts, [*starts[1:], len(lines)]):
        body = lines[start + 1 : end]
        yield lines[start], body[not is_r and _is_index_name(body) :]


def _row(line: Line, width: int, context: Context) -> Row:
    entries = "".join(line.text.removesuffix("\\").split(None, 1)[1:])
    with located(line.place):
        require_all_digits(entries, _R_DIGITS, "print it with all its digits, or save it as CSV")
        cells = spaced(entries, has_sums=bool(context.elements.symbols))
    if len(cells) != width:
        raise line.refusal(
            f"the rows are ragged: this one has {len(cells)}, but the header {width}"
        )
    return Row(line.number, cells)


def _require_numbered(first: Line, labels: list[str], form: str) -> None:
    is_numbered = any(label.startswith("[") for label in labels)
    if is_numbered and labels != [form.format(k) for k in range(1, len(labels) + 1)]:
        raise first.refusal(f"the labels do not count from {form.format(1)}, so some are missing")


def _empty(text: Text, context: Context) -> Matrix:
    frame = _EMPTY.fullmatch(text.joined())
    if not frame or "..." in frame[0] or (frame[1] and frame[2]):
        raise text.head[0].refusal("the shape of this empty frame is not given in full")
    width, height = (labels.count(",") + bool(labels) for labels in frame.groups())
    limits.require_dense(height, width)
    return Matrix.zero(context.elements.ring, height, width)


def _vector(lines: list[Line], context: Context) -> Matrix:
    """Each line starts with the number of its first entry."""
    cells: list[str] = []
    for line in lines:
        if not (label := _R_VECTOR.match(line.text)) or int(label[1]) != len(cells) + 1:
            raise line.refusal(f"expected the entries from [{len(cells) + 1}] on")
        with located(line.place):
            require_all_digits(line.text, _R_DIGITS, "print it with all its digits")
            cells += line.text[label.end() :].split(None, limits.SIDE)
            require_side(len(cells))
    return matrix_of([Row(lines[0].number, cells)], context.elements)
