"""From a point to a case that is within the limits."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import named_case
from ringoracle.generation.draws import Draw
from ringoracle.generation.input_limits import entry_bits
from ringoracle.generation.planted import Planted, Scrambled
from ringoracle.generation.sampler import Sampler
from ringoracle.generation.space import Point, Space
from ringoracle.signature.fields import matrices_in
from ringoracle.signature.operation import AnyOperation

_RETRIES = 4  # of one point, each with lower entries if they are limited
_STAND_INS = 5


def case_at(operation: AnyOperation, space: Space, point: Point, s: Sampler) -> Case | None:
    """One attempt at a case, tagged with its point. None if it is outside the limits."""
    given = operation.input_type(s.ring, *point.family.build(s))
    if space.limits.same_inputs and hasattr(given, "B"):
        try:
            given = operation.validated(replace(given, B=given.A))
        except BadInput:
            return None
    if not space.admits(given):
        return None
    case = named_case(operation, given, point.tags)
    if not s.is_large:
        return case
    # A matrix that was never scrambled may be an echelon matrix as it stands.
    plain = [Scrambled(A) for A in matrices_in(given) if not s.origin(A).rows]
    latest = reversed(s.planted)
    return replace(case, planted=Planted((*latest, *plain)))


def first_within_limits(
    operation: AnyOperation, space: Space, points: Iterable[Point], draw: Draw, seed: int
) -> Case | None:
    """The case at the first of these points that can be built within the limits. One that has lost
    its long entries by chance is drawn again."""
    for point in points:
        found = None
        for retries in range(_RETRIES):
            sampler = space.sampler(point, draw, seed, retries)
            found = case_at(operation, space, point, sampler) or found
            if found is not None and _shows_its_size(found, sampler):
                break
        if found is not None:
            return found
    return None


def _shows_its_size(case: Case, s: Sampler) -> bool:
    if s.is_large or not (s.size.is_large and s.elements.has_large_entries):
        return True
    return entry_bits(case.input) >= s.size.least_bits


def with_stand_ins(space: Space, point: Point, draw: Draw) -> Iterator[Point]:
    """A point, then others in case it cannot meet the limits, ending with the first family."""
    yield point
    for _ in range(_STAND_INS):
        yield space.any_point(draw)
    yield space.any_point(draw, space.dimensions["family"][0])
