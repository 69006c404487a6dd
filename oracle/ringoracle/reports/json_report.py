"""The report for programs."""

from pathlib import Path
from typing import Any

import msgspec

from ringoracle.checking.cells import Cell
from ringoracle.checking.events import FailureShrunk
from ringoracle.formats.cases import FORMAT, write_case
from ringoracle.formats.json_text import dumps
from ringoracle.formats.text import replacing
from ringoracle.reports.remarks import covered, stricter_conventions, timeout_advice
from ringoracle.reports.replay import cases_to_replay, replay_command
from ringoracle.reports.report import NOT_RUN, Report


# A field with a default is one that released reports lack.
class FailureEntry(msgspec.Struct):
    """One kind of failure. `case` is shrunk from `origin`, found `seconds` into the run.

    One that is flaky or depends on the order `recurs` in so many of so many fresh workers, each
    sent the `earlier` cases first. `change` says how it departs from the known failures, and
    `finding` which listed one it matches. One that is `further` seems to have another cause than
    the first of its kind, whose `count` it shares. One in a style may be the `same_as` a plain
    routine's.
    """

    implementation: str
    outcome: str
    law: str
    reason: str
    count: int
    case: dict[str, Any]
    answer: dict[str, Any] | None
    origin: str
    seconds: float
    replay: str | None
    snippet: str | None
    hint: str | None
    stderr: str
    routine: str | None = None
    nature: str | None = None
    change: str | None = None
    recurs: tuple[int, int] | None = None
    earlier: list[dict[str, Any]] = []
    finding: str | None = None
    further: bool = False
    same_as: str | None = None


class CellEntry(msgspec.Struct):
    """One routine over one family of rings. `reached` is the largest size step that was judged.
    Only stored reports have a reason in `stopped`."""

    implementation: str
    operation: str
    ring: str
    outcomes: dict[str, int]
    routine: str | None = None
    not_run: int = 0
    reached: str | None = None
    stopped: str | None = None


class NotRunEntry(msgspec.Struct):
    """Cases that were asked for and got no verdict. An operation, ring or routine that was named
    and is not claimed counts as one, and what was not named of it is null."""

    implementation: str
    routine: str | None
    operation: str | None
    ring: str | None
    count: int
    reason: str


class ReportFile(msgspec.Struct):
    """`problems` are faults of the run itself, and known failures that are not as they were."""

    format: int
    exit_status: int
    interrupted: bool
    seed: int | None
    implementations: dict[str, str]
    cases: int
    not_run: int
    outcomes: dict[str, int]
    cells: list[CellEntry]
    failures: list[FailureEntry]
    problems: list[str]
    not_run_reasons: list[NotRunEntry] = []
    covered: str = ""
    remarks: list[str] = []
    drawn: int = 0  # of the cases, by Hypothesis


def report_file(report: Report) -> ReportFile:
    """A report as it is stored."""
    return ReportFile(
        format=FORMAT,
        exit_status=report.exit_status,
        interrupted=report.finished.interrupted,
        seed=report.started.seed,
        implementations=report.titles,
        cases=report.tally.cases,
        not_run=report.not_run(),
        outcomes=report.outcomes(),
        cells=[_cell(report, *pair) for pair in report.cells.items() if list(pair[1]) != [NOT_RUN]],
        failures=[_failure(report, found) for found in report.failures],
        problems=report.objections + [f"{o.entry.case.id} {o.why}" for o in report.outdated],
        not_run_reasons=[
            NotRunEntry(
                c.implementation,
                c.routine or None,
                c.operation or None,
                c.ring or None,
                n,
                why.value,
            )
            for (c, why), n in report.tally.not_run.items()
        ],
        covered=covered(report),
        remarks=[
            *stricter_conventions(report),
            *filter(None, [timeout_advice(report)]),
            *report.remarked,
        ],
        drawn=report.tally.drawn,
    )


def _cell(report: Report, cell: Cell, counts: dict[str, int]) -> CellEntry:
    return CellEntry(
        implementation=cell.implementation,
        operation=cell.operation,
        ring=cell.ring,
        outcomes={outcome: n for outcome, n in counts.items() if outcome != NOT_RUN},
        routine=cell.routine or None,
        not_run=counts.get(NOT_RUN, 0),
        reached=report.tally.reached.get(cell),
    )


def _failure(report: Report, found: FailureShrunk) -> FailureEntry:
    return FailureEntry(
        implementation=found.key.implementation,
        outcome=found.key.outcome,
        law=found.key.law,
        reason=found.verdict.reason,
        count=report.tally.counts[found.key],
        case=write_case(found.case),
        answer=found.verdict.answer,
        origin=found.origin,
        seconds=round(found.seconds, 2),
        replay=replay_command(report, found) if found.flags else None,
        snippet=found.verdict.snippet,
        hint=found.hint,
        stderr=found.verdict.stderr,
        routine=found.key.routine or None,
        nature=found.key.nature or None,
        change=found.verdict.change or None,
        recurs=None if found.is_reliable else found.recurs,
        earlier=list(map(write_case, cases_to_replay(found)[:-1])),
        finding=found.finding,
        further=found.is_further,
        same_as=found.same_as or None,
    )


def write_json(report: Report, path: Path) -> None:
    """Write the report for programs."""
    with replacing(path) as stream:
        stream.write(dumps(msgspec.to_builtins(report_file(report))) + "\n")
