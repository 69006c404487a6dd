"""The Smith form: SymPy's routine, on a diagonal matrix where its entries would explode."""

from itertools import pairwise

from sympy.polys.matrices import normalforms

from .echelon import carry
from .matrices import Matrix, Row, diagonal, from_sympy, identity, scale, zeros
from .rings import Answer, Field

# The longest side, and the largest `Ring.size` of an entry, that SymPy's routine gets unprepared.
DIRECT_LIMITS = {"ZZ": (5, 2**32), "O(d)": (3, 2**16), "GF(p)[x]": (3, 4), "QQ[x]": (2, 4)}


def smith(A: Matrix) -> Answer:
    return canonical_answer(*decompose(A))


def canonical_answer(factors: Row, U: Matrix, V: Matrix) -> Answer:
    """SymPy's factors are right only up to units, which move into U."""
    units = [U.ring.canonical_unit(d) for d in factors]
    scaled = [row if u == U.ring.one else scale(u, row) for u, row in zip(units, U.rows)]
    return {
        "factors": [u * d for u, d in zip(units, factors)],
        "U": U.with_rows(scaled + U.rows[len(units) :]),
        "V": V,
    }


def decompose(A: Matrix) -> tuple[Row, Matrix, Matrix]:
    """The invariant factors up to units, and unimodular U and V that put them on A's diagonal."""
    if _is_small(A):
        return _library_form(A)
    ring = A.ring
    entries, U, Vt = _diagonalise(A, identity(ring, A.height), identity(ring, A.width))
    places = sorted(range(len(entries)), key=lambda i: (not entries[i], ring.size(entries[i])))
    entries, U, Vt = [entries[i] for i in places], _reorder(U, places), _reorder(Vt, places)
    if all(ring.divides(a, b) for a, b in pairwise(entries)):
        return entries, U, Vt.T
    core = slice(sum(map(ring.is_unit, entries)), sum(map(bool, entries)))
    entries[core], P, Q = _library_form(diagonal(ring, entries[core]))
    U.rows[core] = (P @ U.with_rows(U.rows[core])).rows
    Vt.rows[core] = (Q.T @ Vt.with_rows(Vt.rows[core])).rows
    return entries, U, Vt.T


def invariant_factors(A: Matrix) -> Row:
    """The non-zero invariant factors, canonical."""
    ring = A.ring
    if not _is_small(A):
        entries, _, _ = _diagonalise(A, zeros(ring, A.height, 0), zeros(ring, A.width, 0))
        A = diagonal(ring, [d for d in entries if d])
    if isinstance(ring, Field):
        return A.diagonal()
    return [ring.canonical(d) for d in normalforms.invariant_factors(A.to_sympy()) if d]


def _is_small(A: Matrix) -> bool:
    """Never over a field: over GF(p) SymPy takes row p for row 0, and `rref` does it all."""
    side, size = DIRECT_LIMITS.get(A.ring.family, (-1, 0))
    return max(A.height, A.width) <= side and A.largest() <= size


def _library_form(A: Matrix) -> tuple[Row, Matrix, Matrix]:
    S, U, V = (from_sympy(A.ring, M) for M in normalforms.smith_normal_decomp(A.to_sympy()))
    return S.diagonal(), U, V


def _diagonalise(A: Matrix, U: Matrix, Vt: Matrix) -> tuple[Row, Matrix, Matrix]:
    """The diagonal of a diagonal P·A·Qᵀ, with P·U and Q·Vt, by Hermite forms on both sides."""
    transposed = False
    while True:
        H, moved = carry(A, U)
        A, U = H.padded(A.height), moved.padded(A.height)
        if not any(any(row[:i]) or any(row[i + 1 :]) for i, row in enumerate(A.rows)):
            return (A.diagonal(), Vt, U) if transposed else (A.diagonal(), U, Vt)
        A, U, Vt, transposed = A.T, Vt, U, not transposed


def _reorder(U: Matrix, places: list[int]) -> Matrix:
    return U.with_rows([U.rows[i] for i in places] + U.rows[len(places) :])
