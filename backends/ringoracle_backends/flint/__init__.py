"""The backend on python-flint. It shares no code with the oracle or the other backends."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

import flint

from .rings import read_ring
from .table import Operation
from .wire import write

__all__ = ["answer", "greeting"]

_LONGEST_SIDE = 4_000  # of a square matrix that a route may build


def _declared() -> dict[str, Operation]:
    """The operations in the tables of all the package's modules."""
    found: dict[str, Operation] = {}
    for module in iter_modules(__path__, f"{__name__}."):
        table = getattr(import_module(module.name), "OPERATIONS", {})
        if repeated := found.keys() & table.keys():
            raise ImportError(f"{module.name} declares {min(repeated)} a second time")
        found |= table
    return found


_OPERATIONS = _declared()


def greeting() -> dict[str, Any]:
    """The backend's name and version, and the families of rings for each operation."""
    offered = {name: list(each.routes) for name, each in _OPERATIONS.items() if not each.is_proof}
    return {"protocol": 1, "name": "flint", "version": flint.__version__, "operations": offered}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The answer to one validated, canonically spelt case."""
    name, ring = request["operation"], read_ring(request["ring"])
    operation = _OPERATIONS.get(name)
    if operation is None or ring.family not in operation.routes:
        raise NotImplementedError(f"there is no {name} over {ring.family}")
    route = operation.routes[ring.family]
    _require_room(operation, request["input"])
    if not request.get("want"):
        route = operation.without_want.get(ring.family, route)
    written: dict[str, Any] = write(ring, route(ring, **operation.read(ring, request["input"])))
    return written


def _require_room(operation: Operation, fields: dict[str, Any]) -> None:
    """A transform of a long thin matrix would take all memory."""
    for value in fields.values():
        shape = value.get("shape", (0, 0)) if isinstance(value, dict) else (0, 0)
        if any(shape[axis] > _LONGEST_SIDE for axis in operation.squared_axes):
            raise NotImplementedError(f"a transform would have over {_LONGEST_SIDE:,} rows")
