"""Whether B = U·A for a unimodular U over an order: yes with U, no with a proof, or undecided."""

from itertools import islice

from .echelon import hermite_basis
from .matrices import Matrix, from_entries, identity, kronecker_product, zeros
from .modules import basis_with, kernel_basis, left_quotient
from .orders import Order, OrderMatrix
from .pencils import Pencil, exact_candidates, obstruction
from .rings import INTEGERS, Answer
from .unit_search import attempts

EARLY_ATTEMPTS = 2  # before looking for a proof that there is no U
LATE_ATTEMPTS = 60


def associates(order: Order, A: OrderMatrix, B: OrderMatrix) -> Answer:
    sA, sB = A.reduced(), B.reduced()
    X = left_quotient(sA, B.flat)
    if X is None or hermite_basis(sA) != hermite_basis(sB):
        return {"associates": False}
    K = kernel_basis(sA)
    if not K.rows:
        return _found(order, X)
    search = attempts(order, X, K)
    if U := next(filter(None, islice(search, EARLY_ATTEMPTS)), None):
        return _found(order, U)
    if proved := _decide(order, _on_kernels(order, X, K, kernel_basis(sB)), X):
        return proved
    U = next(filter(None, islice(search, LATE_ATTEMPTS)), None)
    return _found(order, U) if U else {"associates": "undecided"}


def _found(order: Order, U: Matrix) -> Answer:
    return {"associates": True, "U": OrderMatrix(order, U)}


def _decide(order: Order, pencil: Pencil, X: Matrix) -> Answer | None:
    candidates = exact_candidates(pencil)
    for point in candidates or []:
        if order.base.is_unit(pencil.matrix(point).det()):
            return _found(order, from_entries(order.base, pencil.label(point), X.height, X.width))
    if (modulus := obstruction(pencil)) is not None:
        return {"associates": False, "modulus": order.base.write(modulus)}
    return None if candidates is None else {"associates": False}


def _on_kernels(order: Order, X: Matrix, K: Matrix, source: Matrix) -> Pencil:
    """Each solution U, as the map that it induces from the kernel of s(B) to K, that of s(A).

    U induces an isomorphism of the quotients, so this map has det s(U) for its determinant, up
    to a unit. It is smaller than s(U), and it depends on fewer parameters.
    """
    solutions = [X]
    for direction in _modulo_radical(order, K).rows:
        for i in range(X.height):
            solutions.append(zeros(order.base, X.height, X.width))
            solutions[-1].rows[i] = direction
    images = [row for U in solutions for row in (source @ OrderMatrix(order, U).reduced()).rows]
    maps = left_quotient(K, K.with_rows(images))
    assert maps is not None, "every solution maps one kernel into the other"
    heads = from_entries(order.base, maps.entries(), len(solutions), K.height**2).rows
    origin, *directions = (head + U.entries() for head, U in zip(heads, solutions))
    return Pencil(order.base, (K.height, K.height), origin, directions).independent()


def _modulo_radical(order: Order, K: Matrix) -> Matrix:
    """Generators of K modulo its rows over the radical, which change no determinant.

    In characteristic 0 the radical is the kernel of the trace form. Otherwise all of K is kept.
    """
    if order.base is not INTEGERS:
        return K
    traces = order.stack([[sum(row.diagonal()) for row in order.products]]).T
    form = order.stack([(row @ traces).entries() for row in order.products])
    return basis_with(K @ kronecker_product(form, identity(INTEGERS, K.width // order.rank)), K)[1]
