"""The routes of the operations whose modules declare none of their own."""

from ringoracle.rings import FIELDS, PIDS, PRINCIPAL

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
from .route import ORDERS, Route
from .wire import each, plain, read_matrix, read_vector, write_vector

_A = {"A": read_matrix}
_A_B = {"A": read_matrix, "B": read_matrix}
_FACTORS = {"factors": write_vector}
_POLYNOMIAL = {"polynomial": write_vector}
_SOLUTIONS: dict[str, wire.Writer] = {"count": wire.write_integer, "solution": write_vector}

ROUTES = (
    Route("hermite", hermite.hermite, PRINCIPAL),
    Route("triangular", triangular.triangular, PRINCIPAL),
    Route("smith", smith.smith, PRINCIPAL, _A, _FACTORS, pivots.sparse_smith),
    Route("kernel", modules.kernel, PRINCIPAL, sparse=sparse_systems.kernel),
    Route("gcrd", modules.gcrd, PRINCIPAL, _A_B),
    Route("lclm", modules.lclm, PRINCIPAL, _A_B),
    Route("divides", modules.divides, PRINCIPAL, _A_B),
    Route("associates", modules.associates, PRINCIPAL, _A_B),
    Route("invert", modules.invert, PRINCIPAL, _A, {"steps": each(wire.write_step)}),
    Route(
        "solve",
        sparse_systems.solve,
        PRINCIPAL,
        {**_A, "b": read_vector, "moduli": read_vector},
        _SOLUTIONS,
    ),
    Route(
        "determinantal-divisors",
        divisors.determinantal_divisors,
        PIDS,
        _A,
        {"divisors": write_vector},
    ),
    Route(
        "elementary-divisors",
        divisors.elementary_divisors,
        ["ZZ", "QQ[x]", "GF(p)[x]"],
        _A,
        {
            "powers": each(wire.write_power),
            "primality": each(each(wire.write_integer)),
            "irreducibility": each(wire.write_lifting),
        },
    ),
    Route("complete", complete.complete, PIDS, {"row": wire.read_row}),
    Route("skew", skew.skew, PIDS, _A, _FACTORS),
    Route("compound", aitken.compound, PIDS, {**_A, "m": plain}, _FACTORS),
    Route("symmetric-power", aitken.symmetric_power, PIDS, {**_A, "m": plain}, _FACTORS),
    Route(
        "kronecker", aitken.kronecker, PIDS, {"matrices": each(read_matrix), "m": plain}, _FACTORS
    ),
    Route(
        "sylvester",
        solve.sylvester,
        PIDS,
        {"terms": each(each(read_matrix)), "C": read_matrix},
        _SOLUTIONS,
    ),
    Route("compact", boolean.compact, ["Bool(k)"]),
    Route(
        "determinant", determinant.determinant, PRINCIPAL, _A, {"determinant": wire.write_element}
    ),
    Route("rank", determinant.rank, PIDS, _A, {"rank": plain}, determinant.sparse_rank),
    Route("charpoly", charpoly.charpoly, PRINCIPAL, _A, _POLYNOMIAL),
    Route("minpoly", similarity.minpoly, ["ZZ", *FIELDS], _A, _POLYNOMIAL),
    Route("frobenius", similarity.frobenius, FIELDS, _A, {"factors": each(write_vector)}),
    Route("similar", similarity.similar, FIELDS, _A_B),
    Route(
        "equivalent",
        smith.equivalent,
        PRINCIPAL,
        _A_B,
        sparse=pivots.sparse_equivalent,
        takes_witnesses=True,
    ),
    Route("saturation", homology.saturation, PIDS),
    Route("lll", lll.lll, ["ZZ"], {**_A, "delta": wire.read_rational, "eta": wire.read_rational}),
    Route("popov", popov.popov, ["QQ[x]", "GF(p)[x]"], {**_A, "shift": plain}),
    Route(
        "homology",
        homology.homology,
        PIDS,
        _A_B,
        {"rank": plain, "torsion": write_vector},
        homology.sparse_homology,
    ),
    Route("represent", orders.represent, ORDERS),
    Route("ideal", orders.ideal, ORDERS, {"generators": read_vector, "side": plain}),
    Route("is-ideal", orders.is_ideal, ORDERS, {"basis": wire.read_coordinates, "side": plain}),
    Route(
        "ideal-product",
        orders.ideal_product,
        ORDERS,
        {"I": wire.read_coordinates, "J": wire.read_coordinates},
    ),
    Route(
        "order-solve",
        orders.order_solve,
        ORDERS,
        {"unknowns": plain, "equations": each(wire.read_equation)},
        _SOLUTIONS,
    ),
    Route("divides", orders.divides, ORDERS, _A_B),
    Route("invert", orders.invert, ORDERS),
    Route(
        "associates",
        order_associates.associates,
        ORDERS,
        _A_B,
        {"modulus": wire.write_base_element},
    ),
    Route("pivots", pivots.pivots, PRINCIPAL, _A, {"pivots": each(each(plain))}, is_claimed=False),
)
