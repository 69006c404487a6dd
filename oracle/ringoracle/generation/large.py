"""Cases past the ordinary sizes, in steps of growing size.

Within a step every value of every other dimension occurs, so each is paired with the step's side.

A step begins with the combinations at which libraries change algorithm, such as a dense square
matrix of 2-bit entries. Two cases in five have a side at or just past a power of two. Each shape
comes both tall and wide.

A scrambled family is built from its normal form, and its large case carries the certificate that
undoes the scrambling. The checker tries that before any prover, and trusts it no more. Only these
families get the longest entries, and over `ZZ` and `QQ` the sides past 100.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

from ringoracle.formats.case import Case
from ringoracle.formats.ring_names import family_of
from ringoracle.generation.building import first_within_limits, with_stand_ins
from ringoracle.generation.covering import Row, rows_with_every_value
from ringoracle.generation.draws import Draw, SeededDraw
from ringoracle.generation.elements import elements_of
from ringoracle.generation.entry_sizes import SMALL, AnyElements, EntrySize, long_sizes, of_degree
from ringoracle.generation.families import generator_of
from ringoracle.generation.families.family import Family, Generator
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits, modulus_of
from ringoracle.generation.layouts import THIN_RATIO
from ringoracle.generation.members import RingGroup, first_member, ring_groups
from ringoracle.generation.reach import SPARSE_SIDES, Reach, reach_of
from ringoracle.generation.sampler import Sampler
from ringoracle.generation.space import Point, Sides, Space
from ringoracle.generation.steps import SizeStep
from ringoracle.rings import QQ, ZZ, Ring
from ringoracle.signature.operation import AnyOperation

_QUICK_STEPS, _QUICK_COUNT = 2, 10
# What a case may cost over ZZ: for a prover, side³ times the weight of an entry; with a planted
# certificate, side² times it; and if only one row is large, side times it.
_UNPLANTED_WORK, _PLANTED_WORK, _ONE_ROW_WORK = 3_000_000, 700_000, 90_000
_LONG_BITS = 4_200  # past the 4,096 at which some libraries' bounds overflow
_LEAST_WITH_TRAPS = 16  # side; below it no algorithm is blocked
_ALWAYS_AFFORDED = 2  # bits, up to the largest side of a default run
_LARGEST_IF_COSTLY = 140
_IN_ONE_ROW = ("one-entry", "one-row")
_SHAPES = {"side": ("square", "tall", "wide"), "thin": ("thin-tall", "thin-wide")}
# Just past these, libraries change their algorithm or add a word to a packed row.
_POWERS_OF_TWO = (16, 32, 64, 128, 256)
# Combinations of three values that are where libraries switch to another algorithm. They come first
# in each step, at its full side. `widest` is the longest entry that the family affords there.
_ANCHORS: tuple[dict[str, str], ...] = (
    {"family": "dense", "shape": "square", "entries": "2-bit"},
    {"family": "dense", "shape": "square", "entries": "widest"},
    {"family": "dense", "shape": "tall", "entries": "1-bit", "answer": "yes"},
    {"family": "rank-deficient", "shape": "square", "entries": "2-bit", "answer": "nearly"},
    {"family": "low-rank", "shape": "wide", "entries": "small"},
    {"family": "unlucky", "shape": "square", "entries": "small", "answer": "unrelated"},
    {"family": "planted", "shape": "square", "entries": "widest", "balance": "small-first"},
    {"family": "dense", "shape": "thin-tall", "entries": "small"},
    {"family": "dense", "shape": "thin-wide", "entries": "small"},
    {"family": "rank-deficient", "ring": "modulo-2"},
    {"family": "dense", "shape": "square", "ring": "modulo-2"},
    {"family": "dense", "shape": "square", "entries": "top-residue", "ring": "64-bit"},
    {"family": "dense", "shape": "square", "entries": "top-residue", "ring": "32-bit"},
    {"family": "dense", "shape": "square", "entries": "any-residue", "ring": "27-bit"},
    # A step has most families once, so a pair that is a trap for one answer is given that answer.
    {"family": "same-polynomials", "answer": "nearly"},
    {"family": "unlucky-blocks", "answer": "nearly"},
    {"family": "unlucky-links", "answer": "yes"},
    {"family": "same-determinant", "answer": "nearly"},
    {"family": "unlucky-pair", "answer": "nearly"},
)


def size_steps(
    operation: AnyOperation, ring: str | Ring, limits: InputLimits, effort: str
) -> dict[SizeStep, int]:
    """The steps of a run at the effort "quick", "default" or "deep", from the cheapest up, and how
    many cases each has."""
    operation.require_ring(member := first_member(ring))
    generator, reach = generator_of(operation), reach_of(member)
    steps = {}
    ladder = _within(_ladder(generator, reach, effort == "deep"), limits)
    for step in (
        *ladder,
        *_long_entries(operation, member, limits),
        *_traps(member, reach, limits),
    ):
        if count := len(_space(operation, ring, limits, step).rows):
            steps[step] = min(count, _QUICK_COUNT) if effort == "quick" else count
        if effort == "quick" and len(steps) == _QUICK_STEPS:
            return steps
    own = generator.own_steps(member, limits, effort == "deep") if effort != "quick" else {}
    for step, count in own.items():
        size = min(step.size, limits.max_side or step.size)
        if 2 * size > step.size >= limits.min_side and ring_groups(ring, limits, coarse=True):
            steps[replace(step, size=size)] = count
    return steps


def large_case(
    operation: AnyOperation,
    ring: str | Ring,
    step: SizeStep,
    index: int,
    seed: int,
    limits: InputLimits = NO_LIMITS,
) -> Case | None:
    """Case number `index` of a step, or None if it cannot be made within the limits. Those past
    the count that `size_steps` gives are new combinations."""
    key = (operation.name, family_of(ring), step.label, seed)
    if step.kind in generator_of(operation).step_families:
        return _case_of_own_step(operation, ring, step, index, seed, limits)
    space = _space(operation, ring, limits, step)
    points, draw = _points(space, key), SeededDraw(*key, index)
    if not points:
        return None
    point = points[index] if index < len(points) else space.any_point(draw)
    if index >= len(space.anchors):
        point = replace(point, turns={**point.turns, "side": index})
    return first_within_limits(operation, space, with_stand_ins(space, point, draw), draw, seed)


def _case_of_own_step(
    operation: AnyOperation,
    ring: str | Ring,
    step: SizeStep,
    index: int,
    seed: int,
    limits: InputLimits,
) -> Case | None:
    """The widths of modulus take turns, and within each its members, from the largest down."""
    generator, groups = generator_of(operation), ring_groups(ring, limits, coarse=True)
    if not groups:
        return None
    rounds, place = divmod(index, len(groups))
    rings = sorted(groups[place].rings, key=modulus_of, reverse=True)
    values = {"side": Sides(step.label, lambda elements: (step.size, step.size))}
    point = Point(
        generator.step_families[step.kind], rings, values, {"family": index, "ring": rounds}
    )
    draw = SeededDraw(operation.name, family_of(ring), step.label, seed, index)
    return first_within_limits(
        operation, _ordinary_space(generator, ring, limits), [point], draw, seed
    )


def _long_entries(operation: AnyOperation, ring: Ring, limits: InputLimits) -> list[SizeStep]:
    """Over ZZ and QQ, or else the operation's first ring in which entries can be long."""
    own = (first_member(family) for family in operation.families)
    first = next((each for each in own if elements_of(each).has_large_entries), None)
    is_taken = ring in (ZZ, QQ) or (first is not None and ring.family == first.family)
    bits = min(_LONG_BITS, limits.entry_bits or _LONG_BITS)
    is_new = 2 * bits > _LONG_BITS and limits.min_side <= 2 and limits.entry_bits != 0
    return [SizeStep("bits", bits)] if is_taken and is_new else []


def _traps(ring: Ring, reach: Reach, limits: InputLimits) -> list[SizeStep]:
    """Each family over primes of each width, where libraries hand blocks to BLAS."""
    side = min(reach.sides[-1], limits.max_side or reach.sides[-1]) if reach.sides else 0
    is_reached = side >= max(_LEAST_WITH_TRAPS, limits.min_side) and limits.max_side != 0
    return [SizeStep("traps", side)] if ring.family == "GF(p)" and is_reached else []


def _ladder(generator: Generator, reach: Reach, is_deep: bool) -> list[SizeStep]:
    sides = [SizeStep("side", n) for n in reach.sides]
    thin = [SizeStep("thin", n) for n in reach.thin]
    degrees = [SizeStep("degree", n) for n in reach.degrees]
    sparse = [SizeStep("sparse", n) for n in SPARSE_SIDES if reach.has_sparse and generator.sparse]
    steps = [*sides[:1], *degrees[:1], *sides[1:-1], *degrees[1:2], *thin[:1], *sides[1:][-1:]]
    steps += sparse[:1]
    if is_deep:
        deep = [n for n in reach.deep_sides if generator.cost == 1 or n <= _LARGEST_IF_COSTLY]
        further = [SizeStep("side", n) for n in deep]
        steps += [*degrees[2:], *further[:1], *thin[1:], *further[1:], *sparse[1:]]
    return steps


def _within(steps: list[SizeStep], limits: InputLimits) -> list[SizeStep]:
    """The steps that the limits allow. The first of a kind to pass a limit is cut down to it."""
    kept: list[SizeStep] = []
    for step in steps:
        most = limits.max_degree if step.kind == "degree" else limits.max_side
        if most is not None and step.kind == "thin":
            most //= THIN_RATIO
        size = step.size if most is None else min(step.size, most)
        below = [other.size for other in steps[: steps.index(step)] if other.kind == step.kind]
        is_new = size > max(below, default=0 if step.kind == "thin" else 3 * step.size // 4)
        is_allowed = size >= limits.min_side if step.kind != "degree" else limits.min_side <= 2
        if is_new and is_allowed and not (step.kind == "sparse" and limits.asks_for_rank):
            kept.append(replace(step, size=size))
    return kept


class _StepSpace(Space):
    """The inputs of one step."""

    def __init__(
        self, generator: Generator, ring: str | Ring, limits: InputLimits, step: SizeStep
    ) -> None:
        self._step, self._reach = step, reach_of(first_member(ring)).for_cost(generator.cost)
        super().__init__(generator, ring, limits)
        if step.kind == "degree" and not first_member(ring).characteristic:
            # Coefficients swell with every further gcd of such polynomials.
            side = max(2 if generator.cost == 1 else 1, limits.min_side)
            self.limits = replace(self.limits, max_side=min(side, limits.max_side or side))
            self.families = [family for family in self.families if family.within(self.limits)]
        # The side of a square matrix of like cost.
        self._side = {"thin": 5 * step.size, "degree": 3, "bits": 3}.get(step.kind, step.size)

    def _families(self) -> Sequence[Family]:
        kind, size = self._step.kind, self._step.size
        if kind == "sparse":
            return self.generator.sparse
        families = [family for family in self.generator.families if family.scales]
        if kind == "traps":
            return families
        if kind != "side":
            ignored = "shape" if kind == "thin" else "entries"
            return [family for family in families if ignored not in family.ignores]
        return [f for f in families if f.plants or size <= self._reach.largest_unplanted]

    def _groups(self, ring: str | Ring) -> Sequence[RingGroup]:
        """Without the members that afford much shorter sides than the first does."""
        groups = ring_groups(ring, self.limits, coarse=True)
        least = elements_of(first_member(ring)).largest_side
        return [g for g in groups if elements_of(g.rings[0]).largest_side >= least]

    def _sides(self) -> list[Sides]:
        return [self._plain_sides(0)]

    def _plain_sides(self, turn: int) -> Sides:
        """The step's own side; but on two turns in five, one at or just past a power of two."""
        size = self._step.size
        if self._step.kind == "degree":
            return Sides("", lambda elements: (2, 3))
        if self._step.kind == "bits":
            return Sides("", lambda elements: (2, 3) if elements.ring == ZZ else (1, 2))
        near = [n for n in _POWERS_OF_TWO if 3 * size // 4 <= n < size]
        if near and self._step.kind == "side" and turn % 5 in (1, 3):
            size = near[0] + turn % 5 // 2
        return Sides("", lambda elements: (size, size))

    def _shapes(self) -> Sequence[str]:
        return self._within_limits(_SHAPES.get(self._step.kind, _SHAPES["side"]))

    def _sizes(self) -> list[EntrySize]:
        if self._step.kind == "degree":
            return [of_degree(self._step.size)]
        if self._step.kind == "bits":
            return long_sizes(self._step.size)
        if self._step.kind == "sparse":
            return [size for size in super()._sizes() if size.bits <= SMALL.bits][:2]
        sizes = [size for size in super()._sizes() if self._is_within(size, _ONE_ROW_WORK, 1)]
        return sorted(sizes, key=lambda size: not self._suits_provers(size))

    def _is_within(self, size: EntrySize, work: int, power: int) -> bool:
        elements, side = self._elements[0], self._side
        is_least: bool = size.degree == 1 if elements.has_degree else size.bits <= _ALWAYS_AFFORDED
        if is_least or not elements.has_unlucky or self._step.kind in ("degree", "sparse", "bits"):
            return True
        slowness = self._reach.slowness * self.generator.cost
        return bool(side**power * size.weight(elements, side) * slowness <= work)

    def _suits_provers(self, size: EntrySize) -> bool:
        return self._is_within(size, _UNPLANTED_WORK, 3)

    def _suits(self, value: Sides | EntrySize, elements: AnyElements) -> bool:
        return value.suits(elements)

    def _go_together(self, one: str, a: Any, other: str, b: Any) -> bool:
        if (one, other) == ("family", "entries") and not self._suits_provers(b):
            is_planted = a.plants and self.generator.form is not None
            if not is_planted and b is not self._plain_size:
                return False
        if (one, other) == ("entries", "mix") and not self._is_within(a, _PLANTED_WORK, 2):
            return b in (_IN_ONE_ROW if a.is_large else ("even",))
        if (one, other) == ("entries", "balance") and not self._is_within(a, _PLANTED_WORK, 2):
            return bool(b == "same")
        return super()._go_together(one, a, other, b)

    @cached_property
    def anchors(self) -> list[Row]:
        """The rows of those `_ANCHORS` that mean something here; or of each trap and width."""
        if self._step.kind == "traps":
            widths = [group.name for group in self.groups if group.name[0].isdigit()]
            pairs = product(self.dimensions["family"], widths or [self.groups[0].name])
            own = [
                {"family": f.name, "ring": width, "entries": "any-residue"} for f, width in pairs
            ]
            return [row for row in map(self._anchor, own) if row is not None]
        rows = (self._anchor(names) for names in _ANCHORS)
        return list(dict.fromkeys(row for row in rows if row is not None))

    def _anchor(self, names: dict[str, str]) -> Row | None:
        """What is left open takes its first value. So does an entry size that this ring lacks."""
        names = {d: name for d, name in names.items() if d in self.dimensions}
        sizes = [names.pop("entries", "")]
        if sizes == ["widest"]:
            sizes = ["multiword", "64-bit", "32-bit", "16-bit", "8-bit", "any-residue"]
        given = [self.number_of(d, name) for d, name in {"mix": "even", **names}.items()]
        numbers = [number for number in given if number is not None]
        if len(numbers) < len(given):
            return None
        choices = [[n] for size in sizes if (n := self.number_of("entries", size)) is not None]
        rows = (self.combinations.completed(numbers + n, lambda v, _: v) for n in [*choices, []])
        return next(filter(None, rows), None)

    @cached_property
    def rows(self) -> Sequence[Row]:
        """The anchors, then rows with every value."""
        if not self.families or not all(self.dimensions.values()):
            return ()
        if self._step.kind == "traps":
            return self.anchors
        return [*self.anchors, *rows_with_every_value(self.combinations)]

    def sampler(self, point: Point, draw: Draw, seed: int, retries: int = 0) -> Sampler:
        s = super().sampler(point, draw, seed, retries)
        if self._step.kind == "bits":  # the matrices are of an ordinary size
            s.degree = min(1, s.degree)
            return s
        s.is_large, s.form = True, self.generator.form
        s.degree = min(1, s.degree) if s.size.degree is None else s.degree
        is_past_provers = self._step.size > self._reach.largest_unplanted
        s.needs_planting = not self._suits_provers(s.size) or is_past_provers
        s.needs_planting &= self._step.kind != "degree"
        return s


_ordinary_space = lru_cache(maxsize=64)(Space)


@lru_cache(maxsize=256)
def _space(
    operation: AnyOperation, ring: str | Ring, limits: InputLimits, step: SizeStep
) -> _StepSpace:
    return _StepSpace(generator_of(operation), ring, limits, step)


@lru_cache(maxsize=64)
def _points(space: _StepSpace, key: tuple[Any, ...]) -> list[Point]:
    if not space.rows:
        return []
    draw, anchors = SeededDraw(*key, "order"), space.anchors
    start, relabelling = draw.below(1 << 20), space.combinations.relabelling(draw)
    first = space.points(anchors, range(len(relabelling)), start)
    rest = space.points(space.rows[len(anchors) :], relabelling, start + 1)
    return [*(replace(p, turns={**p.turns, "side": 0}) for p in first), *draw.shuffled(rest)]
