"""The Hermite form and the papers' triangular form, with unimodular transforms."""

from .echelon import with_transform
from .matrices import Matrix, pivot_column
from .modular import howell_with_transform
from .rings import Answer, IntegersModulo


def decompose(A: Matrix) -> tuple[Matrix, Matrix]:
    """H and a unimodular U with U·A = H. Over ZZ/m, A first gets zero rows up to a square."""
    if isinstance(A.ring, IntegersModulo):
        return howell_with_transform(A.ring, A.padded(A.width))
    return with_transform(A)


def hermite(A: Matrix) -> Answer:
    H, U = decompose(A)
    return {"H": H, "U": U}


def triangular(A: Matrix) -> Answer:
    backwards = range(A.width)[::-1]
    H, U = decompose(A.padded(A.width).columns(backwards))
    source = {A.width - 1 - pivot_column(row): i for i, row in enumerate(H.rows) if any(row)}
    zero_rows = iter(range(len(source), H.height))
    order = [source[j] if j in source else next(zero_rows) for j in range(H.height)]
    return {
        "H": H.with_rows(H.rows[i] for i in order[: A.width]).columns(backwards),
        "U": U.with_rows(U.rows[i] for i in order),
    }
