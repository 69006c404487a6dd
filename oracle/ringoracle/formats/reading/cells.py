"""Cutting a text into rows, arguments and entries. Nothing is cut within brackets or quotes."""

import re
from collections.abc import Iterator
from itertools import accumulate, islice

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.lines import Line

SPACES = " "
MOST_CELLS = limits.SIDE + 2  # a row, its label, and what follows its last separator
BRACKETED = r"(?:\[_*+\]|\{_*+\}|\(_*+\))"  # in a masked text

_BRACKET_OR_QUOTE = re.compile(r'[][(){}]|"[^"]*+"')
_OPENING = re.compile(r'[(\[{"]')
_WORD = re.compile(r"[^ \t\n]++")
_ARGUMENT = re.compile(r"[^,\s](?:[^,]*[^,\s])?")
_CALL = re.compile(rf"([\w.]++)\s*+({BRACKETED})")
_OPERATORS = ("+", "-", "*", "/", "^", "**")
_SHORT_POWER = re.compile(r"(?<=[^\W\d])(?=[2-9]|1[0-9])")  # x0 and x1 are names, not powers
_SHORT_FACTOR = re.compile(r"(?<=[0-9])(?=[^\W\d])")
_NUMPY_IMAGINARY = re.compile(r"[-+][0-9.e+]+j")


def masked(text: str) -> str:
    """With `_` for each character within brackets or quotes, so that patterns pass over them."""
    if not _OPENING.search(text):
        return text
    limits.at_most(limits.LISTS, sum(map(text.count, "([{")), "brackets")
    pieces, depth, start = [], 0, 0
    for mark in _BRACKET_OR_QUOTE.finditer(text):
        if not depth and mark[0][0] in '([{"':
            pieces.append(text[start : mark.start() + 1])
            start = mark.start() + 1
        elif not depth:
            continue
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        limits.at_most(limits.NESTING, depth, "levels of nesting")
        if not depth:
            pieces.append("_" * (mark.end() - 1 - start))
            start = mark.end() - 1
    return "".join([*pieces, text[start:]])


def parts(line: Line, pattern: re.Pattern[str]) -> Iterator[Line]:
    """Each part of a text of several lines that matches when masked, on its own line's number."""
    number, counted = line.number, 0
    for count, match in enumerate(pattern.finditer(masked(line.text)), 1):
        limits.at_most(limits.SIDE, count, "rows or columns")
        number += line.text.count("\n", counted, match.start())
        counted = match.start()
        yield Line(number, line.text[match.start() : match.end()])


def inside(bracketed: Line) -> Line:
    """What a pair of brackets holds."""
    return Line(bracketed.number, bracketed.text[1:-1])


def arguments(call: Line) -> list[Line]:
    """The arguments of a text that is one call, such as `matrix(2, 2, [1, 2, 3, 4])`."""
    if not (match := _CALL.fullmatch(masked(call.text))):
        raise BadInput("a bracket of this call is never closed, or more follows the call")
    return list(parts(inside(Line(call.number, call.text[match.start(2) :])), _ARGUMENT))


def split(text: str, separator: str, limit: int = MOST_CELLS) -> list[str]:
    """The cells between the separators."""
    mask = masked(text)
    if mask == text and (separator != SPACES or text.isascii()):
        cells = text.split(None if separator == SPACES else separator, limit)
    elif separator == SPACES:  # but not no-break spaces, which group thousands
        cells = [text[m.start() : m.end()] for m in islice(_WORD.finditer(mask), limit + 1)]
    else:
        lengths = [len(cell) + 1 for cell in mask.split(separator, limit)]
        cells = [text[end - n : end - 1] for n, end in zip(lengths, accumulate(lengths))]
    if len(cells) > limit:
        raise BadInput(f"the number of entries is past the limit of {limit:,}")
    return [cell.strip() for cell in cells]


def spaced(text: str, *, has_sums: bool, limit: int = MOST_CELLS) -> list[str]:
    """Entries with spaces between them. Where they may be sums, a sign with a space on each side
    is within an entry, so `x - 1` is one entry and `x -1` two."""
    if not has_sums:
        return split(text, SPACES, limit)
    cells: list[list[str]] = []
    for word in filter(None, split(text, SPACES, max(limit, limits.SYMBOLS))):
        if cells and _continues(cells[-1][-1], word):
            cells[-1].append(word)
        else:
            cells.append([word])
    return [" ".join(cell) for cell in cells]


def _continues(previous: str, word: str) -> bool:
    if word in _OPERATORS or word[0] in "+*/^" or previous.endswith(_OPERATORS):
        return True
    # NumPy pads between the real and the imaginary part.
    return bool(_NUMPY_IMAGINARY.fullmatch(word)) and previous.endswith(".")


def with_operators(cell: str) -> str:
    """Macaulay2 and Singular leave out ^ and *, so that `1/2x3` is `1/2*x^3`."""
    if "^" in cell or "_" in cell:
        return cell
    return _SHORT_FACTOR.sub("*", _SHORT_POWER.sub("^", cell))


def unquoted(text: str) -> str:
    """Without the quotes around it, if it has any."""
    is_quoted = len(text) > 1 and text[0] == text[-1] and text[0] in "\"'"
    return text[1:-1].strip() if is_quoted else text
