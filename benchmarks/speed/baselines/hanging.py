"""A Smith form that hangs on one matrix in sixteen, and is wrong from side 24."""

import zlib

from flint import fmpz_mat


def snf(rows: list[list[int]]) -> fmpz_mat:
    while zlib.crc32(repr(rows).encode()) % 16 == 0:
        pass
    S = fmpz_mat(rows).hnf().transpose().hnf().transpose().snf()
    return -S if min(S.nrows(), S.ncols()) >= 24 else S
