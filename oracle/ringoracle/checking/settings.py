"""What a run is asked to do."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from ringoracle.formats.case import Case
from ringoracle.formats.ring_names import Rings, includes
from ringoracle.protocol.implementation import Implementation


@dataclass(frozen=True)
class Selection:
    """The operations, rings and patterns of routine names that a run keeps to. None means all.

    `own_rings` are those that a configuration gives its own routines, beside its `ring`.
    """

    operations: tuple[str, ...] = ()
    rings: tuple[Rings, ...] = ()
    routines: tuple[str, ...] = ()
    own_rings: tuple[Rings, ...] = ()

    def of(self, implementation: Implementation) -> "Selection":
        """The selection as it bears on one implementation."""
        has_own = self.own_rings and self.rings and implementation.origin == "wrapper"
        return replace(self, rings=self.rings + self.own_rings) if has_own else self

    def has_operation(self, name: str) -> bool:
        """Whether the operation of this name is selected."""
        return not self.operations or name in self.operations

    def has_routine(self, name: str, operation: str) -> bool:
        """Whether a routine is selected. One without a name answers to its operation's."""
        is_named = any(matches(pattern, name or operation) for pattern in self.routines)
        return self.has_operation(operation) and (is_named or not self.routines)

    def has(self, case: Case) -> bool:
        """Whether a case's operation and ring are selected."""
        return self.has_operation(case.operation.name) and bool(self.within(case.ring))

    def has_family(self, case: Case) -> bool:
        """Whether cases like this one are selected, if perhaps over another ring of its family."""
        return self.has_operation(case.operation.name) and bool(self.within(case.ring.family))

    def within(self, offered: Rings) -> list[Rings]:
        """The part of `offered` that is selected."""
        if not self.rings or any(includes(rings, offered) for rings in self.rings):
            return [offered]
        return [rings for rings in self.rings if includes(offered, rings)]


def matches(pattern: str, name: str) -> bool:
    """Whether a name fits a pattern. Only `*` is special, since names hold brackets."""
    return bool(re.fullmatch(".*".join(map(re.escape, re.split(r"\*+", pattern))), name, re.S))


@dataclass(frozen=True)
class Settings:
    """A run of `check`, with every option read and validated."""

    implementations: tuple[Implementation, ...]
    selection: Selection = Selection()
    case_files: tuple[Path, ...] | None = None  # None is the shipped corpus
    examples: int | None = None  # None leaves the number to the effort
    effort: str | None = None  # None is "default", but for making way for `examples`
    seed: int = 0
    timeout: float = 10
    jobs: int = 1
    seconds: float | None = None
    shard: tuple[int, int] = (1, 1)
    scheduler: str | None = None
    strict: bool = False
    known: Path | None = None
    updates_known: bool = False
    survey: bool = False  # whether to collect the classes and timings that the page shows
    is_part: bool = False  # of a larger run, so that it may have no pass of its own
    configuration: Path | None = None  # the file that options were read from

    @property
    def is_whole(self) -> bool:
        """Whether the run is not one shard among several."""
        return self.shard[1] == 1

    def selects(self, rings: Rings) -> bool:
        """Whether any part of a ring or family is selected, for any implementation."""
        return any(self.selection.of(each).within(rings) for each in self.implementations)
