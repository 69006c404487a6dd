"""Rows that time one algorithm on one matrix, in CPU time."""

from collections.abc import Iterator
from functools import partial

from . import matrices
from .libraries import gap_smith, pari_smith, sympy_smith
from .problems import Problem
from .results import Line
from .settings import Settings
from .timing import race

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
