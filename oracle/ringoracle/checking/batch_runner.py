"""The one loop in which cases meet routines: ask, judge, count."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from ringoracle.checking.batches import LAST, Batch, Due, Origin
from ringoracle.checking.cells import Cell, OutcomeKey
from ringoracle.checking.known.accepted import Accepted
from ringoracle.checking.known.observing import Observer
from ringoracle.checking.settings import Settings
from ringoracle.checking.strictness import Strictness
from ringoracle.checking.tally import NotRun, Tally
from ringoracle.checking.traits import excess
from ringoracle.checking.waiting import slow_from
from ringoracle.checking.workers import UNCLAIMED, Workers
from ringoracle.formats.case import Case
from ringoracle.formats.known import short_hash
from ringoracle.formats.protocol import MISSING
from ringoracle.generation.coverage import features
from ringoracle.judging.answers import judged_expectation
from ringoracle.judging.case_judge import CaseJudge
from ringoracle.protocol.profile import Profile
from ringoracle.protocol.routine import Routine
from ringoracle.protocol.verdict import FAILURES, Verdict
from ringoracle.protocol.work_limit import timer_kept


@dataclass(frozen=True)
class RunConfig:
    """All that a `BatchRunner` needs to know, in whichever process it stands."""

    settings: Settings
    profiles: tuple[Profile, ...]
    accepted: Accepted
    deadline: float | None = None  # by the wall clock, which processes and machines share


class BatchRunner:
    """Turns batches into tallies. `unfinished` is that of the batch in hand."""

    def __init__(self, config: RunConfig, workers: Workers | None = None) -> None:
        self._settings, self._accepted = settings, _ = config.settings, config.accepted
        self._workers = workers or Workers(config.profiles, settings.timeout)
        self._deadline = config.deadline
        self._selections = {
            p.name: settings.selection.of(p.implementation) for p in config.profiles
        }
        self._observer = Observer(settings.timeout) if settings.updates_known else None
        self._failures: set[OutcomeKey] = set()  # the kinds that have made the run red
        self._strictness = Strictness()
        self._of_this_case: set[OutcomeKey] = set()
        self.unfinished = Tally()

    def close(self) -> None:
        """End every process that it started."""
        self._workers.close()

    def is_overdue(self, batch: Batch) -> bool:
        """Whether the time of a campaign is up for this batch."""
        has_deadline = self._deadline is not None and batch.due != Due.ON_RECORD
        return has_deadline and self._workers.clock() >= (self._deadline or 0)

    def run(self, batch: Batch) -> Tally:
        """Judge a batch. What the deadline leaves of it is counted as not run."""
        self._workers.provers.rejections.clear()
        tally, left = self.unfinished, len(batch.indices)
        cases = () if batch.cells and self.is_overdue(batch) else batch.cases()
        with timer_kept():
            for case in cases:
                if batch.stream and batch.due == Due.ON_RECORD:
                    tally.observations.made.add(short_hash(case.id))
                if not self.is_overdue(batch):
                    self._judge(batch, case)
                    left -= 1
                elif batch.cells:
                    break
                else:
                    tally.not_run.update((c, NotRun.TIME_UP) for c, _ in self._takers(batch, case))
        for cell, case, verdict in self._workers.reports_at_exit() if batch == LAST else ():
            self._record(batch, cell, case, verdict)
        if left and batch.due == Due.ASKED and self.is_overdue(batch):
            tally.not_run.update({(cell, NotRun.TIME_UP): left for cell in batch.cells})
        self.unfinished = Tally()
        return tally

    def _takers(self, batch: Batch, case: Case) -> Iterator[tuple[Cell, Routine]]:
        """The routines to put a case to. One that should take it and does not is `unsupported`."""
        stream = batch.stream
        for cell in batch.cells or self._claiming(case):
            if not self._selections[cell.implementation].has(case):
                continue
            routine = self._workers.routine(cell, case)
            is_made_for_it = routine and stream and routine.limits == stream.limits
            if routine and (routine.can_be_shown(case) if is_made_for_it else routine.takes(case)):
                yield cell, routine
            elif batch.origin == Origin.USER or self._is_withdrawn(cell, routine, case):
                self._record(batch, cell, case, UNCLAIMED)
                if self._observer:
                    self.unfinished.observations.keep(batch, cell, case, None)

    def _claiming(self, case: Case) -> Iterator[Cell]:
        """The selected routines that claim a case. An implementation with none stands for them."""
        selection = self._settings.selection
        for profile in self._workers.profiles.values():
            names = profile.routines_for(case) or ([] if selection.routines else [""])
            selected = (name for name in names if selection.has_routine(name, case.operation.name))
            yield from (Cell.of(profile.name, name, case) for name in selected)

    def _is_withdrawn(self, cell: Cell, routine: Routine | None, case: Case) -> bool:
        """Whether an input on record is left out by the greeting, and not by the run's options. A
        wrapper claims only what the run names."""
        if self._accepted.before(cell, case) is None:
            return False
        if routine is None:
            return self._workers.profiles[cell.implementation].implementation.origin != "wrapper"
        return routine.imposed.admits(case.input)

    def _judge(self, batch: Batch, case: Case) -> None:
        tally, settings = self.unfinished, self._settings
        judge, seconds = CaseJudge(case, self._workers.provers), {}
        self._of_this_case.clear()
        for cell, routine in self._takers(batch, case):
            if self._workers.waiting.never_replies(cell) and not (
                settings.strict or settings.known
            ):
                tally.not_run[cell, NotRun.NEVER_REPLIES] += 1
            else:
                seconds[cell.implementation] = self._ask(batch, cell, routine, case, judge)
        if seconds:
            tally.cases += 1
            tally.drawn += batch.origin == Origin.HYPOTHESIS
            tally.features |= features(case)
            if case.expected and (own := judged_expectation(case, judge.forms)).outcome == "wrong":
                tally.contradict(case, own)
            tally.charge(self._workers.provers.rejections)
            if settings.survey:
                tally.survey.note(case, seconds)

    def _ask(
        self, batch: Batch, cell: Cell, routine: Routine, case: Case, judge: CaseJudge
    ) -> float:
        """Record one routine's verdict, and give the time that its reply took."""
        tally, timeout = self.unfinished, self._settings.timeout
        # An update must tell the slow inputs from the others, so it never waits less than that.
        wait = max(self._workers.wait(cell, case), slow_from(timeout) if self._observer else 0)
        if wait < timeout and not (self._failures or self._accepted.may_hang(batch, cell, case)):
            wait = timeout
        ask = partial(self._workers.timed, routine, case, judge)
        verdict, seconds = ask(wait)
        is_missing = (verdict.outcome, verdict.law) == ("unsupported", MISSING)
        if is_missing and self._accepted.before(cell, case) is None:
            tally.not_run[cell, NotRun.MISSING] += 1
            return seconds
        self._strictness.note(tally.kept, cell, routine.dialect(case), verdict, judge)
        is_hang = verdict.outcome == "timeout"
        if is_hang or seconds > slow_from(timeout):
            name, value = excess(case)
            tally.slow |= {(cell, name, value)} if name or is_hang else set()
        if batch.stream and batch.stream.step and batch.stream.step.kind not in ("bits", "traps"):
            tally.reached[cell] = batch.stream.step.label
        if self._observer:
            verdict = self._observer.observe(
                tally.observations, batch, cell, case, verdict, seconds, ask
            )
        self._of_this_case.add(key := cell.key(verdict))
        plain = routine.plain_name
        is_own = not plain or key._replace(routine=plain) not in self._of_this_case
        self._record(batch, cell, case, verdict, is_own and (not is_hang or wait == timeout))
        return seconds

    def _record(
        self, batch: Batch, cell: Cell, case: Case, verdict: Verdict, is_confirmed: bool = True
    ) -> None:
        verdict, history = self._accepted.reviewed(batch, cell, case, verdict), ()
        if (key := cell.key(verdict)).fails(self._settings.strict) and key not in self._failures:
            self._failures.add(key)
            history = self._workers.history(cell, case) if key.outcome in FAILURES else ()
        name, routine = cell.implementation, cell.routine
        self.unfinished.record(name, case, verdict, routine, is_confirmed, history)
