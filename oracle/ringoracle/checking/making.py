"""Cases made in a process of their own, while earlier batches are judged.

Hypothesis always draws there. That process imports nothing of the user's, so its draws are the same
wherever a run is made.
"""

import os
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from itertools import islice

from ringoracle.checking.batches import Batch, Draws
from ringoracle.formats.case import Case
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.child import Child


class Maker:
    """Makes Hypothesis's cases, and on a spare core the ordinary seeded ones too."""

    def __init__(self, has_spare_core: bool) -> None:
        self._has_spare_core, self._thread = has_spare_core, ThreadPoolExecutor(1)
        self._child: Child | None = None

    def made(self, batches: list[Batch], ahead: int) -> Iterator[Batch]:
        """The same batches, some with their cases, which are begun so many batches `ahead`."""
        begun = map(self._begun, batches)
        waiting = deque(islice(begun, ahead))
        for batch in batches:
            waiting.extend(islice(begun, 1))
            cases = waiting.popleft()
            yield replace(batch, made=cases.result()) if cases else batch

    def _begun(self, batch: Batch) -> Future[list[Case]] | None:
        is_ordinary = batch.stream and not batch.stream.step
        if not (isinstance(batch.source, Draws) or (is_ordinary and self._has_spare_core)):
            return None
        self._child = self._child or Child(_Making)
        return self._thread.submit(self._child.ask, batch)

    def close(self) -> None:
        """End the process."""
        if self._child is not None:
            self._thread.shutdown(wait=False, cancel_futures=True)
            with closing(self._child):
                self._child.interrupt()
                self._thread.shutdown()


class _Making:
    """What the process runs."""

    unfinished = None

    def __init__(self) -> None:
        self._drawn: dict[Draws, list[Case]] = {}  # those of the latest round
        os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = os.devnull  # or it leaves a folder here

    def run(self, batch: Batch) -> list[Case]:
        draws, own = batch.source, batch.indices
        if not isinstance(draws, Draws):
            return list(batch.cases())
        if draws not in self._drawn:
            from ringoracle.generation.drawn import hypothesis_cases  # slow to import

            like, seed = draws.like, (draws.like.seed, draws.round)
            cases = hypothesis_cases(
                OPERATIONS[like.operation], like.rings, draws.count, seed, like.limits
            )
            self._drawn = {d: c for d, c in self._drawn.items() if d.round == draws.round} | {
                draws: cases
            }
        return self._drawn[draws][own.start : own.stop : own.step]

    def close(self) -> None:
        pass
