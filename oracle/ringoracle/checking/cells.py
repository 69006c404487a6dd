"""What verdicts are counted under."""

from typing import NamedTuple

from ringoracle.formats.case import Case
from ringoracle.protocol.verdict import Verdict, failing_outcomes

# The law of an `unsupported` or `undecided` case that passed when the known failures were written.
PASSED_BEFORE = "passed-before"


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
