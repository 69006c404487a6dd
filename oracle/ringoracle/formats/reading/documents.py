"""One file or text, with its format recognised from its content."""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property, partial
from itertools import islice
from pathlib import Path

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.json_text import loads
from ringoracle.formats.reading import npy_files, workbooks
from ringoracle.formats.reading.advice import (
    UNKNOWN_FORMAT,
    Flags,
    NotIntegral,
    Unsettled,
    scaling,
    tried,
)
from ringoracle.formats.reading.context import Context, Note
from ringoracle.formats.reading.elements import Elements
from ringoracle.formats.reading.lines import Line, content, joined
from ringoracle.formats.reading.recognition import read_text
from ringoracle.formats.reading.sources import Source
from ringoracle.formats.reading.statements import Statements
from ringoracle.formats.values import read_matrix
from ringoracle.rings import QQ, Json, Matrix, Order, Ring, Vector, parse_ring
from ringoracle.rings.sparse import Sparse

FIRST_LINES = ("shape", "row", "header")
FIRST_COLUMNS = ("labels", "entries")
_OBJECT = re.compile(r'\s*+\{\s*+(?:"|\Z)')


def _ignore(remark: str) -> None:
    pass


class Document:
    """A file or a text that holds a matrix, a vector or a case. A `str` is the text itself.

    It is read no further than is needed to refuse it. `first_line` and `first_column` settle what
    those of a table are. `ring_is_named` says that even ZZ was asked for, and is no default.
    `note` is told of all that is skipped, such as a header.
    """

    def __init__(
        self,
        source: Path | str,
        first_line: str | None = None,
        note: Note = _ignore,
        *,
        first_column: str | None = None,
        ring_is_named: bool = False,
    ) -> None:
        self._source = Source(source)
        self.name = self._source.name
        self._flags = {"first-line": first_line, "first-column": first_column}
        self._ring_is_named = ring_is_named
        self._note: Note = lambda remark: note(f"{self.name}: {remark}")
        self._head: list[Line] = []
        with suppress(BadInput):  # which is raised again when the text is read
            self._head += islice(content(self._source.start), 2)
        is_blank = not any(text.strip() for _, text in self._source.start)
        if is_blank and self._source.is_kept and not self._source.data:
            raise BadInput(f"{self.name}: there is no matrix here: it is empty")

    def case(self) -> Json:
        """The case that it holds, or None."""
        return self.json if self._is_json_object and "input" in self.json else None

    @property
    def _is_json_object(self) -> bool:
        return bool(_OBJECT.match("".join(line.text[:100] for line in self._head)))

    @cached_property
    def json(self) -> Json:
        """A JSON value that may run over many lines."""
        with self._located():
            lines = list(islice(content(self._source.lines()), limits.LINES + 1))
            if lines[1:] and lines[0].text.rstrip().endswith("}") and lines[1].text.startswith("{"):
                raise lines[1].refusal("there is more than one case; use `verify` on such a file")
            return loads(joined(lines).text if lines else "")

    def as_stored(self, ring: Ring, *, is_vector: bool = False) -> Matrix:
        """The matrix, which is `Sparse` if the file is."""
        if self._is_json_object:
            data = self.json
            with self._located():
                if not {"shape", "rows", "entries", "input"} & set(data):
                    raise BadInput(UNKNOWN_FORMAT)
                return read_matrix(data, ring)
        with self._located():
            try:
                return self._read(ring, is_vector, {}, self._note)
            except Unsettled as refusal:
                if not self._source.is_kept:
                    raise
                raise _advised(refusal, partial(self._read, ring, is_vector)) from None

    def matrix(self, ring: Ring, *, is_vector: bool = False) -> Matrix:
        """The matrix, dense."""
        A = self.as_stored(ring, is_vector=is_vector)
        with self._located():
            return A.dense()

    def vector(self, ring: Ring) -> Vector:
        """A row or a column. Over an order, also the coordinates of one element a line."""
        has_brackets = any(c in line.text for line in self._head[-1:] for c in "([{")
        if isinstance(ring, Order) and not has_brackets:
            coordinates = self.matrix(ring.base)
            with self._located():
                return tuple(ring.read(list(map(ring.base.write, v))) for v in coordinates.rows)
        A = self.matrix(ring, is_vector=True)
        with self._located():
            return as_vector(A)

    def _read(self, ring: Ring, is_vector: bool, advised: Flags, note: Note = _ignore) -> Matrix:
        flags = {**self._flags, **advised}
        ring = parse_ring(advised["ring"]) if "ring" in advised else ring
        elements = Elements(ring, any_variable=True)
        stated = Statements(ring, self._ring_is_named or "ring" in flags)
        first = flags["first-line"], flags["first-column"]
        context = Context(elements, stated, [], note, is_vector, *first)
        if data := self._source.data:
            read = npy_files.read_array if data.startswith(npy_files.MARK) else workbooks.read_sheet
            A = read(data, context)
        else:
            A = read_text(self._source.lines(), context)
        if not isinstance(A, Sparse):
            limits.require_dense(*A.shape)
        if elements.variable and elements.variable not in elements.symbols:
            note(f"{elements.variable} is taken as the {elements.symbols[0]} of {ring}")
        return A

    @contextmanager
    def _located(self) -> Iterator[None]:
        try:
            yield
        except BadInput as error:
            if str(error).startswith((f"{self.name}, line", f"cannot read {self.name}")):
                raise
            cause = error.cause if isinstance(error, Unsettled) else str(error)
            cause = self.name + (", " if cause.startswith(("line ", "row ")) else ": ") + cause
            if isinstance(error, Unsettled):
                raise type(error)(cause, error.choices, error.edit) from None
            raise BadInput(cause) from None


def as_vector(A: Matrix) -> Vector:
    """The entries of a matrix that has one row or one column."""
    if min(A.shape) > 1:
        raise BadInput(f"expected one row or one column, not a {A.height}×{A.width} matrix")
    return A.flattened()


def _advised(refusal: Unsettled, read: Callable[[Flags], Matrix]) -> Unsettled:
    """The refusal with advice that has been tried, and the factor that clears its fractions."""
    refusal = tried(refusal, read)
    if isinstance(refusal, NotIntegral):
        with suppress(BadInput):
            factor = 1
            for _, _, x in read({"ring": QQ.name}).non_zero():
                factor = math.lcm(factor, x.denominator)
                limits.at_most(limits.RING_DIGITS, factor.bit_length(), "bits")
            return NotIntegral(refusal.cause, refusal.choices, scaling(factor))
    return refusal
