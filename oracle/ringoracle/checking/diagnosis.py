"""From a failing case to a good bug report: the least case that fails in a fresh worker, the right
answer, and perhaps the convention that the routine really speaks."""

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ringoracle.checking.events import FailureShrunk
from ringoracle.checking.give_up import is_loss
from ringoracle.checking.hinting import HintFinder
from ringoracle.checking.known.excuses import Excuses
from ringoracle.checking.recurrence import Recurrence, needed_earlier, recurrence
from ringoracle.checking.settings import Settings
from ringoracle.checking.tally import Example, OutcomeKey
from ringoracle.checking.traits import largest_side
from ringoracle.checking.workers import UNCLAIMED, Workers
from ringoracle.conventions import STANDARD, Dialect, answer_into
from ringoracle.errors import Unproved
from ringoracle.formats.case import Case
from ringoracle.formats.cases import named_case, read_case
from ringoracle.formats.values import write_record
from ringoracle.generation.shrinking import StopShrinking, shrink
from ringoracle.proof.forms import Forms
from ringoracle.protocol.verdict import FAILURES, TOO_MUCH_WORK, Verdict
from ringoracle.protocol.work_limit import has_huge_numbers
from ringoracle.rings import Json

_RESTARTS = 150  # of a worker that crashes or prints garbage, while one case is shrunk
_LEAST_WAITED = 3  # seconds that candidates may hang for, or else half a timeout
_SMALL_SIDE, _TIMES_IF_LARGER = 3, 4  # so much longer, while the case is still large
_SOLVING = 5  # seconds that a prover gets for a normal form; once none gives it, none is asked
_LONGEST = 30  # seconds in all, for a failure that stays large and slow


class Diagnoser:
    """Makes the bug report of each kind of failure."""

    def __init__(self, workers: Workers, excuses: Excuses) -> None:
        self._workers, self._excuses, self._hints = workers, excuses, HintFinder(workers)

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
        is_accepted = key.outcome not in FAILURES or self._excuses.listing(key.cell, verdict)
        if not (verdict.change and is_accepted):
            least, verdict = minimal(workers, key, least, verdict)
        if key.outcome not in FAILURES:
            return replace(found, case=self._as_seen(key, least), verdict=verdict)
        again = recurrence(workers, key, least)
        if not again.verdicts and least.id != found.case.id:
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


def minimal(
    workers: Workers, key: OutcomeKey, case: Case, verdict: Verdict
) -> tuple[Case, Verdict]:
    """The smallest case found that fails in the same way, and its own verdict."""
    routine, timeout = workers.routine(key.cell, case), workers.timeout
    assert routine is not None
    # Waiting out every hang would leave time for a few steps only. The result is waited out later.
    probe = min(timeout, max(timeout / 200, 0.05)) if key.outcome == "timeout" else timeout
    verdicts, restarts, waited, solving = {case.id: verdict}, 0, 0.0, 0.0
    deadline, most = time.monotonic() + max(_LONGEST, 2 * timeout), max(timeout / 2, _LEAST_WAITED)

    least_so_far = case

    def still_fails(candidate: Case) -> bool:
        nonlocal restarts, waited, least_so_far
        allowed = most * (_TIMES_IF_LARGER if largest_side(least_so_far) > _SMALL_SIDE else 1)
        if restarts >= _RESTARTS or waited >= allowed or time.monotonic() > deadline:
            raise StopShrinking
        start, result = time.monotonic(), workers.judge(key.cell, candidate, probe)
        restarts += is_loss(result)
        waited += time.monotonic() - start if result.outcome == "timeout" else 0
        if is_same := result is not UNCLAIMED and key.cell.key(result) == key:
            verdicts[candidate.id], least_so_far = result, candidate
        return is_same

    def solve(question: Case) -> Any:
        nonlocal solving
        start = time.monotonic()
        if solving >= _SOLVING or start > deadline:
            return None
        offer = next(workers.provers.offers(question, seconds=_SOLVING), None)
        solving += time.monotonic() - start if offer is None else 0
        return offer and offer.answer

    least = shrink(case, still_fails, routine.limits, solve=solve)
    return least, verdicts[least.id]


def with_reference(case: Case, dialect: Dialect, forms: Forms) -> Case:
    """The case as a routine of this dialect sees it, with the right answer, if that is known."""
    case = replace(case, dialect=dialect, expected=None)
    with suppress(Unproved):
        reference = case.operation.certified(case.input, forms)
        return replace(case, expected=answer_into(dialect, case.operation, case.input, reference))
    return case
