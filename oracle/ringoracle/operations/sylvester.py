"""The matrix equation Σ Aᵢ·X·Bᵢ = C, as a system in the entries of X.

`terms`, the pairs [Aᵢ, Bᵢ], and `C` → as for `solve`, with a matrix as the `solution`.

The X with Σ Aᵢ·X·Bᵢ = C, the matrix counterpart of the two-sided equations of Butson (1955, §7). In
`lattice`, X is flattened by rows. These are the matrices that commute with N:

>>> N, I, minus_I = [[0, 1], [0, 0]], [[1, 0], [0, 1]], [[-1, 0], [0, -1]]
>>> compute("sylvester", terms=[[N, I], [minus_I, N]], C=[[0, 0], [0, 0]])["lattice"]
[[1, 0, 0, 1], [0, 1, 0, 0]]
"""

from dataclasses import dataclass, replace
from functools import reduce
from operator import add
from typing import Annotated

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.operations.solve import System, solved
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_matrix
from ringoracle.proof.violation import Violations
from ringoracle.reductions.systems import Solutions, solution_laws, solution_nature
from ringoracle.rings import PIDS, Matrix, Size
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import FLAG, Count, Grid, Group, Many, OverDomain
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class MatrixEquation(OverDomain):
    """The pairs (Aᵢ, Bᵢ), and the right side C."""

    terms: Annotated[
        tuple[tuple[Matrix, Matrix], ...], Many(Group((Grid("p", "r"), Grid("c", "q"))))
    ]
    C: Annotated[Matrix, Grid("p", "q")]


@dataclass(frozen=True)
class Sylvester:
    """The verdict, the solutions for C = 0 flattened by rows, their count, and one solution."""

    solvable: Annotated[bool, FLAG]
    lattice: Annotated[Matrix | None, Grid(None, "rc")] = None
    count: Annotated[Size | None, Count()] = None
    solution: Annotated[Matrix | None, Grid("r", "c")] = None


def lengths(given: MatrixEquation) -> Lengths:
    """The number of entries of X. Refuses an equation that is empty or too large."""
    if not given.terms:
        raise BadInput("terms is empty, so the shape of X is unknown")
    A, B = given.terms[0]
    limits.at_most(limits.SQUARE, max(A.width * B.height, A.height * B.width), "entries of X or C")
    return {"rc": A.width * B.height}


def _solved(given: MatrixEquation, forms: Forms) -> Solutions:
    """Flattened by rows, A·X·B is X times Aᵀ ⊗ B."""
    coefficients = reduce(add, (A.T.kronecker(B) for A, B in given.terms))
    return solved(System(given.ring, coefficients, given.C.flattened()), forms)


def reference(given: MatrixEquation, forms: Forms) -> Sylvester:
    """The verdict, the Hermite rows of the lattice, and the count."""
    truth = forms.once(_solved, given)
    return Sylvester(truth.solvable, truth.lattice.rows, truth.count)


def laws(given: MatrixEquation, answer: Sylvester, forms: Forms) -> Violations:
    """The solution is one, and every other claim is true."""
    if (X := answer.solution) is not None:
        total = reduce(add, (A @ X @ B for A, B in given.terms))
        yield from same_matrix("not-a-solution", "Σ Aᵢ·X·Bᵢ", total, "C", given.C)
    yield from solution_laws(answer, forms.once(_solved, given), forms)


def change_sides(record: MatrixEquation | Sylvester) -> MatrixEquation | Sylvester:
    """Exchange the two matrices of each term, so that a transposed A·X·B still reads in order."""
    if not isinstance(record, MatrixEquation):
        return record
    return replace(record, terms=tuple((B, A) for A, B in record.terms))


def nature(given: MatrixEquation, answer: Sylvester, forms: Forms) -> str:
    """Whether the lattice has the wrong rank, or the claims are wrong in another way."""
    return solution_nature(answer, forms.once(_solved, given), forms)


OPERATION = Operation(
    "sylvester",
    PIDS,
    MatrixEquation,
    Sylvester,
    laws,
    reference,
    ("solution",),
    lengths,
    meaning=(
        "Σ Aᵢ·X·Bᵢ = C; a row of the lattice is a solution for C = 0, flattened by rows",
        "Σ Aᵢ·X·Bᵢ = C; a column of the lattice is a solution for C = 0, flattened by columns",
    ),
    convention_keys=("span", "basis", "listed"),
    change_sides=change_sides,
    nature=nature,
    right_side="C",
)
