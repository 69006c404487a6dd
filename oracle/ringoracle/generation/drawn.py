"""The same dimensions with Hypothesis behind them, which favours the odd corners of small cases."""

from contextlib import suppress

import hypothesis
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable

from ringoracle.formats.case import Case
from ringoracle.formats.ring_names import family_of
from ringoracle.generation.building import case_at
from ringoracle.generation.cases import space_for
from ringoracle.generation.draws import Draw, SeededDraw
from ringoracle.generation.families.family import Family
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits
from ringoracle.generation.sampler import Sampler
from ringoracle.generation.space import Point, Space
from ringoracle.rings import Ring
from ringoracle.signature.operation import AnyOperation

_TURNS = 60  # a multiple of the number of options that most families take in turn
_PLAIN_ONE_IN = 8
_EXAMPLES_FOR_A_CASE = 3  # at most, since different choices often make the same case


class HypothesisDraw(Draw):
    """Choices that Hypothesis makes, and so can shrink."""

    def __init__(self, draw: st.DrawFn) -> None:
        self._draw = draw

    def below(self, n: int) -> int:
        return self._draw(st.integers(0, n - 1)) if n > 1 else 0


def _plain_point(space: Space, family: Family, draw: Draw) -> Point:
    turns = _TURNS if family.count is None else family.count(space.rings_for(family))
    return space.plain_point(family, draw.below(turns), draw.below(len(space.rings)))


@st.composite
def samplers(source: st.DrawFn, space: Space, family: Family | None) -> tuple[Point, Sampler]:
    """A point and its sampler: the given family at the usual sizes, or else any point at all of a
    family that is not costly."""
    draw = HypothesisDraw(source)
    hypothesis.assume(space.families if family is None else family in space.families)
    # Hypothesis redraws what follows when it lowers a choice among few, so a failing example can
    # become one of the first family, whose entries shrink freely.
    if family is not None or not draw.below(_PLAIN_ONE_IN):
        point = _plain_point(space, family or space.families[0], draw)
    else:
        # A list that draws no entries would be the shortest example of anything.
        chosen = draw.choice([f for f in space.families if not f.costly and not f.prefers])
        is_listed = chosen.count is not None
        point = _plain_point(space, chosen, draw) if is_listed else space.any_point(draw, chosen)
    return point, space.sampler(point, draw, 0)


@st.composite
def case_strategy(
    source: st.DrawFn, operation: AnyOperation, space: Space, family: Family | None = None
) -> Case:
    """Cases that are within the limits of a space."""
    case = case_at(operation, space, *source(samplers(space, family)))
    return case if case is not None else hypothesis.reject()


class _Enough(BaseException):
    """Ends a Hypothesis test at once. It would take an `Exception` for a failure, and replay it."""


def hypothesis_cases(
    operation: AnyOperation,
    ring: str | Ring,
    count: int,
    seed: object,
    limits: InputLimits = NO_LIMITS,
) -> list[Case]:
    """`count` different small cases, or as many as Hypothesis finds.

    It mixes in the constants of the modules that are imported, so only a process that imports
    nothing of the user's gives the same cases each time.
    """
    found: dict[str, Case] = {}
    space = space_for(operation, ring, limits, max(3, limits.min_side), shrinking=True)

    @hypothesis.seed(SeededDraw(operation.name, family_of(ring), seed).below(2**64))
    @_settings(_EXAMPLES_FOR_A_CASE * (count + 1))
    @hypothesis.given(case_strategy(operation, space))
    def collect(case: Case) -> None:
        found.setdefault(case.id, case)
        if len(found) > count:
            raise _Enough

    with suppress(Unsatisfiable, _Enough):
        collect()
    # The first example is always the same simplest one, so it is the one to spare.
    return list(found.values())[1 if len(found) > count else 0 :]


def _settings(examples: int) -> hypothesis.settings:
    """Each one that a profile could otherwise use to change what is drawn."""
    return hypothesis.settings(
        max_examples=examples,
        phases=[hypothesis.Phase.generate],
        backend="hypothesis",
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
