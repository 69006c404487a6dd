"""The operations on modules, normal forms and orders, whose routes span several files."""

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
from .matrices import Matrix
from .orders import Equation, Order, OrderMatrix
from .ring_names import AnyRing
from .rings import RATIONALS, Element, Json
from .wire import (
    FIELDS,
    ONE_MATRIX,
    PIDS,
    POLYNOMIAL_RINGS,
    TWO_MATRICES,
    Conversion,
    Operation,
    Route,
    each,
    over,
    plain,
    read_matrix,
    read_vector,
    write_element,
    write_elements,
)


def _rational(ring: AnyRing, spelling: Json) -> Element:
    return RATIONALS.read(spelling)


def _one_row(ring: AnyRing, spelling: Json) -> Matrix | OrderMatrix:
    return read_matrix(ring, {"shape": [1, len(spelling)], "rows": [spelling]})


def _base_matrix(order: Order, spelling: Json) -> Matrix | OrderMatrix:
    return read_matrix(order.base, spelling)


def _equation(order: Order, spelling: Json) -> Equation:
    terms = [
        (order.read(t["left"]), t["unknown"], order.read(t["right"])) for t in spelling["terms"]
    ]
    modulus = spelling.get("modulus") or {"generators": [], "side": "left"}
    generators = read_vector(order, modulus["generators"])
    return Equation(terms, order.read(spelling["value"]), generators, modulus["side"])


def _write_count(ring: AnyRing, count: int | str) -> str:
    return str(count)


def _principal(route: Route) -> dict[str, Route]:
    """A route that takes zero divisors too, and Bool(k) atom by atom."""
    return over((*PIDS, "ZZ/m"), route) | {"Bool(k)": boolean.atom_by_atom(route)}


_FACTORS: dict[str, Conversion] = {"factors": write_elements}
_POLYNOMIAL: dict[str, Conversion] = {"polynomial": write_elements}
_SOLUTIONS: dict[str, Conversion] = {"solution": write_elements, "count": _write_count}

OPERATIONS = [
    Operation("hermite", _principal(hermite.hermite), ONE_MATRIX),
    Operation("triangular", _principal(triangular.triangular), ONE_MATRIX),
    Operation("compact", {"Bool(k)": boolean.compact}, ONE_MATRIX),
    Operation("smith", _principal(smith.smith) | {"ZZ/m": modular.smith}, ONE_MATRIX, _FACTORS),
    Operation(
        "determinantal-divisors",
        over(PIDS, divisors.determinantal_divisors),
        ONE_MATRIX,
        {"divisors": write_elements},
    ),
    Operation(
        "elementary-divisors",
        over(("ZZ", *POLYNOMIAL_RINGS), divisors.elementary_divisors),
        ONE_MATRIX,
        costly_witnesses=True,
    ),
    Operation("skew", over(PIDS, skew.skew), ONE_MATRIX, _FACTORS),
    Operation("divides", _principal(modules.divides) | {"order": orders.divides}, TWO_MATRICES),
    Operation("gcrd", _principal(modules.gcrd), TWO_MATRICES),
    Operation("lclm", _principal(modules.lclm), TWO_MATRICES),
    Operation(
        "associates",
        _principal(modules.associates)
        | {"ZZ/m": modular.associates, "order": order_associates.associates},
        TWO_MATRICES,
        costly_witnesses=True,
    ),
    Operation(
        "invert",
        _principal(modules.invert) | {"Bool(k)": boolean.invert, "order": orders.invert},
        ONE_MATRIX,
    ),
    Operation("complete", over(PIDS, complete.complete), {"row": _one_row}),
    Operation("kernel", _principal(modules.kernel), ONE_MATRIX),
    Operation(
        "solve",
        _principal(solve.solve),
        ONE_MATRIX | {"b": read_vector, "moduli": read_vector},
        _SOLUTIONS,
    ),
    Operation(
        "sylvester",
        over(PIDS, solve.sylvester),
        {"terms": each(each(read_matrix)), "C": read_matrix},
        {"count": _write_count},
    ),
    Operation(
        "determinant",
        _principal(determinants.determinant) | {"Bool(k)": boolean.determinant},
        ONE_MATRIX,
        {"determinant": write_element},
    ),
    Operation("rank", over(PIDS, determinants.rank), ONE_MATRIX),
    Operation(
        "charpoly",
        _principal(determinants.charpoly) | {"Bool(k)": boolean.charpoly},
        ONE_MATRIX,
        _POLYNOMIAL,
    ),
    Operation("minpoly", over(("ZZ", *FIELDS), similarity.minpoly), ONE_MATRIX, _POLYNOMIAL),
    Operation(
        "frobenius",
        over(FIELDS, similarity.frobenius),
        ONE_MATRIX,
        {"factors": each(write_elements)},
    ),
    Operation("similar", over(FIELDS, similarity.similar), TWO_MATRICES, costly_witnesses=True),
    Operation(
        "equivalent", _principal(equivalence.equivalent), TWO_MATRICES, costly_witnesses=True
    ),
    Operation("saturation", over(PIDS, homology.saturation), ONE_MATRIX),
    Operation("lll", {"ZZ": lll.lll}, ONE_MATRIX | {"delta": _rational}, costly_witnesses=True),
    Operation(
        "popov",
        over(POLYNOMIAL_RINGS, popov.popov),
        ONE_MATRIX | {"shift": plain},
        costly_witnesses=True,
    ),
    Operation(
        "homology",
        over(PIDS, homology.homology),
        TWO_MATRICES,
        {"torsion": write_elements},
        costly_witnesses=True,
    ),
    Operation("compound", over(PIDS, aitken.compound), ONE_MATRIX | {"m": plain}, _FACTORS),
    Operation(
        "symmetric-power", over(PIDS, aitken.symmetric_power), ONE_MATRIX | {"m": plain}, _FACTORS
    ),
    Operation(
        "kronecker",
        over(PIDS, aitken.kronecker),
        {"matrices": each(read_matrix), "m": plain},
        _FACTORS,
    ),
    Operation("represent", {"order": orders.represent}, ONE_MATRIX),
    Operation("ideal", {"order": orders.ideal}, {"generators": read_vector, "side": plain}),
    Operation("is-ideal", {"order": orders.is_ideal}, {"basis": _base_matrix, "side": plain}),
    Operation(
        "ideal-product", {"order": orders.ideal_product}, {"I": _base_matrix, "J": _base_matrix}
    ),
    Operation(
        "order-solve",
        {"order": orders.order_solve},
        {"unknowns": plain, "equations": each(_equation)},
        _SOLUTIONS,
    ),
]
