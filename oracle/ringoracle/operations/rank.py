"""The rank of a matrix over a domain.

`A` → `rank`, a JSON number. A sparse matrix stays sparse.

>>> compute("rank", [[1, 2, 3], [2, 4, 6]])
{'rank': 1}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.violation import WRONG_RANK, Violations
from ringoracle.reductions.invariants import certified_rank, same_rank
from ringoracle.rings import PIDS
from ringoracle.signature.fields import Natural
from ringoracle.signature.inputs import PerhapsSparse
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Rank:
    """The answer to `rank`."""

    rank: Annotated[int, Natural()]


def reference(given: PerhapsSparse, forms: Forms) -> Rank:
    """The rank, by elimination, or by certified pivots if A is mostly zero."""
    return Rank(certified_rank(given.A, forms))


def laws(given: PerhapsSparse, answer: Rank, forms: Forms) -> Violations:
    """The answer is the rank."""
    return same_rank(answer.rank, forms.once(reference, given).rank)


OPERATION = Operation(
    "rank",
    PIDS,
    PerhapsSparse,
    Rank,
    laws,
    reference,
    meaning=("the number of independent rows of A, and of independent columns",),
    is_unique=True,
    nature=lambda given, answer, forms: WRONG_RANK,
    suits_fractions=True,
    is_always_sparse=True,
)
