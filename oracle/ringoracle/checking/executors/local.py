"""Batches judged on this machine. Tallies come back in the plan's order, so that the number of jobs
changes nothing but the time."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from functools import partial
from itertools import chain, count
from multiprocessing.connection import wait
from typing import Any, Protocol

from ringoracle.checking.batch_runner import BatchRunner, RunConfig
from ringoracle.checking.batches import LAST, Batch
from ringoracle.checking.tally import Tally
from ringoracle.errors import BadInput
from ringoracle.protocol.child import WIND_UP_SECONDS, Child


def available_cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class Executor(Protocol):
    """Judges batches somewhere."""

    def tallies(self, batches: Iterator[Batch]) -> Iterator[Tally]:
        """The tally of each batch, in order."""

    def close(self) -> list[Tally]:
        """Stop, and give what was judged but not yet handed over."""


class InProcess:
    """The executor for one job: the run's own `BatchRunner`."""

    def __init__(self, runner: BatchRunner) -> None:
        self._runner = runner

    def tallies(self, batches: Iterator[Batch]) -> Iterator[Tally]:
        return map(self._runner.run, chain(batches, [LAST]))

    def close(self) -> list[Tally]:
        return [self._runner.unfinished]


def new_job(config: RunConfig) -> Child:
    """A process with a `BatchRunner` of its own, which answers each batch with its tally."""
    return Child(partial(BatchRunner, config))


class Jobs:
    """The executor that spreads batches over several jobs on this machine."""

    def __init__(self, config: RunConfig, jobs: int) -> None:
        self._config, self._most = config, jobs
        self._jobs: dict[Any, Child] = {}  # by connection
        self._busy: dict[Child, int] = {}
        self._done: dict[int, Tally] = {}

    def tallies(self, batches: Iterator[Batch]) -> Iterator[Tally]:
        queue = enumerate(batches)
        for _, first in zip(range(self._most), queue):
            job = new_job(self._config)
            self._jobs[job.connection] = job
            self._assign(job, first)
        yield from self._in_order(queue)
        for pair in enumerate(self._jobs.values()):
            self._assign(pair[1], (pair[0], LAST))
        yield from self._in_order(iter(()))

    def _in_order(self, queue: Iterator[tuple[int, Batch]]) -> Iterator[Tally]:
        for due in count():
            while due not in self._done:
                if not self._busy:
                    return
                for connection in wait([job.connection for job in self._busy]):
                    self._collect(job := self._jobs[connection])
                    self._assign(job, next(queue, None))
            yield self._done.pop(due)

    def close(self) -> list[Tally]:
        with ExitStack() as stack:
            for job in self._jobs.values():
                stack.callback(job.close)
            for job in self._busy:
                job.interrupt()
            for job in list(self._busy):
                with suppress(BadInput):
                    if job.connection.poll(WIND_UP_SECONDS):
                        self._collect(job)
            for connection in self._jobs:
                connection.close()  # so that they all wind up at once
        return [self._done.pop(number) for number in sorted(self._done)]

    def _assign(self, job: Child, numbered: tuple[int, Batch] | None) -> None:
        if numbered is not None:
            self._busy[job] = numbered[0]
            job.send(numbered[1])

    def _collect(self, job: Child) -> None:
        number = self._busy.pop(job)
        self._done[number] = job.receive()
