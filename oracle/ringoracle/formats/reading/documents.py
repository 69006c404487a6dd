"""One file or text, with its format recognised from its content."""

import io
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import chain, islice
from pathlib import Path

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.json_text import loads
from ringoracle.formats.reading import coordinate_files, literals
from ringoracle.formats.reading.brackets import parse_brackets
from ringoracle.formats.reading.elements import Elements
from ringoracle.formats.reading.headings import Note
from ringoracle.formats.reading.lines import Line, content
from ringoracle.formats.reading.rows import require_side
from ringoracle.formats.reading.tables import Tables
from ringoracle.formats.text import display_name, numbered_lines
from ringoracle.formats.values import read_matrix
from ringoracle.rings import Json, Matrix, Order, Ring, Vector
from ringoracle.rings.sparse import Sparse

FIRST_LINES = ("shape", "row", "header")
_OBJECT = re.compile(r'\s*+\{\s*+(?:"|\Z)')
_TITLE = re.compile(r"\s*+(?:[^\W\d][^][(){}0-9]*+|[%\w]++\s*+:?=\s*+|)")
# The prompts of Mathematica and IPython, and Julia's type of fractions.
_PREFIX = re.compile(r"\A\s*+(?:Out\[[0-9]+\]\s*[=:])?\s*+(?:Rational\{\w+\}(?=\[))?")
_LISTED_VECTOR = re.compile(r"\s*\([^()]*,[^()]*\)\s*")
_TITLE_LINES = 5


class Document:
    """It is read once, and no further than is needed to refuse it.

    `first_line` settles what the first line of a table is, and `note` is told of all that is
    skipped, such as a header.
    """

    def __init__(
        self,
        source: Path | str,
        first_line: str | None = None,
        note: Note = lambda remark: None,
    ) -> None:
        """A `str` is the text itself."""
        self.name = display_name(source) if isinstance(source, Path) else "the text"
        self._first_line = first_line
        self._note: Note = lambda remark: note(f"{self.name}: {remark}")
        self._rest = content(_numbered(source))
        with self._located():
            self._head = list(islice(self._rest, 2))
            if not self._head:
                raise BadInput("there is no matrix here: it is empty")

    def case(self) -> Json:
        """The case that it holds, or None."""
        return self.json if self._is_json_object and "input" in self.json else None

    @property
    def _is_json_object(self) -> bool:
        return bool(_OBJECT.match("".join(line.text[:100] for line in self._head)))

    @cached_property
    def json(self) -> Json:
        """A JSON value that may run over many lines."""
        texts = []
        with self._located():
            for line in self._lines():
                texts.append(line.text)
                limits.at_most(limits.LINES, len(texts), "lines")
                if len(texts) == 2 and texts[0].rstrip().endswith("}") and texts[1].startswith("{"):
                    raise line.refusal("there is more than one case; use `verify` on such a file")
            return loads("\n".join(texts))

    def as_stored(self, ring: Ring, *, is_vector: bool = False) -> Matrix:
        """`Sparse`, if the file is."""
        if self._is_json_object:
            data = self.json
            with self._located():
                return read_matrix(data, ring)
        with self._located():
            A = self._recognised(Elements(ring), is_vector)
            if not isinstance(A, Sparse):
                require_side(max(A.shape))
            return A

    def matrix(self, ring: Ring, *, is_vector: bool = False) -> Matrix:
        A = self.as_stored(ring, is_vector=is_vector)
        with self._located():
            return A.dense()

    def vector(self, ring: Ring) -> Vector:
        """A row or a column. Over an order, also the coordinates of one element a line."""
        if isinstance(ring, Order) and not any(c in self._head[-1].text for c in "([{"):
            coordinates = self.matrix(ring.base)
            with self._located():
                return tuple(ring.read(list(map(ring.base.write, v))) for v in coordinates.rows)
        A = self.matrix(ring, is_vector=True)
        with self._located():
            return as_vector(A)

    def _recognised(self, elements: Elements, is_vector: bool) -> Matrix:
        lines = self._lines()
        head = list(islice(lines, _TITLE_LINES))
        first, rest = head[0], chain(head[1:], lines)
        if coordinate_files.MATRIX_MARKET.match(first.text):
            return coordinate_files.read_matrix_market(first, rest, elements)
        if coordinate_files.SMS.fullmatch(first.text) and self._first_line in (None, "shape"):
            return coordinate_files.read_sms(first, rest, elements)
        for i, line in enumerate(head):
            line = Line(line.number, _PREFIX.sub("", line.text))
            is_tuple = _LISTED_VECTOR.fullmatch(line.text) and not isinstance(elements.ring, Order)
            if literals.OPENING.match(line.text) or is_tuple:
                for title in head[:i]:
                    self._note(f"{title.place} is taken as a heading")
                tree = parse_brackets(line, chain(head[i + 1 :], lines))
                return literals.Literals(elements, is_vector).read(tree)
            if not _TITLE.fullmatch(line.text):
                break
        return Tables(elements, is_vector, self._first_line, self._note).read(chain(head, lines))

    def _lines(self) -> Iterator[Line]:
        return chain(self._head, self._rest)

    @contextmanager
    def _located(self) -> Iterator[None]:
        try:
            yield
        except BadInput as error:
            if str(error).startswith((f"{self.name}, line", f"cannot read {self.name}")):
                raise
            joint = ", " if str(error).startswith("line ") else ": "
            raise BadInput(f"{self.name}{joint}{error}") from None


def as_vector(A: Matrix) -> Vector:
    if min(A.shape) > 1:
        raise BadInput(f"expected one row or one column, not a {A.height}×{A.width} matrix")
    return A.flattened()


def _numbered(source: Path | str) -> Iterable[tuple[int, str]]:
    if isinstance(source, Path):
        return numbered_lines(source)
    return enumerate((line.rstrip("\n") for line in io.StringIO(source, newline=None)), 1)
