"""What Octave's `save` writes as text. Its comments say how the entries are stored."""

import re
from collections.abc import Iterator

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.coordinate_files import counted_lines
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import natural, shown
from ringoracle.formats.reading.rows import Row, by_places, entries_of, matrix_of, reshaped
from ringoracle.rings import Matrix

_KEY = re.compile(r"[#%] (name|type|rows|columns|nnz|ndims|size|orient): (.*?)\s*")
_TYPE = re.compile(
    r"(?:global )?(?:(sparse) )?(?:(?:float|u?int[0-9]+|bool|complex) )*"
    r"(?:(diagonal|permutation) )?(?:complex )?(matrix|scalar|bool)"
)
_COMPLEX = re.compile(r"\(([^(),]++),([^(),]++)\)")


def read_saved(lines: Iterator[Line], context: Context) -> Matrix | None:
    """The one variable of a saved file: full, sparse, diagonal or a permutation."""
    found = [key for comment in context.comments if (key := _KEY.fullmatch(comment.text))]
    keys = {key[1]: key[2] for key in found}
    kind = keys.get("type", "")
    is_prose = len(keys) < 2 or (kind == "matrix" and set(keys) == {"name", "type"})
    if is_prose or not re.search("range|string|cell|struct|matrix|scalar|bool", kind):
        return None  # a person's own comments
    if sum(key[1] == "name" for key in found) > 1:
        raise BadInput("the file holds more than one variable; save the matrix alone")
    if not (match := _TYPE.fullmatch(kind)):
        raise BadInput(f"Octave's type {shown(kind)} is not read; save the matrix with csvwrite")
    context.stated.types.append((context.comments[0].number, kind))
    lines = (Line(line.number, _COMPLEX.sub(_sum, line.text)) for line in lines)
    return _stored(match[1] or match[2] or match[3], keys, lines, context)


def _stored(form: str, keys: dict[str, str], lines: Iterator[Line], context: Context) -> Matrix:
    def number(key: str) -> int:
        if key not in keys:
            raise BadInput(f'a {keys["type"]} is saved with a line "# {key}:"')
        return natural(keys[key])

    def rows(height: int, width: int) -> Matrix:
        limits.require_dense(height, width)
        if not height * width and next(lines, None) is None:
            return reshaped([], height, width, context)
        return matrix_of([Row(*row) for row in counted_lines(lines, height, width)], context)

    if form in ("scalar", "bool"):
        return rows(1, 1)
    if "ndims" in keys:  # then the shape is on a line, and the entries follow by columns
        sides = next(lines, Line(0, "")).text.split()
        if number("ndims") != 2 or len(sides) != 2:
            raise BadInput("expected the 2 dimensions of a matrix")
        height, width = map(natural, sides)
        cells = counted_lines(lines, height * width, 1)
        entries = [entries_of(Row(*cell), context)[0] for cell in cells]
        return reshaped(entries, width, height, context).T
    if form == "permutation":
        size = number("size")
        ones = [
            (n, [str(k), j, "1"]) for k, (n, (j,)) in enumerate(counted_lines(lines, size, 1), 1)
        ]
        P = by_places(ones, size, size, context)
        if keys.get("orient") not in ("r", "c") or len({j for _, j in P.cells}) < size:
            raise BadInput("this is no permutation of rows or of columns")
        return P.dense() if keys["orient"] == "r" else P.dense().T
    height, width = number("rows"), number("columns")
    if form == "sparse":
        return by_places(counted_lines(lines, number("nnz"), 3), height, width, context).sparse()
    if form == "diagonal":
        listed = enumerate(counted_lines(lines, min(height, width), 1), 1)
        diagonal = [(n, [str(k), str(k), x]) for k, (n, (x,)) in listed]
        return by_places(diagonal, height, width, context).dense()
    return rows(height, width)


def _sum(pair: re.Match[str]) -> str:
    return pair[1] if pair[2] in ("0", "-0") else f"{pair[1]}+{pair[2]}*i"
