"""The time and memory of a whole process, with all its children."""

import resource
import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil  # type: ignore[import-untyped]

from .results import Amount, Failed, Unavailable

RINGORACLE = (sys.executable, "-m", "ringoracle")
ROOT = Path(__file__).parents[2]
_SAMPLE_SECONDS = 0.02


@dataclass(frozen=True)
class Ended:
    output: str
    cpu: Amount
    wall: Amount
    memory: Amount


def run(argv: Sequence[object], stdin: str = "", *, status: int = 0, watch: bool = False) -> Ended:
    """`status` is the right exit status. Only with `watch` is the peak of memory sampled."""
    words = list(map(str, argv))
    if not shutil.which(words[0]):
        raise Unavailable(f"the program {words[0]} is not on the PATH")
    cpu, wall, peak, pipe = _children_seconds(), time.perf_counter(), 0.0, subprocess.PIPE
    with subprocess.Popen(words, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as process:
        while watch and not _has_ended(process):
            peak = max(peak, megabytes(process.pid))
        output, errors = process.communicate(None if watch else stdin)
    if process.returncode != status:
        said = (output + errors).strip()[-2000:]
        raise Failed(f"`{' '.join(words)}` ended with status {process.returncode}:\n{said}")
    cpu, wall = _children_seconds() - cpu, time.perf_counter() - wall
    return Ended(output, Amount(cpu), Amount(wall), Amount(peak, "MB"))


def megabytes(pid: int) -> float:
    """The resident memory of a process and its descendants. Shared pages count once in each."""
    total = 0
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        for process in (parent, *parent.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
    return total / 1e6


def _has_ended(process: "subprocess.Popen[str]") -> bool:
    with suppress(subprocess.TimeoutExpired):
        process.communicate(timeout=_SAMPLE_SECONDS)
    return process.returncode is not None


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
