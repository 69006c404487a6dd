"""A long `ringoracle check` of the three backends, with the memory of all its processes."""

import json
import os
import pty
import re
import select
import shlex
import signal
import subprocess
import sys
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from .processes import RINGORACLE, megabytes
from .results import Amount, Line
from .settings import Settings
from .timing import require

_PROGRESS = re.compile(rb"([0-9][0-9,]*) cases:")
_NO_LIMIT = 10**7  # seconds
_SAMPLES_AVERAGED = 9


class Sample(NamedTuple):
    cases: int
    megabytes: float


def campaign(settings: Settings) -> Iterator[Line]:
    path, failures = settings.folder / "campaign.json", settings.folder / "failures.jsonl"
    path.unlink(missing_ok=True)
    options = "--time", settings.campaign_seconds or _NO_LIMIT, "--seed", settings.seed
    argv = [*RINGORACLE, "check", *map(str, (*options, "--json", path, "--save", failures))]
    argv += settings.campaign_options
    samples = list(_watched(argv, settings.campaign_cases))
    require(path.exists() and bool(samples), f"`{shlex.join(argv)}` left no report")
    report = json.loads(path.read_text())
    end = samples[-1].cases
    late, early = _memory_at(end, samples), _memory_at(end // 10, samples)
    yield Line(f"memory at {end:,} cases", late, f"at {end // 10:,}", early, at_most=1.2)
    require(not report["failures"] and not report["problems"], "the campaign has findings")


def _watched(argv: list[str], cases: int) -> Iterator[Sample]:
    """Follow the progress bar, which needs a terminal, and press Ctrl-C after so many cases.
    What the run itself reports goes to standard error."""
    ours, theirs = pty.openpty()
    terminal = os.environ | {"TERM": "xterm", "COLUMNS": "200"}
    with subprocess.Popen(argv, stdout=sys.stderr, stderr=theirs, env=terminal) as process:
        done = 0
        while process.poll() is None:
            shown = os.read(ours, 2**16) if select.select([ours], [], [], 1)[0] else b""
            counts = [int(text.replace(b",", b"")) for text in _PROGRESS.findall(shown)]
            if done < cases and max(counts, default=0) > done:
                done = max(counts)
                yield Sample(done, megabytes(process.pid))
                if done >= cases:
                    process.send_signal(signal.SIGINT)
    os.close(ours)
    os.close(theirs)


def _memory_at(cases: int, samples: list[Sample]) -> Amount:
    nearest = sorted(samples, key=lambda sample: abs(sample.cases - cases))[:_SAMPLES_AVERAGED]
    return Amount(median(sample.megabytes for sample in nearest), "MB")
