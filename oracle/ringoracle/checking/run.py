"""A run of `check`: greet, plan, judge, and turn each new kind of failure into a bug report."""

from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing

from ringoracle.checking.batch_runner import BatchRunner, RunConfig
from ringoracle.checking.batches import Batch, Due, Origin
from ringoracle.checking.cells import Cell, OutcomeKey
from ringoracle.checking.claims import missing, selected_routines, unclaimed
from ringoracle.checking.diagnosis.diagnoser import Diagnoser
from ringoracle.checking.events import (
    Event,
    FailureSeen,
    FailureShrunk,
    Finished,
    Judged,
    Remarked,
    Started,
)
from ringoracle.checking.executors.local import Executor, InProcess, Jobs, available_cores
from ringoracle.checking.known.in_run import KnownInRun
from ringoracle.checking.making import Maker
from ringoracle.checking.plan import BATCH, Plan
from ringoracle.checking.settings import Settings
from ringoracle.checking.tally import NotRun, Tally
from ringoracle.checking.workers import Workers
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import read_cases, write_case
from ringoracle.protocol.client import greeted
from ringoracle.protocol.profile import Profile

_LONG_RUN = 3_000  # cases, from which a process that makes them pays for its start
_AHEAD = 20  # batches that are made early in a campaign, which may end anywhere


def run_check(settings: Settings) -> Generator[Event, None, None]:
    """The events of a run. Closing the stream, or a KeyboardInterrupt thrown into it, ends every
    process that it started."""
    start = Workers.clock()
    # Files are read first, so that a bad line costs no work.
    users_cases, known = list(read_cases(settings.case_files or ())), KnownInRun(settings)
    with ExitStack() as stack:
        clients, profiles = greeted(settings.implementations, stack)
        _require_sanitized(profiles)
        workers = stack.enter_context(closing(Workers(profiles, settings.timeout, clients)))
        yield from Run(settings, workers, known, users_cases, start).events()


def _require_sanitized(profiles: Sequence[Profile]) -> None:
    """A user's own command may be built with them and not say so."""
    asked = [each for each in profiles if each.implementation.is_sanitized]
    if asked and not any(p.greeting.sanitized or p.implementation.runs_a_command for p in asked):
        raise BadInput("--sanitize builds what check compiles, and this run compiles nothing")


class Run:
    """One run, on workers that have greeted."""

    def __init__(
        self,
        settings: Settings,
        workers: Workers,
        known: KnownInRun,
        users_cases: list[Case],
        start: float,
    ) -> None:
        self._settings, self._workers, self._known, self._start = settings, workers, known, start
        self._profiles = tuple(workers.profiles.values())
        selection = settings.selection
        users_cases = [
            case
            for case in users_cases
            if selection.has_operation(case.operation.name) and settings.selects(case.ring)
        ]
        known.select(workers, users_cases)
        listed = {Origin.USER: users_cases, Origin.KNOWN_FAILURES: known.cases_to_find_again()}
        lines = {origin: list(map(write_case, cases)) for origin, cases in listed.items()}
        self._plan = Plan(settings, self._profiles, lines, known.records)
        self._size = sum(len(batch.indices) for batch in self._plan.first)
        self._diagnoser = Diagnoser(workers, known.accepted, bool(settings.known))
        self._whole = Tally()
        self._undiagnosed: dict[OutcomeKey, FailureShrunk] = {}
        self._failures: dict[OutcomeKey, FailureShrunk] = {}

    def events(self) -> Iterator[Event]:
        """All that happens, from `Started` to `Finished`."""
        settings, clock, executor, is_interrupted = self._settings, self._workers.clock, None, False
        try:
            yield self._started()
            for profile in self._profiles:
                if profile.implementation.is_sanitized and not profile.greeting.sanitized:
                    yield Remarked(f"{profile.name} does not say that it was built with sanitizers")
            yield from self._known.replay(self._workers)
            # Starting the implementations is no part of the time that cases are judged for.
            deadline = settings.seconds and clock() + settings.seconds
            config = RunConfig(settings, self._profiles, self._known.accepted, deadline)
            executor = self._executor(config)
            with closing(self._batches(deadline)) as batches:
                for tally in executor.tallies(batches):
                    yield self._noted(tally)
                    yield from map(FailureSeen, list(self._undiagnosed.values()))
                    yield from self._diagnoses()
            yield from self._further_causes()
        except KeyboardInterrupt:
            is_interrupted = True
        finally:
            rest = executor.close() if executor else []
        yield from map(self._noted, rest)
        yield from self._undiagnosed.values()
        if not is_interrupted:
            yield self._noted(self._never_sent())
            failures = list(self._failures.values())
            yield from self._known.conclude(self._whole, failures, self._plan.on_record)
        yield Finished(clock() - self._start, is_interrupted)

    def _started(self) -> Started:
        settings = self._settings
        pairs = (pair for p in self._profiles for pair in selected_routines(settings.selection, p))
        return Started(
            titles={profile.name: profile.title for profile in self._profiles},
            planned=None if settings.seconds else self._size,
            strict=settings.strict,
            seed=settings.seed,
            routines=tuple(dict.fromkeys((r.name, r.operation) for r, _ in pairs)),
            limits=settings.implementations[0].limits,
            is_part=settings.is_part,
        )

    def _executor(self, config: RunConfig) -> Executor:
        settings = self._settings
        if settings.scheduler:
            from ringoracle.checking.executors.cluster import Cluster  # Dask is an optional extra

            return Cluster(config, settings.scheduler)
        if settings.jobs == 1 or (self._size <= 2 * BATCH and not settings.seconds):
            return InProcess(BatchRunner(config, self._workers))
        return Jobs(config, settings.jobs)

    def _batches(self, deadline: float | None) -> Generator[Batch, None, None]:
        """A campaign ends at the first extra batch that finds the time up."""
        settings = self._settings
        is_long = bool(deadline) or self._size >= _LONG_RUN
        has_spare_core = (
            is_long and settings.jobs == 1 < available_cores() and not settings.scheduler
        )
        with closing(Maker(has_spare_core)) as maker:
            for batches in self._plan.rounds():
                made = maker.made(batches, _AHEAD if deadline else len(batches))
                for batch in batches:
                    if deadline and batch.due == Due.EXTRA and self._workers.clock() >= deadline:
                        return
                    yield next(made)

    def _noted(self, tally: Tally) -> Judged:
        self._whole.add(tally)
        for key, example in tally.examples.items():
            is_new = key not in self._failures and key not in self._undiagnosed
            if is_new and key.fails(self._settings.strict):
                seconds = self._workers.clock() - self._start
                self._undiagnosed[key] = self._diagnoser.as_found(key, example, seconds)
        return Judged(tally)

    def _diagnoses(self) -> Iterator[FailureShrunk]:
        # A failure stays listed while it is shrunk, so that an interruption cannot lose it.
        for key, found in list(self._undiagnosed.items()):
            history = self._whole.examples[key].history
            self._failures[key] = self._diagnoser.diagnosed(found, history, self._whole.examples)
            del self._undiagnosed[key]
            yield self._failures[key]

    def _further_causes(self) -> Iterator[FailureShrunk | Remarked]:
        """Not under a known-failures file, which goes by inputs and not by causes; nor where most
        cases fail, since one cause then covers every sort of input. A campaign gives them a quarter
        of its time again."""
        clock, seconds = self._workers.clock, self._settings.seconds
        deadline = seconds and clock() + seconds / 4
        judged: Counter[Cell] = Counter()
        for key, count in self._whole.counts.items():
            judged[key.cell] += count
        for key, first in () if self._settings.known else self._failures.items():
            if deadline and clock() >= deadline:
                yield Remarked(
                    "the time ran out before further causes of every failure were sought"
                )
                return
            if 2 * self._whole.counts[key] < judged[key.cell]:
                yield from self._diagnoser.further(first, self._whole.samples.get(key, {}).values())

    def _never_sent(self) -> Tally:
        """What was asked for and has left no other trace."""
        tally = Tally()
        for cell in unclaimed(self._settings.selection, self._profiles):
            tally.not_run[cell, NotRun.UNCLAIMED] = 1
        for cell in missing(self._settings.selection, self._profiles):
            tally.not_run[cell, NotRun.MISSING] = 1
        seen = {key.cell for key in self._whole.counts} | {c for c, _ in self._whole.not_run}
        for cell in sorted(self._plan.cells - seen):
            tally.not_run[cell, NotRun.NO_CASE] = 1
        return tally
