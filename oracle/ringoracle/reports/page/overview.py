"""The run as a whole: its verdict, its outcomes cell by cell, and what its cases were like."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ringoracle.checking.cells import Cell
from ringoracle.checking.tally import Tally
from ringoracle.protocol.verdict import failing_outcomes
from ringoracle.reports.remarks import remarks
from ringoracle.reports.report import INTERRUPTED, NOT_RUN, Report, described
from ringoracle.rings import FAMILIES

_VERDICTS = {
    0: ("Passed", "good", "Each pass rests on a checked certificate."),
    1: ("Failed", "bad", "Each kind of failure is shown once, with the smallest case found."),
    2: ("Run at fault", "open", "The run itself went wrong, so it is no verdict on the whole."),
    INTERRUPTED: (
        "Interrupted",
        "open",
        "The run was stopped. This is what it had judged by then.",
    ),
}
_ASPECTS = {
    "shape": "Shape of the first matrix",
    "rank": "Rank of the first matrix",
    "largest side": "Largest side",
    "entry bits": "Bits in the largest entry",
    "family": "Family of cases",
}


class Headline(NamedTuple):
    """What the top of the page says of the run."""

    word: str
    tone: str
    meaning: str
    remarks: list[str]


def headline(report: Report) -> Headline:
    """The word for a run's exit status, and all that else should be known."""
    return Headline(*_VERDICTS[report.exit_status], [*remarks(report), *_known(report)])


def _known(report: Report) -> Iterator[str]:
    for cell, counts in report.cells.items():
        if count := counts.get("known"):
            owner = ": ".join(filter(None, cell[:2]))
            yield f"known  {described(cell)}  {owner}   ({count:,}, accepted by --known)"


def tone(outcome: str, strict: bool) -> str:
    """The class that colours an outcome."""
    is_bad = outcome in failing_outcomes(strict) or (strict and outcome == NOT_RUN)
    return "good" if outcome == "pass" else "bad" if is_bad else "open"


class Count(NamedTuple):
    """Of one outcome in one cell. `failure` numbers, from 1, the first failure that shows it."""

    outcome: str
    cases: int
    failure: int | None


class Row(NamedTuple):
    """One routine: its counts over each ring, and in all."""

    operation: str
    routine: str
    cells: list[list[Count]]
    total: list[Count]


@dataclass(frozen=True)
class OutcomeTable:
    """One implementation's counts: a row for each routine, and a column for each ring."""

    title: str
    counts: dict[str, int]
    rings: list[str]
    rows: list[Row]


def tables(report: Report) -> list[OutcomeTable]:
    """One for each implementation. All have the same columns, so that they can be compared."""
    cells = _linked_cells(report)
    rings = [ring for ring in FAMILIES if any(cell.ring == ring for cell in cells)]
    rings += dict.fromkeys(cell.ring for cell in cells if cell.ring not in FAMILIES)

    def row(name: str, routine: str, operation: str) -> Row:
        own = [cells.get(Cell(name, routine, operation, ring), []) for ring in rings]
        total = report.counts(implementation=name, routine=routine, operation=operation)
        return Row(operation, routine, own, [Count(*pair, None) for pair in total.items()])

    def table(name: str) -> OutcomeTable:
        routines = dict.fromkeys(cell[:3] for cell in cells if cell.implementation == name)
        counts = report.counts(implementation=name)
        return OutcomeTable(report.titles[name], counts, rings, [row(*each) for each in routines])

    return list(map(table, report.titles))


def _linked_cells(report: Report) -> dict[Cell, list[Count]]:
    numbered = reversed(list(enumerate(report.distinct_failures, 1)))
    first = {(found.key.cell, found.key.outcome): number for number, found in numbered}
    return {
        cell: [Count(outcome, n, first.get((cell, outcome))) for outcome, n in counts.items()]
        for cell, counts in report.cells.items()
    }


def coverage(tally: Tally) -> dict[str, list[tuple[str, int]]]:
    """Under the heading of each aspect, its classes and how many cases fell in each."""
    aspects: dict[str, list[tuple[str, int]]] = {aspect: [] for aspect in _ASPECTS}
    for (aspect, name), count in tally.survey.covered.most_common():
        aspects.setdefault(aspect, []).append((name, count))
    for aspect in ("largest side", "entry bits"):
        aspects[aspect].sort(key=lambda band: int(band[0].split()[0]))
    return {_ASPECTS.get(aspect, aspect): classes for aspect, classes in aspects.items() if classes}
