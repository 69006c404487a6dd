"""The shifted Popov form of a polynomial matrix: a basis of its module with the least degrees.

`A`, and `shift`, a JSON integer for each column (zeros if absent) → `P`, with the witness `U`
(unimodular, U·A = P).

A row's pivot is its rightmost entry of greatest degree plus shift. P has A's module and shape. Its
pivots are monic and move right, each has a higher degree than the rest of its column, and zero rows
come last.

>>> compute("popov", [["x^2+1", "x"], ["x^3", "x^2+2"]], ring="GF(5)[x]")
{'P': [[[0, 1], [3]], [[2], [0, 1]]]}
"""

from dataclasses import dataclass, replace
from typing import Annotated

from ringoracle.errors import Unproved
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, transform
from ringoracle.proof.popov import first_outside, holds_all_of, popov_shape, weak_popov_shape
from ringoracle.proof.questions import Question
from ringoracle.proof.ranks import rank
from ringoracle.proof.violation import INEQUIVALENT, UNNORMALISED, WRONG_RANK, Violation, Violations
from ringoracle.rings import Matrix
from ringoracle.signature.fields import Grid, Many, Natural, OverDomain
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Shifted(OverDomain):
    """The input of `popov`: a matrix, and what is added to the degrees in each column."""

    A: Annotated[Matrix, Grid("r", "c")]
    shift: Annotated[tuple[int, ...] | None, Many(Natural(signed=True), "c")] = None

    @property
    def shifts(self) -> tuple[int, ...]:
        """The shift, which is all zeros if it is absent."""
        return self.shift or (0,) * self.A.width


@dataclass(frozen=True)
class Popov:
    """The answer to `popov`, and U with U·A = P."""

    P: Annotated[Matrix, Grid("r", "c")]
    U: Annotated[Matrix | None, Grid("r", "r")] = None


def reference(given: Shifted, forms: Forms) -> Popov:
    """The first P from a prover that has the shape, is U·A, and holds every row of A."""

    def check(answer: Popov) -> Violations:
        if answer.U is None:
            raise Unproved("the transform is missing")
        yield from popov_shape(answer.P, given.shifts)
        yield from _has_the_module(given, answer, forms)

    question = Question("popov", (given.A,), ("U",), "a Popov form", (given.shift,), is_form=True)
    return Popov(forms.certified(question, check).P)


def laws(given: Shifted, answer: Popov, forms: Forms) -> Violations:
    """P is a weak Popov form of A, and has the Popov shape."""
    yield from weak_laws(given, answer, forms)
    yield from popov_shape(answer.P, given.shifts)


def weak_laws(given: Shifted, answer: Popov, forms: Forms) -> Violations:
    """P has A's module and pivots in different columns. With U, no prover is asked."""
    yield from weak_popov_shape(answer.P, given.shifts)
    yield from _has_the_module(given, answer, forms)
    # U takes one basis to another, unless P has a zero row.
    yield from transform("U", answer.U, None, implied=all(map(any, answer.P.rows)))


def _has_the_module(given: Shifted, answer: Popov, forms: Forms) -> Violations:
    P, shift = answer.P, given.shifts
    if answer.U is not None:
        yield from product("U·A", answer.U, given.A, "P", P)
    elif (i := first_outside(forms.once(reference, given).P, shift, P)) is not None:
        reason = f"wrong module: row {i} of P is not a combination of the rows of A"
        yield Violation("module-too-large", reason)
    yield from holds_all_of(P, shift, given.A)


def nature(given: Shifted, answer: Popov, forms: Forms) -> str:
    """Whether P has A's module, or at least its rank."""
    if rank(answer.P) != rank(given.A):
        return WRONG_RANK
    own, expected = (forms.once(reference, replace(given, A=M)) for M in (answer.P, given.A))
    return UNNORMALISED if own == expected else INEQUIVALENT


OPERATION = Operation(
    "popov",
    ("QQ[x]", "GF(p)[x]"),
    Shifted,
    Popov,
    laws,
    reference,
    ("U",),
    meaning=(
        "P = U·A is in Popov form by rows, for a unimodular U",
        "P = A·U is in Popov form by columns, for a unimodular U",
    ),
    convention_keys=("popov",),
    is_unique=True,
    nature=nature,
)
