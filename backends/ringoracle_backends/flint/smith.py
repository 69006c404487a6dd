"""The Smith form, by alternating Hermite forms of the rows and of the columns."""

from itertools import combinations

from .arithmetic import PrincipalRing, basis, ring_of
from .integers import ZZ
from .matrices import Answer, Matrix, Row, identity, minus_multiple

SNF_SIDE = 40


def smith(A: Matrix) -> Answer:
    ring = ring_of(A)
    D, left, right = _diagonalised(A)
    factors = D.diagonal()
    for i, j in combinations(range(len(factors)), 2):
        if not ring.divides(factors[i], factors[j]):
            _gcd_and_lcm(ring, factors, left.rows, right.rows, i, j)
    return {"factors": factors, "U": left, "V": right.T}


def invariant_factors(A: Matrix) -> Row:
    """The non-zero ones, without the cost of transforms."""
    H = basis(A)
    if A.ring is ZZ and H.height <= SNF_SIDE:
        return ZZ.unpack(ZZ.pack(basis(H.T)).snf()).diagonal()
    while not _is_diagonal(H):
        H = basis(H.T)
    return divisor_chain(ring_of(A), H.diagonal())


def divisor_chain(ring: PrincipalRing, entries: Row) -> Row:
    """The Smith form of a diagonal of non-zero entries."""
    chain = [ring.canonical(x) for x in entries]
    for i, j in combinations(range(len(chain)), 2):
        a, b = chain[i], chain[j]
        if a not in (ring.one, b) and not ring.divides(a, b):
            chain[i], chain[j] = ring.gcd(a, b), ring.lcm(a, b)
    return chain


def _is_diagonal(H: Matrix) -> bool:
    """For a Hermite form, which has nothing below its diagonal."""
    return not any(any(row[i + 1 :]) for i, row in enumerate(H.rows))


def _diagonalised(A: Matrix) -> tuple[Matrix, Matrix, Matrix]:
    """A diagonal D, and unimodular L and R with L·A·Rᵀ equal to D or its transpose."""
    ring = ring_of(A)
    H, U = ring.hermite(A)
    sides = [U, identity(ring, A.width)]
    turn = 1
    while not _is_diagonal(H):
        H, U = ring.hermite(H.T)
        sides[turn % 2] = U @ sides[turn % 2] if turn > 1 else U
        turn += 1
    return H, sides[0], sides[1]


def _gcd_and_lcm(
    ring: PrincipalRing, factors: Row, left: list[Row], right: list[Row], i: int, j: int
) -> None:
    """Turn diag(a, b) at places i and j into diag(gcd, lcm), in place, on both sides."""
    a, b = factors[i], factors[j]
    H, step = ring.hermite(Matrix(ring, [[a], [b]], 1))
    g, ((_, t), (u, _)) = H.rows[0][0], step.rows
    left[i], left[j] = (step @ Matrix(ring, [left[i], left[j]], len(left))).rows
    # Now adding column j to column i gives [[g, t·b], [0, −u·a]].
    right[i] = minus_multiple(right[i], -ring.one, right[j])
    right[j] = minus_multiple(right[j], ring.quotient(t * b, g), right[i])
    factors[i], factors[j] = g, ring.canonical(u * a)
    unit = ring.quotient(factors[j], -u * a)
    left[j] = [unit * x for x in left[j]]
