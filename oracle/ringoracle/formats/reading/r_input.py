"""R's `matrix(…)`, `rbind(…)`, `cbind(…)` and what `dput` writes. R fills a matrix by columns."""

import re

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.cells import arguments, masked, split
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import natural, shown
from ringoracle.formats.reading.rows import Row, entries_of, matrix_of, reshaped
from ringoracle.rings import Matrix

_START = re.compile(
    r"(matrix|structure|rbind|cbind)\s*+\(\s*+(?:\w++\s*+=\s*+)?"
    r"(?:c\s*+\(|-?[0-9]++:|(?:numeric|integer)\(0\)|[^,()]++,\s*+(?:dim|\.Dim|nrow|ncol)\b)|c\("
)
_ARGUMENT = re.compile(r"(?:([\w.]++)\s*+=\s*+)?(.*)", re.S)
_RANGE = re.compile(r"(-?[0-9]{1,9})L?:(-?[0-9]{1,9})L?")
_PARAMETERS = {
    "matrix": ("data", "nrow", "ncol", "byrow", "dimnames"),
    "structure": ("data", "dim", "dimnames"),
}
_SYNONYMS = {".Dim": "dim", ".Dimnames": "dimnames", "nr": "nrow", "nc": "ncol"}
_TRUTH = {"TRUE": True, "T": True, "FALSE": False, "F": False}


def read_call(call: Line, context: Context) -> Matrix | None:
    """The matrix of one call. Entries are never recycled to fill it."""
    if not (start := _START.match(call.text)):
        return None
    texts = [x.text for x in arguments(call)] if start[1] else [call.text]
    pairs = [(_SYNONYMS.get(m[1], m[1]), m[2]) for m in map(_ARGUMENT.match, texts) if m]
    if start[1] not in _PARAMETERS:
        A = matrix_of([Row(call.number, _vector(value)) for _, value in pairs], context)
        return A.T if start[1] == "cbind" else A
    given = {name: value for name, value in pairs if name}
    free = [name for name in _PARAMETERS[start[1]] if name not in given]
    given |= zip(free, (value for name, value in pairs if not name))
    by_rows = _TRUTH.get(given.get("byrow", "F"))
    if len(given) != len(pairs) or set(given) - set(_PARAMETERS[start[1]]) or by_rows is None:
        raise BadInput(f"this call of {start[1]} has an argument that is not understood")
    entries = entries_of(Row(call.number, _vector(given.get("data", ""))), context)
    height, width = _shape(given, len(entries))
    A = reshaped(entries, height, width, context)
    return A if by_rows else reshaped(entries, width, height, context).T


def _shape(given: dict[str, str], count: int) -> tuple[int, int]:
    sides = _vector(given["dim"]) if "dim" in given else [given.get(x) for x in ("nrow", "ncol")]
    if len(sides) != 2:
        raise BadInput("a matrix has 2 dimensions")
    height, width = (None if side is None else natural(side.removesuffix("L")) for side in sides)
    if height is None:
        height = count // (width or 1)
    return height, count // (height or 1) if width is None else width


def _vector(text: str) -> list[str]:
    if re.fullmatch(r"(?:numeric|integer)\(0\)|c\(\s*+\)", text):
        return []
    listed = re.fullmatch(r"c\s*+\((_*+)\)", masked(text))
    if not listed and not re.match("-?[0-9]", text):
        raise BadInput(f"expected entries such as c(1, 2) or 1:6, not {shown(text)}")
    cells: list[str] = []
    for item in split(text[listed.start(1) : -1], ",", limits.ENTRIES) if listed else [text]:
        if ends := _RANGE.fullmatch(item):
            first, last = int(ends[1]), int(ends[2])
            limits.at_most(limits.LISTS, len(cells) + abs(last - first), "entries in ranges")
            step = 1 if first <= last else -1
            cells += map(str, range(first, last + step, step))
        else:
            cells.append(re.sub(r"(?<=[0-9])L\Z", "", item))
    return cells
