"""A case: one operation on one input."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from ringoracle.conventions import STANDARD, Dialect
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Offer, Question
from ringoracle.rings import Ring
from ringoracle.signature.operation import AnyOperation


@dataclass(frozen=True)
class Case:
    """One operation on one input, with an id.

    `input` is validated, and always in the standard convention. `expected` is a claim like any
    other answer, so it stays as it was written, in `dialect`, until it is judged. The dialect
    `is_presumed` if the case's file named none, and the reader supplied it.
    """

    id: str
    operation: AnyOperation
    input: Any
    expected: Any = None
    dialect: Dialect = STANDARD
    tags: tuple[str, ...] = ()
    source: str | None = None
    certificate: tuple["Case", ...] | None = None  # answered cases that stand in for the provers
    is_presumed: bool = field(default=False, compare=False)
    # Untrusted offers from the way that a generated case was built. They are never written out.
    planted: Callable[[Question, Forms], Iterable[Offer]] | None = field(
        default=None, compare=False, repr=False
    )

    @property
    def ring(self) -> Ring:
        """The ring of the input."""
        ring: Ring = self.input.ring
        return ring
