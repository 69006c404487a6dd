"""An LU decomposition. There are many, so an answer is judged by its laws alone.

`A` → `P`, `L` and `U`, all required, and perhaps `Q` and `D`.

P·A·Q = L·D⁻¹·U for permutation matrices P and Q, where an absent Q or D is I. L is r×k and zero
above its diagonal, and U is k×c and zero below it, for any k ≤ r. With no D, L's diagonal is all
ones. With the diagonal matrix D, neither D nor L has a zero on its diagonal. That fraction-free
form is the only one that always exists over a ring that is no field, and `compute` gives it there.

>>> compute("lu", [[0, 2], [3, 1]], ring="GF(7)")
{'P': [[0, 1], [1, 0]], 'L': [[1, 0], [0, 1]], 'U': [[3, 1], [0, 2]]}
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated

from ringoracle.errors import Unproved
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_matrix
from ringoracle.proof.questions import Question
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.rings import PIDS, Domain, Element, Field, Matrix, Vector
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import OneMatrix
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Decomposition:
    """P·A·Q = L·D⁻¹·U, where an absent Q or D is I."""

    P: Annotated[Matrix, Grid("r", "r")]
    L: Annotated[Matrix, Grid("r", "k")]
    U: Annotated[Matrix, Grid("k", "c")]
    Q: Annotated[Matrix | None, Grid("c", "c")] = None
    D: Annotated[Matrix | None, Grid("k", "k")] = None


def reference(given: OneMatrix, forms: Forms) -> Decomposition:
    """The first answer from a prover that keeps the laws of every convention: it has no Q, an
    echelon U, and D just if the ring is no field."""

    def check(answer: Decomposition) -> Violations:
        yield from laws(given, answer, forms)
        is_usual = answer.Q is None and (answer.D is None) == isinstance(given.ring, Field)
        if not is_usual or next(echelon_shape(answer.U), None):
            raise Unproved("it is another form than the one that is shown")

    question = Question("lu", (given.A,), (), "an LU decomposition", is_form=True)
    found: Decomposition = forms.certified(question, check)
    return found


def laws(given: OneMatrix, answer: Decomposition, forms: Forms) -> Violations:
    """The factors have their shapes, and multiply out. The product alone would allow U = A."""
    A, L, U, D = given.A, answer.L, answer.U, answer.D
    if L.width > L.height:
        yield Violation("shape", f"L is {L.height}×{L.width}, and may not be wider than it is high")
    yield from _permutation("P", answer.P)
    yield from _permutation("Q", answer.Q)
    yield from _triangles(L, U, D)
    rows, columns = _places(answer.P), range(A.width) if answer.Q is None else _places(answer.Q.T)
    left, name = A.select(rows, columns), "P·A" if answer.Q is None else "P·A·Q"
    if D is None:
        yield from same_matrix("lu-product", "L·U", L @ U, name, left)
    elif place := _first_difference(left, L, [D.rows[t][t] for t in range(D.height)], U):
        reason = f"L·D⁻¹·U differs from {name} at row {place[0]}, column {place[1]}"
        yield Violation("lu-product", reason)


def _permutation(name: str, P: Matrix | None) -> Violations:
    if P is not None:
        entries = list(P.non_zero())
        rows, columns = {i for i, _, _ in entries}, {j for _, j, _ in entries}
        has_one_each = len(entries) == len(rows) == len(columns) == P.height
        if not has_one_each or any(x != P.ring.one for _, _, x in entries):
            yield Violation("not-a-permutation", f"{name} is not a permutation matrix")


def _places(P: Matrix) -> list[int]:
    return [j for _, j, _ in P.non_zero()]


def _triangles(L: Matrix, U: Matrix, D: Matrix | None) -> Violations:
    ring = L.ring
    outside = (
        *((i, j, "L") for i, j, _ in L.non_zero() if j > i),
        *((i, j, "U") for i, j, _ in U.non_zero() if j < i),
        *((i, j, "D") for i, j, _ in (() if D is None else D.non_zero()) if j != i),
    )
    for i, j, name in outside:
        yield Violation("not-triangular", f"{name} must have 0 at row {i}, column {j}")
    for t in range(L.width):
        if D is None and (x := L.rows[t][t]) != ring.one:
            reason = f"with no D, entry {t} of L's diagonal must be 1, not {brief(ring, x)}"
            yield Violation("lu-diagonal", reason)
        if D is not None and ring.zero in (L.rows[t][t], D.rows[t][t]):
            yield Violation("lu-diagonal", f"entry {t} of the diagonal of L or D is 0")


def _first_difference(
    A: Matrix, L: Matrix, diagonal: list[Element], U: Matrix
) -> tuple[int, int] | None:
    """Where A is not L·D⁻¹·U. Its terms are taken off one by one, and what is left is kept over its
    least denominator, since the product of D's entries would be far longer."""
    ring, rest = A.ring, list(A.rows)
    assert isinstance(ring, Domain)
    denominator = ring.one
    for column, d, row in zip(L.T.rows, diagonal, U.rows):
        common = ring.lcm(denominator, d)
        own, other = ring.quotient(common, denominator), ring.neg(ring.quotient(common, d))
        rest = [
            ring.add_multiple(
                ring.add_multiple((ring.zero,) * A.width, own, v), ring.mul(other, x), row
            )
            for v, x in zip(rest, column)
        ]
        rest, denominator = _in_lowest_terms(ring, rest, common)
    return next(((i, j) for i, j, _ in A.with_rows(rest).non_zero()), None)


def _in_lowest_terms(
    ring: Domain, rows: list[Vector], denominator: Element
) -> tuple[list[Vector], Element]:
    g = denominator
    for x in (x for row in rows for x in row):
        if g == ring.one:
            return rows, denominator
        g = g if ring.divides(g, x) else ring.gcd(g, x)
    lowered = [tuple([x if x == ring.zero else ring.quotient(x, g) for x in v]) for v in rows]
    return lowered, ring.quotient(denominator, g)


def echelon_shape(U: Matrix) -> Violations:
    """U's pivots move right, and its zero rows come last."""
    for i, (upper, lower) in enumerate(pairwise(map(U.pivot, U.rows)), 1):
        if lower is not None and (upper is None or lower <= upper):
            reason = f"the pivot of row {i} of U is not right of the one above"
            yield Violation("not-echelon", reason)


OPERATION = Operation(
    "lu",
    PIDS,
    OneMatrix,
    Decomposition,
    laws,
    reference,
    meaning=("P·A·Q = L·D⁻¹·U, where a Q or D that is not given is I",),
    aliases=("LU",),
    convention_keys=("permutation", "upper"),
    has_sides=False,
    suits_fractions=True,
)
