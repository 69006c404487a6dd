"""How long to wait for an answer. It reads no clock: it is told how long each case took."""

from collections import Counter, defaultdict

from ringoracle.checking.cells import Cell

# Once a routine has hung, it gets this many times its slowest answer on cases no larger.
_TIMES_THE_SLOWEST = 3
# Cases with a side below this are of one size. Past it, each doubling of the side is another.
_ORDINARY_SIDE = 16
# Outside a gate, a routine that has cost this many workers and has never replied is sent no more.
_LOSSES_WITHOUT_A_REPLY = 20


def shortest_wait(timeout: float) -> float:
    """Long enough to tell a quick answer from a hang."""
    return min(timeout, max(timeout / 200, 0.05))


def slow_from(timeout: float) -> float:
    """An input that takes longer than this may well time out on another machine."""
    return timeout / 4


class Waiting:
    """A case gets the whole timeout until a hang in its cell has been waited out, and so does the
    first case of each size. The others then get a few times what cases no larger have needed, and
    never less than the `shortest_wait`."""

    def __init__(self, timeout: float) -> None:
        self._timeout, self._least = timeout, shortest_wait(timeout)
        self._slowest: dict[Cell, dict[int, float]] = defaultdict(dict)  # seconds, by size
        self._have_hung: set[Cell] = set()
        self._have_replied: set[Cell] = set()
        self._losses: Counter[Cell] = Counter()

    def seconds(self, cell: Cell, side: int) -> float:
        """The wait for a case with this largest side."""
        size, slowest = _size(side), self._slowest[cell]
        if cell not in self._have_hung or size not in slowest:
            return self._timeout
        needed = max(seconds for other, seconds in slowest.items() if other <= size)
        return min(self._timeout, max(self._least, _TIMES_THE_SLOWEST * needed))

    def note_reply(self, cell: Cell, side: int, seconds: float) -> None:
        """Learn from a reply of any kind."""
        size, slowest = _size(side), self._slowest[cell]
        slowest[size] = max(slowest.get(size, 0), seconds)
        self._have_replied.add(cell)

    def note_loss(self, cell: Cell, side: int, is_hang: bool) -> None:
        """Learn from a case that cost a worker."""
        self._losses[cell] += 1
        if is_hang:
            self._have_hung.add(cell)
            self._slowest[cell].setdefault(_size(side), 0)

    def never_replies(self, cell: Cell) -> bool:
        """Whether more cases would only cost more workers."""
        return cell not in self._have_replied and self._losses[cell] >= _LOSSES_WITHOUT_A_REPLY


def _size(side: int) -> int:
    return (side // _ORDINARY_SIDE).bit_length()
