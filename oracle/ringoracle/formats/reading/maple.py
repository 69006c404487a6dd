"""Maple's angle brackets, and the entries by place that its `lprint` gives."""

import re

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.cells import arguments, split
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import shown
from ringoracle.formats.reading.rows import Row, by_places, matrix_of
from ringoracle.rings import Matrix

_ANGLES = re.compile(r"<(?![?!/]|\s*+[A-Za-z]{3}|\w++>\s*+[<\w])")  # and not a tag of XML
_NESTED = re.compile(r">\s*+([,|])\s*+<")
_EQUATIONS = re.compile(r"Matrix\(\s*+([0-9]{1,9}),\s*+([0-9]{1,9}),\s*+\{(?=\s*+[(}])")
_EQUATION = re.compile(r"\(\s*+([0-9]++),\s*+([0-9]++)\)\s*+=(.*)", re.S)
# The options that leave the entries as they are listed.
_OPTION = re.compile(
    r"datatype=(?:anything|integer|rational)|order=(?:C|Fortran)_order"
    r"|storage=(?:rectangular|sparse)|shape=\[\]"
)


def read_angles(whole: Line, context: Context) -> Matrix | None:
    """A comma goes down and a bar goes across. With semicolons, commas go across."""
    if not _ANGLES.match(whole.text):
        return None
    if not whole.text.endswith(">"):
        raise BadInput('the "<" here is never closed, or more follows its ">"')
    body = whole.text[1:-1].strip()
    if body.startswith("<") and body.endswith(">"):
        pieces = _NESTED.split(body[1:-1], limits.SIDE)
        lists, marks = pieces[::2], set(pieces[1::2]) or {"," if "|" in body else "|"}
        if len(marks) > 1:
            raise BadInput("the parts are joined both by commas and by bars")
        is_by_columns = marks == {"|"}
        within = "," if is_by_columns else "|"
    else:
        is_by_columns, within = ";" not in body, ","
        lists = split(body, "|" if is_by_columns else ";")
    A = matrix_of([Row(whole.number, split(part, within)) for part in lists], context)
    return A.T if is_by_columns else A


def read_equations(call: Line, context: Context) -> Matrix | None:
    """Such as `Matrix(2, 2, {(1, 1) = 5}, …)`, where an entry that is not listed is zero."""
    if not (start := _EQUATIONS.match(call.text)):
        return None
    body, *options = (argument.text for argument in arguments(call)[2:])
    if unknown := [x for x in options if not _OPTION.fullmatch("".join(x.split()))]:
        raise BadInput(f"{shown(unknown[0])} may change the entries, and is not understood")
    entries = []
    for item in split(body[1:-1], ",", limits.LISTS) if body[1:-1].strip() else ():
        if not (equation := _EQUATION.fullmatch(item)):
            raise BadInput(f"expected an entry such as (1, 2) = 5, not {shown(item)}")
        entries.append((call.number, equation.groups()))
    return by_places(entries, int(start[1]), int(start[2]), context).dense()
