"""How each input ended when the known-failures file was written."""

from collections import ChainMap, defaultdict
from dataclasses import dataclass, field
from typing import Any, get_args

from ringoracle.checking.cells import Cell
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import input_id
from ringoracle.formats.known import (
    Baseline,
    BaselineLine,
    Observation,
    Series,
    answer_hash,
    pack_inputs,
    short_hash,
    unpack_inputs,
)
from ringoracle.formats.ring_names import parse_rings
from ringoracle.formats.values import read_record, write_record
from ringoracle.generation.input_limits import NO_LIMITS, stated_limits
from ringoracle.generation.steps import SizeStep, StepKind
from ringoracle.generation.streams import Stream
from ringoracle.operations import find_operation
from ringoracle.proof.violation import WITNESS
from ringoracle.protocol.verdict import FAILURES, Verdict
from ringoracle.rings.numerals import quote

Inputs = dict[str, Observation]  # by `input_hash`


@dataclass
class Record:
    """One cell's baseline: the first so many cases of some streams, and the listed ones.

    `shapes` are those of the inputs with each status, if they had to be made to be read.
    """

    counts: dict[Stream, int] = field(default_factory=dict)
    generated: dict[Stream, Inputs] = field(default_factory=dict)
    listed: Inputs = field(default_factory=dict)
    shapes: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))

    @property
    def inputs(self) -> Inputs:
        """All of them."""
        return dict(ChainMap(*self.generated.values(), self.listed))


def cell_of(line: BaselineLine) -> Cell:
    """The cell that a stored baseline is of."""
    own = line.baseline
    return Cell(line.implementation, own.routine, own.operation, own.ring)


def stream_of(operation: str, series: Series) -> Stream:
    """The stream that a stored series names; or `BadInput`."""
    name, step = find_operation(operation).name, None
    if series.step is not None:
        kind: Any = series.step[0]
        if kind not in get_args(StepKind) or series.step[1] < 1:
            raise BadInput(f"this release has no cases of the size {quote(list(series.step))}")
        step = SizeStep(kind, series.step[1])
    limits = NO_LIMITS.updated(series.limits, name)
    return Stream(name, parse_rings(series.rings), limits, series.seed, step)


def record_of(baseline: Baseline) -> Record:
    """What a baseline of format 3 says; or `BadInput`."""
    record = Record(listed=unpack_inputs(baseline.listed))
    for series in baseline.generated:
        stream = stream_of(baseline.operation, series)
        record.counts[stream], record.generated[stream] = series.count, unpack_inputs(series.inputs)
    return record


def line_of(cell: Cell, record: Record) -> BaselineLine:
    """A record as it is stored."""
    generated = [
        Series(
            rings=stream.rings if isinstance(stream.rings, str) else stream.rings.spelling(),
            seed=stream.seed,
            limits=stated_limits(stream.limits),
            step=(stream.step.kind, stream.step.size) if stream.step else None,
            count=record.counts[stream],
            inputs=pack_inputs(inputs),
        )
        for stream, inputs in record.generated.items()
    ]
    place = {"routine": cell.routine, "operation": cell.operation, "ring": cell.ring}
    baseline = Baseline(**place, generated=generated, listed=pack_inputs(record.listed))
    return BaselineLine(3, cell.implementation, baseline)


def input_hash(case: Case) -> str:
    """What a baseline knows an input by."""
    return short_hash(input_id(case))


def status_of(outcome: str, law: str, nature: str) -> str:
    """How a baseline spells the end of an input."""
    return "/".join(filter(None, (outcome, law, nature))) if outcome in FAILURES else outcome


def observation(case: Case, verdict: Verdict) -> Observation:
    """What a baseline keeps of a verdict."""
    answer, status = (
        main_answer(case, verdict),
        status_of(verdict.outcome, verdict.law, verdict.nature),
    )
    return Observation(status, "" if answer is None else answer_hash(answer))


def main_answer(case: Case, verdict: Verdict) -> dict[str, Any] | None:
    """A wrong answer in canonical spelling, without the witnesses, which are free to vary."""
    if verdict.outcome != "wrong" or verdict.nature == WITNESS:
        return None
    operation = case.operation
    try:
        answer = read_record(operation.answer_type, verdict.answer, case.ring)
    except BadInput:
        return None
    fields = write_record(answer, case.ring)
    return {name: value for name, value in fields.items() if name not in operation.witnesses}
