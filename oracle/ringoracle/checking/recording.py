"""How a verdict enters a tally: reviewed against the known failures, with what reports need."""

from itertools import dropwhile

from ringoracle.checking.known.baselines import observation
from ringoracle.checking.known.excuses import Excuses
from ringoracle.checking.tally import Cell, OutcomeKey, Tally
from ringoracle.checking.traits import traits
from ringoracle.checking.workers import Workers
from ringoracle.formats.case import Case
from ringoracle.formats.cases import input_id, write_case
from ringoracle.formats.certificates import QUESTION_ID
from ringoracle.generation.coverage import features
from ringoracle.judging.answers import judged_expectation
from ringoracle.proof.forms import Forms
from ringoracle.protocol.verdict import FAILURES, Verdict


class Recorder:
    """Fills the `tally` of one batch at a time."""

    def __init__(self, workers: Workers, excuses: Excuses, survey: bool, observes: bool) -> None:
        self._workers, self._excuses = workers, excuses
        self._survey, self._observes = survey, observes
        self._is_usual = self._is_kept = False
        self._has_history: set[OutcomeKey] = set()
        self.tally = Tally()

    def begin(self, is_usual: bool, is_kept: bool) -> None:
        """Say of the coming cases whether they are generated as a baseline's are, and whether a
        new baseline would keep them."""
        self._is_usual, self._is_kept = is_usual, is_kept

    def take(self) -> Tally:
        """The tally so far. The next starts empty."""
        tally, self.tally = self.tally, Tally()
        tally.stale |= self._excuses.baselines.stale
        return tally

    def excuses(self, cell: Cell, case: Case, verdict: Verdict) -> bool:
        """Whether this verdict would be counted as `known`."""
        return self._excuses.reviewed(cell, case, verdict, self._is_usual).outcome == "known"

    def record(self, cell: Cell, case: Case, verdict: Verdict, is_confirmed: bool = True) -> None:
        """Count the verdict on the case that the cell's implementation was sent last."""
        if self._observes:
            self._observe(cell, case, verdict)
        verdict = self._excuses.reviewed(cell, case, verdict, self._is_usual)
        self.tally.record(cell.implementation, case, verdict, cell.routine, is_confirmed)
        if verdict.outcome in FAILURES and (key := cell.key(verdict)) not in self._has_history:
            self._has_history.add(key)
            self.tally.histories[key] = self._history(cell, case)

    def account(self, case: Case, forms: Forms, seconds: dict[str, float]) -> None:
        """Count a case that has been put to all its routines."""
        tally = self.tally
        tally.cases += 1
        tally.features |= features(case)
        if case.expected and (verdict := judged_expectation(case, forms)).outcome == "wrong":
            tally.contradict(case, verdict)
        tally.charge(self._workers.provers.rejections)
        if self._survey:
            tally.survey(case, seconds)

    def _observe(self, cell: Cell, case: Case, verdict: Verdict) -> None:
        observed = self.tally.observed.setdefault(cell, {})
        if self._is_kept:
            observed[input_id(case)] = observation(case, verdict)
        if verdict.outcome in FAILURES:
            self.tally.share_traits(cell.key(verdict), traits(case))

    def _history(self, cell: Cell, case: Case) -> tuple[object, ...]:
        """A worker may since have dealt with later cases, and a backend may have been asked for a
        certificate, which no replay would send."""
        sent = reversed(self._workers.clients[cell.implementation].history)
        sent = reversed(list(dropwhile(lambda each: each is not case, sent)))
        earlier = {id(each): each for each in sent if each.id != QUESTION_ID and each is not case}
        return tuple(map(write_case, (*earlier.values(), case)))
