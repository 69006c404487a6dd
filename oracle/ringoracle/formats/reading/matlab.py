"""What MATLAB, Octave and Julia display: bare rows under a name or a type, perhaps in blocks."""

import re
from itertools import pairwise

from ringoracle.formats.reading.cells import spaced
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import require_all_digits
from ringoracle.formats.reading.rows import Row, matrix_of, side_by_side
from ringoracle.formats.reading.sessions import NAME
from ringoracle.rings import Matrix

_NAMED = re.compile(rf"\s*+{NAME} =(?:\s*+| (?P<value>[-0-9][-+0-9.ei ]*+|\[\]\([0-9x]++\)\s*+))")
_KIND = re.compile(r"\s*+(?:Diagonal|Permutation) Matrix\s*+")
_COLUMNS = re.compile(r"\s*+Columns? ([0-9]{1,9})(?: (?:through|and) ([0-9]{1,9}))?:?\s*+")
_FACTOR = re.compile(r"\s*+(?:[0-9.]++(?:e[-+][0-9]++)? ++\*|Common scale factor is.*)\s*+")
_NUMBERS = re.compile(r"\s++-?[0-9][-+0-9./ei\s]*+")
_STRUCTURED = re.compile("Diagonal|Sparse|Triangular|diagonal")  # Julia shows their zeros as dots
_DIGITS = 5  # that they show of a float
_EXACT = "print it with mat2str(A, 17)"


def read_display(lines: list[Line], context: Context) -> Matrix | None:
    """The rows of a display. Its first line is a row, whatever it looks like."""
    named = _NAMED.fullmatch(lines[0].text)
    has_dots = any(_STRUCTURED.search(name) for _, name in context.stated.types)
    body = lines[bool(named) :]
    if named and named["value"] and not body:  # Octave's `A = 5` and `A = [](0x3)`
        body = context.stated.without_statements([Line(lines[0].number, named["value"])])
        if not body:
            return context.stated.empty_matrix()
    elif not body or (named and named["value"]):
        return None
    elif not any(mark.fullmatch(body[0].text) for mark in (_KIND, _COLUMNS, _FACTOR)):
        is_bare = not context.first_line and not body[0].text.lstrip().startswith(("[", "{"))
        if not is_bare or not (has_dots or (named and _NUMBERS.fullmatch(body[0].text))):
            return None
    return _from_blocks([x for x in body if not _KIND.fullmatch(x.text)], has_dots, context)


def _from_blocks(lines: list[Line], has_dots: bool, context: Context) -> Matrix:
    """A wide display has its columns in blocks, each under a line that numbers them."""
    if factor := next((line for line in lines if _FACTOR.fullmatch(line.text)), None):
        raise factor.refusal(f"the entries are scaled by a common factor and rounded; {_EXACT}")
    require_all_digits(lines, _DIGITS, _EXACT)
    headings = {i: m for i, line in enumerate(lines) if (m := _COLUMNS.fullmatch(line.text))}
    if 0 not in headings:
        return matrix_of([_row(line, has_dots, context) for line in lines], context)
    if len(headings) == 1:
        raise lines[-1].refusal("the display is cut short: more columns follow its first block")
    blocks, last = [], 0
    for i, end in pairwise([*headings, len(lines)]):
        blocks.append(matrix_of([_row(x, has_dots, context) for x in lines[i + 1 : end]], context))
        first, last = last + 1, last + blocks[-1].width
        if (int(headings[i][1]), int(headings[i][2] or headings[i][1])) != (first, last):
            raise lines[i].refusal(f"the entries below are those of columns {first} to {last}")
    return side_by_side(blocks, context)


def _row(line: Line, has_dots: bool, context: Context) -> Row:
    text = re.sub(r"(?<!\S)\*(?!\S)", "0", line.text) if has_dots else line.text
    return Row(line.number, spaced(text, has_sums=bool(context.symbols) or "i" in text))
