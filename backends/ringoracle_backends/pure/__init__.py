"""The papers' own methods, in the standard library and the oracle's ring arithmetic alone.

A module adds operations by declaring `ROUTES`, a sequence of `route.Route`.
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
