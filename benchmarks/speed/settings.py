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
    growth_side: int
    sympy_seconds: float  # after which SymPy is stopped, and its time is a bound
    board: tuple[int, int, int]  # rows, columns, dimension
    large_board: tuple[int, int, int]
    small_cases: int
    examples: int  # for each operation and ring, when jobs are compared
    campaign_cases: int


FULL = Sizes(
    repeats=3,
    least_seconds=0.05,
    hermite_sides=(10, 20, 30, 50, 100),
    smith_side=100,
    polynomial_side=15,
    growth_side=30,
    sympy_seconds=15,
    board=(5, 5, 3),
    large_board=(6, 6, 4),
    small_cases=5_000,
    examples=50,
    campaign_cases=1_000_000,
)
QUICK = Sizes(
    repeats=1,
    least_seconds=0.02,
    hermite_sides=(10, 20, 50),
    smith_side=40,
    polynomial_side=8,
    growth_side=10,
    sympy_seconds=2,
    board=(4, 5, 3),
    large_board=(5, 5, 3),
    small_cases=500,
    examples=5,
    campaign_cases=5_000,
)
TINY = Sizes(
    repeats=1,
    least_seconds=0.002,
    hermite_sides=(4,),
    smith_side=4,
    polynomial_side=2,
    growth_side=2,
    sympy_seconds=2,
    board=(3, 3, 2),
    large_board=(3, 4, 2),
    small_cases=10,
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
