"""A batch: some cases, named so briefly that any process or machine can make them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from importlib.resources import files

from ringoracle.checking.cells import Cell
from ringoracle.formats.case import Case
from ringoracle.formats.cases import read_case
from ringoracle.formats.json_text import loads
from ringoracle.generation.streams import Stream
from ringoracle.rings import Json


class Origin(Enum):
    """Where the cases of a batch come from."""

    USER = auto()
    CORPUS = auto()
    KNOWN_FAILURES = auto()  # the entries' own cases
    STREAM = auto()
    HYPOTHESIS = auto()


class Due(Enum):
    """What becomes of a batch once the time of a campaign is up."""

    ON_RECORD = auto()  # it is judged all the same, as a known-failures file holds it, or will
    ASKED = auto()  # it is counted as not run
    EXTRA = auto()  # it was never planned


@dataclass(frozen=True)
class Draws:
    """`count` cases that Hypothesis draws like those of a stream, in one round of a run."""

    like: Stream
    count: int
    round: int


@dataclass(frozen=True)
class Batch:
    """The cases with these `indices` of a `source`, for some `cells` or else for whoever claims
    them. Another process may have `made` them already, and for `Draws` it must."""

    origin: Origin
    due: Due
    source: Stream | Draws | Sequence[Json]
    indices: range
    cells: tuple[Cell, ...] = ()
    made: Sequence[Case] | None = None

    @property
    def stream(self) -> Stream | None:
        """The source, if it is a stream."""
        return self.source if isinstance(self.source, Stream) else None

    @property
    def is_like_a_baseline(self) -> bool:
        """Whether its cases are generated as those of a known-failures file are."""
        return bool(self.cells) and self.due != Due.EXTRA

    def cases(self) -> Iterator[Case]:
        """Its cases, but for any that cannot be made within the limits."""
        if self.made is not None:
            return iter(self.made)
        assert not isinstance(self.source, Draws)
        if isinstance(self.source, Stream):
            return filter(None, map(self.source.case, self.indices))
        return map(read_case, self.source)


# It has no case, and tells a job that no other batch follows.
LAST = Batch(Origin.USER, Due.EXTRA, (), range(0))


def corpus_lines(operation: str) -> list[Json]:
    """The shipped cases of one operation."""
    path = files("ringoracle_corpus") / "cases" / f"{operation}.jsonl"
    return list(map(loads, path.read_text("utf-8").splitlines())) if path.is_file() else []
