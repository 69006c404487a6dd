"""Equations and congruences x·A ≡ b, with a modulus for each column (Butson, 1955).

`A`, `b`, `moduli` → `solvable`, `lattice` as a module, and `count`, with the witness `solution`.

The x with (x·A)ⱼ ≡ bⱼ modulo `moduli[j]` (Butson, 1955, §§3–5). A modulus of 0 makes its column an
equation, and absent moduli are all 0. Over `ZZ/m` and `Bool(k)` there are no moduli.

`lattice` holds the solutions for b = 0. `count` is the number of solutions that differ modulo m,
the lcm of the non-zero moduli, or the number of all solutions if there is no such modulus. It may
be 0 or `"infinite"`. Over a domain, a solvable system of congruences alone has ∏ |R/gcd(eᵢ, m)|
solutions. The eᵢ are the invariant factors, padded with zeros to r, of A after column j is scaled
by m/mⱼ.

>>> A = [[2, 26, 4], [0, 6, 6], [0, 12, 0]]
>>> compute("solve", A, [4, 8, 8], [0, 4, 4], equation="xA=b")
{'solvable': True, 'lattice': [[0, 2, 0], [0, 0, 1]], 'count': 8, 'solution': [2, 2, 0]}
"""

from dataclasses import dataclass
from functools import reduce
from typing import Annotated

from ringoracle.errors import BadInput
from ringoracle.proof.forms import Forms
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.reductions.systems import (
    Solutions,
    equations,
    solution_laws,
    solution_nature,
    solutions,
)
from ringoracle.rings import PRINCIPAL, Domain, Matrix, Size, Vector
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import FLAG, Count, Grid, Many, Scalar
from ringoracle.signature.inputs import PerhapsSparse
from ringoracle.signature.operation import Operation
from ringoracle.signature.presentation import Presentation


@dataclass(frozen=True)
class System(PerhapsSparse):
    """The system x·A ≡ b, with a modulus for each column or for none."""

    b: Annotated[Vector, Many(Scalar(), "c")]
    moduli: Annotated[Vector | None, Many(Scalar(), "c")] = None

    @property
    def column_moduli(self) -> Vector:
        """The modulus of each column, 0 for an equation."""
        return self.moduli or (self.ring.zero,) * self.A.width


@dataclass(frozen=True)
class Solve:
    """The verdict, the solutions for b = 0, the count of incongruent solutions, and one of them."""

    solvable: Annotated[bool, FLAG]
    lattice: Annotated[Matrix | None, Grid(None, "r")] = None
    count: Annotated[Size | None, Count()] = None
    solution: Annotated[Vector | None, Many(Scalar(), "r")] = None


def lengths(given: System) -> Lengths:
    """Refuse moduli over a ring that is not a domain."""
    if not isinstance(given.ring, Domain) and any(given.column_moduli):
        raise BadInput(f"over {given.ring} a system has no moduli; state it over ZZ to use them")
    return {}


def solved(given: System, forms: Forms) -> Solutions:
    """All solutions, counted modulo the lcm of the non-zero moduli."""
    ring, r = given.ring, given.A.height
    moduli = [m for m in given.column_moduli if m != ring.zero]
    if not (moduli and isinstance(ring, Domain)):
        return equations(given.A, given.b, forms)
    period = Matrix.diagonal(ring, [reduce(ring.lcm, moduli, ring.one)] * r)
    return solutions(given.A, given.b, Matrix.diagonal(ring, given.column_moduli), period, forms)


def reference(given: System, forms: Forms) -> Solve:
    """The verdict, the Hermite rows of the lattice, and the count."""
    truth = forms.once(solved, given)
    return Solve(truth.solvable, truth.lattice.rows, truth.count)


def laws(given: System, answer: Solve, forms: Forms) -> Violations:
    """The solution is one, and every other claim is true."""
    if answer.solution is not None:
        yield from _satisfies(given, answer.solution)
    yield from solution_laws(answer, forms.once(solved, given), forms)


def _satisfies(given: System, x: Vector) -> Violations:
    ring, (values,) = given.ring, (Matrix(given.ring, (x,), len(x)) @ given.A).rows
    for j, (value, b, m) in enumerate(zip(values, given.b, given.column_moduli)):
        if not ring.divides(m, ring.sub(value, b)):
            modulo = "" if m == ring.zero else f" modulo {brief(ring, m)}"
            gives = f"{brief(ring, value)}, not {brief(ring, b)}{modulo}"
            yield Violation("not-a-solution", f"in column {j} the solution gives {gives}")


def nature(given: System, answer: Solve, forms: Forms) -> str:
    """Whether the lattice has the wrong rank, or the claims are wrong in another way."""
    return solution_nature(answer, forms.once(solved, given), forms)


OPERATION = Operation(
    "solve",
    PRINCIPAL,
    System,
    Solve,
    laws,
    reference,
    ("solution",),
    lengths,
    meaning=(
        "x·A = b, modulo any moduli; the rows of the lattice span the solutions for b = 0",
        "A·x = b, modulo any moduli; the columns of the lattice span the solutions for b = 0",
    ),
    convention_keys=("span", "basis", "listed"),
    nature=nature,
    presentation=Presentation(solutions=solved, equations={"xA=b": "rows", "Ax=b": "columns"}),
    suits_fractions=True,
)
