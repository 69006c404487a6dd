"""A basis, over the base ring, of the ideal that some elements of an order generate.

`generators`, `side` (`left`, `right` or `two-sided`) → `basis` as a module.

The ideal that the elements generate (MacDuffee, 1933, §11; Butson, 1955, §8).

>>> compute("ideal", [[0, 4, 6]], side="two-sided", ring="butson")
{'basis': [[0, 4, 0], [0, 0, 2]]}
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.module import Module
from ringoracle.proof.module_laws import generates
from ringoracle.proof.violation import Violations
from ringoracle.reductions.natures import module_nature
from ringoracle.rings import Matrix, Order, Vector
from ringoracle.signature.fields import Choice, Grid, Many, OverOrder, Scalar
from ringoracle.signature.operation import Operation

SIDE = Choice(("left", "right", "two-sided"))


@dataclass(frozen=True)
class Generators(OverOrder):
    """Elements of an order, and the side of the ideal that they generate."""

    generators: Annotated[Vector, Many(Scalar())]
    side: Annotated[str, SIDE]


@dataclass(frozen=True)
class Basis:
    """Rows of coordinates that generate a module over the base ring."""

    basis: Annotated[Matrix, Grid(None, "k", base=True)]


def multiples(order: Order, elements: Iterable[Vector], side: str) -> Matrix:
    """Rows that generate the ideal over the base."""
    if side != "right":
        elements = [order.mul(e, a) for a in elements for e in order.epsilons]
    if side != "left":
        elements = [order.mul(a, e) for a in elements for e in order.epsilons]
    return Matrix.of(order.base, dict.fromkeys(elements), order.rank)


def ideal(given: Generators, forms: Forms) -> Module:
    """The ideal, as a module over the base ring."""
    return forms.module(multiples(given.ring, given.generators, given.side))


def reference(given: Generators, forms: Forms) -> Basis:
    """The non-zero Hermite rows of the ideal."""
    return Basis(ideal(given, forms).rows)


def laws(given: Generators, answer: Basis, forms: Forms) -> Violations:
    """The rows generate the ideal over the base ring."""
    each, short = f"in the {given.side} ideal", "the basis generates only part of the ideal"
    truth = forms.once(ideal, given)
    yield from generates("the basis", answer.basis, truth, forms, each=each, short=short)


def nature(given: Generators, answer: Basis, forms: Forms) -> str:
    """How the module of the basis differs from the ideal."""
    return module_nature(answer.basis, forms.once(ideal, given), forms)


OPERATION = Operation(
    "ideal",
    ("order",),
    Generators,
    Basis,
    laws,
    reference,
    meaning=("the rows of the basis are coordinates, and span the ideal over the base ring",),
    convention_keys=("basis",),
    nature=nature,
)
