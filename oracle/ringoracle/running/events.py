"""The one stream that a run emits. Reports read it and nothing else."""

from dataclasses import dataclass

from ringoracle.case import Case
from ringoracle.running.tally import Kind, Tally
from ringoracle.running.verdict import Verdict


@dataclass(frozen=True)
class Started:
    titles: dict[str, str]  # of each implementation, by name
    planned: int | None
    strict: bool
    seed: int | None = None
    seconds: float | None = None


@dataclass(frozen=True)
class Judged:
    tally: Tally


@dataclass(frozen=True)
class Found:
    """The first failure of a kind, shrunk. `case` is in the implementation's dialect, and its
    `expected` is the certified reference. `flags` make `check` run that implementation again."""

    kind: Kind
    case: Case
    verdict: Verdict
    origin: str
    seconds: float
    flags: tuple[str, ...] = ()
    hint: str | None = None


@dataclass(frozen=True)
class Spotted:
    """A new kind of failure as it stands, before the shrinking that ends in `Found`."""

    unshrunk: Found


@dataclass(frozen=True)
class Mended:
    """A known failure that no longer fails."""

    kind: Kind
    case: Case


@dataclass(frozen=True)
class Finished:
    seconds: float
    interrupted: bool = False


Event = Started | Judged | Spotted | Found | Mended | Finished
