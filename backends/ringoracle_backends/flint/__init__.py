"""The backend on python-flint. It shares no code with the oracle or the other backends.

It works around these traits of its library.

- `nullspace` is not a lattice basis: kernels come from Hermite forms
- `rref` modulo a composite aborts the process: `ZZ/m` is lifted to `ZZ`
- `fmpz` has no `xgcd`: Bezout coefficients come from a modular inverse, or if they are long from
  `hnf` of two rows
- `minpoly` over `ZZ` and `QQ` is wrong when its degree falls modulo p = 2⁶³ + 29: for [[0, 0], [p,
  0]] it gives x: it is not used there
- `lll` takes δ and η as doubles, and with η = 1/2 can leave a larger μ: the basis is finished
  exactly
- the zero of `fq_default` is true as a condition: `fq_default` is used only to factor
- `hnf` aborts the process when a prime just above 2⁵⁹ divides a certain minor: it is not given
  entries of that length, and the route of the last row is taken. Short entries with such a minor
  would still abort it
- `snf` has no transforms, and there are no polynomial matrices: see the routes above
- `hnf` is slow when there are many invariant factors, or a few long entries: past 24 rows (48
  without a transform), the matrix is completed to a square. If one factor is most of its
  determinant, two systems are solved; otherwise it is inverted. Large factors are divided out one
  at a time and the rest is reduced modulo the inverse's denominator

Its limits, past which a case is `unsupported`:

- A matrix whose transform would have more than 4,000 rows.
- More than 250,000 invariant factors of a compound, symmetric power or Kronecker product. The
  `matrix` itself is given up to 10,000 entries.
- Factoring an integer past a fixed budget: a prime of more than 700 bits, a composite of more than
  150 bits with no factor that a short elliptic-curve search finds (about 12 digits), or more than
  4,000 bits left after trial division. Polynomials have no budget.
"""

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
