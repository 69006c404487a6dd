"""Macaulay2's display between bars, and its `map(target, source, rows)`."""

import re

from ringoracle.errors import BadInput
from ringoracle.formats.reading.calls import read_expression
from ringoracle.formats.reading.cells import arguments, masked, with_operators
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.rows import Row, matrix_of, zero_matrix
from ringoracle.formats.reading.sessions import LABEL
from ringoracle.rings import Matrix

_START = rf"{LABEL}(?:\{{[-0-9, ]++\}}\s++)?\|"  # perhaps after the degree of the row
_FIRST = re.compile(rf"{_START}(?:[^|]*+\|\s*+| [^|]*+)")
_ROW = re.compile(rf"{_START}([^|]*+)\|\s*+")
_ZERO = re.compile(r"\s*+o[0-9]++ = 0\s*+")
_TYPE = re.compile(r"\s*+o[0-9]++ : (?:MutableMatrix|Matrix (.+?) ++<-{2,3}+ (.+?))\s*+")
_CUT = re.compile(r"\s*+-{5,}+\s*+")
_MODULE = re.compile(r"((?:[\w/]|\([^()]*+\))++)\^(?:([0-9]{1,9})|\{(.*)\})", re.S)
_MARKDOWN_RULE = re.compile(r"\s*+\|[-: ]++\|\s*+")


def read_display(lines: list[Line], context: Context) -> Matrix | None:
    """The rows between bars, with the ranks that the line of its type gives."""
    is_zero = _ZERO.fullmatch(lines[0].text) and any(_TYPE.fullmatch(x.text) for x in lines)
    is_markdown = len(lines) > 1 and _MARKDOWN_RULE.fullmatch(lines[1].text)
    if not is_zero and (is_markdown or not _FIRST.fullmatch(lines[0].text)):
        return None
    lines = _without_type(lines, context)
    if is_zero and len(lines) == 1 and (shape := context.stated.shape):
        return zero_matrix(*shape, context)
    rows = []
    for line in _unwrapped(lines, context):
        if not (row := _ROW.fullmatch(line.text)):
            raise line.refusal("this row is not between two bars")
        rows.append(Row(line.number, list(map(with_operators, context.spaced(row[1])))))
    return matrix_of(rows, context)


def _without_type(lines: list[Line], context: Context) -> list[Line]:
    """The ranks are raised above the line of the type, and ZZ/p is drawn as a fraction."""
    types = [(i, m) for i, line in enumerate(lines) if (m := _TYPE.fullmatch(line.text))]
    if not types:
        return lines
    i, match = types[0]
    modules = [module for module in match.groups() if module]
    is_fraction, has_ranks = "--" in "".join(modules), any(x != "0" for x in modules)
    below = lines[i + 1 :]
    if len(below) != is_fraction:
        raise lines[-1].refusal("the text is cut short, or has more than the matrix and its type")
    ranks = re.findall(r"\b[0-9]{1,9}\b", lines[i - 1].text) if has_ranks else []
    if len(ranks) != sum(x != "0" for x in modules) or (has_ranks and "|" in lines[i - 1].text):
        raise lines[i].refusal("the ranks that belong above this line are missing")
    for module in (x for x in modules if x != "0"):
        context.stated.require_ring(f"ZZ/{below[0].text.split()[0]}" if below else module)
    if modules:
        height, width = (0 if x == "0" else int(ranks.pop(0)) for x in modules)
        context.stated.note_shape(lines[i].number, height, width)
    return lines[: i - has_ranks]


def _unwrapped(lines: list[Line], context: Context) -> list[Line]:
    """A wide display is cut at lines of dashes. Only the ranks show if an entry was cut in two."""
    if not (cuts := [i for i, line in enumerate(lines) if _CUT.fullmatch(line.text)]):
        return lines
    height = cuts[0]
    if context.stated.shape is None:
        raise lines[height].refusal('the display is wrapped; paste the lines of ": Matrix" too')
    if [*cuts, len(lines)] != list(range(height, len(lines) + 1, height + 1)):
        raise lines[-1].refusal("the pieces of the wrapped display differ in height")
    return [
        Line(line.number, " ".join(piece.text for piece in lines[i :: height + 1]))
        for i, line in enumerate(lines[:height])
    ]


def read_map(call: Line, context: Context) -> Matrix | None:
    """A map of free modules, whose matrix has a row for each generator of the target."""
    if not re.match(r"map\s*+\(", call.text):
        return None
    given = arguments(call)
    modules = [m for argument in given[:2] if (m := _MODULE.fullmatch(argument.text))]
    if len(given) != 3 or len(modules) != 2:
        raise BadInput("a map is read in the form map(R^2, R^3, {{…}, {…}})")
    for module in modules:
        context.stated.require_ring(module[1])
    height, width = (int(m[2]) if m[2] else _count_of_degrees(m[3]) for m in modules)
    context.stated.note_shape(call.number, height, width)
    if given[2].text == "0":
        return zero_matrix(height, width, context)
    return read_expression(given[2], context)


def _count_of_degrees(degrees: str) -> int:
    """A module may have its degrees listed: R^{{-1}, {0}}, or R^{2:{-1}} for two alike."""
    items = masked(degrees).split(",") if degrees.strip() else []
    counts = (re.match(r"\s*+([0-9]{1,9})\s*+:", item) for item in items)
    return sum(int(count[1]) if count else 1 for count in counts)
