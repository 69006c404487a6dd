"""Macaulay2's display between bars, and its `map(target, source, rows)`."""

import re

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.calls import read_expression
from ringoracle.formats.reading.cells import spaced, with_operators
from ringoracle.formats.reading.context import Context, Text
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.rows import Row, matrix_of
from ringoracle.formats.reading.sessions import LABEL
from ringoracle.rings import Matrix

_START = rf"{LABEL}(?:\{{[-0-9, ]++\}}\s++)?\|"  # perhaps after the degree of the row
_FIRST = re.compile(rf"{_START}(?:[^|]*+\|\s*+| [^|]*+)")
_ROW = re.compile(rf"{_START}([^|]*+)\|\s*+")
_ZERO = re.compile(r"\s*+o[0-9]++ = 0\s*+")
_TYPE = re.compile(r"\s*+o[0-9]++ : (?:MutableMatrix|Matrix (.+?) ++<-{2,3}+ (.+?))\s*+")
_CUT = re.compile(r"\s*+-{5,}+\s*+")
_MODULE = r"\s*+((?:[\w/]|\([^()]*+\))++)\^(?:([0-9]{1,9})|\{((?:[^{}]|\{[^{}]*+\})*+)\})\s*+"
_MAP = re.compile(rf"{LABEL}map\s*+\({_MODULE},{_MODULE},(.*)\)[\s;]*+", re.S)


def read_display(text: Text, context: Context) -> Matrix | None:
    """The rows between bars, with the ranks that the line of its type gives."""
    first = text.head[0].text
    is_zero = _ZERO.fullmatch(first) and any(_TYPE.fullmatch(line.text) for line in text.head)
    is_markdown = any(re.fullmatch(r"\s*+\|[-: ]++\|\s*+", line.text) for line in text.head[1:2])
    if not is_zero and (is_markdown or not _FIRST.fullmatch(first)):
        return None
    lines = _without_type(text.whole(), context)
    if is_zero and len(lines) == 1 and (shape := context.stated.shape):
        limits.require_dense(*shape)
        return Matrix.zero(context.elements.ring, *shape)
    rows = []
    for line in _unwrapped(lines, context):
        if not (row := _ROW.fullmatch(line.text)):
            raise line.refusal("this row is not between two bars")
        with located(line.place):
            cells = spaced(row[1], has_sums=bool(context.elements.symbols))
            rows.append(Row(line.number, list(map(with_operators, cells))))
    return matrix_of(rows, context.elements)


def _without_type(lines: list[Line], context: Context) -> list[Line]:
    """The ranks are raised above the line of the type, and ZZ/p is drawn as a fraction."""
    i = next((i for i, line in enumerate(lines) if _TYPE.fullmatch(line.text)), len(lines))
    match = _TYPE.fullmatch(lines[i].text) if i < len(lines) else None
    if match is None:
        return lines
    modules = [module for module in match.groups() if module]
    is_fraction, has_ranks = "--" in "".join(modules), any(x != "0" for x in modules)
    below = lines[i + 1 :]
    if len(below) != is_fraction:
        raise lines[-1].refusal("the text is cut short, or has more than the matrix and its type")
    ranks = re.findall(r"\b[0-9]{1,9}\b", lines[i - 1].text) if has_ranks else []
    if len(ranks) != sum(x != "0" for x in modules) or (has_ranks and "|" in lines[i - 1].text):
        raise lines[i].refusal("the ranks that belong above this line are missing")
    with located(lines[i].place):
        for module in (x for x in modules if x != "0"):
            context.stated.require_ring(f"ZZ/{below[0].text.split()[0]}" if below else module)
    if modules:
        height, width = (0 if x == "0" else int(ranks.pop(0)) for x in modules)
        context.stated.note_shape(lines[i].number, height, width)
    return lines[: i - has_ranks]


def _unwrapped(lines: list[Line], context: Context) -> list[Line]:
    """A wide display is cut at lines of dashes. Only the ranks show if an entry was cut in two."""
    height = next((i for i, line in enumerate(lines) if _CUT.fullmatch(line.text)), 0)
    if not height:
        return lines
    if context.stated.shape is None:
        raise lines[height].refusal('the display is wrapped; paste the lines of ": Matrix" too')
    cuts = [i for i, line in enumerate(lines) if _CUT.fullmatch(line.text)]
    if [*cuts, len(lines)] != list(range(height, len(lines) + 1, height + 1)):
        raise lines[-1].refusal("the pieces of the wrapped display differ in height")
    return [
        Line(line.number, " ".join(piece.text for piece in lines[i :: height + 1]))
        for i, line in enumerate(lines[:height])
    ]


def read_map(text: Text, context: Context) -> Matrix | None:
    """A map of free modules, whose matrix has a row for each generator of the target."""
    first = text.head[0]
    if not re.match(rf"{LABEL}map\s*+\(", first.text):
        return None
    with located(first.place):
        if not (call := _MAP.fullmatch(text.joined())):
            raise BadInput("a map is read in the form map(R^2, R^3, {{…}, {…}})")
        height, width = _rank(*call.group(2, 3)), _rank(*call.group(5, 6))
        limits.require_dense(height, width)
        for ring in call.group(1, 4):
            context.stated.require_ring(ring)
    context.stated.note_shape(first.number, height, width)
    if call[7].strip() == "0":
        return Matrix.zero(context.elements.ring, height, width)
    rows = call[7].split("\n", limits.LINES)
    A = read_expression(Text(Line(first.number + i, x) for i, x in enumerate(rows) if x), context)
    if A is None:
        raise first.refusal("the entries of a map are a list of rows, or 0")
    return A


def _rank(number: str | None, degrees: str) -> int:
    """A module is R^3, or has its degrees listed: R^{{-1}, {0}}, or R^{2:{-1}} for two alike."""
    if number:
        return int(number)
    items = re.sub(r"\{[^{}]*+\}", "0", degrees).split(",") if degrees.strip() else []
    counts = (re.match(r"\s*+([0-9]{1,9})\s*+:", item) for item in items)
    return sum(int(count[1]) if count else 1 for count in counts)
