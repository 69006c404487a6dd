"""Time against size. Positions are fractions of the plotting area, from its top left corner, so
that the plot fits any width while its lettering keeps its size."""

import math
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from ringoracle.reports.report import Report

_MOST_STEPS = 8  # along the axis of sides
_UNITS = (("s", 10**6), ("ms", 10**3), ("µs", 1))


class Point(NamedTuple):
    x: float
    y: float
    side: int
    time: str
    cases: int


@dataclass(frozen=True)
class Plot:
    sides: dict[int, float]  # the position of each tick, by its label
    times: dict[str, float]
    series: list[tuple[str, list[Point]]]  # with the title of its implementation


def time_plot(report: Report) -> Plot | None:
    timed, spent = report.tally.survey.timed, report.tally.survey.microseconds
    if not timed:
        return None
    means = {key: max(spent[key] / cases, 1) for key, cases in sorted(timed.items())}
    sides, decades = _side_ticks(max(side for _, side in means)), _decades(list(means.values()))

    def height(microseconds: float) -> float:
        return (decades[-1] - math.log10(microseconds)) / (decades[-1] - decades[0])

    def points(name: str) -> list[Point]:
        return [
            Point(side / sides[-1], height(mean), side, _duration(mean), timed[name, side])
            for (owner, side), mean in means.items()
            if owner == name
        ]

    return Plot(
        {side: side / sides[-1] for side in sides},
        {_duration(10**k): height(10**k) for k in decades},
        [(title, own) for name, title in report.titles.items() if (own := points(name))],
    )


def _side_ticks(largest: int) -> range:
    """From 0 to at least `largest`, in round steps."""
    round_steps = (m * 10**k for k in count() for m in (1, 2, 5))
    step = next(step for step in round_steps if largest <= step * _MOST_STEPS)
    return range(0, max(largest, 1) + step, step)


def _decades(values: list[float]) -> range:
    """The exponents of the powers of ten that enclose the values: at least two."""
    return range(math.floor(math.log10(min(values))), math.floor(math.log10(max(values))) + 2)


def _duration(microseconds: float) -> str:
    unit, size = next((unit, size) for unit, size in _UNITS if microseconds >= size)
    return f"{round(microseconds / size, 1):g} {unit}"
