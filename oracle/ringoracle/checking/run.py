"""A run of `check`: greet, plan, judge, and turn each new kind of failure into a bug report."""

import time
from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing
from itertools import chain, takewhile
from typing import Protocol

from ringoracle.checking.batch_runner import BatchRunner, RunConfig
from ringoracle.checking.batches import Batch
from ringoracle.checking.claims import selected_routines, unclaimed
from ringoracle.checking.diagnosis import Diagnoser
from ringoracle.checking.events import Event, FailureSeen, FailureShrunk, Finished, Judged, Started
from ringoracle.checking.jobs import InProcess, Jobs, available_cores
from ringoracle.checking.known.in_run import KnownInRun
from ringoracle.checking.plan import BATCH, RunPlan, users_cases
from ringoracle.checking.settings import Settings
from ringoracle.checking.tally import NotRun, OutcomeKey, Tally
from ringoracle.checking.workers import Workers
from ringoracle.protocol.client import greeted
from ringoracle.rings import Json

_LONG_RUN = 3_000  # cases, from which a process that makes them pays for its start


class Executor(Protocol):
    """Judges batches somewhere, and gives their tallies in the same order."""

    def tallies(self, batches: Iterator[Batch]) -> Iterator[Tally]:
        """The tally of each batch."""

    def close(self) -> list[Tally]:
        """Stop, and give what was judged but not yet handed over."""


def run_check(settings: Settings) -> Generator[Event, None, None]:
    """The events of a run. Closing the stream, or a KeyboardInterrupt thrown into it, ends every
    process that it started."""
    start = time.time()
    own_cases, known = users_cases(settings), KnownInRun(settings)
    with ExitStack() as stack:
        clients, profiles = greeted(settings.implementations, stack)
        workers = stack.enter_context(closing(Workers(profiles, settings.timeout, clients)))
        plan = RunPlan(settings, profiles, own_cases, known.recipes(workers))
        yield from _Run(settings, workers, known, plan, start).events()


class _Run:
    def __init__(
        self, settings: Settings, workers: Workers, known: KnownInRun, plan: RunPlan, start: float
    ) -> None:
        self._settings, self._workers, self._known = settings, workers, known
        self._plan, self._start = plan, start
        self._diagnoser = Diagnoser(workers, known.excuses)
        self._whole = Tally()
        self._undiagnosed: dict[OutcomeKey, FailureShrunk] = {}
        self._failures: dict[OutcomeKey, FailureShrunk] = {}

    def events(self) -> Iterator[Event]:
        size, executor, is_interrupted = self._plan.size, None, False
        try:
            yield self._started(size)
            yield from self._known.replay(self._workers)
            config = self._config()
            executor = self._executor(config, size)
            extra = takewhile(lambda _: not config.is_overdue(), self._plan.extra())
            batches = chain(self._known.own_cases(), self._plan.asked(), extra)
            for tally in executor.tallies(batches):
                yield self._noted(tally)
                yield from map(FailureSeen, list(self._undiagnosed.values()))
                yield from self._diagnoses()
        except KeyboardInterrupt:
            is_interrupted = True
        finally:
            rest = executor.close() if executor else []
        yield from map(self._noted, rest)
        yield from self._undiagnosed.values()
        if not is_interrupted:
            yield self._noted(self._never_sent())
            failures = list(self._failures.values())
            yield from self._known.conclude(self._whole, failures, self._plan.recipes)
        yield Finished(time.time() - self._start, is_interrupted)

    def _started(self, size: int | None) -> Started:
        settings, profiles = self._settings, self._workers.profiles.values()
        pairs = (pair for each in profiles for pair in selected_routines(settings.selection, each))
        routines = dict.fromkeys((routine.name, routine.operation) for routine, _ in pairs)
        titles = {profile.name: profile.title for profile in profiles}
        return Started(
            titles,
            size,
            settings.strict,
            settings.seed,
            settings.seconds,
            (*routines,),
            settings.is_part,
        )

    def _config(self) -> RunConfig:
        settings = self._settings
        return RunConfig(
            profiles=tuple(self._workers.profiles.values()),
            timeout=settings.timeout,
            selection=settings.selection,
            excuses=self._known.excuses,
            # Starting the implementations is no part of the time that cases are judged for.
            deadline=settings.seconds and time.time() + settings.seconds,
            survey=settings.survey,
            observes=settings.updates_known,
        )

    def _executor(self, config: RunConfig, size: int | None) -> Executor:
        settings = self._settings
        if settings.scheduler:
            from ringoracle.checking.cluster import Cluster  # Dask is an optional extra

            return Cluster(config, settings.scheduler)
        if settings.jobs == 1 or (size is not None and size <= 2 * BATCH):
            is_long = size is None or size >= _LONG_RUN
            return InProcess(BatchRunner(config, self._workers), is_long and available_cores() > 1)
        return Jobs(config, settings.jobs)

    def _noted(self, tally: Tally) -> Judged:
        self._whole.add(tally)
        for key, example in tally.examples.items():
            is_new = key not in self._failures and key not in self._undiagnosed
            if is_new and key.fails(self._settings.strict):
                seconds = time.time() - self._start
                self._undiagnosed[key] = self._diagnoser.as_found(key, example, seconds)
        return Judged(tally)

    def _diagnoses(self) -> Iterator[FailureShrunk]:
        # A failure stays listed while it is shrunk, so that an interruption cannot lose it.
        for key, found in list(self._undiagnosed.items()):
            history: tuple[Json, ...] = self._whole.histories.get(key, ())
            self._failures[key] = self._diagnoser.diagnosed(found, history)
            del self._undiagnosed[key]
            yield self._failures[key]

    def _never_sent(self) -> Tally:
        """What was asked for and has left no other trace."""
        tally, profiles = Tally(), list(self._workers.profiles.values())
        for cell in unclaimed(self._settings.selection, profiles):
            tally.not_run[cell, NotRun.UNCLAIMED] = 1
        seen = {key.cell for key in self._whole.counts} | {c for c, _ in self._whole.not_run}
        for cell in self._plan.cells - seen:
            tally.not_run[cell, NotRun.NO_CASE] = 1
        return tally
