"""For each operation, how its input is read and what answers it over each family of rings."""

from collections.abc import Callable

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
from .matrices import Answer
from .wire import Reader, base_matrix, element, list_of, matrix, plain, rational, record

_Operation = Callable[..., Answer]
_Routes = dict[str, _Operation]
"""From a family of rings to a function of the ring and the input's fields."""

_EXTENSIONS = ("GF(q)", "QQ(a)")
_FIELDS = ("QQ", "GF(p)", *_EXTENSIONS)
_POLYNOMIALS = ("QQ[x]", "GF(p)[x]")
_PIDS = ("ZZ", *_FIELDS, *_POLYNOMIALS, "O(d)")

_ROW = list_of(element)
_A, _A_B, _A_M = record(A=matrix), record(A=matrix, B=matrix), record(A=matrix, m=plain)
_IDEAL = record(generators=_ROW, side=plain)
_TERM = record(left=element, unknown=plain, right=element)
_EQUATION = record(terms=list_of(_TERM), value=element, modulus=_IDEAL)


def _over(families: tuple[str, ...], operation: _Operation) -> _Routes:
    """The routes of an operation that finds the ring in its matrices."""
    return dict.fromkeys(families, lambda ring, **given: operation(**given))


def _commutative(operation: _Operation) -> _Routes:
    return _over((*_PIDS, "ZZ/m"), operation) | {"Bool(k)": boolean.by_classes(operation)}


OPERATIONS: dict[str, tuple[Reader, _Routes]] = {
    "hermite": (_A, _commutative(hermite.hermite)),
    "triangular": (_A, _commutative(hermite.triangular)),
    "smith": (_A, _commutative(smith.smith) | {"ZZ/m": modular.smith}),
    "kernel": (_A, _commutative(modules.kernel)),
    "gcrd": (_A_B, _commutative(modules.gcrd)),
    "lclm": (_A_B, _commutative(modules.lclm)),
    "divides": (_A_B, _commutative(modules.divides) | {"order": orders.divides}),
    "associates": (
        _A_B,
        _commutative(modules.associates)
        | {"ZZ/m": modular.associates, "order": order_associates.associates},
    ),
    "invert": (
        _A,
        _commutative(modules.invert) | {"Bool(k)": boolean.invert, "order": orders.invert},
    ),
    "solve": (record(A=matrix, b=_ROW, moduli=_ROW), _commutative(solve.solve)),
    "determinantal-divisors": (_A, _over(_PIDS, divisors.determinantal_divisors)),
    "elementary-divisors": (_A, _over(("ZZ", *_POLYNOMIALS), divisors.elementary_divisors)),
    "complete": (record(row=_ROW), dict.fromkeys(_PIDS, complete.complete)),
    "skew": (_A, _over(_PIDS, skew.skew)),
    "compound": (_A_M, _over(_PIDS, aitken.compound)),
    "symmetric-power": (_A_M, _over(_PIDS, aitken.symmetric_power)),
    "kronecker": (record(matrices=list_of(matrix), m=plain), _over(_PIDS, aitken.kronecker)),
    "sylvester": (record(terms=list_of(list_of(matrix)), C=matrix), _over(_PIDS, solve.sylvester)),
    "compact": (_A, {"Bool(k)": boolean.compact}),
    "represent": (_A, {"order": orders.represent}),
    "ideal": (_IDEAL, {"order": orders.ideal}),
    "is-ideal": (record(basis=base_matrix, side=plain), {"order": orders.is_ideal}),
    "ideal-product": (record(I=base_matrix, J=base_matrix), {"order": orders.ideal_product}),
    "order-solve": (
        record(unknowns=plain, equations=list_of(_EQUATION)),
        {"order": orders.order_solve},
    ),
    "determinant": (
        _A,
        _commutative(invariants.determinant)
        | dict.fromkeys((*_EXTENSIONS, *_POLYNOMIALS, "O(d)"), substitution.determinant),
    ),
    "rank": (_A, _over(_PIDS, invariants.rank)),
    "charpoly": (_A, _commutative(invariants.charpoly)),
    "minpoly": (
        _A,
        _over(("ZZ",), similarity.integer_minpoly)
        | dict.fromkeys(_FIELDS, similarity.minpoly)
        | {"GF(p)": similarity.native_minpoly},
    ),
    "frobenius": (_A, dict.fromkeys(_FIELDS, similarity.frobenius)),
    "similar": (_A_B, dict.fromkeys(_FIELDS, similarity.similar)),
    "equivalent": (_A_B, _commutative(smith.equivalent) | {"ZZ/m": modular.equivalent}),
    "saturation": (_A, _over(_PIDS, homology.saturation)),
    "lll": (record(A=matrix, delta=rational, eta=rational), _over(("ZZ",), lll.lll)),
    "popov": (record(A=matrix, shift=plain), dict.fromkeys(_POLYNOMIALS, popov.popov)),
    "homology": (_A_B, _over(_PIDS, homology.homology)),
}

PROOFS: dict[str, tuple[Reader, _Routes]] = {
    "hermite-by-volume": (_A, _over(("ZZ",), volume.hermite_by_volume))
}
"""Only the oracle asks for these, so the greeting leaves them out."""

WITHOUT_WANT: dict[tuple[str, str], _Operation] = {
    ("equivalent", "QQ[x]"): smith.equivalent_unasked
}
"""The routes that take the place of those above when a request wants no witness."""
