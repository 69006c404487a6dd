"""A Smith form with a classic fault: it stops at a diagonal, and never repairs divisibility."""

from flint import fmpz_mat


def snf(rows):
    A = fmpz_mat(rows).hnf()
    while any(x for i, row in enumerate(A.tolist()) for j, x in enumerate(row) if i != j):
        A = A.transpose().hnf()
    diagonal = [A[i, i] for i in range(min(A.nrows(), A.ncols()))]
    return sorted(diagonal, key=lambda d: (d == 0, d))
