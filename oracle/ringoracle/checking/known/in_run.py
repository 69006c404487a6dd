"""The part that a known-failures file plays in one run, from start to end."""

from collections.abc import Iterator, Mapping, Sequence

from ringoracle.checking.batches import corpus_lines
from ringoracle.checking.cells import Cell
from ringoracle.checking.events import Event, FailureShrunk, Judged, KnownFailuresRevised, Remarked
from ringoracle.checking.known import replay
from ringoracle.checking.known.accepted import Accepted
from ringoracle.checking.known.baselines import Record, cell_of, input_hash, record_of
from ringoracle.checking.known.format_2 import migrated
from ringoracle.checking.known.updating import Update, with_shapes
from ringoracle.checking.settings import Settings
from ringoracle.checking.tally import Tally
from ringoracle.checking.workers import Workers
from ringoracle.errors import located
from ringoracle.formats.case import Case
from ringoracle.formats.cases import read_case
from ringoracle.formats.known import KnownFile, read_known
from ringoracle.generation.streams import Stream


class KnownInRun:
    """Reads the file, if there is one. `records` are the baselines of the cells that are selected,
    and `accepted` is complete once the entries have been replayed."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._path = settings, settings.known
        self._file = read_known(self._path) if self._path and self._path.exists() else KnownFile()
        self._replayed, self._users_cases = replay.Replayed(), list[Case]()
        self.records: dict[Cell, Record] = {}
        self.accepted = Accepted()

    def select(self, workers: Workers, users_cases: list[Case]) -> None:
        """Keep to the part of the file that the run judges; or `BadInput`."""
        settings, self._users_cases = self._settings, users_cases
        for line in self._file.baselines:
            if _is_selected(cell := cell_of(line), workers, settings):
                with located(str(self._path)):
                    if line.format == 2:
                        record = migrated(line.baseline, users_cases, settings.seed)
                    else:
                        record = record_of(line.baseline)
                self.records[cell], self.accepted.inputs[cell] = record, record.inputs
        self.accepted.with_streams = {cell for cell, own in self.records.items() if own.counts}
        entries = self._file.entries
        self._file.entries = [
            e for e in entries if replay.is_selected(e, workers, settings.selection)
        ]

    def cases_to_find_again(self) -> list[Case]:
        """The cases of the entries that an update drops unless it sees their failures."""
        entries = self._file.entries if self._settings.updates_known else ()
        return list(
            {e.case.id: e.case for e in entries if e.format == 1 or replay.may_pass(e)}.values()
        )

    def replay(self, workers: Workers) -> Iterator[Event]:
        """Put the entries' own cases again, to see which are still in force."""
        is_updating = self._settings.updates_known
        replayed = self._replayed = replay.replay(
            self._file.entries, workers, self._settings.selection
        )
        in_force = (e for e in replayed.in_force if e.format > 1 or not is_updating)
        self.accepted.entries = [with_shapes(entry, self.records) for entry in in_force]
        yield from replayed.outdated
        if count := len(replayed.not_replayed):
            yield self._remark(f"{count} known not replayed: outside the run's claims or limits")

    def conclude(
        self,
        tally: Tally,
        failures: Sequence[FailureShrunk],
        on_record: Mapping[Cell, Mapping[Stream, int]],
    ) -> Iterator[Event]:
        """What the run as a whole shows of the file."""
        settings, observations = self._settings, tally.observations
        if settings.updates_known:
            update = Update(
                self._replayed, self.records, on_record, observations, failures, settings.is_whole
            )
            yield KnownFailuresRevised(update.revised)
        elif self._path and settings.examples != 0:
            if count := len({key.cell for key in tally.counts} - set(self.records)):
                yield self._remark(
                    f"no baseline for {count:,} of the run's cells, so it cannot show that an "
                    "input passed before; --update-known makes it stricter"
                )
            if count := self._not_given():
                yield self._remark(f"{count:,} of its inputs are judged only if --cases has them")
            recorded = (
                self.records[c].generated[s] for c, streams in on_record.items() for s in streams
            )
            if settings.is_whole and (lost := set().union(*recorded) - observations.made):
                why = f"{self._path} has {len(lost):,} inputs that its seeds do not make"
                yield Judged(Tally(objections=[f"{why}; --update-known drops them"]))

    def _not_given(self) -> int:
        """How many inputs on record are neither generated, nor in the corpus, nor the run's own."""
        names = {cell.operation for cell in self.records}
        corpus = (read_case(line) for name in names for line in corpus_lines(name))
        listed = {name for record in self.records.values() for name in record.listed}
        return len(listed - set(map(input_hash, (*corpus, *self._users_cases))))

    def _remark(self, text: str) -> Remarked:
        return Remarked(f"{self._path}: {text}")


def _is_selected(cell: Cell, workers: Workers, settings: Settings) -> bool:
    """A function that this run does not name has not been withdrawn, but is left out."""
    if (profile := workers.profiles.get(cell.implementation)) is None:
        return False
    selection = settings.selection.of(profile.implementation)
    is_named = any((r.name, r.operation) == cell[1:3] for r in profile.routines)
    if profile.implementation.origin == "wrapper" and not is_named:
        return False
    return selection.has_routine(cell.routine, cell.operation) and bool(selection.within(cell.ring))
