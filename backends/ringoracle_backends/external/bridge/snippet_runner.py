"""The child process that runs a Python library's snippets.

It runs in the library's environment, so it needs only Python 3.8 and its standard library. Its
argument is the folder of the package `ringoracle`, from which it takes the serving loop and the
reading of a library's values.
"""

from __future__ import annotations

import json
import os
import sys
import traceback
from importlib import import_module
from types import ModuleType
from typing import Any

PACKAGE = "_ringoracle_worker"


def _ours(module: str) -> Any:
    return import_module(f"{PACKAGE}.{module}")


class SnippetRunner:
    """An adapter whose requests hold code. It is made by running `start`; or `Refusal`."""

    def __init__(self, start: str, install: str) -> None:
        self._serving = _ours("protocol.serving")
        self._names: dict[str, Any] = {"__name__": "__snippet__"}
        self._written = _ours("protocol.wrappers.standalone.answers").written_readings
        self._unreadable = _ours("formats.library_values.shapes").Unreadable
        try:
            exec(start, self._names)
        except ImportError as error:
            advice = f"install it with {install}, or name another environment with --python"
            raise self._serving.Refusal(f"{error}, for {sys.executable}; {advice}") from None
        except Exception as error:
            raise self._serving.Refusal(f"{type(error).__name__}: {error}") from None

    def greeting(self) -> dict[str, str]:
        """The library's version, and its mode."""
        return {key: str(self._names.get(key, "")) for key in ("version", "mode")}

    def answer(self, request: dict[str, Any]) -> Any:
        """The fields that the code assigns."""
        names, variables = dict(self._names), request["variables"]
        try:
            exec(compile(request["code"], "<snippet>", "exec"), names)
        except Exception as error:
            if request["tells_missing"] and _is_of_a_missing_name(error):
                raise self._serving.Missing(f"{type(error).__name__}: {error}") from None
            raise
        # An import may have defined a field's name, as SymPy's does S.
        found = {
            f: names.get(v) for f, v in variables.items() if names.get(v) is not self._names.get(v)
        }
        assigned = {field: value for field, value in found.items() if value is not None}
        for field, value in assigned.items() if request["as_rows"] else ():
            if request["kinds"][field]["kind"] == "Grid":
                names["matrix"] = value
                exec(f"matrix = {request['as_rows']}", names)
                assigned[field] = names["matrix"]
        try:
            facts = {"answer": {"fields": request["kinds"]}, "witnesses": []}
            return self._written(facts, assigned, request)[0]
        except self._unreadable as error:
            cause = str(error).partition(". It returned ")[0]
            raise self._serving.FailedCase(cause, "malformed", "answer") from None


def _is_of_a_missing_name(error: Exception) -> bool:
    """Whether the snippet itself, and no code of the library, has asked for what is not there."""
    is_keyword = isinstance(error, TypeError) and "unexpected keyword argument" in str(error)
    is_name = isinstance(error, (ImportError, NameError, AttributeError))
    frames = traceback.extract_tb(error.__traceback__)
    is_own = [each for each in frames if each.name != "__getattr__"][-1].filename == "<snippet>"
    return is_own and (is_keyword or is_name) and "'NoneType'" not in str(error)


def main() -> None:
    """Serve the library that the first line of standard input describes."""
    # Under a name of its own and off the path, our code hides none of the library's modules.
    here = os.path.dirname(os.path.realpath(__file__))
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != here]
    sys.modules[PACKAGE] = package = ModuleType(PACKAGE)
    package.__path__ = sys.argv[1:]
    _ours("protocol.serving").run_worker(
        lambda lines: SnippetRunner(**json.loads(lines.readline()))
    )


if __name__ == "__main__":
    main()
