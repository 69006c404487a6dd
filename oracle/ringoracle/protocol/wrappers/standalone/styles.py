"""A call of a user's function in a style. It is a few statements, which are both run and shown."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from typing import Any, Callable, Sequence

from .calls import Call, Function, source
from .loading import Loaded


class Variable(str):
    """A name that stands in a call's source for a value."""

    def __repr__(self) -> str:
        return str(self)


class StyledCall:
    """The `plain` call of a function, in a style with these `parts`.

    Under `after-others`, the `others` are first called with the same arguments.
    """

    def __init__(
        self, function: Function, plain: Call, parts: Sequence[str], others: Sequence[Function]
    ) -> None:
        self._parts = parts
        self._matrices = {name: plain.values[name] for name in function.matrices}
        named = {**plain.values, **{name: Variable(name) for name in self._matrices}}
        self._call = function.arranged(named, plain.ring)
        self._others = [each.arranged(named, plain.ring) for each in others]
        self.values = dict(plain.values)

    def run(self) -> Any:
        """Run the statements, and give what the last call returns."""
        called = {id(call.loaded): call.loaded for call in (self._call, *self._others)}
        names: dict[str, Any] = {f"f{key}": each.function for key, each in called.items()}
        names.update(Fraction=Fraction, suppress=suppress)
        exec("\n".join(self._statements(lambda each: f"f{id(each)}")), names)
        self.values.update({name: names[name] for name in self._matrices})
        return names["answer"]

    def snippet(self) -> str:
        """The statements, with their imports."""
        lines = self._statements(lambda each: each.expression)
        needs = {"Fraction(": "from fractions import Fraction"}
        needs["suppress("] = "from contextlib import suppress"
        imports = [line for word, line in needs.items() if any(word in each for each in lines)]
        imports += [line for call in (self._call, *self._others) for line in call.loaded.statements]
        return "\n".join([*dict.fromkeys(imports), *lines, "print(answer)"])

    def _statements(self, name_of: Callable[[Loaded], str]) -> list[str]:
        def called(call: Call) -> str:
            return f"{name_of(call.loaded)}({call.listed()})"

        own = dict(self._matrices)
        alias = ["B = A"] if "aliased" in self._parts and own.pop("B") is not None else []
        is_changed = "after-change" in self._parts
        first = {name: _another(rows) if is_changed else rows for name, rows in own.items()}
        lines = [f"{name} = {source(rows)}" for name, rows in first.items()] + alias
        # A function may change its lists, so they are set to the input after every earlier call.
        setting = [
            f"for row, new in zip({name}_rows, {source(rows)}): row[:] = new\n"
            f"{name}[:] = {name}_rows"
            for name, rows in own.items()
        ]
        earlier = [f"with suppress(Exception): {called(self._call)}"] if is_changed else []
        if "after-others" in self._parts:
            earlier += setting if is_changed else []
            earlier += [f"with suppress(Exception): {called(c)}.clear()" for c in self._others]
        if earlier:
            lines += [*(f"{name}_rows = {name}[:]" for name in own), *earlier, *setting]
        return [*lines, f"answer = {called(self._call)}"]


def _another(rows: list[list[Any]]) -> list[list[Any]]:
    """The identity of this shape, which is within most limits. Where elements are lists, it is the
    matrix with its rows reversed."""
    if any(isinstance(x, list) for x in rows[0]):
        return rows[::-1]
    return [[type(x)(i == j) for j, x in enumerate(row)] for i, row in enumerate(rows)]
