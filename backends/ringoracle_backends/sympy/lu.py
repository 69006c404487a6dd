"""Rank profiles and LU decompositions, by `DomainMatrix`."""

from .determinants import pivot_columns
from .matrices import Matrix, from_sympy, identity
from .rings import Answer, Field
from .wire import ONE_MATRIX, PIDS, Operation, over


def rank_profile(A: Matrix) -> Answer:
    """The first independent columns, and rows. The other columns tell no rows apart."""
    columns = pivot_columns(A)
    return {"columns": columns, "rows": pivot_columns(A.columns(columns).T)}


def lu(A: Matrix) -> Answer:
    """P·A = L·U over a field, and otherwise P·A = L·D⁻¹·U, with U in echelon form.

    Past a column without a pivot, `lu` leaves no echelon form and `fflu` divides by the wrong
    entry. So such columns go last, and back afterwards: each depends only on the pivots before it.
    """
    ring, pivots = A.ring, set(pivot_columns(A))
    order = sorted(range(A.width), key=lambda j: j not in pivots)
    M = A.columns(order).to_sympy()
    if isinstance(ring, Field):
        L, U, swaps = M.lu()
        P, D = identity(ring, A.height), None
        for i, j in swaps:
            P.rows[i], P.rows[j] = P.rows[j], P.rows[i]
    else:
        P, L, D, U = M.fflu()
        P, D = from_sympy(ring, P), from_sympy(ring, D)
    places = sorted(range(A.width), key=order.__getitem__)
    return {"P": P, "L": from_sympy(ring, L), "D": D, "U": from_sympy(ring, U).columns(places)}


OPERATIONS = [
    Operation("rank-profile", over(PIDS, rank_profile), ONE_MATRIX),
    Operation("lu", over(PIDS, lu), ONE_MATRIX),
]
