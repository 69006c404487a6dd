"""How the normal form of a large matrix follows from those of smaller ones."""

from collections.abc import Callable

from ringoracle.errors import Unproved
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


def basis_with(H: Matrix, more: Matrix, hermite: Callable[[Matrix], Matrix]) -> Matrix:
    """The Hermite basis of H's module with `more` rows; or `Unproved`, if that would be no quicker
    than to start afresh.

    A pivot 1 is alone in its column, also once the new rows are reduced. As a rule nearly all
    pivots are 1, so only a matrix of the few other columns needs a Hermite form.
    """
    module, ring = Module(H), H.ring
    if not (
        residues := [row for row in map(module.residue, more.rows) if H.pivot(row) is not None]
    ):
        return H
    units = {j: row for row, (j, x) in zip(H.rows, module.pivots.items()) if x == ring.one}
    columns = [j for j in range(H.width) if j not in units]
    if 2 * len(columns) > H.width:
        raise Unproved("too few pivots are 1")
    rest = H.with_rows([*(row for row in H.rows if H.pivot(row) not in units), *residues])
    core = hermite(rest.select(range(rest.height), columns))
    entries = (dict(zip(columns, row)) for row in core.rows)
    rows = [tuple(own.get(j, ring.zero) for j in range(H.width)) for own in entries]
    rows += map(Module(H.with_rows(rows)).residue, units.values())
    return H.with_rows(sorted(rows, key=lambda row: H.pivot(row) or 0))


def without_unit_pivots(H: Matrix) -> Matrix:
    """What has the other invariant factors of a Hermite basis. A pivot 1 is alone in its column,
    so column operations clear its row and change nothing else."""
    pivots = list(Module(H).pivots.items())
    cleared = {j for j, pivot in pivots if pivot == H.ring.one}
    rows = [i for i, (j, _) in enumerate(pivots) if j not in cleared]
    return H.select(rows, [j for j in range(H.width) if j not in cleared])
