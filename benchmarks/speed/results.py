"""What was measured, as the rows of a Markdown table."""

from dataclasses import dataclass
from typing import Literal

HEADING = "| what | measured | against | measured | ratio | target |\n|---|--:|---|--:|--:|---|"


class Failed(Exception):
    """A timed answer was wrong, or never came."""


class Unavailable(Exception):
    """A program that the row needs is not installed."""


@dataclass(frozen=True, order=True)
class Amount:
    value: float
    unit: Literal["s", "MB", "cases", "cases/s"] = "s"
    is_bound: bool = False  # the true value is larger

    def __str__(self) -> str:
        is_brief = self.unit == "s" and self.value < 1
        value, unit = (self.value * 1000, "ms") if is_brief else (self.value, self.unit)
        return f"{'> ' * self.is_bound}{rounded(value)} {unit}"


@dataclass(frozen=True)
class Line:
    """Ours divided by theirs, which should be `at_most` or `at_least` so much."""

    what: str
    ours: Amount
    against: str = ""
    theirs: Amount | None = None
    at_most: float | None = None
    at_least: float | None = None

    def __str__(self) -> str:
        cells = self.what, self.ours, self.against, self.theirs or "", *self._comparison()
        return f"| {' | '.join(map(str, cells))} |"

    def _comparison(self) -> tuple[str, str]:
        if self.theirs is None:
            return "", ""
        ratio, is_bound = self.ours.value / self.theirs.value, self.theirs.is_bound
        shown = f"{'< ' * is_bound}{rounded(ratio)}×"
        if self.at_most is not None:
            otherwise = "not shown" if is_bound else "**missed**"
            return shown, f"≤ {self.at_most:g}×, {'met' if ratio <= self.at_most else otherwise}"
        if self.at_least is not None:
            return (
                shown,
                f"≥ {self.at_least:g}×, {'met' if ratio >= self.at_least else '**missed**'}",
            )
        return shown, ""


def rounded(x: float) -> str:
    return f"{x:,.0f}" if x >= 100 else f"{x:#.3g}" if x >= 1 else f"{x:#.2g}"
