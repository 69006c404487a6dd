"""Hermite forms of fmpz_mat, where `hnf` alone is slow or may end the process.

`hnf` works modulo a determinant, which is far larger than it needs to be when there are many
invariant factors, and finds a transform by carrying a whole identity matrix along. Here a large
matrix is completed to a non-singular one, whose inverse gives both the least modulus and the
transform.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import count
from math import gcd
from typing import Any

from flint import fmpq_mat, fmpz, fmpz_mat, fmpz_mod_poly_ctx, nmod_mat, nmod_poly

SMALL_SIDE = 24
CYCLIC_STEPS = 3
PROFILE_PRIME = 2**61 - 1
LONG_ENTRY = 2**58
LONG_NUMBER = 1_000  # bits


def hermite_form(A: fmpz_mat) -> fmpz_mat:
    """The Hermite form, with its zero rows."""
    small = A.nrows() <= 2 * SMALL_SIDE
    tall = A.nrows() > 3 * A.ncols()  # so that the transform would dwarf A
    if (small or tall) and not _may_abort(A):
        return A.hnf()
    return _hermite_by_blocks(A) if tall else hermite_with_transform(A)[0]


def hermite_with_transform(A: fmpz_mat) -> tuple[fmpz_mat, fmpz_mat]:
    """The Hermite form H, and a unimodular U with U·A = H."""
    if not A.ncols() or (A.nrows() <= SMALL_SIDE and not _may_abort(A)):
        return A.hnf(True)
    primes = _profile_primes()
    while True:
        U = _nonsingular_transform(_completed(A, next(primes)))
        H = U * A
        if H.is_hnf():  # fails only if the prime hid a pivot
            return H, U


def hermite_of_independent_rows(A: fmpz_mat) -> tuple[fmpz_mat, fmpz_mat, list[int]]:
    """The Hermite form without a transform; A's pivot columns; and their places."""
    for prime in _profile_primes():
        pivots = _independent_columns(A, prime)
        if len(pivots) < A.nrows():
            if A.rank() < A.nrows():
                raise NotImplementedError("the rows are dependent")
            continue
        square = fmpz_mat([[row[j] for j in pivots] for row in A.tolist()])
        H = _hermite_by_solving(square)
        if A.ncols() > A.nrows():
            numerator, d = fmpq_mat(square).solve(fmpq_mat(A)).numer_denom()
            H = H * numerator / d
        if H.is_hnf():  # fails only if the prime hid a pivot
            break
    return H, square, pivots


def _hermite_by_solving(M: fmpz_mat) -> fmpz_mat:
    """The Hermite form of a non-singular M. As a rule one solution gives its last invariant factor,
    and the others fit a word together, so that no inverse is needed."""
    w, d = fmpq_mat(M).solve(fmpq_mat(_weights(M.nrows(), 0))).numer_denom()
    T = _congruence_lattice(w.entries(), d)
    rest = abs(M.det()) // d
    if rest == 1:
        return T
    X = _divided(M, T)
    if rest.bit_length() <= 64:
        return _reduced(_hermite_modulo(X, int(rest)) * T)
    return _reduced(_nonsingular_hermite(X, *fmpq_mat(X).inv().numer_denom(), CYCLIC_STEPS) * T)


def _may_abort(A: fmpz_mat) -> bool:
    """`hnf` ends the process when one of its primes, just above 2⁵⁹, divides a certain minor.

    Entries that long can put such a prime there. With two rows it takes no minor.
    """
    return A.nrows() > 2 and any(abs(a) > LONG_ENTRY for a in A.entries())


def _hermite_by_blocks(A: fmpz_mat) -> fmpz_mat:
    """The Hermite form of a tall matrix, taking in a few rows at a time."""
    rows, width = A.tolist(), A.ncols()
    basis: list[list[fmpz]] = []
    step = max(width, 8)
    for start in range(0, len(rows), step):
        H, _ = hermite_with_transform(fmpz_mat(basis + rows[start : start + step]))
        basis = list(filter(any, H.tolist()))
    return fmpz_mat(basis + [[fmpz(0)] * width] * (len(rows) - len(basis)))


def _profile_primes() -> Iterator[int]:
    """Primes that fit a word. Only the few that divide one minor can hide a pivot."""
    yield PROFILE_PRIME
    yield from (n for n in count(PROFILE_PRIME + 2, 2) if fmpz(n).is_prime())


def _independent_columns(A: fmpz_mat, prime: int) -> list[int]:
    """The first columns that are independent modulo a prime, and so over ZZ."""
    echelon, rank = nmod_mat(A, prime).rref()
    columns, j = [], 0
    for i in range(rank):
        while not echelon[i, j]:
            j += 1
        columns.append(j)
    return columns


def _completed(A: fmpz_mat, prime: int) -> fmpz_mat:
    """A's pivot columns, then columns of the identity that make a non-singular square."""
    n, pivots = A.nrows(), _independent_columns(A, prime)
    if len(pivots) == n == A.ncols():
        return A
    kept = set(_independent_columns(A.transpose(), prime))
    others = [i for i in range(n) if i not in kept]
    rows = enumerate(A.tolist())
    return fmpz_mat([[row[j] for j in pivots] + [int(i == k) for k in others] for i, row in rows])


def _nonsingular_transform(M: fmpz_mat) -> fmpz_mat:
    """U = H·M⁻¹. The inverse's denominator d is the least with d·ZZⁿ inside M's lattice."""
    if M.nrows() > SMALL_SIDE and _is_nearly_cyclic(M):
        H = fmpq_mat(_hermite_by_solving(M))
        return fmpq_mat(M.transpose()).solve(H.transpose()).numer_denom()[0].transpose()
    numerator, d = fmpq_mat(M).inv().numer_denom()
    if d == 1:
        return numerator
    return _nonsingular_hermite(M, numerator, d, CYCLIC_STEPS) * numerator / d


def _is_nearly_cyclic(M: fmpz_mat) -> bool:
    """Whether one long invariant factor is most of the determinant, so that H needs no inverse."""
    _, d = fmpq_mat(M).solve(fmpq_mat(_weights(M.nrows(), 0))).numer_denom()
    return bool(d.bit_length() > 64 >= (M.det() // d).bit_length())


def _weights(n: int, variant: int) -> fmpz_mat:
    """A fixed, irregular column. A poor one costs time, and cannot change a result."""
    return fmpz_mat(n, 1, [pow(3 + variant, i, 65537) for i in range(n)])


def _nonsingular_hermite(M: fmpz_mat, numerator: fmpz_mat, d: fmpz, steps: int) -> fmpz_mat:
    """The Hermite form of M, whose inverse is numerator/d.

    As a rule only the last invariant factor or two are large. Each is divided out as a triangular
    factor of its own (Pauderis and Storjohann 2013), which leaves a modulus that fits a word.
    """
    if d.bit_length() <= 64 or not steps:
        return _hermite_modulo(M, int(d))
    T = _congruence_lattice((numerator * _weights(M.nrows(), steps)).entries(), d)
    numerator = T * numerator
    g = reduce(fmpz.gcd, numerator.entries(), d)
    if g == d:
        return T
    return _reduced(_nonsingular_hermite(_divided(M, T), numerator / g, d // g, steps - 1) * T)


def _congruence_lattice(w: list[fmpz], d: fmpz) -> fmpz_mat:
    """The Hermite basis of all x with x·w ≡ 0 modulo d, from the last row up."""
    T = fmpz_mat(len(w), len(w))
    g, bezout = d, dict[int, fmpz]()  # bezout·w ≡ g, the gcd of d and the entries so far
    for i, a in reversed(list(enumerate(x % d for x in w))):
        h, s, t = map(fmpz, _xgcd(int(g), int(a)))
        T[i, i] = g // h
        for j, c in bezout.items():
            T[i, j] = -(a // h) * c % d
        if h != g:
            g, bezout = h, {j: s * c % d for j, c in bezout.items()} | {i: t}
    return _reduced(T)


def _divided(M: fmpz_mat, T: fmpz_mat) -> fmpz_mat:
    """M·T⁻¹, for a Hermite form T whose few pivots other than 1 mark the columns that change."""
    n, X = M.nrows(), fmpz_mat(M)
    for j in (j for j in range(n) if T[j, j] != 1):
        known = X * fmpz_mat(n, 1, [T[i, j] if i < j else 0 for i in range(n)])
        for i in range(n):
            X[i, j] = (M[i, j] - known[i, 0]) // T[j, j]
    return X


def _reduced(T: fmpz_mat) -> fmpz_mat:
    """The Hermite form of a triangular matrix with a positive diagonal."""
    rows, n = T.tolist(), T.nrows()
    supports: dict[int, list[int]] = {}
    for i, row in reversed(list(enumerate(rows))):
        for j in range(i + 1, n):
            if row[j] and (q := row[j] // rows[j][j]):
                for k in supports[j]:
                    row[k] -= q * rows[j][k]
        supports[i] = [k for k in range(i, n) if row[k]]
    return fmpz_mat(rows)


def _xgcd(g: int, a: int) -> tuple[int, int, int]:
    """h = gcd(g, a) = s·g + t·a, for g > 0. fmpz has no xgcd."""
    if min(g, abs(a)).bit_length() > LONG_NUMBER:  # Python's own inverse takes quadratic time
        H, U = fmpz_mat([[g], [a]]).hnf(True)
        return int(H[0, 0]), int(U[0, 0]), int(U[0, 1])
    h = gcd(g, a)
    t = pow(a // h, -1, g // h)
    return h, (h - t * a) // g, t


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
            h, s, t = _xgcd(g, a)
            top, v, g = top * s + v * t, v * (g // h) - top * (a // h), h
        elif a:
            v -= top * (a // g)
        cleared.append(v)
    return g, top, cleared
