"""Rows that time `compute` as a whole process, beside programs that prove nothing."""

import json
import sys
from collections.abc import Callable, Iterator
from functools import partial
from math import sqrt
from pathlib import Path
from typing import Any

from ringoracle.formats.reading import Document
from ringoracle.rings import ZZ, Matrix

from ..chessboard import boundary, sms
from . import matrices
from .libraries import BASELINES, GP, gp_matrix
from .processes import RINGORACLE, run
from .results import Amount, Line
from .settings import Settings
from .timing import race, require

_MATSNF, _FLINT = "`gp`, `matsnf`", "FLINT"


class _Contest:
    """`compute` prints only what it has certified, and every other program must agree with that."""

    def __init__(self, operation: str, path: Path, gist: Callable[[Any], object] = repr) -> None:
        self._operation, self._path, self._gist = operation, path, gist
        self._answers: set[object] = set()

    def ours(self) -> Amount:
        return self._timed([*RINGORACLE, "compute", self._operation, self._path, "--json"])

    def flint(self) -> Amount:
        script = BASELINES / "flint_alone.py"
        return self._timed([sys.executable, script, self._operation, self._path])

    def gp(self, expression: str, field: str) -> Amount:
        return self._timed(GP, f'print("{{\\"{field}\\":", {expression}, "}}")\n')

    def _timed(self, argv: Any, stdin: str = "") -> Amount:
        ended = run(argv, stdin)
        require(ended.output.startswith("{"), f"{argv[0]} gave no answer for {self._path}")
        self._answers.add(self._gist(json.loads(ended.output)))
        require(len(self._answers) == 1, f"{argv[0]} differs from the proved {self._operation}")
        return ended.cpu


def dense(settings: Settings) -> Iterator[Line]:
    for side, target in zip(settings.sizes.dense_sides, (0.7, 0.35)):
        A = matrices.dense(side, settings.seed)
        contest = _Contest("smith", _text_file(settings, A), _non_zero)
        time, gp, flint = race(settings.repeats, contest.ours, _matsnf(contest, A), contest.flint)
        yield Line(f"`smith`, dense {side}×{side}", time, _MATSNF, gp, target)
        yield Line("the same", time, _FLINT, flint)
    side = settings.sizes.dense_sides[0]
    path = _text_file(settings, matrices.dense(side, settings.seed))
    for operation, most in {"hermite": 8, "determinant": None, "charpoly": None}.items():
        contest = _Contest(operation, path)
        time, flint = race(settings.repeats, contest.ours, contest.flint)
        yield Line(f"`{operation}`, dense {side}×{side}", time, _FLINT, flint, most)


def dependent(settings: Settings) -> Iterator[Line]:
    """The rows of these are not independent."""
    side = settings.sizes.dense_sides[1]
    L, A = matrices.laplacian(side, settings.seed), matrices.tall(side, settings.seed)
    yield _beside_gp(settings, "a random graph's Laplacian,", _text_file(settings, L), L, 1.5)
    contest = _Contest("hermite", _text_file(settings, A), _pivots)
    script = f"(H -> vector(#H, i, H[i, i]))(mathnf({gp_matrix(A.mirrored())}~))"
    time, gp = race(settings.repeats, contest.ours, partial(contest.gp, script, "H"))
    yield Line(f"`hermite`, dense {A.height}×{A.width}", time, "`gp`, `mathnf`", gp, 1.5)


def _pivots(answer: Any) -> tuple[int, ...]:
    """Of a form of full column rank. `gp` was given the columns in reverse."""
    if isinstance(H := answer["H"], dict):
        return tuple(int(H["rows"][j][j]) for j in range(H["shape"][1]))
    return tuple(H[::-1])


def special(settings: Settings) -> Iterator[Line]:
    board, (points, size) = settings.sizes.board, settings.sizes.subsets
    thin = matrices.inclusions(points, size)
    name = f"pairs against {size}-subsets of {points} points,"
    yield _beside_gp(settings, name, _text_file(settings, thin), thin, 10)
    yield _beside_gp(settings, "boundary", _board_file(settings, board), matrices.chessboard(board))
    if path := settings.matrix:
        yield _beside_gp(settings, f"`{path.name}`", path, Document(path).matrix(ZZ))


def _beside_gp(settings: Settings, name: str, path: Path, A: Matrix, most: float = 1) -> Line:
    contest = _Contest("smith", path, _non_zero)
    time, gp = race(settings.repeats, contest.ours, _matsnf(contest, A))
    return Line(f"`smith`, {name} {A.height}×{A.width}", time, _MATSNF, gp, most)


def _matsnf(contest: _Contest, A: Matrix) -> Callable[[], Amount]:
    return partial(contest.gp, f"matsnf({gp_matrix(A)})", "factors")


def cycle(settings: Settings) -> Iterator[Line]:
    n = settings.sizes.cycle
    contest = _Contest("kernel", _cycle_file(settings, n), _up_to_sign)
    script = f"Vec(matkerint(matrix({n}, {n}, j, i, (j == i % {n} + 1) - (j == i)))[, 1])"
    time, gp = race(settings.repeats, contest.ours, partial(contest.gp, script, "K"))
    yield Line(f"`kernel`, the boundary of a {n:,}-cycle", time, "`gp`, `matkerint`", gp, 1)


def cycle_growth(settings: Settings) -> Iterator[Line]:
    def arguments(operation: str, n: int) -> list[object]:
        (b := settings.folder / f"b-{n}.txt").write_text(f"1 {'0 ' * (n - 2)}-1\n")
        more = {"solve": [b, "--equation", "xA=b"], "homology": ["--boundaries"]}
        return [operation, _cycle_file(settings, n), *more.get(operation, ())]

    n = settings.sizes.cycle
    for operation in ("kernel", "solve", "rank", "homology"):
        what, usual = f"`{operation}`, a {10 * n:,}-cycle", f"a {n:,}-cycle"
        yield from _grown(
            settings, what, arguments(operation, 10 * n), usual, arguments(operation, n), 20
        )


def growth(settings: Settings) -> Iterator[Line]:
    """Ten times the entries, and ten times the digits."""

    def smith(*arguments: int) -> list[object]:
        return ["smith", _text_file(settings, matrices.dense(*arguments))]

    side, seed = settings.sizes.dense_sides[0] // 2, settings.seed
    wider, usual = round(side * sqrt(10)), smith(side, seed)
    yield from _grown(
        settings, f"`smith`, dense {wider}×{wider}", smith(wider, seed), f"{side}×{side}", usual
    )
    what = f"`smith`, dense {side}×{side} of 20 digits"
    yield from _grown(settings, what, smith(side, seed, 20), "2 digits", usual)
    boards = settings.sizes.board, settings.sizes.large_board
    small, large = ("{}×{}".format(*boundary(*board)[0]) for board in boards)
    usual, big = (["smith", _board_file(settings, board)] for board in boards)
    yield from _grown(settings, f"`smith`, boundary {large}", big, small, usual)
    for height, width, digits in (1, 2, settings.sizes.digits), (3, 3, settings.sizes.digits // 10):
        big, usual = (
            ["smith", _text_file(settings, matrices.dense(width, seed, n), height)]
            for n in (digits, digits // 10)
        )
        what = f"`smith`, {height}×{width} of {digits:,} digits"
        yield from _grown(settings, what, big, f"{digits // 10:,} digits", usual)


def _grown(
    settings: Settings,
    what: str,
    big: list[object],
    against: str,
    usual: list[object],
    most: float | None = None,
) -> Iterator[Line]:
    peaks = []

    def timed(arguments: list[object]) -> Amount:
        ended = run([*RINGORACLE, "compute", *arguments, "--json"], watch=True)
        peaks.append(ended.memory)
        return ended.cpu

    time, base = race(settings.repeats, partial(timed, big), partial(timed, usual))
    yield Line(what, time, against, base, most)
    if most:
        yield Line("its peak memory", max(peaks), "the limit", Amount(500, "MB"), at_most=1)


def _text_file(settings: Settings, A: Matrix, height: int | None = None) -> Path:
    path = settings.folder / f"matrix-{abs(hash(A.rows[:height])):x}.txt"
    path.write_text("".join(" ".join(map(ZZ.write, row)) + "\n" for row in A.rows[:height]))
    return path


def _board_file(settings: Settings, board: tuple[int, int, int]) -> Path:
    path = settings.folder / "chessboard-{}-{}-{}.sms".format(*board)
    path.write_text(sms(*boundary(*board)))
    return path


def _cycle_file(settings: Settings, n: int) -> Path:
    path = settings.folder / f"cycle-{n}.sms"
    path.write_text(sms((n, n), [e for i in range(n) for e in ((i, i, -1), (i, (i + 1) % n, 1))]))
    return path


def _non_zero(answer: Any) -> tuple[int, ...]:
    return tuple(sorted(filter(None, map(int, answer["factors"]))))


def _up_to_sign(answer: Any) -> tuple[int, ...]:
    """The one vector of a kernel, as `compute` or `gp` writes it."""
    (row,) = answer["K"]["rows"] if isinstance(answer["K"], dict) else [answer["K"]]
    return tuple(int(x) * int(row[0]) for x in row)
