"""The normal form of an alternating matrix under congruence. Its Smith factors come in pairs.

`A`, with Aᵀ = −A and a zero diagonal → `factors`, with the witness `P` (unimodular).

P·A·Pᵀ has blocks [[0, h], [−h, 0]] down the diagonal, then zeros. The factors are the non-zero h,
canonical and each dividing the next (MacDuffee, 1933, Theorem 5).

>>> compute("skew", [[0, 4, 6], [-4, 0, 10], [-6, -10, 0]])
{'factors': [2]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.errors import BadInput
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, same_list, unimodular
from ringoracle.proof.shapes import divisor_chain
from ringoracle.proof.violation import Violations
from ringoracle.reductions.natures import diagonal_nature
from ringoracle.rings import PIDS, Domain, Matrix, Vector
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Grid, Many, OverDomain, Scalar
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Alternating(OverDomain):
    """A matrix with Aᵀ = −A and a zero diagonal."""

    A: Annotated[Matrix, Grid("n", "n")]


@dataclass(frozen=True)
class Skew:
    """The non-zero factors, with a unimodular P for which P·A·Pᵀ is the form."""

    factors: Annotated[Vector, Many(Scalar())]
    P: Annotated[Matrix | None, Grid("n", "n")] = None


def lengths(given: Alternating) -> Lengths:
    """Refuse a matrix that is not alternating."""
    for i, j, x in given.A.entries():
        if x != (given.ring.zero if i == j else given.ring.neg(given.A.rows[j][i])):
            needs = "skew needs Aᵀ = −A and a zero diagonal"
            raise BadInput(f"{needs}, which fails at row {i}, column {j}")
    return {}


def reference(given: Alternating, forms: Forms) -> Skew:
    """One of each pair of non-zero invariant factors."""
    return Skew(tuple(h for h in forms.factors(given.A)[::2] if h != given.ring.zero))


def laws(given: Alternating, answer: Skew, forms: Forms) -> Violations:
    """The factors are the reference's, and P is a unimodular congruence to the form."""
    ring, A, P = given.ring, given.A, answer.P
    yield from divisor_chain(ring, answer.factors)
    yield from same_list("factors", ring, answer.factors, reference(given, forms).factors)
    if P is not None:
        yield from product("P·A·Pᵀ", P @ A, P.T, "the form", blocks(ring, answer.factors, A.width))
    yield from unimodular("P", P)


def blocks(ring: Domain, factors: Vector, n: int) -> Matrix:
    """The n×n form: a block [[0, h], [−h, 0]] for each factor, then zeros."""
    rows = [[ring.zero] * n for _ in range(n)]
    for i, h in enumerate(factors):
        rows[2 * i][2 * i + 1], rows[2 * i + 1][2 * i] = h, ring.neg(h)
    return Matrix.of(ring, rows, n)


def nature(given: Alternating, answer: Skew, forms: Forms) -> str:
    """How the factors differ from those of a form congruent to A."""
    return diagonal_nature(given.ring, answer.factors, reference(given, forms).factors, forms)


OPERATION = Operation(
    "skew",
    PIDS,
    Alternating,
    Skew,
    laws,
    reference,
    ("P",),
    lengths,
    meaning=(
        "P·A·Pᵀ has a block [[0, h], [-h, 0]] for each factor h",
        "Pᵀ·A·P has a block [[0, -h], [h, 0]] for each factor h",
    ),
    convention_keys=("order", "units", "chain"),
    is_unique=True,
    nature=nature,
)
