"""The Jordan form of a matrix whose characteristic polynomial splits.

Square `A` → `J`, with the witness `P` (invertible, P·A = J·P).

J is similar to A, and made of Jordan blocks in any order, with their ones above the diagonal. A
wrong answer counts only once a checked J has shown that the polynomial splits. `compute` refuses a
matrix whose polynomial does not, for which there is `frobenius`.

>>> compute("jordan", [[2, 0], [1, 2]], ring="GF(7)")
{'J': [[2, 1], [0, 2]]}
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import zip_longest
from typing import Annotated

from ringoracle.errors import Unproved
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Question
from ringoracle.proof.similarity import (
    Polynomials,
    conjugates,
    invariant_polynomials,
    polynomials_over,
)
from ringoracle.proof.violation import INEQUIVALENT, UNNORMALISED, Violation, Violations, brief
from ringoracle.rings import Element, Matrix
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import SquareMatrix
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Jordan:
    """The answer to `jordan`, and an invertible P with P·A = J·P."""

    J: Annotated[Matrix, Grid("n", "n")]
    P: Annotated[Matrix | None, Grid("n", "n")] = None


def reference(given: SquareMatrix, forms: Forms) -> Jordan:
    """The first J from a prover that keeps the laws. It also shows that the polynomial splits."""
    question = Question("jordan", (given.A,), ("P",), "a Jordan form")
    try:
        return Jordan(forms.certified(question, lambda a: _violations(given.A, a, forms)).J)
    except Unproved:
        cause = f"the characteristic polynomial does not seem to split over {given.ring}"
        raise Unproved(f"no Jordan form was found: {cause}; use frobenius") from None


def laws(
    given: SquareMatrix, answer: Jordan, forms: Forms, *, is_below: bool = False
) -> Violations:
    """J is made of Jordan blocks, and A is similar to it. None is wrong unless one is right."""
    if violation := next(_violations(given.A, answer, forms, is_below), None):
        forms.once(reference, given)
        yield violation


def _violations(A: Matrix, answer: Jordan, forms: Forms, is_below: bool = False) -> Violations:
    ring, J = A.ring, answer.J
    for i, j, x in J.non_zero():
        is_link = j == (i - 1 if is_below else i + 1) and J.rows[i][i] == J.rows[j][j]
        if i != j and not (is_link and x == ring.one):
            entry = f"{brief(ring, x)} at row {i}, column {j}"
            yield Violation("not-jordan", f"{entry} of J belongs to no Jordan block")
    if answer.P is not None:
        yield from conjugates(answer.P, A, "J", J)
    elif _invariant_polynomials(J.T if is_below else J) != invariant_polynomials(A, forms):
        yield Violation("not-similar", "J is not similar to A: their Frobenius forms differ")


def _invariant_polynomials(J: Matrix) -> Polynomials:
    """The k-th largest blocks of all the eigenvalues make one invariant factor."""
    ring, polynomials, start = J.ring, polynomials_over(J.ring), 0
    sides: dict[Element, list[int]] = defaultdict(list)
    for stop, row in enumerate(J.rows, 1):
        if stop == J.width or row[stop] == ring.zero:
            sides[row[stop - 1]].append(stop - start)
            start = stop
    powers = (
        [polynomials.power((ring.neg(x), ring.one), side) for side in sorted(own, reverse=True)]
        for x, own in sides.items()
    )
    levels = zip_longest(*powers, fillvalue=polynomials.one)
    return tuple(map(polynomials.product, levels))[::-1]


def nature(given: SquareMatrix, answer: Jordan, forms: Forms) -> str:
    """Whether J is at least similar to A."""
    is_similar = invariant_polynomials(answer.J, forms) == invariant_polynomials(given.A, forms)
    return UNNORMALISED if is_similar else INEQUIVALENT


OPERATION = Operation(
    "jordan",
    ("QQ", "GF(p)", "GF(q)"),
    SquareMatrix,
    Jordan,
    laws,
    reference,
    ("P",),
    meaning=(
        "J is made of Jordan blocks, in any order, and P·A = J·P for an invertible P",
        "J is made of Jordan blocks, in any order, and A·P = P·J for an invertible P",
    ),
    aliases=("jordan-form",),
    convention_keys=("ones",),
    is_partial=True,
    is_up_to_similarity=True,
    suits_fractions=True,
    nature=nature,
)
