"""The ordinary stream. Case number i of a seed is made directly, the same on any machine."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import isqrt

from ringoracle.formats.case import Case
from ringoracle.formats.ring_names import family_of
from ringoracle.generation.building import first_within_limits, with_stand_ins
from ringoracle.generation.covering import rows_with_every_pair, rows_with_every_value
from ringoracle.generation.draws import Draw, SeededDraw
from ringoracle.generation.families import generator_of
from ringoracle.generation.families.family import Family
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits
from ringoracle.generation.members import first_member
from ringoracle.generation.space import Point, Space
from ringoracle.rings import Ring
from ringoracle.signature.operation import AnyOperation

Slot = tuple[Family | None, int]  # a case of a family that is a list, or else a row; and its number
_CHEAP_START = 10  # cases before the first that is costly
_LISTED_ONE_IN = 6  # of the cases after all pairs are covered
_SCALE = 1 << 20


def space_for(
    operation: AnyOperation,
    ring: str | Ring,
    limits: InputLimits,
    size: int | None = None,
    bits: int | None = None,
    *,
    shrinking: bool = False,
) -> Space:
    """The ordinary inputs of an operation. `ring` is a ring, or the name of a family of rings."""
    operation.require_ring(first_member(ring))
    return Space(generator_of(operation), ring, limits, size, bits, shrinking=shrinking)


def family_names(operation: AnyOperation, ring: str | Ring) -> tuple[str, ...]:
    """The families of an operation over a ring. Its first so many cases have one of each."""
    return tuple(
        family.name for family in _order(operation, ring, NO_LIMITS, None, None).space.known
    )


def covering_count(
    operation: AnyOperation, ring: str | Ring, limits: InputLimits = NO_LIMITS
) -> int:
    """How many of the first cases cover every pair of values and every list, whatever the seed.

    The first call for a cell takes some tens of milliseconds.
    """
    order = _order(operation, ring, limits, None, None)
    return len(order.head) + len(order.body) if order.space.families else 0


def generated_case(
    operation: AnyOperation,
    ring: str | Ring,
    index: int,
    seed: int,
    limits: InputLimits = NO_LIMITS,
    *,
    family: str | None = None,
    size: int | None = None,
    bits: int | None = None,
) -> Case | None:
    """Case number `index`, tagged with its family and its values; or None if the limits allow none.

    `family` keeps to one family, at the usual sizes. No side is above `size` and no entry has more
    than `bits` bits, and many come near them.
    """
    order = _order(operation, ring, limits, size, bits)
    space, key = order.space, (operation.name, family_of(ring), seed)
    named, draw = None if family is None else space.named(family), SeededDraw(*key, index)
    if not space.families or (named is not None and named not in space.families):
        return None
    if named is not None:
        point = space.plain_point(named, index, index + seed)
        return first_within_limits(operation, space, [point] * 3, draw, seed)
    point = _stream(order, key).point(index, draw)
    return first_within_limits(operation, space, with_stand_ins(space, point, draw), draw, seed)


class _Order:
    """The slots of the first cases, for any seed: one of each family, then all the rest, merged."""

    def __init__(self, space: Space) -> None:
        self.space = space
        # A list has sizes of its own, which is not what was asked for by `size` or `bits`.
        has_lists = space.size is None and space.bits is None
        self.lists = {
            family: family.count(space.rings_for(family))
            for family in space.families
            if family.count is not None and has_lists
        }

    @cached_property
    def head(self) -> list[Slot]:
        rows = range(len(self.space.dimensions["family"]))
        return [*((None, i) for i in rows), *((family, 0) for family in self.lists)]

    @cached_property
    def body(self) -> list[Slot]:
        rows = len(rows_with_every_pair(self.space.combinations))
        parts = {None: range(len(self.space.dimensions["family"]), rows)} | {
            family: range(1, count) for family, count in self.lists.items()
        }

        def place(slot: Slot) -> int:
            """Each part is spread evenly, but the longer a list is, the more of it comes late."""
            share = _SCALE * slot[1] // parts[slot[0]].stop
            is_bulk = slot[0] is not None and len(parts[slot[0]]) > rows // 2
            return (share + isqrt(share * _SCALE)) // 2 if is_bulk else share

        return sorted(((part, i) for part, numbers in parts.items() for i in numbers), key=place)


class _Stream:
    """The points of one seed."""

    def __init__(self, order: _Order, key: tuple[str, str, int]) -> None:
        self._order, self._space, draw = order, order.space, SeededDraw(*key, "order")
        self._start = draw.below(_SCALE)
        self._relabelling = self._space.combinations.relabelling(draw)
        head = draw.shuffled(order.head)
        early = [slot for slot in head if not (slot[0] and slot[0].costly)][:_CHEAP_START]
        self._head = early + [slot for slot in head if slot not in early]

    def point(self, index: int, draw: Draw) -> Point:
        if index < len(self._head):
            return self._filled(self._head[index], self._first_points)
        order, index = self._order, index - len(self._head)
        if index < len(order.body):
            return self._filled(order.body[index], self._all_points)
        rounds, place = divmod(index - len(order.body), _LISTED_ONE_IN)
        if place or not order.lists:
            return self._space.any_point(draw)
        turn, which = divmod(rounds, len(self._later_lists))
        family = self._later_lists[which]
        share = self._later_lists.count(family)
        number = turn * share + self._later_lists[:which].count(family)
        return self._listed(family, order.lists[family] + number)

    def _filled(self, slot: Slot, points: Sequence[Point]) -> Point:
        family, number = slot
        if family is None:
            return points[number]
        return self._listed(family, (number + self._start) % self._order.lists[family])

    def _listed(self, family: Family, turn: int) -> Point:
        return self._space.plain_point(family, turn, turn + turn // 7 + self._start)

    @cached_property
    def _later_lists(self) -> list[Family]:
        """The lists in a round, the long ones more often."""
        return [f for f, count in self._order.lists.items() for _ in range(isqrt(count) // 3 + 1)]

    @cached_property
    def _first_points(self) -> list[Point]:
        rows = rows_with_every_value(self._space.combinations)
        return list(self._space.points(rows, self._relabelling, self._start))

    @cached_property
    def _all_points(self) -> list[Point]:
        rows = rows_with_every_pair(self._space.combinations)
        return list(self._space.points(rows, self._relabelling, self._start))


@lru_cache(maxsize=1024)
def _order(
    operation: AnyOperation,
    ring: str | Ring,
    limits: InputLimits,
    size: int | None,
    bits: int | None,
) -> _Order:
    return _Order(space_for(operation, ring, limits, size, bits))


_stream = lru_cache(maxsize=512)(_Stream)
