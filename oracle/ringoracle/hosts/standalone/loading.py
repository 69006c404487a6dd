"""Finding a user's function, and spelling how to find it again."""

from __future__ import annotations

import keyword
import os
import sys
import traceback
from difflib import get_close_matches
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from typing import Any, Callable


class Refusal(Exception):
    """No run can be made."""


def load(place: dict[str, Any]) -> Callable[..., Any]:
    found, path = _imported(place), place["module"]
    for name in place["name"].split("."):
        if not hasattr(found, name):
            guesses = get_close_matches(name, dir(found), 1)
            guess = f"; did you mean {guesses[0]}?" if guesses else ""
            raise Refusal(f"{path} has nothing named {name}{guess}")
        found, path = getattr(found, name), f"{path}.{name}"
    if not callable(found):
        raise Refusal(f"{path} is not a function, but of type {type(found).__name__}")
    function: Callable[..., Any] = found
    return function


def version(module: str) -> str | None:
    for name in (module, module.partition(".")[0]):
        stated = getattr(sys.modules.get(name), "__version__", None)
        if stated is not None:
            return str(stated)
    return None


def spelling(place: dict[str, Any]) -> tuple[list[str], str]:
    """Statements, after which the expression is the function."""
    directory, (head, dot, rest) = place.get("directory", "."), place["name"].partition(".")
    lines = [] if directory == "." else ["import sys", f"sys.path.insert(0, {directory!r})"]
    if _is_importable(place):
        return [*lines, f"from {place['module']} import {head}"], place["name"]
    return [*lines, "import runpy"], f"runpy.run_path({place['file']!r})[{head!r}]{dot}{rest}"


def _imported(place: dict[str, Any]) -> Any:
    if "directory" in place:
        sys.path.insert(0, os.path.abspath(place["directory"]))
    try:
        return import_module(place["module"]) if _is_importable(place) else _run(place["file"])
    except BaseException as error:
        raise Refusal(f"cannot import {place['module']}: {_cause(error)}") from None


def _is_importable(place: dict[str, Any]) -> bool:
    """A file may have a name that `import` cannot spell, or that a loaded module has taken."""
    if "file" not in place:
        return True
    parts = place["module"].split(".")
    is_spelled = all(part.isidentifier() and not keyword.iskeyword(part) for part in parts)
    return is_spelled and parts[0] not in _TAKEN


def _run(file: str) -> Any:
    name = f"_file_{len(sys.modules)}"
    spec = spec_from_file_location(name, file)
    assert spec and spec.loader
    sys.modules[name] = module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _cause(error: BaseException) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if frame.name == "<module>"]
    where = (
        f" ({os.path.basename(theirs[-1].filename)}, line {theirs[-1].lineno})" if theirs else ""
    )
    if isinstance(error, ModuleNotFoundError):
        return f"{error}{where}, in the working directory or for {sys.executable} (see --python)"
    return f"{type(error).__name__}: {error}{where}"


_TAKEN = frozenset(sys.modules)
