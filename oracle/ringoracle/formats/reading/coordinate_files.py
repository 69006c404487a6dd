"""SMS and Matrix Market files, which list entries by their places, counted from 1."""

import re
from collections.abc import Iterator

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.advice import either
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import natural, shown
from ringoracle.formats.reading.rows import by_places
from ringoracle.formats.sparse import Listing
from ringoracle.rings import Element, Matrix

_SMS = re.compile(r"\s*+([0-9]{1,18})\s++([0-9]{1,18})\s++([MmIiRP])\s*+")
_SMS_END = ["0", "0", "0"]
_MATRIX_MARKET = re.compile(r"\s*%%MatrixMarket", re.I)
_BANNER = re.compile(
    r"\s*%%matrixmarket\s+matrix\s+(coordinate|array)"
    r"\s+(integer|unsigned-integer|rational|real|double|complex|pattern)"
    r"\s+(general|symmetric|skew-symmetric|hermitian)\s*"
)


def read_sms(head: list[Line], lines: Iterator[Line], context: Context) -> Matrix | None:
    """The matrix under a line such as `3 4 M`, up to the line `0 0 0`."""
    if not (header := _SMS.fullmatch(head[0].text)) or context.first_line not in (None, "shape"):
        return None
    if header[3] in context.symbols and not context.first_line:
        if head[-1].text.split() != _SMS_END:
            return None
        cause = f"{head[0].place}: this could be the shape of an SMS file, or a row"
        raise either(cause, "first-line", "shape", "row")
    return by_places(_sms_entries(lines), int(header[1]), int(header[2]), context).sparse()


def _sms_entries(lines: Iterator[Line]) -> Iterator[tuple[int, list[str]]]:
    line = next(lines)
    for line in lines:
        if (words := _words(line, 3)) == _SMS_END:
            yield from counted_lines(lines, 0, 3)
            return
        yield line.number, words
    raise line.refusal('the file is cut short: SMS ends with "0 0 0"')


def read_matrix_market(head: list[Line], lines: Iterator[Line], context: Context) -> Matrix | None:
    """The matrix under a banner, which says how it is stored and what its entries are."""
    if not _MATRIX_MARKET.match(head[0].text):
        return None
    banner = _BANNER.fullmatch(head[0].text.lower())
    if not banner or banner.group(1, 2) == ("array", "pattern"):
        example = "%%MatrixMarket matrix coordinate integer general"
        raise head[0].refusal(f'this kind of file is not known; a banner is like "{example}"')
    is_array, field, symmetry = banner[1] == "array", banner[2], banner[3]
    lines = (
        x for x in lines if not x.text.lstrip().startswith("%") or _MATRIX_MARKET.match(x.text)
    )
    next(lines)
    sizes = next(lines, Line(head[0].number + 1, ""))
    words = _words(sizes, 2 if is_array else 3)
    with located(sizes.place):
        height, width, *listed = map(natural, words)
        if symmetry != "general" and height != width:
            raise BadInput(f"a {symmetry} matrix is square, not {height}×{width}")
        if is_array:
            limits.require_dense(height, width)
        A = Listing(context.ring, height, width, origin=1)
    # An array goes down each column in turn, from the diagonal if the rest mirrors it.
    tops = [{"general": 1, "skew-symmetric": j + 1}.get(symmetry, j) for j in range(1, width + 1)]
    places = ((i, j) for j, top in enumerate(tops, 1) for i in range(top, height + 1))
    count = sum(height + 1 - top for top in tops) if is_array else listed[0]
    start, parts = 0 if is_array else 2, {"pattern": 0, "complex": 2}.get(field, 1)
    for line, words in counted_lines(lines, count, start + parts):
        with located(f"line {line}"):
            i, j = next(places) if is_array else map(natural, words[:2])
            A.put(i, j, x := _value(words[start:], field, context))
            if symmetry != "general" and i != j:
                A.put(j, i, _mirrored(x, symmetry, context))
            elif symmetry != "general" and _mirrored(x, symmetry, context) != x:
                raise BadInput(f"a {symmetry} matrix cannot have this entry on its diagonal")
    return A.dense() if is_array else A.sparse()


def _value(words: list[str], field: str, context: Context) -> Element:
    is_integer = field.endswith("integer") and not context.symbols
    if is_integer and ("/" in words[0] or (words[0][0] == "-" and field != "integer")):
        raise BadInput(f"{shown(words[0])} is not of the type {field}, as the banner says")
    ring, values = context.ring, list(map(context.elements.read, words))
    if len(values) < 2 or values[1] == ring.zero:
        return values[0] if values else ring.one
    return ring.add(values[0], ring.mul(values[1], context.elements.read("i")))


def _mirrored(x: Element, symmetry: str, context: Context) -> Element:
    if symmetry == "hermitian":
        return context.ring.conjugate(x)
    return context.ring.neg(x) if symmetry == "skew-symmetric" else x


def counted_lines(lines: Iterator[Line], count: int, words: int) -> Iterator[tuple[int, list[str]]]:
    """The words of each line after its number, where just so many lines must be left."""
    found = 0
    for found, line in enumerate(lines, 1):
        if found > count:
            raise line.refusal("there is more after the last entry")
        yield line.number, _words(line, words)
    if found < count:
        raise BadInput(f"the file is cut short: it has {found} of its {count} lines of entries")


def _words(line: Line, count: int) -> list[str]:
    """The last is all the rest of the line, since an element may have spaces in it."""
    if len(words := line.text.strip().split(None, count - 1)) != count:
        raise line.refusal(f"expected {count} numbers, not {shown(line.text.strip())}")
    return words
