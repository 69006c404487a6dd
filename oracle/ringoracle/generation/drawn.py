"""The same dimensions with Hypothesis behind them, which favours the odd corners of small cases."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Lock, get_ident
from typing import Any
from unittest.mock import patch

import hypothesis
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable
from hypothesis.internal.conjecture.providers import HypothesisProvider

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
_HARVESTER = "_maybe_draw_constant"
_ONE_THREAD = Lock()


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


def hypothesis_cases(
    operation: AnyOperation,
    ring: str | Ring,
    count: int,
    seed: int,
    limits: InputLimits = NO_LIMITS,
) -> list[Case]:
    """At most `count` different small cases, the same in any process with this Hypothesis."""
    if count <= 0:
        return []
    found: dict[str, Case] = {}
    name = family_of(ring)
    space = space_for(operation, ring, limits, max(3, limits.min_side), shrinking=True)

    @hypothesis.seed(SeededDraw(operation.name, name, seed).below(2**64))
    @_settings(count + 1)
    @hypothesis.given(case_strategy(operation, space))
    def collect(case: Case) -> None:
        found.setdefault(case.id, case)

    with _without_harvested_constants(), suppress(Unsatisfiable):
        collect()
    # The first example is always the same simplest one, so it is the one to spare.
    return list(found.values())[-count:]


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


@contextmanager
def _without_harvested_constants() -> Iterator[None]:
    """Stop Hypothesis from mixing in the constants of whatever modules are imported.

    It has no setting for that, so its class is patched. The patch and its seeding of the global
    random generators affect the whole process, so threads take turns; a thread that runs someone's
    own Hypothesis test meanwhile keeps its constants.
    """
    with _ONE_THREAD:
        thread, original = get_ident(), getattr(HypothesisProvider, _HARVESTER, None)

        def harvest(*arguments: Any, **options: Any) -> Any:
            return original(*arguments, **options) if original and get_ident() != thread else None

        with patch.object(HypothesisProvider, _HARVESTER, harvest, create=True):
            yield
