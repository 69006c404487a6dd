"""LaTeX: `matrix` and its kin, `array`, `tabular`, and plain TeX's `\\pmatrix{…}`."""

import re

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import LATEX, Line, joined
from ringoracle.formats.reading.numbers import shown
from ringoracle.formats.reading.rows import Row, matrix_of
from ringoracle.formats.reading.tables import read_cells
from ringoracle.rings import Matrix

_COMMENT = re.compile(r"(?<!\\)%.*")
# Maxima writes for both TeX and LaTeX at once.
_EITHER_TEX = re.compile(r"\\ifx\\endpmatrix\\undefined(?:\\pmatrix\{|\})\\else|\\fi\b")
_OPENING = re.compile(
    r"\\begin\{(?P<name>[pbBvV]?(?:small)?matrix\*?|array|tabular)\}(?:\[[lcrtb]\])?"
    r"|\\[pb]?matrix\s*+\{"
)
_COLUMNS = re.compile(r"\s*+\{((?:[^{}]|\{[^{}]*+\})*+)\}")
_SPACE = r"\\[,;:! ]|\\q?quad\b|~"
_AROUND = re.compile(
    rf"\$|\\[][()]|\\(?:begin|end)\{{(?:equation|align|displaymath|math|gather)\*?\}}|{_SPACE}"
    r"|\\(?:left|right|[bB]igg?[lr]?)\b\s*+(?:[][()|.]|\\[{}|])|\\displaystyle|[][()]"
)
_BEFORE = re.compile(r"[\s{]*+(?:(?:[^\W\d]|\\)[\w\\{}^' ]*+\s*+&?:?=)?[\s{]*+")
_ROW_END = re.compile(r"\\\\(?:\[[-0-9. ]++(?:pt|ex|em|mm|cm)\])?|\\cr\b")
_RULE = re.compile(r"\\(?:hline|hdashline|toprule|midrule|bottomrule)\b")
_UNSEEN = re.compile(
    r"(?<=[0-9])\\,(?=[0-9]{3}\b)|\\[hv]?phantom\s*+\{[^{}]*+\}|\\(?:left|right|displaystyle)\b|\$"
)
_GROUP = r"\s*+(?:\{([^{}]*+)\}|([0-9a-zA-Z]))"
_INNERMOST = re.compile(
    rf"\\[dt]?frac{_GROUP}{_GROUP}|\^{_GROUP}(?!\s*+[0-9])|\\(?:math(?:rm|bf|it)|text){_GROUP}"
    r"|\{\s*+\{([^{}]*+)\}\s*+\\over\s*+\{([^{}]*+)\}\s*+\}"
)
_LETTERS = {r"\omega": "ω", r"\cdot": "*", r"\times": "*"}
_OPENING_LINES = 24  # such as `\[` and `A =`, before the environment begins
_COMMAND = re.compile(r"\\[a-zA-Z]++")


def read_environment(lines: list[Line], context: Context) -> Matrix | None:
    """The matrix in one environment, or in rows with `&` and `\\\\` that stand alone."""
    first = next((line for line in lines[:_OPENING_LINES] if not _is_opening(line.text)), None)
    if first is None or not LATEX.search(first.text):
        return None
    source = _EITHER_TEX.sub("", _COMMENT.sub("", joined(lines).text))
    limits.at_most(limits.ENTRIES, source.count("&"), "entries")
    start, end, columns = _body(source)
    rows = []
    line = lines[0].number + source.count("\n", 0, start)
    for piece in _ROW_END.split(source[start:end], limits.SIDE + 2):
        number = line + piece[: len(piece) - len(piece.lstrip())].count("\n")
        line += piece.count("\n")
        row = _RULE.sub("", piece).strip()
        rows.append((number, list(map(_typed, row.split("&"))) if row else []))
    if not rows[-1][1] and (len(rows) == 1 or rows[0][1]):
        rows.pop()
    if rows and columns not in (None, len(rows[0][1])) and rows[0][1]:
        raise BadInput(f"the number of columns is given as {columns}, but is {len(rows[0][1])}")
    if "{tabular}" in source and rows and all(any(cells) for _, cells in rows):
        return read_cells(rows, context)  # a table, which pandas writes with its header and labels
    return matrix_of([Row(*row) for row in rows], context)


def _is_opening(text: str) -> bool:
    return bool(_BEFORE.fullmatch(_AROUND.sub("", text)))


def _body(source: str) -> tuple[int, int, int | None]:
    """Where the rows start and end, and how many columns are declared."""
    opening, columns = _OPENING.search(source), None
    if opening is None:
        if "\\begin" in source or "\\end" in source:
            raise BadInput("this LaTeX has no matrix, array or tabular")
        return 0, len(source), None
    start = opening.end()
    if opening["name"] in ("array", "tabular"):
        if not (declared := _COLUMNS.match(source, start)):
            raise BadInput(f"the {opening['name']} does not declare its columns")
        start, letters = declared.end(), re.sub(r"@\{[^{}]*+\}|[|: ]", "", declared[1])
        columns = len(letters) if re.fullmatch("[lcr]+", letters) else None
    closing = f"\\end{{{opening['name']}}}" if opening["name"] else "}"
    end = source.find(closing, start) if opening["name"] else source.rfind(closing)
    if end < start or source.count("{", start, end) != source.count("}", start, end):
        raise BadInput(f"the matrix is cut short, or a brace is missing: it ends with {closing}")
    if _OPENING.search(source, start):
        raise BadInput("the text holds more than one matrix")
    before, after = source[: opening.start()], source[end + len(closing) :]
    if not _is_opening(before):
        raise BadInput(f"{shown(_AROUND.sub('', before).strip())} is not part of a matrix")
    if stray := _AROUND.sub("", after).strip(" \t\n.,;}"):
        raise BadInput(f"{shown(stray)} follows the matrix, and is not part of it")
    return start, end, columns


def _typed(cell: str) -> str:
    """The entry as it would be typed: `\\frac{x^{2}}{3}` is `((x^2)/(3))`."""
    cell = cell.strip()
    if "\\" not in cell and "{" not in cell and "^" not in cell and "$" not in cell:
        return cell
    limits.at_most(limits.SYMBOLS, cell.count("{"), "symbols in one entry")
    if re.search(r"\\[cdlv]?dots", cell):
        return "..."
    if re.search(r"[0-9]\s*+\\[dt]?frac\s*+\{?[0-9]++\}?\s*+\{?[0-9]", cell):
        raise BadInput(f"{shown(cell)} could be a mixed number or a product; write one fraction")
    cell = re.sub(_SPACE, " ", _UNSEEN.sub("", cell.replace("\\*", "*")))
    for _ in range(limits.NESTING):
        cell, before = _INNERMOST.sub(_without_braces, cell), cell
        if cell == before:
            break
    if "^" in cell:
        raise BadInput(f"{shown(cell)} has an exponent that TeX cuts short; put it in braces")
    cell = _COMMAND.sub(lambda name: _LETTERS.get(name[0], f" {name[0][1:]} "), cell)
    if cell.startswith("{") and cell.endswith("}") and cell.count("{") == 1:
        cell = cell[1:-1]
    return cell.strip()


def _without_braces(match: re.Match[str]) -> str:
    parts = [part.strip() for part in match.groups() if part is not None]
    if len(parts) == 2:
        return f"(({parts[0]})/({parts[1]}))"
    if not match[0].startswith("^"):
        return f" {parts[0]} "
    return f"**{parts[0]} " if parts[0].isdigit() else f"**({parts[0]})"
