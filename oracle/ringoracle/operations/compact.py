"""The second Boolean form of Butson (1957, Theorem 3.2), known by its properties.

Let H be the first form, and call a row of C kept if it is not zero. C is the one matrix that

1. has A's module;
2. has in each kept row that row of H, plus all the rows of H above it that are not kept;
3. keeps no row that could be cleared (Lemma 3.2): the diagonal entry of each kept row j has an atom
   that every kept row below it covers, by its own diagonal entry or by that of a row after j that
   was added to it.

Only one matrix has all three. Of two that do, take the last row j that one keeps and the other does
not. By 3 there is such an atom, and on it the other adds row j to rows whose pivots are all taken,
which loses a dimension and so breaks 1.

`A` → `C`, with the witness `U`, as for `triangular`.

The second Boolean form of Butson (1957, Theorem 3.2). Go up the non-zero rows of the `triangular`
form, with h the row's diagonal entry. If h has an atom in common with the masks of all the rows
held so far, hold this row too, with the mask h. Otherwise add it to every held row, join h to their
masks, and clear it.

The oracle does not run this procedure. It checks the three properties that only its result has: C
has A's module, each non-zero row is that of the `triangular` form plus the cleared rows above it,
and no such row could be cleared.

>>> compute("compact", [[1, 0], [0, 2]], ring="Bool(2)")
{'C': [[0, 0], [1, 2]]}
"""

from dataclasses import dataclass
from functools import reduce
from operator import and_, or_
from typing import Annotated

from ringoracle.operations import triangular
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, unimodular
from ringoracle.proof.module_laws import generates
from ringoracle.proof.questions import Question
from ringoracle.proof.violation import Violation, Violations
from ringoracle.reductions.natures import module_nature
from ringoracle.rings import Matrix
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import OneMatrix
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Compact:
    """The form C, and a unimodular U with U·A = C once both have zero rows added."""

    C: Annotated[Matrix, Grid("c", "c")]
    U: Annotated[Matrix | None, Grid("n", "n")] = None


def reference(given: OneMatrix, forms: Forms) -> Compact:
    """A prover's form that has the three properties."""
    question = Question("compact", (given.A,), (), "a compact form", is_form=True)
    return Compact(forms.certified(question, lambda answer: _properties(given, answer.C, forms)).C)


def laws(given: OneMatrix, answer: Compact, forms: Forms) -> Violations:
    """C has the three properties, and U is a unimodular matrix that takes A to it."""
    n = max(given.A.shape)
    yield from product("U·A", answer.U, given.A.padded(n), "C", answer.C.padded(n))
    yield from _properties(given, answer.C, forms)
    yield from unimodular("U", answer.U)


def _properties(given: OneMatrix, C: Matrix, forms: Forms) -> Violations:
    each, short = "a combination of the rows of A", "C generates only part of A's module"
    yield from generates("C", C, forms.module(given.A), forms, each=each, short=short)
    ring, H = given.ring, forms.once(triangular.reference, given).H
    kept = [i for i, row in enumerate(C.rows) if C.pivot(row) is not None]
    cleared = sorted(set(range(C.height)).difference(kept))
    for i in kept:
        added = H.select([i, *(k for k in cleared if k < i)], range(H.width))
        if C.rows[i] != tuple(map(ring.sum, added.T.rows)):
            yield _unnormalised(f"row {i} of C is not the triangular form's plus those cleared")
    h = [H.rows[i][i] for i in range(H.height)]
    for j in kept:
        covers = (reduce(or_, (h[k] for k in cleared if j < k < i), h[i]) for i in kept if i > j)
        if not reduce(and_, covers, h[j]):
            yield _unnormalised(f"row {j} of C can be cleared into the rows below it")


def _unnormalised(reason: str) -> Violation:
    return Violation("not-normalised", f"right module, not normalised: {reason}")


def nature(given: OneMatrix, answer: Compact, forms: Forms) -> str:
    """How C's module differs from A's."""
    return module_nature(answer.C, forms.module(given.A), forms)


OPERATION = Operation(
    "compact",
    ("Bool(k)",),
    OneMatrix,
    Compact,
    laws,
    reference,
    ("U",),
    triangular.lengths,
    meaning=("the rows of C span those of A", "the columns of C span those of A"),
    is_unique=True,
    nature=nature,
)
