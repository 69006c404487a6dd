"""Contenders take turns, so that a busy spell slows them alike."""

import time
from collections.abc import Callable
from typing import TypeVar

from .results import Amount, Failed

Answer = TypeVar("Answer")
Contender = Callable[[], Amount]  # one measurement, of an answer that has been checked


def race(repeats: int, *contenders: Contender) -> list[Amount]:
    """The least time of each, since noise only adds. One that had to be stopped runs just once."""
    best = [contender() for contender in contenders]
    for _ in range(repeats - 1):
        best = [t if t.is_bound else min(t, again()) for t, again in zip(best, contenders)]
    return best


def cpu_time(call: Callable[[], Answer], least_seconds: float) -> tuple[Amount, Answer]:
    """The CPU time of one call, and what it returns."""
    start, calls = time.process_time(), 0
    while True:
        answer, calls = call(), calls + 1
        if (spent := time.process_time() - start) >= least_seconds:
            return Amount(spent / calls), answer


def require(is_right: bool, fault: str) -> None:
    if not is_right:
        raise Failed(fault)
