"""Sparse matrices as Octave, MATLAB and SciPy display them: a place and an entry on each line."""

import re

from ringoracle.errors import located
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import require_all_digits
from ringoracle.formats.reading.sessions import LABEL
from ringoracle.formats.sparse import Listing
from ringoracle.rings import Matrix

_N = "[0-9]{1,9}"
_H, _W, _COUNT = (f"(?P<{name}>{_N})" for name in ("height", "width", "count"))
# Each heading, with where its system counts from.
_HEADINGS = {
    rf"Compressed Column Sparse \(rows = {_H}, cols = {_W}, nnz = {_COUNT}(?: \[.*\])?\)": 1,
    rf"{_H}×{_W} sparse \w+ (?:matrix|\w+ vector) \({_COUNT} nonzeros?\)": 1,
    rf"with {_COUNT} stored elements(?: \(.*\))? and shape \({_H}, {_W}\)>": 0,
}
_SCIPY = re.compile(r"\s*+(?:<.* sparse (?:matrix|array) of dtype '\w++'|Coords\s++Values)\s*+")
_ENTRY = re.compile(rf"\s*+\(({_N}), ?({_N})\)\s++(?:->)?\s*+([-0-9(].*)")


def read_sparse_display(lines: list[Line], context: Context) -> Matrix | None:
    """The matrix under a heading that gives its shape and the number of its entries."""
    rest = (line for line in lines if not _SCIPY.fullmatch(line.text))
    first = next(rest, lines[0])
    for pattern, origin in _HEADINGS.items():
        if heading := re.fullmatch(rf"{LABEL}{pattern}\s*+", first.text):
            A = Listing(context.ring, int(heading["height"]), int(heading["width"]), origin)
            break
    else:
        if (entry := _ENTRY.fullmatch(first.text)) and not entry[3].startswith("("):
            raise first.refusal("these entries of a sparse matrix lack its shape; print it in full")
        return None
    require_all_digits(lines, 5, "print the matrix with all its digits")
    for line in rest:
        if not (entry := _ENTRY.fullmatch(line.text)):
            raise line.refusal("expected a place and its entry; print the whole matrix")
        with located(line.place):
            A.put(int(entry[1]), int(entry[2]), context.elements.read(entry[3]))
    if len(A.cells) != (count := int(heading["count"])):
        raise first.refusal(f"there should be {count} entries, but {len(A.cells)} follow")
    return A.sparse()
