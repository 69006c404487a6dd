"""Inputs for popov: shifts, and scrambled Popov forms whose degrees are uneven or tied."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ringoracle.generation.families import planting, unlucky
from ringoracle.generation.families.family import Options, any_rank, extended, scaling, unplanted
from ringoracle.generation.families.matrices import MATRICES, has_large_entries
from ringoracle.generation.input_limits import InputLimits
from ringoracle.generation.mixing import Mixing
from ringoracle.generation.sampler import Sampler
from ringoracle.operations.popov import Popov
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Question
from ringoracle.rings import Matrix, PolynomialRing, Ring, Vector
from ringoracle.rings.polynomials import trimmed

Shift = tuple[int, ...] | None
SHIFTS = ("absent", "small", "negative", "rising", "falling", "one-far", "word-size")
_WORDS = (2**15, 2**31, 2**32)  # a shift is a JSON number, which many readers keep in a double
_MOST_FAR_SIDE = 5  # of a matrix that is not planted: past it, a Hermite form is too dear


def shift_options(ring: Ring, limits: InputLimits) -> Options:
    """The dimension of the shift."""
    return {"shift": SHIFTS[:1] if limits.no_parameters else SHIFTS}


def _shift(s: Sampler, width: int, gap: int) -> Shift:
    """Steps of `gap` make the Popov form a Hermite form, if it is more than any degree there."""
    name = s.option("shift", shift_options(s.ring, s.limits)["shift"])
    if name == "absent":
        return None
    if name in ("rising", "falling"):
        return tuple(gap * (j if name == "rising" else width - 1 - j) for j in range(width))
    if name == "one-far":
        far, sign = s.draw.below(max(1, width)), s.draw.sign()
        return tuple(sign * gap * (j == far) for j in range(width))
    centre = {"small": 0, "negative": -4}.get(name)
    centre = s.draw.sign() * s.draw.choice(_WORDS) if centre is None else centre
    return tuple(centre + s.draw.signed(3) for _ in range(width))


def _shifted(s: Sampler, A: Matrix) -> tuple[Matrix, Shift]:
    is_cheap = max(A.shape) <= _MOST_FAR_SIDE and not s.is_large
    return A, _shift(s, A.width, 1 + min(A.shape) * max(1, s.degree) if is_cheap else 1)


def _of_degree(s: Sampler, degree: int, *, is_monic: bool = False) -> Vector:
    """A polynomial of exactly this degree, or zero if it is negative."""
    ring = s.ring
    assert isinstance(ring, PolynomialRing)
    if degree < 0:
        return ()
    lower: list[object] = []
    while len(lower) < degree:
        lower += (s.entry() if s.size.degree and not s.needs_planting else s.small()) or (
            ring.field.zero,
        )
    top = ring.one if is_monic else s.or_one(s.small())
    return trimmed([*lower[:degree], top[-1]])


def _form(s: Sampler, width: int, shift: Sequence[int], degrees: Sequence[int]) -> Matrix:
    """A Popov form whose pivots have these degrees. Every other entry has the highest degree that
    it may, up to theirs, so that ties decide where the pivots are."""
    pivots = dict(zip(sorted(s.draw.shuffled(range(width))[: len(degrees)]), degrees))
    most = max(degrees, default=0)

    def entry(j: int, k: int) -> Vector:
        if j == k:
            return _of_degree(s, pivots[j], is_monic=True)
        within_row = pivots[j] + shift[j] - shift[k] - (k > j)
        return _of_degree(s, min(within_row, pivots[k] - 1 if k in pivots else most))

    return Matrix.of(s.ring, ([entry(j, k) for k in range(width)] for j in pivots), width)


@dataclass(frozen=True)
class KnownPopov:
    """A matrix, and the mixing of rows that made it from its Popov form."""

    matrix: Matrix
    form: Matrix
    mixing: Mixing

    def __call__(self, question: Question, forms: Forms) -> Popov | None:
        A = self.matrix
        if question.operation != "popov" or question.matrices != (A,):
            return None
        return Popov(self.form, self.mixing.undone(Matrix.identity(A.ring, A.height)))


def _scrambled(
    s: Sampler,
    shape: tuple[int, int],
    degrees: Sequence[int],
    changed: Callable[[Mixing], Mixing] = lambda mixing: mixing,
) -> tuple[Matrix, Shift]:
    shift = _shift(s, shape[1], 1 + sum(degrees))
    P = _form(s, shape[1], shift or (0,) * shape[1], degrees).padded(shape[0])
    if s.limits.max_degree is None:
        mixing = changed(s.mixing(P.height, sized=s.size.degree is None or not s.is_large))
    else:
        signs = ((i, s.ring.from_int(s.draw.sign()), i - 1) for i in range(1, P.height))
        mixing = changed(Mixing(tuple(s.draw.shuffled(range(P.height))), tuple(signs)))
    A = mixing.applied(P)
    s.planted.append(KnownPopov(A, P, mixing))
    return A, shift


def _degree(s: Sampler) -> int:
    return s.limits.degree_within(max(1, s.degree))


def uneven_degrees(s: Sampler) -> tuple[Matrix, Shift]:
    """One pivot has nearly all the degree, or the degrees halve from one pivot to the next."""
    shape = s.shape(2)
    n = min(shape)
    top = s.limits.degree_within(max(_degree(s), n + 2))
    degrees = [top >> i if s.turn % 2 or not i else min(top, s.draw.below(2)) for i in range(n)]
    return _scrambled(s, shape, s.draw.shuffled(degrees))


def tied_degrees(s: Sampler) -> tuple[Matrix, Shift]:
    """All pivots have one degree."""
    shape = s.shape(1)
    return _scrambled(s, shape, [_degree(s)] * min(shape))


def singular(s: Sampler) -> tuple[Matrix, Shift]:
    """Rows that vanish, and columns without a pivot."""
    shape = s.shape(2)
    rank = planting.lower_rank(s, shape)
    return _scrambled(s, shape, [s.draw.between(0, _degree(s)) for _ in range(rank)])


def unlucky_leading(s: Sampler) -> tuple[Matrix, Shift]:
    """The row of the highest degree vanishes modulo unlucky primes, before it is mixed."""
    shape = s.shape(1)
    u, n = unlucky.factor_of_many_runs(s, max(shape)), min(shape)

    def scaled_first(mixing: Mixing) -> Mixing:
        places = [i for i, row in enumerate(mixing.order) if row == 0]
        return Mixing(mixing.order, (*((i, u, i) for i in places), *mixing.steps))

    return _scrambled(s, shape, [_degree(s), *[_degree(s) - 1] * n][:n], scaled_first)


def _has_degree(limits: InputLimits) -> bool:
    return limits.max_degree != 0


_OWN = {"plants": True, "takes_options": True}
POPOV = [
    *extended(unplanted(MATRICES), _shifted),
    scaling("uneven-degrees", uneven_degrees, needs_two=True, **_OWN),
    scaling("tied-degrees", tied_degrees, **_OWN),
    scaling("singular", singular, needs_two=True, within=any_rank, **_OWN),
    scaling("unlucky-leading", unlucky_leading, has_large_entries, within=_has_degree, **_OWN),
]
