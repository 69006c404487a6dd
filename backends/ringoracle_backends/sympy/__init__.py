"""The backend that computes with SymPy, on plain Python integers.

It works around these traits of its library.

- `smith_normal_decomp` takes row p for row 0 in characteristic p: does not call it over a field;
  its polynomials modulo p never equal an integer
- invariant factors are not monic: moves the units into U
- Smith transforms explode with the side: makes larger matrices diagonal first
- entries explode inside `hermite_normal_form`: gives it a determinant, or eliminates
- `lll` rounds through floats: `[[1, 0], [2**53 + 1, 1]]` fails an assertion, and 2¹⁰²⁴ overflows:
  always finishes with its own integer steps
- `lll` refuses dependent rows: finds a basis first
- `det` over `GF(m)` divides by zero divisors if m is composite: lifts to `ZZ`

Its limits, past which a case is `unsupported`:

- A matrix with a side above 4,000 is `unsupported`.
- Factoring an integer has a fixed budget of work, about two seconds. Past it the case is
  `unsupported`.
- `compound` and its kin give `matrix` up to 10,000 entries.
- The search for associates over an order has a fixed budget too. Past it the answer is
  `"undecided"`.
"""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

# This import comes first: it chooses SymPy's ground types before anything else can load SymPy.
from .ground_types import SYMPY_VERSION

# isort: split
from .ring_names import read_ring
from .wire import Operation

__all__ = ["answer", "greeting"]

_OPERATIONS: dict[str, Operation] = {
    operation.name: operation
    for module in iter_modules(__path__)
    for operation in getattr(import_module(f"{__name__}.{module.name}"), "OPERATIONS", ())
}
_LONGEST_SIDE = 4_000  # that of a transform, which for a long thin matrix would take all memory


def greeting() -> dict[str, Any]:
    """The protocol's first line: who this is, which rings each operation takes, and its limits."""
    return {
        "protocol": 1,
        "name": "sympy",
        "version": SYMPY_VERSION,
        "operations": {name: list(operation.routes) for name, operation in _OPERATIONS.items()},
        "limits": {
            f"{name}.{key}": limit
            for name, operation in _OPERATIONS.items()
            for key, limit in operation.limits.items()
        },
    }


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The answer to one canonically spelt case."""
    ring, operation = read_ring(request["ring"]), _OPERATIONS.get(request["operation"])
    if operation is None or ring.family not in operation.routes:
        raise NotImplementedError(f"{request['operation']} is not defined over {ring.family}")
    shapes = (x.get("shape", ()) for x in request["input"].values() if isinstance(x, dict))
    if any(side > _LONGEST_SIDE for shape in shapes for side in shape):
        raise NotImplementedError(f"a transform would have over {_LONGEST_SIDE:,} rows")
    route = operation.routes[ring.family]
    return operation.write(ring, route(**operation.read(ring, request)))
