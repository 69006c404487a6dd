"""Boundary matrices of chessboard complexes, whose faces are sets of rooks that do not attack.

`python benchmarks/chessboard.py 6 6 4` writes the 4320×5400 matrix of the 6×6 board as SMS.
"""

import argparse
from itertools import combinations, permutations

Face = tuple[tuple[int, int], ...]  # squares, from the top row down
Entry = tuple[int, int, int]


def faces(rows: int, columns: int, dimension: int) -> list[Face]:
    """A face of dimension d has d + 1 rooks."""
    return sorted(
        tuple(zip(ranks, files))
        for ranks in combinations(range(rows), dimension + 1)
        for files in permutations(range(columns), dimension + 1)
    )


def boundary(rows: int, columns: int, dimension: int) -> tuple[tuple[int, int], list[Entry]]:
    """The shape, and the entries (i, j, x) counted from 0. Row i is the boundary of face i of this
    dimension, in terms of the faces of the one below."""
    upper = faces(rows, columns, dimension)
    lower = {face: j for j, face in enumerate(faces(rows, columns, dimension - 1))}
    entries = [
        (i, lower[face[:k] + face[k + 1 :]], -1 if k % 2 else 1)
        for i, face in enumerate(upper)
        for k in range(dimension + 1)
    ]
    return (len(upper), len(lower)), sorted(entries)


def sms(shape: tuple[int, int], entries: list[Entry]) -> str:
    lines = (f"{i + 1} {j + 1} {x}\n" for i, j, x in entries)
    return f"{shape[0]} {shape[1]} M\n{''.join(lines)}0 0 0\n"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("rows", "columns", "dimension"):
        parser.add_argument(name, type=int)
    print(sms(*boundary(**vars(parser.parse_args()))), end="")
