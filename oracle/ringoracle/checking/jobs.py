"""Batches judged in several processes. Tallies come back in the plan's order, so that the number
of jobs changes nothing but the time."""

import gc
import os
import signal
import sys
import traceback
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack, suppress
from itertools import count, islice
from multiprocessing import Pipe
from multiprocessing.connection import Connection, wait
from typing import Any

from ringoracle.checking.batch_runner import BatchRunner, RunConfig
from ringoracle.checking.batches import Batch
from ringoracle.checking.making import Made, ToMake, to_make
from ringoracle.checking.tally import Tally
from ringoracle.errors import BadInput, Unproved
from ringoracle.protocol.supervisor import Supervisor
from ringoracle.protocol.worker import ending

_WIND_UP_SECONDS = 5
_WHILE_IT_STARTS, _MADE_AHEAD = 8, 3  # batches
_FORESEEN = (BadInput, Unproved, MemoryError, OSError)


def available_cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class InProcess:
    """The executor for one job: the run's own `BatchRunner`.

    With a `spare_core`, another process makes the cases meanwhile. It starts no implementation.
    """

    def __init__(self, runner: BatchRunner, spare_core: bool = False) -> None:
        self._runner = runner
        self._maker = Job(runner.config) if spare_core else None

    def tallies(self, batches: Iterable[Batch]) -> Iterator[Tally]:
        """The tally of each batch, in order."""
        if self._maker is not None:
            batches = _made_by(self._maker, batches, self._runner.config)
        return map(self._runner.run, batches)

    def close(self) -> list[Tally]:
        """Stop, and give what was judged but not yet handed over."""
        if self._maker is not None:
            self._maker.close(0)
        return [self._runner.unfinished]


def _made_by(maker: "Job", batches: Iterable[Batch], config: RunConfig) -> Iterator[Batch]:
    """The same batches. The first few are made here, while the maker starts."""
    batches = iter(batches)
    yield from islice(batches, _WHILE_IT_STARTS)
    waiting: deque[Batch | None] = deque()  # None is one that the maker owes
    for batch in batches:
        if task := None if config.is_overdue() else to_make(batch):
            maker.send(task)
        waiting.append(None if task else batch)
        if len(waiting) > _MADE_AHEAD:
            yield first if (first := waiting.popleft()) is not None else maker.receive()
    for own in waiting:
        yield own if own is not None else maker.receive()


class Job:
    """A process with a `BatchRunner` of its own, which answers each batch sent with its tally.

    It is a fresh interpreter rather than a fork or a `multiprocessing` child: the one is unsafe
    beside threads, and the other would run a caller's main module again.
    """

    def __init__(self, config: RunConfig) -> None:
        self._supervisor = Supervisor([sys.executable, "-Pm", __name__])
        self.connection, theirs = Pipe()
        with theirs:
            self._supervisor.start(theirs.fileno())
        self.send(config)

    def send(self, message: RunConfig | Batch | ToMake) -> None:
        """Hand over the configuration, and after that a batch at a time."""
        with suppress(ConnectionError):  # `receive` says why
            self.connection.send(message)

    def receive(self) -> Any:
        """Wait for the tally or the cases. What stopped the job instead is raised here."""
        try:
            result = self.connection.recv()
        except (EOFError, OSError):
            status = self._supervisor.wait(_WIND_UP_SECONDS)
            how = "" if status is None else f": {ending(status)}"
            raise BadInput(f"the run is incomplete, as one of our own jobs died{how}") from None
        if isinstance(result, Exception):
            raise result
        return result

    def interrupt(self) -> None:
        """Have it send what it has judged of its batch, and end."""
        self._supervisor.terminate()

    def close(self, seconds: float = _WIND_UP_SECONDS) -> None:
        """End it and all that it started, by force after so many seconds."""
        try:
            self.connection.close()
            self._supervisor.wait(seconds)
        finally:
            self._supervisor.close()


class Jobs:
    """The executor that spreads batches over several jobs on this machine."""

    def __init__(self, config: RunConfig, jobs: int) -> None:
        self._config, self._most = config, jobs
        self._jobs: dict[Any, Job] = {}  # by connection
        self._busy: dict[Job, int] = {}
        self._done: dict[int, Tally] = {}

    def tallies(self, batches: Iterable[Batch]) -> Generator[Tally, None, None]:
        """The tally of each batch, in order."""
        queue = enumerate(batches)
        for _, first in zip(range(self._most), queue):
            job = Job(self._config)
            self._jobs[job.connection] = job
            self._assign(job, first)
        for due in count():
            while due not in self._done:
                if not self._busy:
                    return
                for connection in wait([job.connection for job in self._busy]):
                    self._collect(job := self._jobs[connection])
                    self._assign(job, next(queue, None))
            yield self._done.pop(due)

    def close(self) -> list[Tally]:
        """Stop, and give what was judged but not yet handed over."""
        with ExitStack() as stack:
            for job in self._jobs.values():
                stack.callback(job.close)
            for job in self._busy:
                job.interrupt()
            for job in list(self._busy):
                with suppress(BadInput):
                    if job.connection.poll(_WIND_UP_SECONDS):
                        self._collect(job)
            for connection in self._jobs:
                connection.close()  # so that they all wind up at once
        return [self._done.pop(number) for number in sorted(self._done)]

    def _assign(self, job: Job, numbered: tuple[int, Batch] | None) -> None:
        if numbered is not None:
            self._busy[job] = numbered[0]
            job.send(numbered[1])

    def _collect(self, job: Job) -> None:
        number = self._busy.pop(job)
        self._done[number] = job.receive()


def _work(connection: Connection) -> None:
    with BatchRunner(connection.recv()) as runner:
        try:
            while True:
                connection.send(_outcome(runner, connection.recv()))
        except KeyboardInterrupt:
            connection.send(runner.unfinished)


def _outcome(runner: BatchRunner, batch: Batch | ToMake) -> Tally | Made | Exception:
    try:
        return batch.made() if isinstance(batch, ToMake) else runner.run(batch)
    except _FORESEEN as error:
        return error.with_traceback(None)
    except Exception:
        return RuntimeError(f"in a job:\n{traceback.format_exc()}")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.set_int_max_str_digits(0)
    gc.set_threshold(50_000)  # as in the command itself
    with suppress(EOFError, OSError, KeyboardInterrupt):
        _work(Connection(0))
