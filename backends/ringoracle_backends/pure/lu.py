"""LU decompositions and rank profiles, from one elimination: Bareiss's, or Gauss's over a field."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ringoracle.rings import PIDS, QQ, Element, Field, Matrix, Vector
from ringoracle.rings.rationals import over_one_denominator, without_denominators

from .determinant import without_fractions
from .matrices import domain
from .route import Route
from .wire import plain


class _Step(NamedTuple):
    """The place of a pivot, with what was left of its row and column when it was chosen."""

    row: int
    column: int
    across: Vector  # from the pivot to the right
    down: dict[int, Element]  # by the row of A


def rank_profile(A: Matrix) -> dict[str, list[int]]:
    """The places of the pivots. A row that has none was cleared by earlier rows alone."""
    steps = list(_steps(without_fractions(A)))
    return {"columns": [s.column for s in steps], "rows": sorted(s.row for s in steps)}


def lu(A: Matrix) -> dict[str, Matrix]:
    """The thin form: L has a column, and U a row, for each pivot."""
    ring, steps = A.ring, list(_rational_steps(A) if A.ring == QQ else _steps(A))
    order = list(dict.fromkeys([*(s.row for s in steps), *range(A.height)]))
    P = Matrix.identity(ring, A.height).select(order, range(A.height))
    L = Matrix.of(ring, ([s.down.get(i, ring.zero) for s in steps] for i in order), len(steps))
    U = A.with_rows((ring.zero,) * s.column + s.across for s in steps)
    pivots = [s.across[0] for s in steps]
    if isinstance(ring, Field):
        inverses = list(map(ring.inverse, pivots))
        return {"P": P, "L": L.with_rows(map(ring.mul, v, inverses) for v in L.rows), "U": U}
    D = Matrix.diagonal(ring, list(map(ring.mul, [ring.one, *pivots], pivots)))
    return {"P": P, "L": L, "U": U, "D": D}


def _steps(A: Matrix) -> Iterator[_Step]:
    """Each pivot is the first that its column offers, which the profile of the rows relies on."""
    ring, rest, last = domain(A), dict(enumerate(A.rows)), A.ring.one
    for j in range(A.width):
        down = {i: v[0] for i, v in rest.items() if v[0] != ring.zero}
        if not down:
            rest = {i: v[1:] for i, v in rest.items()}
            continue
        top = rest.pop(first := min(down))
        yield _Step(first, j, top, down)
        if isinstance(ring, Field):
            q, tail = ring.neg(ring.inverse(top[0])), top[1:]
            rest = {
                i: ring.add_multiple(v[1:], ring.mul(q, v[0]), tail) if i in down else v[1:]
                for i, v in rest.items()
            }
        else:
            rest, last = {i: ring.condense(v, top, last) for i, v in rest.items()}, top[0]


def _rational_steps(A: Matrix) -> Iterator[_Step]:
    """Gauss's steps from Bareiss's over ZZ, which saves a gcd for each entry on the way."""
    scales, last = [over_one_denominator(row)[1] for row in A.rows], 1
    for row, column, across, down in _steps(without_denominators(A)[0]):
        top = tuple([Fraction(x, last * scales[row]) for x in across])
        yield _Step(row, column, top, {i: Fraction(x, last * scales[i]) for i, x in down.items()})
        last = across[0]


ROUTES = (
    Route("rank-profile", rank_profile, PIDS, writes={"columns": plain, "rows": plain}),
    Route("lu", lu, PIDS),
)
