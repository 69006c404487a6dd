"""A run's events, added up, and the exit status that they come to."""

from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from ringoracle.checking.cells import Cell, OutcomeKey
from ringoracle.checking.events import (
    Event,
    FailureShrunk,
    Finished,
    Judged,
    KnownFailureOutdated,
    KnownFailuresRevised,
    Remarked,
    Started,
)
from ringoracle.checking.tally import NotRun, Tally
from ringoracle.checking.workers import UNCLAIMED
from ringoracle.formats.known import KnownFile
from ringoracle.judging.answers import NO_FORM
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.verdict import OUTCOMES
from ringoracle.rings import FAMILIES

INTERRUPTED = 130
NOT_RUN = "not run"  # stands beside the outcomes in tables
_NAMED = 3  # cells, before the rest are counted


@dataclass
class Report:
    """All that the terminal, the files and the Python API say of a run."""

    saved_to: Path | None = None
    started: Started = field(default_factory=lambda: Started({}, 0, strict=False))
    tally: Tally = field(default_factory=Tally)
    failures: list[FailureShrunk] = field(default_factory=list)
    outdated: list[KnownFailureOutdated] = field(default_factory=list)
    remarked: list[str] = field(default_factory=list)
    revise_known: Callable[[KnownFile], KnownFile] | None = None
    accepted: int | None = None  # how many failures the file lists, once it is rewritten
    finished: Finished = field(default_factory=lambda: Finished(0))

    def read(
        self,
        events: Generator[Event, None, None],
        listeners: Iterable[Callable[[Event], None]] = (),
    ) -> "Report":
        """Take in a whole run, passing each event on. Ctrl-C winds the run up wherever it lands."""
        listeners = (self._take, *listeners)
        with closing(events):
            event = next(events, None)
            while event is not None:
                try:
                    for listen in listeners:
                        listen(event)
                except KeyboardInterrupt as interruption:
                    event = events.throw(interruption)
                else:
                    event = next(events, None)
        return self

    def _take(self, event: Event) -> None:
        match event:
            case Started():
                self.started = event
            case Judged(tally):
                self.tally.add(tally)
            case FailureShrunk():
                self.failures.append(event)
            case KnownFailureOutdated():
                self.outdated.append(event)
            case KnownFailuresRevised(revised):
                self.revise_known = revised
            case Remarked(text):
                self.remarked.append(text)
            case Finished():
                self.finished = event

    def outcomes(self, **where: str) -> dict[str, int]:
        """How many cases had each outcome, in the cells that have these fields."""
        counts: Counter[str] = Counter()
        for key, count in self.tally.counts.items():
            if _is_within(key.cell, where):
                counts[key.outcome] += count
        return {outcome: counts[outcome] for outcome in OUTCOMES if counts[outcome]}

    def not_run(self, **where: str) -> int:
        """How much was asked for and got no verdict, in the cells that have these fields."""
        return sum(n for (cell, _), n in self.tally.not_run.items() if _is_within(cell, where))

    def counts(self, **where: str) -> dict[str, int]:
        """The `outcomes`, and after them what was `not_run`."""
        left = self.not_run(**where)
        return self.outcomes(**where) | ({NOT_RUN: left} if left else {})

    @property
    def titles(self) -> dict[str, str]:
        """The implementations, and after them any prover whose certificate was rejected."""
        return self.started.titles | {
            key.implementation: key.implementation
            for key in self.tally.counts
            if key.implementation not in self.started.titles
        }

    def title(self, cell: Cell) -> str:
        """An implementation's name and version, with the name of the routine if it has one."""
        return ": ".join(filter(None, (self.titles[cell.implementation], cell.routine)))

    @property
    def cells(self) -> dict[Cell, dict[str, int]]:
        """The `counts` of each cell that has any, in the order of the tables."""
        cells: dict[Cell, Counter[str]] = {}
        for key in sorted(self.tally.counts, key=lambda key: OUTCOMES.index(key.outcome)):
            cells.setdefault(key.cell, Counter())[key.outcome] += self.tally.counts[key]
        for (cell, _), count in self.tally.not_run.items():
            cells.setdefault(cell, Counter())[NOT_RUN] += count
        orders = list(self.titles), list(OPERATIONS), self.started.routines, FAMILIES

        def position(cell: Cell) -> list[int]:
            parts = cell.implementation, cell.operation, cell[1:3], cell.ring
            return [_index(list(order), part) for order, part in zip(orders, parts)]

        return {cell: dict(cells[cell]) for cell in sorted(cells, key=position)}

    @property
    def distinct_failures(self) -> list[FailureShrunk]:
        """The failures to show whole, with those of one kind together."""
        keys = list(dict.fromkeys(found.key for found in self.failures))
        distinct = (found for found in self.failures if not found.same_as)
        return sorted(distinct, key=lambda found: keys.index(found.key))

    def share(self, key: OutcomeKey) -> tuple[int, int]:
        """How many cases fail in this way, and out of how many in their cell."""
        return self.tally.counts[key], sum(self.outcomes(**key.cell._asdict()).values())

    @property
    def has_failed(self) -> bool:
        """Whether an implementation is at fault, or the known failures no longer describe it."""
        strict = self.started.strict
        judged = {key.cell for key in self.tally.counts}
        # A routine that the release lacks altogether is no part of what is judged.
        left = [c for c, why in self.tally.not_run if why != NotRun.MISSING or c in judged]
        is_incomplete = strict and bool(left) and bool(judged)
        return (
            bool(self.outdated) or is_incomplete or any(k.fails(strict) for k in self.tally.counts)
        )

    @property
    def objections(self) -> list[str]:
        """Why the run, as opposed to an implementation, is at fault."""
        reasons = list(self.tally.objections)
        if self.finished.interrupted:
            return reasons
        names = () if self.started.is_part else self.started.titles
        declining = list(filter(None, map(self.declining, names)))
        if self.has_failed:
            return [*reasons, *declining] if self.revise_known else reasons
        if any(key.law == NO_FORM for key in self.tally.counts):
            reasons.append("no prover delivered a certificate for some cases, so they are unjudged")
        return [*reasons, *(list(self._without_a_pass()) or declining), *self._never_reached()]

    def declining(self, name: str) -> str:
        """The objection to an implementation that declined nine in ten of the cases sent to it."""
        counts = self.tally.counts.items()
        sent = {k: n for k, n in counts if k.implementation == name and k.law != UNCLAIMED.law}
        declined, total = (
            sum(n for k, n in sent.items() if k.outcome == "unsupported"),
            sum(sent.values()),
        )
        if not declined or 10 * declined < 9 * total:
            return ""
        advice = "say what it takes with --limit, --ring or --operation"
        return f"{name} declined {declined:,} of {total:,} cases: {advice}"

    def _without_a_pass(self) -> Iterator[str]:
        if self.started.is_part:
            return
        if not self.outcomes() or (len(self.started.titles) < 2 and "pass" not in self.outcomes()):
            yield "no case passed or failed: check the selection against what is implemented"
            return
        for name in self.started.titles:
            if not (outcomes := self.outcomes(implementation=name)):
                yield f"no case was sent to {name}: it claims nothing that was selected"
            elif "pass" not in outcomes:
                yield f"{name} passed no case"

    def _never_reached(self) -> Iterator[str]:
        judged = {key.cell for key in self.tally.counts}
        reasons = NotRun.TIME_UP, NotRun.NEVER_REPLIES
        left = {
            cell: why for cell, why in self.tally.not_run if why in reasons and cell not in judged
        }
        if left:
            names = [f"{described(cell)} of {cell.implementation}" for cell in left]
            yield f"the run never reached {listing(names)}: {next(iter(left.values()))}"

    @property
    def exit_status(self) -> int:
        """0 if it passed, 1 if it `has_failed`, 2 if there are `objections`, or `INTERRUPTED`.

        Failures that have just been accepted do not count.
        """
        if self.finished.interrupted:
            return INTERRUPTED
        return 2 if self.objections else int(self.has_failed and self.accepted is None)


def described(cell: Cell) -> str:
    """Such as "smith over ZZ". An operation or ring that was named and not claimed stands alone."""
    return " over ".join(filter(None, (cell.operation, cell.ring))) or f"the routine {cell.routine}"


def listing(names: list[str]) -> str:
    """The first few names, and how many more there are."""
    more = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
    return ", ".join(names[:_NAMED]) + more


def _is_within(cell: Cell, where: dict[str, str]) -> bool:
    return all(getattr(cell, name) == value for name, value in where.items())


def _index(order: list[object], item: object) -> int:
    return order.index(item) if item in order else len(order)
