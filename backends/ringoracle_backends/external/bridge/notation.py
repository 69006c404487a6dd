"""How a system's language writes a ring, its elements, its vectors and its matrices."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any


def filled(template: str, **values: object) -> str:
    """The template with each `{name}` of `values` replaced. Other braces stay as they are."""
    return re.sub(r"\{(\w+)\}", lambda slot: str(values.get(slot[1], slot[0])), template)


def number(text: object) -> str:
    """An integer or a fraction; or `ValueError`. Nothing else of a request reaches a system."""
    if not re.fullmatch(r"-?[0-9]+(/[0-9]+)?", str(text)):
        raise ValueError(f"{str(text)[:40]!r} is not a number")
    return str(text)


@dataclass(frozen=True)
class Output:
    """Statements for one sort of variable `{name}`, with its `{height}` and `{width}` if it has
    any."""

    new: str = ""  # makes it, with a small value that is hardly ever the right one
    used: str = ""  # gives it another, longer value, as an earlier call might have
    free: str = ""  # frees it. That of "matrix" or "vector" frees such an input too
    show: str = ""  # prints it for a reader, if the system's `showing` cannot


@dataclass(frozen=True, eq=False)
class Notation:
    """Templates for the values of one family of rings. Each comment lists a template's own slots.

    All may also use `{m}`, the p or m of the ring, and where the generator is a root of a
    polynomial, `{f}`, its `{f_coefficients}` from the constant up, and its `{degree}`.
    """

    setup: str = ""  # statements that define the ring
    generator: str = "x"  # the variable of a polynomial, or the generator of an extension
    power: str = "^"
    fraction: str = "{top}/{bottom}"
    constant: str = "{value}"  # the constant term of an element that is a polynomial
    element: str = "{value}"  # `value` in infix notation, or `coefficients` from the constant up
    vector: str = "[{entries}]"  # and `length`
    row: str = "[{entries}]"
    separator: str = ", "  # of the entries of a vector or a row
    row_separator: str = ", "
    matrix: str = "[{rows}]"  # or all the `entries`, row by row; `height`, `width`
    all_constant: str = ""  # a matrix without the generator, if `matrix` will not do
    no_rows: str | None = ""  # a matrix that has none, if `matrix` will not do; None if nothing can
    no_columns: str | None = ""  # likewise, for one that has rows
    speller: str = ""  # in an interpreter, the prelude's function that prints an element
    as_rows: str = ""  # in Python, the list of the rows of `name`, for a type that is not known

    # How the styles are done. These are statements about a matrix `name`, with `height` and
    # `width`.
    outputs: Mapping[str, Output] = field(default_factory=dict)  # by sort, such as "matrix"
    alias: str = ""  # makes it the same object as `source`
    window: str = ""  # makes it a view, equal to `source`, into the middle of a larger matrix
    window_end: str = ""  # fails if the rest of that has changed, and frees both
    changes: Sequence[str] = ()  # each is one of the library's ways to make it equal to `source`
    others: Sequence[str] = ()  # each calls another routine on it, and overwrites the result
    teardown: str = ""  # frees what `setup` has made


class Writer:
    """Writes the values of one ring, given by its `element_layout`, in a notation."""

    def __init__(self, notation: Notation, layout: Mapping[str, Any]) -> None:
        self.notation, self._slots = notation, {"m": layout["modulus"]}
        if relation := layout.get("relation"):
            self._slots["f"] = self._infix(relation, "{value}")
            self._slots["f_coefficients"] = ", ".join(map(self.number, relation))
            self._slots["degree"] = len(relation) - 1

    def filled(self, template: str, **values: object) -> str:
        """The template with the ring's slots, and these, filled."""
        return filled(template, **self._slots, **values)

    def number(self, text: object) -> str:
        """An integer or a fraction."""
        top, is_fraction, bottom = number(text).partition("/")
        return filled(self.notation.fraction, top=top, bottom=bottom) if is_fraction else top

    def element(self, element: Any) -> str:
        """An element of the ring."""
        parts, template = element if isinstance(element, list) else [element], self.notation.element
        if "{coefficients}" in template:
            template = filled(template, coefficients=", ".join(map(self.number, parts)))
        return self.filled(template, value=self._infix(parts, self.notation.constant))

    def vector(self, vector: list[Any]) -> str:
        """A vector over the ring."""
        entries = self.notation.separator.join(map(self.element, vector))
        return self.filled(self.notation.vector, entries=entries, length=len(vector))

    def matrix(self, matrix: Mapping[str, Any]) -> str:
        """A matrix over the ring; or `NotImplementedError`, if the system has none of its shape."""
        notation, (height, width) = self.notation, map(int, matrix["shape"])
        template = "" if height and width else notation.no_columns if height else notation.no_rows
        if template is None:
            raise NotImplementedError(f"the system has no {height}×{width} matrix")
        if not template and all(len(x) < 2 for row in matrix["rows"] for x in row):
            template = notation.all_constant
        rows = [notation.separator.join(map(self.element, row)) for row in matrix["rows"]]
        return self.filled(
            template or notation.matrix,
            rows=notation.row_separator.join(filled(notation.row, entries=row) for row in rows),
            entries=notation.separator.join(filter(None, rows)),
            height=height,
            width=width,
        )

    def _infix(self, coefficients: list[Any], constant: str) -> str:
        terms = [
            self._term(self.number(c), n) if n else self.filled(constant, value=self.number(c))
            for n, c in enumerate(coefficients)
            if c != "0"
        ]
        return " + ".join(reversed(terms)).replace("+ -", "- ") or self.filled(constant, value=0)

    def _term(self, coefficient: str, n: int) -> str:
        power = self.notation.generator + (f"{self.notation.power}{n}" if n > 1 else "")
        return {"1": power, "-1": f"-{power}"}.get(coefficient, f"{coefficient}*{power}")
