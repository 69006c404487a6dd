"""Excel's `.xlsx` files: one sheet of plain values, read as a table."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.headings import MOST_HEADINGS, Cells, is_word
from ringoracle.formats.reading.lines import plain
from ringoracle.formats.reading.tables import read_cells
from ringoracle.rings import Matrix

MARK = b"PK\x03\x04"
_HIDDEN = re.compile(
    rb"""<(?:\w+:)?(?:row|col)\s[^<>]*?\b(?:hidden=["'](?:1|true)|(?:ht|width)=["']0(?:\.0*)?["'])"""
)
_MERGED = re.compile(
    rb"""<(?:\w+:)?mergeCell\s+ref=["'](([A-Z]+)([0-9]{1,9}):[A-Z]+([0-9]{1,9}))"""
)
_EXACT = 10**15  # Excel keeps 15 digits of a number, and makes the rest 0
_LAST_ROW = 2**20


def read_sheet(data: bytes, context: Context) -> Matrix:
    """The matrix in the bytes of a workbook, of whose sheets just one may be in use."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it drops
            tables = list(_tables(data))
    except BadInput:
        raise
    except Exception as error:  # the library has no class of its own for a damaged file
        cause = f"this is no Excel workbook, or a damaged one ({type(error).__name__})"
        raise BadInput(f"{cause}; save the matrix as CSV") from None
    if len(tables) != 1:
        several = f"{len(tables)} sheets are in use; keep just the one with the matrix"
        raise BadInput(several if tables else "there is no matrix here: the workbook is empty")
    return read_cells(tables[0], context)


def _tables(data: bytes) -> Iterator[list[Cells]]:
    from openpyxl import load_workbook

    archive = zipfile.ZipFile(io.BytesIO(data))
    # A member is never unpacked beyond the size that it declares.
    size = sum(member.file_size for member in archive.infolist())
    limits.at_most(limits.LINE_BYTES, size, "bytes in the unpacked workbook")
    if any(b"<!DOCTYPE" in archive.read(name) for name in archive.namelist()):
        raise BadInput("the workbook declares XML entities, which no spreadsheet does")
    for sheet in load_workbook(io.BytesIO(data), read_only=True, keep_links=False).worksheets:
        sheet.reset_dimensions()  # which some programs state wrongly
        if table := list(_rows(sheet)):
            width = max(len(cells) for _, cells in table)
            table = [(number, cells + [""] * (width - len(cells))) for number, cells in table]
            _require_plain(archive.read(sheet._worksheet_path), table)
            yield table


def _rows(sheet: Any) -> Iterator[Cells]:
    count = width = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        limits.at_most(_LAST_ROW, number, "rows in a sheet")
        if any(cells := list(map(_text, row))):
            count, width = count + 1, max(width, len(cells))
            limits.require_dense(max(count - MOST_HEADINGS, 1), max(width - MOST_HEADINGS, 1))
            yield number, cells


def _text(cell: Any) -> str:
    """The cell as CSV would have it. So a date, an error or a truth value is no entry."""
    value = cell.value
    if cell.data_type == "f":
        cause = "holds a formula, whose saved value may be stale; paste the values in its place"
        raise BadInput(f"cell {cell.coordinate} {cause}")
    if cell.data_type == "d":
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, int | float) and abs(value) >= _EXACT:
        cause = "has more digits than Excel keeps of a number; enter it as text"
        raise BadInput(f"cell {cell.coordinate} {cause}")
    return "" if value is None else plain(str(value)).strip()


def _require_plain(xml: bytes, table: list[Cells]) -> None:
    """The sheet must hold what it shows. Only a title may be merged across columns."""
    from openpyxl.utils import column_index_from_string

    if _HIDDEN.search(xml):
        raise BadInput("the sheet has hidden rows or columns; show them, or delete them")
    rows = dict(table)
    for name, column, top, bottom in (match.groups() for match in _MERGED.finditer(xml)):
        j = column_index_from_string(column.decode())
        if top != bottom or not is_word("".join(rows.get(int(top), [])[j - 1 : j])):
            raise BadInput(f"the cells {name.decode()} are merged; give each its own entry")
