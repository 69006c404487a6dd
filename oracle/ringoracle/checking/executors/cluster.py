"""Batches judged on a Dask cluster: the oracle's side.

A batch names its cases and its tally is taken once, so one that Dask runs again after losing a
worker is neither lost nor counted twice.
"""

import asyncio
import logging
import pickle
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import chain
from typing import Any
from uuid import uuid4

from ringoracle.checking.batch_runner import RunConfig
from ringoracle.checking.batches import Batch
from ringoracle.checking.executors.cluster_tasks import end_jobs, judge_batch, last_tallies
from ringoracle.checking.tally import Tally
from ringoracle.errors import BadInput

WORKER_SECONDS = 60  # without any worker, before the run gives up
_CONNECT_SECONDS = 10
_AHEAD = 4  # batches in flight for each thread of the cluster
_PULSE = 1  # seconds between looks at whether the cluster has workers
_CERTIFICATES = (
    "TLS needs certificates: set distributed.comm.tls.ca-file, and the `cert` and `key` of "
    "distributed.comm.tls.client, in Dask's configuration"
)


class Cluster:
    """The executor that sends batches to the Dask scheduler at `address`."""

    def __init__(self, config: RunConfig, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise BadInput("--scheduler needs Dask: install ringoracle's `dask` extra") from None
        self._run, self._config, self._address = uuid4().hex, config, address
        self._pending: deque[Any] = deque()
        with self._refusing("cannot connect"):
            with ThreadPoolExecutor(1) as thread:  # the caller may have an event loop of its own
                thread.submit(asyncio.run, _try_connection(address)).result()
            self._client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)

    def tallies(self, batches: Iterator[Batch]) -> Iterator[Tally]:
        """The tally of each batch, in order."""
        ahead = _AHEAD * max(2, self._threads())
        for batch in batches:
            # Pickled here, since Dask would take the dataclasses apart in search of futures.
            work = pickle.dumps((self._config, batch))
            with self._refusing("the scheduler was lost"):
                self._pending.append(self._client.submit(judge_batch, self._run, work, pure=False))
            if len(self._pending) >= ahead:
                yield self._next()
        while self._pending:
            yield self._next()
        with self._refusing("the scheduler was lost"):
            last = self._client.run(last_tallies, self._run)
        yield from chain.from_iterable(last.values())

    def close(self) -> list[Tally]:
        """Stop, and give what was judged but not yet handed over."""
        results: list[Tally | BadInput] = []
        # A cluster that is failing must not hide why the run ends. Its jobs end by themselves.
        with suppress(Exception), self._client:
            results += (future.result() for future in self._pending if future.status == "finished")
            self._client.cancel(list(self._pending))
            self._client.run(end_jobs, self._run, on_error="ignore")
        return [result for result in results if isinstance(result, Tally)]

    def _next(self) -> Tally:
        limit, empty_since = max(WORKER_SECONDS, self._config.settings.timeout), None
        while (result := self._result_soon()) is None:
            if self._threads():
                empty_since = None
            elif empty_since is None:
                empty_since = time.monotonic()
                message = "ringoracle: the cluster has no workers; waiting up to %g s for one"
                logging.getLogger("ringoracle").warning(message, limit)
            elif time.monotonic() - empty_since >= limit:
                raise BadInput(f"--scheduler {self._address}: no worker came within {limit:g} s")
        self._pending.popleft()
        if isinstance(result, BadInput):
            raise result.at(f"--scheduler {self._address}")
        return result

    def _result_soon(self) -> Tally | BadInput | None:
        from distributed import wait

        future = self._pending[0]
        with self._refusing("the cluster could not judge a batch"):
            if not future.done():
                with self._client.as_current(), suppress(TimeoutError):
                    wait([future], _PULSE)
            return future.result() if future.done() else None

    def _threads(self) -> int:
        with self._refusing("the scheduler was lost"):
            return sum(self._client.nthreads().values())

    @contextmanager
    def _refusing(self, what: str) -> Iterator[None]:
        """Dask raises errors of many types, and passes on those of its workers."""
        try:
            yield
        except Exception as error:
            cause = str(error) or type(error).__name__
            raise BadInput(f"--scheduler {self._address}: {what}: {cause}") from None


async def _try_connection(address: str) -> None:
    """Connect and hang up. A Dask client that fails to connect hangs in its destructor."""
    from distributed import Security
    from distributed.comm import connect

    security = Security().get_connection_args("client")
    if address.startswith("tls://") and security["ssl_context"] is None:
        raise BadInput(_CERTIFICATES)
    connection = await connect(address, timeout=_CONNECT_SECONDS, **security)
    await connection.close()
