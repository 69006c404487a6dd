"""What a text says of its own matrix: its shape, its ring and the type of its entries.

A statement may stand on a line of its own, in a comment or in a call. Each is believed and checked.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.advice import Unsettled, either, residue_ring
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import shown
from ringoracle.formats.reading.ring_spellings import our_name, spelt_ring
from ringoracle.rings import QQ, ZZ, Matrix, PolynomialRing, Ring

_H, _W = r"(?P<height>[0-9]{1,9})", r"(?P<width>[0-9]{1,9})"
_SHAPE = rf"{_H} ?(?:[x×]|-?by-?) ?{_W}"
_PAIR = rf"(?:{_SHAPE}|[(\[]?(?P<height2>[0-9]{{1,9}})(?:, ?| )(?P<width2>[0-9]{{1,9}})[)\]]?)"
_RING = r"(?P<ring>.+?)"
_LINES = [
    rf"<{_SHAPE} (?:integer )?matrix(?: over)?(?: {_RING})?>",  # FLINT and R
    rf"(?-i:{_H}×{_W} (?P<type>(?:[A-Z]|[a-z]\w*\().*?)):?",  # Julia
    rf"{_H}-element (?P<type>.+?):?",
    rf"\[{_H} rows x {_W} columns\]",  # pandas
    rf"\[\]\({_SHAPE}\)|Empty matrix: (?P<height2>[0-9]{{1,9}})-by-(?P<width2>[0-9]{{1,9}})",
    rf"(?:\w+ is )?(?:an? |the )?{_SHAPE} (?P<type>(?:[a-z]\w* ){{0,3}})(?:matrix|array|vector)"
    rf"(?: over {_RING})?(?: \(use the .*\)| of [a-z ]+| with [a-z ]+)?[.:]?",
    rf"(?:matrix |array )?(?:shape|size|dim(?:ension)?s?)(?: is|:| ?=)? {_PAIR}[.:]?",
    rf"(?:shape|size)={_PAIR}",
    rf"(?:matrix:?|\w+ is) \(?{_SHAPE}\)?[.:]?",
    rf"{_H} rows?(?:,| and| by| x)? {_W} col(?:umn)?s?[.:]?",
    rf"n?rows ?[:=] ?{_H}(?:[,;]? n?col(?:umn)?s ?[:=] ?{_W})?",
    rf"n?col(?:umn)?s ?[:=] ?{_W}",
]
_COMMENTS = [rf"{_SHAPE}(?: over {_RING})?", r"dtype ?[:=] ?(?P<type>\S+)"]
_RING_LINE = re.compile(
    r"(?:(?:matrix|entries) )?(?:(?:over|in|(?:ring|field) ?[:=]) ?(.+?)|(mod.+?))[.:]?", re.I
)
_ON_LINES = [re.compile(pattern, re.I) for pattern in _LINES]
_IN_COMMENTS = _ON_LINES + [re.compile(pattern, re.I) for pattern in _COMMENTS]
_INTEGER_TYPE = re.compile(r"(?<![a-z])(u?)int(8|16|32|64|128)\b|\b(bool|logical)\b", re.I)
_LETTER = re.compile(r"[^\W\d]|×")
_LONGEST = 200  # characters in a statement


@dataclass
class Statements:
    """The statements of one text, which is read over `ring`.

    `is_named` says that the user named that ring, so that it may stand for one which the text does
    not spell out.
    """

    ring: Ring
    is_named: bool = False
    heights: list[tuple[int, int]] = field(default_factory=list)  # each after its line's number
    widths: list[tuple[int, int]] = field(default_factory=list)
    types: list[tuple[int, str]] = field(default_factory=list)
    variables: set[str] = field(default_factory=set)  # that hold a ring which the text defines

    def without_statements(self, lines: Iterable[Line]) -> list[Line]:
        """The lines that are not statements. Those that are get noted."""
        return [line for line in lines if not self._noted(line, _ON_LINES)]

    def note_comment(self, comment: Line) -> None:
        """Note what a comment states, if it is a statement and not prose."""
        self._noted(Line(comment.number, comment.text.strip(" \t#%/\\")), _IN_COMMENTS)

    def note_shape(self, line: int, height: int | None, width: int | None) -> None:
        """Note either side, or both."""
        self.heights += [] if height is None else [(line, height)]
        self.widths += [] if width is None else [(line, width)]

    def _noted(self, line: Line, patterns: list[re.Pattern[str]]) -> bool:
        if len(line.text) > _LONGEST or not _LETTER.search(line.text):
            return False
        text = " ".join(line.text.split())
        with located(line.place):
            if (over := _RING_LINE.fullmatch(text)) and our_name(over[1] or over[2]):
                self.require_ring(over[1] or over[2])
                return True
            match = next(filter(None, (pattern.fullmatch(text) for pattern in patterns)), None)
            if match is None:
                return False
            parts = {key.rstrip("2"): x for key, x in match.groupdict().items() if x}
            if "ring" in parts:
                self.require_ring(parts["ring"])
        height, width = (int(parts[key]) if key in parts else None for key in ("height", "width"))
        self.note_shape(line.number, height, 1 if "-element" in text else width)
        self.types += [(line.number, parts["type"])] if "type" in parts else []
        return True

    def require_ring(self, spelling: str) -> None:
        """Refuse a ring, spelt as any system does, whose matrices are not those over ours."""
        stated, own = spelt_ring(spelling), self.ring
        if our_name(spelling) == "ZZ[x]":
            if not isinstance(own, PolynomialRing):
                raise either("the matrix is over ZZ[x], which is not offered", "ring", "QQ[x]")
        elif stated is None:
            if not self.is_named and own == ZZ and spelling not in self.variables:
                cause = f"the matrix is over {shown(spelling)}, so name that ring"
                raise Unsettled(cause, [{"ring": "ZZ"}], "write the ring in its place")
        elif not _is_within(stated, own):
            is_residues = stated.scalars == stated and stated.modulus
            name = residue_ring(stated.modulus) if is_residues else our_name(spelling)
            edit = "for a lattice, scale it to integers and give it over ZZ"
            edit = edit if (stated, own) == (QQ, ZZ) else ""
            raise Unsettled(f"the matrix is over {stated}", [{"ring": name or stated.name}], edit)

    @property
    def shape(self) -> tuple[int, int] | None:
        """The shape, if both sides have been stated."""
        return (self.heights[0][1], self.widths[0][1]) if self.heights and self.widths else None

    def empty_matrix(self) -> Matrix:
        """The matrix of a text that has no entries, if it says that it has none."""
        if self.shape is None:
            raise BadInput("there is no matrix here")
        height, width = self.shape
        if height and width:
            cause = f"the entries of this {height}×{width} matrix are left out; print them all"
            raise BadInput(f"line {self.heights[0][0]}: {cause}")
        limits.require_dense(*self.shape)
        return Matrix.zero(self.ring, height, width)

    def checked(self, A: Matrix, is_vector: bool) -> Matrix:
        """The matrix that was read, if it is what was stated; or `BadInput`."""
        if A.shape == (0, 0) and self.shape and not min(self.shape):
            A = self.empty_matrix()
        shape = A.shape[::-1] if is_vector and self.shape == A.shape[::-1] else A.shape
        for sides, found, name in zip((self.heights, self.widths), shape, ("rows", "columns")):
            for line, side in sides:
                if side != found:
                    given = f"line {line}: the number of {name} is given as {side}"
                    raise BadInput(f"{given}, but the entries make a {A.height}×{A.width} matrix")
        for line, name in self.types:
            with located(f"line {line}"):
                _require_type(A, name)
        return A


def _is_within(stated: Ring, own: Ring) -> bool:
    """Whether the stated ring is ours, or the integers, or the ring of our coefficients."""
    if stated in (ZZ, own, own.scalars):
        return True
    return stated.scalars == stated and 0 < stated.modulus == own.scalars.modulus


def _require_type(A: Matrix, name: str) -> None:
    """A system would wrap or clip a number that its type cannot hold, each in its own way."""
    match = _INTEGER_TYPE.search(name)
    if not match or A.ring not in (ZZ, QQ) or re.search("Rational|Complex", name):
        return
    bits = int(match[2] or 1)
    least = 0 if match[1] or match[3] else -(2 ** (bits - 1))
    for i, j, x in A.non_zero():
        if x != int(x) or not least <= x < least + 2**bits:
            raise BadInput(f"the entry at ({i + 1}, {j + 1}) is not of the type {match[0]}")
