"""What the checker asks of a prover, and what it gets back.

A question is a request of the protocol, whose `want` names the witnesses that the reply must have.
`pivots` and `hermite-by-volume` are operations that only provers are asked.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

from ringoracle.proof.violation import Violation
from ringoracle.rings import Matrix


@dataclass(frozen=True)
class Question:
    """A case for a prover, and the witnesses that would make its answer a certificate.

    The fields of the operation's input are the `matrices`, then the `parameters`. `sought` names
    the answer for a person. If it `is_form`, it always exists, so a run without it is at fault.
    """

    operation: str
    matrices: tuple[Matrix, ...]
    want: tuple[str, ...]
    sought: str = "a certificate"
    parameters: tuple[Hashable, ...] = ()
    is_form: bool = False

    @property
    def arguments(self) -> tuple[Any, ...]:
        """What the operation's input type is built from, beginning with the ring."""
        return (self.matrices[0].ring, *self.matrices, *self.parameters)

    @property
    def description(self) -> str:
        """What is being looked for, as a line of progress would say it."""
        height, width = self.matrices[0].shape
        return f"{self.sought} of a {height}×{width} matrix"


@dataclass(frozen=True)
class Offer:
    """One prover's answer, already of the right shapes.

    `report` is told what was wrong with it, or None if it was accepted.
    """

    answer: Any
    report: Callable[[Violation | None], None]


Provers: TypeAlias = Callable[[Question], Iterable[Offer]]
