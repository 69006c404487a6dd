"""Rows that time runs of `check`, from start to exit."""

import io
import json
import os
import shlex
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from functools import partial
from typing import Any

from ringoracle.starters import FOLDER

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
    yield Line(what, rate, f"commit {RELEASE}", before, at_least=1)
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
    sound, faulty = (f"smith={BASELINES / name}" for name in ("function.py:snf", "hanging.py:snf"))
    ended, report = _check(settings, "--function", faulty, *flags, status=1)
    whole = _check(settings, "--function", sound, *flags)[1]["cases"]
    outcomes = report["outcomes"]
    require("timeout" in outcomes and ("wrong" in outcomes or bool(examples)), "a fault was missed")
    what = f"{outcomes['timeout']:,} of {report['cases']:,} cases hang"
    yield Line(what, ended.wall, "the timeout", Amount(timeout), at_most=6)
    judged = Amount(report["cases"] - outcomes["timeout"], "cases")
    yield Line("cases answered", judged, "with no hang", Amount(whole, "cases"), at_least=0.9)


def gate(settings: Settings) -> Iterator[Line]:
    examples = settings.sizes.hang_examples
    flags = ("--function", f"smith={BASELINES / 'function.py'}:snf")
    flags += ("--examples", str(examples)) if examples else ()
    known = "--known", settings.folder / "known.jsonl"
    known[1].unlink(missing_ok=True)
    run([*RINGORACLE, "check", *flags, *known, "--update-known", "--seed", settings.seed + 1])
    gated, plain = race(
        settings.repeats,
        lambda: _check(settings, *flags, *known)[0].cpu,
        lambda: _check(settings, *flags)[0].cpu,
    )
    yield Line("`check --known`, one function", gated, "a plain run", plain, at_most=2)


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


def jvm(settings: Settings) -> Iterator[Line]:
    """The start that `init java` writes, with the JVM's own start included."""
    if not shutil.which("java"):
        raise Unavailable("java is not installed")
    program = "--program", f"determinant=java {shlex.quote(str(FOLDER / 'OracleAdapter.java'))}"
    flags = *program, "--persistent", "--limit", "max_side=12", "--cases", os.devnull
    ended, report = _check(settings, *flags, "--examples", settings.sizes.small_cases // 5)
    rate = Amount(report["cases"] / ended.wall.value, "cases/s")
    yield Line("`--persistent` Java", rate, "the target", Amount(100, "cases/s"), at_least=1)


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
