"""The rank of a matrix over a domain, by the elimination that gives a determinant."""

from ringoracle.proof.violation import Violation, Violations
from ringoracle.rings import QQ, ZZ, Domain, Matrix, PrimeField
from ringoracle.rings.packing import pivots_modulo
from ringoracle.rings.rationals import without_denominators

LARGE_PRIME = 777_777_773  # far from those for which generated cases are unlucky


def rank(A: Matrix) -> int:
    """The rank of a dense matrix."""
    if isinstance(A.ring, PrimeField):
        return _rank_modulo(A, A.ring.modulus)
    if A.ring == QQ:
        A = without_denominators(A)[0]
    if A.ring == ZZ and is_shown_of_full_rank(A):
        return min(A.shape)
    ring = A.ring
    assert isinstance(ring, Domain)
    A = A if A.height >= A.width else A.T
    rows, previous, found = list(A.rows), ring.one, 0
    for _ in range(A.width):
        candidates = [i for i, row in enumerate(rows) if row[0] != ring.zero]
        if candidates:
            top = rows.pop(min(candidates, key=lambda i: ring.magnitude(rows[i][0])))
            rows = [ring.condense(row, top, previous) for row in rows]
            previous, found = top[0], found + 1
        else:
            rows = [row[1:] for row in rows]
    return found


def is_shown_of_full_rank(A: Matrix) -> bool:
    """Over ZZ. Reduction modulo a prime cannot raise the rank, so a full one there is a proof."""
    return _rank_modulo(A, LARGE_PRIME) == min(A.shape)


def _rank_modulo(A: Matrix, p: int) -> int:
    return len(pivots_modulo((A if A.height >= A.width else A.T).rows, p))


def invertible(name: str, P: Matrix) -> Violations:
    """Check that a square matrix over a field has an inverse."""
    if (found := rank(P)) < P.height:
        yield Violation("not-unimodular", f"{name} is singular: it has rank {found} of {P.height}")
