"""LU decompositions and rank profiles."""

from collections.abc import Callable
from functools import partial, reduce
from typing import Any

from flint import fmpq, fmpz

from .arithmetic import basis, ring_of
from .fields import QQ, Field, PrimeField
from .integers import ZZ
from .matrices import Answer, Element, Matrix, Row, diagonal, identity, minus_multiple, pivot_column
from .table import FIELDS, ONE_MATRIX, PIDS, Operation, over


def integer_lu(A: Matrix) -> Answer:
    """Answer `lu` over ZZ."""
    return dict(zip("PLDU", map(ZZ.unpack, ZZ.pack(A).fflu())))


def rational_lu(A: Matrix) -> Answer:
    """Answer `lu` over QQ, from the fraction-free form of its rows without their denominators."""
    scales = [reduce(fmpz.lcm, (x.q for x in row), ZZ.one) for row in A.rows]
    rows = [[x.p * (s // x.q) for x in row] for row, s in zip(A.rows, scales)]
    P, L, D, U = integer_lu(Matrix(ZZ, rows, A.width)).values()
    scales = [scales[pivot_column(row)] for row in P.rows]
    units = [fmpq(s, x) for s, x in zip(scales, L.diagonal())]  # these make L's diagonal 1
    lower = [[u * x / s for x, u in zip(row, units)] for row, s in zip(L.rows, scales)]
    upper = [[x / (u * d) for x in row] for row, u, d in zip(U.rows, units, D.diagonal())]
    return {"P": P, "L": Matrix(QQ, lower, A.height), "U": A.with_rows(upper)}


def field_lu(field: Field, A: Matrix) -> Answer:
    """Answer `lu` by Gaussian elimination."""

    def step(top: Any, below: list[Any], j: int, previous: Element) -> tuple[Row, list[Any]]:
        inverse = field.one / top[j]
        column = [row[j] * inverse for row in below]
        return [field.one, *column], [subtract(row, q, top) for row, q in zip(below, column)]

    subtract: Callable[[Any, Element, Any], Any] = minus_multiple
    rows = A.rows
    if isinstance(field, PrimeField):  # as a polynomial, a row is changed by one call into FLINT
        rows, subtract = list(map(field.polynomial, rows)), lambda row, q, top: row - top * q
    return _eliminated(A, rows, step)


def fraction_free_lu(A: Matrix) -> Answer:
    """Answer `lu` by Bareiss's elimination. D has the product of each pivot and the one before."""
    ring = ring_of(A)

    def step(top: Row, below: list[Row], j: int, previous: Element) -> tuple[Row, list[Row]]:
        rows = [minus_multiple([top[j] * x for x in row], row[j], top) for row in below]
        divided = [[ring.quotient(x, previous) if x else x for x in row] for row in rows]
        return [row[j] for row in (top, *below)], divided

    found = _eliminated(A, A.rows, step)
    pivots = [row[pivot_column(row)] for row in found["U"].rows if any(row)]
    products = [a * b for a, b in zip([ring.one, *pivots], pivots)]
    return found | {"D": diagonal(ring, products + [ring.one] * (A.height - len(pivots)))}


def _eliminated(A: Matrix, rows: list[Any], step: Callable[..., tuple[Row, list[Any]]]) -> Answer:
    """P, L and an echelon U, from A's rows in any type that has indices.

    A step takes the pivot's row, those below it, its column and the pivot before. It gives L's
    column from the diagonal down, and the rows below once they are cleared.
    """
    ring, rows, t, previous = A.ring, list(rows), 0, A.ring.one
    P, L = identity(ring, A.height), identity(ring, A.height)
    for j in range(A.width):
        i = next((i for i in range(t, A.height) if rows[i][j]), None)
        if i is None:
            continue
        rows[t], rows[i], P.rows[t], P.rows[i] = rows[i], rows[t], P.rows[i], P.rows[t]
        L.rows[t][:t], L.rows[i][:t] = L.rows[i][:t], L.rows[t][:t]
        column, rows[t + 1 :] = step(rows[t], rows[t + 1 :], j, previous)
        for row, x in zip(L.rows[t:], column):
            row[t] = x
        t, previous = t + 1, rows[t][j]
    return {"P": P, "L": L, "U": A.with_rows([row[j] for j in range(A.width)] for row in rows)}


def rank_profile(echelon: Callable[[Matrix], Matrix], A: Matrix) -> Answer:
    """Answer `rank-profile`, given a way to an echelon form over the field of fractions."""

    def pivots(M: Matrix) -> list[int]:
        return [pivot_column(row) for row in echelon(M).rows if any(row)]

    columns = pivots(A)
    if len(columns) == A.height:
        return {"columns": columns, "rows": list(range(A.height))}
    return {"columns": columns, "rows": pivots(A.pick(range(A.height), columns).T)}


def _fraction_free_echelon(A: Matrix) -> Matrix:
    U: Matrix = fraction_free_lu(A)["U"]
    return U


def _integer_echelon(A: Matrix) -> Matrix:
    return ZZ.unpack(ZZ.pack(A).rref()[0])


OPERATIONS = {
    "lu": Operation(
        ONE_MATRIX,
        over(PIDS, fraction_free_lu)
        | dict.fromkeys(FIELDS, field_lu)
        | over(("ZZ",), integer_lu)
        | over(("QQ",), rational_lu),
        squared_axes=(0,),
    ),
    "rank-profile": Operation(
        ONE_MATRIX,
        over(PIDS, partial(rank_profile, _fraction_free_echelon))
        | over(FIELDS, partial(rank_profile, basis))
        | over(("ZZ",), partial(rank_profile, _integer_echelon)),
        squared_axes=(0,),
    ),
}
