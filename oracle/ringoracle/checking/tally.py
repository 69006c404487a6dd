"""What some cases came to. Tallies add up, and do not grow with the length of a campaign."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from ringoracle.checking.traits import classes, largest_side, traits
from ringoracle.formats.case import Case
from ringoracle.formats.cases import write_case
from ringoracle.formats.known import Observation
from ringoracle.generation.shrinking import case_size
from ringoracle.protocol.verdict import FAILURES, Verdict, failing_outcomes
from ringoracle.rings import Json

# The law of an `unsupported` or `undecided` case that passed when the known failures were written.
PASSED_BEFORE = "passed-before"
_CONTRADICTIONS_KEPT = 10


class Cell(NamedTuple):
    """One routine of one implementation, over one family of rings."""

    implementation: str
    routine: str
    operation: str
    ring: str

    @staticmethod
    def of(implementation: str, routine: str, case: Case) -> "Cell":
        """The cell that a case falls in."""
        return Cell(implementation, routine, case.operation.name, case.ring.family)

    def key(self, verdict: Verdict) -> "OutcomeKey":
        """What a verdict in this cell is counted under."""
        return OutcomeKey(*self, verdict.outcome, verdict.law, verdict.nature)


class OutcomeKey(NamedTuple):
    """What verdicts are counted under. Failures that share one are shown once."""

    implementation: str
    routine: str
    operation: str
    ring: str
    outcome: str
    law: str
    nature: str

    @property
    def cell(self) -> Cell:
        """Where these verdicts were given."""
        return Cell(*self[:4])

    def fails(self, strict: bool) -> bool:
        """Whether one such verdict makes a run fail."""
        is_regression = self.law == PASSED_BEFORE and self.outcome != "known"
        return self.outcome in failing_outcomes(strict) or is_regression


class NotRun(StrEnum):
    """Why something that was asked for got no verdict."""

    UNCLAIMED = "it is not claimed"
    NO_CASE = "its limits leave no case"
    TIME_UP = "the time was up"
    LIKE_LOST = "like inputs hung or crashed"


@dataclass(frozen=True)
class Example:
    """The best case to show of an outcome so far, and the traits that every one has had."""

    case: Json
    size: Any
    verdict: Verdict
    traits: frozenset[str]

    def merged(self, other: "Example") -> "Example":
        """The smaller of the two, with the traits that both have."""
        least = other if other.size < self.size else self
        return Example(least.case, least.size, least.verdict, self.traits & other.traits)


class Reach(NamedTuple):
    """How far a routine climbed: the last step judged whole, and why it went no further."""

    judged: str
    stopped: str = ""


@dataclass
class Tally:
    """The outcomes of some cases, and all else that reports say of them."""

    cases: int = 0
    counts: Counter[OutcomeKey] = field(default_factory=Counter)
    examples: dict[OutcomeKey, Example] = field(default_factory=dict)
    # What a worker had been sent when it first failed in this way, that case included.
    histories: dict[OutcomeKey, tuple[Json, ...]] = field(default_factory=dict)
    not_run: Counter[tuple[Cell, NotRun]] = field(default_factory=Counter)
    reach: dict[Cell, Reach] = field(default_factory=dict)
    contradictions: list[str] = field(default_factory=list)
    features: set[str] = field(default_factory=set)
    # Cells whose baseline names inputs that this release no longer generates.
    stale: set[Cell] = field(default_factory=set)
    # For `--update-known`: each input's end before any excuse, and the traits of each failure.
    observed: dict[Cell, dict[str, Observation]] = field(default_factory=dict)
    common_traits: dict[OutcomeKey, frozenset[str]] = field(default_factory=dict)
    # For the page: by (aspect, class), and by (implementation, largest side).
    covered: Counter[tuple[str, str]] = field(default_factory=Counter)
    timed: Counter[tuple[str, int]] = field(default_factory=Counter)
    microseconds: Counter[tuple[str, int]] = field(default_factory=Counter)

    def record(
        self,
        implementation: str,
        case: Case,
        verdict: Verdict,
        routine: str = "",
        is_confirmed: bool = True,
    ) -> None:
        """Count one verdict. One that is not confirmed is shown only if there is no other."""
        key = Cell.of(implementation, routine, case).key(verdict)
        self.counts[key] += 1
        if verdict.outcome not in ("pass", "known"):
            shared = traits(case) if verdict.outcome in FAILURES else frozenset()
            size = not is_confirmed, case_size(case)
            best = self.examples.get(key)
            line = write_case(case) if best is None or size < best.size else None
            self._keep(key, Example(line, size, verdict, shared))

    def charge(self, rejections: list[tuple[str, Case, Verdict]]) -> None:
        """Take over the certificates that did not check: each is its prover's wrong answer."""
        while rejections:
            self.record(*rejections.pop(0))

    def survey(self, case: Case, seconds: dict[str, float]) -> None:
        """Note a case's classes, and how long each implementation took."""
        self.covered.update(classes(case))
        side = largest_side(case)
        for implementation, spent in seconds.items():
            self.timed[implementation, side] += 1
            self.microseconds[implementation, side] += round(spent * 1e6)

    def contradict(self, case: Case, verdict: Verdict) -> None:
        """Note that the answer which a case expects is wrong."""
        message = f"`expected` of {case.id} contradicts the certified reference: {verdict.reason}"
        self.contradictions = [*self.contradictions, message][:_CONTRADICTIONS_KEPT]

    def share_traits(self, key: OutcomeKey, own: frozenset[str]) -> None:
        """Narrow the traits that all failures of this kind have."""
        self.common_traits[key] = self.common_traits.get(key, own) & own

    def add(self, other: "Tally") -> None:
        """Take in a later tally."""
        self.cases += other.cases
        for name in ("counts", "not_run", "features", "stale", "covered", "timed", "microseconds"):
            getattr(self, name).update(getattr(other, name))
        for key, example in other.examples.items():
            self._keep(key, example)
        for key, own in other.common_traits.items():
            self.share_traits(key, own)
        for cell, observations in other.observed.items():
            self.observed.setdefault(cell, {}).update(observations)
        for cell, reach in other.reach.items():
            if cell not in self.reach or (reach.stopped and not self.reach[cell].stopped):
                self.reach[cell] = reach
        self.histories = other.histories | self.histories
        self.contradictions = (self.contradictions + other.contradictions)[:_CONTRADICTIONS_KEPT]

    def _keep(self, key: OutcomeKey, example: Example) -> None:
        self.examples[key] = self.examples.get(key, example).merged(example)
