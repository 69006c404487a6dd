"""From a request to a call with plain values."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from inspect import Parameter, Signature, signature
from typing import Any, Callable, NamedTuple

from ....formats.library_values.elements import layout_for
from ...serving import Message, Refusal
from .loading import Loaded, load

_POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
_DECIMAL_BITS = 14_000  # Python refuses a decimal literal of over 4,300 digits


class Call(NamedTuple):
    """A user's function with its arguments, which are the `values` of fields and the `ring`."""

    loaded: Loaded
    arguments: list[Any]
    keywords: dict[str, Any]
    values: dict[str, Any]
    ring: Any

    def run(self) -> Any:
        """Make the call."""
        return self.loaded.function(*self.arguments, **self.keywords)

    def listed(self) -> str:
        """The arguments, in Python."""
        named = (f"{key}={source(value)}" for key, value in self.keywords.items())
        return ", ".join([*map(source, self.arguments), *named])

    def snippet(self) -> str:
        """The call as one line of Python, with its imports."""
        call = f"{self.loaded.expression}({self.listed()})"
        imports = ["from fractions import Fraction"] if "Fraction(" in call else []
        return "; ".join([*imports, *self.loaded.statements, f"print({call})"])


class Function:
    """A user's function, and which of an operation's input fields it takes; or `Refusal`.

    Required fields go by position. An optional one goes to the parameter of its name, or else to
    the one in its position. A parameter called `ring` is told the ring, wherever it stands.
    It `lacks_parameters` if the operation has some, such as `delta`, and it takes none.
    """

    def __init__(self, routine: Message, operation: Message) -> None:
        self._loaded, self._fields = load(routine["place"]), operation["input"]["fields"]
        name, stated = routine["place"]["name"], _signature(self._loaded.function)
        self._parameters = dict(stated.parameters) if stated else {}
        self._positional, self._by_name = self._taken()
        self.taken = taken = [*self._positional, *self._by_name]
        self.matrices = [name for name in taken if self._fields[name]["kind"] == "Grid"]
        self.lacks_parameters = bool(operation["parameters"]) and not {*operation["parameters"]} & {
            *taken
        }
        blank = self.arranged(dict.fromkeys(taken), None)
        try:
            if stated:
                stated.bind(*blank.arguments, **blank.keywords)
        except TypeError as error:
            raise Refusal(f"it cannot be called as {name}({', '.join(taken)}): {error}") from None
        if routine["families"] and "ring" not in self._parameters:
            family = routine["families"][0]
            raise Refusal(f"to be tried over all of {family}, {name} needs a parameter called ring")

    def call(self, request: Message) -> Call:
        """The call for a request; or `NotImplementedError` if it needs a field not taken."""
        ring, layout, defaults = request["ring"], request["elements"], request["defaults"]
        given, taken = {**defaults, **request["input"]}, self.taken
        for name, default in defaults.items():
            if name not in taken and given[name] != default:
                raise NotImplementedError(f"the function has no parameter for {name}")
        values = {name: _plain(self._fields[name], given[name], layout) for name in taken}
        if not isinstance(ring, str):
            ring = {**ring, "table": _plain_numbers(ring["table"], layout)}
        return self.arranged(values, ring)

    def _taken(self) -> tuple[list[str], list[str]]:
        """The fields that are passed by position, and those that are passed by name."""
        others = [p for p in self._parameters.values() if p.name != "ring"]
        places = [p for p in others if p.kind in _POSITIONAL]
        takes_any = any(p.kind == Parameter.VAR_POSITIONAL for p in others)
        positional: list[str] = []
        by_name: list[str] = []
        for i, (name, kind) in enumerate(self._fields.items()):
            own, place = self._parameters.get(name), places[i] if i < len(places) else None
            is_named = own is not None and own.kind != Parameter.VAR_POSITIONAL
            if kind["required"]:
                is_keyword = own is not None and own.kind == Parameter.KEYWORD_ONLY
                (by_name if is_keyword else positional).append(name)
            elif len(positional) == i and (
                self._is_for(place, name) if place else takes_any and not is_named
            ):
                positional.append(name)
            elif is_named:
                by_name.append(name)
        return positional, by_name

    def _is_for(self, parameter: Parameter, field: str) -> bool:
        """Whether the parameter in an optional field's position stands for that field.

        One with a setting of its own, as in `lambda A, algorithm="pari": …`, does not.
        """
        if field in self._parameters or parameter.name in self._fields:
            return parameter.name == field
        default = parameter.default
        is_exponent = self._fields[field]["kind"] == "Natural" and type(default) is int
        is_empty = isinstance(default, (list, tuple)) and not default
        return default is Parameter.empty or default is None or is_empty or is_exponent

    def arranged(self, values: dict[str, Any], ring: Any) -> Call:
        """The call with these values of the fields."""
        arguments = [values[name] for name in self._positional]
        keywords = {name: values[name] for name in self._by_name}
        if "ring" in self._parameters:
            kind, position = self._parameters["ring"].kind, list(self._parameters).index("ring")
            if kind == Parameter.POSITIONAL_ONLY or (
                kind in _POSITIONAL and position < len(arguments)
            ):
                arguments.insert(position, ring)
            else:
                keywords["ring"] = ring
        return Call(self._loaded, arguments, keywords, values, ring)


def _signature(target: Callable[..., Any]) -> Signature | None:
    with suppress(TypeError, ValueError):  # a compiled function may have none
        return signature(target)
    return None


def _plain(kind: Message, data: Any, layout: Message) -> Any:
    if data is None:
        return None
    if kind["kind"] == "Scalar":
        return _plain_numbers(data, layout_for(kind, layout))
    if kind["kind"] == "Grid":
        if not data["rows"]:
            raise NotImplementedError("a list cannot describe a matrix with no rows")
        return _plain_numbers(data["rows"], layout)
    if kind["kind"] == "Many":
        return [_plain(kind["item"], part, layout) for part in data]
    if kind["kind"] == "Group":
        return [_plain(item, part, layout) for item, part in zip(kind["items"], data)]
    if kind["kind"] == "Record":
        return {name: _plain(kind["fields"][name], part, layout) for name, part in data.items()}
    return data


def _plain_numbers(data: Any, layout: Message) -> Any:
    """Ints, or in a ring with fractions Fractions, in lists nested as those of `data` are."""
    if isinstance(data, list):
        return [_plain_numbers(part, layout) for part in data]
    return Fraction(data) if layout["fractions"] else int(data)


def source(value: Any) -> str:
    """A plain value, in Python."""
    if isinstance(value, list):
        return f"[{', '.join(map(source, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {source(part)}" for key, part in value.items()) + "}"
    if isinstance(value, int):
        return hex(value) if value.bit_length() > _DECIMAL_BITS else str(value)
    if isinstance(value, Fraction):
        parts = value.as_integer_ratio()[: 1 if value.denominator == 1 else 2]
        return f"Fraction({', '.join(map(source, parts))})"
    return repr(value)
