"""The ways in which the oracle declines to go on, and how it quotes others in saying so."""

import re

_CONTROL = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


class BadInput(ValueError):
    """Something given to the oracle cannot be used. The message names the place and the cause."""

    def at(self, place: str) -> "BadInput":
        """The same complaint, located one level further out."""
        kind = TooLarge if isinstance(self, TooLarge) else BadInput
        return kind(f"{place}: {self}")


class Unproved(Exception):
    """No checked proof is to be had, so there can be no verdict."""


class TooLarge(BadInput, Unproved):
    """A matrix is past the limits: bad input if it was given, and no proof if one needs it."""


class NoForm(Unproved):
    """No prover delivered a Hermite or Smith form. One always exists, so the run is at fault."""


class TooMuchWork(BaseException):
    """The work on one reply has reached its limit, which the message names.

    It can be raised at any point, like `KeyboardInterrupt`, so no `except Exception` may take it.
    """


class located:
    """Put `place` in front of any complaint about input raised within.

    It guards every field that is read, and a class costs a third of what `contextmanager` does.
    """

    def __init__(self, place: str) -> None:
        self._place = place

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if isinstance(error, BadInput):
            raise error.at(self._place) from None


def excerpt(text: str, length: int = 60) -> str:
    """`text` cut short enough to quote in a message."""
    return text if len(text) <= length else f"{text[: length - 1]}…"


def printable(text: str) -> str:
    """With control characters spelled out, so that others' text cannot steer a terminal or break
    an XML file."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)
