"""A determinant, and one that hangs on one matrix in sixteen."""

import flint


def det(A: list[list[int]]) -> int:
    return int(flint.fmpz_mat(A).det())


def hanging(A: list[list[int]]) -> int:
    while sum(map(sum, A)) % 16 == 6:
        pass
    return det(A)
