"""Products by the definition, and powers by repeated squaring."""

from fractions import Fraction
from math import ceil, log2

from ringoracle import limits
from ringoracle.rings import FAMILIES, QQ, ZZ, Element, Matrix
from ringoracle.rings.rationals import over_one_denominator

from .route import Route
from .wire import read_integer, read_matrix

_MOST_BITS = ceil(limits.DIGITS * log2(10))


def multiply(A: Matrix, B: Matrix) -> dict[str, Matrix]:
    """A·B, with A's entries on the left."""
    return {"C": _product(A, B)}


def power(A: Matrix, exponent: int) -> dict[str, Matrix]:
    """From the highest bit down, so that the last product with each square is a cheap one."""
    C = Matrix.identity(A.ring, A.height)
    for bit in f"{exponent:b}":
        C = _within_limits(_product(C, C))
        if bit == "1":
            C = _within_limits(_product(C, A))
    return {"C": C}


def _product(A: Matrix, B: Matrix) -> Matrix:
    """Each row times each column. The oracle checks with `@`, so a fault there would agree."""
    columns = B.T.rows
    if A.ring != QQ:
        return B.with_rows([A.ring.dot(v, w) for w in columns] for v in A.rows)
    # Each line loses its denominator once, not once for each entry of the product.
    left, right = map(over_one_denominator, A.rows), list(map(over_one_denominator, columns))
    return B.with_rows([Fraction(ZZ.dot(v, w), d * e) for w, e in right] for v, d in left)


def _within_limits(C: Matrix) -> Matrix:
    if any(map(_is_too_long, C.rows)):
        most = f"{limits.DIGITS:,} digits or a degree of {limits.DEGREE:,}"
        raise NotImplementedError(f"a power of A is past the limit of {most}")
    return C


def _is_too_long(x: Element) -> bool:
    if isinstance(x, tuple):
        return len(x) > limits.DEGREE + 1 or any(map(_is_too_long, x))
    return bool(max(x.numerator.bit_length(), x.denominator.bit_length()) > _MOST_BITS)


ROUTES = (
    Route("multiply", multiply, FAMILIES, {"A": read_matrix, "B": read_matrix}, max_side=300),
    Route("power", power, FAMILIES, {"A": read_matrix, "exponent": read_integer}),
)
