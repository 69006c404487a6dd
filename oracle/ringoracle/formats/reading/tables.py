"""Matrices without brackets: CSV, TSV, Markdown and spaces, perhaps under a line with the shape."""

import re
from dataclasses import replace

from ringoracle.errors import BadInput
from ringoracle.formats.reading.advice import UNKNOWN_FORMAT, either
from ringoracle.formats.reading.cells import SPACES, masked, split, unquoted
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.elements import SHORT_NAME
from ringoracle.formats.reading.headings import Cells, count_headings, is_word, symbols_in
from ringoracle.formats.reading.labels import without_labels, without_margins
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import (
    is_natural,
    refuse_thousands,
    refuse_uneven_commas,
    shown,
)
from ringoracle.formats.reading.rows import Row, matrix_of
from ringoracle.formats.reading.shape_first import has_shape, read_after_shape
from ringoracle.rings import Matrix

# An empty row of a spreadsheet, or Excel's note of its separator. But "" is one empty entry.
_NO_ENTRIES = re.compile(r'(?=.*[,;\t])[\s,;"]*+|"?sep=.*')
_MARKDOWN_RULE = re.compile(r"\s*+\|(?: *+:?-++:? *+\|)++\s*+")
_DECIMAL_COMMA = re.compile(r"(-?[0-9]++),00?")
_SENTENCE = re.compile(r"[^\W\d]++:|[^\W\d]{4,}+(?: [^\W\d]++)*+[.:]?")
# Tabs that only line things up: after a comma, or mixed with spaces.
_PADDING_TABS = re.compile(r",\t|[0-9](?! [0-9]{3}\b) +-?[0-9]")
_SHORT_HEADING = re.compile(r"[^\W\d]{1,3}[0-9]+|[^\W\d]")
_BARE_SHAPE = re.compile(r"[\s#%/]*+([0-9]{1,9})\s++([0-9]{1,9})\s*+")
# What no table has among its entries: markup, a bullet, a list or a call within a call, or prose.
_FOREIGN = re.compile(
    r"[][{}<>|=:&\\@]|\A\s*+[-*] |\w\(\s*+\(|\([^\W\d]++ \(|\b(?:[^\W\d]{2,}+ ){3}"
)
_FEWEST_TRIPLES = 4  # from which it is no accident that a first row counts the others


def read_table(lines: list[Line], context: Context) -> Matrix:
    """The matrix of a text that has the marks of no other format."""
    if not (lines := [line for line in lines if not _NO_ENTRIES.fullmatch(line.text)]):
        raise BadInput("there is no matrix here")
    if all(line.text.lstrip().startswith("|") for line in lines[-2:]):
        return read_cells(_markdown(lines, context), context)
    try:
        return _read_separated(lines, context)
    except BadInput:
        if 2 * sum(bool(_FOREIGN.search(line.text)) for line in lines) >= len(lines):
            raise BadInput(UNKNOWN_FORMAT) from None
        raise


def _read_separated(lines: list[Line], context: Context) -> Matrix:
    separator = _separator(lines)
    start = next((i for i, x in enumerate(lines) if not _is_sentence(x.text, context)), 0)
    if has_shape(lines[start:], context):
        _note_headings([line.number for line in lines[:start]], context)
        return read_after_shape(iter(lines[start:]), context)
    is_spaced = separator == SPACES
    table = [(n, context.spaced(x) if is_spaced else split(x, separator)) for n, x in lines]
    # A sentence with a word for each column may be the header.
    if start and context.first_line != "header" and len(table[start - 1][1]) != len(table[-1][1]):
        _note_headings([line.number for line in lines[:start]], context)
        table = table[start:]
    table = _with_whole_header(table, separator, context)
    # Alone, `1,0;0,0` could be two rows.
    bare = _without_decimal_comma if separator != "," and len(table) > 1 else unquoted
    table = [(line, list(map(bare, cells))) for line, cells in table]
    has_flags = context.first_line or context.first_column
    if is_spaced and not has_flags and _is_typed_list(lines, table, context):
        context = replace(context, first_line="row", first_column="entries")
    rows = _entries_alone(table, context, is_spaced)
    texts = [Line(line, separator.join(cells)) for line, cells in rows]
    refuse_thousands(texts, has_decimal_commas=separator == ";")
    if separator == ",":
        refuse_uneven_commas([x for x in lines if x.number >= rows[0][0] and '"' not in x.text])
    if separator == ";" and context.symbols:
        _refuse_spaced_rows(rows, context)
    if is_spaced and not context.first_line:
        _refuse_triples(rows)
    return matrix_of([Row(*row) for row in rows], context)


def read_cells(table: list[Cells], context: Context) -> Matrix:
    """The matrix among the cells of a table, without its headings and labels."""
    return matrix_of([Row(*row) for row in _entries_alone(table, context)], context)


def _entries_alone(table: list[Cells], context: Context, is_spaced: bool = False) -> list[Cells]:
    # Two numbers in a comment are the shape, where they cannot be a row that was put aside.
    comment = _comment_above(table, context)
    if len(table[-1][1]) > 2 and (pair := _BARE_SHAPE.fullmatch(comment.text)):
        context.stated.note_shape(comment.number, int(pair[1]), int(pair[2]))
    symbols = symbols_in(table, context)
    start = count_headings(table, symbols, is_spaced, context)
    if start == len(table) and context.first_line == "header":
        raise BadInput("no entries follow the header")
    if start == len(table):
        raise BadInput(f"there are words here, but no entries follow, so {UNKNOWN_FORMAT}")
    _note_headings([line for line, _ in table[:start]], context)
    header, rows = without_margins(table[start - 1][1] if start else [], table[start:], context)
    rows = without_labels(header, rows, symbols, context)
    # In a table, a word on its own is more likely a remark than the name of the variable.
    for line, cells in rows if context.elements.takes_any_variable else ():
        if words := [x for x in cells if x.isalpha() and not SHORT_NAME.fullmatch(x)]:
            raise BadInput(f"line {line}: {shown(words[0])} is a word, not an entry")
    return rows


def _note_headings(lines: list[int], context: Context) -> None:
    for line in lines:
        context.note(f"line {line} is taken as a heading")


def _without_decimal_comma(cell: str) -> str:
    whole = "," in cell and _DECIMAL_COMMA.fullmatch(unquoted(cell))
    return whole[1] if whole else unquoted(cell)


def _is_sentence(text: str, context: Context) -> bool:
    """Words that are no entries, and so may stand above a shape."""
    if context.elements.takes_any_variable and SHORT_NAME.fullmatch(text.partition(" ")[0]):
        return False
    return _SENTENCE.fullmatch(text) is not None and is_word(text)


def _is_typed_list(lines: list[Line], table: list[Cells], context: Context) -> bool:
    """Whether it is a vector such as `0 1 1`, or sums set flush right, whose 0 counts nothing."""
    if len(table) == 1:
        return context.is_vector
    is_column = all(len(cells) == 1 for _, cells in table) and " " in table[-1][1][0]
    return is_column and lines[0].text.endswith(" 0")


def _separator(lines: list[Line]) -> str:
    """Judged on the last line, which is no title."""
    text = masked(lines[-1].text.strip(" "))
    found = [mark for mark in (";", "\t", ",") if mark in text.lstrip()]
    # Two tabs in a row are an empty cell where the lines have one grid, and else only pad.
    is_grid = len({x.text.count("\t") for x in lines if "\t" in x.text}) == 1
    pads = re.search(r"\t\t|\A\t", text) and (not is_grid or all("\t\t" in x.text for x in lines))
    if "\t" in found and (pads or _PADDING_TABS.search(text)):
        found.remove("\t")
    return found[0] if found else SPACES


def _with_whole_header(table: list[Cells], separator: str, context: Context) -> list[Cells]:
    """With the header that looks like a comment, or with the corner that R leaves out of one."""
    (number, first), last = table[0], table[-1][1]
    are_quoted = all(x.startswith('"') for x in (*first, *(cells[0] for _, cells in table)))
    if are_quoted and len(last) > 1 and not any(x.startswith('"') for x in last[1:]):
        if len(first) == len(last) - 1:
            return [(number, ["", *first]), *table[1:]]
        if first[0] != '""' and is_natural(unquoted(last[0])) and not context.first_column:
            cause = f"line {table[-1][0]}: only the first column is quoted, as labels are"
            raise either(cause, "first-column", "labels", "entries")
    comment = _comment_above(table, context)
    names = [name.strip() for name in comment.text.split(separator.strip(" ") or None)]
    are_short = len(names) > 2 and all(map(_SHORT_HEADING.fullmatch, names[1:]))
    are_names = names[:1] == ["#"] and len(names) == len(last) > 1
    if are_names and (are_short or separator != SPACES) and not context.first_line:
        return [(comment.number, names), *table]
    return table


def _comment_above(table: list[Cells], context: Context) -> Line:
    return max((x for x in context.comments if x.number < table[0][0]), default=Line(0, ""))


def _markdown(lines: list[Line], context: Context) -> list[Cells]:
    table: list[Cells] = []
    for line in lines:
        text = line.text.strip()
        if not table and _is_sentence(text, context):
            _note_headings([line.number], context)
        elif len(text) < 2 or text[0] != "|" or text[-1] != "|":
            raise line.refusal("this row is not between two bars")
        elif not _MARKDOWN_RULE.fullmatch(text) and any(cells := split(text[1:-1], "|")):
            table.append((line.number, cells))
    if not table:
        raise BadInput("there is no matrix here")
    number, first = table[0]
    has_rule = any(x.number == number + 1 and _MARKDOWN_RULE.fullmatch(x.text) for x in lines)
    if has_rule and all(re.match(r"-?[0-9]", x) for x in first) and not context.first_line:
        cause = f"line {number}: these numbers could be a header, or a row"
        raise either(cause, "first-line", "header", "row")
    return table


def _refuse_spaced_rows(rows: list[Cells], context: Context) -> None:
    """`1 a;a a^2` is a row of two products, or MATLAB's two rows without their brackets."""
    for line, cells in rows if len(rows) == 1 or len(rows[0][1]) == 1 else ():
        if any(len(context.spaced(cell)) > 1 for cell in cells):
            advice = "put rows in [ ], or write * in products"
            raise BadInput(f"line {line}: the spaces could part entries or factors; {advice}")


def _refuse_triples(rows: list[Cells]) -> None:
    """A Matrix Market file that has lost its banner is also a table of three columns."""
    (line, first), count = rows[0], len(rows) - 1
    if count < _FEWEST_TRIPLES or len(first) != 3 or first[2] != str(count):
        return
    places = [tuple(cells[:2]) for _, cells in rows]
    if all(len(place) == 2 and all(map(is_natural, place)) for place in places):
        (height, width), *rest = [(int(i), int(j)) for i, j in places]
        if len(set(rest)) == count and all(0 < i <= height and 0 < j <= width for i, j in rest):
            cause = f"line {line}: this could be a row, or a Matrix Market file without its banner"
            raise either(cause, "first-line", "row")
