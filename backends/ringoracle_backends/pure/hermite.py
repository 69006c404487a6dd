"""The Hermite form and the papers' triangular form, over PIDs, ZZ/m and Bool(k)."""

from ringoracle.rings import BooleanRing, Domain, Matrix, ModularRing

from . import boolean, modular
from .elimination import Echelon, echelon
from .matrices import Form, first_rows


def hermite(A: Matrix) -> Form:
    return modular.howell(A) if isinstance(A.ring, ModularRing) else echelon(A)


def basis(A: Matrix) -> Matrix:
    """The non-zero rows of the Hermite form."""
    return Echelon(A).matrix() if isinstance(A.ring, Domain) else trimmed(A).H


def trimmed(A: Matrix) -> Form:
    """The non-zero rows of the Hermite form, and the part of U that makes them from A."""
    H, U = hermite(A)
    H = H.without_zero_rows()
    return Form(H, first_rows(U, H.height).columns(0, A.height))


def triangular(A: Matrix) -> Form:
    """Eliminate from the last column to the first, and put each pivot on the diagonal."""
    if isinstance(A.ring, BooleanRing):
        return boolean.triangular(A)
    H, U = hermite(A.padded(max(A.shape)).mirrored())
    pivots = enumerate(map(H.pivot, H.rows))
    source = {A.width - 1 - j: i for i, j in pivots if j is not None}
    zero_rows = iter(range(len(source), H.height))
    order = [source[i] if i in source else next(zero_rows) for i in range(H.height)]
    H, U = (M.with_rows(M.rows[i] for i in order) for M in (H.mirrored(), U))
    return Form(first_rows(H, A.width), U)
