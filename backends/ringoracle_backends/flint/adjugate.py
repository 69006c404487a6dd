"""The adjugate. Rings that are no fields borrow it from QQ, since homomorphisms preserve it."""

from flint import fmpq, fmpz_mat

from . import substitution
from .arithmetic import ring_of
from .fields import QQ
from .integers import ZZ
from .matrices import Answer, Matrix, pivot_column, zeros
from .modular import Residues, lifted
from .similarity import null_space
from .table import ONE_MATRIX, POLYNOMIALS, Operation, commutative, over


def adjugate(A: Matrix) -> Answer:
    """Answer `adjugate` over a field."""
    field, n = ring_of(A), A.height
    if d := field.determinant(A):
        return {"adjugate": field.inverse(A).scaled(d)}
    if field.rank_of(A) < n - 1:
        return {"adjugate": zeros(field, n, n)}
    # Its columns are in one kernel and its rows in the other, so one cofactor settles it.
    left, right = null_space(A), null_space(A.T)
    i, j = pivot_column(left.rows[0]), pivot_column(right.rows[0])
    minor = A.pick((k for k in range(n) if k != i), [k for k in range(n) if k != j])
    scale = field.determinant(minor) / (left.rows[0][i] * right.rows[0][j])
    return {"adjugate": right.T @ left.scaled(-scale if (i + j) % 2 else scale)}


def _over_integers(M: fmpz_mat) -> fmpz_mat:
    X = adjugate(ZZ.unpack(M).map(fmpq, QQ))["adjugate"]
    return QQ.pack(X).numer_denom()[0]


def integer_adjugate(A: Matrix) -> Answer:
    """Answer `adjugate` over ZZ."""
    return {"adjugate": ZZ.unpack(_over_integers(ZZ.pack(A)))}


def modular_adjugate(ring: Residues, A: Matrix) -> Answer:
    """Answer `adjugate` over ZZ/m."""
    return {"adjugate": ring.reduced(integer_adjugate(lifted(A))["adjugate"])}


def substituted_adjugate(ring: substitution.PolynomialImage, A: Matrix) -> Answer:
    """Answer `adjugate` over polynomials and O(d)."""
    return {"adjugate": substitution.adjugate(ring, A, _over_integers)}


OPERATIONS = {
    "adjugate": Operation(
        ONE_MATRIX,
        commutative(adjugate)
        | over(("ZZ",), integer_adjugate)
        | {"ZZ/m": modular_adjugate}
        | dict.fromkeys((*POLYNOMIALS, "O(d)"), substituted_adjugate),
    )
}
