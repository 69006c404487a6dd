"""What is notable about an input: for telling known failures apart, and for saying what a run
covered. Nothing here bears on whether an answer is right."""

import re
from collections.abc import Iterator
from typing import get_args

from ringoracle.formats.case import Case
from ringoracle.formats.known import Trait
from ringoracle.generation.input_limits import degree, entry_bits, rank
from ringoracle.protocol.verdict import Verdict
from ringoracle.rings import Matrix
from ringoracle.signature.fields import matrices_in

TRAITS: tuple[str, ...] = get_args(Trait)
LARGE_SIDE, LONG_BITS = 5, 24  # from which a case has the trait. Stored files rely on these.
_SIDES = (0, 1, 2, 4, 8, 16, 32)
_BITS = (8, 31, 53, 64, 1_000)


def traits(case: Case) -> frozenset[str]:
    """Those of `TRAITS` that a case has."""
    matrices = matrices_in(case.input)
    holds = (
        any(0 in A.shape for A in matrices),
        any(A.height != A.width for A in matrices),
        any(rank(A) not in (None, min(A.shape)) for A in matrices),
        largest_side(case) >= LARGE_SIDE,
        entry_bits(case.input) >= LONG_BITS,
    )
    return frozenset(trait for trait, is_so in zip(TRAITS, holds) if is_so)


def symptom(verdict: Verdict) -> str:
    """The first words of a failure's reason, without the values that vary from case to case."""
    return " ".join(re.findall(r"\b[A-Za-z]{4,}\b", verdict.reason)[:4])


def likeness(case: Case, verdict: Verdict) -> tuple[str, ...]:
    """Failures of one kind that share this are not worth shrinking one by one."""
    sizes = _band(entry_bits(case.input), _BITS), _band(largest_side(case), _SIDES[3::2])
    return symptom(verdict), *sizes


def largest_side(case: Case) -> int:
    """The longest side of a case's matrices, or else its longest axis."""
    sides = [side for A in matrices_in(case.input) for side in A.shape]
    return max(sides or case.operation.axes(case.input).values(), default=0)


def shape(case: Case) -> str:
    """The shapes of a case's matrices, such as "2x3 2x1"."""
    return " ".join(f"{A.height}x{A.width}" for A in matrices_in(case.input))


def excess(case: Case) -> tuple[str, int]:
    """The limit that would best keep a case out, and the case's own value for it. There is none
    for a case that any routine should manage."""
    side = largest_side(case)
    beyond_the_usual = (
        ("max_side", side, 8),
        ("max_degree", degree(case.input), 4),
        ("entry_bits", entry_bits(case.input), 64),
        ("max_side", side, 4),
    )
    return next(((name, own) for name, own, usual in beyond_the_usual if own > usual), ("", 0))


def classes(case: Case) -> Iterator[tuple[str, str]]:
    """Pairs (aspect, class) that the case falls under."""
    yield "family", case.tags[0] if case.tags else "untagged"
    yield "entry bits", _band(entry_bits(case.input), _BITS)
    yield "largest side", _band(largest_side(case), _SIDES)
    for A in matrices_in(case.input)[:1]:
        yield "shape", _shape(A)
        yield from (("rank", _rank(A, r)) for r in [rank(A)] if r is not None)


def _band(n: int, tops: tuple[int, ...]) -> str:
    low = max((top + 1 for top in tops if top < n), default=0)
    high = min((top for top in tops if top >= n), default=None)
    return f"{low} or more" if high is None else str(low) if low == high else f"{low} to {high}"


def _shape(A: Matrix) -> str:
    low, high = sorted(A.shape)
    if low in (0, high):
        return "square" if low else "empty"
    return ("very " if high > 2 * low else "") + ("tall" if A.height > A.width else "wide")


def _rank(A: Matrix, r: int) -> str:
    return "zero" if not r else "full" if r == min(A.shape) else "deficient"
