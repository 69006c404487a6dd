"""A system that is a C or C++ library. Its routines become one program, on `ringoracle.h`.

A snippet starts with the case's numbers, as text in plain variables: `modulus` and `relation` for
the ring, `A_rows`, `A_columns` and `A_text` for a matrix or a vector A, `exponent` for an integer,
and the numerator and the denominator `delta[2]` for a rational parameter. The program reads those
variables from the request. All the rest of the snippet is, word for word, the body of one of its
functions, but for how the answer is printed.
"""

import json
import os
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from textwrap import indent
from typing import Any

from ringoracle.errors import BadInput
from ringoracle.protocol.serving import FailedCase, Message, Refusal
from ringoracle.protocol.worker import ending
from ringoracle.rings import Ring

from .adapter import Adapter
from .compiling import Build, compiled
from .interpreter import read_printed
from .notation import Notation, Writer, filled, number
from .routines import Routine, release
from .snippets import (
    bare_call,
    default_of,
    given_fields,
    notation_for,
    showing,
    sort_of,
    variables_read,
)
from .system import AFTER, Call, Child, System
from .ways import Inputs, Statements, Way, ways_of

PRELUDES = Path(__file__).parents[1] / "preludes"
# A user's routine need not free anything, so its process is replaced after this many characters.
_TRAFFIC = 20_000_000
_HELPERS = """#include "ringoracle.h"
#include <assert.h>
static inline const char **texts(const ro_value *A) {
    long width = ro_columns(A), count = ro_rows(A) * width;
    const char **all = (const char **)ro_allocate(count, sizeof *all);
    for (long k = 0; k < count; k++) all[k] = ro_text(ro_entry(A, k / width, k % width));
    return all;
}
static inline ro_value *indices(const long *items, long length) {
    ro_value *list = ro_list();
    for (long k = 0; k < length; k++) ro_append(list, ro_natural(items[k]));
    return list;
}"""
_SPELLERS = {
    "flag": "ro_flag({name})",
    "count": "ro_natural({name})",
    "indices": "indices(&{name}[0], {name}_length)",
}


@dataclass(frozen=True, kw_only=True)
class CompiledLibrary(System):
    """The record of a C or C++ library.

    In a notation, `matrix` and `vector` are statements that declare `{name}` from the variables of
    the `{field}`. `element` is the text of an element: its `{value}` in infix notation, or its
    `{length}` and its `{coefficients}`, which blanks separate. The `prelude` has the includes, and
    defines `spelt(x)`, which makes an `ro_value` of whatever a routine assigns. A vector may be a
    matrix of one column, and indices are an array of `long` with its `NAME_length`. A routine
    declares the answer's fields that are not among its `outputs`, and if the first is a false flag
    the rest are not read.
    """

    build: Build
    prelude: str  # a file in `preludes/`
    version: str  # an expression
    release: str  # for the preprocessor: 30102 in release 3.1.2
    includes: Callable[[str], str] = lambda code: ""  # what must come before `main`, for this code
    functions: str = ""  # the routines and `main`
    may_lack: bool = False  # whether a routine that does not compile is only missing
    attempt: str = "{\n    {code}\n}"

    def start(self) -> "CompiledSession":
        """Compile it, unless that is done, and start it; or `Refusal`."""
        prelude = (PRELUDES / self.prelude).read_text("utf-8")
        source = "\n".join([_HELPERS, prelude, self.includes(self.functions), self.functions])
        return CompiledSession(compiled(source, self.build, self.install, self.may_lack))

    def loading(self, path: str) -> str:
        """The directive that includes a file; or `BadInput`."""
        if '"' in (whole := os.path.abspath(path)):
            raise BadInput(f"load: {whole} cannot be included, as it has a double quote")
        return f'#include "{whole}"'


def with_helpers(words: set[str], helpers: Sequence[str]) -> list[str]:
    """The functions that code with these `words` needs, whose own words are added to them.

    Each may call those before it.
    """
    needed = []
    for text in reversed(helpers):
        name, own = _name_and_words(text)
        if name in words:
            needed.append(text)
            words.update(own)
    return needed[::-1]


@cache  # every reply has a snippet, and FLINT has a hundred helpers
def _name_and_words(function: str) -> tuple[str, list[str]]:
    return re.findall(r"(\w+)\(", function)[0], re.findall(r"\w+", function)


class CompiledSession:
    """The running program of a library, which has the `functions` with these numbers."""

    def __init__(self, program: Path) -> None:
        self._program = program
        self._start()

    def answer(self, call: Call) -> Message:
        """The fields that the routine declared; or `FailedCase`, or `NotImplementedError`."""
        if self._traffic > _TRAFFIC:
            self._child.stop()
            self._start()
        self._child.send(request := json.dumps(call.request))
        if not (line := self._child.line()):
            # The program starts a hundred times faster than the adapter, so it alone is replaced.
            crash = ending(self._child.status())
            self._child.stop()
            self._start()
            raise FailedCase(str(crash), crash.outcome, crash.law)
        reply = json.loads(line)
        self._traffic += len(request) + len(line)
        if "unsupported" in reply:
            raise NotImplementedError(reply["unsupported"])
        if "error" in reply:
            raise FailedCase(reply["error"])
        ring = call.ring if "symbols" in call.layout else None
        return {name: _read(call.kinds[name], x, ring) for name, x in reply["answer"].items()}

    def _start(self) -> None:
        self._child, self._traffic = Child([str(self._program)]), 0
        if not (line := self._child.line()):
            raise Refusal(f"{self._program} ended before it greeted; is its library still there?")
        greeting = json.loads(line)
        self.version, self.is_sanitized = str(greeting["version"]), "sanitized" in greeting
        self.functions = {int(each["name"]) for each in greeting["routines"]}


class CompiledAdapter(Adapter):
    """Serves the routines of a `CompiledLibrary`."""

    system: CompiledLibrary

    @cached_property
    def _numbers(self) -> dict[Routine, dict[tuple[Notation, Way], int]]:
        """There is a function for each routine, each of its notations and each way."""
        numbers, count = {}, 0
        for routine in self.routines:
            notations = (notation_for(self.system, routine, claim) for claim in routine.rings)
            keys = dict.fromkeys((own, way) for own in notations for way in ways_of(routine, own))
            numbers[routine], count = {k: n for n, k in enumerate(keys, count)}, count + len(keys)
        return numbers

    @cached_property
    def _session(self) -> CompiledSession:
        system, functions, offers = self.system, list(self._preludes), []
        for routine, numbers in self._numbers.items():
            major, minor, patch, *_ = *release(routine.since), 0, 0, 0
            for (notation, way), n in numbers.items():
                least, body = (
                    major * 10000 + minor * 100 + patch,
                    _function(system, routine, notation, way),
                )
                guard = f"#if {system.release} >= {least} && !defined LACKS_{n}"
                start = f'#line 1 "routine_{n}"\n' if not self._given else ""
                function = "\n".join([f"{start}static void routine_{n}(void) {{", *body, "}"])
                functions.append(f"{guard}\n{function}\n#endif")
                offers.append(
                    f'{guard}\nro_routine("{n}", "{n}", "", routine_{n}, "", "");\n#endif'
                )
        main = ["int main(void) {", *offers, f'return ro_serve("", {system.version});', "}\n"]
        source = "\n".join([*functions, *main])
        return replace(system, functions=source, may_lack=not self._given).start()

    def _is_installed(self, routine: Routine) -> bool:
        return {*self._numbers[routine].values()} <= self._session.functions

    def _new_call(self, routine: Routine, request: Message, way: Way) -> Call:
        call = bare_call(self.system, routine, request, way)
        made, sent = _statements(self.system, routine, call.notation, way), {}
        if "modulus" in (needed := _ring_variables(made)):
            sent["modulus"] = call.layout["modulus"]
        if "relation" in needed:
            sent["relation"] = _text(call, call.layout["relation"])
        lines = [f'const char *{name} = "{text}";' for name, text in sent.items()]
        for name, form in _inputs(self.system, routine).items():
            if (data := request["input"].get(name)) is None:
                data = default_of(self.system, routine, name, request["input"], call.ring)
            sent[name], line = _declared(call, name, form, data)
            lines.append(line)
        own = str(self._numbers[routine][call.notation, way])
        message = {"id": "", "operation": own, "ring": "", "input": sent}
        message |= {"routine": own, "want": request.get("want", [])}
        shown = "\n".join([*lines, *made.before, *showing(self.system, routine, call), *made.after])
        return call._replace(shown=shown, request=message)

    def _standing_alone(self, calls: Sequence[Call]) -> str:
        blocks = [f"{{\n{indent(each.shown, '    ')}\n}}" for each in calls]
        main = blocks[0] if len(blocks) == 1 else "\n".join(["{", *blocks, "}"])
        program = "\n".join([*self._preludes, f"int main(void) {main}"])
        code = re.sub(r"(?m)^ *const char \*.*", "", program)  # the numbers may be long
        return f"{self.system.includes(code)}\n{program}"


def _inputs(system: System, routine: Routine) -> dict[str, str]:
    """The form of each field that the routine is given; or `BadInput`."""
    forms = {}
    for name, kind in given_fields(system, routine).items():
        forms[name] = next((key for key in ("rational", "integer") if kind.get(key)), sort_of(kind))
        if forms[name] not in ("matrix", "vector", "rational", "integer"):
            raise BadInput(f"{system.name} cannot be given the {name} of {routine.operation}")
    return forms


def _statements(system: System, routine: Routine, notation: Notation, way: Way) -> Statements:
    """What the snippet and the function have in common."""
    forms = _inputs(system, routine)

    def assigned(name: str, variable: str, is_other: bool) -> str:
        if is_other:
            sides = {"height": f"{name}_rows", "width": f"{name}_columns"}
            return filled(notation.outputs["matrix"].new, name=variable, **sides)
        templates = {"matrix": notation.matrix, "vector": notation.vector}
        return filled(templates.get(forms[name], ""), name=variable, field=name)

    return Statements(system, routine, notation, way, Inputs(forms, assigned, {}))


def _ring_variables(made: Statements) -> list[str]:
    body = "\n".join(made.before)
    return [name for name in ("modulus", "relation") if re.search(rf"\b{name}\b", body)]


def _function(system: System, routine: Routine, notation: Notation, way: Way) -> Iterator[str]:
    for name in _ring_variables(made := _statements(system, routine, notation, way)):
        yield f'const char *{name} = ro_text(ro_input("{name}"));'
    for name, form in _inputs(system, routine).items():
        given = f'ro_input("{name}")'
        if form == "rational":
            parts = (f"(long)ro_long(ro_{part}({given}))" for part in ("numerator", "denominator"))
            yield f"const long {name}[] = {{{', '.join(parts)}}};"
        elif form == "integer":
            yield f"const char *{name} = ro_text({given});"
        else:
            yield f"const long {name}_rows = ro_rows({given});"
            yield f"const long {name}_columns = ro_columns({given});"
            yield f"const char **{name}_text = texts({given});"
    yield from made.before
    variables, kinds = variables_read(system, routine, way, with_inputs=True)
    first = next(iter(kinds))
    flag = variables.get(first) if sort_of(kinds[first]) == "flag" else None
    for name, variable in variables.items():
        value = filled(_SPELLERS.get(sort_of(kinds[name]), "spelt({name})"), name=variable)
        condition = 'ro_wants("input")' if name.startswith(AFTER) else name != first and flag
        yield f'if ({condition or 1}) ro_answer("{name}", {value});'
    yield from made.after


def _declared(call: Call, name: str, form: str, data: Any) -> tuple[Any, str]:
    """A field as the program is sent it, and as the snippet declares it."""
    if form == "rational":
        top, _, bottom = number(data).partition("/")
        return data, f"const long {name}[] = {{{top}, {bottom or 1}}};"
    if form == "integer":
        return data, f'const char *{name} = "{number(data)}";'
    if form == "vector":
        data = {"shape": [len(data), 1], "rows": [[x] for x in data]}
    height, width = map(int, data["shape"])
    rows = [[_text(call, x) for x in row] for row in data["rows"]]
    entries = ", ".join(f'"{x}"' for row in rows for x in row) or "0"
    return {"shape": [height, width], "rows": rows}, (
        f"const long {name}_rows = {height}, {name}_columns = {width};\n"
        f"const char *{name}_text[] = {{{entries}}};"
    )


def _text(call: Call, element: Any) -> str:
    template = call.notation.element
    if not isinstance(element, list):
        return number(element)
    if "{value}" in template:
        return Writer(call.notation, call.layout).element(element)
    slots = {"coefficients": " ".join(map(number, element)), "length": len(element)}
    return filled(template, m=call.layout["modulus"], **slots)


def _read(kind: Message, value: Any, ring: Ring | None) -> Any:
    if not isinstance(value, dict):
        return read_printed(kind, value, ring)
    rows = read_printed({"kind": "Grid"}, value["rows"], ring)
    return value | {"rows": rows} if kind["kind"] == "Grid" else [x for row in rows for x in row]
