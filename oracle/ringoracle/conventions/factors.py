"""Invariant factors in a dialect: `order`, `zeros`, `length`, `diagonal` and `units`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ringoracle.conventions.breach import Breach, fitted, require
from ringoracle.conventions.keys import Dialect
from ringoracle.operations.smith import Smith
from ringoracle.proof.identities import transform
from ringoracle.proof.module import ring_of
from ringoracle.rings import Matrix, PrincipalRing, Vector

Shape = tuple[int, int]


def factors_into(dialect: Dialect, ring: PrincipalRing, shape: Shape, factors: Vector) -> Vector:
    if dialect.zeros == "dropped":
        factors = tuple(e for e in factors if e != ring.zero)
    else:
        factors += (ring.zero,) * (_length(dialect, shape) - len(factors))
    return factors[::-1] if dialect.order == "descending" else factors


def factors_out_of(dialect: Dialect, ring: PrincipalRing, shape: Shape, factors: Vector) -> Vector:
    """Ascending and padded, but not yet canonical."""
    factors, n = factors[::-1] if dialect.order == "descending" else factors, min(shape)
    if dialect.zeros == "dropped":
        if ring.zero in factors:
            raise Breach("zeros-kept", "a factor is 0, but the convention says zeros are dropped")
    elif len(factors) != (length := _length(dialect, shape)):
        raise Breach("shape", f"the number of factors must be {length}, not {len(factors)}")
    if any(e != ring.zero for e in factors[n:]):
        raise Breach("factors", f"a matrix of this shape has at most {n} non-zero factors")
    return factors[:n] + (ring.zero,) * (n - len(factors))


def _length(dialect: Dialect, shape: Shape) -> int:
    return {"min": min(shape), "rows": shape[0], "columns": shape[1]}[dialect.length]


def smith_into(dialect: Dialect, A: Matrix, answer: Smith) -> Smith:
    rows, columns = (_places(dialect, side, min(A.shape)) for side in A.shape)
    answer = _permuted(answer, *(sorted(range(len(p)), key=p.__getitem__) for p in (rows, columns)))
    if answer.factors is None:
        return answer
    return replace(answer, factors=factors_into(dialect, ring_of(A), A.shape, answer.factors))


def smith_out_of(dialect: Dialect, A: Matrix, answer: Smith) -> Smith:
    if answer.factors is not None:
        factors = factors_out_of(dialect, ring_of(A), A.shape, answer.factors)
        answer = replace(answer, factors=factors)
    answer = fitted(answer, {"r": A.height, "c": A.width})
    answer = _permuted(answer, *(_places(dialect, side, min(A.shape)) for side in A.shape))
    return _canonical(ring_of(A), answer) if dialect.units == "any" else answer


def _places(dialect: Dialect, side: int, n: int) -> list[int]:
    """Where the dialect has each row, or each column, of the standard Smith matrix."""
    diagonal = range(side - n, side) if dialect.diagonal == "bottom-right" else range(n)
    rest = [i for i in range(side) if i not in diagonal]
    return [*(reversed(diagonal) if dialect.order == "descending" else diagonal), *rest]


def _permuted(answer: Smith, rows: Sequence[int], columns: Sequence[int]) -> Smith:
    all_rows, all_columns = range(len(rows)), range(len(columns))
    return Smith(
        answer.factors,
        answer.S and answer.S.select(rows, columns),
        answer.U and answer.U.select(rows, all_rows),
        answer.V and answer.V.select(all_columns, columns),
        answer.U_inverse and answer.U_inverse.select(all_rows, rows),
        answer.V_inverse and answer.V_inverse.select(columns, all_columns),
    )


def _canonical(ring: PrincipalRing, answer: Smith) -> Smith:
    """The units go into U. A lone V leaves room for them as it is."""
    require(transform("U", answer.U, answer.U_inverse, implied=True))
    units = [ring.normalising_unit(e) for e in answer.diagonal]
    return replace(
        answer,
        factors=answer.factors and tuple(map(ring.canonical, answer.factors)),
        S=_scaled(answer.S, units),
        U=_scaled(answer.U, units),
        U_inverse=None,
    )


def _scaled(M: Matrix | None, units: Sequence[Any]) -> Matrix | None:
    """With its first rows multiplied by these units."""
    if M is None:
        return None
    scaled = ([M.ring.mul(u, x) for x in row] for u, row in zip(units, M.rows))
    return M.with_rows([*scaled, *M.rows[len(units) :]])


def skew_into(dialect: Dialect, case: Any, answer: Any) -> Any:
    n, P = len(answer.factors), answer.P
    if dialect.order == "ascending":
        return answer
    if P is not None and 2 * n <= P.height:
        blocks = [row for i in reversed(range(n)) for row in P.rows[2 * i : 2 * i + 2]]
        P = P.with_rows([*blocks, *P.rows[2 * n :]])
    return replace(answer, factors=answer.factors[::-1], P=P)


def skew_out_of(dialect: Dialect, case: Any, answer: Any) -> Any:
    answer, ring = skew_into(dialect, case, fitted(answer, {"n": case.A.width})), case.ring
    if dialect.units == "canonical":
        return answer
    units = [u for h in answer.factors for u in (ring.normalising_unit(h), ring.one)]
    factors = tuple(map(ring.canonical, answer.factors))
    return replace(answer, factors=factors, P=_scaled(answer.P, units))
