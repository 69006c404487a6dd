"""How each input ended when the known-failures file was written."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ringoracle.checking.tally import Cell
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import input_id
from ringoracle.formats.json_text import dumps
from ringoracle.formats.known import (
    PASS,
    PIN_LENGTH,
    UNSEEN,
    Baseline,
    Observation,
    Series,
    digest_of,
    short_hash,
    unpack_listed,
    unpack_series,
)
from ringoracle.formats.ring_names import Rings, parse_rings
from ringoracle.formats.values import read_record, write_record
from ringoracle.generation.cases import generated_case
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits
from ringoracle.operations import OPERATIONS, find_operation
from ringoracle.proof.violation import WITNESS
from ringoracle.protocol.verdict import FAILURES, Verdict


@dataclass(frozen=True)
class Recipe:
    """What makes the first `count` generated inputs of one seed again."""

    operation: str
    rings: Rings
    limits: InputLimits
    seed: int
    count: int

    @staticmethod
    def of(operation: str, series: Series) -> "Recipe":
        """The recipe of a stored series; or `BadInput`."""
        name = find_operation(operation).name
        limits = NO_LIMITS.updated(series.limits, name)
        return Recipe(name, parse_rings(series.rings), limits, series.seed, series.count)

    def ids(self) -> list[str]:
        """The id of each input, and an empty one where an index makes none."""
        operation = OPERATIONS[self.operation]
        cases = (
            generated_case(operation, self.rings, index, self.seed, self.limits)
            for index in range(self.count)
        )
        return [case.id if case else "" for case in cases]


class Baselines:
    """The baselines of a file. A series is generated again only once a case of its cell fails."""

    def __init__(self, stored: Iterable[tuple[str, Baseline]]) -> None:
        self.stored = {Cell(name, b.routine, b.operation, b.ring): b for name, b in stored}
        self.recipes = {
            cell: [Recipe.of(cell.operation, series) for series in baseline.generated]
            for cell, baseline in self.stored.items()
        }
        self.stale: set[Cell] = set()
        self._ids: dict[Recipe, list[str]] = {}
        self._observations: dict[Cell, dict[str, Observation]] = {}

    def before(self, cell: Cell, case: Case) -> Observation | None:
        """How this input ended then, if it was judged."""
        if cell not in self.stored:
            return None
        return self.observations(cell).get(short_hash(input_id(case)))

    def observations(self, cell: Cell) -> dict[str, Observation]:
        """All that is on record of a cell, by the `short_hash` of each input's id."""
        if cell not in self._observations:
            found = unpack_listed(self.stored[cell].listed)
            for recipe, series in zip(self.recipes[cell], self.stored[cell].generated):
                if digest_of(ids := self.ids(recipe)) != series.digest:
                    self.stale.add(cell)
                    continue
                exceptions = unpack_series(series)
                ended = ((name, exceptions.get(i, Observation(PASS))) for i, name in enumerate(ids))
                found |= {short_hash(name): end for name, end in ended if end.status != UNSEEN}
            self._observations[cell] = found
        return self._observations[cell]

    def ids(self, recipe: Recipe) -> list[str]:
        """A recipe's ids, made once for all the cells that share it."""
        if recipe not in self._ids:
            self._ids[recipe] = recipe.ids()
        return self._ids[recipe]


def status_of(outcome: str, law: str, nature: str) -> str:
    """How a baseline spells the end of an input."""
    return "/".join(filter(None, (outcome, law, nature))) if outcome in FAILURES else outcome


def observation(case: Case, verdict: Verdict) -> Observation:
    """What a baseline keeps of a verdict."""
    answer = main_answer(case, verdict)
    pin = "" if answer is None else short_hash(dumps(answer), PIN_LENGTH)
    return Observation(status_of(verdict.outcome, verdict.law, verdict.nature), pin)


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
