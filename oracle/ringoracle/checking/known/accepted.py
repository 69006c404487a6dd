"""The filter on verdicts: which failures a known-failures file accepts."""

from dataclasses import dataclass, field, replace

from ringoracle.checking.batches import Batch
from ringoracle.checking.cells import PASSED_BEFORE, Cell
from ringoracle.checking.known.baselines import Inputs, input_hash, observation
from ringoracle.checking.traits import shape, traits
from ringoracle.formats.case import Case
from ringoracle.formats.known import PASS, TIMEOUT, Known, Observation
from ringoracle.protocol.verdict import UNJUDGED, Verdict, first_word_type

_THEN = "when the known failures were written"


@dataclass
class Accepted:
    """The entries in force, and the inputs on record that keep them from covering anything new."""

    entries: list[Known] = field(default_factory=list)
    inputs: dict[Cell, Inputs] = field(default_factory=dict)
    with_streams: set[Cell] = field(default_factory=set)

    def before(self, cell: Cell, case: Case) -> Observation | None:
        """How this input ended then, if it was judged."""
        return self.inputs[cell].get(input_hash(case)) if cell in self.inputs else None

    def reviewed(self, batch: Batch, cell: Cell, case: Case, verdict: Verdict) -> Verdict:
        """The verdict as `known`, or with what has changed since, or as it was."""
        if verdict.outcome == "pass":
            return verdict
        before = self.before(cell, case)
        if verdict.outcome in UNJUDGED:
            if before is None or before.status != PASS:
                return verdict
            return replace(verdict, law=PASSED_BEFORE, change=f"this input passed {_THEN}")
        entries = self.listing(cell, verdict)
        if any(entry.flaky and shape(case) in entry.shapes for entry in entries) or (
            before and before.is_slow and verdict.outcome == "timeout"
        ):
            return replace(verdict, outcome="known")
        if before and before.status != TIMEOUT:
            if change := _change(before, observation(case, verdict)):
                return replace(verdict, change=change)
        # A baseline shows whether a fault has spread better than the traits of a new input can.
        elif not (batch.is_like_a_baseline and cell in self.with_streams):
            entries = [entry for entry in entries if entry.when <= traits(case)]
        return replace(verdict, outcome="known") if any(not e.flaky for e in entries) else verdict

    def may_hang(self, batch: Batch, cell: Cell, case: Case) -> bool:
        """Whether a timeout would be accepted, and would hide no answer that is on record."""
        if before := self.before(cell, case):
            return before.status == TIMEOUT
        return self.reviewed(batch, cell, case, Verdict("timeout", "timeout")).outcome == "known"

    def listing(self, cell: Cell, verdict: Verdict) -> list[Known]:
        """The entries for this kind of failure, whatever its input."""
        return [entry for entry in self.entries if is_in(entry, cell) and describes(entry, verdict)]


def is_in(entry: Known, cell: Cell) -> bool:
    """Whether an entry bears on a cell."""
    return cell == Cell.of(entry.implementation, cell.routine, entry.case) and (
        entry.routine in (None, cell.routine)
    )


def describes(entry: Known, verdict: Verdict) -> bool:
    """Whether a failure is of an entry's kind."""
    if entry.outcome != verdict.outcome:
        return False
    if entry.format > 1:
        return (entry.law, entry.nature) == (verdict.law, verdict.nature)
    # An adapter may since have told the errors of one type apart by laws of its own.
    is_typed = verdict.outcome == "error" and (
        verdict.reason.startswith(verdict.law) or entry.law != "error"
    )
    return entry.law == verdict.law or (is_typed and entry.law == first_word_type(verdict.reason))


def _change(before: Observation, now: Observation) -> str:
    if before.status == PASS:
        return f"this input passed {_THEN}"
    if before.status != now.status:
        return f"this input ended in {before.status} {_THEN}"
    if before.answer and before.answer != now.answer:
        return f"this input got another wrong answer {_THEN}"
    return ""
