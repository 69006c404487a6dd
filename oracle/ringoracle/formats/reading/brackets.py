"""Nested brackets, as a tree. What the tree means is for `literals` to say."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.rows import require_side

_BRACKET = re.compile(r"[][{}()]")
_CLOSING = {"[": "]", "{": "}", "(": ")"}
_NAME = re.compile(r"[^\W\d][\w.]*\Z")
_LONGEST_NAME = 40


@dataclass
class Bracketed:
    """What one pair of brackets holds.

    `texts[i]` comes before `inner[i]`, and one more text after them all.
    """

    opening: str
    line: int
    inner: list["Bracketed"] = field(default_factory=list)
    _pieces: list[list[str]] = field(default_factory=lambda: [[]])

    @property
    def texts(self) -> list[str]:
        """The texts around the inner brackets."""
        return ["".join(pieces) for pieces in self._pieces]

    def write(self, text: str) -> None:
        """Add to the last text."""
        self._pieces[-1].append(text)

    def adopt(self, child: "Bracketed") -> None:
        """Add an inner pair. Those of `(x + 1)^2` and `Mod(3, 7)` stay text, unlike `(3, 7)`."""
        if child.opening == "(" and not child.inner:
            text, before = child.texts[0], self._pieces[-1][-1][-_LONGEST_NAME:]
            if "," not in text or _NAME.search(before):
                self.write(f"({text})")
                return
        self.inner.append(child)
        self._pieces.append([])
        require_side(len(self.inner))


def parse_brackets(first: Line, rest: Iterable[Line]) -> Bracketed:
    """The tree of some lines, under a root that has no brackets of its own."""
    stack, number = [Bracketed("", first.number)], first.number
    for count, line in enumerate(chain([first], rest), 1):
        stack[-1].write("\n" * (line.number - number))
        number = line.number
        try:
            limits.at_most(limits.LINES, count, "lines in brackets")
            _scan(line, stack)
        except BadInput as error:
            raise error.at(line.place) from None
    if len(stack) > 1:
        with located(f"line {stack[-1].line}"):
            raise BadInput(f'the "{stack[-1].opening}" here is never closed')
    return stack[0]


def _scan(line: Line, stack: list[Bracketed]) -> None:
    start = 0
    if len(line.text) > limits.LINES:
        limits.at_most(limits.LINES, line.text.count("("), "round brackets in a line")
        limits.at_most(limits.LISTS, line.text.count("["), "square brackets in a line")
        limits.at_most(limits.ENTRIES, line.text.count(","), "commas in a line")
    for match in _BRACKET.finditer(line.text):
        stack[-1].write(line.text[start : match.start()])
        start = match.end()
        if match[0] in _CLOSING:
            stack.append(Bracketed(match[0], line.number))
            limits.at_most(limits.NESTING, len(stack) - 1, "levels of nesting")
        elif match[0] == _CLOSING.get(stack[-1].opening):
            child = stack.pop()
            stack[-1].adopt(child)
        else:
            raise BadInput(f'the "{match[0]}" closes nothing')
    stack[-1].write(line.text[start:])
