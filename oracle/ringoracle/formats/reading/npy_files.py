"""NumPy's `.npy` files. Only arrays of numbers are read, so nothing is ever unpickled."""

import math
import re
import struct
from collections.abc import Iterator

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.rows import Row, matrix_of
from ringoracle.rings import Matrix

MARK = b"\x93NUMPY"
_HEADER = re.compile(
    r"\{'descr': '([<>|])(\w{1,9})', 'fortran_order': (True|False), "
    r"'shape': \(((?:[0-9]{1,18}L?,? ?){0,32})\),? ?\}\s*"
)
# The code of each type in `struct`. A complex number is two floats.
_CODES = {"b1": "?", "f2": "e", "f4": "f", "f8": "d", "c8": "f", "c16": "d"} | {
    f"{kind}{size}": code if kind == "i" else code.upper()
    for size, code in zip((1, 2, 4, 8), "bhiq")
    for kind in "iu"
}
_EXACT = {"e": 2**11, "f": 2**24, "d": 2**53}  # below which the next integer is another float
_LONGEST_HEADER = 10_000


def read_array(data: bytes, context: Context) -> Matrix:
    """The matrix in the bytes of a file. An array of one dimension is a row."""
    start = 10 if data[6:7] == b"\x01" else 12
    end = start + min(int.from_bytes(data[8:start], "little"), _LONGEST_HEADER)
    header = _HEADER.fullmatch(data[start:end].decode("latin-1"))
    if not header or header[2] not in _CODES:
        kind = "holds pickled objects" if header and header[2] == "O" else "is no array of numbers"
        raise BadInput(f"this NumPy file {kind}; save the matrix with savetxt(name, A, fmt='%s')")
    sides = list(map(int, re.findall("[0-9]+", header[4])))
    if len(sides) > 2:
        raise BadInput(f"this array has {len(sides)} dimensions, and a matrix has 2")
    height, width = [1, 1, *sides][-2:]
    limits.require_dense(height, width)
    code, parts = _CODES[header[2]], 2 if header[2][0] == "c" else 1
    layout = struct.Struct(f"{header[1].replace('|', '<')}{height * width * parts}{code}")
    if len(data) - end != layout.size:
        fault = "is cut short" if len(data) - end < layout.size else "holds more than one array"
        raise BadInput(f"this {height}×{width} NumPy file {fault}")
    cells = list(_cells(layout.unpack_from(data, end), _EXACT.get(code), parts))
    if not height:
        return Matrix.zero(context.ring, 0, width)
    is_by_columns = header[3] == "True"
    rows = (
        cells[i::height] if is_by_columns else cells[i * width : (i + 1) * width]
        for i in range(height)
    )
    return matrix_of([Row(i, row, "row") for i, row in enumerate(rows, 1)], context)


def _cells(numbers: tuple[float, ...], bound: int | None, parts: int) -> Iterator[str]:
    for x in numbers if bound else ():
        if not math.isfinite(x) or x != int(x):
            raise BadInput(f'"{x}" is a float that is not whole, and may be rounded')
        if bound and abs(x) >= bound:
            raise BadInput(f'"{x}" is a float too large to be exact; save integers')
    if parts == 1:
        return map(str, map(int, numbers))
    pairs = zip(map(int, numbers[::2]), map(int, numbers[1::2]))
    return (f"{a}{b:+}*i" if b else str(a) for a, b in pairs)
