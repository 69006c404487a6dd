"""The papers' own methods, in the standard library and the oracle's ring arithmetic alone."""

from typing import Any

from ringoracle.errors import TooLarge
from ringoracle.rings import FIELDS, PIDS, Order, parse_ring

from . import (
    aitken,
    boolean,
    charpoly,
    complete,
    determinant,
    divisors,
    hermite,
    homology,
    lll,
    modules,
    order_associates,
    orders,
    pivots,
    popov,
    similarity,
    skew,
    smith,
    solve,
    sparse_systems,
    triangular,
    wire,
)
from .route import Route
from .wire import each, plain, read_matrix, read_vector, write_vector

__all__ = ["answer", "greeting"]

_PIDS = list(PIDS)  # the arithmetic is the oracle's, and the methods work over any PID
_PRINCIPAL = [*_PIDS, "ZZ/m", "Bool(k)"]
_ORDERS = ["order"]

_A = {"A": read_matrix}
_A_B = {"A": read_matrix, "B": read_matrix}
_FACTORS = {"factors": write_vector}
_POLYNOMIAL = {"polynomial": write_vector}
_SOLUTIONS: dict[str, wire.Writer] = {"count": wire.write_integer, "solution": write_vector}

_OPERATIONS = {
    "hermite": Route(hermite.hermite, _PRINCIPAL),
    "triangular": Route(triangular.triangular, _PRINCIPAL),
    "smith": Route(smith.smith, _PRINCIPAL, _A, _FACTORS, pivots.sparse_smith),
    "kernel": Route(modules.kernel, _PRINCIPAL, sparse=sparse_systems.kernel),
    "gcrd": Route(modules.gcrd, _PRINCIPAL, _A_B),
    "lclm": Route(modules.lclm, _PRINCIPAL, _A_B),
    "divides": Route(modules.divides, _PRINCIPAL, _A_B),
    "associates": Route(modules.associates, _PRINCIPAL, _A_B),
    "invert": Route(modules.invert, _PRINCIPAL, _A, {"steps": each(wire.write_step)}),
    "solve": Route(
        sparse_systems.solve,
        _PRINCIPAL,
        {**_A, "b": read_vector, "moduli": read_vector},
        _SOLUTIONS,
    ),
    "determinantal-divisors": Route(
        divisors.determinantal_divisors, _PIDS, _A, {"divisors": write_vector}
    ),
    "elementary-divisors": Route(
        divisors.elementary_divisors,
        ["ZZ", "QQ[x]", "GF(p)[x]"],
        _A,
        {
            "powers": each(wire.write_power),
            "primality": each(each(wire.write_integer)),
            "irreducibility": each(wire.write_lifting),
        },
    ),
    "complete": Route(complete.complete, _PIDS, {"row": wire.read_row}),
    "skew": Route(skew.skew, _PIDS, _A, _FACTORS),
    "compound": Route(aitken.compound, _PIDS, {**_A, "m": plain}, _FACTORS),
    "symmetric-power": Route(aitken.symmetric_power, _PIDS, {**_A, "m": plain}, _FACTORS),
    "kronecker": Route(
        aitken.kronecker, _PIDS, {"matrices": each(read_matrix), "m": plain}, _FACTORS
    ),
    "sylvester": Route(
        solve.sylvester, _PIDS, {"terms": each(each(read_matrix)), "C": read_matrix}, _SOLUTIONS
    ),
    "compact": Route(boolean.compact, ["Bool(k)"]),
    "determinant": Route(
        determinant.determinant, _PRINCIPAL, _A, {"determinant": wire.write_element}
    ),
    "rank": Route(determinant.rank, _PIDS, _A, {"rank": plain}, determinant.sparse_rank),
    "charpoly": Route(charpoly.charpoly, _PRINCIPAL, _A, _POLYNOMIAL),
    "minpoly": Route(similarity.minpoly, ["ZZ", *FIELDS], _A, _POLYNOMIAL),
    "frobenius": Route(similarity.frobenius, FIELDS, _A, {"factors": each(write_vector)}),
    "similar": Route(similarity.similar, FIELDS, _A_B),
    "equivalent": Route(
        smith.equivalent, _PRINCIPAL, _A_B, sparse=pivots.sparse_equivalent, takes_witnesses=True
    ),
    "saturation": Route(homology.saturation, _PIDS),
    "lll": Route(lll.lll, ["ZZ"], {**_A, "delta": wire.read_rational, "eta": wire.read_rational}),
    "popov": Route(popov.popov, ["QQ[x]", "GF(p)[x]"], {**_A, "shift": plain}),
    "homology": Route(
        homology.homology,
        _PIDS,
        _A_B,
        {"rank": plain, "torsion": write_vector},
        homology.sparse_homology,
    ),
}

_ORDER_OPERATIONS = {
    "represent": Route(orders.represent, _ORDERS),
    "ideal": Route(orders.ideal, _ORDERS, {"generators": read_vector, "side": plain}),
    "is-ideal": Route(orders.is_ideal, _ORDERS, {"basis": wire.read_coordinates, "side": plain}),
    "ideal-product": Route(
        orders.ideal_product, _ORDERS, {"I": wire.read_coordinates, "J": wire.read_coordinates}
    ),
    "order-solve": Route(
        orders.order_solve,
        _ORDERS,
        {"unknowns": plain, "equations": each(wire.read_equation)},
        _SOLUTIONS,
    ),
    "divides": Route(orders.divides, _ORDERS, _A_B),
    "invert": Route(orders.invert, _ORDERS),
    "associates": Route(
        order_associates.associates, _ORDERS, _A_B, {"modulus": wire.write_base_element}
    ),
}

# Only the oracle asks for these, so the greeting leaves them out.
_PROOFS = {"pivots": Route(pivots.pivots, _PRINCIPAL, _A, {"pivots": each(each(plain))})}


def greeting() -> dict[str, Any]:
    """The protocol's first message: every operation, with the families of rings that it takes."""
    from importlib.metadata import version

    operations: dict[str, list[str]] = {}
    for name, route in (*_OPERATIONS.items(), *_ORDER_OPERATIONS.items()):
        operations.setdefault(name, []).extend(route.families)
    return {
        "protocol": 1,
        "name": "pure",
        "version": version("ringoracle"),
        "operations": operations,
        "sparse": True,
    }


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The answer to one request of the protocol."""
    ring = parse_ring(request["ring"])
    routes = _ORDER_OPERATIONS if isinstance(ring, Order) else _OPERATIONS | _PROOFS
    route = routes[request["operation"]]
    try:
        return route.answer(ring, request["input"], bool(request.get("want")))
    except TooLarge as error:
        raise NotImplementedError(str(error)) from None
