"""The backend on python-flint. It shares no code with the oracle or the other backends."""

from typing import Any

import flint

from .rings import read_ring
from .routes import OPERATIONS, PROOFS, WITHOUT_WANT
from .wire import write

__all__ = ["answer", "greeting"]

_ANSWERED = OPERATIONS | PROOFS


def greeting() -> dict[str, Any]:
    """The backend's name and version, and the families of rings for each operation."""
    operations = {name: list(routes) for name, (_, routes) in OPERATIONS.items()}
    return {"protocol": 1, "name": "flint", "version": flint.__version__, "operations": operations}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The answer to one validated, canonically spelt case."""
    name, ring = request["operation"], read_ring(request["ring"])
    if name not in _ANSWERED or ring.family not in _ANSWERED[name][1]:
        raise NotImplementedError(f"there is no {name} over {ring.family}")
    read, routes = _ANSWERED[name]
    route = routes[ring.family]
    if not request.get("want"):
        route = WITHOUT_WANT.get((name, ring.family), route)
    written: dict[str, Any] = write(ring, route(ring, **read(ring, request["input"])))
    return written
