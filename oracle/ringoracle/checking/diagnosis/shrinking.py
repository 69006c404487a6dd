"""The shrinker, run against a routine within a budget of time."""

from collections.abc import Callable
from typing import Any

from ringoracle.checking.cells import OutcomeKey
from ringoracle.checking.traits import symptom
from ringoracle.checking.waiting import shortest_wait
from ringoracle.checking.workers import UNCLAIMED, Workers
from ringoracle.formats.case import Case
from ringoracle.generation.shrinking import StopShrinking, shrink
from ringoracle.protocol.verdict import Verdict

# For a failure that stays large and slow. A hang gets less, since it may be no more than slowness.
_SECONDS, _SECONDS_FOR_A_HANG = 30, 10
# Once the provers have spent this long on normal forms that they did not give, none is asked for.
_SECONDS_FOR_FORMS = 5


def minimal(
    workers: Workers,
    key: OutcomeKey,
    case: Case,
    verdict: Verdict,
    admits: Callable[[Case], bool],
    seconds: float | None = None,
    said: str | None = None,
) -> tuple[Case, Verdict]:
    """The smallest case found that the caller `admits` and that fails in the same way, with the
    symptom `said` if that is given; and its own verdict."""
    routine, timeout, clock = workers.routine(key.cell, case), workers.timeout, workers.clock
    assert routine is not None
    # Waiting out every hang would leave time for a few steps only. The result is waited out later.
    is_hang = key.outcome == "timeout"
    seconds = seconds or (_SECONDS_FOR_A_HANG if is_hang else max(_SECONDS, 2 * timeout))
    deadline = clock() + seconds
    verdicts, wasted = {case.id: verdict}, 0.0

    def still_fails(candidate: Case) -> bool:
        if clock() > deadline:
            raise StopShrinking
        if not admits(candidate):
            return False
        wait = shortest_wait(timeout) if is_hang else workers.wait(key.cell, candidate)
        result = workers.judge(key.cell, candidate, wait)
        is_same = result is not UNCLAIMED and key.cell.key(result) == key
        if is_same := is_same and said in (None, symptom(result)):
            verdicts[candidate.id] = result
        return is_same

    def solve(question: Case) -> Any:
        nonlocal wasted
        if wasted >= _SECONDS_FOR_FORMS or (start := clock()) > deadline:
            return None
        offer = next(workers.provers.offers(question, seconds=_SECONDS_FOR_FORMS), None)
        wasted += clock() - start if offer is None else 0
        return offer and offer.answer

    least = shrink(case, still_fails, routine.limits, solve=solve)
    return least, verdicts[least.id]
