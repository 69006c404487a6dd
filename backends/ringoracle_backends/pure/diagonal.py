"""A diagonal form with transforms: pivot and clear.

A pivot is an entry that divides its row and its column, so clearing leaves only quotients of
minors, and it is done on sparse rows. Where no entry will do, an echelon form of the rest makes
some.
"""

from collections import defaultdict

from ringoracle import limits
from ringoracle.rings import QQ, BooleanRing, Element, Matrix, PrincipalRing, Vector

from . import boolean
from .elimination import echelon
from .matrices import Diagonal, extended, principal

Sparse = dict[int, Element]  # the non-zero entries of a row
Pivot = tuple[int, int, Element]


def diagonal(A: Matrix) -> Diagonal:
    """A diagonal form of A, with its transforms.

    Canonical entries, with units first and zeros last. They need not divide each other.
    """
    limits.require_dense(max(A.shape), max(A.shape), "a transform")
    if isinstance(A.ring, BooleanRing):
        return boolean.smith(A)
    ring = principal(A)
    left, right = _Side(ring, A.height), _Side(ring, A.width)
    pivots = sorted(_diagonalise(A, left, right), key=lambda pivot: not ring.is_unit(pivot[2]))
    for i, _, x in pivots:
        left.scale(i, ring.normalising_unit(x))
    factors = extended(ring, tuple(ring.canonical(x) for _, _, x in pivots), min(A.shape))
    U, W = left.dense([i for i, _, _ in pivots]), right.dense([j for _, j, _ in pivots])
    return Diagonal(factors, Matrix.of(ring, U, A.height), Matrix.of(ring, W, A.width).T)


class _Side:
    """The rows of U, or the columns of V."""

    def __init__(self, ring: PrincipalRing, size: int) -> None:
        self.ring = ring
        self.vectors: list[Sparse] = [{i: ring.one} for i in range(size)]

    def add(self, i: int, q: Element, j: int) -> None:
        _add_multiple(self.ring, self.vectors[i], q, self.vectors[j])

    def scale(self, i: int, unit: Element) -> None:
        self.vectors[i] = {j: self.ring.mul(unit, x) for j, x in self.vectors[i].items()}

    def apply(self, T: Matrix, places: list[int]) -> None:
        """Multiply the vectors in these places by T."""
        old = [self.vectors[i] for i in places]
        for i, row in zip(places, _sparse(T)):
            self.vectors[i] = {}
            for k, q in row.items():
                _add_multiple(self.ring, self.vectors[i], q, old[k])

    def dense(self, first: list[int]) -> list[Vector]:
        """All the vectors in full, starting with those in the places `first`."""
        size, rows = len(self.vectors), []
        for i in dict.fromkeys([*first, *range(size)]):
            row = [self.ring.zero] * size
            for j, x in self.vectors[i].items():
                row[j] = x
            rows.append(tuple(row))
        return rows


def _diagonalise(A: Matrix, left: _Side, right: _Side) -> list[Pivot]:
    """Work on the two sides until no two non-zero entries share a row or a column."""
    ring, rows, pivots = principal(A), dict(enumerate(_sparse(A))), []
    # Over QQ every entry is a pivot, but on full rows an echelon form is far quicker.
    transposed, skip = False, ring == QQ and 4 * sum(map(len, rows.values())) > A.height * A.width
    while True:
        found, skip = [] if skip else _clear(ring, rows, left, right), False
        pivots += [(j, i, x) for i, j, x in found] if transposed else found
        live = [i for i, row in rows.items() if row]
        if not live:
            return pivots
        columns = sorted({j for i in live for j in rows[i]})
        rest = ([rows[i].get(j, ring.zero) for j in columns] for i in live)
        H, T = echelon(Matrix.of(ring, rest, len(columns)))
        left.apply(T, live)
        rows = {j: {live[k]: x for k, x in v.items()} for j, v in zip(columns, _sparse(H.T))}
        left, right, transposed = right, left, not transposed


def _clear(ring: PrincipalRing, rows: dict[int, Sparse], left: _Side, right: _Side) -> list[Pivot]:
    """Take a pivot from each row that has one, and remove its row and column.

    Short rows and short columns go first, since they cause the least fill.
    """
    pivots, columns = [], defaultdict[int, set[int]](set)
    for i, row in rows.items():
        for j in row:
            columns[j].add(i)

    def is_pivot(i: int, j: int) -> bool:
        lines = rows[i].values(), (rows[k][j] for k in columns[j])
        return all(ring.divides(rows[i][j], x) for line in lines for x in line)

    for i in sorted(rows, key=lambda i: len(rows[i])):
        candidates = sorted(rows[i], key=lambda j: len(columns[j]))
        p = next((j for j in candidates if is_pivot(i, j)), None)
        if p is None:
            continue
        top = rows.pop(i)
        for j in top:
            columns[j].remove(i)
        pivot = top.pop(p)
        for k in columns[p]:
            q = ring.neg(ring.quotient(rows[k].pop(p), pivot))
            _add_multiple(ring, rows[k], q, top)
            left.add(k, q, i)
            for j in top:
                (columns[j].add if j in rows[k] else columns[j].discard)(k)
        for j, x in top.items():
            right.add(j, ring.neg(ring.quotient(x, pivot)), p)
        pivots.append((i, p, pivot))
    return pivots


def _sparse(A: Matrix) -> list[Sparse]:
    zero = A.ring.zero
    return [{j: x for j, x in enumerate(row) if x != zero} for row in A.rows]


def _add_multiple(ring: PrincipalRing, v: Sparse, q: Element, w: Sparse) -> None:
    """Add q·w to v in place."""
    add, mul, zero = ring.add, ring.mul, ring.zero
    for j, x in w.items():
        v[j] = total = add(v.get(j, zero), mul(q, x))
        if total == zero:
            del v[j]
