"""The options of `check`, as the command line, Python, pytest and `ringoracle.toml` give them."""

import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import Any, TypedDict

from ringoracle.checking.effort import EFFORTS
from ringoracle.errors import BadInput
from ringoracle.formats.json_text import dumps

Texts = str | Sequence[str] | None
Target = str | Callable[..., Any]
File = str | os.PathLike[str]

# The options that name an implementation. Without any, a configuration file is read.
NAMING = ("function", "program", "command", "routines")
_FILES = ("python", "known", "save", "json", "junit", "html", "markdown")
_WORDS = ("name", "shard", "scheduler", "effort")


class Options(TypedDict, total=False):
    """Each is the flag of that name. One that repeats takes a value or a list of them.

    Three have no flag. `routines` are functions, programs or code with a name, rings, convention
    and limits of their own. `types` are the user's own types of matrix for such code, and `name` is
    what reports call the routines together.
    """

    function: Mapping[str, Target | Sequence[Target]] | Texts
    python: File | None
    program: Mapping[str, str | Sequence[str]] | Texts
    persistent: bool | None
    command: Texts
    sanitize: bool | None
    routines: Sequence[Mapping[str, Any]] | None
    types: Mapping[str, Mapping[str, Any]] | None
    name: str | None
    convention: Mapping[str, Any] | Texts
    limit: Mapping[str, int | bool] | Texts
    operation: Texts
    ring: Texts
    routine: Texts
    cases: File | Sequence[File] | None
    examples: int | None
    effort: str | None
    seed: int | None
    timeout: float | None
    jobs: int | None
    time: float | None
    shard: str | None
    scheduler: str | None
    strict: bool | None
    known: File | None
    update_known: bool
    save: File | None
    json: File | None
    junit: File | None
    html: File | None
    markdown: File | None


def require_valid(options: Mapping[str, Any]) -> None:
    """Refuse an option that does not exist, and a value of the wrong type."""
    require_known_keys(options, Options.__annotations__, "option")
    given = {key: value for key, value in options.items() if value is not None}
    for key, least in (("examples", 0), ("jobs", 1), ("seed", None)):
        value = given.get(key, 1)
        if type(value) is not int or (least is not None and value < least):
            bound = "" if least is None else f" from {least} up"
            raise BadInput(f"--{key} is a whole number{bound}, not {value!r}")
    for key in ("timeout", "time"):
        value = given.get(key, 1)
        if not (isinstance(value, int | float) and 0 < value < math.inf):
            raise BadInput(f"--{key} must be a positive number of seconds, not {value!r}")
    for key, value in given.items():
        if key in _FILES + _WORDS and not isinstance(value, str | os.PathLike):
            raise BadInput(f"--{key} is {'a path' if key in _FILES else 'text'}, not {value!r}")
    for key in ("strict", "persistent", "sanitize"):
        if given.get(key, False) not in (False, True):
            raise BadInput(f"--{key} is true or false, not {given[key]!r}")
    if given.get("effort", "default") not in EFFORTS:
        raise BadInput(f"--effort is one of {', '.join(EFFORTS)}, not {given['effort']!r}")


def require_known_keys(given: Iterable[str], known: Iterable[str], what: str) -> None:
    """Refuse a key that is not among the `known`, naming the nearest that is."""
    for key in (key for key in given if key not in known):
        nearest = get_close_matches(str(key), known, 1, cutoff=0)
        raise BadInput(f"there is no {what} {key!r}; did you mean {nearest[0]!r}?")


def texts(given: Any) -> list[str]:
    """The values of an option that repeats. A table gives `KEY=VALUE` for each of its keys."""
    if isinstance(given, Mapping):
        return [f"{key}={_text(value)}" for key, value in given.items()]
    if isinstance(given, Iterable) and not isinstance(given, str):
        return list(map(_text, given))
    return [] if given is None else [_text(given)]


def _text(value: Any) -> str:
    return dumps(value) if isinstance(value, dict) else str(value)
