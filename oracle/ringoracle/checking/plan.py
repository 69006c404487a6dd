"""Which cases a run judges, and in what order.

It depends on the settings, the greetings and the known-failures file alone.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from importlib.resources import files
from itertools import chain, count, groupby, islice, zip_longest

from ringoracle.checking.batches import Batch, Climb, Drawn, Generated, Listed, Source
from ringoracle.checking.claims import selected_sources
from ringoracle.checking.effort import Quota, effort_of, quotas
from ringoracle.checking.known.baselines import Recipe
from ringoracle.checking.settings import Settings
from ringoracle.checking.tally import Cell
from ringoracle.formats.cases import read_cases, write_case
from ringoracle.formats.json_text import loads
from ringoracle.formats.ring_names import family_of
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.profile import Profile
from ringoracle.rings import Json, parse_ring

BATCH = 50
_FIRST_TURN = 2  # cases for each source before a campaign does anything else
_TURNS_A_CLIMB = 8


class RunPlan:
    """The batches of a run. A campaign's never end."""

    def __init__(
        self,
        settings: Settings,
        profiles: Sequence[Profile],
        own: list[Json],
        on_record: Mapping[Cell, list[Recipe]] | None = None,
    ) -> None:
        """`own` are from `users_cases`. `on_record` are the baselines to judge again."""
        self._settings = settings
        lines = own if settings.case_files is not None else _corpus(settings, profiles)
        self._lines = self._shard(lines, 0)
        sources = selected_sources(settings.selection, profiles)
        self._quotas = dict(zip(sources, quotas(settings, sources)))
        self._on_record = {} if settings.examples == 0 else on_record or {}

    @property
    def size(self) -> int | None:
        """How many cases there are at most, unless time decides."""
        return None if self._settings.seconds else sum(map(len, self.asked()))

    @property
    def cells(self) -> set[Cell]:
        """Where the run generates cases, if it is not one shard among several."""
        sources = (source for source, quota in self._quotas.items() if quota.seeded)
        return {cell for s in sources for cell in s.cells if self._settings.shard[1] == 1}

    @property
    def recipes(self) -> dict[Cell, list[Recipe]]:
        """What makes each cell's seeded cases again."""
        found, seed = defaultdict(list), self._settings.seed
        for source, quota in self._quotas.items():
            recipe = Recipe(source.operation, source.rings, source.limits, seed, quota.seeded)
            for cell in source.cells if quota.seeded else ():
                found[cell].append(recipe)
        return found

    def asked(self) -> Iterator[Batch]:
        """The batches that must be judged, or else be counted as not run."""
        settings, listed = self._settings, self._listed()
        if settings.case_files is not None:
            yield from listed
        if settings.seconds:
            yield from self._in_turns(self._seeded(s, range(self._first(s))) for s in self._quotas)
        yield from listed
        yield from self._in_turns(self._replays())
        if settings.examples is not None or not settings.seconds:
            yield from self._first_round()

    def extra(self) -> Iterator[Batch]:
        """The batches that a campaign goes on with. The sources take turns."""
        if not self._settings.seconds or self._settings.examples == 0 or not self._quotas:
            return
        rounds = map(self._round, count())
        first = self._first_round() if self._settings.examples is None else ()
        for batch in chain(self._with_early_climbs(first), chain.from_iterable(rounds)):
            yield replace(batch, is_extra=True)

    def _listed(self) -> Iterator[Listed]:
        for _, group in groupby(self._lines, key=lambda line: line["operation"]):
            lines = list(group)
            for start in range(0, len(lines), BATCH):
                yield Listed(lines[start : start + BATCH], self._settings.case_files is not None)

    def _first(self, source: Source) -> int:
        """How many cases of a source are judged before the rest of any."""
        first = _FIRST_TURN if self._settings.seconds else 0
        return min(first, self._quotas[source].seeded)

    def _first_round(self) -> Iterator[Generated | Climb]:
        yield from self._in_turns(self._ordinary(*pair) for pair in self._quotas.items())
        for position, (source, quota) in enumerate(self._quotas.items()):
            steps = tuple((step, range(count)) for step, count in quota.steps)
            seeds = {recipe.seed for c in source.cells for recipe in self._on_record.get(c, ())}
            for seed in sorted(seeds | {self._settings.seed}):
                climb = Climb(source, seed, steps, effort_of(self._settings).seconds)
                yield from filter(None, self._shard([climb], position))

    def _ordinary(self, source: Source, quota: Quota) -> Iterator[Generated]:
        yield from self._seeded(source, range(self._first(source), quota.seeded))
        whole = range(quota.seeded, quota.seeded + quota.drawn)
        own = self._shard(whole, self._turn(source, whole))
        yield Drawn(source, self._settings.seed, own, whole=whole)

    def _round(self, number: int) -> Iterator[Generated | Climb]:
        """One more turn of each source, and now and then one more case of each size step."""
        climbs, phase = divmod(number, _TURNS_A_CLIMB)
        for position, (source, quota) in enumerate(self._quotas.items()):
            length = min(quota.seeded, BATCH)
            start = quota.seeded + quota.drawn + number * length
            yield from self._seeded(source, range(start, start + length))
            if phase == position % _TURNS_A_CLIMB:
                yield from self._thin_climb(source, climbs + 1, position)

    def _with_early_climbs(
        self, batches: Iterable[Generated | Climb]
    ) -> Iterator[Generated | Climb]:
        """So that a campaign that ends within its first round has met large inputs too."""
        sources = sorted(self._quotas, key=lambda source: family_of(source.rings) != "ZZ")
        climbs = (c for place, s in enumerate(sources) for c in self._thin_climb(s, 0, place))
        for number, batch in enumerate(batches, 1):
            yield batch
            if not number % _TURNS_A_CLIMB:
                yield from islice(climbs, 1)

    def _thin_climb(self, source: Source, number: int, position: int) -> Iterator[Climb]:
        """One case of each size step, past those of the first round. A routine gets no more than
        its source's share of the campaign."""
        settings, own = self._settings, self._quotas[source].steps
        steps = tuple((step, range(n + number, n + number + 1)) for step, n in own)
        share = max((settings.seconds or 0) / len(self._quotas), 1)
        climb = Climb(source, settings.seed, steps, min(effort_of(settings).seconds, share))
        return filter(None, self._shard([climb], position + number))

    def _seeded(self, source: Source, indices: range) -> Iterator[Generated]:
        """These cases of the run's own seed, for each routine whose baseline lacks them."""
        recipe = Recipe(source.operation, source.rings, source.limits, self._settings.seed, 0)
        by_start: dict[int, list[tuple[str, str]]] = defaultdict(list)
        for names, cell in zip(source.routines, source.cells):
            counts = (
                r.count for r in self._on_record.get(cell, ()) if replace(r, count=0) == recipe
            )
            by_start[max([indices.start, *counts])].append(names)
        for start, routines in by_start.items():
            own = replace(source, routines=tuple(routines))
            yield from self._batches(own, recipe.seed, range(start, indices.stop))

    def _replays(self) -> Iterator[Iterator[Generated]]:
        takers: dict[Recipe, list[tuple[str, str]]] = defaultdict(list)
        for cell, recipes in self._on_record.items():
            for recipe in recipes:
                takers[recipe].append((cell.implementation, cell.routine))
        for recipe, routines in takers.items():
            source = Source(recipe.operation, recipe.rings, recipe.limits, tuple(routines))
            yield self._batches(source, recipe.seed, range(recipe.count))

    def _batches(self, source: Source, seed: int, indices: range) -> Iterator[Generated]:
        own = self._shard(indices, self._turn(source, indices))
        for start in range(0, len(own), BATCH):
            yield Generated(source, seed, own[start : start + BATCH])

    @staticmethod
    def _in_turns(streams: Iterable[Iterator[Generated]]) -> Iterator[Generated]:
        """So that a run that is cut short has been everywhere."""
        return filter(None, chain.from_iterable(zip_longest(*streams)))

    @staticmethod
    def _turn(source: Source, indices: range) -> int:
        """Which shard gets the first of these indices. It varies, so that short ranges spread."""
        return indices.start + len(source.operation) + len(str(source.rings))

    def _shard(self, items: Json, turn: int) -> Json:
        index, total = self._settings.shard
        return items[(index - 1 - turn) % total :: total]


def users_cases(settings: Settings) -> list[Json]:
    """The selected cases of `--cases`, read whole at once, so that a bad line costs no work."""
    cases = read_cases(settings.case_files or ())
    return [write_case(case) for case in cases if settings.selection.has(case)]


def _corpus(settings: Settings, profiles: Sequence[Profile]) -> list[Json]:
    selection, lines = settings.selection, []
    routines = (routine for profile in profiles for routine in profile.routines)
    wanted = {r.operation for r in routines if selection.has_routine(r.name, r.operation)}
    for name in filter(wanted.__contains__, OPERATIONS):
        path = files("ringoracle_corpus") / "cases" / f"{name}.jsonl"
        if path.is_file():
            lines += list(map(loads, path.read_text("utf-8").splitlines()))
    return [line for line in lines if selection.within(parse_ring(line["ring"]))]
