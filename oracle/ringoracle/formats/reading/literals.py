"""Matrices in brackets, as PARI, Python, GAP, Mathematica, Sage, Julia and others print them."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.brackets import Bracketed
from ringoracle.formats.reading.cells import has_separator, spaced, split
from ringoracle.formats.reading.elements import Elements, require_modulus
from ringoracle.formats.reading.numbers import is_natural, shown
from ringoracle.formats.reading.rows import Cell, Row, entries_of, matrix_of, require_side, reshaped
from ringoracle.formats.sparse import Listing
from ringoracle.rings import ZZ, Matrix, Order, parse_ring

_LABEL = r"\s*+(?:(?:%[0-9]++|[^\W\d]\w*+)\s*+:?=\s*+)?"
_MAKER = r"(?:\w++\.)?(?:\w{0,20}Matrix|matrix|Mat|(?:as)?array|vector|Vec|\w{4,8}_mat)"
_ELEMENT_TYPE = r"(?:BigInt|Int[0-9]*+|Any)"
OPENING = re.compile(rf"{_LABEL}(?:{_MAKER}\s*+\(|{_ELEMENT_TYPE}?[\[{{]|\(\s*+[(\[])")
_BEFORE = re.compile(rf"{_LABEL}(?:({_MAKER})|{_ELEMENT_TYPE})?\s*+")
_WITHOUT_LIST = re.compile(rf"{_LABEL}({_MAKER})\((.*)\)[\s;]*+", re.S)
_AFTER = re.compile(r"\s*+(~?)[\s;]*+")
_ROW_END = re.compile(r"[;\n]")
_IGNORED = re.compile(r"dtype\s*=.*|sparse\s*=.*|", re.S)
_RING_NAMES = {"Integers": "ZZ", "IntegerRing": "ZZ", "Rationals": "QQ", "RationalField": "QQ"}


@dataclass(frozen=True)
class Literals:
    """`is_vector` says that only a list is wanted, so a line may end anywhere in it."""

    elements: Elements
    is_vector: bool
    longest: int = limits.SIDE  # of a flat list

    def read(self, top: Bracketed) -> Matrix:
        if not top.inner:
            with located(f"line {top.line}"):
                return self._without_list(top.texts[0])
        before, *between, after = top.texts
        start, end = _BEFORE.fullmatch(before), _AFTER.fullmatch(after)
        if not start or not end:
            raise _stray(after, top.inner[-1].line) if start else _stray(before, top.line)
        first = top.inner[0]
        if start[1] and not between:
            A = self._made(first)
            if start[1].endswith("Matrix") and not self.is_vector and _is_bare_list(first, A):
                cause = "this is a column to SymPy and a row to Sage; write it as a list of rows"
                raise BadInput(f"line {first.line}: {cause}")
        elif between:
            if any(part.inner for part in top.inner) and not self._has_listed_elements:
                raise BadInput(f"line {top.inner[1].line}: the file holds more than one matrix")
            A = self._rows(top.inner, between, _has_commas(top))
        else:
            A = self._listed(first)
        return A.T if end[1] else A

    @property
    def _has_listed_elements(self) -> bool:
        return isinstance(self.elements.ring, Order) or bool(self.elements.symbols)

    def _without_list(self, text: str) -> Matrix:
        """PARI's `Mat(5)` and `matrix(0, 3)`."""
        call = _WITHOUT_LIST.fullmatch(text)
        arguments = split(call[2], ",") if call else []
        if call and call[1] == "Mat" and len(arguments) == 1:
            return Matrix(self.elements.ring, ((self.elements.read(arguments[0]),),), 1)
        if call and call[1] == "matrix" and len(arguments) == 2 and all(map(is_natural, arguments)):
            return Listing(self.elements.ring, int(arguments[0]), int(arguments[1])).dense()
        raise BadInput(f"{shown(text.strip())} is not a matrix")

    def _made(self, call: Bracketed) -> Matrix:
        """Such as `array(rows, dtype=object)`, `Mat([1, 2]~)` or `matrix(ZZ, 2, 2, entries)`."""
        before, after = call.texts[:2]
        with located(f"line {call.line}"):
            shape = self._arguments(before)
            require_side(max(shape, default=0))
        A = replace(self, longest=max(self.longest, math.prod(shape[:2])))._listed(call.inner[0])
        if after.startswith("~"):
            A, after = A.T, after[1:]
        with located(f"line {call.line}"):
            if len(call.inner) == 2 and after.rstrip().endswith("shape="):
                after = after.rstrip().removesuffix("shape=") + call.texts[2]
                shape = self._arguments(call.inner[1].texts[0])
            elif len(call.inner) > 1:
                raise BadInput("expected one list of entries in the call")
            for modulus in self._arguments(after):
                require_modulus(self.elements.ring, modulus)
            if len(shape) not in (0, 2):
                raise BadInput("give both the rows and the columns, or neither")
            return reshaped(A.flattened(), shape[0], shape[1], self.elements) if shape else A

    def _arguments(self, text: str) -> list[int]:
        """The numbers among them. A ring among them must be the one that is asked for."""
        arguments = [word for word in split(text, ",") if not _IGNORED.fullmatch(word)]
        for name in (word for word in arguments if not is_natural(word)):
            spelling = re.sub(r"(?:Zmod|Integers)\(([0-9]+)\)", r"ZZ/\1", name).removesuffix("()")
            ring = parse_ring(_RING_NAMES.get(spelling, spelling))
            if ring not in (ZZ, self.elements.ring):
                raise BadInput(f"the matrix is over {ring}; pass --ring '{ring}'")
        return [int(word) for word in arguments if is_natural(word)]

    def _listed(self, outer: Bracketed) -> Matrix:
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
        return matrix_of([Row(row.line, self._cells(row, commas)) for row in rows], self.elements)

    def _flat(self, outer: Bracketed, commas: bool) -> Matrix:
        """A semicolon ends a row. So does the end of a line, unless a comma carries it on."""
        text = outer.texts[0]
        if not text.strip("; \t\n"):
            return Matrix(self.elements.ring, (), 0)
        if self.is_vector and ";" not in text:
            return matrix_of([Row(outer.line, self._cells(outer, commas))], self.elements)
        rows = []
        for line, piece in _pieces(text, outer.line):
            with located(f"line {line}"):
                rows.append(Row(line, self._split(piece, commas, self.longest)))
                require_side(len(rows))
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

    def _split(self, text: str, commas: bool, limit: int = limits.DEGREE + 1) -> list[str]:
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


def _is_bare_list(call: Bracketed, A: Matrix) -> bool:
    """Such as `Matrix([1, 2, 3])`."""
    return A.height == 1 < A.width and not call.inner[0].inner and not call.texts[0].strip()


def _has_commas(outer: Bracketed) -> bool:
    """Whether commas part the entries, so that a space cannot. In Mathematica they always do."""
    own = outer.opening == "{" or any(has_separator(text, ",") for text in outer.texts)
    return own or any(map(_has_commas, outer.inner[:1]))


def _require_only(characters: str, texts: list[str], line: int) -> None:
    for text in texts:
        if text.strip(characters):
            raise _stray(text.strip(characters), line)


def _stray(text: str, line: int) -> BadInput:
    if "..." in text:
        return BadInput(f'line {line}: "..." stands for rows that were left out; print them all')
    return BadInput(f"line {line}: {shown(text.strip())} is not part of a matrix")
