"""SMS and Matrix Market files, which list entries by their places, counted from 1."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.advice import either
from ringoracle.formats.reading.context import Context, Text
from ringoracle.formats.reading.elements import Elements
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import natural, shown
from ringoracle.formats.sparse import Listing
from ringoracle.rings import Element, Matrix

_SMS = re.compile(r"\s*+[0-9]++\s++[0-9]++\s++([MmIiRP])\s*+")
_MATRIX_MARKET = re.compile(r"\s*%%MatrixMarket", re.I)
_BANNER = re.compile(
    r"\s*%%matrixmarket\s+matrix\s+(coordinate|array)"
    r"\s+(integer|unsigned-integer|rational|real|double|complex|pattern)"
    r"\s+(general|symmetric|skew-symmetric|hermitian)\s*"
)


def read_sms(text: Text, context: Context) -> Matrix | None:
    """The matrix under a line such as `3 4 M`, up to the line `0 0 0`."""
    header = _SMS.fullmatch(text.head[0].text) if text.head else None
    if not header or context.first_line not in (None, "shape"):
        return None
    elements = context.elements
    if header[1] in elements.symbols and not context.first_line:
        if text.whole()[-1].text.split() != ["0", "0", "0"]:
            return None
        cause = f"{text.head[0].place}: this could be the shape of an SMS file, or a row"
        raise either(cause, "first-line", "shape", "row")
    first = next(lines := iter(text))
    with located(first.place):
        height, width = map(natural, first.text.split()[:2])
        A = Listing(elements.ring, height, width, origin=1)
    line = first
    for line in lines:
        with located(line.place):
            i, j, x = _words(line, 3, "a row, a column and an entry")
            if (i, j, x) == ("0", "0", "0"):
                break
            A.put(natural(i), natural(j), elements.read(x))
    else:
        raise line.refusal('the file is cut short: SMS ends with "0 0 0"')
    _require_end(lines, '"0 0 0" ended the matrix')
    return A.sparse()


def read_matrix_market(text: Text, context: Context) -> Matrix | None:
    """The matrix under a banner, which says how it is stored and what its entries are."""
    if not text.head or not _MATRIX_MARKET.match(text.head[0].text):
        return None
    first, elements = text.head[0], context.elements
    lines = (line for line in text if not line.text.lstrip().startswith("%") or _is_banner(line))
    next(lines)
    banner = _BANNER.fullmatch(first.text.lower())
    if not banner or banner.group(1, 2) == ("array", "pattern"):
        example = "%%MatrixMarket matrix coordinate integer general"
        raise first.refusal(f'this kind of file is not known; a banner is like "{example}"')
    market = _Market(elements, banner[1] == "array", banner[2], banner[3])
    line = next(lines, Line(first.number + 1, ""))
    with located(line.place):
        A, count = market.sized(line)
    places = market.places(A)
    for found in range(count):
        if (following := next(lines, None)) is None:
            raise line.refusal(f"the file is cut short: it has {found} of its {count} entries")
        line = following
        with located(line.place):
            market.enter(A, line, places)
    _require_end(lines, f"all {count} entries were read")
    return A.dense() if market.is_array else A.sparse()


def _is_banner(line: Line) -> bool:
    return bool(_MATRIX_MARKET.match(line.text))


@dataclass(frozen=True)
class _Market:
    elements: Elements
    is_array: bool
    field: str
    symmetry: str

    def sized(self, line: Line) -> tuple[Listing, int]:
        """The empty matrix, and how many entries are stored."""
        names = "rows and columns" if self.is_array else "rows, columns and a count of entries"
        height, width, *count = map(natural, _words(line, 2 if self.is_array else 3, names))
        if self.symmetry != "general" and height != width:
            raise BadInput(f"a {self.symmetry} matrix is square, not {height}×{width}")
        A = Listing(self.elements.ring, height, width, origin=1)
        if not self.is_array:
            return A, count[0]
        limits.require_dense(height, width)
        return A, sum(len(self._stored_rows(A, j)) for j in range(1, width + 1))

    def places(self, A: Listing) -> Iterator[tuple[int, int]]:
        """An array goes down each column in turn."""
        return ((i, j) for j in range(1, A.width + 1) for i in self._stored_rows(A, j))

    def _stored_rows(self, A: Listing, j: int) -> range:
        return range({"general": 1, "skew-symmetric": j + 1}.get(self.symmetry, j), A.height + 1)

    def enter(self, A: Listing, line: Line, places: Iterator[tuple[int, int]]) -> None:
        parts = {"pattern": 0, "complex": 2}.get(self.field, 1)
        count = parts if self.is_array else parts + 2
        words = _words(line, count, f"{count} numbers")
        i, j = next(places) if self.is_array else map(natural, words[:2])
        A.put(i, j, x := self._value(words[count - parts :]))
        if self.symmetry != "general" and i != j:
            A.put(j, i, self._mirrored(x))
        elif self.symmetry != "general" and self._mirrored(x) != x:
            raise BadInput(f"a {self.symmetry} matrix cannot have this entry on its diagonal")

    def _value(self, words: list[str]) -> Element:
        is_integer = self.field.endswith("integer") and not self.elements.symbols
        if is_integer and ("/" in words[0] or (words[0][0] == "-" and self.field != "integer")):
            raise BadInput(f"{shown(words[0])} is not of the type {self.field}, as the banner says")
        ring, values = self.elements.ring, list(map(self.elements.read, words))
        if len(values) < 2 or values[1] == ring.zero:
            return values[0] if values else ring.one
        return ring.add(values[0], ring.mul(values[1], self.elements.read("i")))

    def _mirrored(self, x: Element) -> Element:
        ring = self.elements.ring
        if self.symmetry == "hermitian":
            return ring.conjugate(x)
        return ring.neg(x) if self.symmetry == "skew-symmetric" else x


def _words(line: Line, count: int, names: str) -> list[str]:
    """The last is all the rest of the line, since an element may have spaces in it."""
    words = line.text.strip().split(None, count - 1)
    if len(words) != count:
        raise BadInput(f"expected {names}, not {shown(line.text.strip())}")
    return words


def _require_end(lines: Iterator[Line], event: str) -> None:
    if extra := next(lines, None):
        raise extra.refusal(f"there is more after {event}")
