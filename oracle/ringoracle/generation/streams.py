"""Endless sequences of cases that a few words name.

Known-failure files name their inputs by stream, so a released stream never changes. A new kind of
input gets a new stream, which is a new kind of `SizeStep`.
"""

from dataclasses import dataclass

from ringoracle.formats.case import Case
from ringoracle.formats.ring_names import Rings
from ringoracle.generation.cases import generated_case
from ringoracle.generation.input_limits import InputLimits
from ringoracle.generation.large import large_case
from ringoracle.generation.steps import SizeStep
from ringoracle.operations import OPERATIONS


@dataclass(frozen=True)
class Stream:
    """The cases of one seed: those of the ordinary sizes, or else those of one `step`."""

    operation: str
    rings: Rings
    limits: InputLimits
    seed: int
    step: SizeStep | None = None

    def case(self, index: int) -> Case | None:
        """The case with this number, or None if it cannot be made within the limits."""
        operation = OPERATIONS[self.operation]
        if self.step is None:
            return generated_case(operation, self.rings, index, self.seed, self.limits)
        return large_case(operation, self.rings, self.step, index, self.seed, self.limits)
