"""Systems Σ α·χᵢ·β ≡ κ over an order, each equation modulo its own ideal (Butson, 1955).

`unknowns`, their number n, and `equations` → as for `solve`, with n elements as the `solution`.

Each equation is Σ α·χᵢ·β ≡ κ, modulo its own ideal or exact if it has none (Butson, 1955, §§7 and
9). `lattice` has n·k columns, unknown by unknown. `count` is the index in the lattice of its part
with every unknown in J, the intersection of the non-zero moduli, or 0 if there is none.

Modulo a one-sided ideal, an element congruent to a solution need not be one. So a solution must not
be reduced modulo J, and testing canonical residues does not count the solutions.

>>> term = {"left": [3, 3, 1], "unknown": 0, "right": [1, 5, 2]}
>>> modulus = {"side": "two-sided", "generators": [[6, 2, 12]]}
>>> equation = {"terms": [term], "value": [6, 30, 0], "modulus": modulus}
>>> answer = compute("order-solve", unknowns=1, equations=[equation], ring="butson")
>>> answer["solvable"], answer["count"]
(True, 24)
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Annotated

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.operations.ideal import SIDE, multiples
from ringoracle.proof.forms import Forms
from ringoracle.proof.module import Module
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.reductions.systems import (
    Solutions,
    intersection,
    solution_laws,
    solution_nature,
    solutions,
)
from ringoracle.rings import Element, Matrix, Order, Size, Vector
from ringoracle.rings.numerals import quote
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import (
    FLAG,
    Count,
    Grid,
    Many,
    Natural,
    OverOrder,
    Record,
    Scalar,
)
from ringoracle.signature.operation import Operation
from ringoracle.signature.presentation import Presentation


@dataclass(frozen=True)
class Term:
    """The product left·χ·right, for the unknown χ with this index."""

    left: Annotated[Element, Scalar()]
    unknown: Annotated[int, Natural()]
    right: Annotated[Element, Scalar()]


@dataclass(frozen=True)
class Modulus:
    """An ideal, by its side and its generators."""

    side: Annotated[str, SIDE]
    generators: Annotated[Vector, Many(Scalar())]


@dataclass(frozen=True)
class Equation:
    """A sum of terms and its value, perhaps modulo an ideal."""

    terms: Annotated[tuple[Term, ...], Many(Record(Term))]
    value: Annotated[Element, Scalar()]
    modulus: Annotated[Modulus | None, Record(Modulus)] = None

    def left_side(self, order: Order, x: Vector) -> Element:
        """The sum of the terms where the unknowns are x."""
        return order.sum(order.product([t.left, x[t.unknown], t.right]) for t in self.terms)

    def ideal(self, order: Order, forms: Forms) -> Module:
        """The modulus as a module over the base ring, which is zero if there is none."""
        modulus = self.modulus or Modulus("left", ())
        return forms.module(multiples(order, modulus.generators, modulus.side))


@dataclass(frozen=True)
class OrderSystem(OverOrder):
    """Equations in a number of unknowns."""

    unknowns: Annotated[int, Natural()]
    equations: Annotated[tuple[Equation, ...], Many(Record(Equation))]


@dataclass(frozen=True)
class OrderSolve:
    """The verdict, the homogeneous solutions in coordinates, their count, and one solution."""

    solvable: Annotated[bool, FLAG]
    lattice: Annotated[Matrix | None, Grid(None, "nk", base=True)] = None
    count: Annotated[Size | None, Count()] = None
    solution: Annotated[Vector | None, Many(Scalar(), "n")] = None


def lengths(given: OrderSystem) -> Lengths:
    """The number of unknowns and of their coordinates. Refuses a term whose unknown is not one."""
    n, k = given.unknowns, given.ring.rank
    limits.at_most(limits.SQUARE, k * max(n, len(given.equations)), "coordinates in the system")
    for i, equation in enumerate(given.equations):
        for term in equation.terms:
            if term.unknown >= n:
                unknown = quote(term.unknown)
                raise BadInput(f"equation {i} uses unknown {unknown}, of {n} counted from 0")
    return {"n": n, "nk": n * k}


def solved(given: OrderSystem, forms: Forms) -> Solutions:
    """All solutions, from the same system written in coordinates over the base ring."""
    order, n, k = given.ring, given.unknowns, given.ring.rank
    basis = (
        (*[order.zero] * i, e, *[order.zero] * (n - i - 1))
        for i in range(n)
        for e in order.epsilons
    )
    images = (sum((eq.left_side(order, x) for eq in given.equations), ()) for x in basis)
    A = Matrix.of(order.base, images, k * len(given.equations))
    b = sum((equation.value for equation in given.equations), ())
    ideals = [equation.ideal(order, forms).basis for equation in given.equations]
    non_zero = [I for I in ideals if I.height] or [Matrix.zero(order.base, 0, k)]
    J = reduce(lambda I, J: intersection(I, J, forms).basis, non_zero)
    return solutions(A, b, _block_diagonal(order, ideals), _block_diagonal(order, [J] * n), forms)


def _block_diagonal(order: Order, blocks: Sequence[Matrix]) -> Matrix:
    zero, n = order.zero, len(blocks)
    rows = (zero * i + v + zero * (n - i - 1) for i, M in enumerate(blocks) for v in M.rows)
    return Matrix.of(order.base, rows, n * order.rank)


def reference(given: OrderSystem, forms: Forms) -> OrderSolve:
    """The verdict, the Hermite rows of the lattice, and the count."""
    truth = forms.once(solved, given)
    return OrderSolve(truth.solvable, truth.lattice.rows, truth.count)


def laws(given: OrderSystem, answer: OrderSolve, forms: Forms) -> Violations:
    """The solution is one, and every other claim is true."""
    if answer.solution is not None:
        yield from _satisfies(given, answer.solution, forms)
    yield from solution_laws(answer, forms.once(solved, given), forms)


def _satisfies(given: OrderSystem, x: Vector, forms: Forms) -> Violations:
    order = given.ring
    for i, equation in enumerate(given.equations):
        value = equation.left_side(order, x)
        if order.sub(value, equation.value) not in equation.ideal(order, forms):
            gives = f"{brief(order, value)}, which is not congruent to its value"
            yield Violation("not-a-solution", f"in equation {i} the solution gives {gives}")


def nature(given: OrderSystem, answer: OrderSolve, forms: Forms) -> str:
    """Whether the lattice has the wrong rank, or the claims are wrong in another way."""
    return solution_nature(answer, forms.once(solved, given), forms)


OPERATION = Operation(
    "order-solve",
    ("order",),
    OrderSystem,
    OrderSolve,
    laws,
    reference,
    ("solution",),
    lengths,
    meaning=("the rows of the lattice span the homogeneous solutions, in coordinates",),
    convention_keys=("span", "basis"),
    nature=nature,
    presentation=Presentation(solutions=solved),
)
