"""Determinant, rank and characteristic polynomial, by `DomainMatrix`."""

from math import prod

from .matrices import Matrix, lift, without_denominators
from .rings import (
    INTEGERS,
    RATIONALS,
    Answer,
    Element,
    Field,
    Residues,
)


def determinant(A: Matrix) -> Answer:
    """The determinant itself, not an associate."""
    return {"determinant": _determinant(A)}


def _determinant(A: Matrix) -> Element:
    ring = A.ring
    if ring is RATIONALS:
        cleared, denominators = without_denominators(A)
        return ring.domain(_determinant(cleared), prod(denominators))
    if isinstance(ring, Field):  # `det` would invert a pivot once for each entry
        _, upper, swaps = A.to_sympy().lu()
        return prod(upper.diagonal(), start=-ring.one if len(swaps) % 2 else ring.one)
    if isinstance(ring, Residues):  # `det` divides, and here there are zero divisors
        return ring.from_integer(_determinant(lift(A)))
    return A.to_sympy().det()


def rank(A: Matrix) -> Answer:
    """The rank over the field of fractions."""
    return {"rank": rank_of(A)}


def rank_of(A: Matrix) -> int:
    """The number of pivots in an echelon form over the field of fractions."""
    return len(pivot_columns(A))


def pivot_columns(A: Matrix) -> list[int]:
    """The columns that are independent of those before them."""
    if A.ring is RATIONALS:
        A = without_denominators(A)[0]
    if A.ring is INTEGERS or isinstance(A.ring, Field):
        return list(A.to_sympy().rref()[1])
    return list(A.to_sympy().rref_den(method="FF_dense")[2])


def charpoly(A: Matrix) -> Answer:
    """det(tI − A), constant first."""
    ring = A.ring
    if isinstance(ring, Residues):  # long integers cost less than SymPy's boxed residues
        return {"polynomial": list(map(ring.from_integer, charpoly(lift(A))["polynomial"]))}
    M = A.to_sympy()
    # `charpoly` sorts the polynomials of the diagonal blocks, which needs ordered coefficients.
    is_ordered = ring is INTEGERS or ring is RATIONALS
    return {"polynomial": (M.charpoly() if is_ordered else M.charpoly_berk())[::-1]}
