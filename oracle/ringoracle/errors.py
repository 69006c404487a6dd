"""The two ways in which the oracle declines to go on."""

from collections.abc import Iterator
from contextlib import contextmanager


class BadInput(ValueError):
    """Something given to the oracle cannot be used. The message names the place and the cause."""

    def at(self, place: str) -> "BadInput":
        """The same complaint, located one level further out."""
        return BadInput(f"{place}: {self}")


class Unproved(Exception):
    """No checked proof is to be had, so there can be no verdict."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of any complaint about input raised within."""
    try:
        yield
    except BadInput as error:
        raise error.at(place) from None


def excerpt(text: str, length: int = 60) -> str:
    """`text` cut short enough to quote in a message."""
    return text if len(text) <= length else f"{text[: length - 1]}…"
