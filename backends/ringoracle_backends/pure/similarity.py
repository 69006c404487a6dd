"""The Frobenius form, the minimal polynomial and similarity, from cyclic subspaces."""

from ringoracle.rings import QQ, ZZ, Matrix, Vector

from . import cyclic, cyclic_rational
from .cyclic import Block
from .matrices import extended

_MODULAR_FROM = 5  # rows; below that the numbers on the way are hardly longer than the answer


def frobenius(A: Matrix) -> dict[str, object]:
    """The invariant factors that are not 1, and a P that takes A to their companion blocks."""
    blocks = cyclic_blocks(A)
    P = A.with_rows(v for block in blocks for v in block.basis.rows)
    return {"factors": [block.order for block in blocks], "P": P}


def minpoly(A: Matrix) -> dict[str, Vector]:
    """The greatest order of a vector. Over ZZ it is that over QQ, by Gauss's lemma."""
    if A.ring == ZZ:
        return {"polynomial": tuple(map(int, minpoly(A.map(QQ.from_int, QQ))["polynomial"]))}
    return {"polynomial": cyclic_blocks(A)[-1].order if A.height else (A.ring.one,)}


def similar(A: Matrix, B: Matrix) -> dict[str, object]:
    """Whether the orders agree, and if so an invertible P with P·A = B·P.

    An inverse would make P n times as long, so none is taken. With R·A = F·R and C·Bᵀ = F·C, it is
    Cᵀ·H·R, where the Hankel matrix H of each order's coefficients has H·F = Fᵀ·H.
    """
    rows, columns = cyclic_blocks(A), cyclic_blocks(B.T)
    if [block.order for block in rows] != [block.order for block in columns]:
        return {"similar": False}
    C = A.with_rows(v for block in columns for v in block.basis.rows)
    HR = A.with_rows(v for block in rows for v in (_hankel(block) @ block.basis).rows)
    return {"similar": True, "P": C.T @ HR}


def cyclic_blocks(A: Matrix) -> list[Block]:
    """Cyclic subspaces whose direct sum is the whole space. Each order divides the next."""
    is_modular = A.ring == QQ and A.height >= _MODULAR_FROM
    return cyclic_rational.blocks(A) if is_modular else cyclic.blocks(A)


def _hankel(block: Block) -> Matrix:
    ring, d = block.basis.ring, block.basis.height
    return Matrix.of(ring, (extended(ring, block.order[i + 1 :], d) for i in range(d)), d)
