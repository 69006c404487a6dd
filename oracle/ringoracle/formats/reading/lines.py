"""The lines of a matrix file that say something, in plain characters."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ringoracle import limits
from ringoracle.errors import BadInput

# No-break spaces are left as they are: they group thousands, and must not split an entry.
_PLAIN = str.maketrans(
    "−–‐‑－＋，；０１２３４５６７８９·⋅ⅈ“”\u3000",
    '-----+,;0123456789**i"" ',
    "\u200b\ufeff",
)
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_COLOUR = re.compile(r"\x1b\[[0-9;]*+m")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
# A spreadsheet's #N/A or ##### is a lost entry, and PARI's `%1 =` is followed by the matrix.
_HASH = r"#(?!N/A|[A-Z/0]+[!?]|#*\s*[,;]\s*[-0-9])"
_COMMENT_LINE = re.compile(
    rf"\s*(?:{_HASH}|%(?!%MatrixMarket|[0-9]+ =|i\b\s*[-+*,\]])|//|\\\\|```)", re.I
)
_COMMENT = re.compile(rf"(?<=[^,;\s])\s+(?:{_HASH}|\\\\)")
# In LaTeX, two backslashes end a row, and start no comment as they do in PARI.
LATEX = re.compile(r"\\begin\{|\\[pb]?matrix\b|\A[^&]*+&(?:[^\\]|\\[a-z])*+\\\\")
_ROWS_IN_COMMENT = re.compile(r"[-0-9\s]++\\\\[-0-9\s\\]*[0-9][\s\\]*+")


class Line(NamedTuple):
    """The text of a line, after its number."""

    number: int
    text: str

    @property
    def place(self) -> str:
        """The line as a message names it."""
        return f"line {self.number}"

    def refusal(self, cause: str) -> BadInput:
        """The refusal of this line."""
        return BadInput(cause).at(self.place)


def plain(text: str) -> str:
    """With ASCII for typographic signs, wide digits and raised exponents."""
    if text.isascii():
        return text
    return _SUPERSCRIPTS.sub(lambda m: "^" + m[0].translate(_LOWERED), text.translate(_PLAIN))


def joined(lines: Sequence[Line]) -> Line:
    """The lines as one, with an empty line for each that was left out between them."""
    limits.at_most(limits.LINES, len(lines), "lines")
    rest = ("\n" * (line.number - above.number) + line.text for above, line in pairwise(lines))
    return Line(lines[0].number, lines[0].text + "".join(rest))


def content(
    numbered: Iterable[tuple[int, str]], note_comment: Callable[[Line], None] = lambda line: None
) -> Iterator[Line]:
    """The lines that are neither blank nor comments. `note_comment` is told of each comment."""
    last, length, is_latex = 0, 0, False
    for number, text in _continued(numbered):
        if (length := length + len(text)) > limits.LINE_BYTES:
            limit = f"the limit of {limits.LINE_BYTES:,} characters"
            raise Line(number, text).refusal(f"the matrix is past {limit}")
        if "\0" in text:
            raise Line(number, text).refusal("this is not text; save the matrix as CSV or text")
        text = plain(_COLOUR.sub("", text))
        if _COMMENT_LINE.match(text) and not (is_latex and text.lstrip()[0] == "\\"):
            note_comment(Line(number, text))
        elif text.strip():
            last = number
            if "#" in text or "\\" in text:
                is_latex = is_latex or bool(LATEX.search(text) or _ROWS_IN_COMMENT.fullmatch(text))
                if not is_latex and (comment := _COMMENT.search(text)):
                    note_comment(Line(number, text[comment.start() :]))
                    text = text[: comment.start()]
            yield Line(number, text)
        limits.at_most(limits.LINES, number - last, "lines without an entry")


def _continued(numbered: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """GAP and Mathematica break a long number with a backslash. pandas's, set apart, is its own."""
    parts: list[str] = []
    number = length = 0
    for number, text in numbered:
        is_broken = text.endswith("\\") and not text.endswith("\\\\")
        is_broken = is_broken and ("," in text or "[" in text or not text.endswith("  \\"))
        if is_broken and not _COMMENT_LINE.match(text):
            parts.append(text[:-1])
            limits.at_most(limits.LINES, len(parts), "continued lines")
            limits.at_most(limits.LINE_BYTES, length := length + len(text), "characters")
        elif parts:
            yield number - len(parts), "".join([*parts, text])
            parts = []
        else:
            yield number, text
    if parts:
        raise BadInput(f"line {number}: the file ends within a continued line")
