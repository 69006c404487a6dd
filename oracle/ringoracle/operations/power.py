"""A power of a square matrix.

Square `A`, `exponent` → `C`.

The exponent is an integer from 0 up, written as an element of `ZZ`. A⁰ is I, even for the zero
matrix. A case is refused once a power on the way is past the size limits.

>>> compute("power", [[1, 1], [0, 1]], exponent=2**64)
{'C': [[1, 18446744073709551616], [0, 1]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle import limits
from ringoracle.errors import BadInput, TooLarge
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_matrix
from ringoracle.proof.violation import Violations
from ringoracle.rings import FAMILIES, Element, Matrix
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Grid, OverRing, Scalar
from ringoracle.signature.operation import Operation

_MOST_BITS = limits.DIGITS * 3_322 // 1_000  # of an integer


@dataclass(frozen=True)
class Base(OverRing):
    """A square matrix, and the power to take of it."""

    A: Annotated[Matrix, Grid("n", "n")]
    exponent: Annotated[int, Scalar(integer=True)]


@dataclass(frozen=True)
class Power:
    """The answer to `power`."""

    C: Annotated[Matrix, Grid("n", "n")]


def lengths(given: Base) -> Lengths:
    """Refuse an exponent that is negative, or absurdly long."""
    if given.exponent < 0:
        raise BadInput("the exponent is negative; invert the matrix first")
    limits.at_most(limits.EXPONENT_BITS, given.exponent.bit_length(), "bits in an exponent")
    return {}


def reference(given: Base, forms: Forms) -> Power:
    """By repeated squaring. Only the powers on the way tell whether the result is too large."""
    A, C = given.A, Matrix.identity(given.ring, given.A.height)
    for bit in f"{given.exponent:b}":
        C = C @ C @ A if bit == "1" else C @ C
        if sum(map(_bits, C.flattened())) > 3 * limits.LINE_BYTES:
            raise TooLarge(f"a power of A is past the limit of {limits.LINE_BYTES:,} characters")
    return Power(C)


def _bits(x: Element) -> int:
    """The bits that spell an element; or `TooLarge`, if it is past a limit."""
    if isinstance(x, tuple):
        if len(x) > limits.DEGREE + 1:
            raise TooLarge(f"a power of A is past the limit of {limits.DEGREE:,} as a degree")
        return sum(map(_bits, x))
    bits: int = max(x.numerator.bit_length(), x.denominator.bit_length())
    if bits > _MOST_BITS:
        raise TooLarge(f"a power of A is past the limit of {limits.DIGITS:,} digits")
    return bits


def laws(given: Base, answer: Power, forms: Forms) -> Violations:
    """C is that power of A."""
    return same_matrix("power", "C", answer.C, "the power of A", forms.once(reference, given).C)


OPERATION = Operation(
    "power",
    FAMILIES,
    Base,
    Power,
    laws,
    reference,
    lengths=lengths,
    meaning=("C is A to the power of the exponent",),
    aliases=("pow",),
    is_unique=True,
    is_partial=True,
    has_sides=False,
    suits_fractions=True,
)
