"""Matrices drawn between tall brackets, by SymPy, Maxima, Maple, and Sage with its block lines."""

import re
from collections.abc import Iterator
from itertools import groupby

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.drawn_entries import has_exponents, typed
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.rows import Row, matrix_of, side_by_side
from ringoracle.formats.reading.sessions import LABEL
from ringoracle.rings import Matrix

_FRAMED = re.compile(rf"{LABEL}([\[⎡⎢⎣⎛⎜⎝])([^][\n]*)[\]⎤⎥⎦⎞⎟⎠]\s*+")
_WRAPPED = re.compile(r"\s*+[\[⎡⎢].* ([↪>])")
_COLUMN_LABEL = re.compile(r"\bCol ([0-9]{1,9}) = (?=\[)")
_FRAME = re.compile(r"\[([^][]*+)\]")
_RULE = re.compile(r"[-+─┼]*[-─][-+─┼]*+|[+┼]++")
_DIVIDER = re.compile("[|│]")
_LOOSE_BAR = re.compile(r"(?<!\S)[-─]++(?!\S)")
_DETACHED_SIGN = re.compile(r"(?:\A |  )- \S")
_PRODUCT = re.compile(r"[0-9] [^\W\d]")
_SIGNED_NUMBER = re.compile(r"(?:- )?[-0-9][0-9/]*+")
_TALLEST = 40  # lines in one row


def read_drawing(lines: list[Line], context: Context) -> Matrix | None:
    """The matrix in a drawing. Bracketed rows with nothing drawn in them are left to `literals`."""
    first = lines[0]
    if wrapped := _WRAPPED.fullmatch(first.text):
        return _read(_unwrapped(lines, wrapped[1]), context)
    if _FRAME.search(first.text) and any("Col 1 = [" in line.text for line in lines):
        return side_by_side(list(_columns(lines, context)), context)
    if first.text.lstrip().startswith(tuple("⎡⎢⎣⎛⎜⎝")):
        return _read(lines, context)
    if len(first.text) > limits.LINES or not _FRAMED.fullmatch(first.text):
        return None
    frames = [frame for line in lines if (frame := _FRAMED.fullmatch(line.text))]
    return _read(lines, context) if _is_drawn(frames, first) else None


def _is_drawn(frames: list[re.Match[str]], first: Line) -> bool:
    inner = [frame[2] for frame in frames]
    if any("," in text or ";" in text for text in inner) or not "".join(inner).strip():
        return False
    if any(frame[1] != "[" or "(%o" in frame.string for frame in frames):
        return True
    if len(inner) == 1 and re.search(r"\S  +\S", inner[0]) and _PRODUCT.search(inner[0]):
        cause = "a single space here could part entries or factors; write commas, or *"
        raise first.refusal(cause)
    if len(inner) == 1 and inner[0][0] == inner[0][-1] == " " and _DETACHED_SIGN.search(inner[0]):
        return True
    has_marks = any(not text.strip() or "|" in text or _RULE.fullmatch(text) for text in inner)
    return has_marks or _is_one_tall_row(inner)


def _is_one_tall_row(inner: list[str]) -> bool:
    """Whether it has exponents or fractions. Sage's rules are above entries flush right."""
    if len(inner) > 2 and _RULE.fullmatch(inner[-2]) and " " in inner[-1][-1:] + inner[-3][-1:]:
        return True
    if len(inner) > 1 and has_exponents(inner[0], inner[1]):
        return True
    return any(
        above[bar.start() : bar.end()].strip() and below[bar.start() : bar.end()].strip()
        for above, line, below in zip(inner, inner[1:], inner[2:_TALLEST])
        for bar in _LOOSE_BAR.finditer(line)
        if not _RULE.fullmatch(line) and not _is_sign(bar, above, below)
    )


def _is_sign(bar: re.Match[str], above: str, below: str) -> bool:
    """A minus between terms is as short as the bar of x/2. But a fraction has rows to itself."""
    j, line = bar.start(), bar.string
    beside = (k for k in range(len(line)) if line[k] not in " -─" and k != j)
    return bar[0] == "-" and any(below[k : k + 1].strip() for k in beside)


def _read(lines: list[Line], context: Context) -> Matrix:
    inner, sides = [], ""
    for line in lines:
        if not (frame := _FRAMED.fullmatch(line.text)):
            raise line.refusal("this line is not a whole line of the drawn matrix")
        inner.append(Line(line.number, frame[2]))
        sides += frame[1]
    if not re.fullmatch(r"\[+|⎡⎢*⎣|⎛⎜*⎝", sides):
        raise lines[-1].refusal("the drawing is cut short, or holds more than one matrix")
    return _within_frame(inner, context)


def _within_frame(inner: list[Line], context: Context) -> Matrix:
    texts = [line.text for line in inner]
    if not texts[0].strip() or not texts[-1].strip() or _RULE.fullmatch(texts[-1]):
        raise inner[-1].refusal("the drawing is cut short: it starts or ends between two rows")
    has_gaps = not all(text.strip() for text in texts)
    if len(inner) == 1 and not _DIVIDER.search(texts[0]):
        has_gaps = texts[0].startswith(" ")  # as Maxima pads it
    if not has_gaps and not _is_one_tall_row(texts):
        return _in_blocks(inner, context)
    is_even = len(set(map(len, texts))) == 1
    groups = groupby(inner, lambda line: bool(line.text.strip()))
    blocks = (list(group) for is_filled, group in groups if is_filled)
    return matrix_of([Row(x[0].number, _cells(x, is_even, context)) for x in blocks], context)


def _in_blocks(inner: list[Line], context: Context) -> Matrix:
    """One row a line, perhaps with lines between blocks."""
    rows = [
        Row(line.number, [x for part in _DIVIDER.split(line.text) for x in context.spaced(part)])
        for line in inner
        if not _RULE.fullmatch(line.text)
    ]
    A = matrix_of(rows, context)
    if len(inner) == 3 and A.shape == (2, 1):
        raise inner[1].refusal("this could be the bar of a fraction, or a line between two rows")
    return A


def _cells(lines: list[Line], is_even: bool, context: Context) -> list[str]:
    """Two blank columns part the entries of a row. One is within an entry, as in `- 6` or `2 x`."""
    limits.at_most(_TALLEST, len(lines), "lines in a drawn row")
    block = [line.text for line in lines]
    if len(block) == 1 and not _SIGNED_NUMBER.sub("", block[0]).strip() and not context.symbols:
        return _SIGNED_NUMBER.findall(block[0])
    if not is_even:
        raise lines[0].refusal("the lines of the drawing differ in length, so its spacing was lost")
    ink = "".join("#" if "".join(column).strip() else " " for column in zip(*block))
    cells = []
    for span in re.finditer(r"\S++(?: \S++)*+", ink):
        cells.append(typed([text[span.start() : span.end()] for text in block]))
        if re.search(r"[\w)] -\S", cells[-1]):
            raise BadInput("the entries of a drawing are two spaces apart, and these are not")
    return cells


def _unwrapped(lines: list[Line], mark: str) -> list[Line]:
    """SymPy cuts a wide drawing anywhere, and marks both sides of the cut."""
    height = next((i for i, x in enumerate(lines) if x.text.lstrip().startswith(mark)), 0)
    if not height or len(lines) % height:
        raise lines[-1].refusal("the wrapped drawing is cut short")
    # A mark that does not meet another stays, and is refused as no part of a drawing.
    pieces = ("\n".join(x.text.strip() for x in lines[i::height]) for i in range(height))
    return [Line(x.number, text.replace(f" {mark}\n{mark} ", "")) for x, text in zip(lines, pieces)]


def _columns(lines: list[Line], context: Context) -> Iterator[Matrix]:
    """Maxima draws the columns of a wide matrix apart, several to a band of lines."""
    labels = [found for line in lines if (found := _COLUMN_LABEL.findall(line.text))]
    numbers = [int(number) for found in labels for number in found]
    height, odd = divmod(len(lines), len(labels))
    refusal = "these columns do not line up; print the matrix with grind, or display2d:false"
    if odd or numbers != list(range(1, len(numbers) + 1)):
        raise lines[0].refusal(refusal)
    for k, found in enumerate(labels):
        band = lines[k * height : (k + 1) * height]
        frames = [_FRAME.findall(line.text) for line in band]
        for line, own in zip(band, frames):
            rest = re.sub(r"\(%o[0-9]+\)", "", _FRAME.sub("", _COLUMN_LABEL.sub("", line.text)))
            if len(own) != len(found) or rest.strip():
                raise line.refusal(refusal)
        for column in zip(*frames):
            A = _within_frame([Line(x.number, text) for x, text in zip(band, column)], context)
            if A.width != 1:
                raise band[0].refusal(refusal)
            yield A
