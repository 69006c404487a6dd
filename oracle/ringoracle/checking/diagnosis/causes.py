"""Further causes among the failures of one kind.

A shrinker slides from any failure to the simplest one of its kind, which hides all other causes. So
unlike failures are shrunk again, each kept from the traits that it would slide into: no entries, or
none but zeros, short entries, and a small side. A failure that comes right down to such a bound did
not need it, and goes on without. What ends with other traits or another symptom is shown too.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from ringoracle.checking.cells import OutcomeKey
from ringoracle.checking.diagnosis.shrinking import minimal
from ringoracle.checking.traits import LARGE_SIDE, LONG_BITS, largest_side, symptom, traits
from ringoracle.checking.workers import Workers
from ringoracle.formats.case import Case
from ringoracle.generation.input_limits import entry_bits
from ringoracle.protocol.verdict import Verdict
from ringoracle.signature.fields import matrices_in

Failing = tuple[Case, Verdict]

# For one kind of failure: no more are begun after so long, and so many are shrunk at most.
_SECONDS, _MOST_STARTS = 8, 5
# Each bound: what it measures, its least value, and how near to that a shrinker can be trusted to
# bring a failure that has no need of it.
_BOUNDS: tuple[tuple[Callable[[Case], int], int, int], ...] = (
    (lambda case: entry_bits(case.input), LONG_BITS, 4),
    (largest_side, LARGE_SIDE, 1),
)


def further_causes(
    workers: Workers,
    key: OutcomeKey,
    shown: Iterable[Failing],
    samples: Iterable[Failing],
    admits: Callable[[Case], bool],
) -> Iterator[tuple[Case, Failing]]:
    """Those `samples` that shrink to something apart from all that is `shown`, and what they shrink
    to. Only cases that the caller `admits` are tried."""
    ends = set(map(_end, shown))
    symptoms, deadline = {said for _, said in ends}, workers.clock() + _SECONDS
    starts = _most_unlike(list(samples), symptoms)
    for start in starts[:_MOST_STARTS]:
        if workers.clock() > deadline:
            return
        least = _shrunk_apart(workers, key, start, admits)
        if (end := _end(least)) not in ends:
            ends.add(end)
            yield start[0], least


def _end(failing: Failing) -> tuple[frozenset[str], str]:
    """Whether a matrix is square says too little: one cause ends in many shapes."""
    return traits(failing[0]) - {"non-square"}, symptom(failing[1])


def _most_unlike(samples: list[Failing], symptoms: set[str]) -> list[Failing]:
    """First each new symptom, and then in turn the longest entries, the largest side and the least
    case."""
    new = {symptom(verdict): (case, verdict) for case, verdict in reversed(samples)}
    by_bits = sorted(samples, key=lambda each: (-entry_bits(each[0].input), largest_side(each[0])))
    by_side = sorted(samples, key=lambda each: -largest_side(each[0]))
    in_turn = (each for trio in zip(by_bits, samples, by_side) for each in trio)
    ordered = (*(each for said, each in new.items() if said not in symptoms), *in_turn)
    return list({each[0].id: each for each in ordered}.values())


def _shrunk_apart(
    workers: Workers, key: OutcomeKey, failing: Failing, admits: Callable[[Case], bool]
) -> Failing:
    may_vanish, said = _is_zero(failing[0]), symptom(failing[1])
    bounds = [bound for bound in _BOUNDS if bound[0](failing[0]) >= bound[1]]

    def is_within(case: Case) -> bool:
        is_bounded = all(measure(case) >= least for measure, least, _ in bounds)
        return is_bounded and (may_vanish or not _is_zero(case)) and admits(case)

    shrunk = partial(minimal, workers, key, admits=is_within, seconds=_SECONDS, said=said)
    while True:
        failing = shrunk(*failing)
        needed = [bound for bound in bounds if bound[0](failing[0]) > bound[1] + bound[2]]
        if needed == bounds:
            return failing
        bounds = needed


def _is_zero(case: Case) -> bool:
    matrices = matrices_in(case.input)
    return bool(matrices) and not any(next(iter(A.non_zero()), None) for A in matrices)
