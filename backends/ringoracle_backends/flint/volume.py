"""The Hermite form of independent integer rows, with a bound on their volume for its proof.

The bound is a triangular T that makes the rows nearly orthogonal. It is sought in rounded
arithmetic, at ever more precision, until an exact test of the bound passes.
"""

from itertools import count
from math import prod
from typing import Any

import flint
from flint import arb, arb_mat, fmpz, fmpz_mat

from . import lattices
from .integers import ZZ
from .matrices import Answer, Matrix

_FIRST_PRECISION = 60  # bits


def hermite_by_volume(A: Matrix) -> Answer:
    """Answer `hermite-by-volume`."""
    H, square, pivots = lattices.hermite_of_independent_rows(ZZ.pack(A))
    gram, volume = square * square.transpose(), prod(H[i, j] for i, j in enumerate(pivots))
    for precision in (_FIRST_PRECISION << 2 * k for k in count()):
        if (T := _orthogonaliser(gram, precision)) is not None and _is_tight(T, square, volume):
            break
    return {"H": ZZ.unpack(H), "T": ZZ.unpack(T)}


def _is_tight(T: fmpz_mat, square: fmpz_mat, volume: fmpz | int) -> bool:
    rows, places = T * square, range(T.nrows())
    lengths = rows * rows.transpose()
    return bool(
        prod(lengths[i, i] for i in places) < 4 * (volume * prod(T[i, i] for i in places)) ** 2
    )


def _orthogonaliser(gram: fmpz_mat, precision: int) -> fmpz_mat | None:
    """Rounding row i of T adds a vector that is orthogonal to it. Each row is scaled until the
    square of that is a small share of its own."""
    n = gram.nrows()
    noise = n * sum(gram[i, i] for i in range(n))
    before, flint.ctx.prec = flint.ctx.prec, precision
    try:
        rows, squares = _gram_schmidt(arb_mat(gram).mid())
        scales = [_nearest((noise / square).sqrt()) + 1 for square in squares]
        scaled = ([_nearest(scale * x) for x in row] for scale, row in zip(scales, rows))
        return fmpz_mat([row + [0] * (n - len(row)) for row in scaled])
    except ZeroDivisionError:
        return None
    finally:
        flint.ctx.prec = before


def _gram_schmidt(G: arb_mat) -> tuple[list[list[arb]], list[arb]]:
    """The rows of a unit lower triangular T, as far as its diagonal, and the diagonal T·G·Tᵀ."""
    n, half = G.nrows(), G.nrows() // 2
    if n == 1:
        if not G[0, 0] > 0:
            raise ZeroDivisionError("the precision is too low")
        return [[arb(1)]], [G[0, 0]]
    rows = G.tolist()
    first, across = (
        arb_mat([v[:half] for v in rows[:half]]),
        arb_mat([v[half:] for v in rows[:half]]),
    )
    Y = first.solve(across, algorithm="approx").mid().transpose()
    rest = (arb_mat([v[half:] for v in rows[half:]]) - Y * across).mid()
    (upper, squares), (lower, others) = _gram_schmidt(first), _gram_schmidt(rest)
    left = -arb_mat([row + [0] * (n - half - len(row)) for row in lower]) * Y
    return upper + [v + w for v, w in zip(left.mid().tolist(), lower)], squares + others


def _nearest(x: Any) -> fmpz:
    mantissa, exponent = x.mid().man_exp()
    shift = int(exponent) + 1
    doubled: fmpz = mantissa << shift if shift >= 0 else mantissa >> -shift
    return (doubled + 1) >> 1
