"""Matrices with a structure that exposes faults. Each function draws its own shape."""

from dataclasses import dataclass
from itertools import accumulate

from ringoracle.generation.sampler import Sampler, scaled, with_entry, with_row
from ringoracle.rings import Domain, Element, Matrix, PrincipalRing, Vector


def dense(s: Sampler) -> Matrix:
    return s.matrix(*s.shape())


def sparse(s: Sampler) -> Matrix:
    return s.matrix(*s.shape(2), lambda: s.non_zero() if s.draw.one_in(3) else s.ring.zero)


def zero(s: Sampler) -> Matrix:
    return Matrix.zero(s.ring, *s.shape())


def empty(s: Sampler) -> Matrix:
    height, width = s.in_turn(((0, s.side()), (s.side(), 0), (0, 0)))
    return s.matrix(*s.fitted(*((0, 0) if s.square else (height, width))))


def tall(s: Sampler) -> Matrix:
    """More than twice as tall as wide."""
    width = s.allowed(s.draw.between(1, max(1, (s.allowed(2 * s.sides[1]) - 1) // 3)))
    return s.matrix(*s.fitted(2 * width + s.draw.between(1, width + 1), width))


def wide(s: Sampler) -> Matrix:
    return tall(s).T


def no_units(s: Sampler) -> Matrix:
    """No pivot is there for the taking. Over ZZ/m every entry is a zero divisor."""
    return s.matrix(*s.shape(2), lambda: s.ring.mul(s.multiplier(), s.or_one(s.prime())))


def leading_zeros(s: Sampler) -> Matrix:
    """Zero rows at the top, zero columns on the left, or both."""
    height, width = s.shape(2)
    rows, columns = (s.draw.between(1, max(1, n - 1)) for n in (height, width))
    rows, columns = s.in_turn(((rows, columns), (0, columns), (rows, 0)))
    A = s.matrix(max(0, height - rows), max(0, width - columns), s.non_zero)
    A = Matrix.zero(s.ring, A.height, width - A.width).beside(A)
    return Matrix.zero(s.ring, height - A.height, width).above(A)


def repeats(s: Sampler) -> Matrix:
    """Rows and columns that are zero, or the same as another."""

    def repeat_rows(A: Matrix) -> Matrix:
        if A.height < 2:
            return A
        source, copy, *others = s.draw.shuffled(range(A.height))
        A = with_row(A, copy, A.rows[source])
        return with_row(A, others[0], (s.ring.zero,) * A.width) if others[1:] else A

    return repeat_rows(repeat_rows(s.matrix(*s.shape(2))).T).T


def rank_deficient(s: Sampler) -> Matrix:
    height, width = s.shape(2)
    most = max(0, min(height, width) - 1)
    rank = most - s.draw.below(max(1, most))
    independent = s.matrix(rank, width, s.non_zero)
    rows = independent.above(s.combinations(height - rank, independent)).rows
    return independent.with_rows(s.draw.shuffled(rows))


def chain(s: Sampler, length: int) -> list[Element]:
    """Each divides the next, and two primes come again and again."""
    one, primes = s.ring.one, (s.or_one(s.prime()), s.or_one(s.prime()))
    steps = [s.draw.choice(primes) if s.draw.below(length) < 3 else one for _ in range(length)]
    return list(accumulate(steps, s.ring.mul))


def smith_form(s: Sampler) -> Matrix:
    shape = s.shape(2)
    rank = max(0, min(shape) - (not s.scope.full_rank and s.draw.one_in(3)))
    return Matrix.diagonal(s.ring, chain(s, rank), shape)


def planted(s: Sampler) -> Matrix:
    return s.scrambled(smith_form(s))


def unimodular(s: Sampler) -> Matrix:
    return s.mixed_columns(s.unimodular(s.side()))


def diagonal(s: Sampler) -> Matrix:
    """Out of order, seldom dividing one another, and now and then with a zero first."""
    shape = s.shape(2)
    entries = [s.smooth() for _ in range(min(shape))]
    if entries and s.turn % 2:
        entries[0] = s.ring.zero
    return Matrix.diagonal(s.ring, entries, shape)


def echelon(s: Sampler) -> Matrix:
    """Pivots move right, but carry units: they are negative, not monic, or off by a root of 1."""
    height, width = s.shape(2)
    rank = max(0, min(height, width) - (not s.scope.full_rank and s.draw.one_in(3)))
    pivots = sorted(s.draw.shuffled(range(width))[:rank])
    rows = [(*[s.ring.zero] * j, _off_by_unit(s), *s.vector(width - j - 1)) for j in pivots]
    return Matrix.of(s.ring, rows, width).padded(height)


def _off_by_unit(s: Sampler) -> Element:
    ring, a = s.ring, s.or_one(s.smooth())
    if not isinstance(ring, PrincipalRing):
        return a
    unit = s.unit()
    return ring.mul(ring.neg(unit) if unit == ring.one else unit, ring.canonical(a))


def hermite_form(s: Sampler) -> Matrix:
    A, ring = echelon(s), s.ring
    if not isinstance(ring, PrincipalRing):
        return A
    rows: list[Vector] = []
    for row in A.rows:
        if (j := A.pivot(row)) is not None:
            row = scaled(ring, ring.normalising_unit(row[j]), row)
            rows = [ring.add_multiple(v, ring.neg(ring.quotient(v[j], row[j])), row) for v in rows]
        rows.append(row)
    return A.with_rows(rows)


def normal_form(s: Sampler) -> Matrix:
    """In Hermite form, in Smith form, or lower triangular as in the papers."""

    def lower(s: Sampler) -> Matrix:
        H = hermite_form(s).mirrored()
        return H.with_rows(reversed(H.rows))

    return s.in_turn((hermite_form, smith_form, lower))(s)


def near_normal_form(s: Sampler) -> Matrix:
    """One elementary step from a normal form, such as a residue that equals its pivot."""
    A, ring = normal_form(s), s.ring
    if A.height < 2:
        return -A
    i, j = sorted(s.draw.shuffled(range(A.height))[:2])
    v, w = A.rows[i], A.rows[j]
    added = ring.add_multiple(v, ring.from_int(s.draw.sign()), w)
    v, w = s.draw.choice(((added, w), (w, v), (tuple(map(ring.neg, v)), w)))
    return with_row(with_row(A, i, v), j, w)


def pivot_in_column_p(s: Sampler) -> Matrix:
    """In characteristic p, an index that is mistaken for an element is zero."""
    p = s.elements.characteristic
    height, width = s.fitted(s.side(), p + s.draw.between(1, 2))
    rest = s.matrix(height, max(0, width - p), s.non_zero)
    return Matrix.zero(s.ring, height, width - rest.width).beside(rest)


def pivot_in_row_p(s: Sampler) -> Matrix:
    return pivot_in_column_p(s).T


def no_euclidean_step(s: Sampler) -> Matrix:
    """In O(d) for d ≤ −19, every element congruent to ω or 1 + ω modulo 2 is larger than 2."""
    A, ring, two = s.matrix(*s.shape(2)), s.ring, s.ring.from_int(2)
    for i, j, x in A.entries():
        if i == 0 or j == 0:
            residue = (s.draw.below(2), 1) if i + j == 1 else ring.zero
            A = with_entry(A, i, j, ring.add(residue, ring.mul(two, x)) if i + j else two)
    return A


@dataclass(frozen=True)
class NearMiss:
    """Two matrices that differ in one row. `outside`, that row of `outer`, is one prime short of
    the module of `inner`, and stays out of it modulo any multiple of `modulus`."""

    inner: Matrix
    outer: Matrix
    outside: Vector
    modulus: Element


def near_miss(s: Sampler) -> NearMiss:
    ring, shape = s.ring, s.shape(1)
    if not min(shape):
        nothing = Matrix.zero(ring, *shape)
        return NearMiss(nothing, nothing, (ring.zero,) * shape[1], ring.zero)
    # With zero divisors, p·e can generate the same ideal as e.
    factors = chain(s, min(shape)) if isinstance(ring, Domain) else [ring.one] * min(shape)
    outer = s.mixed_columns(Matrix.diagonal(ring, factors, shape))
    i, p = s.draw.below(len(factors)), s.prime()
    inner = with_row(outer, i, scaled(ring, p, outer.rows[i]))
    return NearMiss(s.mixed(inner), s.mixed(outer), outer.rows[i], ring.mul(p, factors[i]))
