"""What a user asks of `compute`, from the command line or from Python, and the cases it makes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ringoracle.computing.arguments import bound_arguments, input_fields
from ringoracle.computing.complexes import Complex, complex_of_boundaries, complex_of_facets
from ringoracle.computing.questions import asked_case
from ringoracle.conventions import Convention
from ringoracle.errors import BadInput, located
from ringoracle.formats.case import Case
from ringoracle.formats.cases import read_case
from ringoracle.formats.reading import FIRST_COLUMNS, FIRST_LINES, Document
from ringoracle.rings import ZZ, Json, Ring
from ringoracle.rings.numerals import quote
from ringoracle.signature.fields import Grid, Group, Kind, Many, Scalar
from ringoracle.signature.operation import AnyOperation


@dataclass(frozen=True)
class Request:
    """One call of `compute`.

    `inputs` are the first fields of the operation's input, or files that hold them, or one file
    that holds a case. `fields` are the rest by name, or a complex's `boundaries` or `facets`.
    `first_line` and `first_column` settle what those of a table are, where it could be either.
    """

    operation: AnyOperation
    inputs: Sequence[Any] = ()
    fields: Mapping[str, Any] = field(default_factory=dict)
    ring: Ring | None = None
    convention: Convention = field(default_factory=Convention)
    equation: str | None = None
    first_line: str | None = None
    first_column: str | None = None

    def read(self) -> Case | Complex:
        """The case that is asked, or the complex with a case for each degree; or `BadInput`."""
        inputs = list(map(self._opened, self.inputs))
        if len(inputs) == 1 and isinstance(inputs[0], Document) and (data := inputs[0].case()):
            with located(inputs[0].name):
                return self._stored(data)
        operation, ring = self.operation, self.ring or ZZ
        if self.ring is None and ZZ.family not in operation.families:
            takes = ", ".join(operation.families)
            raise BadInput(f"{operation.name} needs --ring; it takes {takes}")
        operation.require_ring(ring)
        if operation.presentation.takes_complex:
            if {"boundaries", "facets"} & set(self.fields):
                return self._complex(inputs, ring)
            if len(inputs) not in (0, 2) and not self.fields:
                return replace(self, fields={"boundaries": inputs})._complex([], ring)
        named = {name: self._opened(value) for name, value in self.fields.items()}
        values = bound_arguments(operation, inputs, named)
        if self.first_line or self.first_column:
            kinds = {field.name: field.kind for field in input_fields(operation)}
            values = {name: self._with_documents(kinds[name], x) for name, x in values.items()}
        return asked_case(operation, ring, values, self.convention, self.equation)

    def _opened(self, value: Any) -> Any:
        """A file as a document, which knows the flags about its first line and column."""
        return self._document(value) if isinstance(value, Path) else value

    def _with_documents(self, kind: Kind, value: Any) -> Any:
        """A field's value with a document for each file or text of a matrix or vector in it."""
        match kind, value:
            case Grid() | Many(Scalar()), str() | Path():
                return self._document(value)
            case Many(Grid() | Group() as item), list() | tuple():
                return [self._with_documents(item, part) for part in value]
            case Group(kinds), list() | tuple() if len(kinds) == len(value):
                return list(map(self._with_documents, kinds, value))
        return value

    def _document(self, source: Path | str) -> Document:
        for name, options in ("first_line", FIRST_LINES), ("first_column", FIRST_COLUMNS):
            if getattr(self, name) not in (None, *options):
                raise BadInput(f"{name} is {' or '.join(map(quote, options))}")
        return Document(source, self.first_line, first_column=self.first_column)

    def _complex(self, inputs: Sequence[Any], ring: Ring) -> Complex:
        if inputs or len(self.fields) > 1 or self.equation is not None:
            raise BadInput("a complex is given by its boundaries or its facets, and nothing else")
        dialect = self.convention.dialect(self.operation.name, ring)
        if "facets" in self.fields:
            return complex_of_facets(self.operation, ring, dialect, self.fields["facets"])
        boundaries = self._with_documents(Many(Grid(None, None)), self.fields["boundaries"])
        return complex_of_boundaries(self.operation, ring, dialect, boundaries)

    def _stored(self, data: Json) -> Case:
        """A case says all for itself, but may leave its id, operation and ring to the request."""
        if self.fields or self.equation:
            flag = next(iter(self.fields), "equation")
            raise BadInput(f"--{flag} does not apply to a case, which holds its whole input")
        implied = {"id": "case", "operation": self.operation.name}
        implied["ring"] = (self.ring or ZZ).spelling()
        case = read_case(implied | data, self.convention)
        if case.operation is not self.operation:
            raise BadInput(f"this is a case of {case.operation.name}, not {self.operation.name}")
        if self.ring not in (None, case.ring):
            raise BadInput(f"this case is over {case.ring}, not {self.ring}")
        asked = self.convention.dialect(case.operation.name, case.ring)
        if self.convention.settings and asked != case.dialect:
            raise BadInput("this case states a convention of its own; leave out --convention")
        return replace(case, expected=None, certificate=None)
