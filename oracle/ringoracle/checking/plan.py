"""Which cases a run judges, and in what order.

It depends on the settings, the greetings and the known-failures file alone.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, count, zip_longest

from ringoracle.checking.batches import Batch, Draws, Due, Origin, corpus_lines
from ringoracle.checking.cells import Cell
from ringoracle.checking.claims import Source, selected_sources
from ringoracle.checking.effort import SEEDED_FOR_EACH_DRAWN, Quota, quotas
from ringoracle.checking.known.baselines import Record, input_hash
from ringoracle.checking.settings import Settings
from ringoracle.formats.cases import read_case
from ringoracle.generation.streams import Stream
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.profile import Profile
from ringoracle.rings import Json, parse_ring

BATCH, _LARGE_BATCH = 50, 10  # cases
_FIRST_TURN = 2  # cases of each source that a campaign judges before the corpus


class Plan:
    """The batches of a run, in rounds. Only a campaign has more than the `first`.

    `on_record` is how many cases of each stream a cell's baseline has, or will have after an
    update. `cells` are those that must get a case.
    """

    def __init__(
        self,
        settings: Settings,
        profiles: Sequence[Profile],
        listed: Mapping[Origin, list[Json]],
        records: Mapping[Cell, Record],
    ) -> None:
        self._settings, self._profiles, self._records = settings, profiles, records
        sources = [] if settings.examples == 0 else selected_sources(settings.selection, profiles)
        self._quotas = quotas(settings, sources)
        self._planned: Counter[tuple[Stream, Cell]] = Counter()  # how many cases so far
        self._dealt = 0  # cases, to the shards in turn
        self.on_record = self._on_record()
        self.cells = {cell for source in sources for cell in source.cells if settings.is_whole}
        self.first = list(self._first_round(listed))

    def rounds(self) -> Iterator[list[Batch]]:
        """The first round, and in a campaign as many like it as are taken."""
        yield self.first
        if self._settings.seconds and self._quotas:
            yield from (self._round(number, Due.EXTRA) for number in count(1))

    def _on_record(self) -> dict[Cell, dict[Stream, int]]:
        settings = self._settings
        if settings.examples == 0:
            return {}
        found = {
            cell: {s: n for s, n in record.counts.items() if settings.selects(s.rings)}
            for cell, record in self._records.items()
        }
        for source, quota in self._quotas.items() if settings.updates_known else ():
            # With the fifth that a gate adds to them, that is twice the cases of a plain run.
            ordinary = max((quota.seeded + quota.drawn) * 8 // 5, 1)
            for cell in source.cells:
                own = found.setdefault(cell, {})
                for step, wanted in ((None, ordinary), *quota.steps.items()):
                    stream = _longest_like(source.stream(settings.seed, step), own)
                    own[stream] = max(own.get(stream, 0), wanted)
        return found

    def _first_round(self, listed: Mapping[Origin, list[Json]]) -> Iterator[Batch]:
        settings = self._settings
        due = Due.ON_RECORD if self._records or settings.updates_known else Due.ASKED
        for origin, lines in listed.items():
            yield from self._listed(origin, lines, due)
        for source, quota in self._quotas.items() if settings.seconds else ():
            first = min(_FIRST_TURN, quota.seeded)
            stops = {cell: first for cell in source.cells if not self.on_record.get(cell)}
            yield from self._generated(source.stream(settings.seed), stops, Due.ASKED)
        yield from self._listed(Origin.CORPUS, self._corpus(), due)
        recorded: dict[Stream, dict[Cell, int]] = defaultdict(dict)
        for cell, counts in self.on_record.items():
            for stream, stop in counts.items():
                recorded[stream][cell] = stop
        for stream in sorted(recorded, key=lambda stream: stream.step is not None):
            yield from self._generated(stream, recorded[stream], Due.ON_RECORD)
        is_open_ended = settings.seconds and settings.examples is None
        yield from self._round(0, Due.EXTRA if is_open_ended else Due.ASKED)

    def _corpus(self) -> list[Json]:
        """Beside the user's own cases, only those on record are judged."""
        settings = self._settings
        routines = (routine for profile in self._profiles for routine in profile.routines)
        names = {
            r.operation for r in routines if settings.selection.has_routine(r.name, r.operation)
        }
        if settings.case_files is not None:
            names &= {cell.operation for cell in self.on_record}
        lines = [line for name in OPERATIONS if name in names for line in corpus_lines(name)]
        lines = [line for line in lines if settings.selects(parse_ring(line["ring"]))]
        if settings.case_files is None:
            return lines
        recorded = {name for record in self._records.values() for name in record.listed}
        return [line for line in lines if input_hash(read_case(line)) in recorded]

    def _round(self, number: int, due: Due) -> list[Batch]:
        """The run's own cases. The sources take turns, so that a run that is cut short has been
        everywhere."""
        pairs = self._quotas.items()
        ordinary = _in_turns(self._ordinary(*pair, number, due) for pair in pairs)
        return [*ordinary, *_in_turns(self._large(*pair, number, due) for pair in pairs)]

    def _ordinary(self, source: Source, quota: Quota, number: int, due: Due) -> Iterator[Batch]:
        stream = source.stream(self._settings.seed)
        stops, by_draws = {}, defaultdict(list)
        for cell in source.cells:
            if number:
                stops[cell], drawn = self._planned[stream, cell] + quota.seeded, quota.drawn
            else:
                stops[cell], drawn = self._beside_baseline(stream, cell, quota)
            by_draws[Draws(stream, drawn, number)].append(cell)
        yield from self._generated(stream, stops, due)
        for draws, cells in by_draws.items():
            for indices in self._shared_out(range(draws.count), BATCH):
                yield Batch(Origin.HYPOTHESIS, due, draws, indices, tuple(cells))

    def _beside_baseline(self, stream: Stream, cell: Cell, quota: Quota) -> tuple[int, int]:
        """How many seeded and drawn cases a cell gets. Where its baseline has as many as the run
        asks for, the run's own are only a fifth of the whole."""
        recorded = self.on_record.get(cell, {})
        held = recorded.get(_longest_like(stream, recorded), 0)
        if held < quota.seeded + quota.drawn:
            return quota.seeded, quota.drawn
        fifth = -(-held // SEEDED_FOR_EACH_DRAWN)
        return (0, fifth) if quota.drawn else (min(fifth, quota.seeded), 0)

    def _large(self, source: Source, quota: Quota, number: int, due: Due) -> Iterator[Batch]:
        """A gate has the large cases of its file. A campaign adds others, of the same steps."""
        for step, wanted in quota.steps.items():
            stream = source.stream(self._settings.seed, step)
            stops = {
                cell: self._planned[stream, cell] + wanted
                for cell in source.cells
                if cell not in self.on_record
                or (number and any(each.step == step for each in self.on_record[cell]))
            }
            yield from self._generated(stream, stops, due)

    def _generated(self, stream: Stream, stops: Mapping[Cell, int], due: Due) -> Iterator[Batch]:
        """For each cell, the cases of a stream up to its stop that are not planned yet."""
        by_indices = defaultdict(list)
        for cell, stop in stops.items():
            start = self._planned[stream, cell]
            by_indices[range(start, stop)].append(cell)
            self._planned[stream, cell] = max(start, stop)
        for whole, cells in by_indices.items():
            for indices in self._shared_out(whole, _LARGE_BATCH if stream.step else BATCH):
                yield Batch(Origin.STREAM, due, stream, indices, tuple(cells))

    def _listed(self, origin: Origin, lines: list[Json], due: Due) -> Iterator[Batch]:
        for indices in self._shared_out(range(len(lines)), BATCH):
            yield Batch(origin, due, [lines[i] for i in indices], indices)

    def _shared_out(self, indices: range, length: int) -> list[range]:
        """This shard's part of some indices, in pieces of a length."""
        shard, shards = self._settings.shard
        own = indices[(shard - 1 - self._dealt) % shards :: shards]
        self._dealt += len(indices)
        return [own[start : start + length] for start in range(0, len(own), length)]


def _longest_like(stream: Stream, counts: Mapping[Stream, int]) -> Stream:
    """The stream on record that differs from this one in its seed at most, or else this one."""
    alike = (each for each in counts if replace(each, seed=stream.seed) == stream)
    return max(alike, key=counts.__getitem__, default=stream)


def _in_turns(sequences: Iterable[Iterator[Batch]]) -> list[Batch]:
    # Each is listed first, or the shards' turns would depend on how many batches each has.
    return list(filter(None, chain.from_iterable(zip_longest(*map(list, sequences)))))
