"""Singular's declarations, and its two ways to print a matrix. It writes x² as `x2`."""

import re

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.cells import split, with_operators
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import Line, joined
from ringoracle.formats.reading.numbers import refuse_thousands
from ringoracle.formats.reading.rows import Row, entries_of, matrix_of, reshaped, zero_matrix
from ringoracle.rings import Matrix

_DECLARATION = re.compile(
    r"\s*+(?:intmat|bigintmat|matrix)\s++\w++\s*+\[([0-9]{1,9})\]\s*+\[([0-9]{1,9})\]\s*+"
)
_ENTRY = re.compile(r"\s*+(\w++)\[([0-9]{1,9}),([0-9]{1,9})\]=(.*)")
_FULL_LINE = 50  # characters, from which Singular may have wrapped it
_PRINTED_ROW = re.compile(r"(?:\s*+(?:[-+/0-9]|[a-z](?![a-z]))++\s*+(?:,|\Z))++\s*+")


def read_declaration(lines: list[Line], context: Context) -> Matrix | None:
    """Such as `intmat A[2][2] = 1, 2, 3, 4;`. Without entries, it is zero."""
    if not (declared := _DECLARATION.match(lines[0].text)):
        return None
    height, width = int(declared[1]), int(declared[2])
    rest = joined(lines).text[declared.end() :].strip()
    if rest == ";":
        return zero_matrix(height, width, context)
    if not rest.startswith("=") or rest.find(";") != len(rest) - 1:
        raise BadInput('a declaration has its entries between "=" and one ";" at its end')
    return reshaped(entries_of(_row(lines[0], rest[1:-1]), context), height, width, context)


def read_listing(lines: list[Line], context: Context) -> Matrix | None:
    """Every entry on a line of its own, such as `A[1,2]=x2+1`."""
    if not (first := _ENTRY.fullmatch(lines[0].text)):
        return None
    entries = {}
    for line in lines:
        if not (entry := _ENTRY.fullmatch(line.text)) or entry[1] != first[1]:
            raise line.refusal(f"expected another entry of {first[1]}")
        row = Row(line.number, [with_operators(entry[4])])
        entries[int(entry[2]), int(entry[3])] = entries_of(row, context)[0]
    heights, widths = zip(*entries)
    if min(heights + widths) < 1 or len(entries) < len(lines):
        raise BadInput("the places are not counted from 1, or one is given twice")
    return reshaped([entries[p] for p in sorted(entries)], max(heights), max(widths), context)


def read_print(lines: list[Line], context: Context) -> Matrix | None:
    """Rows that end with a comma, all but the last."""
    *above, last = (line.text.rstrip() for line in lines)
    if not above or last.endswith(",") or not all(text.endswith(",") for text in above):
        return None
    has_names = len(set(re.findall("[a-z]", "".join(above)))) > 1  # which a table's header has
    if has_names or not all(_PRINTED_ROW.fullmatch(line.text) for line in lines):
        return None
    if len(above[0]) > _FULL_LINE and above[0][0] != " " and re.match(r"  \S", lines[1].text):
        raise lines[1].refusal("this could be a row, or the rest of one; print each on one line")
    refuse_thousands(lines)
    return matrix_of([_row(x, x.text.rstrip().removesuffix(",")) for x in lines], context)


def _row(line: Line, text: str) -> Row:
    return Row(line.number, list(map(with_operators, split(text, ",", limits.ENTRIES))))
