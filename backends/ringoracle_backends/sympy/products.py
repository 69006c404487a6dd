"""Products and powers of matrices, and a polynomial's value at one."""

from collections.abc import Callable
from functools import cache
from operator import matmul
from typing import TypeVar

from sympy import QQ

from . import boolean
from .extension_fields import AlgebraicNumber
from .galois import Polynomial
from .matrices import (
    Matrix,
    Row,
    diagonal,
    from_entries,
    from_sympy,
    identity,
    without_denominators,
)
from .orders import Order, OrderMatrix
from .quadratic import QuadraticIntegers
from .rational_polynomials import RationalPolynomial
from .rings import INTEGERS, RATIONALS, Answer, Element, Residues, Ring
from .wire import ONE_MATRIX, PIDS, TWO_MATRICES, Operation, over

MOST_DIGITS, MOST_DEGREE = 1_000_000, 10_000  # of an entry of a power
LONGEST_SIDE = 300  # at which a product of word-sized entries takes a few seconds

Square = TypeVar("Square", Matrix, OrderMatrix)


def product(A: Matrix, B: Matrix) -> Matrix:
    """A·B by `DomainMatrix`. Fractions and residues go by way of ZZ, to be reduced only once."""
    if A.ring is RATIONALS:
        (left, heights), (right, widths) = without_denominators(A), without_denominators(B.T)
        rows = zip((left @ right.T).rows, heights)
        return B.with_rows([QQ(a, d * e) for a, e in zip(row, widths)] for row, d in rows)
    if isinstance(A.ring, Residues):
        return A @ B
    return from_sympy(A.ring, A.to_sympy() * B.to_sympy())


def value_at(f: Row, A: Matrix) -> Matrix:
    """f(A), for f with its constant first, in about 2·√deg f products.

    This is the method of Paterson and Stockmeyer (1973). `eval_poly` takes deg f products.
    """
    n, powers = A.height, [identity(A.ring, A.height), A]
    while (step := len(powers) - 1) ** 2 < len(f):
        powers.append(product(powers[-1], A))
    flat = Matrix(A.ring, [M.entries() for M in powers[:step]], n * n)
    total = [A.ring.zero] * (n * n)
    for start in reversed(range(0, len(f), step)):
        if any(total):
            total = product(from_entries(A.ring, total, n, n), powers[step]).entries()
        terms = f[start : start + step]
        part = product(Matrix(A.ring, [terms], len(terms)), flat.with_rows(flat.rows[: len(terms)]))
        total = [a + b for a, b in zip(total, part.rows[0])]
    return from_entries(A.ring, total, n, n)


def _power(
    A: Square, exponent: int, one: Square, times: Callable[[Square, Square], Square]
) -> Answer:
    """By squaring. `DomainMatrix.pow` overflows the stack on long exponents, and has no limit."""
    C = one
    for bit in f"{exponent:b}":
        C = _within_limits(times(C, C))
        if bit == "1":
            C = _within_limits(times(C, A))
    return {"C": C}


def _within_limits(C: Square) -> Square:
    M = C.flat if isinstance(C, OrderMatrix) else C
    for a in M.entries():
        numbers = _numbers(M.ring, a)
        if len(numbers) > MOST_DEGREE + 1:
            raise NotImplementedError(f"a power has an entry of degree over {MOST_DEGREE:,}")
        if any(_is_too_long(c.numerator) or _is_too_long(c.denominator) for c in numbers):
            raise NotImplementedError(f"a power has an entry of over {MOST_DIGITS:,} digits")
    return C


def _numbers(ring: Ring, a: Element) -> Row:
    """The integers or fractions that spell an element; none in a finite ring."""
    if isinstance(a, AlgebraicNumber):
        a = a.polynomial
    if isinstance(a, RationalPolynomial):
        return a.rationals()
    if isinstance(a, Polynomial):
        return a.coefficients
    if isinstance(ring, QuadraticIntegers):
        return [a.x, a.y]
    return [a] if ring is INTEGERS or ring is RATIONALS else []


def _is_too_long(n: int) -> bool:
    return n.bit_length() > 3 * MOST_DIGITS and abs(n) >= _least_too_long()


@cache
def _least_too_long() -> int:
    return int(10**MOST_DIGITS)


def power(A: Matrix, exponent: int) -> Answer:
    """A to a power that is not negative."""
    return _power(A, exponent, identity(A.ring, A.height), product)


def _boolean_power(atoms: int, A: Matrix, exponent: int) -> Answer:
    return _power(A, exponent, diagonal(INTEGERS, [(1 << atoms) - 1] * A.height), boolean.product)


def _order_power(order: Order, A: OrderMatrix, exponent: int) -> Answer:
    return _power(A, exponent, order.identity(A.width), matmul)


OPERATIONS = [
    Operation(
        "multiply",
        over((*PIDS, "ZZ/m"), lambda A, B: {"C": product(A, B)})
        | {"Bool(k)": lambda atoms, A, B: {"C": boolean.product(A, B)}}
        | {"order": lambda order, A, B: {"C": A @ B}},
        TWO_MATRICES,
        limits={"max_side": LONGEST_SIDE},
    ),
    Operation(
        "power",
        over((*PIDS, "ZZ/m"), power) | {"Bool(k)": _boolean_power, "order": _order_power},
        ONE_MATRIX | {"exponent": lambda ring, spelling: int(spelling)},
    ),
]
