"""From a failing case to a good bug report: the least case that fails in a fresh worker, the right
answer, and perhaps the convention that the routine really speaks."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ringoracle.checking.cells import OutcomeKey
from ringoracle.checking.diagnosis.hints import HintFinder
from ringoracle.checking.diagnosis.recurrence import Recurrence, needed_earlier, recurrence
from ringoracle.checking.diagnosis.shrinking import minimal
from ringoracle.checking.events import FailureShrunk
from ringoracle.checking.known.accepted import Accepted
from ringoracle.checking.settings import Settings
from ringoracle.checking.tally import Example
from ringoracle.checking.workers import Workers
from ringoracle.conventions import STANDARD, Dialect, answer_into
from ringoracle.errors import Unproved
from ringoracle.formats.case import Case
from ringoracle.formats.cases import named_case, read_case
from ringoracle.formats.values import write_record
from ringoracle.proof.forms import Forms
from ringoracle.protocol.verdict import FAILURES, TOO_MUCH_WORK, Verdict
from ringoracle.protocol.work_limit import has_huge_numbers
from ringoracle.rings import Json


class Diagnoser:
    """Makes the bug report of each kind of failure."""

    def __init__(self, workers: Workers, accepted: Accepted) -> None:
        self._workers, self._accepted, self._hints = workers, accepted, HintFinder(workers)

    def as_found(self, key: OutcomeKey, example: Example, seconds: float) -> FailureShrunk:
        """The failure as it stands, without asking any worker."""
        case = read_case(example.case)
        shown = self._as_seen(key, case)
        return FailureShrunk(key, shown, example.verdict, case.id, seconds, self._flags(key))

    def diagnosed(self, found: FailureShrunk, history: Sequence[Json]) -> FailureShrunk:
        """The failure shrunk and tried afresh. `history` led up to the first of its kind."""
        key, workers = found.key, self._workers
        if workers.routine(key.cell, found.case) and not _is_costly(found.case, found.verdict):
            found = self._reproduced(found, history)
            found = replace(found, verdict=self._with_snippet(key, found.case, found.verdict))
            if key.outcome == "wrong":
                found = replace(found, hint=self._hints.hint(key.cell, found.case, found.verdict))
        case = with_reference(found.case, found.case.dialect, Forms(workers.provers))
        return replace(found, case=case)

    def _reproduced(self, found: FailureShrunk, history: Sequence[Json]) -> FailureShrunk:
        key, workers = found.key, self._workers
        least, verdict = found.case, found.verdict
        # Shrinking an input on which an accepted failure is new would only lead to that failure.
        is_accepted = key.outcome not in FAILURES or self._accepted.listing(key.cell, verdict)
        if not (verdict.change and is_accepted):
            least, verdict = minimal(workers, key, least, verdict)
        if key.outcome not in FAILURES:
            return replace(found, case=self._as_seen(key, least), verdict=verdict)
        again = recurrence(workers, key, least)
        if not again.verdicts and least.id != found.case.id:
            if key.outcome == "timeout":  # the routine is slow, and the first was waited out
                return found
            least, again = found.case, recurrence(workers, key, found.case)
        if not again.verdicts and history and (in_order := self._after_earlier(found, history)):
            return in_order
        if not again.verdicts and key.outcome != "timeout":
            again = recurrence(workers, key, least, insists=True)
        return self._with_recurrence(found, least, again)

    def _after_earlier(self, found: FailureShrunk, history: Sequence[Json]) -> FailureShrunk | None:
        """The first failure of its kind, with the cases that must come before it, if they do it."""
        key, cases = found.key, list(map(read_case, history))
        earlier = needed_earlier(self._workers, key, cases)
        if earlier is None:
            return None
        again = recurrence(self._workers, key, cases[-1], earlier)
        if not again.is_certain:
            return None
        shown = tuple(self._as_seen(key, each) for each in earlier)
        flags = self._flags(key._replace(routine="")) if earlier else found.flags
        found = replace(found, earlier=shown, origin=cases[-1].id, flags=flags)
        return self._with_recurrence(found, cases[-1], again)

    def _with_recurrence(
        self, found: FailureShrunk, case: Case, again: Recurrence
    ) -> FailureShrunk:
        found = replace(found, recurs=(len(again.verdicts), again.tries))
        if not again.verdicts:
            return found
        shown = self._as_seen(found.key, case)
        change = found.verdict.change if shown.id == found.case.id else ""
        verdict = replace(again.verdicts[0], change=change)
        return replace(found, case=shown, verdict=verdict, has_one_answer=again.has_one_answer)

    def _as_seen(self, key: OutcomeKey, case: Case) -> Case:
        """In the routine's dialect, and named for its input, so that it clashes with no other in a
        file of saved failures."""
        routine = self._workers.routine(key.cell, case)
        dialect = routine.dialect(case) if routine else STANDARD
        return replace(named_case(case.operation, case.input), dialect=dialect)

    def _flags(self, key: OutcomeKey) -> tuple[str, ...]:
        profile, timeout = self._workers.profiles.get(key.implementation), self._workers.timeout
        if profile is None:
            return (key.implementation,)  # a prover
        flags = profile.implementation.replay_flags(key.routine)
        if flags and key.outcome == "timeout" and timeout != Settings.timeout:
            flags += ("--timeout", f"{timeout:g}")
        return flags

    def _with_snippet(self, key: OutcomeKey, case: Case, verdict: Verdict) -> Verdict:
        """Add the call's source to a verdict. A lost worker sent none, so it is asked again."""
        client, routine = (
            self._workers.clients[key.implementation],
            self._workers.routine(key.cell, case),
        )
        if verdict.snippet or routine is None or not client.implementation.gives_snippets:
            return verdict
        response = client.ask(routine, case, self._workers.timeout, want=("snippet",))
        return (
            replace(verdict, snippet=response.snippet) if isinstance(response, Verdict) else verdict
        )


def _is_costly(case: Case, verdict: Verdict) -> bool:
    """Whether the reply took so much work, for its case, that no more like it should be sought."""
    if has_huge_numbers(verdict.answer):
        return not has_huge_numbers(write_record(case.input, case.ring))
    return verdict.is_costly or verdict.law == TOO_MUCH_WORK


def with_reference(case: Case, dialect: Dialect, forms: Forms) -> Case:
    """The case as a routine of this dialect sees it, with the right answer, if that is known."""
    case = replace(case, dialect=dialect, expected=None)
    with suppress(Unproved):
        reference = case.operation.certified(case.input, forms)
        return replace(case, expected=answer_into(dialect, case.operation, case.input, reference))
    return case
