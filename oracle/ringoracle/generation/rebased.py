"""An order in a scrambled basis, in which the identity is seldom a basis element."""

from ringoracle.generation.draws import Draw
from ringoracle.rings import Matrix, Order, PolynomialRing, Vector


class Rebased(Order):
    """The same ring as `origin`, on other generators."""

    def __init__(self, origin: Order, draw: Draw) -> None:
        self.origin = origin
        basis, self._inverse = _change_of_basis(origin, draw)
        table = tuple(tuple(self.carried(origin.mul(a, b)) for b in basis) for a in basis)
        super().__init__(origin.base, table)

    def carried(self, a: Vector) -> Vector:
        """The new coordinates of an element of `origin`."""
        return (self._inverse.with_rows([a]) @ self._inverse).rows[0]


def _change_of_basis(order: Order, draw: Draw) -> tuple[list[Vector], Matrix]:
    """The rows of a product of elementary matrices, and its inverse."""
    base, k = order.base, order.rank
    rows = draw.shuffled(order.epsilons)
    inverse_columns = list(rows)
    for i in range(k if k > 1 else 0):
        j = (i + draw.between(1, k - 1)) % k
        q = base.x if isinstance(base, PolynomialRing) and not i else base.from_int(draw.sign())
        rows[i] = base.add_multiple(rows[i], q, rows[j])
        inverse_columns[j] = base.add_multiple(inverse_columns[j], base.neg(q), inverse_columns[i])
    return rows, Matrix.of(base, inverse_columns, k).T


def origin_of(order: Order) -> Order:
    return order.origin if isinstance(order, Rebased) else order
