"""The homology at one place of a chain complex: the kernel of B modulo the module of A.

`A`, `B` with A·B = 0 → `rank` and `torsion`, both required, with the witness `generators`.

The kernel of B modulo the module of A. `torsion` lists the invariant factors of A that are neither
0 nor 1. `generators` has a row gᵢ for each torsion factor eᵢ, then `rank` more. They are in the
kernel of B, span it together with the rows of A, and each eᵢ·gᵢ is in A's module. Without
generators, sparse matrices stay sparse.

>>> compute("homology", [[0, 6, 0]], [[1], [0], [0]])
{'rank': 1, 'torsion': [6]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.errors import BadInput, Unproved
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_list
from ringoracle.proof.shapes import divisor_chain
from ringoracle.proof.violation import WRONG_RANK, Violation, Violations, brief
from ringoracle.reductions.invariants import certified_rank, same_rank
from ringoracle.reductions.natures import diagonal_nature
from ringoracle.rings import PIDS, Element, Matrix, Vector
from ringoracle.rings.sparse import Line, as_sparse, is_mostly_zero, is_only_sparse
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Grid, Many, Natural, OverDomain, Scalar
from ringoracle.signature.operation import Operation
from ringoracle.signature.presentation import Presentation, Quotient


@dataclass(frozen=True)
class Complex(OverDomain):
    """The input of `homology`: the boundary maps into and out of one module, with A·B = 0."""

    A: Annotated[Matrix, Grid("r", "n", sparse=True)]
    B: Annotated[Matrix, Grid("n", "c", sparse=True)]


@dataclass(frozen=True)
class Homology:
    """The answer to `homology`. `generators` are those of the torsion, then `rank` more."""

    rank: Annotated[int, Natural()]
    torsion: Annotated[Vector, Many(Scalar())]
    generators: Annotated[Matrix | None, Grid(None, "n")] = None


def lengths(given: Complex) -> Lengths:
    """Refuse two matrices that are not part of a complex."""
    if (entry := _first_non_zero(given.A, given.B)) is not None:
        found = f"row {entry[0]}, column {entry[1]} is {brief(given.ring, entry[2])}"
        raise BadInput(f"homology needs A·B = 0, but its entry at {found}")
    return {}


def _first_non_zero(A: Matrix, B: Matrix) -> tuple[int, int, Element] | None:
    """The first entry of A·B that is not zero. Sparse matrices are multiplied as they are."""
    if not (is_mostly_zero(A) or is_mostly_zero(B)):
        return next((A @ B).non_zero(), None)
    ring, lines = A.ring, as_sparse(B).lines
    for i, multipliers in enumerate(as_sparse(A).lines):
        total: Line = {}
        for k, q in multipliers.items():
            ring.add_to_line(total, q, lines[k])
        if columns := [j for j, x in total.items() if x != ring.zero]:
            return i, min(columns), total[min(columns)]
    return None


def _non_zero_factors(A: Matrix, forms: Forms) -> Vector:
    return tuple(e for e in forms.factors(A) if e != A.ring.zero)


def reference(given: Complex, forms: Forms) -> Homology:
    """The cycles are a direct summand, so the torsion is that of everything modulo A's module."""
    factors = _non_zero_factors(given.A, forms)
    rank = given.A.width - certified_rank(given.B, forms) - len(factors)
    return Homology(rank, tuple(e for e in factors if e != given.ring.one))


def laws(given: Complex, answer: Homology, forms: Forms) -> Violations:
    """The rank and the torsion are right, and any generators generate, with those orders."""
    truth = forms.once(reference, given)
    yield from same_rank(answer.rank, truth.rank)
    yield from divisor_chain(given.ring, answer.torsion)
    if len(answer.torsion) != len(truth.torsion):
        counts = f"{len(truth.torsion)}, not {len(answer.torsion)}"
        yield Violation("torsion", f"the number of torsion factors should be {counts}")
    yield from same_list("torsion", given.ring, answer.torsion, truth.torsion)
    if answer.generators is not None:
        if is_only_sparse(given.A):
            raise Unproved("the group is right, but A is too large for generators to be checked")
        yield from generator_laws(given, truth, answer.generators, forms)


def generator_laws(given: Complex, group: Homology, G: Matrix, forms: Forms) -> Violations:
    """G maps the group onto the homology. The two are isomorphic, so that map is one to one."""
    ring, A = given.ring, given.A.dense()
    if G.height != (needed := len(group.torsion) + group.rank):
        yield Violation("generators", f"there should be {needed} generators, not {G.height}")
    if (entry := _first_non_zero(G, given.B)) is not None:
        yield Violation("not-a-cycle", f"generator {entry[0]} is not in the kernel of B")
    for i, (e, g) in enumerate(zip(group.torsion, G.rows)):
        if tuple(ring.mul(e, x) for x in g) not in forms.module(A):
            yield Violation("order", f"{brief(ring, e)} times generator {i} is not a boundary")
    # Cycles span all cycles just when they have that rank and leave no torsion.
    cycles = len(_non_zero_factors(given.A, forms)) + group.rank
    if _non_zero_factors(A.above(G), forms) != (ring.one,) * cycles:
        yield Violation("not-generating", "the generators and the boundaries miss some cycles")


def nature(given: Complex, answer: Homology, forms: Forms) -> str:
    """Whether the rank is wrong, or the torsion, or only the way in which that is written."""
    truth = forms.once(reference, given)
    if answer.rank != truth.rank:
        return WRONG_RANK
    length = max(len(answer.torsion), len(truth.torsion))
    got, expected = (
        t + (given.ring.one,) * (length - len(t)) for t in (answer.torsion, truth.torsion)
    )
    return diagonal_nature(given.ring, got, expected, forms)


OPERATION = Operation(
    "homology",
    PIDS,
    Complex,
    Homology,
    laws,
    reference,
    ("generators",),
    lengths,
    meaning=(
        "all x with x·B = 0, modulo the span of A's rows",
        "all x with B·x = 0, modulo the span of A's columns",
    ),
    convention_keys=("order", "units"),
    is_unique=True,
    nature=nature,
    presentation=Presentation(
        quotient=lambda given, answer: Quotient("H", answer.torsion, answer.rank),
        takes_complex=True,
    ),
    is_always_sparse=True,
)
