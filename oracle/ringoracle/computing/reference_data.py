"""Generated or given cases, with certified answers."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from ringoracle.computing.certified import certified_answer, with_expected, witnesses_of
from ringoracle.computing.questions import require_convention
from ringoracle.conventions import Convention
from ringoracle.errors import BadInput, Unproved, located
from ringoracle.formats.case import Case
from ringoracle.formats.ring_names import family_of, includes
from ringoracle.generation.cases import family_names, generated_case
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits
from ringoracle.judging.provers import ProverPool
from ringoracle.operations import OPERATIONS
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Provers
from ringoracle.rings import ZZ, Ring
from ringoracle.rings.numerals import quote
from ringoracle.signature.operation import AnyOperation

_FRUITLESS = 1_000  # draws in a row that give nothing new, after which a cell is exhausted


@dataclass(frozen=True)
class Recipe:
    """All that decides the generated data. A ring may be a family; no operation means all."""

    operations: Sequence[AnyOperation]
    rings: Sequence[Ring | str]
    count: int
    seed: int = 0
    family: str | None = None
    size: int | None = None
    bits: int | None = None
    convention: Convention = field(default_factory=Convention)
    witnesses: bool = False
    limits: Mapping[str, Any] = field(default_factory=dict)

    def limits_of(self, operation: AnyOperation) -> InputLimits:
        """Limits speak of a matrix as it is written."""
        limits = NO_LIMITS.updated(self.limits, operation.name) if self.limits else NO_LIMITS
        is_by_columns = self.convention.dialect(operation.name, ZZ).vectors == "columns"
        return limits.transposed() if self.limits and is_by_columns else limits

    def selects(self, case: Case) -> bool:
        """Whether a given case is of its operations and rings, and within its limits."""
        return (
            case.operation in (self.operations or [case.operation])
            and any(includes(rings, case.ring) for rings in self.rings or [case.ring])
            and self.limits_of(case.operation).admits(case.input)
        )

    def cells(self) -> list[tuple[AnyOperation, Ring | str]]:
        """The operations and rings that go together and have the family; or `BadInput`."""
        pairs = [
            (op, ring) for op in self.operations or OPERATIONS.values() for ring in self._rings(op)
        ]
        for _, ring in pairs:
            require_convention(self.convention, family_of(ring))
        if cells := [pair for pair in pairs if self.family in (None, *family_names(*pair))]:
            return cells
        names = ", ".join(dict.fromkeys(name for pair in pairs for name in family_names(*pair)))
        raise BadInput(f"unknown family {quote(self.family)}; the families here are {names}")

    def _rings(self, operation: AnyOperation) -> Sequence[Ring | str]:
        """An operation that is asked for by name is never left out. With no ring named, it is over
        ZZ, or else the first family that it takes."""
        rings = [ring for ring in self.rings or ["ZZ"] if family_of(ring) in operation.families]
        if rings or not self.operations:
            return rings
        if not self.rings:
            return operation.families[:1]
        takes = ", ".join(operation.families)
        raise BadInput(f"{operation.name} is not defined over {self.rings[0]}; it takes {takes}")


@contextmanager
def reference_cases(recipe: Recipe) -> Iterator[Iterator[Case]]:
    """Exactly `count` different cases, the operations and rings taking turns.

    Nothing here may depend on the machine. So provers have no time limit, and what is not unique,
    such as a witness or the success of a search, comes from the one that uses no library.
    """
    seen: set[str] = set()
    with ProverPool(None) as provers, ProverPool(None, ("pure",)) as pure:
        sources = [
            _answered(recipe, op, ring, _provers_for(op, provers, pure), pure, seen)
            for op, ring in recipe.cells()
        ]
        yield _in_turn(sources, recipe.count)


@contextmanager
def given_cases(recipe: Recipe, cases: Iterable[Case]) -> Iterator[Iterator[Case]]:
    """The cases, each in its own convention unless the recipe has one. What they expected is not
    believed, and is replaced."""

    def answered(case: Case) -> Case:
        if recipe.convention.settings:
            case = replace(case, dialect=recipe.convention.dialect(case.operation.name, case.ring))
        forms = Forms(_provers_for(case.operation, provers, pure))
        with located(case.id):
            want = witnesses_of(case) if recipe.witnesses else ()
            return with_expected(case, certified_answer(case, forms, pure, want))

    with ProverPool(None) as provers, ProverPool(None, ("pure",)) as pure:
        yield map(answered, cases)


def _provers_for(operation: AnyOperation, provers: ProverPool, pure: ProverPool) -> Provers:
    if operation.is_searched:
        return pure
    chosen = None if operation.is_unique else operation.name
    return lambda question: (pure if question.operation == chosen else provers)(question)


def _in_turn(sources: list[Iterator[Case]], wanted: int) -> Iterator[Case]:
    made = 0
    while made < wanted:
        if not sources:
            hint = "ask for fewer, or raise --size, --bits or --limit"
            raise BadInput(f"only {made} different cases were found, not {wanted}; {hint}")
        source = sources.pop(0)
        if (case := next(source, None)) is not None:
            yield case
            made += 1
            sources.append(source)


def _answered(
    recipe: Recipe,
    operation: AnyOperation,
    ring: Ring | str,
    provers: Provers,
    pure: ProverPool,
    seen: set[str],
) -> Iterator[Case]:
    last, limits = 0, recipe.limits_of(operation)
    for index in count():
        if index - last > _FRUITLESS:
            return
        case = generated_case(
            operation,
            ring,
            index,
            recipe.seed,
            limits,
            family=recipe.family,
            size=recipe.size,
            bits=recipe.bits,
        )
        if case is None or case.id in seen:
            continue
        seen.add(case.id)
        case = replace(case, dialect=recipe.convention.dialect(operation.name, case.ring))
        want = witnesses_of(case) if recipe.witnesses else ()
        try:
            answer = certified_answer(case, Forms(provers), pure, want)
        except Unproved:
            if not operation.is_searched:
                raise
            continue
        last = index
        yield with_expected(case, answer)
