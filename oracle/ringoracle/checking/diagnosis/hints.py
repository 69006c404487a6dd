"""The convention that a routine really speaks, as far as its answers show."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, tee
from typing import NamedTuple

from ringoracle.checking.cells import Cell
from ringoracle.checking.workers import Workers
from ringoracle.conventions import Dialect, hints, input_into, input_out_of, parse_convention
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.protocol import Reply
from ringoracle.generation.cases import generated_case
from ringoracle.judging.answers import judged
from ringoracle.proof.forms import Forms
from ringoracle.protocol.routine import Routine
from ringoracle.protocol.verdict import Answered, Verdict, interpret

_SECONDS_FOR_A_HINT = 30
_SAMPLE = 60  # cases that must all pass before another convention is suggested


class _Sample(NamedTuple):
    """A case with the routine's response, and what has been proved of it."""

    case: Case
    response: Answered | Verdict
    forms: Forms


class HintFinder:
    """Finds a hint for each failure. The sample of one cell and ring is sent once at most."""

    def __init__(self, workers: Workers) -> None:
        self._workers = workers
        self._samples: dict[object, Iterator[_Sample]] = {}

    def hint(self, cell: Cell, case: Case, verdict: Verdict) -> str | None:
        """The value of `--convention` under which this answer, and a sample of others, pass."""
        routine = self._workers.routine(cell, case)
        if routine is None or not isinstance(verdict.answer, dict):
            return None
        response = interpret(case, Reply(case.id, verdict.answer))
        shown = _Sample(case, response, Forms(self._workers.provers))
        declared, clock = routine.dialect(case), self._workers.clock
        deadline = clock() + _SECONDS_FOR_A_HINT
        for text in hints.candidates(case.operation, case.ring, declared):
            convention = routine.convention.then(parse_convention(text))
            other = convention.dialect(routine.operation, case.ring)
            samples = chain([shown], self._others(cell, routine, case))
            if all(clock() < deadline and _passes(s, declared, other) for s in samples):
                return self._flag(cell, text)
        return None

    def _flag(self, cell: Cell, text: str) -> str:
        profile = self._workers.profiles[cell.implementation]
        has_others = any(each.operation != cell.operation for each in profile.routines)
        only = cell.operation if has_others else ""
        return hints.flag(profile.implementation.convention, text, only)

    def _others(self, cell: Cell, routine: Routine, case: Case) -> Iterator[_Sample]:
        """The sample from its start. Each case is sent when it is first needed."""
        source = self._samples.get((cell, case.ring)) or self._answered(routine, case)
        self._samples[cell, case.ring], copy = tee(source)
        return copy

    def _answered(self, routine: Routine, case: Case) -> Iterator[_Sample]:
        """A case that gets no answer says nothing of the convention."""
        workers = self._workers
        for other in _sample(routine, case):
            wait = workers.wait(Cell.of(routine.implementation, routine.name, other), other)
            if isinstance(response := workers.ask(routine, other, wait), Answered):
                yield _Sample(other, response, Forms(workers.provers))


def _sample(routine: Routine, case: Case) -> Iterator[Case]:
    for index in range(_SAMPLE):
        other = generated_case(case.operation, case.ring, index, 0, routine.limits, size=4)
        if other is not None and routine.can_be_shown(other):
            yield other


def _passes(sample: _Sample, declared: Dialect, other: Dialect) -> bool:
    """Whether what was sent and what came back agree, if both are read in the other dialect."""
    case = sample.case
    try:
        given = case.operation.validated(input_out_of(other, input_into(declared, case.input)))
    except BadInput:
        return False
    verdict = judged(replace(case, input=given), other, sample.response, sample.forms)
    return verdict.outcome == "pass"
