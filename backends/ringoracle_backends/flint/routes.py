"""The table of the operations whose modules declare none of their own."""

from . import (
    aitken,
    boolean,
    complete,
    divisors,
    hermite,
    homology,
    invariants,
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
    substitution,
    volume,
)
from .table import (
    EXTENSIONS,
    FIELDS,
    ONE_MATRIX,
    PIDS,
    POLYNOMIALS,
    TWO_MATRICES,
    Operation,
    commutative,
    over,
)
from .wire import base_matrix, element, list_of, matrix, plain, rational, record

_ROW = list_of(element)
_A_M = record(A=matrix, m=plain)
_IDEAL = record(generators=_ROW, side=plain)
_TERM = record(left=element, unknown=plain, right=element)
_EQUATION = record(terms=list_of(_TERM), value=element, modulus=_IDEAL)

OPERATIONS = {
    "hermite": Operation(ONE_MATRIX, commutative(hermite.hermite), squared_axes=(0,)),
    "triangular": Operation(ONE_MATRIX, commutative(hermite.triangular)),
    "smith": Operation(ONE_MATRIX, commutative(smith.smith) | {"ZZ/m": modular.smith}),
    "kernel": Operation(ONE_MATRIX, commutative(modules.kernel)),
    "gcrd": Operation(TWO_MATRICES, commutative(modules.gcrd)),
    "lclm": Operation(TWO_MATRICES, commutative(modules.lclm)),
    "divides": Operation(TWO_MATRICES, commutative(modules.divides) | {"order": orders.divides}),
    "associates": Operation(
        TWO_MATRICES,
        commutative(modules.associates)
        | {"ZZ/m": modular.associates, "order": order_associates.associates},
    ),
    "invert": Operation(
        ONE_MATRIX,
        commutative(modules.invert) | {"Bool(k)": boolean.invert, "order": orders.invert},
    ),
    "solve": Operation(record(A=matrix, b=_ROW, moduli=_ROW), commutative(solve.solve)),
    "determinantal-divisors": Operation(ONE_MATRIX, over(PIDS, divisors.determinantal_divisors)),
    "elementary-divisors": Operation(
        ONE_MATRIX, over(("ZZ", *POLYNOMIALS), divisors.elementary_divisors)
    ),
    "complete": Operation(record(row=_ROW), dict.fromkeys(PIDS, complete.complete)),
    "skew": Operation(ONE_MATRIX, over(PIDS, skew.skew)),
    "compound": Operation(_A_M, over(PIDS, aitken.compound)),
    "symmetric-power": Operation(_A_M, over(PIDS, aitken.symmetric_power)),
    "kronecker": Operation(record(matrices=list_of(matrix), m=plain), over(PIDS, aitken.kronecker)),
    "sylvester": Operation(
        record(terms=list_of(list_of(matrix)), C=matrix), over(PIDS, solve.sylvester)
    ),
    "compact": Operation(ONE_MATRIX, {"Bool(k)": boolean.compact}),
    "represent": Operation(ONE_MATRIX, {"order": orders.represent}),
    "ideal": Operation(_IDEAL, {"order": orders.ideal}),
    "is-ideal": Operation(record(basis=base_matrix, side=plain), {"order": orders.is_ideal}),
    "ideal-product": Operation(
        record(I=base_matrix, J=base_matrix), {"order": orders.ideal_product}
    ),
    "order-solve": Operation(
        record(unknowns=plain, equations=list_of(_EQUATION)),
        {"order": orders.order_solve},
    ),
    "determinant": Operation(
        ONE_MATRIX,
        commutative(invariants.determinant)
        | dict.fromkeys((*EXTENSIONS, *POLYNOMIALS, "O(d)"), substitution.determinant),
    ),
    "rank": Operation(ONE_MATRIX, over(PIDS, invariants.rank), squared_axes=(0,)),
    "charpoly": Operation(ONE_MATRIX, commutative(invariants.charpoly)),
    "minpoly": Operation(
        ONE_MATRIX,
        over(("ZZ",), similarity.integer_minpoly)
        | dict.fromkeys(FIELDS, similarity.minpoly)
        | {"GF(p)": similarity.native_minpoly},
    ),
    "frobenius": Operation(ONE_MATRIX, dict.fromkeys(FIELDS, similarity.frobenius)),
    "similar": Operation(TWO_MATRICES, dict.fromkeys(FIELDS, similarity.similar)),
    "equivalent": Operation(
        TWO_MATRICES,
        commutative(smith.equivalent) | {"ZZ/m": modular.equivalent},
        without_want={"QQ[x]": smith.equivalent_unasked},
    ),
    "saturation": Operation(ONE_MATRIX, over(PIDS, homology.saturation)),
    "lll": Operation(
        record(A=matrix, delta=rational, eta=rational), over(("ZZ",), lll.lll), squared_axes=(0,)
    ),
    "popov": Operation(
        record(A=matrix, shift=plain), dict.fromkeys(POLYNOMIALS, popov.popov), squared_axes=(0,)
    ),
    "homology": Operation(TWO_MATRICES, over(PIDS, homology.homology)),
    "hermite-by-volume": Operation(
        ONE_MATRIX, over(("ZZ",), volume.hermite_by_volume), squared_axes=(0,), is_proof=True
    ),
}
