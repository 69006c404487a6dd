"""What some cases came to. Tallies add up, and do not grow with the length of a campaign."""

from collections import Counter
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any

from ringoracle.checking.cells import Cell, OutcomeKey
from ringoracle.checking.known.observing import Observations
from ringoracle.checking.strictness import Kept
from ringoracle.checking.traits import classes, largest_side, likeness
from ringoracle.formats.case import Case
from ringoracle.formats.cases import write_case
from ringoracle.generation.shrinking import case_size
from ringoracle.protocol.verdict import FAILURES, Verdict
from ringoracle.rings import Json

_OBJECTIONS_KEPT = 10
_SAMPLES_KEPT = 24  # of one kind of failure


class NotRun(StrEnum):
    """Why something that was asked for got no verdict."""

    UNCLAIMED = "it is not claimed"
    NO_CASE = "its limits leave no case"
    MISSING = "what is installed lacks it"
    TIME_UP = "the time was up"
    NEVER_REPLIES = "it hung or crashed on every case"


@dataclass(frozen=True)
class Example:
    """The best case to show of an outcome so far. `history` is what a worker had been sent when it
    first failed in this way, that case included."""

    case: Json
    size: Any
    verdict: Verdict
    history: tuple[Json, ...] = ()


@dataclass
class Survey:
    """For the page: cases by (aspect, class), and cases and time by (implementation, side)."""

    covered: Counter[tuple[str, str]] = field(default_factory=Counter)
    timed: Counter[tuple[str, int]] = field(default_factory=Counter)
    microseconds: Counter[tuple[str, int]] = field(default_factory=Counter)

    def note(self, case: Case, seconds: dict[str, float]) -> None:
        """Note a case's classes, and how long each implementation took."""
        self.covered.update(classes(case))
        side = largest_side(case)
        for implementation, spent in seconds.items():
            self.timed[implementation, side] += 1
            self.microseconds[implementation, side] += round(spent * 1e6)


@dataclass
class Tally:
    """The outcomes of some cases, and all else that reports say of them."""

    cases: int = 0
    drawn: int = 0  # of those, by Hypothesis
    counts: Counter[OutcomeKey] = field(default_factory=Counter)
    examples: dict[OutcomeKey, Example] = field(default_factory=dict)
    # Of each kind of failure, the least case of each `likeness`.
    samples: dict[OutcomeKey, dict[tuple[str, ...], Example]] = field(default_factory=dict)
    kept: Kept = field(default_factory=dict)
    not_run: Counter[tuple[Cell, NotRun]] = field(default_factory=Counter)
    reached: dict[Cell, str] = field(default_factory=dict)  # the last size step that was judged
    # Of each case that was slow or timed out, its `excess`.
    slow: set[tuple[Cell, str, int]] = field(default_factory=set)
    objections: list[str] = field(default_factory=list)  # faults of the run itself
    features: set[str] = field(default_factory=set)
    survey: Survey = field(default_factory=Survey)
    observations: Observations = field(default_factory=Observations)

    def record(
        self,
        implementation: str,
        case: Case,
        verdict: Verdict,
        routine: str = "",
        is_confirmed: bool = True,
        history: tuple[Json, ...] = (),
    ) -> None:
        """Count one verdict. One that is not confirmed, as this routine's own and beyond doubt, is
        shown only if there is no other."""
        key = Cell.of(implementation, routine, case).key(verdict)
        self.counts[key] += 1
        if verdict.outcome not in ("pass", "known"):
            size = not is_confirmed, case_size(case)
            if key not in self.examples or size < self.examples[key].size:
                self._keep(key, Example(write_case(case), size, verdict, history))
            if verdict.outcome in FAILURES and is_confirmed:
                alike = likeness(case, verdict)
                if self._is_sample(key, alike, size):
                    self.samples[key][alike] = Example(write_case(case), size, verdict)

    def charge(self, rejections: list[tuple[str, Case, Verdict]]) -> None:
        """Take over the certificates that did not check: each is its prover's wrong answer."""
        while rejections:
            self.record(*rejections.pop(0))

    def contradict(self, case: Case, verdict: Verdict) -> None:
        """Note that the answer which a case expects is wrong."""
        message = f"`expected` of {case.id} contradicts the certified reference: {verdict.reason}"
        self.objections = [*self.objections, message][:_OBJECTIONS_KEPT]

    def add(self, other: "Tally") -> None:
        """Take in a later tally."""
        self.cases += other.cases
        self.drawn += other.drawn
        for name in ("counts", "not_run", "reached", "slow", "features"):
            getattr(self, name).update(getattr(other, name))
        for name, counter in vars(self.survey).items():
            counter.update(getattr(other.survey, name))
        for key, example in other.examples.items():
            self._keep(key, example)
        for key, samples in other.samples.items():
            for alike, example in samples.items():
                if self._is_sample(key, alike, example.size):
                    self.samples[key][alike] = example
        self.kept |= {claim: x and self.kept.get(claim, True) for claim, x in other.kept.items()}
        self.observations.add(other.observations)
        self.objections = (self.objections + other.objections)[:_OBJECTIONS_KEPT]

    def _is_sample(self, key: OutcomeKey, alike: tuple[str, ...], size: Any) -> bool:
        samples = self.samples.setdefault(key, {})
        return size < samples[alike].size if alike in samples else len(samples) < _SAMPLES_KEPT

    def _keep(self, key: OutcomeKey, example: Example) -> None:
        first = self.examples.get(key, example)
        least = example if example.size < first.size else first
        self.examples[key] = replace(least, history=first.history)
