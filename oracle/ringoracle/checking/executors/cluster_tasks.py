"""Batches judged on a Dask cluster: what runs on its workers.

Each task hands its batch to a job, which is kept for the run's next task. So threads share
nothing, and a batch that is no longer wanted can be stopped.
"""

import pickle
import threading
from contextlib import ExitStack, closing, suppress
from itertools import pairwise

from ringoracle.checking.batch_runner import RunConfig
from ringoracle.checking.batches import LAST
from ringoracle.checking.executors.local import new_job
from ringoracle.checking.tally import Tally
from ringoracle.errors import BadInput
from ringoracle.protocol.child import Child
from ringoracle.protocol.client import greeted
from ringoracle.protocol.wrappers.programs import require_runnable

IDLE_SECONDS = 10  # before a job is ended: an oracle that was killed cannot ask for that
_PULSE = 0.5  # seconds between looks at whether a task is still wanted

_idle: dict[Child, tuple[str, threading.Timer]] = {}  # with its run, and the timer that ends it
_lock = threading.Lock()


def judge_batch(run: str, work: bytes) -> Tally | BadInput:
    """The tally of a pickled configuration and batch, or why this worker cannot judge it."""
    from distributed import get_worker

    config, batch = pickle.loads(work)
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    try:
        with ExitStack() as stack:
            job = _take_idle(run) or _tried_job(config)
            stack.callback(job.close, 0)
            job.send(batch)
            while not job.connection.poll(_PULSE):
                if task.state == "cancelled":
                    raise BadInput("the batch was cancelled")
            tally: Tally = job.receive()
            stack.pop_all()
    except BadInput as error:
        return error.at(f"on the worker {worker.address}")
    _keep_idle(run, job)
    return tally


def last_tallies(run: str) -> list[Tally]:
    """End this worker's idle jobs for a run that is complete, and give what they find as they
    do."""
    tallies = []
    while job := _take_idle(run):
        with closing(job):
            job.send(LAST)
            tallies.append(job.receive())
    return tallies


def end_jobs(run: str) -> None:
    """End this worker's idle jobs for a run."""
    while job := _take_idle(run):
        job.close(0)


def _tried_job(config: RunConfig) -> Child:
    """What cannot start here, or is another version, is bad setup and no crash of a library."""
    implementations = [profile.implementation for profile in config.profiles]
    for flags in (each.flags for each in implementations):
        for flag, value in pairwise(flags):
            if flag == "--program":
                require_runnable(value.partition("=")[2])
    with ExitStack() as stack:
        for there, here in zip(config.profiles, greeted(implementations, stack)[1]):
            if here.greeting != there.greeting:
                raise BadInput(f"{here.title} does not greet as {there.title} did for the oracle")
    return new_job(config)


def _take_idle(run: str) -> Child | None:
    with _lock:
        for job, (own, timer) in _idle.items():
            if own == run:
                timer.cancel()
                del _idle[job]
                return job
    return None


def _keep_idle(run: str, job: Child) -> None:
    def expire() -> None:
        with _lock, suppress(KeyError):
            del _idle[job]
            job.close(0)

    timer = threading.Timer(IDLE_SECONDS, expire)
    timer.daemon = True
    with _lock:
        _idle[job] = run, timer
    timer.start()
