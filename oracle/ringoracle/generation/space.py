"""The dimensions of one operation's inputs over some rings, and how a point becomes an input.

A generated case takes one value from each of several independent dimensions. Its first tag is its
family, and the others name its values, such as `entries=edge-64`.

- `ring`: the members of the family of rings. Those next to one word boundary are one value
- `side`: `short` (1 or 2), `usual`, and `medium` (up to 8) where the ring affords it; then the
  steps
- `shape`: `any`, `square`, `tall`, `wide`, `very-tall`, `very-wide`, `one-column`, `one-row`
- `entries`: `small` (up to 10), `1-bit`, `2-bit`, `8-bit`, `16-bit`, `32-bit`, `64-bit`,
  `multiword` (100 to 260 bits), `past-double` (over 1,024); `edge-16` to `edge-128`, all next to
  one word boundary
- `entries`, with rationals: also `small-fractions`, `middle-fractions`, `long-fractions` and
  `edge-fractions`, whose denominators are unrelated, and `one-denominator`
- `entries`, of residues: `small`, `1-bit`, `any-residue`, `top-residue` (next to m − 1),
  `half-residue`, `edge-residue`
- `entries`, of polynomials: also `degree-1`, `degree-4`, `degree-8`, `degree-16`
- `mix`: where the large entries lie among small ones: `even`, `one-entry`, `one-row`, `one-column`,
  `scattered`, `graded`
- `balance`: whether the first matrix or the rest of the input keeps small entries: `same`,
  `small-first`, `small-rest`
- `answer`, `moduli`, `relation`: an operation's own: a right-hand side that is reached, one entry
  off, unrelated or zero; equations or congruences; how much two modules share

A default run of one routine has every pair of values that can go together, whatever the seed: about
1,300 ordinary cases over `ZZ`. The seed changes which triples occur. Some pairs cannot: a family of
square matrices has no shape, small entries have no mix, and the longest entries keep to the shorter
sides. In a scrambled family, `entries` is the size of the multipliers.

The first few dozen cases have one of each family, and the rest are spread evenly, so a run that is
shared among many routines still gets varied cases. Past the pairs, the stream draws new
combinations for ever, which is what `--time` uses. Every report ends with a line that says what was
covered.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, combinations
from typing import Any

from ringoracle.errors import BadInput
from ringoracle.generation.covering import Combinations, Row
from ringoracle.generation.draws import Draw
from ringoracle.generation.elements import Integers, elements_of
from ringoracle.generation.entry_sizes import SMALL, AnyElements, EntrySize, entry_sizes, of_bits
from ringoracle.generation.families.family import Family, Generator
from ringoracle.generation.input_limits import InputLimits
from ringoracle.generation.layouts import MIXES, TALL_SHAPES, WIDE_SHAPES
from ringoracle.generation.members import RingGroup, in_some_basis, members, ring_groups
from ringoracle.generation.sampler import Sampler
from ringoracle.rings import Ring
from ringoracle.rings.numerals import quote

_SHAPES = ("any", "square", "tall", "wide", "very-tall", "very-wide", "one-column", "one-row")
_LINES = ("one-row", "one-column")
_FAVOURED = (("mix", "even"), ("balance", "same"))
_COMMON = ("entries", "side", "shape", "mix")
_TURNS = 840  # a multiple of the number of variants that most values have
_MEDIUM_SIDE = 8
_WORK_PER_SIDE = 1_000  # side² times an entry's weight, for each of a ring's `largest_side`
_LEAST_WORK = 20_000  # for a ring of plain numbers
_HEAVIEST = 5_000  # the weight of an entry of the shortest matrices


@dataclass(frozen=True)
class Sides:
    """One value of the dimension `side`: the least and the greatest, which depend on the ring."""

    name: str
    over: Callable[[AnyElements], tuple[int, int]]
    suits: Callable[[AnyElements], bool] = lambda elements: True


def _short(elements: AnyElements) -> int:
    return max(1, min(2, elements.usual_side - 1))


_ANY_SIDE = Sides("any", lambda e: (1, e.usual_side))
_LEVELS = (
    Sides("short", lambda e: (1, _short(e))),
    Sides("usual", lambda e: (min(_short(e) + 1, e.usual_side), e.usual_side)),
    Sides("medium", lambda e: (e.usual_side + 1, _MEDIUM_SIDE), lambda e: e.largest_side > 8),
)


@dataclass(frozen=True)
class Point:
    """A family, a ring, and values of the other dimensions, of which any may be left out.

    `turns` says, by dimension, how many earlier cases had the same value.
    """

    family: Family
    rings: Sequence[Ring]
    values: Mapping[str, Any] = field(default_factory=dict)
    turns: Mapping[str, int] = field(default_factory=dict)

    @property
    def tags(self) -> tuple[str, ...]:
        """The family's name, then each value as `dimension=name`."""
        return (self.family.name, *(f"{d}={name_of(value)}" for d, value in self.values.items()))


def name_of(value: Any) -> str:
    """The name of a value of any dimension."""
    return value if isinstance(value, str) else value.name


class Space:
    """All the inputs of the ordinary sizes that a generator can make over a ring, or over the
    members of a family of rings, within some limits.

    `size` is the largest side and `bits` the largest entry. Unlike the limits, they are also aimed
    at; and many sides are near `size`, unless the space is for `shrinking` by Hypothesis.
    """

    def __init__(
        self,
        generator: Generator,
        ring: str | Ring,
        limits: InputLimits,
        size: int | None = None,
        bits: int | None = None,
        *,
        shrinking: bool = False,
    ) -> None:
        if any(limit is not None and limit < 0 for limit in (size, bits)):
            raise BadInput("the size and the bits of generated cases cannot be negative")
        self.generator, self.size, self.bits, self._shrinking = generator, size, bits, shrinking
        side, entry_bits = _least(limits.max_side, size), _least(limits.entry_bits, bits)
        self.limits = replace(limits, max_side=side, entry_bits=entry_bits)
        # Sides are right by construction unless the caller has limits, so spare the check.
        self._to_check = replace(limits, entry_bits=entry_bits)
        self._draws_ring = isinstance(ring, str)
        self.groups = self._groups(ring)
        self.rings = list(dict.fromkeys(r for group in self.groups for r in group.rings))
        self._elements = list(map(elements_of, self.rings))
        known = self.rings or members(ring)
        self.known = [f for f in self._families() if any(map(f.suits, known))]
        self.families = [f for f in self.known if f.within(self.limits) and self.rings]

    # The values of each dimension. The first is the plainest, and goes with all others.

    def _families(self) -> Sequence[Family]:
        return self.generator.families

    def _groups(self, ring: str | Ring) -> Sequence[RingGroup]:
        return ring_groups(ring, self.limits, coarse=ring == "GF(p)[x]")

    def _sides(self) -> list[Sides]:
        size, most = self.size, self.limits.max_side
        if size is not None and not self._shrinking:
            near = Sides("near-size", lambda e: (size - size // 4, size))
            return [Sides("up-to-size", lambda e: (1, size)), near]

        def is_reached(level: Sides) -> bool:
            suited = filter(level.suits, self._elements)
            return any(most is None or level.over(e)[0] <= most for e in suited)

        levels = [_LEVELS[0], *filter(is_reached, _LEVELS[1:])]
        top = max(levels[-1].over(e)[1] for e in self._elements)
        if size is not None and size > top:
            levels.append(Sides("up-to-size", lambda e: (top + 1, size)))
        return levels

    def _shapes(self) -> Sequence[str]:
        return self._within_limits(_SHAPES)

    def _within_limits(self, shapes: Sequence[str]) -> list[str]:
        limits = self.limits
        barred: tuple[str, ...] = TALL_SHAPES if limits.square or limits.full_row_rank else ()
        barred += WIDE_SHAPES if limits.square or limits.full_column_rank else ()
        barred += _LINES if limits.min_side > 1 else ()
        return [shape for shape in shapes if shape not in barred]

    def _sizes(self) -> list[EntrySize]:
        if self.bits is not None:
            return [of_bits(self.bits)]
        return entry_sizes(self._elements, self.limits)

    @cached_property
    def dimensions(self) -> dict[str, Sequence[Any]]:
        """The values of each dimension, by its name. Families that are lists have no part in it."""
        sizes = self._sizes()
        can_mix = any(size.is_large for size in sizes)
        options = dict(self.generator.options(self.rings[0], self.limits))
        if not can_mix:
            options.pop("balance", None)
        return {
            "family": [family for family in self.families if family.count is None],
            "ring": self.groups,
            "entries": sizes,
            "side": self._sides(),
            "shape": self._shapes(),
            "mix": list(MIXES) if can_mix else ["even"],
            **options,
        }

    # Which values go together

    def _uses(self, family: Family, dimension: str) -> bool:
        if dimension in ("mix", "balance") and "entries" in family.ignores:
            return False
        is_option = dimension not in _COMMON
        return dimension not in family.ignores and (family.takes_options or not is_option)

    def _go_together(self, one: str, a: Any, other: str, b: Any) -> bool:
        """Whether a value of one dimension can be in a case with a value of a later one."""
        is_first = b is self.dimensions[other][0]
        if (one, other) == ("family", "ring"):
            return any(map(a.suits, b.rings))
        if (one, other) == ("family", "shape"):
            return not (a.needs_two and b in _LINES)
        if one == "ring" and other in ("entries", "side"):
            return is_first or any(self._suits(b, elements_of(ring)) for ring in a.rings)
        if one == "entries" and other in ("mix", "balance"):
            return is_first or a.is_large
        if one == "entries" and other == "side":
            return is_first or a is self.dimensions[one][0] or self._affords(a, b)
        return True

    def _suits(self, value: Sides | EntrySize, elements: AnyElements) -> bool:
        is_light = isinstance(value, Sides) or value.weight(elements, 2) <= _HEAVIEST
        return value.suits(elements) and (is_light or self.bits is not None)

    def _affords(self, size: EntrySize, sides: Sides) -> bool:
        """Whether such a case is no harder than a run may demand of any implementation."""
        for elements in self._elements:
            if sides.suits(elements) and self._suits(size, elements):
                side = max(sides.over(elements)[1], self.limits.min_side)
                work = _WORK_PER_SIDE * elements.largest_side
                work = work if elements.has_degree or elements.width > 1 else max(work, _LEAST_WORK)
                if side**2 * size.weight(elements, side) * self.generator.cost > work:
                    return False
        return True

    @cached_property
    def _values(self) -> list[tuple[str, Any]]:
        """With None for the value of a family that has no use for the dimension."""
        return [
            (name, value)
            for name, values in self.dimensions.items()
            for value in (values if name in ("family", "ring") else (*values, None))
        ]

    def _allows(self, one: str, a: Any, other: str, b: Any) -> bool:
        if one == "family" and other != "ring" and self._uses(a, other) == (b is None):
            return False
        return a is None or b is None or self._go_together(one, a, other, b)

    @cached_property
    def combinations(self) -> Combinations:
        """The dimensions with their values numbered."""
        allowed = [0] * len(self._values)
        for (i, (one, a)), (j, (other, b)) in combinations(enumerate(self._values), 2):
            if one != other and self._allows(one, a, other, b):
                allowed[i] |= 1 << j
                allowed[j] |= 1 << i
        ends = [0, *accumulate(Counter(name for name, _ in self._values).values())]
        idle = sum(1 << i for i, (_, value) in enumerate(self._values) if value is None)
        favoured = sum(1 << i for i, value in enumerate(self._values) if value in _FAVOURED)
        return Combinations(tuple(map(range, ends, ends[1:])), tuple(allowed), idle, favoured)

    # Points

    def named(self, name: str) -> Family:
        """The family of this name, whether or not it is within the limits; or `BadInput`."""
        for family in self.known:
            if family.name == name:
                return family
        known = ", ".join(family.name for family in self.known)
        raise BadInput(f"there is no family {quote(name)} here; the families are {known}")

    def number_of(self, dimension: str, name: str) -> int | None:
        """The number of a value, if there is one of that name."""
        found = (
            i for i, (d, v) in enumerate(self._values) if v and (d, name_of(v)) == (dimension, name)
        )
        return next(found, None)

    def point(self, row: Row, turns: Sequence[int]) -> Point:
        """The point with a row's values, less those that its family has no use for."""
        values = dict(self._values[number] for number in row)
        family, group = values.pop("family"), values.pop("ring")
        used = {d: v for d, v in values.items() if v and len(self.dimensions[d]) > 1}
        rings = [ring for ring in group.rings if family.suits(ring)]
        return Point(family, rings, used, dict(zip(self.dimensions, turns)))

    def points(self, rows: Sequence[Row], relabelling: Sequence[int], seed: int) -> Iterator[Point]:
        """The points of some rows, with the turns that follow from their order."""
        uses: Counter[int] = Counter()
        for row in rows:
            yield self.point(tuple(relabelling[v] for v in row), [uses[v] + seed for v in row])
            uses.update(row)

    def any_point(self, draw: Draw, family: Family | None = None) -> Point:
        """Any point, with this family if one is given."""
        given = [] if family is None else [self.dimensions["family"].index(family)]
        row = self.combinations.drawn(draw, given)
        assert row is not None, "the first values of all dimensions go together"
        return self.point(row, [draw.below(_TURNS) if i < 3 else 0 for i in range(len(row))])

    def plain_point(self, family: Family, turn: int, place: int) -> Point:
        """The family at the usual sizes, over the ring at this place in the round."""
        rings = self.rings_for(family)
        if family.prefers is not None:
            turn, place = divmod(turn, len(rings))
        return Point(family, rings, {}, {"family": turn, "ring": place, "side": turn})

    def rings_for(self, family: Family) -> list[Ring]:
        """The members over which a family is listed."""
        rings = list(filter(family.suits, self.rings))
        if family.prefers is None:
            return rings
        return list(filter(family.prefers, rings)) or rings[:2]

    # Inputs

    def sampler(self, point: Point, draw: Draw, seed: int, retries: int = 0) -> Sampler:
        """The sampler for a point. Each of the `retries` lowers the entries, if they are limited,
        so that their products may fit too."""
        limits, values, turn = self.limits, point.values, point.turns.get
        ring = point.rings[turn("ring", 0) % len(point.rings)]
        elements = elements_of(in_some_basis(ring, draw) if self._draws_ring else ring)
        size: EntrySize = values.get("entries") or self._plain_size
        integer = size.integers(elements, turn("entries", 0))
        if limits.entry_bits is not None and elements.has_large_entries:
            integer = _below(integer, 1 << limits.entry_bits * 2 // (2 + retries))
        degree = elements.usual_degree if size.degree is None else size.degree
        degree = min(degree, 1) if size.bits > SMALL.bits and elements.has_large_entries else degree
        if limits.max_degree is not None:
            degree = limits.degree_within(degree) // (1 + retries)
        low, high = (values.get("side") or self._plain_sides(turn("side", 0))).over(elements)
        return Sampler(
            draw=draw,
            elements=elements,
            limits=limits,
            turn=turn("family", 0),
            seed=seed,
            sides=(max(low, 1), max(high, 1, limits.min_side + (low < high))),
            largest_side=elements.largest_side if self.size is None else max(1, self.size),
            integer=integer,
            degree=degree,
            square=limits.square,
            size=size,
            shape_name=values.get("shape") or self.dimensions["shape"][0],
            mix=values.get("mix", "even"),
            options={d: v for d, v in values.items() if d not in _COMMON},
            cost=self.generator.cost,
        )

    @property
    def _plain_size(self) -> EntrySize:
        size: EntrySize = self.dimensions["entries"][0]
        return size

    def _plain_sides(self, turn: int) -> Sides:
        size = self.size
        if size is None:
            return _ANY_SIDE
        return Sides("", lambda e: (size - size // 4 if turn % 2 else 1, size))

    def admits(self, given: Any) -> bool:
        """Whether an input that was built here is within the limits after all."""
        return self._to_check.admits(given)


def _below(integer: Integers, bound: int) -> Integers:
    def bounded(draw: Draw) -> int:
        n = integer(draw)
        return n % bound if n >= 0 else -(-n % bound)

    return bounded


def _least(a: int | None, b: int | None) -> int | None:
    return b if a is None else a if b is None else min(a, b)
