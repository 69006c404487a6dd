"""An installed adapter with a setup: in another Python, or with the user's own routines.

The oracle knows nothing of a system's language. It sends the setup as the worker's first line.
"""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ringoracle.errors import BadInput
from ringoracle.formats.json_text import dumps
from ringoracle.protocol.entry_points import WITH_SETUP
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.wrappers.functions import interpreter
from ringoracle.protocol.wrappers.routines import WrappedRoutine, greeting_entry, named, validated
from ringoracle.protocol.wrappers.styles import styled_name
from ringoracle.rings.numerals import quote

CODE_KEYS = ("type", "outputs", "aliases")  # of a routine's table, which only its adapter reads


@dataclass(frozen=True)
class SystemRoutine:
    """A user's routine whose target is code in the language of an installed adapter's `system`.

    The files of `load`, and then the statements of `prelude`, run once before any case.
    """

    system: str
    routine: WrappedRoutine
    load: Sequence[str] = ()
    prelude: str = ""
    code_keys: Mapping[str, Any] = field(default_factory=dict)


def in_python(installed: Implementation, python: str, is_needed: bool) -> Implementation:
    """An installed adapter whose library, if it is a Python one, runs in `python`; or `BadInput`.

    Where nothing else of the run uses that Python, it `is_needed`, and any other adapter refuses.
    """
    setup = {"python": interpreter(python), "needs_python": is_needed}
    return replace(_set_up(installed, setup), flags=(*installed.flags, "--python", python))


def system_implementation(
    given: Sequence[SystemRoutine], name: str, python: str | None, can_replay: bool, types: Any
) -> Implementation:
    """One implementation of the user's routines for one system; or `BadInput`.

    No flag gives code, so a command `can_replay` one only if a configuration file holds it.
    """
    system, routines = given[0].system, validated(each.routine for each in given)
    routines = named(routines, [(each.operation, each.operation) for each in routines])
    files = list(dict.fromkeys(file for each in given for file in each.load))
    for file in files:
        if not os.path.isfile(file) or not file.isprintable():
            raise BadInput(f"load: there is no file {quote(file)}")
    setup: dict[str, Any] = {
        "name": name or f"my-{system}",
        "routines": [
            greeting_entry(each)
            | {"code": str(each.target).strip(), "styles": list(each.styles), **own.code_keys}
            for each, own in zip(routines, given)
        ],
        "types": types or {},
        "load": files,
        "preludes": list(dict.fromkeys(each.prelude.strip() for each in given if each.prelude)),
    }
    setup |= {"python": interpreter(python)} if python else {}
    where = ("--python", python) if python else ()
    names = (styled_name(each.name, style) for each in routines for style in ("", *each.styles))
    own = {name: ("--routine", name) for name in names}
    return replace(
        _set_up(Implementation.named(system), setup),
        flags=(*(word for flags in own.values() for word in flags), *where),
        routine_flags={key: (*flags, *where) if can_replay else () for key, flags in own.items()},
        origin="wrapper",
    )


def _set_up(installed: Implementation, setup: dict[str, Any]) -> Implementation:
    try:
        argv, line = (*installed.argv, WITH_SETUP), f"{dumps(setup)}\n"
    except TypeError as error:  # TOML has dates
        raise BadInput(f"the routines or their types cannot be read: {error}") from None
    return replace(installed, argv=argv, preamble=line.encode())
