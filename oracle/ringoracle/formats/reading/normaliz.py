"""A file of Normaliz that holds one matrix."""

import re

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.calls import read_expression
from ringoracle.formats.reading.context import Context, Text
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.numbers import shown
from ringoracle.formats.reading.rows import Row, entries_of, matrix_of, reshaped
from ringoracle.formats.sparse import Listing
from ringoracle.rings import Matrix

# Each type of matrix, with how many more columns it has than the ambient space has dimensions.
_TYPES = (
    dict.fromkeys(("cone", "cone_and_lattice", "lattice", "saturation", "subspace", "monoid"), 0)
    | dict.fromkeys(("equations", "inequalities", "strict_inequalities", "excluded_faces"), 0)
    | dict.fromkeys(("lattice_ideal", "toric_ideal", "normalization", "integral_closure"), 0)
    | dict.fromkeys(("vertices", "congruences", "inhom_equations", "inhom_inequalities"), 1)
    | {"inhom_congruences": 2, "polytope": -1, "rees_algebra": -1}
)
_START = re.compile(
    r"\s*+amb_space\s++(?P<dimension>[0-9]{1,9}|auto)\s++(?P<type>\w++)\s++"
    r"(?P<transpose>transpose\s++)?(?:(?=\[)|(?P<count>[0-9]{1,9})\b\s*+(?P<sparse>sparse\b)?)"
)
_COUNT = re.compile(r"\s*+[0-9]{1,9}\s*+")
_ROW = re.compile(r"\s*+-?[0-9]++(?: ++-?[0-9]++)++\s*+")
_GOAL = re.compile(r"[A-Z][A-Za-z0-9]*+")


def read_input(text: Text, context: Context) -> Matrix | None:
    """The matrix as it is written, with one generator or constraint a row. Goals are ignored."""
    first = next((x for x in text.head if re.match(r"\s*+amb_space\s", x.text)), None)
    if first is None:
        return None
    with located(first.place):
        source = _without_goals(_without_comments(text.joined()))
        if not (start := _START.match(source)) or start["type"] not in _TYPES:
            raise BadInput('expected "amb_space", then a type such as "cone" and its matrix')
        body = source[start.end() :]
        if other := re.search(r"[a-z_]{4,}+", body):
            raise BadInput(f"{shown(other[0])} starts another item; keep just the one matrix")
        dimension = start["dimension"]
        width = None if dimension == "auto" else int(dimension) + _TYPES[start["type"]]
        if start["count"] is None:
            A = read_expression(Text([Line(first.number, body.replace("\n", " "))]), context)
            assert A is not None
            context.stated.note_shape(first.number, None, width)
            return A.T if start["transpose"] else A
        if width is None or width < 0:
            raise BadInput("a matrix without brackets needs the dimension of amb_space")
        count = int(start["count"])
        limits.require_dense(count, width)
        shape = (width, count) if start["transpose"] else (count, width)
        if start["sparse"]:
            A = _sparse(body, shape, context)
        else:
            row = Row(first.number, body.split(None, count * width))
            A = reshaped(entries_of(row, context.elements), *shape, context.elements)
        return A.T if start["transpose"] else A


def read_output(text: Text, context: Context) -> Matrix | None:
    """The numbers of rows and of columns on a line each, the rows, and perhaps their type.

    With one column it would be a list of numbers, and is left to be read as that.
    """
    if len(text.head) < 3 or not all(_COUNT.fullmatch(line.text) for line in text.head[:2]):
        return None
    if not _ROW.fullmatch(text.head[2].text):
        return None
    height, width, *body = text.whole()
    if body[-1].text.strip() in _TYPES:
        body.pop()
    context.stated.note_shape(height.number, int(height.text), int(width.text))
    rows = [Row(line.number, line.text.split(None, limits.SIDE)) for line in body]
    return matrix_of(rows, context.elements)


def _without_comments(source: str) -> str:
    first, *rest = source.split("/*")
    if not all("*/" in piece for piece in rest):
        raise BadInput("a comment is never closed")
    return " ".join([first, *(piece.partition("*/")[2] for piece in rest)])


def _without_goals(source: str) -> str:
    return re.sub(rf"(?<!\S){_GOAL.pattern}(?!\S)", "", source)


def _sparse(body: str, shape: tuple[int, int], context: Context) -> Matrix:
    """Each row lists `column:entry`, and ends with a semicolon."""
    *rows, rest = body.split(";", limits.SIDE + 1)
    if rest.strip() or len(rows) != shape[0]:
        raise BadInput(f'expected {shape[0]} rows that each end with ";"')
    A = Listing(context.elements.ring, *shape, origin=1)
    for i, row in enumerate(rows, 1):
        for item in row.split():
            if not (entry := re.fullmatch(r"([0-9]{1,9}):(.+)", item)):
                raise BadInput(f"expected a column and its entry, such as 2:-1, not {shown(item)}")
            A.put(i, int(entry[1]), context.elements.read(entry[2]))
    return A.dense()
