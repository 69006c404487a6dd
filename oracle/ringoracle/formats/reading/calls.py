"""What stands around a list of entries: a ring or a type, or a call such as `matrix(…)`."""

import re

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading.cells import arguments, masked
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.elements import require_modulus
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.literals import holds_lists, is_list, read_lists, rows_in
from ringoracle.formats.reading.numbers import is_natural, shown
from ringoracle.formats.reading.ring_spellings import our_name, spelt_ring
from ringoracle.formats.reading.rows import Row, entries_of, matrix_of, reshaped, zero_matrix
from ringoracle.rings import Element, Matrix, Order

# Only those that keep the entries where they are written: DiagonalMatrix, for one, does not.
_CALL = re.compile(
    r"(?:\w++\.){0,2}((?:Immutable|[mM]utable)?(?:Dense|Sparse|Domain|Homalg)?Matrix|DM"
    r"|(?:as)?(?:matrix|array)|Mat|[vV]ector|Vec|tensor|(?:fmp[zq]|nmod|fmpz_mod)_mat|u?int[0-9]++"
    r"|reshape|zeros|zero_matrix)\s*+(?=\(|(?<=atrix)\{|(?<=atrix )\{)"
)
_LIST = re.compile(r"[\[{]|\(\s*+[(\[]")
_TUPLE = re.compile(r"\([^()\n]*,[^()\n]*+\) *+$", re.M)
_ROUND_ROW = re.compile(r"\s*+\(([^(),]*+)\)\s*+")
_QUOTED = re.compile(r"'(\[[^']*+)'")  # as MATLAB shows what mat2str gives
_RING_IN_FRONT = re.compile(r"[^\W\d]\w{0,30}+(?:\([0-9]++\))?(?=\[)")
_SPACED_ENTRIES = re.compile(r"\[[^][,{}]*[ ;][^][,{}]*+\]?")
_C_ARRAY = re.compile(
    r"(?:\w++ ++){0,3}?(?:int|long)(?:\[\]\[\])? ++\w++"
    r"(?:\[([0-9]{0,9})\]\[([0-9]{0,9})\])? *+=\s*+"
)
# Julia's types of elements, and the stars of Magma's lists.
_UNSAID = re.compile(
    r"\b(?:BigInt|U?Int[0-9]*+|Bool|Any|Rational\{\w++\}|Complex\{\w++\})(?=\[)"
    r"|(?<=\[)\*(?= )|(?<= )\*(?=\])"
)
_ROW_OF_LISTS = re.compile(r"matrix\(1, ?([0-9]{1,9}), ?i, ?j, ?(\[.*\])\[j\]\)", re.S)  # PARI's
_SHAPE = re.compile(r"(?:shape=)?\(([0-9]{1,9}), ?([0-9]{1,9})\)")
_KEYWORD = re.compile(r"(\w++)\s*+=\s*+(.*)", re.S)
_WITH_SHAPE_LAST = ("array", "DomainMatrix", "HomalgMatrix")
_HARMLESS = ("sparse", "immutable", "datatype")


def read_expression(whole: Line, context: Context) -> Matrix | None:
    """The matrix of an expression in brackets, as most languages write one."""
    line, text = whole.number, _without_prefix(whole, context).replace(" ~", "~")
    if text.endswith(("]~", ")~")):  # PARI's transpose
        A = read_expression(Line(line, text[:-1]), context)
        return None if A is None else A.T
    if row := _ROW_OF_LISTS.fullmatch(text):
        context.stated.note_shape(line, 1, int(row[1]))
        return read_lists(Line(line, f"[{row[2]}]"), context)
    if call := _CALL.match(text):
        if text[call.end()] == "{":
            return read_lists(Line(line, text[call.end() :]), context)
        return _called(call[1], Line(line, text), context)
    if _LIST.match(text) or (_TUPLE.match(text) and not isinstance(context.ring, Order)):
        return read_lists(Line(line, text), context)
    return _round_rows(Line(line, text), context) if text.startswith("(") else None


def _without_prefix(whole: Line, context: Context) -> str:
    """Without types, a declaration of C, or the ring that Oscar writes in front."""
    text = _UNSAID.sub("", whole.text) if "[" in whole.text else whole.text
    if declared := _C_ARRAY.match(text):
        height, width = (int(side) if side else None for side in declared.groups())
        context.stated.note_shape(whole.number, height, width)
        return text[declared.end() :]
    if ring := _RING_IN_FRONT.match(text):
        is_variable = len(ring[0]) <= 3 and _SPACED_ENTRIES.fullmatch(text, ring.end())
        if is_variable or (len(ring[0]) > 1 and our_name(ring[0])):
            context.stated.require_ring(ring[0])
            return text[ring.end() :]
    return quoted[1] if (quoted := _QUOTED.fullmatch(text)) else text


def _round_rows(whole: Line, context: Context) -> Matrix | None:
    """Rows such as `(1 -2 3)`. One entry alone is just in brackets."""
    rows: list[Row] = []
    for number, text in enumerate(whole.text.split("\n"), whole.number):
        cells = context.spaced(row[1]) if (row := _ROUND_ROW.fullmatch(text)) else []
        if len(cells) > 1 and cells[1] not in ("+", "-"):
            rows.append(Row(number, cells))
        elif text:
            return None
    return matrix_of(rows, context)


def _called(maker: str, call: Line, context: Context) -> Matrix:
    """Such as `array(rows, dtype=object)`, `Mat([1, 2]~)` or `matrix(ZZ, 2, 2, entries)`."""
    given = arguments(call)
    places = [k for k, x in enumerate(given) if is_list(x.text.removesuffix("~"))]
    if maker == "matrix" and len(places) == len(given) > 1:  # Maxima's rows
        return read_lists(Line(call.number, call.text[call.text.index("(") :]), context)
    if not places:
        return _without_list(maker, given, context)
    before, entries, after = given[: places[0]], given[places[0]], given[places[0] + 1 :]
    shape, later = _numbers(before, context), _numbers(after, context)
    if maker.endswith("mod_mat") and later:
        require_modulus(context.ring, later.pop())
    counts = (2,) if maker == "reshape" else (0, 2) if maker in _WITH_SHAPE_LAST else (0,)
    if maker.startswith("zero") or len(later) not in counts:
        raise BadInput(f"this call of {maker} is not understood; write the list of rows alone")
    if maker.startswith(("int", "uint")):
        context.stated.types.append((call.number, maker))
    listed = Line(entries.number, entries.text.removesuffix("~"))
    has_lists = holds_lists(listed)
    rows = rows_in(listed, context, limits.ENTRIES)
    is_flat = len(rows) <= 1 and (not has_lists or isinstance(context.ring, Order))
    is_column = maker == "reshape" and all(len(row.cells) == 1 for row in rows)
    if (shape := shape + later) and (is_flat or is_column) and entries == listed:
        return _cut(maker, shape, [x for row in rows for x in entries_of(row, context)], context)
    A = matrix_of(rows, context)
    if shape and list(A.shape) not in (shape, shape * 2):
        given_as = "×".join(map(str, shape))
        raise BadInput(f"the shape is given as {given_as}, but is {A.height}×{A.width}")
    if is_flat and A.width > 1 and not has_lists and not context.is_vector:
        if not before and maker.endswith("Matrix"):
            raise BadInput("this is a column to SymPy and a row to Sage; write a list of rows")
        if before and maker == "matrix" and "," in masked(listed.text[1:-1]):
            raise BadInput("this is a column to Oscar and a row to Sage; write a list of rows")
    return A.T if entries != listed else A


def _cut(maker: str, shape: list[int], entries: list[Element], context: Context) -> Matrix:
    """A flat list as a matrix of the shape that its call gives."""
    if len(shape) == 1 and len(entries) == shape[0] ** 2:
        shape = shape * 2  # the rows to Sage and the columns to Magma
    if len(shape) != 2:
        raise BadInput("give both the rows and the columns, or neither")
    if maker == "reshape":  # Julia and MATLAB fill by columns
        return reshaped(entries, shape[1], shape[0], context).T
    return reshaped(entries, shape[0], shape[1], context)


def _without_list(maker: str, given: list[Line], context: Context) -> Matrix:
    """PARI's `Mat(5)`, and zero matrices such as `matrix(0, 3)` and `zeros(0, 3)`."""
    if maker == "Mat" and len(given) == 1:
        return matrix_of([Row(given[0].number, [given[0].text])], context)
    shape = _numbers(given, context) if given else [0, 0]
    if maker not in ("matrix", "Matrix", "zeros", "zero_matrix") or len(shape) != 2 or given[3:]:
        raise BadInput(f"this call of {maker} has no list of entries")
    return zero_matrix(shape[0], shape[1], context)


def _numbers(given: list[Line], context: Context) -> list[int]:
    """The numbers among some arguments. The others may be one ring, and a type."""
    numbers, rings = [], []
    for line, argument in given:
        keyword = _KEYWORD.fullmatch(argument)
        if is_natural(argument):
            numbers.append(int(argument))
        elif shape := _SHAPE.fullmatch(argument):
            numbers += map(int, shape.groups())
        elif not keyword or keyword[1] in ("ring", "base_ring"):
            rings.append(keyword[2] if keyword else argument)
        elif keyword[1] == "dtype":
            context.stated.types.append((line, keyword[2]))
        elif keyword[1] not in _HARMLESS:
            raise BadInput(f"{shown(argument)} may change the entries, and is not understood")
    for name in rings:
        if len(rings) > 1 or not (name.isidentifier() or our_name(name) or spelt_ring(name)):
            raise BadInput(f"{shown(name)} is neither a number nor a ring that is known")
        context.stated.require_ring(name)
    return numbers
