"""Judging cases past the ordinary sizes, for as long as a routine keeps up.

A routine that is merely slow stops climbing, and has not failed. One that hangs on an input while
others of that size are quick has.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from random import Random
from typing import NamedTuple

from ringoracle.checking.batches import Climb
from ringoracle.checking.give_up import GiveUpPolicy
from ringoracle.checking.recording import Recorder
from ringoracle.checking.tally import Cell, Reach
from ringoracle.checking.workers import Workers
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import named_case
from ringoracle.generation.input_limits import elements_in, integers_in
from ringoracle.generation.large import SizeStep
from ringoracle.judging.case_judge import CaseJudge
from ringoracle.protocol.routine import Routine
from ringoracle.protocol.verdict import Verdict
from ringoracle.rings import Matrix
from ringoracle.rings.sparse import Sparse
from ringoracle.signature.fields import given

_QUICK = 20  # an answer is quick if this many would fit in the timeout
_TOO_SLOW = "it is too slow at {}"


class _Weight(NamedTuple):
    """An input's non-zero entries, the different ones, and their bits. A diagonal or constant
    matrix is quick whatever its bits, and must not be the yardstick for a dense one."""

    entries: int
    different: int
    bits: int

    def matches(self, other: "_Weight") -> bool:
        return all(10 * own >= 9 * others for own, others in zip(self, other))


@dataclass
class _Ascent:
    """One routine's progress through one climb."""

    judged: str = ""
    spent: float = 0
    slowest: float = 0
    quick: list[_Weight] = field(default_factory=list)  # the weights of this step's quick inputs
    hung: list[tuple[Case, Verdict]] = field(default_factory=list)
    is_waited_out: bool = False  # whether the first of those had the whole timeout


class Climber:
    """Runs climbs. It remembers where each routine stopped, for the later ones of a campaign."""

    def __init__(
        self,
        workers: Workers,
        recorder: Recorder,
        give_up: GiveUpPolicy,
        is_overdue: Callable[[], bool],
    ) -> None:
        self._give_up = give_up
        self._workers, self._recorder, self._is_overdue = workers, recorder, is_overdue
        self._stopped_at: dict[Cell, SizeStep] = {}
        self._start, self._climbed = time.monotonic(), 0.0  # seconds

    def climb(self, batch: Climb) -> None:
        """Judge each step for the routines that are still climbing, and note their reach."""
        start = time.monotonic()
        if batch.is_extra and 2 * self._climbed > start - self._start:
            return  # ordinary cases find most faults, so they keep half of a campaign's time
        try:
            self._climb(batch)
        finally:
            self._climbed += time.monotonic() - start

    def _climb(self, batch: Climb) -> None:
        ascents = {cell: _Ascent() for cell in batch.source.cells}
        for step, indices in batch.steps:
            if batch.is_extra:
                ascents = {c: a for c, a in ascents.items() if self._stopped_at.get(c) != step}
            for cell in [c for c, ascent in ascents.items() if ascent.spent > batch.seconds]:
                self._stop(cell, ascents, step, _TOO_SLOW)
            cases = batch.cases_of(step, indices)
            while ascents and not self._is_overdue() and (case := next(cases, None)):
                self._judge(case, ascents, step, batch)
            if self._is_overdue():
                return
            for cell, ascent in list(ascents.items()):
                if self._settle_hangs(cell, ascent):
                    ascent.judged = step.label
                    self._recorder.tally.reach[cell] = Reach(step.label)
                else:
                    self._stop(cell, ascents, step, _TOO_SLOW)

    def _judge(
        self, case: Case, ascents: dict[Cell, _Ascent], step: SizeStep, batch: Climb
    ) -> None:
        workers, seconds = self._workers, {}
        judge, quick = CaseJudge(case, workers.provers), workers.timeout / _QUICK
        for cell, ascent in list(ascents.items()):
            routine = workers.routine(cell, case)
            if routine is None or not _can_read(routine, case):
                continue
            if self._give_up.never_answers(cell):
                self._stop(cell, ascents, step, "it answered nothing below {}")
                continue
            wait = self._wait(cell, case, ascent, batch)
            verdict, spent = workers.timed(routine, case, judge, wait)
            if verdict.outcome == "undecided":
                self._stop(cell, ascents, step, "the oracle cannot decide a case of {}")
                continue
            if verdict.outcome == "timeout":
                ascent.is_waited_out |= wait >= workers.timeout
                ascent.hung.append((case, verdict))
            else:
                seconds[cell.implementation] = spent
                ascent.spent, ascent.slowest = ascent.spent + spent, max(ascent.slowest, spent)
                ascent.quick += [_weight(case)] * (
                    spent <= quick and verdict.outcome != "unsupported"
                )
                self._recorder.record(cell, case, verdict)
                self._give_up.note(cell, case, verdict, spent)
            if (ascent.hung and ascent.slowest > quick) or ascent.spent > 2 * batch.seconds:
                self._stop(cell, ascents, step, _TOO_SLOW)
        if seconds:
            self._recorder.account(case, judge.forms, seconds)

    def _wait(self, cell: Cell, case: Case, ascent: _Ascent, batch: Climb) -> float:
        """Only the first hang of a step is waited out, and none once the run has failed so. In a
        campaign, a routine that is merely slow must not use up the others' time either."""
        timeout = self._workers.timeout
        quick = timeout / _QUICK
        if self._give_up.has_hung(cell, is_accepted=False):
            return max(quick / 2, self._give_up.short_wait(cell, case))
        if ascent.hung:
            return 2 * quick
        return min(timeout, max(2 * quick, batch.seconds)) if batch.is_extra else timeout

    def _settle_hangs(self, cell: Cell, ascent: _Ascent) -> bool:
        """Record a step's hangs as failures; or say no, if the size explains them."""
        hung, quick, is_waited_out = ascent.hung, ascent.quick, ascent.is_waited_out
        ascent.hung, ascent.quick, ascent.is_waited_out = [], [], False
        if not hung:
            return True
        first, verdict = hung[0]
        own = _weight(first)
        heavier = sum(weight.matches(own) for weight in quick)
        is_exception = heavier >= 2 and len(quick) >= 3 * len(hung)
        if not (is_exception or self._is_quick_reshuffled(cell, first)):
            return False
        if not is_waited_out and not self._give_up.has_hung(cell, is_accepted=False):
            verdict, is_waited_out = self._workers.judge(cell, first), True
        self._recorder.record(cell, first, verdict, is_waited_out)
        if verdict.outcome != "timeout":
            self._recorder.tally.cases += 1
            return False
        self._give_up.note_hang(cell, self._recorder.excuses(cell, first, verdict))
        for case, verdict in hung[1:]:
            self._recorder.record(cell, case, verdict, is_confirmed=False)
        self._recorder.tally.cases += len(hung)
        return True

    def _is_quick_reshuffled(self, cell: Cell, case: Case) -> bool:
        """Whether inputs of the same shapes and the same entries, in other places, are quick."""
        wait = self._workers.timeout / _QUICK
        others = list(_reshuffled(case))
        outcomes = (self._workers.judge(cell, other, wait).outcome for other in others)
        return bool(others) and all(each not in ("timeout", "unsupported") for each in outcomes)

    def _stop(self, cell: Cell, ascents: dict[Cell, _Ascent], step: SizeStep, why: str) -> None:
        self._stopped_at[cell] = step
        self._recorder.tally.reach[cell] = Reach(ascents.pop(cell).judged, why.format(step.label))


def _can_read(routine: Routine, case: Case) -> bool:
    """One that never said that it reads sparse matrices is not held to those too large for rows."""
    if not routine.takes(case):
        return False
    try:
        routine.held(case)
    except BadInput:
        return False
    return True


def _weight(case: Case) -> _Weight:
    entries = [x for x in elements_in(case.input) if x]
    bits = sum(abs(n).bit_length() for n in integers_in(tuple(entries)))
    return _Weight(len(entries), len(set(entries)), bits)


def _reshuffled(case: Case) -> Iterator[Case]:
    matrices = {
        field.name: value
        for field, value in given(case.input)
        if isinstance(value, Matrix) and not isinstance(value, Sparse)
    }
    for seed in (1, 2):
        others = {name: _shuffled(A, seed) for name, A in matrices.items()}
        if others != matrices:
            with suppress(BadInput):
                yield named_case(case.operation, replace(case.input, **others))


def _shuffled(A: Matrix, seed: int) -> Matrix:
    entries = list(A.flattened())
    Random(seed).shuffle(entries)
    rows = (tuple(entries[i * A.width : (i + 1) * A.width]) for i in range(A.height))
    return Matrix(A.ring, tuple(rows), A.width)
