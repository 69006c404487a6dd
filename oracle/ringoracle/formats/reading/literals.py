"""Lists of entries in brackets, as PARI, Python, GAP, Mathematica, Sage and Julia print them."""

import re
from collections.abc import Sequence

from ringoracle.errors import BadInput
from ringoracle.formats.reading.advice import UNKNOWN_FORMAT
from ringoracle.formats.reading.cells import BRACKETED, MOST_CELLS, inside, masked, parts, split
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.elements import Cell
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import refuse_thousands, refuse_uneven_commas, shown
from ringoracle.formats.reading.rows import Row, matrix_of
from ringoracle.rings import Matrix, Order

_BRACKETED = re.compile(BRACKETED)
_ITEM = re.compile(rf"(?<!\w){BRACKETED}")  # unlike the brackets of `Mod(3, 7)`
_ALL_BRACKETED = re.compile(rf"\s*+(?:{BRACKETED}\s*+,?\s*+)++")
_OPENING = re.compile(r"[(\[{]")
# A semicolon ends a row. So does the end of a line, unless a comma carries it on.
_ROW = re.compile(r"[^;\s](?:[^;\n,]++|,\s*+|\n\s*+(?=,))*+")
_BY_COLUMNS = re.compile(r";;\s*+[^\s;]")


def is_list(text: str) -> bool:
    """Whether it is one pair of brackets. Round ones need a comma, since `(x + 1)` is an entry."""
    if not _OPENING.match(text) or not _BRACKETED.fullmatch(masked(text)):
        return False
    return text[0] != "(" or "," in masked(text[1:-1]) or is_list(text[1:-1].strip())


def holds_lists(whole: Line) -> bool:
    """Whether there is a list within this one."""
    body = whole.text[1:-1]
    return any(is_list(body[m.start() : m.end()]) for m in _ITEM.finditer(masked(body)))


def read_lists(text: Line, context: Context) -> Matrix:
    """The matrix of a whole text: one list, or one for each row."""
    if not _ALL_BRACKETED.fullmatch(mask := masked(text.text)) or mask.endswith(","):
        if sum(map(mask.count, "([{")) > sum(map(mask.count, ")]}")):
            raise BadInput("a bracket is never closed")
        raise BadInput(f"{shown(_BRACKETED.sub('', mask).strip())} is not part of a matrix")
    lists = list(parts(text, _BRACKETED))
    if len(lists) == 1:
        return matrix_of(rows_in(lists[0], context), context)
    are_nested = list(map(holds_lists, lists))
    if any(are_nested) and not isinstance(context.ring, Order):
        if not context.symbols:
            raise lists[1].refusal("the text holds more than one matrix")
        if all(are_nested):
            cause = "this could be a second matrix, or a row; put brackets around all the rows"
            raise lists[1].refusal(cause)
    return matrix_of(_listed_rows(lists, "," in mask, context), context)


def rows_in(whole: Line, context: Context, longest: int = MOST_CELLS) -> list[Row]:
    """The rows in one pair of brackets. A row that a call will cut up may be of `longest` cells."""
    if any(mark in whole.text for mark in ":=<>"):  # records, rules or markup
        raise BadInput(UNKNOWN_FORMAT)
    body = inside(whole)
    mask = masked(body.text)
    has_commas = whole.text[0] == "{" or "," in mask
    is_one_row = context.is_vector and ";" not in mask and bool(mask.strip())
    if _ALL_BRACKETED.fullmatch(mask):
        lists = list(parts(body, _BRACKETED))
        # Over an order, the innermost lists are elements.
        is_one_row = isinstance(context.ring, Order) and all(
            len(x.text) > 2 and not _OPENING.search(x.text, 1) for x in lists
        )
        if not is_one_row and all(is_list(x.text) for x in lists):
            return _listed_rows(lists, has_commas, context)
    rows = _rows([body] if is_one_row else list(parts(body, _ROW)), has_commas, context, longest)
    if _BY_COLUMNS.search(mask) and (len(rows[0].cells) == 1 or re.search(r";;\s*\n", mask)):
        raise BadInput('";;" starts a column in Julia and a row in MATLAB; write it by rows')
    return rows


def _listed_rows(lists: list[Line], has_commas: bool, context: Context) -> list[Row]:
    rows, has_braces = list(map(inside, lists)), lists[0].text[0] == "{"  # as in Mathematica
    are_spaced = ("," not in masked(x.text) and len(context.spaced(x.text)) > 1 for x in rows)
    if has_commas and context.symbols and not has_braces and all(are_spaced):
        raise BadInput("the spaces in each row could part entries or factors; write commas, or *")
    return _rows(rows, has_commas or has_braces, context, MOST_CELLS)


def _rows(texts: list[Line], has_commas: bool, context: Context, limit: int) -> list[Row]:
    refuse_thousands(texts)
    refuse_uneven_commas([row for row in texts if "[" not in row.text])
    return [Row(x.number, _cells(x.text, context, has_commas, limit)) for x in texts]


def _cells(text: str, context: Context, has_commas: bool, limit: int) -> Sequence[Cell]:
    """Where commas part the entries, a space is within one, as in `2 x`. A list is coordinates."""
    if text.strip() and ("," in masked(text) or (has_commas and context.symbols)):
        cells = split(text.strip().removesuffix(","), ",", limit)
    else:
        cells = context.spaced(text, limit)
    if not _OPENING.search(text):
        return cells
    return [_cells(x[1:-1], context, x[0] == "{", limit) if is_list(x) else x for x in cells]
