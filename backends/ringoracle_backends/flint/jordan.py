"""The Jordan form, from the ranks of the powers of A − λ."""

from itertools import pairwise

from .fields import Field
from .matrices import Answer, Matrix, diagonal
from .similarity import block_counts
from .table import ONE_MATRIX, Operation


def jordan(field: Field, A: Matrix) -> Answer:
    """Answer `jordan`, without a transform."""
    factors = field.factor(field.charpoly(A))
    if any(len(p) > 2 for p, _ in factors):
        raise NotImplementedError("the characteristic polynomial does not split")
    blocks = []
    for p, multiplicity in factors:
        counts = list(block_counts(field, A, p, multiplicity))
        blocks += [(-p[0], sum(count > k for count in counts)) for k in range(counts[0])]
    J, start = diagonal(field, [x for x, side in blocks for _ in range(side)]), 0
    for _, side in blocks:
        for i, j in pairwise(range(start, start + side)):
            J.rows[i][j] = field.one
        start += side
    return {"J": J}


OPERATIONS = {"jordan": Operation(ONE_MATRIX, dict.fromkeys(("QQ", "GF(p)", "GF(q)"), jordan))}
