"""Smith forms over a PID: pivot, clear, repair divisibility."""

from itertools import combinations
from typing import NamedTuple

from ringoracle.rings import Matrix, Vector

from .hermite import bezout, hermite
from .matrices import combine, domain


class Smith(NamedTuple):
    """U·A·V is the diagonal of `factors`."""

    factors: Vector
    U: Matrix
    V: Matrix


def smith(A: Matrix) -> Smith:
    return _repair(_diagonalise(A))


def _diagonalise(A: Matrix) -> Smith:
    """Clear columns and rows in turn. Doing so by whole Hermite forms keeps the entries small."""
    A, U = hermite(A)
    A, W = hermite(A.T)
    while any(i != j and x != A.ring.zero for i, j, x in A.entries()):
        A, left = hermite(A.T)
        A, right = hermite(A.T)
        U, W = left @ U, right @ W
    return Smith(tuple(A.rows[i][i] for i in range(min(A.shape))), U, W.T)


def _repair(form: Smith) -> Smith:
    """Replace two entries by their gcd and lcm wherever the first does not divide the second."""
    ring = domain(form.U)
    d, U, W = list(form.factors), list(form.U.rows), list(form.V.T.rows)
    for i, j in combinations(range(len(d)), 2):
        if ring.divides(d[i], d[j]):
            continue
        (s, t), (p, q) = bezout(ring, d[i], d[j])
        lcm = ring.mul(q, d[j])
        unit = ring.normalising_unit(lcm)
        below = ring.mul(unit, p), ring.mul(unit, q)
        U[i], U[j] = combine(ring, (s, t), U[i], U[j]), combine(ring, below, U[i], U[j])
        W[i] = ring.add_multiple(W[i], ring.one, W[j])
        W[j] = ring.add_multiple(W[j], ring.mul(t, p), W[i])
        d[i], d[j] = ring.gcd(d[i], d[j]), ring.mul(unit, lcm)
    return Smith(tuple(d), form.U.with_rows(U), form.V.with_rows(W).T)
