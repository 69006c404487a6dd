"""`--update-known`: the file as it stands after a run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ringoracle.checking.cells import Cell, OutcomeKey
from ringoracle.checking.events import FailureShrunk
from ringoracle.checking.known.accepted import is_in
from ringoracle.checking.known.baselines import (
    Inputs,
    Record,
    cell_of,
    line_of,
    main_answer,
    record_of,
    status_of,
)
from ringoracle.checking.known.observing import Observations
from ringoracle.checking.known.replay import Replayed, may_pass
from ringoracle.checking.traits import shape, traits
from ringoracle.formats.known import KNOWN_FORMAT, Known, KnownFile
from ringoracle.generation.streams import Stream


@dataclass(frozen=True)
class Update:
    """What a run found. `records` are the baselines that it began with, and `counts` how many cases
    of each stream it planned. One that is not `is_whole` has seen only a shard of them."""

    replayed: Replayed
    records: Mapping[Cell, Record]
    counts: Mapping[Cell, Mapping[Stream, int]]
    observations: Observations
    failures: Sequence[FailureShrunk]
    is_whole: bool

    def revised(self, old: KnownFile) -> KnownFile:
        """A file without what is outdated, and with the run's failures and inputs. What the run did
        not look at stays as it is."""
        entries, lines = self._entries(old.entries), {cell_of(line): line for line in old.baselines}
        records = {}
        for cell in self.observations.inputs:
            line = lines.pop(cell, None)
            before = (
                record_of(line.baseline) if line and line.format > 2 else self.records.get(cell)
            )
            records[cell] = self._record(cell, before or Record(), entries)
        lines |= {cell: line_of(cell, own) for cell, own in records.items() if own.inputs}
        entries = sorted((_counted(entry, records) for entry in entries), key=_place)
        return KnownFile(entries, [lines[cell] for cell in sorted(lines)])

    def _entries(self, old: list[Known]) -> list[Known]:
        dropped = [each.entry for each in self.replayed.outdated]
        for entry in self.replayed.seen_whole:
            is_gone = may_pass(entry) and self.is_whole and not self._keys_of(entry)
            # One of format 1 excused nothing in this run, which has found it afresh.
            if is_gone or entry.format == 1:
                dropped.append(entry)
        entries = [with_shapes(entry, self.records) for entry in old if entry not in dropped]
        for found in self.failures:
            is_listed = any(found.key in self._keys_of(entry) for entry in entries)
            if found.key in self.observations.sightings and not is_listed:
                entries.append(_entry(found))
        return list(map(self._as_seen, entries))

    def _keys_of(self, entry: Known) -> list[OutcomeKey]:
        """Under which the run saw an entry's kind of failure."""
        kind, seen = (entry.outcome, entry.law, entry.nature), self.observations.sightings
        return [
            key for key in seen if key[4:] == kind and is_in(entry, key.cell) and entry.format > 1
        ]

    def _as_seen(self, entry: Known) -> Known:
        """A trait that every failure had, and that shrinking left, belongs to the fault."""
        for key in self._keys_of(entry):
            seen = self.observations.sightings[key]
            shapes = entry.shapes | seen.shapes | {shape(entry.case)}
            if entry.flaky or seen.is_flaky:
                entry = replace(entry, flaky=True, shapes=shapes)
            entry = replace(
                entry,
                when=entry.when & seen.traits,
                got=None if seen.answers_vary else entry.got,
                format=KNOWN_FORMAT,
            )
        return entry

    def _record(self, cell: Cell, old: Record, entries: list[Known]) -> Record:
        observed, planned = self.observations.inputs[cell], self.counts.get(cell, {})
        with_one_answer = {_status(e) for e in entries if is_in(e, cell) and e.got is not None}
        counts = {s: max(old.counts.get(s, 0), planned.get(s, 0)) for s in (*old.counts, *planned)}

        def merged(stream: Stream | None, before: Inputs) -> Inputs:
            is_replaced = stream in planned and self.is_whole
            made = self.observations.made if is_replaced else before
            ends = {name: before[name] for name in before if name in made} | observed.get(
                stream, {}
            )
            return {
                name: end if end.status in with_one_answer else end._replace(answer="")
                for name, end in ends.items()
                if end
            }

        generated = {s: own for s in counts if (own := merged(s, old.generated.get(s, {})))}
        return Record(counts, generated, merged(None, old.listed))


def with_shapes(entry: Known, records: Mapping[Cell, Record]) -> Known:
    """A flaky entry of format 2 holds for the shapes of the inputs that it has on record."""
    if not entry.flaky or entry.format > 2:
        return entry
    found = [own.shapes[_status(entry)] for cell, own in records.items() if is_in(entry, cell)]
    return replace(entry, shapes=entry.shapes.union([shape(entry.case)], *found))


def _entry(found: FailureShrunk) -> Known:
    key = found.key
    return Known(
        implementation=key.implementation,
        outcome=key.outcome,
        law=key.law,
        when=traits(found.case),
        reason=found.verdict.reason,
        case=found.case,
        routine=key.routine or None,
        nature=key.nature,
        flaky=not found.is_reliable and key.outcome != "timeout",
        got=main_answer(found.case, found.verdict) if found.has_one_answer else None,
    )


def _counted(entry: Known, records: Mapping[Cell, Record]) -> Known:
    ends = [
        end for cell, own in records.items() if is_in(entry, cell) for end in own.inputs.values()
    ]
    failing = sum(end.status == _status(entry) for end in ends)
    return replace(entry, failing=(failing, len(ends))) if failing else entry


def _status(entry: Known) -> str:
    return status_of(entry.outcome, entry.law, entry.nature)


def _place(entry: Known) -> tuple[str, ...]:
    return *Cell.of(entry.implementation, entry.routine or "", entry.case), _status(entry)
