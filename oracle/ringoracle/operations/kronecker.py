"""A Kronecker product to the m-th Kronecker power: Aitken's multilinear and Burnside matrices.

`matrices`, `m` (1 if absent). Their Kronecker product, Aitken's multilinear matrix, raised to the
m-th Kronecker power, his Burnside matrix. The factors are not the sorted products, which here would
be 1, 2, 3, 6:

>>> compute("kronecker", matrices=[[[1, 0], [0, 2]], [[1, 0], [0, 3]]])["factors"]
[1, 1, 6, 6]
"""

import math
from dataclasses import dataclass
from functools import reduce
from itertools import product
from typing import Annotated

from ringoracle.errors import BadInput
from ringoracle.reductions.aitken import Construction
from ringoracle.rings import Matrix
from ringoracle.signature.fields import Grid, Many, Natural, OverDomain


@dataclass(frozen=True)
class Tensor(OverDomain):
    """The factors of a Kronecker product, and the power to take of it."""

    matrices: Annotated[tuple[Matrix, ...], Many(Grid(None, None))]
    m: Annotated[int, Natural()] = 1

    def __post_init__(self) -> None:
        if not self.matrices:
            raise BadInput("matrices is empty; kronecker needs at least one")


def kronecker(given: Tensor) -> Matrix:
    """The Kronecker product of the matrices, taken m times over."""
    return reduce(Matrix.kronecker, given.matrices * given.m, Matrix.identity(given.ring, 1))


OPERATION = Construction(
    choose=lambda lists, m: product(*lists, repeat=m),
    side=lambda lengths, m: math.prod(lengths) ** m,
    build=kronecker,
).operation(
    "kronecker", Tensor, "the m-th Kronecker power of the product, and its invariant factors"
)
