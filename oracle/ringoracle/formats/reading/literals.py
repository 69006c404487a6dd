"""Lists of entries in brackets, as PARI, Python, GAP, Mathematica, Sage and Julia print them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.brackets import Bracketed
from ringoracle.formats.reading.cells import has_separator, spaced, split
from ringoracle.formats.reading.elements import Elements
from ringoracle.formats.reading.numbers import refuse_thousands, shown
from ringoracle.formats.reading.rows import Cell, Row, entries_of, matrix_of, require_side
from ringoracle.rings import Matrix, Order

_ROW_END = re.compile(r"[;\n]")
_BY_COLUMNS = re.compile(r";;\s*+[^\s;]")


@dataclass(frozen=True)
class Literals:
    """Reads trees of brackets.

    `is_vector` says that only a list is wanted, so a line may end anywhere in it.
    """

    elements: Elements
    is_vector: bool
    longest: int = limits.SIDE  # of a flat list

    def read(self, top: Bracketed) -> Matrix:
        """The matrix of a whole text: one list, or one for each row."""
        if len(top.inner) == 1:
            return self.listed(top.inner[0])
        if any(part.inner for part in top.inner) and not self._has_listed_elements:
            raise BadInput(f"line {top.inner[1].line}: the text holds more than one matrix")
        if all(part.inner for part in top.inner) and not isinstance(self.elements.ring, Order):
            cause = "this could be a second matrix, or a row; put brackets around all the rows"
            raise BadInput(f"line {top.inner[1].line}: {cause}")
        return self._rows(top.inner, top.texts[1:-1], _has_commas(top))

    def row(self, entries: Bracketed) -> Matrix:
        """The matrix whose one row is this list."""
        cells = self._cells(entries, _has_commas(entries))
        return matrix_of([Row(entries.line, cells)], self.elements)

    @property
    def _has_listed_elements(self) -> bool:
        return isinstance(self.elements.ring, Order) or bool(self.elements.symbols)

    def listed(self, outer: Bracketed) -> Matrix:
        """The matrix of one list, whose items are rows or entries."""
        commas = _has_commas(outer)
        if not outer.inner:
            return self._flat(outer, commas)
        if any(";" in text for text in outer.texts[1:-1]) or self._is_row_of_elements(outer):
            return matrix_of(list(self._rows_of_lists(outer)), self.elements)
        _require_only(" \t\n", outer.texts[:1], outer.line)
        _require_only(", \t\n", outer.texts[-1:], outer.inner[-1].line)
        return self._rows(outer.inner, outer.texts[1:-1], commas)

    def _is_row_of_elements(self, outer: Bracketed) -> bool:
        """Over an order, the innermost lists are elements."""
        are_innermost = all(
            not p.inner and p.texts[0] and "(" not in p.texts[0] for p in outer.inner
        )
        return isinstance(self.elements.ring, Order) and are_innermost

    def _rows(self, rows: list[Bracketed], between: list[str], commas: bool) -> Matrix:
        for text, row in zip(between, rows[1:]):
            _require_only(" \t\n", [text.replace(",", "", 1)], row.line)
        with located(f"line {rows[0].line}"):
            refuse_thousands([row.texts[0] for row in rows if not row.inner])
        if commas and self.elements.symbols and all(map(_could_be_spaced, rows)):
            cause = "the spaces in each row could part entries or factors; write commas, or *"
            raise BadInput(f"line {rows[0].line}: {cause}")
        return matrix_of([Row(row.line, self._cells(row, commas)) for row in rows], self.elements)

    def _flat(self, outer: Bracketed, commas: bool) -> Matrix:
        """A semicolon ends a row. So does the end of a line, unless a comma carries it on."""
        text = outer.texts[0]
        if not text.strip("; \t\n"):
            return Matrix(self.elements.ring, (), 0)
        with located(f"line {outer.line}"):
            refuse_thousands(_ROW_END.split(text.strip("; \n"), limits.SIDE))
        if self.is_vector and ";" not in text:
            return matrix_of([Row(outer.line, self._cells(outer, commas))], self.elements)
        rows = []
        for line, piece in _pieces(text, outer.line):
            with located(f"line {line}"):
                rows.append(Row(line, self._split(piece, commas, self.longest)))
                require_side(len(rows))
        if _BY_COLUMNS.search(text) and (len(rows[0].cells) == 1 or re.search(";;\\s*\n", text)):
            cause = '";;" starts a column in Julia and a row in MATLAB; write the matrix by rows'
            raise BadInput(f"line {outer.line}: {cause}")
        if len(rows) == 1:
            # It may yet be cut into rows by the call around it.
            return Matrix(
                self.elements.ring, (entries_of(rows[0], self.elements),), len(rows[0][1])
            )
        return matrix_of(rows, self.elements)

    def _rows_of_lists(self, outer: Bracketed) -> Iterator[Row]:
        """PARI's rows, when each element is a list."""
        _require_only(",; \t\n", outer.texts, outer.line)
        cells: list[Cell] = []
        for part, after in zip(outer.inner, [*outer.texts[1:-1], ";"]):
            cells.append(self._coordinates(part))
            if ";" in after:
                yield Row(part.line, cells)
                cells = []

    def _cells(self, row: Bracketed, commas: bool) -> list[Cell]:
        if not row.inner:
            with located(f"line {row.line}"):
                return list(self._split(row.texts[0], commas))
        cells: list[Cell] = []
        for text, part in zip(row.texts, [*row.inner, None]):
            with located(f"line {row.line}"):
                cells += self._split(text.strip().removeprefix(","), commas)
            cells += [self._coordinates(part)] if part else []
        return cells

    def _coordinates(self, element: Bracketed) -> list[str | list[str]]:
        if any(part.inner for part in element.inner):
            raise BadInput(f"line {element.line}: the lists are nested too deeply for a matrix")
        cells = self._cells(element, _has_commas(element))
        return [cell if isinstance(cell, str) else list(map(str, cell)) for cell in cells]

    def _split(self, text: str, commas: bool, limit: int = limits.SIDE) -> list[str]:
        has_sums = bool(self.elements.symbols)
        if not text.strip():
            return []
        if has_separator(text, ",") or (commas and has_sums):
            return split(text.strip().removesuffix(","), ",", limit)
        return spaced(text, has_sums=has_sums, limit=limit)


def _pieces(text: str, line: int) -> Iterator[tuple[int, str]]:
    """Each row of a flat list, after the line on which it starts."""
    start, first = 0, line
    for end in _ROW_END.finditer(text + ";"):
        line += end[0] == "\n"
        around = text[max(start, end.start() - 80) : end.start()].rstrip()[-1:]
        if end[0] == ";" or (
            around != "," and not text[end.end() : end.end() + 80].lstrip().startswith(",")
        ):
            if text[start : end.start()].strip():
                yield first, text[start : end.start()]
            start, first = end.end(), line


def _could_be_spaced(row: Bracketed) -> bool:
    text = row.texts[0]
    is_plain = row.opening != "{" and not row.inner and not has_separator(text, ",")
    return is_plain and len(spaced(text, has_sums=True)) > 1


def _has_commas(outer: Bracketed) -> bool:
    """Whether commas part the entries, so that a space cannot. In Mathematica they always do."""
    own = outer.opening == "{" or any(has_separator(text, ",") for text in outer.texts)
    return own or any(map(_has_commas, outer.inner[:1]))


def _require_only(characters: str, texts: list[str], line: int) -> None:
    for text in texts:
        if text.strip(characters):
            raise stray(text.strip(characters), line)


def stray(text: str, line: int) -> BadInput:
    """The refusal of something that stands among the brackets."""
    if "..." in text:
        return BadInput(f'line {line}: "..." stands for rows that were left out; print them all')
    return BadInput(f"line {line}: {shown(text.strip())} is not part of a matrix")
