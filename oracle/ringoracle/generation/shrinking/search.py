"""The best failing case so far, and the order in which parts of it are tried."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import named_case
from ringoracle.generation.input_limits import InputLimits
from ringoracle.generation.shrinking.sizes import case_size, input_size
from ringoracle.operations import OPERATIONS
from ringoracle.rings import Matrix
from ringoracle.rings.sparse import Sparse, as_sparse
from ringoracle.signature.fields import given

Item = TypeVar("Item")
Solver: TypeAlias = Callable[[Case], Any]  # gives an answer, which may be wrong, or None

_LARGE = 200  # the room of an input, from about 13×13
_LONG = 128  # places, past which even those of a small input are not all tried


class StopShrinking(Exception):
    """Raised by `still_fails` to end the search."""


class Search:
    """The state of one call of `shrink`. Its steps offer candidates, and it keeps the best."""

    def __init__(
        self,
        case: Case,
        still_fails: Callable[[Case], bool],
        limits: InputLimits,
        attempts: int,
        solve: Solver,
    ) -> None:
        self.first, self.best, self._size = case, case, case_size(case)
        self._still_fails, self._limits, self._attempts = still_fails, limits, attempts
        self._tried: set[str] = set()
        self._solve = solve
        self._answers: dict[tuple[str, Matrix], Any] = {}

    @property
    def input(self) -> Any:
        """The input of the best case."""
        return self.best.input

    @property
    def is_large(self) -> bool:
        """Whether the best case has too many rows or entries for each to be tried by itself."""
        return self._size.room > _LARGE

    def accepts(self, change: Callable[..., Any], *arguments: Any) -> bool:
        """Whether `change(input, *arguments)` is valid, smaller and fails. If so it is kept."""
        try:
            candidate = change(self.input, *arguments)
        except BadInput:
            return False
        return self.accepts_input(candidate)

    def accepts_input(self, candidate: Any, *, stays_sparse: bool = True) -> bool:
        """Whether this input is valid, smaller and fails. If so it is kept.

        A matrix that was in the sparse form stays so, since a library may treat that differently.
        """
        if len(self._tried) >= self._attempts:
            raise StopShrinking
        for field, A in given(self.input) if stays_sparse else ():
            if isinstance(A, Sparse):
                held = as_sparse(getattr(candidate, field.name))
                candidate = replace(candidate, **{field.name: held})
        if self._limits.same_inputs and hasattr(candidate, "B"):
            changed = candidate.B if candidate.A == self.input.A else candidate.A
            candidate = replace(candidate, A=changed, B=changed)
        if (size := input_size(candidate)) >= self._size:
            return False
        try:
            case = named_case(self.best.operation, candidate, self.best.tags)
        except BadInput:
            return False
        if case.id in self._tried or not self._limits.admits(case.input):
            return False
        self._tried.add(case.id)
        case = replace(case, dialect=self.best.dialect)
        if not self._still_fails(case):
            return False
        self.best, self._size = case, size
        return True

    def answer(self, name: str, A: Matrix) -> Any:
        """The solver's answer to the operation of this name on one matrix, or None."""
        operation = OPERATIONS[name]
        if A.ring.family not in operation.families:
            return None
        if (name, A) not in self._answers:
            case = Case("shrinking", operation, operation.input_type(A.ring, A))
            self._answers[name, A] = self._solve(case)
        return self._answers[name, A]

    def try_blocks(self, length: Callable[[], int], helps: Callable[[range], bool]) -> None:
        """Try the whole of a list, then its halves, quarters and so on down to single places."""
        size = length()
        while size:
            self.try_each(length(), helps, size)
            size = min((size + 1) // 2, length()) if size > 1 else 0

    def try_each(self, length: int, helps: Callable[[range], bool], size: int = 1) -> None:
        """Try the blocks of one size, from the end, so that removing one moves none still to come.

        In a large input, ever more blocks are passed over after each that does not help.
        """
        stop, stride = length, 1
        while stop > 0:
            has_helped = helps(range(max(0, stop - size), stop))
            stride = 1 if has_helped else stride
            stop -= size * stride
            if not has_helped and (self.is_large or length > _LONG):
                stride *= 3

    def drop_items(self, items: Sequence[Item], accepts: Callable[[list[Item]], bool]) -> None:
        """Offer ever shorter selections from a list."""
        kept = list(items)

        def helps(block: range) -> bool:
            if accepted := accepts(kept[: block.start] + kept[block.stop :]):
                del kept[block.start : block.stop]
            return accepted

        self.try_blocks(lambda: len(kept), helps)
