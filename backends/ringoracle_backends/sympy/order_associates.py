"""Whether B = U·A for a unimodular U over an order: yes with U, no with a proof, or undecided."""

from .lattices import short_generators, shorten
from .matrices import Matrix, beside, from_entries, identity, kronecker_product, zeros
from .modules import basis_with, kernel_generators, left_quotient
from .orders import Order, OrderMatrix, invert
from .pencils import Pencil, exact_candidates, obstruction
from .rings import INTEGERS, Answer
from .unit_search import MAX_WORK, Search

ATTEMPTS = 60


def associates(order: Order, A: OrderMatrix, B: OrderMatrix, witnesses: bool) -> Answer:
    """Whether U·A = B for a unimodular U, with U or a modulus that rules one out."""
    del witnesses  # here the answer is found by finding them, so they are always given
    sA = A.reduced()
    X = left_quotient(sA, B.flat)
    if X is None or left_quotient(B.reduced(), A.flat) is None:
        return {"associates": False}
    if sA.det():
        return _found(order, X)
    # With short rows the congruences that U must meet have small moduli.
    (short_A, P), (short_B, Q) = _shorten_rows(A), _shorten_rows(B)
    answer = _singular(order, short_A, short_B)
    if "U" in answer:
        answer["U"] = invert(order, Q)["inverse"] @ answer["U"] @ P
    return answer


def _shorten_rows(A: OrderMatrix) -> tuple[OrderMatrix, OrderMatrix]:
    """P·A with short rows, and P, a product of elementary matrices."""
    order, width = A.order, A.flat.width
    rows, before = beside(A.flat, order.identity(A.width).flat).rows, None
    while rows != before:
        before = rows[:]
        for i in range(len(rows)):
            others = Matrix(order.base, rows[:i] + rows[i + 1 :], 2 * width).split(width)
            multiples = beside(*(OrderMatrix(order, half).reduced() for half in others)).rows
            rows[i] = shorten(
                order.base, rows[i], short_generators(order.base, multiples, width), width
            )
    short, P = Matrix(order.base, rows, 2 * width).split(width)
    return OrderMatrix(order, short), OrderMatrix(order, P)


def _singular(order: Order, A: OrderMatrix, B: OrderMatrix) -> Answer:
    """The solutions of U·A = B are X + Y·K, where K is the kernel of s(A)."""
    if A.flat.rows == B.flat.rows:  # the search may miss even the identity
        return _found(order, order.identity(A.width).flat)
    X, K = left_quotient(A.reduced(), B.flat), _short_kernel(A)
    assert X is not None, "A divides B"
    X = X.with_rows(shorten(order.base, row, K.rows, K.width) for row in X.rows)
    search = Search(order, K)
    if U := search.row_by_row(X, 0):
        return _found(order, U)
    pencil = _on_kernels(order, X, K, _short_kernel(B)).shortened()
    if proved := _decide(order, pencil.independent(), X):
        return proved
    for attempt in range(ATTEMPTS):
        if point := search.descend(pencil, attempt):
            return _found(order, from_entries(order.base, pencil.label(point), X.height, X.width))
        if U := search.row_by_row(X, attempt + 1):
            return _found(order, U)
        if search.work > MAX_WORK:
            break
    return {"associates": "undecided"}


def _short_kernel(A: OrderMatrix) -> Matrix:
    K = kernel_generators(A.reduced())
    return K.with_rows(short_generators(K.ring, K.rows, K.width))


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
    return Pencil(order.base, (K.height, K.height), origin, directions)


def _modulo_radical(order: Order, K: Matrix) -> Matrix:
    """Generators of K modulo its rows over the radical, which change no determinant.

    In characteristic 0 the radical is the kernel of the trace form. Otherwise all of K is kept.
    """
    if order.base is not INTEGERS:
        return K
    traces = order.stack([[sum(row.diagonal()) for row in order.products]]).T
    form = order.stack([(row @ traces).entries() for row in order.products])
    return basis_with(K @ kronecker_product(form, identity(INTEGERS, K.width // order.rank)), K)[1]
