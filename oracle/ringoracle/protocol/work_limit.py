"""A limit on the work that one reply can cause.

A reply within the limits on size can still take hours to judge: division and gcds are quadratic,
and a short reply can name a huge power. So the limit is on processor time. It is kept by a timer
signal, which Python's long arithmetic heeds, and which only a process's main thread can receive.
"""

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import TypeVar

from ringoracle import limits
from ringoracle.errors import BadInput, TooMuchWork
from ringoracle.formats.case import Case
from ringoracle.formats.values import write_record
from ringoracle.rings import Json
from ringoracle.rings.numerals import read_integer

Result = TypeVar("Result")

_TICK = 0.25  # seconds of processor time between looks at the limit
_WIND_UP = 1  # second, for a caller that catches `TooMuchWork` to give the verdict that it has
_LONG_REPLY, _TIMES_THE_CASE = 10_000, 100  # characters


class _Thread(threading.local):
    limit: "WorkLimit | None" = None
    keeps_timer = False
    work_at_tick = 0.0  # seconds of processor time


_thread = _Thread()


class WorkLimit:
    """The time allowed for one step of work on `answer`, the JSON that was given for `case`.

    That is `seconds` or `limits.REPLY_SECONDS`, whichever is more, and more for a larger case.
    """

    def __init__(self, case: Case, answer: Json, seconds: float = 0) -> None:
        self._case, self._answer = case, answer
        self._least = max(seconds, limits.REPLY_SECONDS)
        self._start = 0.0  # by this thread's processor time, moved to leave out or add waits

    def run(self, work: Callable[[], Result]) -> Result:
        """`work()`; or `TooMuchWork`, from wherever it has got to."""
        outer, self._start = _thread.limit, _work_done()
        try:
            _enter(self)
            return work()
        finally:
            _thread.limit = outer  # first, since the signal can be handled at any call
            _enter(outer)

    def check(self) -> None:
        """Raise `TooMuchWork` if the time is up."""
        if _work_done() - self._start > self._least and self._left() <= 0:
            self._start = _work_done() + _WIND_UP - self._seconds
            raise TooMuchWork(f"the limit of {self._seconds:.0f} s of work on one reply")

    @contextmanager
    def _waiting(self, timeout: float) -> Iterator[float]:
        _thread.limit = None
        begun, begun_work = time.monotonic(), _work_done()
        try:
            # What a prover is asked about a long reply is that reply's doing, not the case's.
            yield min(timeout, max(self._left(), _TICK)) if self._is_long else timeout
        finally:
            self._start += _work_done() - begun_work
            self._start -= time.monotonic() - begun if self._is_long else 0
            _enter(self)
        self.check()

    def _left(self) -> float:
        return self._seconds - (_work_done() - self._start)

    @property
    def _seconds(self) -> float:
        return self._least + self._case_size / limits.CHARACTERS_A_SECOND

    @cached_property
    def _case_size(self) -> int:
        ring = self._case.ring
        return sum(_lengths([ring.spelling(), write_record(self._case.input, ring)]))

    @cached_property
    def _is_long(self) -> bool:
        size = sum(_lengths(self._answer))
        return size > _LONG_REPLY and size > _TIMES_THE_CASE * self._case_size


class FixedLimit(WorkLimit):
    """So many seconds for all the checking of a computation, whatever its size."""

    _case_size, _is_long = 0, False

    def __init__(self, seconds: float) -> None:
        self._least, self._start = seconds, 0.0


@contextmanager
def waiting_for_prover(timeout: float) -> Iterator[float]:
    """Keep `TooMuchWork` out of an exchange with a worker, and give the timeout for it."""
    if _thread.limit is None:
        yield timeout
    else:
        with _thread.limit._waiting(timeout) as allowed:
            yield allowed


@contextmanager
def timer_kept() -> Iterator[None]:
    """Leave the timer running between replies. Setting it costs a tenth of a small case."""
    _thread.work_at_tick = time.thread_time()
    _thread.keeps_timer = _set_timer(_TICK)
    try:
        yield
    finally:
        _thread.keeps_timer = False
        _enter(_thread.limit)


def has_huge_numbers(data: Json) -> bool:
    """Whether JSON holds numbers so long that nothing beyond a verdict should be computed on it."""
    # Work grows with the square of a number's length.
    return sum(n * n for n in _lengths(data)) > limits.HUGE_DIGITS**2


def expanded_entries(data: Json) -> int:
    """How many entries the sparse matrices in `data` would have once they were made dense."""
    total, items = 0, [data]
    for item in items:
        match item:
            case {"shape": [height, width], "entries": _}:
                with suppress(BadInput):
                    sides = [read_integer(str(side)[:30]) for side in (height, width)]
                    total += (
                        math.prod(sides) if min(sides) > 0 and limits.is_dense_size(*sides) else 0
                    )
            case dict() if "rows" not in item:
                items += item.values()
            case list():
                items += item
    return total


def _lengths(data: Json) -> list[int]:
    """About how many characters each string and number in `data` has."""
    lengths, items = [], [data]
    for item in items:
        if type(item) is str:
            lengths.append(len(item))
        elif type(item) is int:
            lengths.append(item.bit_length() * 3 // 10 + 1)
        elif isinstance(item, list | tuple | dict):
            items += item.values() if isinstance(item, dict) else item
    return lengths


def _enter(limit: WorkLimit | None) -> None:
    _thread.limit = limit
    if not _thread.keeps_timer:
        _set_timer(0 if limit is None else _TICK)


def _work_done() -> float:
    """This thread's processor time, to within a tick. To ask the system is to offer it the core."""
    return _thread.work_at_tick if _thread.keeps_timer else time.thread_time()


def _set_timer(tick: float) -> bool:
    if is_ours := threading.current_thread() is threading.main_thread() and _has_timer():
        signal.setitimer(signal.ITIMER_VIRTUAL, tick, tick)
    return is_ours


def _has_timer() -> bool:
    """Take the virtual timer, unless the program that called us has a use for it."""
    handler = signal.getsignal(signal.SIGVTALRM)
    if handler is signal.SIG_DFL:
        signal.signal(signal.SIGVTALRM, _on_tick)
    return handler in (signal.SIG_DFL, _on_tick)


def _on_tick(*ignored: object) -> None:
    _thread.work_at_tick = time.thread_time()
    if _thread.limit is not None:
        _thread.limit.check()
