"""The backend on python-flint. It shares no code with the oracle or the other backends."""

from collections.abc import Callable
from typing import Any

import flint

from . import (
    aitken,
    boolean,
    complete,
    divisors,
    hermite,
    modular,
    modules,
    order_associates,
    orders,
    skew,
    smith,
    solve,
)
from .matrices import Answer
from .rings import read, read_ring, write

__all__ = ["answer", "greeting"]

_Operation = Callable[..., Answer]
_Routes = dict[str, _Operation]
"""From a family of rings to a function of the ring and the input's fields."""

_PIDS = ("ZZ", "QQ", "GF(p)", "QQ[x]", "GF(p)[x]", "O(d)")


def _over(families: tuple[str, ...], operation: _Operation) -> _Routes:
    """For an operation that finds the ring in its matrices."""
    return dict.fromkeys(families, lambda ring, **given: operation(**given))


def _commutative(operation: _Operation) -> _Routes:
    return _over((*_PIDS, "ZZ/m"), operation) | {"Bool(k)": boolean.by_classes(operation)}


_OPERATIONS: dict[str, _Routes] = {
    "hermite": _commutative(hermite.hermite),
    "triangular": _commutative(hermite.triangular),
    "smith": _commutative(smith.smith) | {"ZZ/m": modular.smith},
    "kernel": _commutative(modules.kernel),
    "gcrd": _commutative(modules.gcrd),
    "lclm": _commutative(modules.lclm),
    "divides": _commutative(modules.divides) | {"order": orders.divides},
    "associates": _commutative(modules.associates)
    | {"ZZ/m": modular.associates, "order": order_associates.associates},
    "invert": _commutative(modules.invert) | {"Bool(k)": boolean.invert, "order": orders.invert},
    "solve": _commutative(solve.solve),
    "determinantal-divisors": _over(_PIDS, divisors.determinantal_divisors),
    "elementary-divisors": _over(("ZZ", "GF(p)[x]"), divisors.elementary_divisors),
    "complete": dict.fromkeys(_PIDS, complete.complete),
    "skew": _over(_PIDS, skew.skew),
    "compound": _over(_PIDS, aitken.compound),
    "symmetric-power": _over(_PIDS, aitken.symmetric_power),
    "kronecker": _over(_PIDS, aitken.kronecker),
    "sylvester": _over(_PIDS, solve.sylvester),
    "compact": {"Bool(k)": boolean.compact},
    "represent": {"order": orders.represent},
    "ideal": {"order": orders.ideal},
    "is-ideal": {"order": orders.is_ideal},
    "ideal-product": {"order": orders.ideal_product},
    "order-solve": {"order": orders.order_solve},
}


def greeting() -> dict[str, Any]:
    operations = {name: list(routes) for name, routes in _OPERATIONS.items()}
    return {"protocol": 1, "name": "flint", "version": flint.__version__, "operations": operations}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The answer to one validated, canonically spelt case."""
    name, ring = request["operation"], read_ring(request["ring"])
    operation = _OPERATIONS.get(name, {}).get(ring.family)
    if operation is None:
        raise NotImplementedError(f"there is no {name} over {ring.family}")
    written: dict[str, Any] = write(ring, operation(ring, **read(ring, request["input"])))
    return written
