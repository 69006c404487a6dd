"""Installed implementations: finding them, and running one as a worker.

A worker runs this module directly. It imports little, since it is restarted after every loss.
"""

import json
import os
import sys
from functools import reduce
from importlib import import_module
from typing import Any, TextIO

from ringoracle.errors import BadInput
from ringoracle.protocol.serving import Message, Refusal, run_worker

GROUP = "ringoracle.implementations"
WITH_SETUP = "--setup"  # after a worker's command: its first line of input is a setup


def installed() -> list[str]:
    """The names of the installed implementations."""
    return sorted(_places())


def require_installed(name: str) -> str:
    """The `module` or `module:object` that is installed under this name; or `BadInput`."""
    if name not in (places := _places()):
        known = ", ".join(sorted(places))
        raise BadInput(f"unknown implementation {name!r}; installed are {known}")
    return places[name]


def worker_argv(name: str) -> tuple[str, ...]:
    """The command that serves an installed implementation; or `BadInput`."""
    # -P keeps a user's own sympy.py or flint/ out of the worker.
    return sys.executable, "-Pm", "ringoracle.protocol.entry_points", require_installed(name)


def load_installed(place: str) -> Any:
    """The adapter at a `module` or a `module:object`."""
    module, _, path = place.partition(":")
    return reduce(getattr, filter(None, path.split(".")), import_module(module))


class InstalledAdapter:
    """The adapter at an entry point, loaded and greeted; or `Refusal`.

    A `setup` names another Python, or routines of the user's, for the adapter's `configured`.
    """

    def __init__(self, place: str, setup: Message | None = None) -> None:
        try:
            adapter = load_installed(place)
            if setup and hasattr(adapter, "configured"):
                adapter = adapter.configured(setup)
            elif setup and ("routines" in setup or setup["needs_python"]):
                raise Refusal("it runs neither code of yours nor in another Python")
            self._greeting: Message = adapter.greeting()
            self.answer = adapter.answer
        except Exception as error:
            raise Refusal(f"cannot start: {error}") from None
        self.snippet = getattr(adapter, "snippet", lambda request: None)
        self.details = getattr(adapter, "details", dict)

    def greeting(self) -> Message:
        """The greeting that it gave when it was loaded."""
        return self._greeting


def _places() -> dict[str, str]:
    from importlib.metadata import entry_points  # slow to import, and no worker needs it

    places: dict[str, str] = {}
    for point in entry_points(group=GROUP):
        places.setdefault(point.name, f"{point.module}:{point.attr or ''}".rstrip(":"))
    return places


def _loaded(requests: TextIO) -> InstalledAdapter:
    setup = json.loads(requests.readline()) if WITH_SETUP in sys.argv else None
    return InstalledAdapter(sys.argv[1], setup)


if __name__ == "__main__":
    run_worker(_loaded)
    os._exit(0)  # unloading a large library takes longer than most runs' last case
