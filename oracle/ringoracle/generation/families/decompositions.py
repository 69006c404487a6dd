"""Inputs for adjugates, rank profiles, LU decompositions and Jordan forms."""

from collections.abc import Callable, Sequence

from ringoracle.generation.families import determinants, planting, unlucky
from ringoracle.generation.families.blocks import Block, block_matrix, conjugate_of
from ringoracle.generation.families.family import (
    Family,
    Generator,
    any_rank,
    cases,
    extended,
    scaling,
    unplanted,
    with_sides,
    without,
)
from ringoracle.generation.families.matrices import has_large_entries, has_unlucky
from ringoracle.generation.mixing import Mixing
from ringoracle.generation.sampler import Sampler
from ringoracle.rings import Element, Matrix

_FAR_BITS = (53, 1_030, 64, 130)  # a double's significand and range, a word, and several


def _alone(s: Sampler, A: Matrix) -> tuple[Matrix]:
    return (A,)


def one_rank_short(s: Sampler) -> Matrix:
    """The adjugate has rank 1, or on every third turn is zero, and no inverse gives it."""
    n = s.side(2)
    rank = max(0, n - 1 - (s.turn % 3 == 2))
    return planting.with_factors(s, (n, n), planting.chain(s, rank))


def scattered_pivots(s: Sampler) -> Matrix:
    """L·R·U, where R has at most one entry in each row and column, and so A's profiles.
    On every other turn one of those vanishes modulo unlucky primes."""
    ring, (height, width) = s.ring, s.shape(2)
    most = min(height, width)
    rank = most if s.limits.asks_for_rank else s.draw.between(most // 2, most)
    places = list(zip(*(s.draw.shuffled(range(side))[:rank] for side in (height, width))))
    pivots = dict.fromkeys(places, ring.one)
    if places and s.turn % 2 and has_unlucky(ring):
        pivots[min(places, key=lambda place: place[1])] = unlucky.factor_of_many_runs(s, 4 * most)
    R = Matrix.of(
        ring, ([pivots.get((i, j), ring.zero) for j in range(width)] for i in range(height)), width
    )
    return _downwards(s, width).applied(_downwards(s, height).applied(R).T).T


def _downwards(s: Sampler, n: int) -> Mixing:
    """Rows are added only to later rows, which leaves the profile as it is."""
    pairs = [(i, j) for i in range(1, n) for j in (i - 1, s.draw.below(i))]
    sized = s.draw.below(len(pairs)) if pairs else 0
    steps = (
        (i, s.non_zero() if k == sized else s.ring.from_int(s.draw.signed(1)), j)
        for k, (i, j) in enumerate(pairs)
    )
    return Mixing(tuple(range(n)), tuple(steps))


# The characteristic polynomial of every input of `jordan` must split.


def _eigenvalue(s: Sampler) -> Element:
    """Of the size of an entry where that is cheap. Elsewhere only the mixing has that size."""
    is_sized = not has_unlucky(s.ring) or (s.mix == "even" and not s.is_large)
    x = s.entry() if is_sized else s.small()
    return s.or_one(x) if s.limits.asks_for_rank else x


def _blocks(s: Sampler, eigenvalues: Sequence[Element], longest: int, n: int) -> list[Block]:
    blocks: list[Block] = []
    while room := n - sum(block.power for block in blocks):
        x = eigenvalues[len(blocks) % len(eigenvalues)]
        blocks.append(Block((s.ring.neg(x), s.ring.one), s.draw.between(1, min(room, longest))))
    return blocks


def _several(s: Sampler, count: Callable[[int], int], longest: Callable[[int], int]) -> list[Block]:
    n = s.side()
    eigenvalues = [_eigenvalue(s) for _ in range(max(1, count(n)))]
    return _blocks(s, eigenvalues, max(1, longest(n)), n)


def repeated_eigenvalues(s: Sampler) -> list[Block]:
    """A few eigenvalues, each with blocks of several sides."""
    return _several(s, lambda n: s.draw.between(1, 3), lambda n: min(n, 6))


def diagonalisable(s: Sampler) -> list[Block]:
    """No block has a second row, and on every other turn eigenvalues repeat."""
    return _several(s, lambda n: n // (1 + s.turn % 2), lambda n: 1)


def one_block(s: Sampler) -> list[Block]:
    """The longest chain there can be."""
    n = s.side()
    return [Block((s.ring.neg(_eigenvalue(s)), s.ring.one), n)] if n else []


def nilpotent(s: Sampler) -> list[Block]:
    """Only the sides of the blocks are to be found."""
    n = s.side()
    return _blocks(s, [s.ring.zero], max(1, (n + 1) // 2), n)


def close_eigenvalues(s: Sampler) -> list[Block]:
    """Two eigenvalues that agree in a double, or modulo unlucky primes."""
    ring, n, limit = s.ring, s.side(2), s.limits.entry_bits
    if s.turn % 2:
        x = _eigenvalue(s)
        y = ring.add(x, unlucky.factor_of_many_runs(s, 4 * n))
    else:
        bits = _FAR_BITS[0] if s.is_large else _FAR_BITS[s.turn // 2 % len(_FAR_BITS)]
        x = ring.from_int(1 << (bits if limit is None else min(bits, limit // 2)))
        y = ring.add(x, ring.one)
    first = _blocks(s, [x, y], 2, min(n, 4))
    return first + _blocks(s, [_eigenvalue(s)], 3, n - min(n, 4))


def _conjugated(s: Sampler, blocks: list[Block]) -> tuple[Matrix]:
    n = sum(block.power for block in blocks)
    return (conjugate_of(s, blocks, s.two_way_mixing(n, sized=True)),)


def jordan_form(s: Sampler) -> Matrix:
    """It is a Jordan form already, or the transpose of one, or one with other links than 1."""
    blocks = repeated_eigenvalues(s)
    if s.turn % 3 == 2:
        blocks = [Block(block.base, block.power, s.non_zero()) for block in blocks]
    J = block_matrix(s.ring, blocks)
    return J.T if s.turn % 3 == 1 else J


def triangular(s: Sampler) -> Matrix:
    """The eigenvalues are plain to see, and the blocks depend on all the other entries."""
    n, eigenvalues = s.side(), [_eigenvalue(s) for _ in range(s.draw.between(1, 3))]
    drawn, zero = s.matrix(n, n), s.ring.zero
    rows = (
        (*[zero] * i, s.draw.choice(eigenvalues), *v[i + 1 :]) for i, v in enumerate(drawn.rows)
    )
    order = s.draw.shuffled(range(n)) if s.turn % 2 else range(n)
    return drawn.with_rows(rows).select(order, order)


_STRUCTURES = (
    scaling("repeated-eigenvalues", repeated_eigenvalues, plants=True),
    scaling("diagonalisable", diagonalisable, plants=True),
    scaling("one-block", one_block, plants=True),
    scaling("nilpotent", nilpotent, within=any_rank, plants=True),
    scaling(
        "close-eigenvalues", close_eigenvalues, has_large_entries, within=with_sides(2), plants=True
    ),
)
_AS_THEY_STAND = (
    Family("jordan-form", jordan_form),
    Family("triangular", triangular),
    Family(
        "empty",
        lambda s: Matrix.zero(s.ring, 0, 0),
        within=lambda limits: not limits.min_side,
        count=cases(1),
    ),
)
_OF_PIVOTS = [
    *unplanted(determinants.RANK),
    *extended([scaling("scattered-pivots", scattered_pivots, needs_two=True)], _alone),
]
_SHORT = scaling(
    "one-rank-short", one_rank_short, needs_two=True, within=with_sides(2, any_rank=True)
)
GENERATORS = {
    "adjugate": Generator(
        [*without(determinants.DETERMINANT, "huge"), *extended([_SHORT], _alone, square=True)],
        cost=8,
    ),
    "rank-profile": Generator(_OF_PIVOTS, cost=2),
    "lu": Generator(without(_OF_PIVOTS, "huge"), cost=8),
    "jordan": Generator(
        [
            *extended(_STRUCTURES, _conjugated, square=True),
            *extended(_AS_THEY_STAND, _alone, square=True),
        ],
        "frobenius",
        cost=4,
    ),
}
