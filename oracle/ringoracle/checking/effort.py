"""How many cases each source gets, and how large they become."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ringoracle.checking.claims import Source
from ringoracle.checking.settings import Settings
from ringoracle.generation.cases import covering_count
from ringoracle.generation.large import size_steps
from ringoracle.generation.steps import SizeStep
from ringoracle.operations import OPERATIONS
from ringoracle.rings import ZZ


class Effort(NamedTuple):
    """`answers` are spread over a run's sources. None gets more than `percent` of the cases that
    cover every pair of dimensions."""

    answers: int
    percent: int


EFFORTS = {
    "quick": Effort(answers=3_000, percent=20),
    "default": Effort(answers=18_000, percent=100),
    "deep": Effort(answers=150_000, percent=500),
}
# Most users come for ZZ, so it gets this many times the cases of another ring, up to about as many
# as cover it.
_ZZ_WEIGHT, _CASES_THAT_COVER_ZZ = 6, 2_000
# A source with no more ordinary cases than this has no large ones.
_THIN_SHARE = 100
# Routines past this many share the cost of making and proving a case, and take none of the budget.
_ROUTINES_THAT_COUNT = 3
SEEDED_FOR_EACH_DRAWN = 4


class Quota(NamedTuple):
    """One source's cases: from the seeded generator, from Hypothesis, and in each size step."""

    seeded: int
    drawn: int
    steps: Mapping[SizeStep, int]


def quotas(settings: Settings, sources: Sequence[Source]) -> dict[Source, Quota]:
    """The quota of each source. They depend on the settings and the greetings alone."""
    effort = EFFORTS[settings.effort or "default"]
    of_zz, of_others = (
        sum(min(len(s.cells), _ROUTINES_THAT_COUNT) for s in sources if _is_zz(s) == is_zz)
        for is_zz in (True, False)
    )
    share = effort.answers // max(_ZZ_WEIGHT * of_zz + of_others, 1)
    zz_share = min(_ZZ_WEIGHT * share, _CASES_THAT_COVER_ZZ * effort.percent // 100)
    share = (effort.answers - zz_share * of_zz) // max(of_others, 1)
    return {s: _quota(settings, s, zz_share if _is_zz(s) else share) for s in sources}


def _is_zz(source: Source) -> bool:
    return source.rings in ("ZZ", ZZ)


def _quota(settings: Settings, source: Source, share: int) -> Quota:
    examples, effort = settings.examples, settings.effort or "default"
    ordinary = max(share, SEEDED_FOR_EACH_DRAWN + 1) if examples is None else examples
    large, steps = 0, {}
    if ordinary > _THIN_SHARE or (settings.effort and examples):
        cell = OPERATIONS[source.operation], source.rings, source.limits
        covering = max(covering_count(*cell) * EFFORTS[effort].percent // 100, 1)
        whole = covering + -(-covering // SEEDED_FOR_EACH_DRAWN)
        steps = size_steps(*cell, effort)
        all_large = sum(steps.values())
        if examples is None:
            ordinary = min(ordinary, whole)
            # A large case costs a hundred small ones, so a thin share of them thins faster.
            large = all_large * min(ordinary, covering) ** 2 // covering**2
            large = max(large, len(steps)) if effort == "deep" and _is_zz(source) else large
        elif settings.effort or examples >= covering + all_large:
            large = min(all_large, examples // 4)
            ordinary -= large
    drawn = -(-ordinary // (SEEDED_FOR_EACH_DRAWN + 1)) if examples is None else 0
    return Quota(ordinary - drawn, drawn, _spread(large, steps))


def _spread(total: int, steps: Mapping[SizeStep, int]) -> dict[SizeStep, int]:
    """`total` cases, dealt to the steps in turn from the lowest, until each has its own count."""
    turns = [step for turn in range(total) for step, count in steps.items() if turn < count]
    return {step: count for step in steps if (count := turns[:total].count(step))}
