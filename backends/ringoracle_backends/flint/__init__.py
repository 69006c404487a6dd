"""The backend on python-flint. It shares no code with the oracle or the other backends."""

from typing import Any

import flint

from .rings import read_ring
from .routes import OPERATIONS, PROOFS, WITHOUT_WANT
from .wire import write

__all__ = ["answer", "greeting"]

_ANSWERED = OPERATIONS | PROOFS
_LONGEST_SIDE = 4_000  # of a square matrix that a route may build
_BY_ROWS = ("hermite", "hermite-by-volume", "rank", "lll", "popov")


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
    _require_room(name, request["input"])
    if not request.get("want"):
        route = WITHOUT_WANT.get((name, ring.family), route)
    written: dict[str, Any] = write(ring, route(ring, **read(ring, request["input"])))
    return written


def _require_room(name: str, fields: dict[str, Any]) -> None:
    """A transform of a long thin matrix would take all memory."""
    for value in fields.values():
        height, width = value.get("shape", (0, 0)) if isinstance(value, dict) else (0, 0)
        if max(height, 0 if name in _BY_ROWS else width) > _LONGEST_SIDE:
            raise NotImplementedError(f"a transform would have over {_LONGEST_SIDE:,} rows")
