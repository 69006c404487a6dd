"""Singular's declarations, and its two ways to print a matrix. It writes x² as `x2`."""

import re

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.cells import split, with_operators
from ringoracle.formats.reading.context import Context, Text
from ringoracle.formats.reading.rows import Row, entries_of, matrix_of, reshaped
from ringoracle.formats.sparse import Listing
from ringoracle.rings import Matrix

_DECLARATION = re.compile(
    r"\s*+(intmat|bigintmat|matrix)\s++\w++\s*+\[([0-9]{1,9})\]\s*+\[([0-9]{1,9})\]\s*+"
)
_ENTRY = re.compile(r"\s*+(\w++)\[([0-9]{1,9}),([0-9]{1,9})\]=(.*)")
_FULL_LINE = 50  # characters, from which Singular may have wrapped it
_SHORT_TERM = re.compile(r"(?<![^\W\d])[a-z][0-9]|[0-9][a-z]")


def read_declaration(text: Text, context: Context) -> Matrix | None:
    """Such as `intmat A[2][2] = 1, 2, 3, 4;`. Without entries, it is zero."""
    first = text.head[0]
    if not (declared := _DECLARATION.match(first.text)):
        return None
    height, width = int(declared[2]), int(declared[3])
    rest = text.joined()[declared.end() :].strip()
    with located(first.place):
        limits.require_dense(height, width)
        if rest == ";":
            return Matrix.zero(context.elements.ring, height, width)
        if not rest.startswith("=") or rest.find(";") != len(rest) - 1:
            raise BadInput('a declaration has its entries between "=" and one ";" at its end')
        cells = split(rest[1:-1], ",", max(height * width, limits.SIDE))
    entries = entries_of(Row(first.number, list(map(with_operators, cells))), context.elements)
    with located(first.place):
        return reshaped(entries, height, width, context.elements)


def read_listing(text: Text, context: Context) -> Matrix | None:
    """Every entry on a line of its own, such as `A[1,2]=x2+1`, in the order of the rows."""
    if not (first := _ENTRY.fullmatch(text.head[0].text)):
        return None
    entries = []
    for line in text.whole():
        if not (entry := _ENTRY.fullmatch(line.text)) or entry[1] != first[1]:
            raise line.refusal(f"expected another entry of {first[1]}")
        entries.append((line, int(entry[2]), int(entry[3]), entry[4]))
    height, width = max(i for _, i, _, _ in entries), max(j for _, _, j, _ in entries)
    A = Listing(context.elements.ring, height, width, origin=1)
    for line, i, j, cell in entries:
        with located(line.place):
            A.put(i, j, context.elements.read(with_operators(cell)))
    if len(entries) != height * width:
        raise line.refusal(f"the listing is cut short: a {height}×{width} matrix has more entries")
    return A.dense()


def read_print(text: Text, context: Context) -> Matrix | None:
    """Rows that end with a comma, all but the last. Mostly they are just a table."""
    head = [line.text.rstrip() for line in text.head]
    if len(head) < 2 or not head[0].endswith(","):
        return None
    if any(re.search(r"[][(){}*^;]|\w \S", row) for row in head):
        return None
    lines = text.whole()
    ends = [line.text.rstrip().endswith(",") for line in lines]
    if ends[-1] or not all(ends[:-1]):
        return None
    if len(head[0]) > _FULL_LINE and head[0][0] != " " and re.match(r"  \S", head[1]):
        raise lines[1].refusal("this could be a row, or the rest of one; print each on one line")
    is_short = context.elements.symbols and any(_SHORT_TERM.search(x.text) for x in lines)
    if not is_short and any("," in line.text.rstrip()[:-1] for line in lines):
        return None
    rows = []
    for line in lines:
        with located(line.place):
            cells = split(line.text.rstrip().removesuffix(","), ",")
            rows.append(Row(line.number, list(map(with_operators, cells))))
    return matrix_of(rows, context.elements)
