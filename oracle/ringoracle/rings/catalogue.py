"""Named orders, as integer tables. Each is validated like any user's table when it is used."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.rings.polynomials import PolynomialRing
from ringoracle.rings.rationals import QQ
from ringoracle.rings.ring import Vector

IntegerTable = list[list[list[int]]]
Symbol = TypeVar("Symbol")


def butson() -> IntegerTable:
    """The example of Butson (1955): ε0 is 1, ε1 is idempotent, ε2·ε1 = ε2, and the rest is 0."""
    products = {(1, 1): 1, (2, 1): 2}
    return _monomial(range(3), lambda i, j: i + j if i * j == 0 else products.get((i, j)))


def lipschitz() -> IntegerTable:
    """The quaternions on 1, i, j, k."""
    basis = [[int(i == j) for j in range(4)] for i in range(4)]
    return [[_hamilton(p, q) for q in basis] for p in basis]


def hurwitz() -> IntegerTable:
    """The quaternions on (1+i+j+k)/2, i, j, k: the identity is not a basis element."""
    doubled = [[1, 1, 1, 1], [0, 2, 0, 0], [0, 0, 2, 0], [0, 0, 0, 2]]
    quadrupled = [[_hamilton(p, q) for q in doubled] for p in doubled]
    return [[[q[0] // 2, *((x - q[0]) // 4 for x in q[1:])] for q in row] for row in quadrupled]


def square_root(d: int) -> IntegerTable:
    """ZZ[√d], on 1 and √d."""
    return monogenic([-d, 0])


def quadratic(d: int) -> IntegerTable:
    """On 1 and ω, as for O(d). It is the maximal order of Q(√d) when d is squarefree."""
    return monogenic([(1 - d) // 4, -1]) if d % 4 == 1 else square_root(d)


def cyclotomic(n: int) -> IntegerTable:
    """ZZ[ζ], on the powers of a primitive n-th root of unity."""
    _require_size(n, largest=4 * limits.ORDER_RANK)
    ring = PolynomialRing(QQ)
    phi: dict[int, Vector] = {}
    for d in (d for d in range(1, n + 1) if n % d == 0):
        whole = ring.sub(ring.power(ring.x, d), ring.one)
        phi[d] = ring.quotient(whole, ring.product([f for e, f in phi.items() if d % e == 0]))
    return monogenic([int(x) for x in phi[n][:-1]])


def cyclic(n: int) -> IntegerTable:
    """The group ring of the cyclic group of order n, on 1, g, g², …"""
    _require_size(n)
    return _monomial(range(n), lambda i, j: (i + j) % n)


def dihedral(n: int) -> IntegerTable:
    """The group ring of the dihedral group of order 2n: rotations, then reflections."""
    _require_size(n)
    group = [(sign, turn) for sign in (1, -1) for turn in range(n)]
    return _monomial(group, lambda g, h: (g[0] * h[0], (g[1] + g[0] * h[1]) % n))


def matrices(n: int) -> IntegerTable:
    """All n×n matrices, on the matrix units by rows."""
    _require_size(n)
    return _matrix_units([(i, j) for i in range(n) for j in range(n)])


def upper_triangular(n: int) -> IntegerTable:
    """The upper triangular n×n matrices, on the matrix units by rows."""
    _require_size(n)
    return _matrix_units([(i, j) for i in range(n) for j in range(i, n)])


def monogenic(lower: Sequence[int]) -> IntegerTable:
    """ZZ[t] on the powers of t, a root of the monic polynomial with these lower coefficients."""
    k = len(lower)
    powers = [[int(i == 0) for i in range(k)]]
    while len(powers) < 2 * k - 1:
        last = powers[-1]
        powers.append([x - last[-1] * c for x, c in zip([0, *last], lower)])
    return [[powers[i + j] for j in range(k)] for i in range(k)]


def _monomial(
    basis: Sequence[Symbol], multiply: Callable[[Symbol, Symbol], Symbol | None]
) -> IntegerTable:
    """A table in which each product is a basis element, or zero where `multiply` gives None."""
    limits.at_most(limits.ORDER_RANK, len(basis), "as the rank of an order")
    return [[[int(multiply(a, b) == c) for c in basis] for b in basis] for a in basis]


def _matrix_units(units: Sequence[tuple[int, int]]) -> IntegerTable:
    return _monomial(units, lambda a, b: (a[0], b[1]) if a[1] == b[0] else None)


def _hamilton(p: Sequence[int], q: Sequence[int]) -> list[int]:
    (a, b, c, d), (e, f, g, h) = p, q
    return [
        a * e - b * f - c * g - d * h,
        a * f + b * e + c * h - d * g,
        a * g - b * h + c * e + d * f,
        a * h + b * g - c * f + d * e,
    ]


def _require_size(n: int, largest: int = limits.ORDER_RANK) -> None:
    if not 1 <= n <= largest:
        raise BadInput(f"the number in this order's name must be from 1 to {largest}")


# In a name, # stands for an integer.
ORDERS: dict[str, Callable[..., IntegerTable]] = {
    "butson": butson,
    "lipschitz": lipschitz,
    "hurwitz": hurwitz,
    "ZZ[sqrt(#)]": square_root,
    "quadratic(#)": quadratic,
    "cyclotomic(#)": cyclotomic,
    "cyclic(#)": cyclic,
    "dihedral(#)": dihedral,
    "matrices(#)": matrices,
    "upper-triangular(#)": upper_triangular,
}
