"""The one stream that a run emits. Reports read it and nothing else."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ringoracle.checking.cells import OutcomeKey
from ringoracle.checking.tally import Tally
from ringoracle.formats.case import Case
from ringoracle.formats.known import Known, KnownFile
from ringoracle.protocol.verdict import Verdict


@dataclass(frozen=True)
class Started:
    """The implementations have greeted. `routines` are the selected ones, as (name, operation)."""

    titles: dict[str, str]  # of each implementation, by name
    planned: int | None
    strict: bool
    seed: int | None = None
    routines: tuple[tuple[str, str], ...] = ()
    limits: Mapping[str, object] = field(default_factory=dict)  # those of `--limit`
    is_part: bool = False  # of a larger run


@dataclass(frozen=True)
class Judged:
    """Some more cases have been judged."""

    tally: Tally


@dataclass(frozen=True)
class Remarked:
    """Something for the reader to know, which does not bear on the exit status."""

    text: str


@dataclass(frozen=True)
class FailureShrunk:
    """The first failure of a kind, made into a bug report.

    `case` is in the routine's dialect, and its `expected` is the certified reference. `flags` make
    `check` run that routine again. `recurs` is in how many fresh workers it failed, and of how
    many, each having been sent the `earlier` cases first. It `has_one_answer` if they all agreed.

    One that `is_further` seems to have another cause than the first of its kind. One in a style is
    the `same_as` that of the plain routine of this name. `finding` is the title of a listed one
    that it matches.
    """

    key: OutcomeKey
    case: Case
    verdict: Verdict
    origin: str
    seconds: float
    flags: tuple[str, ...] = ()
    hint: str | None = None
    recurs: tuple[int, int] | None = None
    earlier: tuple[Case, ...] = ()
    has_one_answer: bool = False
    is_further: bool = False
    same_as: str = ""
    finding: str | None = None

    @property
    def is_reliable(self) -> bool:
        """Whether the case alone failed every time that it was tried."""
        return not self.earlier and (self.recurs is None or self.recurs[0] == self.recurs[1])


@dataclass(frozen=True)
class FailureSeen:
    """A new kind of failure as it stands, before the shrinking that ends in `FailureShrunk`."""

    unshrunk: FailureShrunk


@dataclass(frozen=True)
class KnownFailureOutdated:
    """A known failure that is mended, or is not as it was. `why` completes "it …"."""

    entry: Known
    why: str


@dataclass(frozen=True)
class KnownFailuresRevised:
    """How `--update-known` should change the file, if the run turns out to be sound. Another run
    may have rewritten that meanwhile."""

    revised: Callable[[KnownFile], KnownFile]


@dataclass(frozen=True)
class Finished:
    """The last event."""

    seconds: float
    interrupted: bool = False


Event = (
    Started
    | Judged
    | Remarked
    | FailureSeen
    | FailureShrunk
    | KnownFailureOutdated
    | KnownFailuresRevised
    | Finished
)
