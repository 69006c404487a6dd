"""How much is measured."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Sizes:
    repeats: int
    least_seconds: float  # a quicker call is repeated until it has taken so long
    hermite_sides: tuple[int, ...]
    smith_side: int
    polynomial_side: int
    dense_sides: tuple[int, int]
    subsets: tuple[int, int]  # points, and the size of a subset
    cycle: int
    digits: int
    timeout: float
    hang_examples: int | None
    sympy_seconds: float  # after which SymPy is stopped, and its time is a bound
    board: tuple[int, int, int]  # rows, columns, dimension
    large_board: tuple[int, int, int]
    small_cases: int
    examples: int  # for each operation and ring, when jobs are compared
    campaign_cases: int


FULL = Sizes(
    repeats=3,
    least_seconds=0.05,
    hermite_sides=(30, 100),
    smith_side=100,
    polynomial_side=15,
    dense_sides=(200, 300),
    subsets=(14, 7),
    cycle=1_000,
    digits=1_000_000,
    timeout=10,
    hang_examples=None,
    sympy_seconds=15,
    board=(5, 5, 3),
    large_board=(6, 6, 4),
    small_cases=20_000,
    examples=50,
    campaign_cases=1_000_000,
)
QUICK = Sizes(
    repeats=1,
    least_seconds=0.02,
    hermite_sides=(10, 50),
    smith_side=40,
    polynomial_side=8,
    dense_sides=(60, 90),
    subsets=(11, 5),
    cycle=200,
    digits=50_000,
    timeout=2,
    hang_examples=200,
    sympy_seconds=2,
    board=(4, 5, 3),
    large_board=(5, 5, 3),
    small_cases=2_000,
    examples=5,
    campaign_cases=5_000,
)
TINY = Sizes(
    repeats=1,
    least_seconds=0.002,
    hermite_sides=(4,),
    smith_side=4,
    polynomial_side=2,
    dense_sides=(4, 6),
    subsets=(5, 3),
    cycle=4,
    digits=100,
    timeout=0.5,
    hang_examples=60,
    sympy_seconds=2,
    board=(3, 3, 2),
    large_board=(3, 4, 2),
    small_cases=40,
    examples=1,
    campaign_cases=100,
)


@dataclass(frozen=True)
class Settings:
    sizes: Sizes
    repeats: int
    seed: int
    folder: Path
    matrix: Path | None
    campaign_cases: int
    campaign_seconds: int | None = None
    campaign_options: Sequence[str] = ()
