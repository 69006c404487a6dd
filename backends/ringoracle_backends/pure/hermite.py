"""Hermite forms over a PID: one row at a time, kept reduced (Kannan and Bachem, 1979)."""

from ringoracle.rings import Domain, Element, Matrix, Vector

from .matrices import combine, domain, scale

Echelon = dict[int, Vector]  # rows, by the column of their pivot


def basis(A: Matrix) -> Matrix:
    """The non-zero rows of the Hermite form."""
    ring = domain(A)
    rows: Echelon = {}
    for row in A.rows:
        _reduce(ring, rows, _insert(ring, rows, row))
    return A.with_rows(rows[j] for j in sorted(rows))


def hermite(A: Matrix) -> tuple[Matrix, Matrix]:
    """H and U with U·A = H.

    The columns that record U are reduced too, which keeps U small when A has a kernel. They are
    mirrored so that a new relation has its pivot at once, to the left of the earlier ones.
    """
    both = basis(A.beside(Matrix.identity(A.ring, A.height).mirrored()))
    return both.columns(0, A.width), both.columns(A.width).mirrored()


def bezout(ring: Domain, a: Element, b: Element) -> tuple[Vector, Vector]:
    """The rows of a matrix of determinant 1 that takes the column (a, b) to (gcd, 0)."""
    g, s, t = ring.gcdex(a, b)
    return (s, t), (ring.neg(ring.quotient(b, g)), ring.quotient(a, g))


def _insert(ring: Domain, rows: Echelon, v: Vector) -> set[int]:
    """Add v to the module of `rows`. Returns the columns whose pivots have changed."""
    changed, zero = set(), ring.zero
    for j in range(len(v)):
        if v[j] == zero:
            continue
        if j not in rows:
            rows[j] = scale(ring, ring.normalising_unit(v[j]), v)
            return changed | {j}
        v = _subtract(ring, v, rows[j], j)
        if v[j] != zero:
            top, bottom = bezout(ring, rows[j][j], v[j])
            rows[j], v = combine(ring, top, rows[j], v), combine(ring, bottom, rows[j], v)
            changed.add(j)
    return changed


def _reduce(ring: Domain, rows: Echelon, changed: set[int]) -> None:
    """Make every entry above a pivot a residue again, from the bottom row up."""
    if not changed:
        return
    zero, pivots = ring.zero, sorted(rows)
    for place, i in reversed(list(enumerate(pivots))):
        v = rows[i]
        for j in pivots[place + 1 :]:
            if v[j] != zero:
                v = _subtract(ring, v, rows[j], j)
        rows[i] = v


def _subtract(ring: Domain, v: Vector, w: Vector, j: int) -> Vector:
    """v less the multiple of w that leaves a residue in column j, where w has its pivot."""
    q = ring.quotient(v[j], w[j])
    return v if q == ring.zero else v[:j] + ring.add_multiple(v[j:], ring.neg(q), w[j:])
