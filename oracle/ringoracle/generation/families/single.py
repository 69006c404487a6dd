"""Inputs made from one matrix: normal forms, inverses, skew forms and completions."""

from ringoracle.generation.families import structures
from ringoracle.generation.families.family import Family, extended, only, without
from ringoracle.generation.families.matrices import ANY_SHAPE, MATRICES
from ringoracle.generation.sampler import Sampler, scaled, with_row
from ringoracle.rings import Matrix, Vector

ONE_MATRIX = extended(MATRICES, lambda s, A: (A,))


def _barely_singular(s: Sampler) -> Matrix:
    """The determinant is one prime; over Bool(k), it misses one atom."""
    U = structures.unimodular(s)
    return s.mixed(with_row(U, 0, scaled(s.ring, s.prime(), U.rows[0]))) if U.height else U


def _unit_triangle(s: Sampler, A: Matrix) -> Matrix:
    """A unimodular matrix with the entries of A above its diagonal."""
    rows = ((*[s.ring.zero] * i, s.unit(), *v[i + 1 :]) for i, v in enumerate(A.rows))
    return A.with_rows(rows)


def _often_unimodular(s: Sampler, A: Matrix) -> tuple[Matrix]:
    # A matrix of large sides or entries is otherwise never invertible.
    return (s.mixed(_unit_triangle(s, A)) if s.in_turn((False, True)) else A,)


_SIZED = ("word-size", "medium", "large", "huge")
INVERT = [
    *extended(without(ANY_SHAPE, *_SIZED), lambda s, A: (A,), square=True),
    Family("barely-singular", lambda s: (_barely_singular(s),)),
    *extended(only(MATRICES, *_SIZED), _often_unimodular, square=True),
]


def _alternating(A: Matrix) -> Matrix:
    """With the entries of A above its diagonal."""
    upper = A.with_rows((*[A.ring.zero] * (i + 1), *v[i + 1 :]) for i, v in enumerate(A.rows))
    return upper + -upper.T


def _blocks(s: Sampler, factors: Vector, n: int) -> Matrix:
    zero = s.ring.zero
    rows = (
        [factors[i // 2] if i % 2 == 0 and j == i + 1 else zero for j in range(n)] for i in range(n)
    )
    return _alternating(Matrix.of(s.ring, rows, n))


def _pulled_back(s: Sampler, A: Matrix) -> tuple[Matrix]:
    """Aᵀ·J·A keeps the dependences among the columns of A."""
    return (A.T @ _blocks(s, (s.ring.one,) * A.height, A.height) @ A,)


def _unsorted_blocks(s: Sampler) -> Matrix:
    n = s.side(4)
    return _blocks(s, s.vector(n // 2, s.smooth), n)


def _planted_blocks(s: Sampler) -> tuple[Matrix]:
    A = _unsorted_blocks(s)
    P = s.unimodular(A.height)
    return (P @ A @ P.T,)


_DEPENDENT = ("rank-deficient", "repeats", "unimodular")
_NOT_FOR_SKEW = ("planted", "diagonal", "normal-form", "near-normal-form", "pivot-in-row-p")
SKEW = [
    *extended(
        without(ANY_SHAPE, *_DEPENDENT, *_NOT_FOR_SKEW),
        lambda s, A: (_alternating(A),),
        square=True,
    ),
    *extended(only(MATRICES, *_DEPENDENT), _pulled_back, square=True),
    Family("planted", _planted_blocks),
    Family("blocks", lambda s: (_unsorted_blocks(s),)),
]


def first_row(s: Sampler, A: Matrix) -> Vector:
    """The first row that is not zero, if there is one."""
    return (*A.without_zero_rows().rows, (s.ring.zero,) * (A.width or 1))[0]


def _common_factor(s: Sampler) -> tuple[Vector]:
    return (scaled(s.ring, s.smooth(), s.vector(s.side(2) or 1)),)


def _no_coprime_pair(s: Sampler) -> tuple[Vector]:
    """Like (6, 10, 15): the gcd takes every entry."""
    primes = [s.or_one(s.prime()) for _ in range(s.side(3) or 1)]
    return (tuple(s.ring.product(primes[:i] + primes[i + 1 :]) for i in range(len(primes))),)


_ROWS = ("dense", "sparse", "no-units", "leading-zeros", "wide", "echelon", "unimodular", "zero")
_TRAPS = ("pivot-in-column-p", "no-euclidean-step", "high-degree")
COMPLETE = [
    *extended(only(MATRICES, *_ROWS, *_TRAPS, *_SIZED), lambda s, A: (first_row(s, A),)),
    Family("common-factor", _common_factor),
    Family("no-coprime-pair", _no_coprime_pair),
    Family("one-entry", lambda s: ((s.smooth(),),)),
]
