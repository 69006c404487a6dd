"""A routine as data, and the TOML file that lists a system's routines."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

from ringoracle.errors import BadInput
from ringoracle.operations import find_operation
from ringoracle.protocol.serving import Message
from ringoracle.protocol.wrappers.facts import operation_facts
from ringoracle.protocol.wrappers.styles import parse_styles, styled_name

from .notation import filled

FOLDER = Path(__file__).parents[1] / "routines"


@cache
def facts_of(operation: str) -> Message:
    """The `operation_facts` of the operation with this name."""
    return operation_facts(find_operation(operation))


@dataclass(frozen=True, eq=False)
class Routine:
    """One way in which a system does one operation. The first five fields are a greeting's.

    `code` finds each field of the input in a variable of its name, and assigns those of the answer.
    It may use the slots of a ring, such as `{m}`. `type` names one of the system's other types of
    matrix for the input, and `since` the first release that has the routine.

    `outputs` are made before the code runs: each is a sort and its sides, such as "matrix A_rows
    B_columns". `aliases`, such as "C=A" or "C=A,B=A", are those that the manual allows, if it does
    not allow all. Each of `styles` makes one more routine, with that `style`. Each of a library's
    modes does too, with that `mode`.
    """

    name: str
    operation: str
    rings: Sequence[str]
    convention: str = ""
    limits: Mapping[str, Any] = field(default_factory=dict)
    code: str = ""
    type: str = ""
    since: str = ""
    outputs: Mapping[str, str] = field(default_factory=dict)
    aliases: Sequence[str] = ()
    styles: Sequence[str] = ()
    style: str = ""
    mode: str = ""

    def mentions(self, variable: str) -> bool:
        """Whether the code has this word, other than as a function, a member or text."""
        return bool(re.search(rf"""(?<![\w."']){variable}(?![\w("'])""", self.code))

    def used(self, renamed: Mapping[str, str], side: str) -> dict[str, str]:
        """By field, the variables of the "input" or the "answer" that the code mentions."""
        variables = {
            name: renamed.get(name, name) for name in facts_of(self.operation)[side]["fields"]
        }
        return {name: variable for name, variable in variables.items() if self.mentions(variable)}

    @property
    def style_parts(self) -> list[str]:
        """The styles that its own combines."""
        return self.style.split(", ") if self.style else []

    @property
    def alias_ways(self) -> list[tuple[tuple[str, str], ...]]:
        """Each way to alias, as pairs of a field and the input that it is; or `BadInput`."""
        fields = facts_of(self.operation)["input"]["fields"]
        inputs = [name for name, kind in fields.items() if kind["kind"] == "Grid"]
        outputs = [name for name, shape in self.outputs.items() if shape.split()[0] == "matrix"]
        every = [f"{output}={name}" for output in outputs[:1] for name in inputs]
        if inputs == ["A", "B"]:
            every += ["B=A", *(f"B=A,{output}=A" for output in outputs[:1])]
        ways = []
        for text in self.aliases or every:
            pairs = [part.partition("=")[::2] for part in text.replace(" ", "").split(",")]
            for name, source in pairs:
                if source not in inputs or not (name in outputs or (name, source) == ("B", "A")):
                    raise BadInput(f"an alias is B=A, or OUTPUT=INPUT of two matrices, not {text}")
            ways.append(tuple(pairs))
        return ways

    def in_styles(self) -> Iterator["Routine"]:
        """Itself, and then one for each of its styles."""
        yield self
        for style in parse_styles(self.styles):
            limits = {**self.limits, **(self._alias_limits() if "aliased" in style else {})}
            name = styled_name(self.name, style)
            yield replace(self, name=name, limits=limits, style=style, styles=())

    def _alias_limits(self) -> dict[str, bool]:
        """What every case needs for some way to apply, and for an output to fit its input."""
        ways = self.alias_ways
        pairs = (pair for way in ways for pair in way if pair[0] in self.outputs)
        needs = {
            "same_inputs": all(("B", "A") in way for way in ways),
            "square": any(
                self.outputs[name].split()[1:] != [f"{source}_rows", f"{source}_columns"]
                for name, source in pairs
            ),
        }
        return {key: True for key, is_needed in needs.items() if is_needed}


def release(version: str) -> tuple[int, ...]:
    """The leading numbers of a version, by which releases are ordered."""
    found = re.search(r"\d+(\.\d+)*", version)
    return tuple(map(int, found[0].split("."))) if found else ()


def shipped_routines(system: str) -> list[Routine]:
    """Those of `routines/SYSTEM.toml`, or none if there is no such file.

    A name in `rings` may be one of the file's `ring_groups`. A table with `each = {flag = [0, 1]}`
    is one routine for each value, which stands for `{flag}` in its texts. The file's `types`
    give a type of matrix its `limits`, and any other key for the routines that do not state it.
    """
    if not (path := FOLDER / f"{system}.toml").exists():
        return []
    data = tomllib.loads(path.read_text("utf-8"))
    return [routine for table in data["routines"] for routine in _expanded(table, data)]


def _expanded(table: dict[str, Any], data: Mapping[str, Any]) -> Iterator[Routine]:
    each, groups = table.pop("each", {}), data.get("ring_groups", {})
    for values in product(*each.values()):
        slots = dict(zip(each, values))
        texts = {key: filled(x, **slots).strip() for key, x in table.items() if isinstance(x, str)}
        of_type = data.get("types", {}).get(texts.get("type"), {})
        keys: dict[str, Any] = of_type | table | texts
        keys["rings"] = [ring for name in keys["rings"] for ring in groups.get(name, [name])]
        keys["limits"] = of_type.get("limits", {}) | table.get("limits", {})
        keys["outputs"] = {k: filled(x, **slots) for k, x in keys.get("outputs", {}).items()}
        yield Routine(**keys)
