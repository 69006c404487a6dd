"""Determinants, adjugates and characteristic polynomials where FLINT has no matrix type.

The elements are images of polynomials over QQ. With denominators cleared, each polynomial is
replaced by its value at a large power of 2 (Kronecker's substitution). FLINT computes over ZZ, and
the digits of each result are its coefficients.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterable
from functools import reduce
from math import prod

from flint import fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from .arithmetic import PrincipalRing
from .matrices import Answer, Element, Matrix, Row


class PolynomialImage(PrincipalRing):
    """A ring whose elements are the images of rational polynomials under a homomorphism."""

    @abstractmethod
    def lift(self, x: Element) -> fmpq_poly:
        """A polynomial whose image is x."""

    @abstractmethod
    def image(self, f: fmpq_poly) -> Element:
        """The element that a sum of products of lifts stands for."""

    def charpoly(self, A: Matrix) -> Row:
        rows = [list(map(self.lift, row)) for row in A.rows]
        d = _denominator(f for row in rows for f in row)
        M, size = _substituted(rows, [d] * A.height)
        values = enumerate(M.charpoly().coeffs())
        return [self.image(_digits(c, size) / d ** (A.height - i)) for i, c in values]


def determinant(ring: PolynomialImage, A: Matrix) -> Answer:
    """Answer `determinant` by one determinant over ZZ."""
    rows = [list(map(ring.lift, row)) for row in A.rows]
    scales = list(map(_denominator, rows))
    M, size = _substituted(rows, scales)
    return {"determinant": ring.image(_digits(M.det(), size) / prod(scales))}


def adjugate(
    ring: PolynomialImage, A: Matrix, over_integers: Callable[[fmpz_mat], fmpz_mat]
) -> Matrix:
    """The adjugate, from one over ZZ. Column j's cofactors have every row's scale but row j's."""
    rows = [list(map(ring.lift, row)) for row in A.rows]
    scales = list(map(_denominator, rows))
    M, size = _substituted(rows, scales)
    total = prod(scales)
    return A.with_rows(
        [ring.image(_digits(x, size) / (total // d)) for x, d in zip(row, scales)]
        for row in over_integers(M).tolist()
    )


def _denominator(polynomials: Iterable[fmpq_poly]) -> fmpz:
    return reduce(fmpz.lcm, (f.denom() for f in polynomials), fmpz(1))


def _substituted(rows: list[list[fmpq_poly]], scales: list[fmpz]) -> tuple[fmpz_mat, int]:
    """The scaled rows at x = 256ˢ, and the number s of bytes in a digit.

    Expanding det(tI − A) shows that its coefficients, in x and t, have absolute values whose sum is
    at most the product over the rows of 1 plus the like sum for the row.
    """
    integral = [[(f * d).numer() for f in row] for row, d in zip(rows, scales)]
    sums = (sum((abs(c) for f in row for c in f.coeffs()), fmpz(1)) for row in integral)
    size = prod(sums, start=fmpz(1)).bit_length() // 8 + 1
    x = fmpz(1) << 8 * size
    return fmpz_mat(len(rows), len(rows), [f(x) for row in integral for f in row]), size


def _digits(value: fmpz, size: int) -> fmpq_poly:
    """The polynomial with this value at 256ˢ whose coefficients are below half of that."""
    count, half = value.bit_length() // (8 * size) + 2, 1 << (8 * size - 1)
    halves = int.from_bytes(half.to_bytes(size, "little") * count, "little")
    data = (int(value) + halves).to_bytes(size * count, "little")
    digits = (int.from_bytes(data[i : i + size], "little") for i in range(0, len(data), size))
    return fmpq_poly(fmpz_poly([digit - half for digit in digits]))
