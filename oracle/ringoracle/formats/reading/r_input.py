"""R's `matrix(…)`, `rbind(…)`, `cbind(…)` and what `dput` writes. R fills a matrix by columns."""

import re

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.cells import split
from ringoracle.formats.reading.context import Context, Text
from ringoracle.formats.reading.numbers import natural, shown
from ringoracle.formats.reading.rows import Row, entries_of, matrix_of, require_side, reshaped
from ringoracle.formats.reading.sessions import LABEL
from ringoracle.rings import Matrix

_START = re.compile(
    rf"{LABEL}(?:(matrix|structure|rbind|cbind)\s*+\(\s*+(?:\w++\s*+=\s*+)?"
    r"(?:c\s*+\(|-?[0-9]++:|(?:numeric|integer)\(0\)|[^,()]++,\s*+(?:dim|\.Dim|nrow|ncol)\b)|c\()"
)
_CALL = re.compile(rf"{LABEL}\w++\s*+\((.*)\)[\s;]*+", re.S)
_NAMED = re.compile(r"([\w.]++)\s*+=(.*)", re.S)
_RANGE = re.compile(r"(-?[0-9]{1,9})L?:(-?[0-9]{1,9})L?")
_PARAMETERS = {"matrix": ("data", "nrow", "ncol", "byrow", "dimnames"), "structure": ("data",)}
_SYNONYMS = {".Dim": "dim", ".Dimnames": "dimnames", "nr": "nrow", "nc": "ncol"}
_TRUTH = {"TRUE": True, "T": True, "FALSE": False, "F": False}


def read_call(text: Text, context: Context) -> Matrix | None:
    """The matrix of one call. Entries are never recycled to fill it."""
    first = text.head[0]
    if not (start := _START.match("".join(line.text[:200] for line in text.head[:2]))):
        return None
    with located(first.place):
        source = text.joined()
        if source.count("(") != source.count(")") or not (call := _CALL.fullmatch(source)):
            raise BadInput('the "(" here is never closed, or more follows the call')
        if not start[1]:
            vectors = [_vector(f"c({call[1]})")]
        elif start[1] in _PARAMETERS:
            given = _arguments(start[1], _split(call[1]))
            vectors = [_vector(given.get("data", ""))]
        else:
            vectors = [_vector(_named(argument)[1]) for argument in _split(call[1])]
    rows = [Row(first.number, cells) for cells in vectors]
    if start[1] not in _PARAMETERS:
        A = matrix_of(rows, context.elements)
        return A.T if start[1] == "cbind" else A
    entries = entries_of(rows[0], context.elements)
    with located(first.place):
        height, width = _shape(given, len(entries))
        if (by_rows := _TRUTH.get(given.get("byrow", "F"))) is None:
            raise BadInput("byrow is TRUE or FALSE")
        if len(entries) != height * width or by_rows:
            return reshaped(entries, height, width, context.elements)
        return reshaped(entries, width, height, context.elements).T


def _split(arguments: str) -> list[str]:
    """At the commas outside brackets. One argument may hold all the entries."""
    pieces, start, depth = [], 0, 0
    for mark in re.finditer(r"[(),]", arguments):
        depth += {"(": 1, ")": -1, ",": 0}[mark[0]]
        if depth < 0:
            raise BadInput("more follows the call")
        if mark[0] == "," and not depth:
            pieces.append(arguments[start : mark.start()].strip())
            start = mark.end()
            require_side(len(pieces))
    return [*pieces, arguments[start:].strip()]


def _named(argument: str) -> tuple[str | None, str]:
    named = _NAMED.fullmatch(argument)
    return (_SYNONYMS.get(named[1], named[1]), named[2].strip()) if named else (None, argument)


def _arguments(function: str, arguments: list[str]) -> dict[str, str]:
    pairs = list(map(_named, arguments))
    given = {name: value for name, value in pairs if name}
    free = [name for name in _PARAMETERS[function] if name not in given]
    given |= dict(zip(free, (value for name, value in pairs if not name)))
    known = {*_PARAMETERS[function], *(("dim", "dimnames") if function == "structure" else ())}
    if len(given) != len(pairs) or not known.issuperset(given):
        raise BadInput(f"this call of {function} has an argument that is not understood")
    return given


def _shape(given: dict[str, str], count: int) -> tuple[int, int]:
    if "dim" in given:
        if len(sides := _vector(given["dim"])) != 2:
            raise BadInput("a matrix has 2 dimensions")
        return natural(sides[0]), natural(sides[1])
    height, width = (
        natural(given[name].removesuffix("L")) if name in given else None
        for name in ("nrow", "ncol")
    )
    if height is None:
        height = count // (width or 1)
    return height, count // (height or 1) if width is None else width


def _vector(text: str) -> list[str]:
    if re.fullmatch(r"(?:numeric|integer)\(0\)|c\(\s*+\)", text):
        return []
    listed = re.fullmatch(r"c\s*+\((.*)\)", text, re.S)
    if not listed and not re.match("-?[0-9]", text):
        raise BadInput(f"expected entries such as c(1, 2) or 1:6, not {shown(text)}")
    cells: list[str] = []
    for item in split(listed[1], ",", limits.ENTRIES) if listed else [text]:
        if ends := _RANGE.fullmatch(item):
            first, last = int(ends[1]), int(ends[2])
            limits.at_most(limits.LISTS, len(cells) + abs(last - first), "entries in ranges")
            step = 1 if first <= last else -1
            cells += map(str, range(first, last + step, step))
        else:
            cells.append(re.sub(r"(?<=[0-9])L\Z", "", item))
    return cells
