"""The library that the known failures beside it were written for."""

from flint import fmpz_mat


def det(A):
    d = int(fmpz_mat(A).det())
    return -d if len(A) == 2 and A[0][0] == 0 else d
