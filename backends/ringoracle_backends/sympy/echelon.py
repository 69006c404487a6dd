"""The Hermite form of a matrix, by the route that suits its ring and size."""

from sympy.polys.matrices.dense import ddm_irref_den
from sympy.polys.matrices.normalforms import hermite_normal_form

from .elimination import eliminate, eliminate_modulo
from .matrices import Matrix, beside, from_sympy, identity, lift, project
from .quadratic import QuadraticIntegers
from .rings import INTEGERS, Element, Field, IntegersModulo, PrimeField

# SymPy's `hermite_normal_form` can double the length of its entries at each pivot.
PLAIN_BITS = 4096  # it runs unguarded if they would stay below this,
DETERMINANT_BITS = 400  # and modulo a determinant of up to about this length.
QUADRATIC_SIDE = 4  # over O(d), elimination without a modulus is safe up to this rank


def hermite_basis(A: Matrix) -> Matrix:
    """The non-zero rows of the Hermite form: the canonical basis of A's module."""
    return echelon(A, A.width).nonzero()


def carry(A: Matrix, B: Matrix) -> tuple[Matrix, Matrix]:
    """The Hermite form U·A, and U·B. Where both are zero, rows may be left off.

    Over ZZ/m the Howell form can have more rows than A, and then U is not square.
    """
    return echelon(beside(A, B), A.width).split(A.width)


def with_transform(A: Matrix) -> tuple[Matrix, Matrix]:
    """H and U with U·A = H. The rows of U beside the zero rows of H generate A's kernel."""
    return carry(A, identity(A.ring, A.height))


def echelon(A: Matrix, columns: int) -> Matrix:
    """Rows with A's module, and in Hermite form in at least their first `columns` columns."""
    ring = A.ring
    if not A.rows or not A.width:
        return A
    if ring is INTEGERS:
        return _over_integers(A, columns)
    if isinstance(ring, IntegersModulo):
        return project(ring, eliminate_modulo(lift(A), ring.modulus)).nonzero()
    if isinstance(ring, PrimeField) and ring.modulus == 2:
        return _over_two_elements(A)
    if isinstance(ring, Field):
        return from_sympy(ring, A.to_sympy().to_sparse().rref(method="GJ")[0])
    if isinstance(ring, QuadraticIntegers) and min(A.height, columns) > QUADRATIC_SIDE:
        return _modulo_determinant(A)
    return eliminate(A, columns)


def _over_integers(A: Matrix, columns: int) -> Matrix:
    """Every column is reduced, which is what keeps a carried transform small."""
    bits, side = A.largest().bit_length(), min(A.height, A.width)
    if bits << side <= PLAIN_BITS:
        return _library_form(A)
    if bits * side <= DETERMINANT_BITS:
        return _modulo_determinant(A)
    H = eliminate(A.with_rows(A.rows[:columns]), A.width)
    for row in A.rows[columns:]:  # all at once, the rows of a tall matrix lengthen each other
        H = eliminate(H.with_rows([*H.rows, row]), A.width)
    return H


def _library_form(A: Matrix, determinant: Element = None) -> Matrix:
    """SymPy's form has columns for vectors and its pivots last: a mirror image of ours."""
    H = hermite_normal_form(_mirror(A).to_sympy(), D=determinant)
    return _mirror(from_sympy(A.ring, H))


def _mirror(A: Matrix) -> Matrix:
    """The reflection in the antidiagonal."""
    return Matrix(A.ring, [column[::-1] for column in reversed(A.T.rows)], A.height)


def _modulo_determinant(A: Matrix) -> Matrix:
    """The method of Domich, Kannan and Trotter (1987), for any rank.

    Fraction-free elimination gives d·R, where R is the reduced echelon form over the fractions
    and d is a largest minor of A's pivot columns. Their form W is found modulo d, and H = W·R.
    """
    ring, rows = A.ring, [row[:] for row in A.rows]
    d, pivots = ddm_irref_den(rows, ring.domain)
    if not pivots:
        return A
    square = A.columns(pivots)
    W = _library_form(square, abs(d)) if ring is INTEGERS else eliminate_modulo(square, d)
    scaled = W @ A.with_rows(rows[: len(pivots)])
    return A.with_rows([ring.exquo(a, d) if a else a for a in row] for row in scaled.rows)


def _over_two_elements(A: Matrix) -> Matrix:
    """Gauss–Jordan on rows packed into integers, since Bool(k) asks for hundreds of these."""
    basis: list[int] = []
    for row in A.rows:
        bits = int("".join(["1" if a.val else "0" for a in row]), 2)
        for other in basis:
            bits = min(bits, bits ^ other)
        if bits:
            basis = [min(other, other ^ bits) for other in basis] + [bits]
    element = {"0": A.ring.zero, "1": A.ring.one}
    return A.with_rows([element[c] for c in f"{b:0{A.width}b}"] for b in sorted(basis)[::-1])
