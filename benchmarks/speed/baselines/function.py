"""A user's function, as `--function` takes it."""

from flint import fmpz_mat


def snf(rows: list[list[int]]) -> fmpz_mat:
    return fmpz_mat(rows).hnf().transpose().hnf().transpose().snf()
