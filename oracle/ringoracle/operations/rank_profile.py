"""The rank profiles: the first columns, and the first rows, that are independent.

`A` → `columns`, and perhaps `rows`: ascending JSON numbers from 0.

The columns that are independent of those before them, over the field of fractions, and likewise the
rows. They are the pivots of an echelon form.

>>> compute("rank-profile", [[0, 0, 0], [1, 2, 0], [2, 4, 1]])
{'columns': [0, 2], 'rows': [1, 2]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.ranks import pivot_columns
from ringoracle.proof.violation import INEQUIVALENT, WRONG_RANK, Violation, Violations
from ringoracle.rings import PIDS, Matrix
from ringoracle.signature.fields import Many, Natural
from ringoracle.signature.inputs import OneMatrix
from ringoracle.signature.operation import Operation

Indices = tuple[int, ...]


@dataclass(frozen=True)
class RankProfile:
    """The answer to `rank-profile`."""

    columns: Annotated[Indices, Many(Natural())]
    rows: Annotated[Indices | None, Many(Natural())] = None


def _profile(A: Matrix, forms: Forms) -> Indices:
    return pivot_columns(A)


def _row_profile(A: Matrix, forms: Forms) -> Indices:
    """A's other columns are combinations of its pivots', so they tell no rows apart."""
    return pivot_columns(A.select(range(A.height), forms.once(_profile, A)).T)


def reference(given: OneMatrix, forms: Forms) -> RankProfile:
    """Both profiles, by elimination."""
    return RankProfile(forms.once(_profile, given.A), forms.once(_row_profile, given.A))


def laws(given: OneMatrix, answer: RankProfile, forms: Forms) -> Violations:
    """The lists are the profiles. Independent lines of the right number need not be the first."""
    yield from _same("column", answer.columns, forms.once(_profile, given.A))
    if answer.rows is not None:
        yield from _same("row", answer.rows, forms.once(_row_profile, given.A))


def _same(line: str, got: Indices, expected: Indices) -> Violations:
    if len(got) != len(expected):
        yield Violation("rank", f"the rank is {len(expected)}, but {line}s has {len(got)}")
    for place, (own, right) in enumerate(zip(got, expected)):
        if own != right:
            yield Violation("profile", f"{line}s[{place}] should be {right}, not {own}")


def nature(given: OneMatrix, answer: RankProfile, forms: Forms) -> str:
    """Whether a list has another length than the rank."""
    lengths = {len(each) for each in (answer.columns, answer.rows) if each is not None}
    return INEQUIVALENT if lengths == {len(forms.once(_profile, given.A))} else WRONG_RANK


OPERATION = Operation(
    "rank-profile",
    PIDS,
    OneMatrix,
    RankProfile,
    laws,
    reference,
    meaning=("the columns of A that are independent of those before them, and the same of rows",),
    aliases=("pivot-columns",),
    is_unique=True,
    has_sides=False,
    suits_fractions=True,
    nature=nature,
)
