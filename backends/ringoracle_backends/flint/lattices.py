"""Hermite forms of fmpz_mat, at sizes where `hnf` alone is slow.

`hnf` works modulo a determinant, which is far larger than it needs to be when there are many
invariant factors, and finds a transform by carrying a whole identity matrix along. Here a large
matrix is completed to a non-singular one, whose inverse gives both the least modulus and the
transform.
"""

from math import gcd
from typing import Any

from flint import fmpq_mat, fmpz_mat, fmpz_mod_poly_ctx, nmod_mat, nmod_poly

SMALL_SIDE = 24
PROFILE_PRIME = 2**61 - 1


def hermite_form(A: fmpz_mat) -> fmpz_mat:
    if min(A.nrows(), A.ncols()) <= 3 * SMALL_SIDE:
        return A.hnf()
    return hermite_with_transform(A)[0]


def hermite_with_transform(A: fmpz_mat) -> tuple[fmpz_mat, fmpz_mat]:
    if A.nrows() > SMALL_SIDE and A.ncols():
        U = _nonsingular_transform(_completed(A))
        H = U * A
        if H.is_hnf():  # fails only if the prime hid a pivot
            return H, U
    return A.hnf(True)


def _independent_columns(A: fmpz_mat) -> list[int]:
    """The first columns that are independent modulo a prime, and so over ZZ."""
    echelon, rank = nmod_mat(A, PROFILE_PRIME).rref()
    columns, j = [], 0
    for i in range(rank):
        while not echelon[i, j]:
            j += 1
        columns.append(j)
    return columns


def _completed(A: fmpz_mat) -> fmpz_mat:
    """A's pivot columns, then columns of the identity that make a non-singular square."""
    n, pivots = A.nrows(), _independent_columns(A)
    if len(pivots) == n == A.ncols():
        return A
    kept = set(_independent_columns(A.transpose()))
    others = [i for i in range(n) if i not in kept]
    rows = enumerate(A.tolist())
    return fmpz_mat([[row[j] for j in pivots] + [int(i == k) for k in others] for i, row in rows])


def _nonsingular_transform(M: fmpz_mat) -> fmpz_mat:
    """U = H·M⁻¹. The inverse's denominator d is the least with d·ZZⁿ inside M's lattice."""
    numerator, d = fmpq_mat(M).inv().numer_denom()
    if d == 1:
        return numerator
    H = _hermite_modulo(M, int(d)) if d.bit_length() < 64 else M.hnf()
    return H * numerator / d


def _hermite_modulo(M: fmpz_mat, d: int) -> fmpz_mat:
    """The Hermite form of M's rows together with d·ZZⁿ.

    A row is held as a polynomial modulo d with its first entry leading, so that a row operation is
    one call into FLINT.
    """
    n = M.ncols()
    vector: Any = fmpz_mod_poly_ctx(d) if d >> 64 else lambda entries: nmod_poly(entries, d)
    waiting = [vector(row[::-1]) for row in M.tolist()]
    done: list[Any] = []
    pivots = []
    for place in reversed(range(n)):
        g, top, waiting = _clear_place(waiting, place, d, vector([]))
        done = [v - top * q if (q := int(v[place]) // g) else v for v in done]
        done.append(top)
        pivots.append(g)
    H = fmpz_mat([[0] * (n - len(v)) + list(map(int, v.coeffs()[::-1])) for v in done])
    for i, g in enumerate(pivots):
        H[i, i] = g
    return H


def _clear_place(vectors: list[Any], place: int, g: int, top: Any) -> tuple[int, Any, list[Any]]:
    """Gather the gcd at one place into `top`, which stands for a row with g there."""
    cleared = []
    for v in vectors:
        a = int(v[place])
        if a % g:
            h = gcd(a, g)
            t = pow(a // h, -1, g // h)
            top, v, g = top * ((h - t * a) // g) + v * t, v * (g // h) - top * (a // h), h
        elif a:
            v -= top * (a // g)
        cleared.append(v)
    return g, top, cleared
