"""Baselines of format 2, read by making their inputs again.

They hold ordinary inputs by position, and large ones only by hash, among the listed ones.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product

from ringoracle.checking.batches import corpus_lines
from ringoracle.checking.known.baselines import Record, input_hash, stream_of
from ringoracle.checking.traits import shape
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import read_case
from ringoracle.formats.known import (
    PASS,
    Baseline,
    Observation,
    digest_of,
    short_hash,
    unpack_exceptions,
    unpack_inputs,
)
from ringoracle.generation.large import size_steps
from ringoracle.generation.streams import Stream
from ringoracle.operations import OPERATIONS

# An update judged a little over four times the usual cases of a step.
_TIMES_THE_USUAL = 5
_KINDS = ("side", "thin", "degree", "sparse")  # of the steps that there were


def migrated(baseline: Baseline, users_cases: Iterable[Case], seed: int) -> Record:
    """What a baseline of format 2 says; or `BadInput`. Its large inputs are sought with its own
    seeds, the default one, and the run's `seed`."""
    record = Record(listed=unpack_inputs(baseline.listed))
    for series in baseline.generated:
        stream, exceptions = stream_of(baseline.operation, series), unpack_exceptions(series)
        made = [_made(stream, index) for index in range(series.count)]
        if digest_of(name for name, _ in made) != series.digest:
            raise BadInput("a baseline names inputs that its seed does not make: delete its line")
        for index, (name, own_shape) in enumerate(made):
            if name and (end := exceptions.get(index, Observation(PASS))).status != "unseen":
                _add(record, stream, index, short_hash(name), end, own_shape)
    sought = set(record.listed)
    for case in (*users_cases, *map(read_case, corpus_lines(baseline.operation))):
        if (name := input_hash(case)) in record.listed:
            record.shapes[record.listed[name].status].add(shape(case))
            sought.discard(name)
    seeds = dict.fromkeys([*(stream.seed for stream in record.counts), 0, seed])
    for each, (rings, limits) in product(
        seeds, dict.fromkeys((s.rings, s.limits) for s in record.counts)
    ):
        for stream, index in _large(Stream(baseline.operation, rings, limits, each), sought):
            name, own_shape = short_hash(_made(stream, index)[0]), _made(stream, index)[1]
            _add(record, stream, index, name, record.listed.pop(name), own_shape)
    return record


def _large(ordinary: Stream, sought: set[str]) -> Iterator[tuple[Stream, int]]:
    """Where the `sought` inputs are, each taken out as it is found. Steps were climbed in order,
    so none lies above a step that has cases and none of these."""
    operation, rings, limits = ordinary.operation, ordinary.rings, ordinary.limits
    steps = size_steps(OPERATIONS[operation], rings, limits, "deep") if sought else {}
    for step, usual in ((step, n) for step, n in steps.items() if step.kind in _KINDS):
        stream, before, has_cases = (
            Stream(operation, rings, limits, ordinary.seed, step),
            len(sought),
            False,
        )
        for index in range(_TIMES_THE_USUAL * usual):
            if not sought:
                return
            name = _made(stream, index)[0]
            has_cases |= bool(name)
            if short_hash(name) in sought:
                sought.remove(short_hash(name))
                yield stream, index
        if has_cases and len(sought) == before:
            return


@lru_cache(maxsize=1 << 17)  # the routines of a library share their streams
def _made(stream: Stream, index: int) -> tuple[str, str]:
    """A case's id and shape, both empty if there is no such case."""
    case = stream.case(index)
    return (case.id, shape(case)) if case else ("", "")


def _add(
    record: Record, stream: Stream, index: int, name: str, end: Observation, own_shape: str
) -> None:
    record.counts[stream] = index + 1
    record.generated.setdefault(stream, {})[name] = end
    record.shapes[end.status].add(own_shape)
