"""Where cases meet routines: one set of workers, judging one batch at a time."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Self

from ringoracle.checking.batches import Batch, Climb, Generated, Listed, Source
from ringoracle.checking.climbing import Climber
from ringoracle.checking.give_up import GiveUpPolicy
from ringoracle.checking.known.excuses import Excuses
from ringoracle.checking.recording import Recorder
from ringoracle.checking.sending_ahead import SendingAhead, Turn
from ringoracle.checking.settings import Selection
from ringoracle.checking.tally import Cell, NotRun, Tally
from ringoracle.checking.workers import UNCLAIMED, Workers
from ringoracle.formats.case import Case
from ringoracle.judging.case_judge import CaseJudge
from ringoracle.protocol.profile import Profile
from ringoracle.protocol.routine import Routine
from ringoracle.protocol.work_limit import timer_kept


@dataclass(frozen=True)
class RunConfig:
    """All that a `BatchRunner` needs to know, in whichever process it stands."""

    profiles: tuple[Profile, ...]
    timeout: float
    selection: Selection = field(default_factory=Selection)
    excuses: Excuses = field(default_factory=Excuses)
    deadline: float | None = None  # by the wall clock, which processes and machines share
    survey: bool = False
    observes: bool = False  # whether to keep how each input ended, for `--update-known`

    def is_overdue(self) -> bool:
        """Whether the time of a campaign is up."""
        return self.deadline is not None and time.time() >= self.deadline


class BatchRunner:
    """Turns batches into tallies."""

    def __init__(self, config: RunConfig, workers: Workers | None = None) -> None:
        self.config = config
        self.workers = workers or Workers(config.profiles, config.timeout)
        self._recorder = Recorder(self.workers, config.excuses, config.survey, config.observes)
        self._give_up = GiveUpPolicy(config.timeout)
        self._climber = Climber(self.workers, self._recorder, self._give_up, config.is_overdue)
        self._ahead = SendingAhead(self.workers, self._give_up, config.is_overdue)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        """End every process that it started."""
        self.workers.close()

    @property
    def unfinished(self) -> Tally:
        """What was judged of a batch that was interrupted."""
        return self._recorder.tally

    def run(self, batch: Batch) -> Tally:
        """Judge a batch. What the deadline leaves of it is counted as not run."""
        self.workers.provers.rejections.clear()
        with timer_kept():
            if isinstance(batch, Listed):
                self._recorder.begin(is_usual=False, is_kept=True)
                self._run_listed(batch)
            else:
                self._recorder.begin(is_usual=not batch.is_extra, is_kept=not batch.is_extra)
                if isinstance(batch, Climb):
                    self._climber.climb(batch)
                else:
                    self._run_generated(batch)
        return self._recorder.take()

    def _run_listed(self, batch: Listed) -> None:
        turns = ((c, list(self._listed_takers(c, batch.is_users))) for c in batch.cases())
        for case, takers in self._sent_ahead(turns):
            if self.config.is_overdue():
                self.unfinished.not_run.update((_cell(r, case), NotRun.TIME_UP) for r in takers)
            else:
                self._judge(case, takers)

    def _listed_takers(self, case: Case, is_users: bool) -> Iterator[Routine]:
        selection = self.config.selection
        for profile in self.config.profiles:
            claiming = profile.routines_for(case).values()
            if is_users and not claiming and not selection.routines:
                self._recorder.record(Cell.of(profile.name, "", case), case, UNCLAIMED)
            for routine in (r for r in claiming if selection.has_routine(r.name, r.operation)):
                if routine.takes(case):
                    yield routine
                elif is_users or self._was_taken(routine, case):
                    self._recorder.record(_cell(routine, case), case, UNCLAIMED)

    def _run_generated(self, batch: Generated) -> None:
        left, config = len(batch), self.config
        if not config.is_overdue():
            turns = ((c, list(self._generated_takers(c, batch.source))) for c in batch.cases())
            for case, takers in self._sent_ahead(turns):
                if config.is_overdue():
                    break
                self._judge(case, takers)
                left -= 1
            else:
                return
        for cell in batch.source.cells if not batch.is_extra else ():
            self.unfinished.not_run[cell, NotRun.TIME_UP] += left

    def _sent_ahead(self, turns: Iterator[Turn]) -> Iterator[Turn]:
        # The page shows how long each reply took, which only waiting for it can tell.
        return turns if self.config.survey else self._ahead.sent(turns)

    def _generated_takers(self, case: Case, source: Source) -> Iterator[Routine]:
        for cell in source.cells if self.config.selection.has(case) else ():
            routine = self.workers.routine(cell, case)
            if routine is None:
                # Only a baseline asks this. A wrapper claims no more than the run names.
                if self.workers.profiles[cell.implementation].implementation.origin != "wrapper":
                    self._recorder.record(cell, case, UNCLAIMED)
            elif routine.limits == source.limits or routine.limits.admits(case.input):
                if routine.can_be_shown(case):
                    yield routine
            elif self._was_taken(routine, case):
                self._recorder.record(cell, case, UNCLAIMED)

    def _was_taken(self, routine: Routine, case: Case) -> bool:
        """Whether a case is on record, and is left out by the greeting rather than by the run."""
        baselines = self.config.excuses.baselines
        return routine.imposed.admits(case.input) and bool(
            baselines.before(_cell(routine, case), case)
        )

    def _judge(self, case: Case, routines: list[Routine]) -> None:
        judge, seconds = CaseJudge(case, self.workers.provers), {}
        questions = self.workers.provers.questions
        for routine in routines:
            if self._give_up.skips(cell := _cell(routine, case), case):
                self.unfinished.not_run[cell, NotRun.LIKE_LOST] += 1
            else:
                seconds[routine.implementation] = self._ask(routine, case, judge)
        if seconds:
            self._ahead.note(case, self.workers.provers.questions > questions)
            self._recorder.account(case, judge.forms, seconds)

    def _ask(self, routine: Routine, case: Case, judge: CaseJudge) -> float:
        """Record a routine's verdict, and give the time that it took.

        Once a hang has been waited out, others like it get a short wait. One that would count
        otherwise, such as a new hang beside an accepted one, is waited out too.
        """
        cell, full, give_up = _cell(routine, case), self.config.timeout, self._give_up
        if (is_listed := self.config.excuses.accepts_hang(cell)) or give_up.is_silent(cell):
            give_up.note_hang(cell, is_listed)
        wait = give_up.short_wait(cell, case) if give_up.has_hung(cell) else full
        verdict, seconds = self.workers.timed(routine, case, judge, wait)
        if verdict.outcome == "timeout":
            is_accepted = self._recorder.excuses(cell, case, verdict)
            if wait < full and not give_up.has_hung(cell, is_accepted):
                wait = full
                verdict, seconds = self.workers.timed(routine, case, judge, wait)
            if verdict.outcome == "timeout":
                give_up.note_hang(cell, is_accepted)
        give_up.note(cell, case, verdict, seconds)
        is_confirmed = verdict.outcome != "timeout" or wait >= full
        self._recorder.record(cell, case, verdict, is_confirmed)
        return seconds


def _cell(routine: Routine, case: Case) -> Cell:
    return Cell.of(routine.implementation, routine.name, case)
