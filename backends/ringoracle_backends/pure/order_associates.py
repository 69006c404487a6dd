"""Associates over an order."""

from ringoracle.rings import Matrix, Order

from .orders import left_quotient


def associates(order: Order, A: Matrix, B: Matrix) -> dict[str, object]:
    U = left_quotient(order, A, B)
    if U is None or left_quotient(order, B, A) is None:
        return {"associates": False}
    if left_quotient(order, U, Matrix.identity(order, A.height)) is None:
        return {"associates": "undecided"}
    return {"associates": True, "U": U}
