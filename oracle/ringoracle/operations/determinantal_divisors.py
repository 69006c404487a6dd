"""The gcds of the i×i minors: the running products of the invariant factors.

`A` → `divisors`.

The canonical gcds of the i×i minors, for i from 1 to min(r, c). They are the running products of
the invariant factors (Aitken, 1928, §1).

>>> compute("determinantal-divisors", [[3, 33, 12], [0, 36, 6], [0, 0, 18]])
{'divisors': [3, 18, 1944]}
"""

from dataclasses import dataclass
from itertools import accumulate
from typing import Annotated

from ringoracle.operations import smith
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_list
from ringoracle.proof.shapes import divisor_chain
from ringoracle.proof.violation import INEQUIVALENT, UNNORMALISED, WRONG_RANK, Violations
from ringoracle.reductions.natures import non_zero
from ringoracle.rings import PIDS, Vector
from ringoracle.signature.fields import Many, Scalar
from ringoracle.signature.inputs import PerhapsSparse
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Divisors:
    """The gcds of the minors of each size, the smallest size first."""

    divisors: Annotated[Vector, Many(Scalar(), "n")]


def reference(given: PerhapsSparse, forms: Forms) -> Divisors:
    """The running products of the certified invariant factors."""
    products = accumulate(forms.factors(given.A), given.ring.mul)
    return Divisors(tuple(map(given.ring.canonical, products)))


def laws(given: PerhapsSparse, answer: Divisors, forms: Forms) -> Violations:
    """The divisors are a canonical chain, and equal the reference."""
    yield from divisor_chain(given.ring, answer.divisors)
    yield from same_list("divisors", given.ring, answer.divisors, reference(given, forms).divisors)


def nature(given: PerhapsSparse, answer: Divisors, forms: Forms) -> str:
    """How the divisors differ from the true ones, apart from units and zeros at the end."""
    ring, truth = given.ring, non_zero(given.ring, reference(given, forms).divisors)
    if len(non_zero(ring, answer.divisors)) != len(truth):
        return WRONG_RANK
    are_associates = tuple(map(ring.canonical, answer.divisors[: len(truth)])) == truth
    return UNNORMALISED if are_associates else INEQUIVALENT


OPERATION = Operation(
    "determinantal-divisors",
    PIDS,
    PerhapsSparse,
    Divisors,
    laws,
    reference,
    lengths=smith.lengths,
    meaning=("divisor i is the gcd of the i×i minors of A",),
    convention_keys=("units",),
    is_unique=True,
    nature=nature,
)
