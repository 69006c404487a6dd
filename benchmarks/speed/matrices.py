"""Seeded matrices, each from its definition."""

from itertools import combinations
from random import Random

from ringoracle.rings import ZZ, Matrix, parse_ring

from ..chessboard import boundary


def dense(side: int, seed: int, digits: int = 2) -> Matrix:
    """Uniform entries of either sign."""
    random, most = Random(seed), 10**digits - 1
    rows = ([random.randint(-most, most) for _ in range(side)] for _ in range(side))
    return Matrix.of(ZZ, rows, side)


def words(side: int, seed: int) -> Matrix:
    """Uniform 64-bit entries of either sign."""
    random = Random(seed)
    rows = ([random.randrange(-(2**63), 2**63) for _ in range(side)] for _ in range(side))
    return Matrix.of(ZZ, rows, side)


def tall(height: int, seed: int) -> Matrix:
    """The first three quarters of the columns of a dense matrix."""
    return dense(height, seed).columns(0, 3 * height // 4)


def laplacian(side: int, seed: int) -> Matrix:
    """That of a random graph, in which each edge has the chance 0.1."""
    random, rows = Random(seed), [[0] * side for _ in range(side)]
    for i, j in (pair for pair in combinations(range(side), 2) if not random.randrange(10)):
        rows[i][j] = rows[j][i] = -1
        rows[i][i], rows[j][j] = rows[i][i] + 1, rows[j][j] + 1
    return Matrix.of(ZZ, rows, side)


def planted(side: int, seed: int) -> Matrix:
    """U·S·V, with two rows more than columns. S has ones, then a factor 2, 3 or 5 more at one step
    in three along its second half. U and V are each a product of two unit triangular matrices."""
    random, factors = Random(seed), [1] * (side // 2)
    while len(factors) < side:
        factors.append(factors[-1] * random.choice((1, 1, 1, 1, 1, 1, 2, 3, 5)))
    S = Matrix.diagonal(ZZ, factors, (side + 2, side))
    return _unimodular(side + 2, random) @ S @ _unimodular(side, random)


def _unimodular(n: int, random: Random) -> Matrix:
    def lower() -> Matrix:
        rows = ([*random.choices((-1, 0, 1), k=i), 1, *[0] * (n - i - 1)] for i in range(n))
        return Matrix.of(ZZ, rows, n)

    return lower() @ lower().T


def polynomial(side: int, seed: int) -> Matrix:
    """Uniform entries of degree at most 2 over GF(7)."""
    random, ring = Random(seed), parse_ring("GF(7)[x]")
    rows = ([ring.read(random.choices(range(7), k=3)) for _ in range(side)] for _ in range(side))
    return Matrix.of(ring, rows, side)


def inclusions(points: int, size: int) -> Matrix:
    """Which pairs of the points lie in which subsets of this size."""
    subsets = list(map(set, combinations(range(points), size)))
    rows = ([int(s.issuperset(pair)) for s in subsets] for pair in combinations(range(points), 2))
    return Matrix.of(ZZ, rows, len(subsets))


def chessboard(board: tuple[int, int, int]) -> Matrix:
    (height, width), entries = boundary(*board)
    rows = [[0] * width for _ in range(height)]
    for i, j, x in entries:
        rows[i][j] = x
    return Matrix.of(ZZ, rows, width)
