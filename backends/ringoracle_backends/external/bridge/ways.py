"""The statements around a routine's code: they make its inputs and outputs, in its style.

A style may be done in several *ways*, such as one for each of a library's ways to change a matrix.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from textwrap import indent
from typing import NamedTuple

from ringoracle.errors import BadInput

from .notation import Notation, Output, filled
from .routines import Routine
from .system import System

# For each style, the template that a type of matrix must have.
_NEEDS = {
    "aliased": "alias",
    "window": "window",
    "after-change": "changes",
    "after-others": "others",
}


class Way(NamedTuple):
    """`aliases` says which fields are the same object as which input. `change` is a template."""

    aliases: tuple[tuple[str, str], ...] = ()
    change: str = ""

    @property
    def needs_equal_inputs(self) -> bool:
        """Whether one object is both inputs."""
        return ("B", "A") in self.aliases


class Inputs(NamedTuple):
    """How a case reaches the statements.

    `forms` has "matrix", "vector" or "other" for each field that the routine is given. `assigned`
    gives a field's value to a variable, or with `True` some other matrix of its shape. `sides` has
    the text for such words as `A_rows` and `A_columns`.
    """

    forms: Mapping[str, str]
    assigned: Callable[[str, str, bool], str]
    sides: Mapping[str, str]


def ways_of(routine: Routine, notation: Notation) -> list[Way]:
    """All the ways of a routine's style; or `BadInput`, if its type of matrix has none."""
    parts = routine.style_parts
    for part in (part for part in parts if part in _NEEDS and not getattr(notation, _NEEDS[part])):
        raise BadInput(f"its type of matrix has no `{_NEEDS[part]}`, which the style {part} needs")
    if "used-output" in parts and not routine.outputs:
        raise BadInput("the style used-output needs `outputs`")
    for sort in {shape.split()[0] for shape in routine.outputs.values()} - {*notation.outputs}:
        raise BadInput(
            f"its type of matrix has no output {sort}, only {', '.join(notation.outputs)}"
        )
    aliases = routine.alias_ways if "aliased" in parts else [()]
    if not aliases:
        raise BadInput("the style aliased needs two matrices, or a matrix among its `outputs`")
    changes = notation.changes if "after-change" in parts else [""]
    return [Way(each, change) for each in aliases for change in changes]


class Statements:
    """Those of one way: `before` the answer can be read, and `after` it has been."""

    def __init__(
        self, system: System, routine: Routine, notation: Notation, way: Way, inputs: Inputs
    ) -> None:
        self._system, self._routine, self._notation = system, routine, notation
        self._way, self._inputs, self._parts = way, inputs, routine.style_parts
        self._aliases = dict(way.aliases)
        self._matrices = [
            name
            for name, form in inputs.forms.items()
            if form == "matrix" and name not in self._aliases
        ]
        self.after = [notation.teardown]
        made = [notation.setup, *self._given(), *self._earlier(), *self._outputs(), routine.code]
        self.before, self.after = list(filter(None, made)), list(filter(None, self.after[::-1]))

    def _given(self) -> Iterator[str]:
        for name, form in self._inputs.forms.items():
            if name in self._aliases:
                continue
            variable, is_changed = self._variable(name), form == "matrix" and bool(self._way.change)
            made = f"{variable}0" if form == "matrix" and "window" in self._parts else variable
            yield self._inputs.assigned(name, made, is_changed)
            self._free(form, made)
            if is_changed:
                yield self._inputs.assigned(name, f"{variable}new", False)
                self._free(form, f"{variable}new")
            if made != variable:
                yield self._window(variable, f"{name}_rows", f"{name}_columns")
        yield from map(self._alias, self._aliases.keys() & self._inputs.forms.keys())

    def _outputs(self) -> Iterator[str]:
        for name, (sort, *sides) in ((k, x.split()) for k, x in self._routine.outputs.items()):
            if name in self._aliases:
                yield self._alias(name)
                continue
            variable, output = self._variable(name), self._notation.outputs[sort]
            made = f"{variable}0" if sort == "matrix" and "window" in self._parts else variable
            yield self._filled(output.new, made, *sides)
            yield self._filled(output.used, made, *sides) if "used-output" in self._parts else ""
            self._free(sort, made)
            if made != variable:
                yield self._window(variable, *sides)

    def _alias(self, name: str) -> str:
        source = self._variable(self._aliases[name])
        return filled(self._notation.alias, name=self._variable(name), source=source)

    def _first_call(self) -> str:
        """It has outputs of its own, since to use them again is another style."""
        made, freed = [], []
        for name, (sort, *sides) in ((k, x.split()) for k, x in self._routine.outputs.items()):
            variable, output = self._variable(name), self._notation.outputs[sort]
            made.append(self._filled(output.new, variable, *sides))
            freed.append(self._filled(output.free, variable))
        return "\n".join(filter(None, [*made, self._routine.code, *freed]))

    def _earlier(self) -> Iterator[str]:
        """What has happened to the inputs by the time of the call."""
        system, shapes = self._system, {n: (f"{n}_rows", f"{n}_columns") for n in self._matrices}
        if self._way.change:
            yield self._attempted(self._first_call())
            kept = {*self._inputs.forms, *self._routine.outputs}
            for name in (
                each for each in self._routine.used(system.renamed, "answer") if each not in kept
            ):
                yield filled(system.unset, variable=self._variable(name))
            for name, shape in shapes.items():
                change = filled(self._way.change, source=f"{self._variable(name)}new")
                yield self._filled(change, self._variable(name), *shape)
        for name, shape in shapes.items() if "after-others" in self._parts else ():
            for other in self._notation.others:
                yield self._attempted(self._filled(other, self._variable(name), *shape))

    def _attempted(self, code: str) -> str:
        margin = re.search(r"(?m)^( *)\{code\}", self._system.attempt)
        indented = indent(code, margin[1]).lstrip() if margin else code
        return filled(self._system.attempt, code=indented)

    def _window(self, variable: str, *sides: str) -> str:
        start, end = (
            self._filled(filled(template, source=f"{variable}0"), variable, *sides)
            for template in (self._notation.window, self._notation.window_end)
        )
        self.after.append(end)
        return start

    def _free(self, sort: str, variable: str) -> None:
        self.after.append(filled(self._notation.outputs.get(sort, Output()).free, name=variable))

    def _filled(self, template: str, variable: str, *sides: str) -> str:
        texts = (re.sub(r"\w+", lambda w: self._inputs.sides.get(w[0], w[0]), x) for x in sides)
        return filled(template, name=variable, **dict(zip(("height", "width"), texts)))

    def _variable(self, name: str) -> str:
        return self._system.renamed.get(name, name)
