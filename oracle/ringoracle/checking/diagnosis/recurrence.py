"""Whether a failure shows again in a fresh worker, and which earlier cases it needs for that."""

from collections.abc import Sequence
from dataclasses import dataclass

from ringoracle.checking.cells import Cell, OutcomeKey
from ringoracle.checking.known.baselines import main_answer
from ringoracle.checking.workers import Workers
from ringoracle.formats.case import Case
from ringoracle.formats.json_text import dumps
from ringoracle.protocol.verdict import Verdict

# A failure is tried this many times in fresh workers before it is shown, so that the report can say
# whether its replay will fail too. One that passes now and then is tried more often.
_TRIES, _TRIES_IF_FLAKY = 3, 10
# Tries past the first are for workers that start quickly. A flaky failure is worth more time.
_SECONDS, _SECONDS_IF_FLAKY = 1.5, 20


@dataclass(frozen=True)
class Recurrence:
    """The verdicts in which a failure showed again, out of so many `tries`."""

    verdicts: tuple[Verdict, ...]
    tries: int
    has_one_answer: bool = False

    @property
    def is_certain(self) -> bool:
        """Whether it showed every time."""
        return len(self.verdicts) == self.tries


def recurrence(
    workers: Workers,
    key: OutcomeKey,
    case: Case,
    earlier: Sequence[Case] = (),
    insists: bool = False,
) -> Recurrence:
    """Try a case in fresh workers: in a few, and in more if it fails only now and then, or if the
    caller `insists` on finding out how rarely."""
    start, verdicts = workers.clock(), [_in_fresh_worker(workers, key, case, earlier)]

    def goes_on(most: int, seconds: float) -> bool:
        return len(verdicts) < most and workers.clock() - start < seconds

    while goes_on(_TRIES, _SECONDS):
        verdicts.append(_in_fresh_worker(workers, key, case, earlier))
    # In one worker, chance shows for little.
    is_cheap = not (earlier or verdicts[-1].is_loss) and workers.clock() - start < _SECONDS
    repeats = [workers.judge(key.cell, case) for _ in range(_TRIES_IF_FLAKY if is_cheap else 0)]
    if insists or len({key.cell.key(verdict) == key for verdict in (*verdicts, *repeats)}) > 1:
        while goes_on(_TRIES_IF_FLAKY, _SECONDS_IF_FLAKY):
            verdicts.append(_in_fresh_worker(workers, key, case, earlier))
    alike = tuple(verdict for verdict in verdicts if key.cell.key(verdict) == key)
    answers = {dumps(main_answer(case, verdict)) for verdict in (*verdicts, *repeats)}
    return Recurrence(alike, len(verdicts), len(answers) == 1 and len(alike) == len(verdicts))


def needed_earlier(workers: Workers, key: OutcomeKey, history: Sequence[Case]) -> list[Case] | None:
    """As few as could be found of the cases that must come before the last of `history` for it to
    fail; or None, if it does not fail even after all of them."""
    *earlier, case = history
    deadline = workers.clock() + _SECONDS_IF_FLAKY

    def fails_after(cases: Sequence[Case]) -> bool:
        return key.cell.key(_in_fresh_worker(workers, key, case, cases)) == key

    if not earlier or not fails_after(earlier):
        return None
    length = len(earlier)
    while length > 1 and workers.clock() < deadline:
        length, start = (length + 1) // 2, 0
        while start < len(earlier) and workers.clock() < deadline:
            if fails_after(fewer := earlier[:start] + earlier[start + length :]):
                earlier = fewer
            else:
                start += length
    return earlier


def _in_fresh_worker(
    workers: Workers, key: OutcomeKey, case: Case, earlier: Sequence[Case]
) -> Verdict:
    """As `check --cases` would send them: each case to every routine in turn."""
    client, profile = workers.clients[key.implementation], workers.profiles[key.implementation]
    client.restart()
    for each in (*earlier, case) if earlier else ():
        for routine in profile.routines_for(each).values():
            if each is case and Cell.of(profile.name, routine.name, case) == key.cell:
                break
            if routine.takes(each):
                client.ask(routine, each, workers.timeout)
    return workers.judge(key.cell, case)
