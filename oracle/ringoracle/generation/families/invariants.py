"""Inputs whose traps lie in their invariant factors: for equivalence, saturation, and the
elementary divisors of rational polynomials."""

from collections.abc import Callable, Sequence

from ringoracle.generation.families import planting, unlucky
from ringoracle.generation.families.family import (
    PLANTED,
    Family,
    extended,
    unplanted,
    with_sides,
)
from ringoracle.generation.families.matrices import (
    MATRICES,
    has_large_entries,
    has_primes,
    has_unlucky,
)
from ringoracle.generation.families.pairs import YES_OR_NEARLY
from ringoracle.generation.families.systems import nudged
from ringoracle.generation.input_limits import InputLimits
from ringoracle.generation.sampler import Sampler, with_entry
from ringoracle.rings import Domain, Element, Field, Matrix, QuadraticRing

Pair = tuple[Matrix, Matrix]
# Constant first. Each is irreducible over QQ, yet has factors modulo every prime.
_NEVER_IRREDUCIBLE = ((1, 0, 0, 0, 1), (1, 0, -10, 0, 1), (1, 0, -1, 0, 1), (9, 0, -2, 0, 1))
_QUARTIC = 4


def _near_equivalent(s: Sampler, A: Matrix) -> Pair:
    if s.option("answer", YES_OR_NEARLY) == "yes":
        return A, s.scrambled(A)
    return A, s.scrambled(planting.one_prime_short(s, A) if s.needs_planting else nudged(s, A))


def _ending(s: Sampler, length: int, *last: Element) -> list[Element]:
    return [*[s.ring.one] * length, *last][len(last) :]


def _pair(s: Sampler, shape: tuple[int, int], *chains: Sequence[Element]) -> Pair:
    """Two scrambled matrices, with a chain each, or with one chain if they are to be equivalent."""
    first, second = s.draw.shuffled(chains)
    second = first if s.option("answer", YES_OR_NEARLY) == "yes" else second
    A, B = (s.scrambled(Matrix.diagonal(s.ring, c, shape), sized=True) for c in (first, second))
    return A, B


def same_determinant(s: Sampler) -> Pair:
    """The factors p, p against 1, p². Given room, the first and the last factors agree too."""
    ring, shape = s.ring, s.shape(2)
    rank = max(2, planting.usual_rank(s, shape))
    is_unlucky = s.elements.has_unlucky and s.turn % 3 == 2
    p = unlucky.factor_of_many_runs(s, 4 * max(shape)) if is_unlucky else s.prime()
    square = ring.mul(p, p)
    top = [square] if rank > 2 and isinstance(ring, Domain) else []
    chains = (_ending(s, rank, *middle, *top) for middle in ((p, p), (ring.one, square)))
    return _pair(s, shape, *chains)


def unlucky_pair(s: Sampler) -> Pair:
    """Last factors that agree modulo unlucky primes. Over a field the ranks then differ, or else
    the two are equivalent and only seem not to be."""
    ring, shape = s.ring, s.shape(1)
    u, n = unlucky.factor_of_many_runs(s, 2 * max(shape)), min(shape)
    if not isinstance(ring, Field):
        p = s.or_one(s.prime())
        other = ring.mul(p, ring.add(ring.mul(u, p), ring.one))
        return _pair(s, shape, _ending(s, n, p), _ending(s, n, other))
    last = ring.one if s.option("answer", YES_OR_NEARLY) == "yes" else ring.zero
    diagonals = (Matrix.diagonal(ring, _ending(s, n, e), shape) for e in s.draw.shuffled((u, last)))
    A, B = (s.scrambled(D, sized=True) for D in diagonals)
    return A, B


def conjugate_factors(s: Sampler) -> Pair:
    """Last factors of one norm, which are not associates."""
    ring, shape = s.ring, s.shape(1)
    assert isinstance(ring, QuadraticRing)
    near = ((a, 1) for a in range(s.draw.between(1, 3), 9))
    e = next(e for e in near if not ring.divides(e, ring.conjugate(e)))
    return _pair(s, shape, *(_ending(s, min(shape), x) for x in (e, ring.conjugate(e))))


_PAIR = {"takes_options": True, **PLANTED}
EQUIVALENT = [
    *extended(MATRICES, _near_equivalent),
    Family(
        "same-determinant",
        same_determinant,
        has_primes,
        needs_two=True,
        within=with_sides(2),
        **_PAIR,
    ),
    Family("unlucky-pair", unlucky_pair, has_unlucky, **_PAIR),
    Family("conjugate-factors", conjugate_factors, lambda ring: ring.family == "O(d)", **_PAIR),
]


def _sublattice(s: Sampler, pivots: Callable[[int], list[Element]]) -> tuple[Matrix]:
    """Hᵀ·W·S, for a saturated S of less than full width and a Hermite form H with these pivots,
    whose product is the index. The Hermite forms of Aᵀ and W·S, which the laws need, are planted.
    """
    ring, (height, width) = s.ring, s.shape(2)
    assert isinstance(ring, Domain)
    if width == 1:  # as in the thinnest step, where no such S fits
        height, width = width, height
    rank = min(height, width - 1)
    if s.limits.asks_for_rank:
        height = rank
    elif s.turn % 3 == 2:
        rank = min(rank, planting.lower_rank(s, (height, width))) or 1
    # The last row starts with a prime, though the module is saturated: a later column has its 1.
    identity, rest = Matrix.identity(ring, rank), s.matrix(rank, width - rank, s.small)
    rest = with_entry(rest, rank - 1, 0, s.or_one(s.prime()))
    S = identity.columns(0, rank - 1).beside(rest).beside(identity.columns(rank - 1))
    diagonal = list(map(ring.canonical, pivots(rank)))
    H = planting.in_hermite_shape(s, (rank, rank), diagonal, s.small)
    H = H.beside(H @ s.matrix(rank, height - rank, s.multiplier))
    mixing = s.mixing(rank, sized=True)
    s.changed(H, mixing)  # these are some rows of Aᵀ
    for part in mixing.transposed():
        S = s.changed(S, part)
    return (H.T @ S,)


def saturated(s: Sampler) -> tuple[Matrix]:
    """A module that is its own saturation, though one of its Hermite pivots is not 1."""
    return _sublattice(s, lambda rank: _ending(s, rank))


def unsaturated(s: Sampler) -> tuple[Matrix]:
    """An index with repeated small primes, which no one row shows."""
    p = s.or_one(s.prime())
    return _sublattice(s, lambda r: list(map(s.ring.mul, planting.chain(s, r), _ending(s, r, p))))


def unlucky_index(s: Sampler) -> tuple[Matrix]:
    """The index is a product of unlucky primes, or its square."""
    u = unlucky.factor_of_many_runs(s, 2 * s.sides[1])
    return _sublattice(s, lambda rank: _ending(s, rank, *[u] * (1 + s.turn % 2)))


def unlucky_indices(s: Sampler) -> tuple[Matrix]:
    """The same in a small matrix, for the next run of primes."""
    u = unlucky.factor_of_one_run(s)
    return _sublattice(s, lambda rank: _ending(s, rank, u))


def _may_be_narrow(limits: InputLimits) -> bool:
    """Whether the rank may be less than the width, without which the saturation is everything."""
    is_bound = limits.square or limits.min_side > 1
    is_full = limits.full_column_rank or (limits.asks_for_rank and is_bound)
    return with_sides(2)(limits) and not is_full


_SUBLATTICE = {"within": _may_be_narrow, "needs_two": True, **PLANTED}
SATURATION = [
    *extended(unplanted(MATRICES), lambda s, A: (A,)),
    Family("saturated", saturated, **_SUBLATTICE),
    Family("unsaturated", unsaturated, has_primes, **_SUBLATTICE),
    Family("unlucky-index", unlucky_index, has_unlucky, **_SUBLATTICE),
    Family(
        "unlucky-indices",
        unlucky_indices,
        has_large_entries,
        within=_may_be_narrow,
        count=unlucky.count,
    ),
]


def _with_powers(s: Sampler, f: Element, g: Element) -> tuple[Matrix]:
    """The last factors are f and fᵏ·g, of about the case's degree."""
    ring, shape = s.ring, s.shape(1)
    most = s.limits.degree_within(max(s.degree, 2 * len(f)) + len(g)) - len(g)
    last = ring.mul(ring.power(f, max(1, most // (len(f) - 1))), g)
    D = Matrix.diagonal(ring, _ending(s, min(shape), f, last), shape)
    return (s.scrambled(D, sized=s.size.degree is None),)


def repeated_irreducibles(s: Sampler) -> tuple[Matrix]:
    """Powers of a polynomial that no prime shows to be irreducible, perhaps beside another."""
    f, g = (s.ring.read(list(f)) for f in s.draw.shuffled(_NEVER_IRREDUCIBLE)[:2])
    return _with_powers(s, f, g if s.turn % 2 else s.ring.one)


def unlucky_roots(s: Sampler) -> tuple[Matrix]:
    """Two factors that are one modulo unlucky primes, where their product is not squarefree."""
    f = s.ring.read(list(s.in_turn(((-1, 1), (1, 0, 1), _NEVER_IRREDUCIBLE[0]))))
    return _with_powers(s, f, s.ring.add(f, unlucky.factor_of_many_runs(s, s.sides[1])))


def _has_room_for_powers(limits: InputLimits) -> bool:
    return limits.max_degree is None or limits.max_degree > 3 * _QUARTIC


RATIONAL_POLYNOMIALS = [
    Family(name, build, lambda ring: ring.family == "QQ[x]", within=_has_room_for_powers, **PLANTED)
    for name, build in (
        ("repeated-irreducibles", repeated_irreducibles),
        ("unlucky-roots", unlucky_roots),
    )
]
