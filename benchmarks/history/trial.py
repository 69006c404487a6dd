"""A default run of one operation on a faulty release, and which faults it shows."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from typing import NamedTuple
from unittest import mock

from ringoracle.api.preparing import prepared
from ringoracle.checking.batches import Batch
from ringoracle.checking.cells import Cell
from ringoracle.checking.events import FailureShrunk, Finished
from ringoracle.checking.known.in_run import KnownInRun
from ringoracle.checking.plan import Plan
from ringoracle.checking.run import Run
from ringoracle.checking.workers import Workers
from ringoracle.errors import BadInput
from ringoracle.formats.cases import write_case
from ringoracle.formats.json_text import dumps
from ringoracle.protocol.client import greeted

from .faults import Fault
from .releases import Release


class Result(NamedTuple):
    """The `seconds` to the first failure of the kind that showed a fault, or why it was
    `missed`."""

    seconds: float | None = None
    missed: str = ""


def tried(fault: Fault, faulty: Release, mended: Release, seed: int) -> Result:
    """The run is planned for the whole operation, without the corpus. To save hours, its cases are
    put only to the routines that have the fault, and it ends once that is found."""
    options = {"operation": fault.operation, "cases": os.devnull, "seed": seed, "jobs": 1}
    with mock.patch.dict(os.environ, faulty.environment), ExitStack() as stack:
        settings, _ = prepared([fault.system], options | {"python": faulty.python})
        try:
            clients, (profile,) = greeted(settings.implementations, stack)
        except BadInput:
            return Result(missed="the adapter cannot start")
        own = (r for r in profile.routines if r.operation == fault.operation)
        if not any(fault.is_in(routine.name) and fault.style in routine.name for routine in own):
            return Result(missed="no routine calls it so")
        workers = stack.enter_context(closing(Workers([profile], settings.timeout, clients)))
        rounds = Plan.rounds
        only = mock.patch.object(Plan, "rounds", lambda p: (_only(fault, x) for x in rounds(p)))
        stack.enter_context(only)
        run = Run(settings, workers, KnownInRun(settings), [], Workers.clock())
        for event in stack.enter_context(closing(run.events())):
            if isinstance(event, Finished) and event.interrupted:
                raise KeyboardInterrupt  # a run that was cut short is no miss
            is_shown = isinstance(event, FailureShrunk) and fault.is_shown_by(event)
            if is_shown and _is_gone(fault, event, mended):
                return Result(round(event.seconds, 1))
    return Result(missed="no case showed it")


def _only(fault: Fault, batches: Iterator[Batch]) -> list[Batch]:
    def has_it(cell: Cell) -> bool:
        return (
            cell.ring in fault.rings and fault.is_in(cell.routine) and fault.style in cell.routine
        )

    narrowed = (replace(each, cells=tuple(filter(has_it, each.cells))) for each in batches)
    return [each for each in narrowed if each.cells]


def _is_gone(fault: Fault, found: FailureShrunk, mended: Release) -> bool:
    """Whether the routine passes the shown case in the mended release."""
    flags = ["--routine", found.key.routine, "--examples", "0", "--cases", "-"]
    flags += ["--python", mended.python] if mended.python else []
    done = subprocess.run(
        [sys.executable, "-m", "ringoracle", "check", fault.system, *flags],
        input=dumps(write_case(found.case)),
        env=os.environ | mended.environment,
        capture_output=True,
        text=True,
    )
    return not done.returncode
