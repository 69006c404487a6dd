"""The definitions of products, powers and decompositions, as in right_answers."""

from itertools import pairwise

from core import definitions as d
from core.right_invariants import _conjugates, rank_of, similarity_invariants


def power(q, a):
    return d.times(d.identity(q.ring, q.A.width), *[q.A] * q.exponent) == a.C


def adjugate(q, a):
    ring, n = q.ring, q.A.width

    def cofactor(i, j):
        minor = d.leibniz(ring, [v[:j] + v[j + 1 :] for k, v in enumerate(q.A.rows) if k != i])
        return ring.neg(minor) if (i + j) % 2 else minor

    return a.adjugate == d.matrix(ring, ([cofactor(i, j) for i in range(n)] for j in range(n)), n)


def _row_profile(A):
    ranks = [rank_of(d.matrix(A.ring, A.rows[:i], A.width)) for i in range(len(A.rows) + 1)]
    return tuple(i for i, (before, after) in enumerate(pairwise(ranks)) if after > before)


def rank_profile(q, a):
    return a.columns == _row_profile(d.transposed(q.A)) and a.rows in (None, _row_profile(q.A))


def _is_permutation(P):
    return set(P.rows) == set(d.identity(P.ring, P.width).rows)


def _is_upper(U):
    return all(d.is_zero(U.ring, v[:i]) for i, v in enumerate(U.rows))


def lu(q, a):
    """Both sides are multiplied by det D, so that no fraction is needed."""
    ring, k = q.ring, a.L.width
    Q, D = a.Q or d.identity(ring, q.A.width), a.D or d.identity(ring, k)
    if not (k <= len(q.A.rows) and len(a.U.rows) == D.width == len(D.rows) == k):
        return False
    pivots, own = ([M.rows[t][t] for t in range(k)] for M in (D, a.L))
    if a.D is None and set(own) - {ring.one}:
        return False
    if ring.zero in pivots + own or d.diagonal(ring, pivots, k, k) != D:
        return False
    others = [ring.product(pivots[:t] + pivots[t + 1 :]) for t in range(k)]
    scaled = d.diagonal(ring, [ring.product(pivots)] * Q.width, Q.width, Q.width)
    multiplies = d.times(a.P, q.A, Q, scaled) == d.times(a.L, d.diagonal(ring, others, k, k), a.U)
    are_triangular = _is_upper(a.U) and _is_upper(d.transposed(a.L))
    return _is_permutation(a.P) and _is_permutation(Q) and are_triangular and multiplies


def has_jordan_blocks(J):
    ring, n = J.ring, J.width

    def allowed(i, j):
        is_link = j == i + 1 and J.rows[i][i] == J.rows[j][j]
        return (ring.zero, ring.one) if is_link else (ring.zero,)

    return all(J.rows[i][j] in allowed(i, j) for i in range(n) for j in range(n) if i != j)


def is_similar(q, a):
    same = similarity_invariants(a.J) == similarity_invariants(q.A)
    return same and _conjugates(a.P, q.A, a.J)


DEFINITIONS = {
    "multiply": lambda q, a: d.times(q.A, q.B) == a.C,
    "power": power,
    "adjugate": adjugate,
    "rank-profile": rank_profile,
    "lu": lu,
    "jordan": lambda q, a: has_jordan_blocks(a.J) and is_similar(q, a),
}
