"""The product of two matrices.

`A` (r×n), `B` (n×c) → `C`.

The product, with A's entries on the left. If n is 0 it is the zero matrix. It is checked exactly,
and not on a random vector.

>>> compute("multiply", [[1, 2]], [[3], [4]])
{'C': [[11]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_matrix
from ringoracle.proof.violation import Violations
from ringoracle.rings import FAMILIES, Matrix
from ringoracle.signature.fields import Grid, OverRing
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Factors(OverRing):
    """Two matrices that can be multiplied."""

    A: Annotated[Matrix, Grid("r", "n")]
    B: Annotated[Matrix, Grid("n", "c")]


@dataclass(frozen=True)
class Product:
    """The answer to `multiply`."""

    C: Annotated[Matrix, Grid("r", "c")]


def reference(given: Factors, forms: Forms) -> Product:
    """The whole product. A random vector, as in Freivalds's test, would be no proof."""
    return Product(given.A @ given.B)


def laws(given: Factors, answer: Product, forms: Forms) -> Violations:
    """C is A·B."""
    return same_matrix("product", "C", answer.C, "A·B", forms.once(reference, given).C)


OPERATION = Operation(
    "multiply",
    FAMILIES,
    Factors,
    Product,
    laws,
    reference,
    meaning=("C = A·B",),
    aliases=("product", "mul"),
    is_unique=True,
    has_sides=False,
    suits_fractions=True,
)
