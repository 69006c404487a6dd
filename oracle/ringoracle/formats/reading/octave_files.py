"""What Octave's `save` writes as text. Its comments say how the entries are stored."""

import re
from collections.abc import Iterator

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.context import Context, Text
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import natural, shown
from ringoracle.formats.reading.rows import Row, entries_of, matrix_of, reshaped
from ringoracle.formats.sparse import Listing
from ringoracle.rings import Element, Matrix

_KEY = re.compile(r"[#%] (name|type|rows|columns|nnz|ndims|size|orient): (.*?)\s*")
_TYPE = re.compile(
    r"(?:global )?(?:(sparse) )?(?:(?:float|u?int[0-9]+|bool|complex) )*"
    r"(?:(diagonal|permutation) )?(?:complex )?(matrix|scalar|bool)"
)
_COMPLEX = re.compile(r"\(([^(),]++),([^(),]++)\)")


def read_saved(text: Text, context: Context) -> Matrix | None:
    """The one variable of a saved file: full, sparse, diagonal or a permutation."""
    keys = _keys(context)
    if "type" not in keys or len(keys) == 1:
        return None
    kind = keys["type"]
    if not (match := _TYPE.fullmatch(kind.text)):
        if not re.search("range|string|cell|struct|matrix", kind.text):
            return None  # a person's own comments
        raise kind.refusal(
            f"Octave's type {shown(kind.text)} is not read; save the matrix with csvwrite"
        )
    if set(keys) == {"name", "type"} and kind.text == "matrix":
        return None  # likewise, since Octave would give the shape
    context.stated.types.append((kind.number, kind.text))
    lines = iter(text)
    try:
        A = _stored(match[1] or match[2] or match[3], keys, lines, context)
        if extra := next(lines, None):
            raise extra.refusal("there is more after the last entry")
    except BadInput:
        _require_one_variable(context)
        raise
    _require_one_variable(context)
    return A


def _keys(context: Context) -> dict[str, Line]:
    """Those of the first variable."""
    keys: dict[str, Line] = {}
    for comment in context.comments:
        if key := _KEY.fullmatch(comment.text):
            if key[1] in keys:
                break
            keys[key[1]] = Line(comment.number, key[2])
    return keys


def _require_one_variable(context: Context) -> None:
    names = [line for line in context.comments if line.text[1:].startswith(" name: ")]
    if len(names) > 1:
        raise names[1].refusal("the file holds more than one variable; save the matrix alone")


def _stored(form: str, keys: dict[str, Line], lines: Iterator[Line], context: Context) -> Matrix:
    elements, kind = context.elements, keys["type"]

    def number(key: str) -> int:
        if key not in keys:
            raise kind.refusal(f'a {kind.text} is saved with a line "# {key}:"')
        with located(keys[key].place):
            return natural(keys[key].text)

    def taken(count: int, words: int) -> Iterator[tuple[Line, list[str]]]:
        for found in range(count):
            if (line := next(lines, None)) is None:
                raise kind.refusal(f"the file is cut short: it has {found} of its {count} lines")
            if len(cells := line.text.split(None, words)) != words:
                raise line.refusal(f"expected {words} numbers on this line")
            yield line, [_COMPLEX.sub(_sum, cell) for cell in cells]

    def column(count: int) -> list[Element]:
        return [entries_of(Row(line.number, cells), elements)[0] for line, cells in taken(count, 1)]

    if form in ("scalar", "bool"):
        return reshaped(column(1), 1, 1, elements)
    if "ndims" in keys:
        if number("ndims") != 2:
            raise keys["ndims"].refusal("a matrix has 2 dimensions")
        height, width = map(natural, next(taken(1, 2))[1])
        limits.require_dense(height, width)
        return reshaped(column(height * width), width, height, elements).T
    if form == "permutation":
        limits.require_dense(size := number("size"), size)
        P = Listing(elements.ring, size, size, origin=1)
        for k, (line, (place,)) in enumerate(taken(size, 1), 1):
            with located(line.place):
                P.put(k, natural(place), elements.ring.one)
        orient = keys.get("orient", kind).text
        if orient not in ("r", "c") or len({j for _, j in P.cells}) < size:
            raise kind.refusal("this is no permutation of rows or of columns")
        return P.dense() if orient == "r" else P.dense().T
    height, width = number("rows"), number("columns")
    A = Listing(elements.ring, height, width, origin=1)
    if form == "sparse":
        for line, (i, j, x) in taken(number("nnz"), 3):
            with located(line.place):
                A.put(natural(i), natural(j), elements.read(x))
        return A.sparse()
    limits.require_dense(height, width)
    if form == "diagonal":
        for k, entry in enumerate(column(min(height, width)), 1):
            A.put(k, k, entry)
    if form == "diagonal" or not height * width:
        return A.dense()
    return matrix_of([Row(line.number, cells) for line, cells in taken(height, width)], elements)


def _sum(pair: re.Match[str]) -> str:
    return pair[1] if pair[2] in ("0", "-0") else f"{pair[1]} + {pair[2]}*i"
