"""The one source of choice that every family is written against."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from hashlib import shake_128
from typing import TypeVar

Item = TypeVar("Item")


class Draw(ABC):
    """A draw of 0 always means the simplest option, which is what lets Hypothesis shrink."""

    @abstractmethod
    def below(self, n: int) -> int:
        """One of 0, 1, …, n − 1."""

    def between(self, low: int, high: int) -> int:
        return low + self.below(high - low + 1)

    def signed(self, bound: int) -> int:
        """One of 0, 1, −1, …, bound, −bound."""
        n = self.below(2 * bound + 1)
        return (n + 1) >> 1 if n & 1 else -(n >> 1)

    def sign(self) -> int:
        return 1 - 2 * self.below(2)

    def one_in(self, n: int) -> bool:
        return self.below(n) == n - 1

    def choice(self, options: Sequence[Item]) -> Item:
        return options[self.below(len(options))]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        rest = list(items)
        return [rest.pop(self.below(n)) for n in range(len(rest), 0, -1)]


class SeededDraw(Draw):
    """The digits, in mixed radix, of a hash of the key: the same on every machine and Python."""

    def __init__(self, *key: object) -> None:
        self._key = "/".join(map(str, key)).encode()
        self._refills = self._pool = self._room = 0

    def below(self, n: int) -> int:
        # Sixteen spare bits keep the remainder as good as uniform.
        if (room := self._room - n.bit_length()) < 16:
            room = self._refill(n.bit_length())
        self._room = room
        self._pool, digit = divmod(self._pool, n)
        return digit

    def _refill(self, bits: int) -> int:
        """A fresh pool for a draw of `bits`, and the room that is left after it."""
        self._refills += 1
        length = bits // 8 + 48
        digest = shake_128(b"%b#%d" % (self._key, self._refills)).digest(length)
        self._pool = int.from_bytes(digest, "big")
        return 8 * length - bits
