"""The lines of a matrix file that say something, in plain characters."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ringoracle import limits
from ringoracle.errors import BadInput, located

# No-break spaces are left as they are: they group thousands, and must not split an entry.
_PLAIN = str.maketrans(
    "−–‐‑－＋，；０１２３４５６７８９·“”\u3000",
    '-----+,;0123456789*"" ',
    "\u200b\ufeff",
)
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
# A spreadsheet's #N/A or ##### is a lost entry, and PARI's `%1 =` is followed by the matrix.
_HASH = r"#(?!N/A|[A-Z/0]+[!?]|#*\s*[,;]\s*[-0-9])"
_COMMENT_LINE = re.compile(rf"\s*(?:{_HASH}|%(?!%MatrixMarket|[0-9]+ =)|//|\\\\|```)", re.I)
_COMMENT = re.compile(rf"(?<=[^,;\s])\s+(?:{_HASH}|\\\\)")


class Line(NamedTuple):
    number: int
    text: str

    @property
    def place(self) -> str:
        return f"line {self.number}"

    def refusal(self, cause: str) -> BadInput:
        return BadInput(cause).at(self.place)


def plain(text: str) -> str:
    """With ASCII for typographic signs, wide digits and raised exponents."""
    if text.isascii():
        return text
    return _SUPERSCRIPTS.sub(lambda m: "^" + m[0].translate(_LOWERED), text.translate(_PLAIN))


def content(numbered: Iterable[tuple[int, str]]) -> Iterator[Line]:
    """Without blank lines and comments."""
    last = 0
    for number, text in _continued(_bounded(numbered)):
        if "\0" in text:
            raise Line(number, text).refusal("this is not text; save the matrix as CSV or text")
        if text.strip() and not _COMMENT_LINE.match(text):
            last = number
            yield Line(number, plain(_without_comment(text)))
        elif number - last > limits.LINES:
            with located(f"line {number}"):
                limits.at_most(limits.LINES, number - last, "lines without an entry")


def _bounded(numbered: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """A whole matrix may be as long as one line of a case file."""
    length = 0
    for number, text in numbered:
        if (length := length + len(text)) > limits.LINE_BYTES:
            limit = f"the limit of {limits.LINE_BYTES:,} characters"
            raise Line(number, text).refusal(f"the matrix is past {limit}")
        yield number, text


def _without_comment(text: str) -> str:
    comment = _COMMENT.search(text) if "#" in text or "\\" in text else None
    return text[: comment.start()] if comment else text


def _continued(numbered: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """GAP and Mathematica break a long number with a backslash."""
    parts: list[str] = []
    number = 0
    for number, text in numbered:
        if text.endswith("\\") and not text.endswith("\\\\") and not _COMMENT_LINE.match(text):
            parts.append(text[:-1])
            limits.at_most(limits.LINES, len(parts), "continued lines")
        elif parts:
            yield number - len(parts), "".join([*parts, text])
            parts = []
        else:
            yield number, text
    if parts:
        raise BadInput(f"line {number}: the file ends within a continued line")
