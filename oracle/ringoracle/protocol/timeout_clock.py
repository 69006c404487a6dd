"""How much of its timeout a silent worker has used, on a machine that may be too busy to run it.

While the worker sleeps or blocks, the clock counts. While it is ready to run, only the processor
time that it gets does. That needs Linux's /proc; elsewhere the clock always counts.
"""

import os
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

_PULSE = 0.2  # seconds between looks at a silent worker
_LOOKS = 8  # at least, within a short timeout
_MOST_TIMEOUTS = 30  # by the clock, however little the worker is let run
_STATE, _PARENT, _TIMES = 0, 1, slice(11, 15)  # fields of /proc/PID/stat, after the name


class TimeoutClock:
    """One wait for a worker, which is all the processes below the one numbered `root`."""

    def __init__(self, timeout: float, root: int) -> None:
        self._timeout, self._root, self._pulse = timeout, root, min(_PULSE, timeout / _LOOKS)
        self._start = self._looked = time.monotonic()
        self._used = 0.0
        self._processor: float | None = None

    def next_wait(self) -> float:
        """How long to wait before asking again; 0 once the timeout is used up."""
        now, step = time.monotonic(), min(self._pulse, max(self._timeout - self._used, 0.01))
        if now < self._looked + step:
            return self._looked + step - now
        # Far more than a pulse passes if this process was itself stopped, as by Ctrl-Z.
        self._used += self._share_of(min(now - self._looked, 2 * _PULSE))
        self._looked = now
        is_endless = now - self._start >= _MOST_TIMEOUTS * max(self._timeout, 1)
        return 0 if self._used >= self._timeout or is_endless else self.next_wait()

    def _share_of(self, seconds: float) -> float:
        before, (is_ready, self._processor) = self._processor, _activity(self._root)
        if not is_ready:
            return seconds
        return 0 if before is None else min(seconds, max(self._processor - before, 0))


def _activity(root: int) -> tuple[bool, float]:
    """Whether any thread below `root` is ready to run, and the seconds that they all have had."""
    children, fields = defaultdict(list), dict(_statuses("/proc"))
    for pid, own in fields.items():
        children[int(own[_PARENT])].append(pid)
    family = list(children[root])
    for pid in family:
        family += children[pid]
    threads = (own for pid in family for _, own in _statuses(f"/proc/{pid}/task"))
    ticks = sum(int(n) for pid in family for n in fields[pid][_TIMES])
    return any(own[_STATE] == b"R" for own in threads), ticks / os.sysconf("SC_CLK_TCK")


def _statuses(folder: str) -> Iterator[tuple[int, list[bytes]]]:
    with suppress(OSError):
        for name in filter(str.isdecimal, os.listdir(folder)):
            with suppress(OSError), open(f"{folder}/{name}/stat", "rb", buffering=0) as file:
                if fields := file.read(4096).rpartition(b")")[2].split():
                    yield int(name), fields
