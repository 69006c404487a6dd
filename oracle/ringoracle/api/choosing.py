"""From the implementations, operations and rings that a user names to those of a run."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ringoracle.api.options import Options, require_known_keys, texts
from ringoracle.checking.settings import Selection
from ringoracle.conventions import parse_convention
from ringoracle.errors import BadInput, located
from ringoracle.formats.json_text import loads
from ringoracle.formats.ring_names import Rings, named_rings
from ringoracle.generation.input_limits import NO_LIMITS
from ringoracle.operations import find_operation
from ringoracle.protocol.entry_points import require_installed
from ringoracle.protocol.implementation import BACKENDS, Implementation
from ringoracle.protocol.sanitizers import sanitized
from ringoracle.protocol.wrappers.functions import function_implementation
from ringoracle.protocol.wrappers.programs import Persistence, program_implementation
from ringoracle.protocol.wrappers.routines import WrappedRoutine, parse_routines
from ringoracle.protocol.wrappers.styles import parse_styles
from ringoracle.protocol.wrappers.systems import (
    CODE_KEYS,
    SystemRoutine,
    in_python,
    system_implementation,
)

_SYSTEM_KEYS = ("system", "code", "load", "prelude", *CODE_KEYS)
_ROUTINE_KEYS = (
    *("name", "operation", "function", "program", "rings", "convention", "limits", "styles"),
    *_SYSTEM_KEYS,
)


def selection(options: Options) -> Selection:
    """What `--operation`, `--ring` and `--routine` select; or `BadInput`."""
    with located("--operation"):
        operations = [find_operation(name).name for name in texts(options.get("operation"))]
    with located("--ring"):
        rings = list(map(named_rings, texts(options.get("ring"))))
    patterns = dict.fromkeys(texts(options.get("routine")))
    return Selection((*dict.fromkeys(operations),), (*dict.fromkeys(rings),), (*patterns,))


def rings_of_routines(options: Options) -> tuple[Rings, ...]:
    """The rings that the tables of `routines` name; or `BadInput`."""
    return tuple(named_rings(text) for _, _, own in _routines(options, []) for text in own.rings)


def implementations(
    names: Sequence[str], options: Options, path: Sequence[str] = (), is_configured: bool = False
) -> tuple[Implementation, ...]:
    """The implementations of a run: with none named, the three backends; or `BadInput`.

    The backends speak the standard convention whatever is said. Functions are sought on `path` too.
    The run `is_configured` if a file gave its options.
    """
    with located("--convention"):
        convention = _convention(options.get("convention"))
    with located("--limit"):
        limits = parse_limits(options.get("limit"))
    python = os.fspath(given) if (given := options.get("python")) is not None else None
    outside = [
        *map(Implementation.command, texts(options.get("command"))),
        *_wrappers(options, path, python, is_configured),
    ]
    is_used = any("--python" in each.flags for each in outside)
    named = _installed(dict.fromkeys(names or (() if outside else BACKENDS)), python, is_used)
    chosen = [*named, *outside]
    if options.get("persistent") and not any("--persistent" in each.flags for each in chosen):
        raise BadInput("--persistent says how a --program runs, and none is named")
    chosen = list(map(sanitized, chosen)) if options.get("sanitize") else chosen
    if parse_convention(convention).settings and all(each.is_backend for each in chosen):
        raise BadInput("--convention describes your own implementation, and none is named")
    return tuple(
        replace(each, convention="" if each.is_backend else convention, limits=limits)
        for each in chosen
    )


def _installed(names: Iterable[str], python: str | None, is_used: bool) -> list[Implementation]:
    """Adapters run their libraries in `python`, which `is_used` if a user's own code runs there."""
    named = list(map(Implementation.named, names))
    adapters = [each for each in named if not each.is_backend]
    if python is None:
        return named
    if not (adapters or is_used):
        raise BadInput("--python says where a --function or an adapter runs, and none is named")
    is_needed = len(adapters) == 1 and not is_used
    return [in_python(each, python, is_needed) if each in adapters else each for each in named]


def _wrappers(
    options: Options, path: Sequence[str], python: str | None, is_configured: bool
) -> Iterator[Implementation]:
    """The functions are one implementation, the programs another, and each system's code one."""
    rings, name = texts(options.get("ring")), options.get("name") or ""
    found = {
        "function": parse_routines("--function", options.get("function"), rings),
        "program": parse_routines("--program", options.get("program"), rings),
    }
    by_system: dict[str, list[SystemRoutine]] = {}
    for table, way, routine in _routines(options, rings):
        if way == "code":
            keys = {key: table[key] for key in CODE_KEYS if key in table}
            own = SystemRoutine(
                table["system"], routine, texts(table.get("load")), table.get("prelude", ""), keys
            )
            by_system.setdefault(own.system, []).append(own)
        else:
            found[way].append(routine)
    if found["function"]:
        yield function_implementation(found["function"], python, path, name, is_configured)
    if found["program"]:
        promise = _convention(options.get("convention")), parse_limits(options.get("limit"))
        persistence = Persistence(*promise) if options.get("persistent") else None
        yield program_implementation(found["program"], name, persistence)
    for routines in by_system.values():
        yield system_implementation(routines, name, python, is_configured, options.get("types"))


def _routines(options: Options, rings: list[str]) -> Iterator[tuple[Any, str, WrappedRoutine]]:
    """Each table, the key that says how its routine is called, and the routine."""
    tables = options.get("routines") or ()
    if not isinstance(tables, list | tuple):
        raise BadInput("routines is a list of tables, each under [[routines]]")
    for number, table in enumerate(tables, 1):
        with located(f"routine {number}"):
            way, routine = _routine(table, rings)
            if way == "code":
                require_installed(table["system"])
        yield table, way, routine


def _routine(table: Any, rings: list[str]) -> tuple[str, WrappedRoutine]:
    if not isinstance(table, Mapping):
        raise BadInput(f"it is a table of {', '.join(_ROUTINE_KEYS)}, not {table!r}")
    require_known_keys(table, _ROUTINE_KEYS, "key")
    ways = [key for key in ("function", "program", "code") if key in table]
    if len(ways) != 1 or "operation" not in table:
        raise BadInput(
            "it needs an `operation`, and either a `function` or a `program`, "
            "or a `system` with its `code`"
        )
    if "code" in table and "system" not in table:
        raise BadInput('`code` needs the `system` whose language it is in, such as "gap"')
    for key in (key for key in _SYSTEM_KEYS if key in table and "code" not in table):
        raise BadInput(f"`{key}` goes only with `code`")
    for key in ("name", "operation", "system", "prelude", *ways):
        if not isinstance(value := table.get(key, ""), str) and not (
            key == "function" and callable(value)
        ):
            raise BadInput(f"{key} is text, not {value!r}")
    own_rings = texts(table.get("rings"))
    list(map(named_rings, own_rings))
    return ways[0], WrappedRoutine(
        operation=find_operation(table["operation"]).name,
        target=table[ways[0]],
        name=table.get("name", ""),
        rings=own_rings or rings,
        convention=_convention(table.get("convention")),
        limits=parse_limits(table.get("limits")),
        styles=parse_styles(texts(table.get("styles"))),
    )


def _convention(given: Any) -> str:
    if isinstance(given, Mapping):
        return parse_convention(dict(given)).flag()
    parse_convention(text := ",".join(texts(given)))
    return text


def parse_limits(given: Any) -> dict[str, Any]:
    """From a table, or from `KEY=VALUE,…` in which a bare key is true."""
    values = dict(_flattened(given) if isinstance(given, Mapping) else _parsed(texts(given)))
    NO_LIMITS.updated(values)
    return values


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads `hermite.square = true` as a table within a table."""
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value if isinstance(value, int) else _limit(str(value))


def _parsed(flags: list[str]) -> Iterator[tuple[str, Any]]:
    for part in (part for text in flags for part in text.split(",") if part.strip()):
        key, is_set, value = part.partition("=")
        yield key.strip(), _limit(value.strip()) if is_set else True


def _limit(text: str) -> Any:
    try:
        return loads(text.lower())
    except BadInput:
        return text
