"""Whether a routine keeps a stricter convention than it declares, so that it could be held to
it."""

from dataclasses import replace

from ringoracle.checking.cells import Cell
from ringoracle.conventions import STANDARD, Dialect
from ringoracle.conventions.hints import WEAKNESS
from ringoracle.judging.case_judge import CaseJudge
from ringoracle.protocol.verdict import Verdict

# For a cell and a setting such as "units=canonical", whether every answer so far has kept it.
Kept = dict[tuple[Cell, str], bool]


class Strictness:
    """Judges each answer again under each stricter setting, until one breaks it."""

    def __init__(self) -> None:
        self._broken: set[tuple[Cell, str]] = set()

    def note(
        self, kept: Kept, cell: Cell, dialect: Dialect, verdict: Verdict, judge: CaseJudge
    ) -> None:
        """Add the answer that `judge` has just given its verdict on to `kept`."""
        if dialect is STANDARD or verdict.outcome not in ("pass", "wrong"):
            return
        for key in (key for key, value in WEAKNESS if getattr(dialect, key) == value):
            stricter = replace(dialect, **{key: getattr(STANDARD, key)})
            claim = cell, f"{key}={getattr(STANDARD, key)}"
            if (
                claim in self._broken
                or verdict.outcome == "wrong"
                or not judge.would_pass(stricter)
            ):
                self._broken.add(claim)
            kept[claim] = claim not in self._broken
