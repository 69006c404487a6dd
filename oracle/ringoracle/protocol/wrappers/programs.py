"""`--program`: the oracle's side. It tells the worker all that it needs to know."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from ringoracle.conventions import parse_convention
from ringoracle.errors import BadInput, excerpt, located
from ringoracle.formats.json_text import dumps
from ringoracle.formats.protocol import write_request
from ringoracle.formats.ring_names import parse_rings
from ringoracle.generation.cases import generated_case
from ringoracle.generation.input_limits import InputLimits
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.wrappers.facts import case_facts, operation_facts
from ringoracle.protocol.wrappers.routines import (
    WrappedRoutine,
    flags_for,
    greeting_entry,
    is_one_ring,
    named,
    replay_flags,
    validated,
)
from ringoracle.rings import ZZ, Json, Order

_OPTION = "--program"
_PLAIN_WORD = re.compile(r"[\w./+-]+")
_DRAWS = 50  # among which a tiny case within a program's limits is sought


class Persistence(NamedTuple):
    """That programs are persistent; and the run's convention and limits, for their first case."""

    convention: str
    limits: Mapping[str, Any]


def program_implementation(
    routines: Iterable[WrappedRoutine], name: str = "", persistence: Persistence | None = None
) -> Implementation:
    """One implementation of all these programs; or `BadInput`.

    Without a `name`, it is named after the first one's program or script.
    """
    with located(_OPTION):
        given = validated(routines)
        commands = list(map(_command, given))
        given = named(given, [(_name(each), _long_name(each)) for each in commands])
        programs = [_program(*pair, persistence) for pair in zip(given, commands)]
    setup = {"name": name or _name(commands[0]), "routines": programs}
    way = ("--persistent",) if persistence else ()
    return Implementation(
        argv=(sys.executable, "-Pm", "ringoracle.protocol.wrappers.program_adapter"),
        flags=flags_for(_OPTION, given) + way,
        routine_flags={k: own and own + way for k, own in replay_flags(_OPTION, given).items()},
        preamble=f"{dumps(setup)}\n".encode(),
        request_extras=case_facts,
        gives_snippets=True,
        shows_inputs=False,
    )


def _command(routine: WrappedRoutine) -> str:
    if routine.styles:
        raise BadInput("a program is sent text, so it has no `styles`")
    if not isinstance(routine.target, str):
        kind = type(routine.target).__name__
        raise BadInput(f"{routine.operation} needs a command, not a {kind}")
    return routine.target


def _program(
    routine: WrappedRoutine, command: str, persistence: Persistence | None
) -> dict[str, Json]:
    """A program is sent the required fields alone, so it is held to the others' defaults."""
    entry, facts = greeting_entry(routine), operation_facts(OPERATIONS[routine.operation])
    for claim in entry["rings"]:
        _require_plain(claim)
    require_runnable(command)
    implied = {
        "no_parameters": bool(facts["parameters"]),
        "no_moduli": bool({"moduli", "equations"} & facts["input"]["fields"].keys()),
    }
    entry["limits"] = {key: True for key, x in implied.items() if x} | entry.get("limits", {})
    return {
        "entry": entry,
        "command": command,
        "facts": facts,
        "is_told_its_ring": not all(map(is_one_ring, entry["rings"])),
        "is_persistent": bool(persistence),
        "first_request": persistence and _tiny_request(entry, persistence),
    }


def _tiny_request(entry: dict[str, Json], run: Persistence) -> dict[str, Json] | None:
    name, rings = entry["operation"], parse_rings(entry["rings"][0])
    convention = parse_convention(entry.get("convention")).then(parse_convention(run.convention))
    limits = InputLimits(min_side=1).updated(entry["limits"], name).updated(run.limits, name)
    limits = limits.transposed() if convention.dialect(name, ZZ).vectors == "columns" else limits
    drawn = partial(generated_case, OPERATIONS[name], rings, seed=0, limits=limits, bits=2)
    for case in filter(None, (drawn(i, size=limits.min_side + 1) for i in range(_DRAWS))):
        return write_request(case, convention.dialect(name, case.ring)) | case_facts(case, limits)
    return None


def _require_plain(claim: Json) -> None:
    rings = parse_rings(claim)
    if rings == "order" or (isinstance(rings, Order) and rings.base.symbols):
        raise BadInput(
            "plain text cannot carry the table of an order, or coordinates that are polynomials: "
            "name one order over ZZ, or use --function or --command"
        )


def require_runnable(command: str) -> None:
    """A misspelt program is no crash. Anything but a plain first word is the shell's business."""
    word = command.split()[0]
    if not _PLAIN_WORD.fullmatch(word) or shutil.which(word):
        return
    if os.path.isfile(word):
        is_executable = os.access(word, os.X_OK)
        raise BadInput(f"write ./{word}" if is_executable else f"{word} is not executable")
    ask_shell = ["/bin/sh", "-c", 'command -v -- "$0"', word]
    if "/" in word or subprocess.run(ask_shell, capture_output=True).returncode:
        raise BadInput(f"there is no program {word}")


def _name(command: str) -> str:
    """Of the script in `python3 snf.py`, else of the program."""
    words = command.split()
    with suppress(ValueError):
        words = shlex.split(command) or words
    return os.path.basename(next(filter(os.path.isfile, words[1::-1]), words[0])) or "program"


def _long_name(command: str) -> str:
    """The command from its program's name on, which tells `snf --fast` from `snf --slow`."""
    words = " ".join(command.split())
    arguments = words.partition(_name(command))[2]
    return excerpt(_name(command) + arguments if arguments else words, 40)
