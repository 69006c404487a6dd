"""The m-th compound: the matrix of m×m minors, subsets in lexicographic order.

This operation, `symmetric-power` and `kronecker` each answer with `factors`, the invariant factors
of a constructed matrix, and that `matrix`, which ringoracle leaves out above 10,000 entries. The
rule of Aitken (1928, §2) gives the factors from those of the inputs, without the large matrix:
apply the construction to their Smith forms, and sort the exponents of each prime separately. It
holds for singular and rectangular matrices too.

`A`, `m`. The m×m minors, with subsets in lexicographic order.

>>> compute("compound", [[1, 0, 0], [0, 2, 0], [0, 0, 4]], m=2)
{'factors': [2, 4, 8], 'matrix': [[2, 0, 0], [0, 4, 0], [0, 0, 8]]}
>>> A = [[2 * (i == j) + 2 * (i < j) for j in range(20)] for i in range(20)]
>>> factors = compute("compound", A, m=5)["factors"]
>>> len(factors), set(factors)
(15504, {32})
"""

from itertools import combinations
from math import comb

from ringoracle.reductions.aitken import Construction, Power
from ringoracle.rings import Matrix


def compound(given: Power) -> Matrix:
    """The matrix of the m×m minors of A."""
    ring, A, m = given.ring, given.A, given.m
    rows = (
        [ring.determinant(A.select(s, t)) for t in combinations(range(A.width), m)]
        for s in combinations(range(A.height), m)
    )
    return Matrix.of(ring, rows, comb(A.width, m))


OPERATION = Construction(
    choose=lambda lists, m: combinations(lists[0], m),
    side=lambda lengths, m: comb(lengths[0], m),
    build=compound,
).operation("compound", Power, "the matrix of the m×m minors of A, and its invariant factors")
