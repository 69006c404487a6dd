"""`--function`: the oracle's side. It tells the standalone worker all that it needs to know."""

import os
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ringoracle.errors import BadInput, located
from ringoracle.formats.json_text import dumps
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.wrappers.facts import case_facts, operation_facts
from ringoracle.protocol.wrappers.places import place_of
from ringoracle.protocol.wrappers.routines import (
    WrappedRoutine,
    flags_for,
    greeting_entry,
    is_one_ring,
    named,
    replay_flags,
    validated,
)
from ringoracle.protocol.wrappers.styles import styled_name

_OPTION = "--function"
_START = Path(__file__).parent / "standalone" / "start.py"


def function_implementation(
    routines: Iterable[WrappedRoutine],
    python: str | None = None,
    path: Sequence[str] = (),
    name: str = "",
    is_configured: bool = False,
) -> Implementation:
    """One implementation of all these functions; or `BadInput`.

    They run in the interpreter or the environment `python`, which searches the working directory
    and then `path` for modules. Without a `name`, it is named after the first one's module. No
    flag gives a style, so a command can replay one only if the run `is_configured`.
    """
    with located(_OPTION):
        given = [_by_text_if_possible(each) for each in validated(routines)]
        places = [_place(each, python is not None) for each in given]
        given = named(given, [(own["name"], f"{own['module']}.{own['name']}") for own in places])
        entries = list(map(greeting_entry, given))
        styled = [list(_styled_entries(*pair)) for pair in zip(given, entries)]
    setup = {
        "name": name or places[0]["module"],
        "path": list(path),
        "operations": {
            each.operation: operation_facts(OPERATIONS[each.operation]) for each in given
        },
        "routines": [
            {
                "entry": entry,
                "styled": own,
                "place": place,
                "families": [ring for ring in entry["rings"] if not is_one_ring(ring)],
            }
            for entry, own, place in zip(entries, styled, places)
        ],
    }
    shown = [
        each if isinstance(each.target, str) else replace(each, target=each.name) for each in given
    ]
    where = ("--python", python) if python else ()
    replays = replay_flags(_OPTION, given)
    for entry in (entry for own in styled for _, entry in own):
        replays[entry["name"]] = ("--routine", entry["name"]) if is_configured else ()
    return Implementation(
        argv=(interpreter(python), str(_START)),
        flags=flags_for(_OPTION, shown) + where,
        routine_flags={key: own and own + where for key, own in replays.items()},
        preamble=f"{dumps(setup)}\n".encode(),
        request_extras=case_facts,
        needs_rows=True,
        gives_snippets=True,
    )


def interpreter(python: str | None) -> str:
    """The program that `--python` names: an environment's, if there is one, or else itself."""
    if python is None:
        return sys.executable
    path = os.path.expanduser(python)
    if found := shutil.which(os.path.join(path, "bin", "python")) or shutil.which(path):
        return os.path.abspath(found)  # not resolved: a link is what makes a virtual environment
    if os.path.isdir(path):
        raise BadInput(f"--python: the directory {python} is no environment: it has no bin/python")
    raise BadInput(f"--python: there is no program {python}")


def _styled_entries(
    routine: WrappedRoutine, entry: dict[str, Any]
) -> Iterator[tuple[list[str], dict[str, Any]]]:
    """For each style, its parts and its entry in the greeting."""
    takes = operation_facts(OPERATIONS[routine.operation])["input"]["fields"]
    for style in routine.styles:
        parts, own = style.split(", "), entry | {"name": styled_name(routine.name, style)}
        if unfit := {"used-output", "window"} & {*parts}:
            raise BadInput(
                f"a function is given lists, so it has no style {min(unfit)}; for a type of matrix "
                'of your own, give `code` with system = "python"'
            )
        if "aliased" in parts and not {"A", "B"} <= takes.keys():
            raise BadInput(f"{routine.operation} has no two matrices to be aliased")
        if "aliased" in parts:
            own["limits"] = entry.get("limits", {}) | {"same_inputs": True}
        yield parts, own


def _by_text_if_possible(routine: WrappedRoutine) -> WrappedRoutine:
    if isinstance(routine.target, str):
        return routine
    if not callable(routine.target):
        kind = type(routine.target).__name__
        raise BadInput(f'{routine.operation} needs a function or "module:name", not a {kind}')
    from ringoracle.protocol.wrappers.callables import target_of  # the command needs no pickler

    return replace(routine, target=target_of(routine.target) or routine.target)


def _place(routine: WrappedRoutine, is_other_python: bool) -> dict[str, Any]:
    if isinstance(routine.target, str):
        return place_of(routine.target)
    from ringoracle.protocol.wrappers.callables import pickled_place

    return pickled_place(routine.target, is_other_python)
