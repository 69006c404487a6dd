"""The module of all products of two modules in an order, I on the left.

`I`, `J`, two bases → `basis` as a module.

The module of all products, with I on the left (MacDuffee, 1933, §10). The square of (2, 1 + √−5) is
(2):

>>> compute("ideal-product", [[2, 0], [1, 1]], [[2, 0], [1, 1]], ring="ZZ[sqrt(-5)]")
{'basis': [[2, 0], [0, 2]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.operations.ideal import Basis
from ringoracle.proof.forms import Forms
from ringoracle.proof.module import Module
from ringoracle.proof.module_laws import generates
from ringoracle.proof.violation import Violations
from ringoracle.reductions.natures import module_nature
from ringoracle.rings import Matrix
from ringoracle.signature.fields import Grid, OverOrder
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class TwoIdeals(OverOrder):
    """Two modules in an order, each by rows of coordinates."""

    I: Annotated[Matrix, Grid(None, "k", base=True)]
    J: Annotated[Matrix, Grid(None, "k", base=True)]


def products(given: TwoIdeals, forms: Forms) -> Module:
    """The module that the products of a row of I and a row of J generate."""
    rows = (given.ring.mul(a, b) for a in given.I.rows for b in given.J.rows)
    return forms.module(given.I.with_rows(rows))


def reference(given: TwoIdeals, forms: Forms) -> Basis:
    """The non-zero Hermite rows of I·J."""
    return Basis(products(given, forms).rows)


def laws(given: TwoIdeals, answer: Basis, forms: Forms) -> Violations:
    """The rows generate I·J over the base ring."""
    each, short = "in I·J", "the basis generates only part of I·J"
    truth = forms.once(products, given)
    yield from generates("the basis", answer.basis, truth, forms, each=each, short=short)


def nature(given: TwoIdeals, answer: Basis, forms: Forms) -> str:
    """How the module of the basis differs from I·J."""
    return module_nature(answer.basis, forms.once(products, given), forms)


OPERATION = Operation(
    "ideal-product",
    ("order",),
    TwoIdeals,
    Basis,
    laws,
    reference,
    meaning=("the rows of the basis span all products, with I on the left",),
    convention_keys=("basis",),
    nature=nature,
)
