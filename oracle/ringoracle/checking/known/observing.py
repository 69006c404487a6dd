"""What `--update-known` learns of each input, by asking again where it may be flaky."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from ringoracle.checking.batches import Batch, Due, Origin
from ringoracle.checking.cells import Cell, OutcomeKey
from ringoracle.checking.known.baselines import input_hash, observation
from ringoracle.checking.traits import shape, traits
from ringoracle.checking.waiting import shortest_wait, slow_from
from ringoracle.formats.case import Case
from ringoracle.formats.known import Observation
from ringoracle.generation.streams import Stream
from ringoracle.protocol.verdict import FAILURES, Verdict

_ASKS_AFTER_A_FAILURE = 2
# A flaky failure is accepted only on the shapes where it was seen. So in a cell that has one, the
# first input of each shape is asked this often before it is taken to pass.
_ASKS_OF_A_NEW_SHAPE = 20

Ask = Callable[[float], tuple[Verdict, float]]  # from a wait to a verdict and its seconds


class Sighting(NamedTuple):
    """One kind of failure: the traits that all its inputs had, their shapes, whether any of them
    also ended otherwise, and whether any got more than one answer."""

    traits: frozenset[str]
    shapes: frozenset[str]
    is_flaky: bool
    answers_vary: bool

    def merged(self, other: "Sighting") -> "Sighting":
        """What is known after both."""
        flags = self.is_flaky or other.is_flaky, self.answers_vary or other.answers_vary
        return Sighting(self.traits & other.traits, self.shapes | other.shapes, *flags)


@dataclass
class Observations:
    """By cell and stream, how each input ended before any excuse; None is one that is claimed no
    more. `made` are the hashes of the generated inputs that are on record, or will be."""

    inputs: dict[Cell, dict[Stream | None, dict[str, Observation | None]]] = field(
        default_factory=dict
    )
    sightings: dict[OutcomeKey, Sighting] = field(default_factory=dict)
    made: set[str] = field(default_factory=set)

    def keep(self, batch: Batch, cell: Cell, case: Case, end: Observation | None) -> None:
        """Note how an input ended, if a gate can judge it again."""
        if batch.due == Due.ON_RECORD and batch.origin != Origin.KNOWN_FAILURES:
            self.inputs.setdefault(cell, {}).setdefault(batch.stream, {})[input_hash(case)] = end

    def sight(self, key: OutcomeKey, sighting: Sighting) -> None:
        """Note a failure."""
        self.sightings[key] = self.sightings.get(key, sighting).merged(sighting)

    def add(self, other: "Observations") -> None:
        """Take in later ones."""
        for cell, streams in other.inputs.items():
            for stream, ends in streams.items():
                self.inputs.setdefault(cell, {}).setdefault(stream, {}).update(ends)
        for key, sighting in other.sightings.items():
            self.sight(key, sighting)
        self.made |= other.made


class Observer:
    """Finds out whether the inputs of one job always end alike."""

    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._shapes_tried: dict[Cell, set[str]] = {}  # in the cells that are flaky

    def observe(
        self,
        observations: Observations,
        batch: Batch,
        cell: Cell,
        case: Case,
        first: Verdict,
        seconds: float,
        ask: Ask,
    ) -> Verdict:
        """The verdict on an input whose `first` took these `seconds`: a failure, if it had any."""
        verdicts, is_slow = [first], seconds > slow_from(self._timeout)
        tried = self._shapes_tried.get(cell)
        if tried is not None and shape(case) not in tried and not is_slow:
            tried.add(shape(case))
            while verdicts[-1].outcome == "pass" and len(verdicts) < _ASKS_OF_A_NEW_SHAPE:
                verdicts.append(ask(self._timeout)[0])
        verdict = verdicts[-1]
        is_hang = verdict.outcome == "timeout"
        if verdict.outcome in FAILURES:
            # Only a prompt answer shows that a hang was chance, and no more than slowness.
            wait = shortest_wait(self._timeout) if is_hang else self._timeout
            verdicts += [ask(wait)[0] for _ in range(_ASKS_AFTER_A_FAILURE)]
            ends = {
                observation(case, v) for v in verdicts if not (is_slow and v.outcome == "timeout")
            }
            is_flaky = len({end.status for end in ends}) > 1
            sighting = Sighting(traits(case), frozenset([shape(case)]), is_flaky, len(ends) > 1)
            observations.sight(cell.key(verdict), sighting)
            if is_flaky:
                self._shapes_tried.setdefault(cell, set())
        observations.keep(batch, cell, case, observation(case, verdict)._replace(is_slow=is_slow))
        return verdict
