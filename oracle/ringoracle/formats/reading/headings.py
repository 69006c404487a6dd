"""Telling the titles and the header of a table from its first row of entries."""

import re
from collections.abc import Sequence

from ringoracle.formats.reading.advice import either
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.elements import SHORT_NAME, SYMBOLS
from ringoracle.formats.reading.numbers import is_natural, shown

Cells = tuple[int, list[str]]  # after the number of their line

MOST_HEADINGS = 50  # lines above the entries
INDEX_NAME = re.compile(
    r"#|№|unnamed: ?[0-9]+|level_[0-9]+|\.\.\.1|rows?|labels?"
    r"|(?:row[ _.]?)?(?:index|idx|id|n[or]\.?|num(?:ber)?|names?)",
    re.I,
)
_NAME = re.compile(r"[(\[]?([^\W\d]\w*+)[)\]]?[:.]?")
# A letter of Windows-1252, such as the first of "Übung", is decoded as a surrogate.
_PHRASE = re.compile(r"[(\[]?(?:[^\W\d]|[\udcc0-\udcff])[^^*+]*+")
_LETTERS = re.compile(r"(?:[^\W\d]|[\udcc0-\udcff]){2,}")
_NUMBER = re.compile(r"-?[0-9][0-9./]*+")
_TYPED_NUMBER = re.compile(r"(?:Mod|Fraction|Rational|Integer|big|f?mp[zq]|n(?:um)?py?\.\w+)\(")
_LOST_ENTRY = re.compile(r"nan|inf(?:inity)?|n/?a|none|null|true|false", re.I)


def is_word(cell: str, symbols: Sequence[str] = ()) -> bool:
    """Whether it could be a name, and could not be an entry. `symbols` are the ring's own."""
    if _LOST_ENTRY.fullmatch(cell) or _TYPED_NUMBER.match(cell):
        return False
    if name := _NAME.fullmatch(cell):
        return name[1] not in SYMBOLS and name[1] not in symbols
    return bool(_PHRASE.fullmatch(cell)) and any(
        m[0] not in SYMBOLS and m[0] not in symbols for m in _LETTERS.finditer(cell)
    )


def counting(length: int, start: int = 0) -> list[str]:
    """The cells 0, 1, 2, …, with which pandas numbers the rows and columns that have no names."""
    return list(map(str, range(start, start + length)))


def stands_as_it_is(rows: list[Cells], context: Context) -> bool:
    """Whether cells that count are entries even so: in a 2×2 table, or one of the stated shape."""
    return (len(rows), len(rows[0][1])) in ((2, 2), context.stated.shape)


def symbols_in(table: list[Cells], context: Context) -> list[str]:
    """The ring's symbols, and the short names that stand in arithmetic or among the entries."""
    found = set(context.symbols)
    is_inside = False  # below the first line with a number
    for _, cells in table if context.elements.takes_any_variable else ():
        for j, cell in enumerate(cells):
            names = set(re.findall(r"[^\W\d]\w*+", cell))
            is_entry = (is_inside and (j or len(cells) == 1)) or re.search(r"[-+*/^]", cell)
            if is_entry and len(names) == 1:
                found.update(filter(SHORT_NAME.fullmatch, names))
        is_inside = is_inside or any(map(_NUMBER.match, cells))
    return list(found)


def count_headings(
    table: list[Cells], symbols: list[str], is_spaced: bool, context: Context
) -> int:
    """How many lines are above the first row. One that could be either needs `--first-line`."""
    last = [list(filter(None, cells)) for _, cells in table[-2:]]
    has_labels = len(table) > 1 and all(len(x) > 1 and is_word(x[0], symbols) for x in last)
    flag, width, has_header = context.first_line, len(last[-1]), False
    for i, (line, cells) in enumerate(table[: MOST_HEADINGS + 1]):
        filled, below = list(filter(None, cells)), [row for _, row in table[i + 1 :]]
        words, entries = _words_and_entries(filled, symbols)
        # A title may have a date, or a number within a sentence, if it is no row that lost entries.
        could_be_row = has_labels and bool(below) and any(map(_NUMBER.match, below[0]))
        has_entry = not is_spaced and any(map(_NUMBER.fullmatch, entries))
        is_prose = len(entries) <= min(len(words), width - 2) and filled[:1] == words[:1]
        is_title = not entries or (is_prose and not could_be_row and not has_entry)
        if words and len(filled) != width and (is_title or (flag == "header" and not i)):
            has_header |= not entries and (len(filled) > 1 or not cells[0])
            continue
        if flag == "row":
            return i
        is_variable = _could_be_variable(words, [row[has_labels:] for row in below], context)
        if (words and not entries and not is_variable) or _numbers_columns(cells, below, symbols):
            has_header = True
            continue
        doubt = ""
        if is_variable or (words and not has_header and not has_labels):
            doubt = f"a row with the entry {shown(words[0])}"
        elif not cells[0] and all(map(is_natural, filled)) and all(row[0] for row in below):
            is_under_names = has_header and table[i - 1][1][0]
            doubt = "" if is_under_names else "a row whose first entry is empty"
        elif entries and entries == counting(len(entries)) and not has_header:
            doubt = "" if stands_as_it_is(table[i:], context) else "a row that counts from 0"
        if flag == "header" and (doubt or not i):
            return i + 1
        if doubt and below:
            cause = f"line {line}: this could be a header, or {doubt}"
            raise either(cause, "first-line", "header", "row")
        return i
    return len(table)


def _words_and_entries(cells: list[str], symbols: Sequence[str]) -> tuple[list[str], list[str]]:
    """An x is neither, unless the ring has one: it is a name beside y and z, and else an entry."""
    if len(set(cells)) < len(cells) and all(len(x) == 1 and x.isalpha() for x in cells):
        return [], cells  # a letter that comes twice is an indeterminate, and names no column
    words = [x for x in cells if is_word(x, symbols) or INDEX_NAME.fullmatch(x)]
    others = set(cells) - set(words) - (set(SYMBOLS) - set(symbols))
    return words, [x for x in cells if x in others]


def _could_be_variable(words: list[str], below: list[list[str]], context: Context) -> bool:
    """Whether the one name in a line could be that of the ring's variable."""
    if not context.elements.takes_any_variable or len(set(words)) != 1:
        return False
    names = {name for row in below for name in re.findall(r"[^\W\d]++", " ".join(row))}
    return bool(SHORT_NAME.fullmatch(words[0])) and names <= set(words)


def _numbers_columns(cells: list[str], below: list[list[str]], symbols: Sequence[str]) -> bool:
    """Whether the line counts after an empty corner, above labels that are words or count too."""
    count, labels = sum(map(bool, cells)), [row[0] for row in below]
    starts = (0, 1) if count > 1 else (0,)
    if not below or all(cells[: count + 1] != ["", *counting(count, k)] for k in starts):
        return False
    do_labels_count = any(set(labels) == set(counting(len(labels), k)) for k in (0, 1))
    return do_labels_count or all(is_word(label, symbols) for label in labels)
