"""The rank and the pivots of a matrix over a domain, by fraction-free elimination."""

from ringoracle.proof.violation import Violation, Violations
from ringoracle.rings import QQ, ZZ, Domain, Matrix, PrimeField
from ringoracle.rings.packing import pivots_by_column, pivots_modulo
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
    return len(_eliminated(A if A.height >= A.width else A.T))


def pivot_columns(A: Matrix) -> tuple[int, ...]:
    """The columns of a dense matrix that are independent of those before them."""
    if isinstance(A.ring, PrimeField):
        return tuple(pivots_by_column(A.rows, A.ring.modulus))
    if A.ring == QQ:
        A = without_denominators(A)[0]
    if A.ring == ZZ and is_shown_of_full_rank(A.columns(0, A.height)):
        return tuple(range(min(A.shape)))
    return _eliminated(A)


def _eliminated(A: Matrix) -> tuple[int, ...]:
    ring = A.ring
    assert isinstance(ring, Domain)
    rows, previous, found = list(A.rows), ring.one, []
    for column in range(A.width):
        candidates = [i for i, row in enumerate(rows) if row[0] != ring.zero]
        if candidates:
            top = rows.pop(min(candidates, key=lambda i: ring.magnitude(rows[i][0])))
            rows, previous = [ring.condense(row, top, previous) for row in rows], top[0]
            found.append(column)
        else:
            rows = [row[1:] for row in rows]
    return tuple(found)


def is_shown_of_full_rank(A: Matrix) -> bool:
    """Over ZZ. Reduction modulo a prime cannot raise the rank, so a full one there is a proof."""
    return _rank_modulo(A, LARGE_PRIME) == min(A.shape)


def rows_shown_independent(A: Matrix) -> list[int]:
    """Over ZZ, the first rows that are independent modulo a prime, and so over ZZ too."""
    return list(pivots_by_column(A.T.rows, LARGE_PRIME))


def _rank_modulo(A: Matrix, p: int) -> int:
    return len(pivots_modulo((A if A.height >= A.width else A.T).rows, p))


def invertible(name: str, P: Matrix) -> Violations:
    """Check that a square matrix over a field has an inverse."""
    if (found := rank(P)) < P.height:
        yield Violation("not-unimodular", f"{name} is singular: it has rank {found} of {P.height}")
