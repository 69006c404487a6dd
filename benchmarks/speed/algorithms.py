"""Rows that time one algorithm on one matrix, in CPU time."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from flint import fmpz_mat

from ringoracle.formats.cases import read_case
from ringoracle.formats.json_text import dumps, loads
from ringoracle.formats.values import read_record, write_matrix
from ringoracle.proof.forms import Forms

from . import matrices
from .libraries import gap_smith, pari_smith, sympy_smith
from .problems import Problem
from .results import Amount, Line
from .settings import Settings
from .timing import cpu_time, race, require

_PARI = "PARI `matsnf(,1)`"
_GAP = "GAP, with transforms"
_CHECKS_PAY_FROM = 50


def hermite(settings: Settings) -> Iterator[Line]:
    for side in settings.sizes.hermite_sides:
        p = Problem(matrices.dense(side, settings.seed), settings.sizes.least_seconds)
        pure, flint, check = race(
            settings.repeats, p.pure_hermite, p.library_hermite, p.hermite_check
        )
        yield Line(f"`pure` Hermite, dense {p.shape}", pure, "FLINT `hnf`", flint)
        target = 0.2 if side >= _CHECKS_PAY_FROM else None
        yield Line("checking its certificate", check, "computing it", pure, target)


def product(settings: Settings) -> Iterator[Line]:
    side, least = settings.sizes.dense_sides[1], settings.sizes.least_seconds
    A, B = (matrices.words(side, settings.seed + k) for k in range(2))
    C = A.with_rows(map(int, row) for row in (fmpz_mat(A.rows) * fmpz_mat(B.rows)).tolist())
    given = {"A": write_matrix(A), "B": write_matrix(B)}
    case_text = dumps({"id": "product", "operation": "multiply", "ring": "ZZ", "input": given})
    answer_text = dumps({"C": write_matrix(C)})

    def read() -> tuple[Any, Any]:
        case = read_case(loads(case_text))
        return case, read_record(case.operation.answer_type, loads(answer_text), case.ring)

    def judged() -> Amount:
        case, answer = read()
        judge = partial(case.operation.judge, case.input, answer)
        time, violation = cpu_time(lambda: judge(Forms(lambda question: ())), least)
        require(violation is None, "FLINT's product was refused")
        return time

    judging, reading = race(settings.repeats, judged, lambda: cpu_time(read, least)[0])
    what = f"judging a {side}×{side} product of 64-bit entries"
    yield Line(what, judging, "reading the case and the answer", reading, 5)
    yield Line("the same", judging, "the limit", Amount(1), 1)


def dense_smith(settings: Settings) -> Iterator[Line]:
    A = matrices.dense(settings.sizes.smith_side, settings.seed)
    return _beside_pari_and_gap(
        settings, Problem(A, settings.sizes.least_seconds), "dense", 1, 0.25
    )


def planted_smith(settings: Settings) -> Iterator[Line]:
    A = matrices.planted(settings.sizes.smith_side, settings.seed)
    return _beside_pari_and_gap(
        settings, Problem(A, settings.sizes.least_seconds), "planted", None, 1
    )


def _beside_pari_and_gap(
    settings: Settings, p: Problem, kind: str, pure_target: float | None, flint_target: float
) -> Iterator[Line]:
    others = partial(pari_smith, p), partial(gap_smith, p)
    pure, flint, pari, gap = race(settings.repeats, p.pure_smith, p.flint_smith, *others)
    yield Line(f"`pure` Smith, {kind} {p.shape}", pure, _PARI, pari, pure_target)
    yield Line(f"`flint` Smith, {kind} {p.shape}", flint, _PARI, pari, flint_target)
    yield Line(f"`flint` Smith, {kind} {p.shape}", flint, _GAP, gap)


def boundary_smith(settings: Settings) -> Iterator[Line]:
    p = Problem(matrices.chessboard(settings.sizes.board), settings.sizes.least_seconds)
    pure, flint, pari = race(settings.repeats, p.pure_smith, p.flint_smith, partial(pari_smith, p))
    yield Line(f"`pure` Smith, boundary {p.shape}", pure, _PARI, pari, at_most=0.05)
    yield Line(f"`flint` Smith, boundary {p.shape}", flint, _PARI, pari)


def polynomial_smith(settings: Settings) -> Iterator[Line]:
    sizes = settings.sizes
    p = Problem(matrices.polynomial(sizes.polynomial_side, settings.seed), sizes.least_seconds)
    theirs = partial(sympy_smith, p, sizes.sympy_seconds)
    *ours, sympy = race(settings.repeats, p.pure_smith, p.flint_smith, theirs)
    for name, time in zip(("pure", "flint"), ours):
        what = f"`{name}` Smith, {p.shape} over GF(7)[x]"
        yield Line(what, time, "SymPy `smith_normal_decomp`", sympy, at_most=0.05)
