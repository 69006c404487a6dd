"""Rows that time runs of `check`, from start to exit."""

import io
import json
import os
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from functools import partial
from typing import Any

from .libraries import BASELINES
from .processes import RINGORACLE, ROOT, Ended, run
from .results import Amount, Line, Unavailable
from .settings import Settings
from .timing import race, require

RELEASE = "73ae372"
_BASIC = ("hermite", "smith", "kernel", "solve")
_SMALL = ("flint", "--ring", "ZZ", "--limit", "max_side=6,entry_bits=16", "--cases", os.devnull)


def throughput(settings: Settings) -> Iterator[Line]:
    """Cases for each second by the clock, with the start of the processes included."""
    each, released = settings.sizes.small_cases // len(_BASIC), _released(settings)
    operations = [word for name in _BASIC for word in ("--operation", name)]

    def seconds_a_case(examples: int, prefix: tuple[str, ...] = ()) -> Amount:
        flags = *_SMALL, *operations, "--examples", examples, "--jobs", 1
        ended, report = _check(settings, *flags, prefix=prefix)
        return Amount(ended.wall.value / report["cases"])

    contenders = [
        partial(seconds_a_case, *how) for how in ((each,), (each, released), (each // 10,))
    ]
    times = race(settings.repeats, *contenders)
    rate, before, fewer = (Amount(1 / time.value, "cases/s") for time in times)
    what = f"`check flint`, {each * len(_BASIC):,} small cases"
    yield Line(what, rate, f"commit {RELEASE}", before, at_least=2.5)
    yield Line("the same", rate, f"{each // 10 * len(_BASIC):,} cases", fewer)


def _released(settings: Settings) -> tuple[str, ...]:
    """What to put before a command so that it runs the released code, workers and all."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise Unavailable(f"this checkout lacks commit {RELEASE}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder := settings.folder / RELEASE, filter="data")
    paths = (str(folder / name) for name in ("oracle", "backends", "corpus"))
    return "env", f"PYTHONPATH={os.pathsep.join(paths)}"


def hangs(settings: Settings) -> Iterator[Line]:
    timeout, examples = settings.sizes.timeout, settings.sizes.hang_examples
    flags = "--timeout", timeout, *(("--examples", examples) if examples else ())
    sound, faulty = (f"determinant={BASELINES / 'hanging.py'}:{f}" for f in ("det", "hanging"))
    ended, report = _check(settings, "--function", faulty, *flags, status=1)
    whole, (failure,) = (
        _check(settings, "--function", sound, *flags)[1]["cases"],
        report["failures"],
    )
    require(failure["outcome"] == "timeout", "the hang was not reported as one")
    shape = "{}×{}".format(*failure["case"]["input"]["A"]["shape"])
    what = f"{failure['count']:,} of {report['cases']:,} cases hang, shrunk to {shape}"
    yield Line(what, ended.wall, "the timeout", Amount(timeout), at_most=6)
    yield Line(
        "cases judged", Amount(report["cases"], "cases"), "with no hang", Amount(whole, "cases")
    )


def everyday(settings: Settings) -> Iterator[Line]:
    function = "--function", f"smith={BASELINES / 'function.py'}:snf"
    usage, python, one = race(
        settings.repeats,
        lambda: run([*RINGORACLE, "--help"]).cpu,
        lambda: run([sys.executable, "-c", ""]).cpu,
        lambda: _check(settings, *function)[0].cpu,
    )
    yield Line("`--help`", usage, "Python, doing nothing", python)
    yield Line("`check --function`, one operation", one)


def default(settings: Settings) -> Iterator[Line]:
    ended, report = _check(settings)
    what = f"`check`, {report['cases']:,} cases, by the clock"
    yield Line(what, ended.wall, "the limit", Amount(60), 1)
    yield Line("its CPU time", ended.cpu)


def jobs(settings: Settings) -> Iterator[Line]:
    def seconds_a_case(count: int) -> Amount:
        ended, report = _check(settings, "--examples", settings.sizes.examples, "--jobs", count)
        return Amount(ended.wall.value / report["cases"])

    times = race(settings.repeats, partial(seconds_a_case, 2), partial(seconds_a_case, 1))
    two, one = (Amount(1 / time.value, "cases/s") for time in times)
    yield Line("`check --jobs 2`, by the clock", two, "`--jobs 1`", one, at_least=1.7)


def _check(
    settings: Settings, *arguments: object, prefix: tuple[str, ...] = (), status: int = 0
) -> tuple[Ended, Any]:
    """A run that must end with this status, and its report."""
    argv = [*prefix, *RINGORACLE, "check", *arguments, "--seed", settings.seed, "--json", "-"]
    ended = run(argv, status=status)
    return ended, json.loads(ended.output)
