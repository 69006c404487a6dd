"""The backend that computes with SymPy, on plain Python integers."""

from collections.abc import Callable
from typing import Any

# This import comes first: it chooses SymPy's ground types before anything else can load SymPy.
from .ground_types import SYMPY_VERSION

# isort: split
from . import (
    aitken,
    boolean,
    complete,
    determinants,
    divisors,
    equivalence,
    hermite,
    homology,
    lll,
    modular,
    modules,
    order_associates,
    orders,
    popov,
    similarity,
    skew,
    smith,
    solve,
    triangular,
)
from .ring_names import read_ring
from .wire import SIGNATURES

__all__ = ["answer", "greeting"]

_Table = dict[str, Callable[..., dict[str, Any]]]

_MODULES: _Table = {
    "hermite": hermite.hermite,
    "triangular": triangular.triangular,
    "smith": smith.smith,
    "kernel": modules.kernel,
    "gcrd": modules.gcrd,
    "lclm": modules.lclm,
    "divides": modules.divides,
    "associates": modules.associates,
    "invert": modules.invert,
    "solve": solve.solve,
    "determinant": determinants.determinant,
    "charpoly": determinants.charpoly,
    "equivalent": equivalence.equivalent,
}
_PID: _Table = _MODULES | {
    "determinantal-divisors": divisors.determinantal_divisors,
    "complete": complete.complete,
    "skew": skew.skew,
    "compound": aitken.compound,
    "symmetric-power": aitken.symmetric_power,
    "kronecker": aitken.kronecker,
    "sylvester": solve.sylvester,
    "rank": determinants.rank,
    "saturation": homology.saturation,
    "homology": homology.homology,
}
_FIELD: _Table = _PID | {
    "minpoly": similarity.minpoly,
    "frobenius": similarity.frobenius,
    "similar": similarity.similar,
}
_FACTORING: _Table = _PID | {"elementary-divisors": divisors.elementary_divisors}
_OPERATIONS: dict[str, _Table] = {
    "ZZ": _FACTORING | {"minpoly": similarity.minpoly, "lll": lll.lll},
    "QQ": _FIELD,
    "GF(p)": _FIELD,
    "GF(q)": _FIELD,
    "QQ(a)": _FIELD,
    "QQ[x]": _FACTORING | {"popov": popov.popov},
    "GF(p)[x]": _FACTORING | {"popov": popov.popov},
    "O(d)": _PID,
    "ZZ/m": _MODULES | {"smith": modular.smith, "associates": modular.associates},
    "Bool(k)": {name: boolean.atom_by_atom(operation) for name, operation in _MODULES.items()}
    | {"invert": boolean.invert, "compact": boolean.compact}
    | {"determinant": boolean.determinant, "charpoly": boolean.charpoly},
    "order": {
        "represent": orders.represent,
        "ideal": orders.ideal,
        "is-ideal": orders.is_ideal,
        "ideal-product": orders.ideal_product,
        "order-solve": orders.order_solve,
        "divides": orders.divides,
        "invert": orders.invert,
        "associates": order_associates.associates,
    },
}
_LONGEST_SIDE = 4_000  # that of a transform, which for a long thin matrix would take all memory


def greeting() -> dict[str, Any]:
    """The protocol's first line: who this is, and which rings each operation takes."""
    operations: dict[str, list[str]] = {}
    for family, table in _OPERATIONS.items():
        for name in table:
            operations.setdefault(name, []).append(family)
    return {"protocol": 1, "name": "sympy", "version": SYMPY_VERSION, "operations": operations}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The answer to one canonically spelt case."""
    ring = read_ring(request["ring"])
    operation = _OPERATIONS[ring.family].get(request["operation"])
    if operation is None:
        raise NotImplementedError(f"{request['operation']} is not defined over {ring.family}")
    shapes = (x.get("shape", ()) for x in request["input"].values() if isinstance(x, dict))
    if any(side > _LONGEST_SIDE for shape in shapes for side in shape):
        raise NotImplementedError(f"a transform would have over {_LONGEST_SIDE:,} rows")
    signature = SIGNATURES[request["operation"]]
    return signature.write(ring, operation(**signature.read(ring, request)))
