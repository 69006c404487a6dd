"""Refusals that a flag would settle. Only advice that works is given."""

import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeAlias

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.rings import parse_ring
from ringoracle.rings.numerals import quote
from ringoracle.rings.primes import is_shown_not_prime
from ringoracle.signature.operation import AnyOperation

Flags: TypeAlias = Mapping[str, str]  # such as {"ring": "QQ"} or {"first-line": "row"}

UNKNOWN_FORMAT = (
    "this is in no format that ringoracle knows; write the matrix like [1, 2; 3, 4], "
    "or one row a line"
)
_MOST_FLAGS = 4  # that are tried one after another


class Unsettled(BadInput):
    """A text that cannot be read as it stands. An edit to it, or any of `choices`, settles it."""

    def __init__(self, cause: str, choices: Sequence[Flags] = (), edit: str = "") -> None:
        self.cause, self.choices, self.edit = cause, choices, edit
        flags = " or ".join(
            " ".join(f"--{name} {shlex.quote(value)}" for name, value in choice.items())
            for choice in choices
        )
        advice = ", or ".join(filter(None, [edit, flags and f"pass {flags}"]))
        super().__init__(f"{cause}; {advice}" if advice else cause)

    def at(self, place: str) -> "Unsettled":
        """The same complaint, located one level further out."""
        return type(self)(f"{place}: {self.cause}", self.choices, self.edit)


class NotIntegral(Unsettled):
    """A fraction where the ring is ZZ."""


def either(cause: str, flag: str, *values: str) -> Unsettled:
    """A refusal that is settled by one of these values of a flag."""
    return Unsettled(cause, [{flag: value} for value in values])


def scaling(denominator: int | None = None) -> str:
    """The advice for a lattice with fractions, whose common denominator may be known."""
    factor = quote(denominator) if denominator and denominator < 10**40 else "a common denominator"
    return f"scale the matrix to integers: multiply every entry by {factor}"


def residue_ring(modulus: int) -> str:
    """The name of the integers modulo this number: a field's if it is one, which more take."""
    if modulus.bit_length() > 3 * limits.RING_DIGITS:
        return "ZZ/m"
    return f"ZZ/{modulus}" if is_shown_not_prime(modulus) else f"GF({modulus})"


def tried(refusal: Unsettled, read: Callable[[Flags], object]) -> Unsettled:
    """The refusal with just the flags under which `read` succeeds, and any more that they need."""
    working: list[Flags] = []
    failures: list[BadInput] = []
    waiting = [(flags, 1) for flags in refusal.choices]
    while waiting:
        flags, count = waiting.pop(0)
        try:
            read(flags)
            working += [flags] * (flags not in working)
        except Unsettled as error:
            failures.append(BadInput(error.cause))
            more = error.choices if count < _MOST_FLAGS else ()
            waiting += [({**flags, **others}, count + 1) for others in more]
        except BadInput as error:
            failures.append(error)
    cause = refusal.cause
    if failures and not working and str(failures[0]) != cause:
        cause += f"; besides, {failures[0]}"
    return type(refusal)(cause, working, refusal.edit)


@contextmanager
def advice_for(operation: AnyOperation) -> Iterator[None]:
    """Within this, a refusal suggests only rings that the operation takes and has a use for."""
    try:
        yield
    except Unsettled as error:
        has_lattice = isinstance(error, NotIntegral) and not operation.suits_fractions
        choices = [
            flags
            for flags in error.choices
            if "ring" not in flags or (not has_lattice and _takes(operation, flags["ring"]))
        ]
        cause = error.cause
        if error.choices and not choices and not error.edit:
            cause += f", and {operation.name} takes only {', '.join(operation.families)}"
        raise Unsettled(cause, choices, error.edit) from None


def _takes(operation: AnyOperation, name: str) -> bool:
    try:
        operation.require_ring(parse_ring(name))
    except BadInput:
        return False
    return True
