"""The papers' own methods, in the standard library and the oracle's ring arithmetic alone.

A module adds operations by declaring `ROUTES`, a sequence of `route.Route`.

Its limits, past which a case is `unsupported`:

- Factoring: About 2 s of counted work, then `unsupported`. That covers a second largest prime of 10
  digits with a largest of 24, and certifies 2¹²⁷ − 1, 2²⁵⁵ − 19 and 2⁵²¹ − 1, but not 2⁶⁰⁷ − 1.
- Sparse pivots: After 5,000,000 products the rest is left as the core, if it fits a dense matrix.
  Fill past 5,000,000 entries is `unsupported`.
- `matrix` of a compound, symmetric power or Kronecker product: Left out above 10,000 entries.
- `QQ[x]`: Entries swell: at 12×12 the normal forms take seconds, and the transforms of `equivalent`
  run to megabytes.
- A transform: `unsupported` past 2,000 rows.
"""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from ringoracle.errors import TooLarge
from ringoracle.rings import parse_ring

from .route import Route

__all__ = ["answer", "greeting"]

_ROUTES: list[Route] = [
    route
    for module in iter_modules(__path__)
    for route in getattr(import_module(f"{__name__}.{module.name}"), "ROUTES", ())
]
_BY_FAMILY = {(route.operation, family): route for route in _ROUTES for family in route.families}


def greeting() -> dict[str, Any]:
    """The protocol's first message: every operation, with the families of rings that it takes."""
    from importlib.metadata import version

    operations: dict[str, list[str]] = {}
    for (name, family), route in _BY_FAMILY.items():
        if route.is_claimed:
            operations.setdefault(name, []).append(family)
    return {
        "protocol": 1,
        "name": "pure",
        "version": version("ringoracle"),
        "operations": operations,
        "limits": {f"{r.operation}.max_side": r.max_side for r in _ROUTES if r.max_side},
        "sparse": True,
    }


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The answer to one request of the protocol."""
    ring = parse_ring(request["ring"])
    route = _BY_FAMILY[request["operation"], ring.family]
    try:
        return route.answer(ring, request["input"], bool(request.get("want")))
    except TooLarge as error:
        raise NotImplementedError(str(error)) from None
