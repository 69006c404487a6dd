"""How the normal form of a large matrix follows from those of smaller ones."""

from collections.abc import Callable

from ringoracle.proof.module import Module
from ringoracle.rings import Matrix, Vector

_LEAST_BLOCK = 16  # rows
_TALL_FROM, _TIMES_ITS_WIDTH = 400, 2


def is_very_tall(A: Matrix) -> bool:
    """Whether a transform of its rows would be far larger than it is."""
    return A.height >= max(_TALL_FROM, _TIMES_ITS_WIDTH * A.width)


def basis_by_blocks(A: Matrix, hermite: Callable[[Matrix], Matrix]) -> Matrix:
    """The non-zero Hermite rows of a tall A. Each row is in the module so far, or joins it."""
    size, module = max(_LEAST_BLOCK, A.width // 2), Module(A.with_rows(()))
    # Neighbouring rows are often alike, so the module grows sooner if they are taken far apart.
    stride = A.height // size
    block: list[Vector] = []
    for row in (row for start in range(stride) for row in A.rows[start::stride]):
        if row not in module:
            block.append(row)
        if len(block) == size:
            module, block = Module(hermite(module.basis.above(A.with_rows(block)))), []
    return hermite(module.basis.above(A.with_rows(block)))


def without_unit_pivots(H: Matrix) -> Matrix:
    """What has the other invariant factors of a Hermite basis. A pivot 1 is alone in its column,
    so column operations clear its row and change nothing else."""
    pivots = list(Module(H).pivots.items())
    cleared = {j for j, pivot in pivots if pivot == H.ring.one}
    rows = [i for i, (j, _) in enumerate(pivots) if j not in cleared]
    return H.select(rows, [j for j in range(H.width) if j not in cleared])
