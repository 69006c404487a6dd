"""A system that is a Python library, in this environment or in another."""

import json
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import ringoracle
from ringoracle.protocol.serving import FailedCase, Message, Missing, Refusal

from .notation import filled
from .system import Call, Child, Session, System

_RUNNER = Path(__file__).with_name("snippet_runner.py")


@dataclass(frozen=True, kw_only=True)
class PythonLibrary(System):
    """The record of a Python library. Its snippets run in a child process of the `python` named.

    A routine's code assigns the library's own matrices, numbers and polynomials, which are read as
    what a `--function` returns is. A field that is None is left out.

    A library may have `modes` in which other code does the work. Each has statements that choose it
    before the imports, and that raise `ImportError` if it cannot be had.
    """

    imports: str  # statements with which every snippet starts
    version: str  # statements that assign `version`, and perhaps the `mode` that it has chosen
    modes: Mapping[str, str] = field(default_factory=dict)
    python: str = sys.executable
    tells_missing: bool = True  # whether a name that a snippet cannot find is the release's lack
    unset: str = "{variable} = None"
    attempt: str = "try:\n    {code}\nexcept Exception:\n    pass"
    showing: str = 'print("{name} =", globals().get("{name}"))'  # a witness may not be assigned

    def imports_in(self, mode: str) -> str:
        """The statements with which a snippet starts in a mode."""
        return f"{self.modes[mode]}\n{self.imports}" if mode else self.imports

    def start_modes(self, running: Session) -> dict[str, Session | None]:
        """A session for each mode but that of the one `running`, or None if it cannot be had."""
        assert isinstance(running, PythonSession)
        sessions: dict[str, Session | None] = {}
        for mode in (each for each in self.modes if each != running.mode):
            try:
                sessions[mode] = replace(self, imports=self.imports_in(mode)).start()
            except Refusal:
                sessions[mode] = None
        return sessions

    def start(self) -> "PythonSession":
        """Import it in a child process; or `Refusal`."""
        return PythonSession(self)

    def loading(self, path: str) -> str:
        """The statement that runs a file, and keeps what it defines."""
        return f"import runpy; globals().update(runpy.run_path({path!r}))"


class PythonSession:
    """A Python process that has imported the library."""

    is_sanitized = False

    def __init__(self, library: PythonLibrary) -> None:
        self._child = Child([library.python, str(_RUNNER), *ringoracle.__path__])
        start = f"{library.imports}\n{library.version}"
        greeting = self._exchange({"start": start, "install": library.install})
        if "error" in greeting:
            raise Refusal(greeting["error"])
        self.version, self.mode = str(greeting["version"]), str(greeting["mode"])
        self._tells_missing = library.tells_missing

    def answer(self, call: Call) -> Message:
        """The fields that the snippet assigned; or `FailedCase`, or `NotImplementedError`."""
        request: Message = {"id": "", "code": call.snippet, "variables": call.variables}
        as_rows = filled(call.notation.as_rows, name="matrix")
        request |= {"kinds": call.kinds, "elements": call.layout, "as_rows": as_rows}
        reply = self._exchange(request | {"tells_missing": self._tells_missing})
        if "unsupported" in reply and "law" in reply:
            raise Missing(reply["unsupported"])
        if "unsupported" in reply:
            raise NotImplementedError(reply["unsupported"])
        if "error" in reply:
            raise FailedCase(reply["error"], reply.get("outcome"), reply.get("law"))
        return dict(reply["answer"])

    def _exchange(self, message: Message) -> Message:
        self._child.send(json.dumps(message))
        return dict(json.loads(self._child.line() or self._child.end_likewise()))
