"""What stands around a list of entries: a ring or a type, or a call such as `matrix(…)`."""

import math
import re
from dataclasses import replace

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.formats.reading.brackets import Bracketed, parse_brackets
from ringoracle.formats.reading.cells import spaced, split
from ringoracle.formats.reading.context import Context, Text
from ringoracle.formats.reading.elements import require_modulus
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.literals import Literals, stray
from ringoracle.formats.reading.numbers import is_natural, shown
from ringoracle.formats.reading.ring_spellings import our_name, spelt_ring
from ringoracle.formats.reading.rows import Row, matrix_of, require_side, reshaped
from ringoracle.formats.reading.sessions import unlabelled
from ringoracle.rings import Matrix, Order

# Only those that keep the entries where they are written: DiagonalMatrix, for one, does not.
_MAKER = (
    r"(?:\w++\.){0,2}(?P<maker>(?:Immutable|[mM]utable)?(?:Dense|Sparse|Domain|Homalg)?Matrix|DM"
    r"|(?:as)?(?:matrix|array)|Mat|[vV]ector|Vec|tensor|(?:fmp[zq]|nmod|fmpz_mod)_mat|u?int[0-9]++"
    r"|reshape|zeros|zero_matrix)"
)
_CALL = re.compile(rf"\s*+{_MAKER}\s*+(?=\(|(?<=atrix)\{{|(?<=atrix )\{{)")
_LIST = re.compile(r"\s*+(?:[\[{]|\(\s*+[(\[])")
_TUPLE = re.compile(r"\s*+\([^()]*,[^()]*+\)\s*+")
_RING_IN_FRONT = re.compile(r"\s*+([^\W\d]\w{0,30}+(?:\([0-9]++\))?)(?=\[)")
_SPACED_ENTRIES = re.compile(r"\[[^][,{}]*[ ;][^][,{}]*+(?:\][\s;]*+)?")
_C_ARRAY = re.compile(
    r"\s*+(?:\w++ ++){0,3}?(?:int|long)(?:\[\]\[\])? ++\w++"
    r"(?:\[([0-9]{0,9})\]\[([0-9]{0,9})\])? *+= *+"
)
# Julia's types of elements, and the stars of Magma's lists.
_UNSAID = re.compile(
    r"\b(?:BigInt|U?Int[0-9]*+|Bool|Any|Rational\{\w++\}|Complex\{\w++\})(?=\[)"
    r"|(?<=\[)\*(?= )|(?<= )\*(?=\])"
)
_AFTER = re.compile(r"\s*+(~?)[\s;$:]*+")
_KEYWORD = re.compile(r"(\w++)\s*+=\s*+(.*)", re.S)
_HARMLESS = ("sparse", "immutable", "datatype")


def read_expression(text: Text, context: Context) -> Matrix | None:
    """The matrix of an expression in brackets, as most languages write one."""
    first = text.head[0]
    with located(first.place):
        start = _without_prefix(_UNSAID.sub("", first.text), first.number, context)
    if _round_row(start, context):
        return _round_rows(text, start, context)
    call = _CALL.match(start)
    is_tuple = _TUPLE.fullmatch(start) and not isinstance(context.elements.ring, Order)
    if not (call or is_tuple or _LIST.match(start)):
        return None
    lines = (Line(line.number, _UNSAID.sub("", line.text)) for line in text)
    next(lines)
    top = parse_brackets(Line(first.number, start), lines)
    if not top.inner:
        with located(first.place):
            return _without_list(top.texts[0], context)
    before, *between, after = top.texts
    if not (end := _AFTER.fullmatch(after)):
        raise stray(after, top.inner[-1].line)
    if before.strip() != (call[0].strip() if call else ""):
        raise stray(before, top.line)
    literals = Literals(context.elements, context.is_vector)
    if call and between:
        raise BadInput(f"line {top.inner[1].line}: the text holds more than one matrix")
    if call and top.inner[0].opening == "(":
        A = _made(call["maker"], top.inner[0], literals, context)
    else:
        A = literals.read(top)
    return A.T if end[1] else A


def _round_row(text: str, context: Context) -> list[str] | None:
    """The entries of a row such as `(1 -2 3)`. One entry alone is just in brackets."""
    row = re.fullmatch(r"\s*+\(([^(),]*+)\)\s*+", text)
    cells = spaced(row[1], has_sums=bool(context.elements.symbols)) if row else []
    return cells if len(cells) > 1 and cells[1] not in ("+", "-") else None


def _round_rows(text: Text, start: str, context: Context) -> Matrix:
    rows: list[Row] = []
    for line in text.whole():
        if not (cells := _round_row(line.text if rows else start, context)):
            raise line.refusal("expected another row in round brackets")
        rows.append(Row(line.number, cells))
    return matrix_of(rows, context.elements)


def _without_prefix(text: str, line: int, context: Context) -> str:
    """Without an assignment, a declaration of C, or the ring that Oscar writes in front."""
    if declared := _C_ARRAY.match(text):
        height, width = (int(side) if side else None for side in declared.groups())
        context.stated.note_shape(line, height, width)
        return text[declared.end() :]
    text = unlabelled(text)
    if quoted := re.fullmatch(r"\s*+'(\[[^']*+)'\s*+", text):  # as MATLAB shows what mat2str gives
        return quoted[1]
    if ring := _RING_IN_FRONT.match(text):
        is_variable = len(ring[1]) <= 3 and _SPACED_ENTRIES.fullmatch(text, ring.end())
        if is_variable or (len(ring[1]) > 1 and our_name(ring[1])):
            context.stated.require_ring(ring[1])
            return text[ring.end() :]
    return text


def _without_list(text: str, context: Context) -> Matrix:
    """PARI's `Mat(5)`, and zero matrices such as `matrix(0, 3)` and `zeros(0, 3)`."""
    ring, call = context.elements.ring, re.fullmatch(rf"\s*+{_MAKER}\((.*)\)[\s;$:]*+", text, re.S)
    maker, inside = (call["maker"], call[2]) if call else ("", "")
    if maker == "Mat" and len(split(inside, ",")) == 1:
        return Matrix(ring, ((context.elements.read(inside),),), 1)
    if maker in ("matrix", "Matrix", "zeros", "zero_matrix"):
        shape = _numbers(inside, 0, context) if inside.strip() else [0, 0]
        if len(shape) == 2 and inside.count(",") <= 2:
            limits.require_dense(shape[0], shape[-1])
            return Matrix.zero(ring, *shape)
    raise BadInput(f"{shown(text.strip())} is not a matrix")


def _made(maker: str, call: Bracketed, literals: Literals, context: Context) -> Matrix:
    """Such as `array(rows, dtype=object)`, `Mat([1, 2]~)` or `matrix(ZZ, 2, 2, entries)`."""
    texts, entries = call.texts, call.inner[0]
    around = "".join("|".join(texts).split())  # with a bar for each list
    if maker == "matrix" and re.fullmatch(r"\|(?:,\|)++", around):  # Maxima's rows
        return literals.listed(call)
    row = re.fullmatch(r"1,([0-9]{1,9}),i,j,\|\|", around)  # PARI's one row of lists
    if row and call.inner[1].texts == ["j"]:
        context.stated.note_shape(call.line, 1, int(row[1]))
        return literals.row(entries)
    call = _without_ring_brackets(call)
    texts, entries = call.texts, call.inner[0]
    is_transposed, after = texts[1].startswith("~"), texts[1].removeprefix("~")
    with located(f"line {call.line}"):
        shape = _numbers(texts[0], call.line, context)
        if len(call.inner) == 2 and call.inner[1].opening == "(" and maker != "reshape":
            after = f"{after.rstrip().removesuffix('shape=')},{texts[2]}"
            shape += _numbers(call.inner[1].texts[0], call.line, context)
        elif len(call.inner) > 1:
            raise BadInput("expected one list of entries in the call")
        later = _numbers(after, call.line, context)
        if maker.endswith("mod_mat") and later:
            require_modulus(context.elements.ring, later.pop())
        elif later and maker not in ("reshape", "HomalgMatrix"):
            raise BadInput(f"the meaning of {later[0]} after the entries is not known")
        shape += later
        require_side(max(shape, default=0))
        limits.at_most(limits.ENTRIES, math.prod(shape), "entries")
        if maker.startswith("zero") or (maker == "reshape" and len(later) != 2):
            raise BadInput(f"this call of {maker} is not read; write the matrix out")
    if maker.startswith(("int", "uint")):
        context.stated.types.append((call.line, maker))
    longest = math.prod(shape) if len(shape) == 2 else max(shape, default=0) ** 2
    A = replace(literals, longest=max(literals.longest, longest)).listed(entries)
    with located(f"line {call.line}"):
        return _shaped(maker, call, A.T if is_transposed else A, shape, context)


def _without_ring_brackets(call: Bracketed) -> Bracketed:
    """The brackets of a first argument such as `QQ[t]` are part of its name."""
    texts, first = call.texts, call.inner[0]
    if len(call.inner) < 2 or first.inner or first.opening != "[":
        return call
    if not our_name(f"{texts[0]}[{first.texts[0]}]"):
        return call
    rest = Bracketed(call.opening, call.line)
    rest.write(f"{texts[0]}[{first.texts[0]}]{texts[1]}")
    for part, text in zip(call.inner[1:], texts[2:]):
        rest.adopt(part)
        rest.write(text)
    return rest


def _shaped(maker: str, call: Bracketed, A: Matrix, shape: list[int], context: Context) -> Matrix:
    """A flat list is cut into rows. A list of rows must have the shape already."""
    entries, elements = call.inner[0], context.elements
    is_flat = A.height <= 1 and (not entries.inner or isinstance(elements.ring, Order))
    if len(shape) == 1 and A.shape in ((1, shape[0] ** 2), (shape[0], shape[0])):
        shape = shape * 2  # the rows to Sage and the columns to Magma
    if len(shape) not in (0, 2):
        raise BadInput("give both the rows and the columns, or neither")
    if maker == "reshape" and min(A.shape) <= 1:  # Julia and MATLAB fill by columns
        return reshaped(A.flattened(), shape[1], shape[0], elements).T
    if shape and is_flat:
        return reshaped(A.flattened(), shape[0], shape[1], elements)
    if shape and list(A.shape) != shape:
        raise BadInput(f"the shape is given as {shape[0]}×{shape[1]}, but is {A.height}×{A.width}")
    has_ring = bool(call.texts[0].strip())
    is_list = is_flat and A.width > 1 and not entries.inner and not context.is_vector
    if is_list and not has_ring and maker.endswith("Matrix"):
        raise BadInput("this is a column to SymPy and a row to Sage; write it as a list of rows")
    if is_list and has_ring and maker == "matrix" and "," in entries.texts[0]:
        raise BadInput("this is a column to Oscar and a row to Sage; write it as a list of rows")
    return A


def _numbers(text: str, line: int, context: Context) -> list[int]:
    """The numbers among some arguments. The others may be one ring, and a type."""
    numbers, rings = [], []
    for argument in filter(None, split(text, ",")):
        keyword = _KEYWORD.fullmatch(argument)
        if is_natural(argument):
            numbers.append(int(argument))
        elif not keyword or keyword[1] in ("ring", "base_ring"):
            rings.append(keyword[2] if keyword else argument)
        elif keyword[1] == "dtype":
            context.stated.types.append((line, keyword[2]))
        elif keyword[1] not in _HARMLESS:
            raise BadInput(f"{shown(argument)} may change the entries, and is not understood")
    for name in rings:
        is_ring = name.isidentifier() or our_name(name) or spelt_ring(name)
        if not is_ring or len(rings) > 1:
            raise BadInput(f"{shown(name)} is neither a number nor a ring that is known")
        context.stated.require_ring(name)
    return numbers
