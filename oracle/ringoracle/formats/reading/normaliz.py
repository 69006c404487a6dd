"""A file of Normaliz that holds one matrix."""

import re
from collections.abc import Iterator

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import Line, joined
from ringoracle.formats.reading.literals import read_lists
from ringoracle.formats.reading.numbers import shown
from ringoracle.formats.reading.rows import Row, by_places, entries_of, matrix_of, reshaped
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
_GOAL = re.compile(r"(?<!\S)[A-Z][A-Za-z0-9]*+(?!\S)")
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)", re.S)


def read_input(lines: list[Line], context: Context) -> Matrix | None:
    """The matrix as it is written, with one generator or constraint a row. Goals are ignored."""
    line = next((x.number for x in lines if x.text.lstrip().startswith("amb_space ")), None)
    if line is None:
        return None
    source = _GOAL.sub("", _COMMENT.sub(" ", joined(lines).text))
    if not (start := _START.match(source)) or start["type"] not in _TYPES:
        raise BadInput('expected "amb_space", then a type such as "cone" and its matrix')
    body, dimension = " ".join(source[start.end() :].split()), start["dimension"]
    if other := re.search(r"[a-z_]{4,}+", body):
        raise BadInput(f"{shown(other[0])} starts another item; keep just the one matrix")
    width = None if dimension == "auto" else int(dimension) + _TYPES[start["type"]]
    if start["count"] is None:
        A = read_lists(Line(line, body), context)
        context.stated.note_shape(line, None, width)
    elif width is None or width < 0:
        raise BadInput("a matrix without brackets needs the dimension of amb_space")
    else:
        limits.require_dense(count := int(start["count"]), width)
        shape = (width, count) if start["transpose"] else (count, width)
        if start["sparse"]:
            A = by_places([(line, x) for x in _listed(body, shape[0])], *shape, context).dense()
        else:
            A = reshaped(entries_of(Row(line, body.split()), context), *shape, context)
    return A.T if start["transpose"] else A


def _listed(body: str, height: int) -> Iterator[list[str]]:
    """Each sparse row lists `column:entry`, and ends with a semicolon."""
    *rows, rest = body.split(";", limits.SIDE + 1)
    if rest.strip() or len(rows) != height:
        raise BadInput(f'expected {height} rows that each end with ";"')
    for i, row in enumerate(rows, 1):
        yield from ([str(i), *item.partition(":")[::2]] for item in row.split())


def read_output(lines: list[Line], context: Context) -> Matrix | None:
    """The numbers of rows and of columns on a line each, the rows, and perhaps their type.

    With one column it would be a list of numbers, and is left to be read as that.
    """
    if len(lines) < 3 or not all(
        p.fullmatch(x.text) for p, x in zip((_COUNT, _COUNT, _ROW), lines)
    ):
        return None
    height, width, *body = lines[:-1] if lines[-1].text.strip() in _TYPES else lines
    context.stated.note_shape(height.number, int(height.text), int(width.text))
    return matrix_of([Row(line.number, context.spaced(line.text)) for line in body], context)
