"""A system that is a program with a language of its own, such as gp or GAP."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ringoracle.errors import BadInput
from ringoracle.protocol.sanitizers import report_in
from ringoracle.protocol.serving import FailedCase, Message, Refusal
from ringoracle.rings import Ring

from .notation import filled
from .snippets import sort_of
from .system import Call, Child, System

_FIELD, _DONE, _END = "@field ", "@done", "@end"
_FLAGS = {"true": True, "1": True, "false": False, "0": False}


@dataclass(frozen=True, kw_only=True)
class Interpreter(System):
    """The record of an interpreter. Each text is a template of whole statements.

    A case is written to a file, which the program is told to `load`: `unset` for each field of the
    answer, the snippet, and `field` for each again. An error must either end the loading, or print
    something that `error` finds.

    `field` prints `@field {name} ` and then JSON on one line, unless `{variable}` is still unset.
    It is one template, or one for each `{kind}`: flag, count, element, vector, matrix, polynomial,
    polynomials, powers and indices. Lists are lists, a matrix is its rows, and a polynomial its
    coefficients from the constant up. `{speller}` is the notation's. An element is spelt as in the
    protocol, or as a string in infix notation, in x or a.
    """

    command: tuple[str, ...]
    load: str  # `path`
    echo: str  # prints `text` and a newline
    version: str  # prints "@field version " and the version, as a JSON string
    field: str | Mapping[str, str]
    prelude: str = ""  # defines what the other templates need
    error: str = ""  # a regular expression
    noise: str = ""  # a regular expression for what to leave out of an error's message
    suffix: str = ""  # if a file must have one to be loaded
    crashed: str = ""  # a regular expression for a fatal signal that the program catches
    programs: tuple[str, ...] = ()  # one of these must be on the PATH, if the command is a shell
    writes_files: bool = False  # whether it runs in a temporary directory

    def start(self) -> "InterpreterSession":
        """Start the first such program on the PATH; or `Refusal`."""
        programs = self.programs or self.command[:1]
        if not any(map(shutil.which, programs)):
            raise Refusal(
                f"the program {programs[0]} is not on the PATH; install it with {self.install}"
            )
        return InterpreterSession(self)

    def loading(self, path: str) -> str:
        """The statement that loads a file, whose path stands in double quotes."""
        return filled(self.load, path=re.sub(r'(["\\])', r"\\\1", path))


class InterpreterSession:
    """An interpreter that is running, with its prelude loaded."""

    is_sanitized = False

    def __init__(self, system: Interpreter) -> None:
        # A file without a name is not left behind when a hang is killed.
        self._system, self._file = system, tempfile.TemporaryFile()  # noqa: SIM115
        shared = [self._file.fileno()]
        self._folder = tempfile.TemporaryDirectory() if system.writes_files else None
        folder = self._folder and self._folder.name
        self._child = Child(system.command, stderr=subprocess.STDOUT, pass_fds=shared, cwd=folder)
        try:
            self.version = str(self._run(system.prelude, system.version)["version"])
        except FailedCase as failure:
            raise Refusal(f"{system.command[0]} failed while loading: {failure}") from None

    def answer(self, call: Call) -> Message:
        """The fields that the snippet assigned; or `FailedCase`."""
        system, kinds = self._system, call.kinds
        unsets = [filled(system.unset, variable=variable) for variable in call.variables.values()]
        prints = []
        for name, variable in call.variables.items():
            kind, speller = sort_of(kinds[name]), call.notation.speller
            template = system.field if isinstance(system.field, str) else system.field[kind]
            prints.append(
                filled(template, name=name, variable=variable, kind=kind, speller=speller)
            )
        printed = self._run(*unsets, call.snippet, *prints)
        is_listed = "symbols" in call.layout
        return {
            name: read_printed(kinds[name], value, call.ring if is_listed else None)
            for name, value in printed.items()
        }

    def _run(self, *statements: str) -> Message:
        """The fields that the statements print."""
        system = self._system
        with self._stored("\n".join([*statements, filled(system.echo, text=_DONE), ""])) as path:
            self._child.send(f"{system.loading(path)}\n{filled(system.echo, text=_END)}")
            lines = self._printed()
        said = "".join(line for line in lines if _FIELD not in line and not _is(_DONE, line))
        if report_in(said):
            print(said, file=sys.stderr)  # where the oracle looks for one
        is_done = any(_is(_DONE, line) for line in lines)
        if not is_done or (system.error and re.search(system.error, said, re.MULTILINE)):
            raise _failure(re.sub(system.noise, "", said.replace(path, "the snippet")))
        fields = [line.partition(_FIELD)[2].partition(" ") for line in lines if _FIELD in line]
        try:
            return {name: json.loads(text) for name, _, text in fields}
        except ValueError as error:
            text = getattr(error, "doc", "").strip()[:200]
            raise FailedCase(
                f"it printed {text}, which is not JSON", "malformed", "answer"
            ) from None

    def _printed(self) -> list[str]:
        lines: list[str] = []
        while not _is(_END, line := self._child.line()):
            if not line:
                self._child.end_likewise("".join(lines)[-2000:])
            lines.append(line)
            if self._system.crashed and re.search(self._system.crashed, line):
                self._child.stop()  # its memory may be corrupt
                self._child.end_likewise("".join(lines)[-2000:], status=1)
        return lines

    @contextmanager
    def _stored(self, program: str) -> Iterator[str]:
        if self._system.suffix:
            with tempfile.NamedTemporaryFile(buffering=0, suffix=self._system.suffix) as file:
                file.write(program.encode())
                yield file.name
            return
        self._file.seek(0)
        self._file.truncate()
        self._file.write(program.encode())
        self._file.seek(0)
        yield f"/dev/fd/{self._file.fileno()}"


def _is(marker: str, line: str) -> bool:
    """A prompt, or a line that was not finished, may come before a marker."""
    return line.rstrip().endswith(marker)


def _failure(said: str) -> FailedCase:
    """The law is the message's first words, without the values that vary from case to case."""
    message = " ".join(said.split())[:500] or "it stopped without a message"
    words = re.findall(r"(?<![\w$])[A-Za-z]{2,}(?![\w(])", re.split(r"[\[(]|\d", message)[0])
    return FailedCase(f"LibraryError: {message}", law="-".join(words[:6]) or "LibraryError")


def read_printed(kind: Message, value: Any, ring: Ring | None) -> Any:
    """A printed value as the protocol spells it. What is not understood is left to the oracle.

    There is a `ring` if its elements are lists, which the system may have printed as text.
    """
    match kind["kind"], value:
        case "Choice", _:
            return _FLAGS.get(str(value).lower(), value)
        case "Natural", str() if value.isdecimal():
            return int(value)
        case "Natural", [only]:
            return read_printed(kind, only, ring)
        case "Scalar", str() if ring:
            return _from_infix(value, ring)
        case "Scalar", list() if ring:
            return value + ["0"] * (len(ring.write(ring.zero)) - len(value))
        case "Grid", list():
            row = {"kind": "Many", "item": {"kind": "Scalar"}}
            return [read_printed(row, part, ring) for part in value]
        case "Many", list():
            return [read_printed(kind["item"], part, ring) for part in value]
        case "Group", list() if len(value) == len(kind["items"]):
            return [read_printed(item, part, ring) for item, part in zip(kind["items"], value)]
    return value


def _from_infix(text: str, ring: Ring) -> Any:
    from ringoracle.formats.reading import Elements  # slow to import, and seldom needed

    try:
        return ring.write(Elements(ring).read(text))
    except BadInput:
        return text
