"""How long to wait for a routine that has hung, and which inputs to spare it altogether."""

from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass, field

from ringoracle.checking.tally import Cell
from ringoracle.checking.traits import classes, largest_side
from ringoracle.formats.case import Case
from ringoracle.protocol.verdict import Verdict

_REMEMBERED = 200  # answered inputs of each routine
_TIMES_SLOWER, _TIMES_SLOWEST = 1_000, 10  # than its neighbours' median and their slowest
_SHORTEST_WAIT = 0.05  # seconds
_SHARE_OF_TIMEOUT = 200  # so many short waits make one timeout, where the neighbours are quick
_NEIGHBOURS = 3
# What may be lost before any input is skipped.
_SILENT_TIMEOUTS, _SILENT_LOSSES = 3, 12  # with no reply at all
_WASTED = 30  # seconds, with replies in between


def is_loss(verdict: Verdict) -> bool:
    """Whether the case cost a worker."""
    is_garbled = verdict.outcome == "malformed" and verdict.law != "answer"
    return is_garbled or verdict.outcome in ("crash", "timeout")


@dataclass
class _Answered:
    case: Case
    seconds: float
    features: frozenset[Hashable] | None = None  # dear to find, so only after a loss


@dataclass
class _Record:
    """The losses and replies of one routine, or of an implementation that has yet to reply."""

    answered: deque[_Answered] = field(default_factory=lambda: deque(maxlen=_REMEMBERED))
    common: frozenset[Hashable] | None = None  # what every lost input had
    losses: int = 0
    timeouts: int = 0
    wasted: float = 0
    skipped: int = 0
    is_refuted: bool = False  # an input with all that the lost ones share has been answered

    def lose(self, features: frozenset[Hashable], verdict: Verdict, seconds: float) -> None:
        self.common = features if self.common is None else self.common & features
        self.losses += 1
        self.timeouts += verdict.outcome == "timeout"
        self.wasted += seconds

    def is_spent(self, timeout: float) -> bool:
        if self.is_refuted:
            return False
        if self.answered:
            return self.wasted >= max(_WASTED, _SILENT_TIMEOUTS * timeout)
        return self.timeouts >= _SILENT_TIMEOUTS or self.losses >= _SILENT_LOSSES

    def skips(self, features: frozenset[Hashable]) -> bool:
        if self.common is None or not self.common <= features:
            return False
        for each in self.answered:
            each.features = each.features or _features(each.case)
            self.is_refuted |= self.common <= each.features
        self.skipped += 1
        # Trying one ever more rarely finds out a likeness that was only chance.
        is_tried = self.skipped.bit_count() == 1 and self.skipped.bit_length() % 2 == 1
        return not (self.is_refuted or is_tried)


class GiveUpPolicy:
    """Keeps hangs and crashes from using up a run.

    An input is skipped only if it has all that the lost inputs of its routine have in common, and
    no input that has all of that was answered.
    """

    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._routines: dict[tuple[str, ...], _Record] = {}
        self._silent: dict[str, _Record] = {}
        self._has_replied: set[str] = set()
        # The cells in which a hang has been waited out, and whether that hang was accepted.
        self._hangs: set[tuple[Cell, bool]] = set()

    def skips(self, cell: Cell, case: Case) -> bool:
        """Whether this input is so like those that were lost that it is not worth sending."""
        spent = [record for record in self._records(cell) if record.is_spent(self._timeout)]
        return any(record.skips(_features(case)) for record in spent[-1:])

    def note_hang(self, cell: Cell, is_accepted: bool) -> None:
        """Note a hang that has been waited out, or that the known failures accept."""
        self._hangs.add((cell, is_accepted))

    def has_hung(self, cell: Cell, is_accepted: bool | None = None) -> bool:
        """Whether such a hang has been noted in this cell, or else one of either kind."""
        kinds = (True, False) if is_accepted is None else (is_accepted,)
        return any((cell, kind) in self._hangs for kind in kinds)

    def is_wary(self, cell: Cell) -> bool:
        """Whether a routine's next input may be skipped, or get less than the whole timeout."""
        records = self._records(cell)
        return self.has_hung(cell) or any(r.timeouts or r.is_spent(self._timeout) for r in records)

    def is_silent(self, cell: Cell) -> bool:
        """Whether an implementation has hung several times, and has yet to reply to anything."""
        records = self._records(cell)
        return len(records) > 1 and records[1].timeouts >= _SILENT_TIMEOUTS

    def never_answers(self, cell: Cell) -> bool:
        """Whether a routine has been given up on before it gave any reply."""
        return any(not r.answered and r.is_spent(self._timeout) for r in self._records(cell))

    def short_wait(self, cell: Cell, case: Case) -> float:
        """How long to wait once a hang is confirmed: far longer than like inputs have needed."""
        side, answered = largest_side(case), self._records(cell)[0].answered
        if len(answered) < _NEIGHBOURS:
            return self._timeout if answered else max(self._timeout / 10, 4 * _SHORTEST_WAIT)
        sides = [largest_side(each.case) for each in answered]
        least = min(side - 2, sorted(sides)[-_NEIGHBOURS])
        # A smaller neighbour's time is scaled as that of an elimination grows.
        times = sorted(
            each.seconds * max(1, side / (own + 2)) ** 3
            for each, own in zip(answered, sides)
            if own >= least
        )
        usual = min(_TIMES_SLOWER * times[len(times) // 2], self._timeout / _SHARE_OF_TIMEOUT)
        return min(self._timeout, max(_SHORTEST_WAIT, usual, _TIMES_SLOWEST * times[-1]))

    def note(self, cell: Cell, case: Case, verdict: Verdict, seconds: float) -> None:
        """Learn from how a case ended."""
        if is_loss(verdict):
            for record in self._records(cell):
                record.lose(_features(case), verdict, seconds)
        else:
            self._has_replied.add(cell.implementation)
            self._records(cell)[0].answered.append(_Answered(case, seconds))

    def _records(self, cell: Cell) -> list[_Record]:
        if (own := self._routines.get(cell[:3])) is None:
            own = self._routines[cell[:3]] = _Record()
        if cell.implementation in self._has_replied:
            return [own]
        return [own, self._silent.setdefault(cell.implementation, _Record())]


def _features(case: Case) -> frozenset[Hashable]:
    own = {pair for pair in classes(case) if pair[0] != "family"}
    return frozenset({*own, case.operation.name, case.ring.family, case.ring})
