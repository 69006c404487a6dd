"""From a failing case to a good bug report: the least case that fails in a fresh worker, the right
answer, and perhaps the convention that the routine really speaks."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import replace
from functools import partial

from ringoracle.checking.cells import OutcomeKey
from ringoracle.checking.diagnosis.causes import further_causes
from ringoracle.checking.diagnosis.findings import listed_finding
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
    """Makes the bug report of each kind of failure. A gate records how each one recurs."""

    def __init__(self, workers: Workers, accepted: Accepted, is_gate: bool) -> None:
        self._is_gate = is_gate
        self._workers, self._accepted, self._hints = workers, accepted, HintFinder(workers)

    def as_found(self, key: OutcomeKey, example: Example, seconds: float) -> FailureShrunk:
        """The failure as it stands, without asking any worker."""
        case = read_case(example.case)
        shown = self._as_seen(key, case)
        return FailureShrunk(key, shown, example.verdict, case.id, seconds, self._flags(key))

    def diagnosed(
        self, found: FailureShrunk, history: Sequence[Json], failing: Collection[OutcomeKey]
    ) -> FailureShrunk:
        """The failure shrunk and tried afresh, unless it only repeats one of the kinds that are
        `failing`. `history` led up to the first of its kind."""
        key, routine = found.key, self._workers.routine(found.key.cell, found.case)
        if routine is None or _is_costly(found.case, found.verdict):
            return self._completed(found)
        plain = routine.plain_name
        with self._seeking(key):
            if (
                plain
                and key._replace(routine=plain) in failing
                and not self._is_own(key, found.case)
            ):
                return self._completed(replace(found, same_as=plain))
            found = self._reproduced(found, history)
        found = replace(found, verdict=self._with_snippet(key, found.case, found.verdict))
        if key.outcome == "wrong" and not self._finding(found):
            found = replace(found, hint=self._hints.hint(key.cell, found.case, found.verdict))
        return self._completed(found)

    def further(self, first: FailureShrunk, samples: Iterable[Example]) -> Iterator[FailureShrunk]:
        """The failures among `samples` that seem to have other causes than the `first` of their
        kind. A hang takes too long to try, and one that is not reliable cannot be told apart."""
        key, workers = first.key, self._workers
        if key.outcome == "timeout" or first.hint or not first.is_reliable:
            return
        is_own = partial(self._is_own, key)
        starts = [
            (case, each.verdict)
            for each in sorted(samples, key=lambda each: each.size)
            if (case := read_case(each.case)).id != first.origin
            and workers.routine(key.cell, case)
            and not _is_costly(case, each.verdict)
        ]
        shown = [] if first.same_as else [(first.case, first.verdict)]
        with self._seeking(key):
            starts = [each for each in starts if is_own(each[0])]
            for start, (case, verdict) in further_causes(workers, key, shown, starts, is_own):
                found = replace(first, origin=start.id, is_further=True, same_as="", recurs=None)
                found = self._shrunk_to(found, case, verdict)
                if not self._is_confirmed(found):
                    found = self._with_recurrence(found, case, recurrence(workers, key, case))
                if found.is_reliable:
                    verdict = self._with_snippet(key, case, found.verdict)
                    yield self._completed(replace(found, verdict=verdict))

    def _completed(self, found: FailureShrunk) -> FailureShrunk:
        case = with_reference(found.case, found.case.dialect, Forms(self._workers.provers))
        return replace(found, case=case, finding=self._finding(found))

    def _finding(self, found: FailureShrunk) -> str | None:
        return listed_finding(self._workers.profiles.get(found.key.implementation), found)

    def _is_confirmed(self, shrunk: FailureShrunk) -> bool:
        """A listed finding has been tried in the library alone, so fresh workers would add nothing,
        and one may show in dozens of routines. But no shrunk hang has been waited out yet."""
        may_be = not self._is_gate and shrunk.key.outcome != "timeout"
        return may_be and bool(self._finding(shrunk))

    def _shrunk_to(self, found: FailureShrunk, case: Case, verdict: Verdict) -> FailureShrunk:
        return replace(found, case=self._as_seen(found.key, case), verdict=verdict)

    def _seeking(self, key: OutcomeKey) -> AbstractContextManager[None]:
        client = self._workers.clients.get(key.implementation)
        return client.seeking(key.law) if client else nullcontext()

    def _is_own(self, key: OutcomeKey, case: Case) -> bool:
        """Whether a failure on this case would be the style's, and not the plain routine's too."""
        routine = self._workers.routine(key.cell, case)
        if not (routine and routine.plain_name):
            return True
        plain = key._replace(routine=routine.plain_name)
        wait = self._workers.wait(plain.cell, case)
        return plain.cell.key(self._workers.judge(plain.cell, case, wait)) != plain

    def _reproduced(self, found: FailureShrunk, history: Sequence[Json]) -> FailureShrunk:
        key, workers = found.key, self._workers
        least, verdict = found.case, found.verdict
        # Shrinking an input on which an accepted failure is new would only lead to that failure.
        is_accepted = key.outcome not in FAILURES or self._accepted.listing(key.cell, verdict)
        if not (verdict.change and is_accepted):
            is_own = partial(self._is_own, key)
            admits = is_own if is_own(least) else lambda case: True
            least, verdict = minimal(workers, key, least, verdict, admits)
        shrunk = self._shrunk_to(found, least, verdict)
        if key.outcome not in FAILURES or self._is_confirmed(shrunk):
            return shrunk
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
