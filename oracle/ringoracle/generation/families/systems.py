"""Linear systems: equations and congruences x·A ≡ b, and Sylvester's Σ Aᵢ·X·Bᵢ = C."""

from functools import reduce
from operator import add

from ringoracle.generation.families import structures
from ringoracle.generation.families.family import Family, extended
from ringoracle.generation.families.matrices import MATRICES, has_primes
from ringoracle.generation.sampler import Sampler
from ringoracle.rings import Domain, Element, Matrix, Ring, Vector

System = tuple[Matrix, Vector, Vector | None]
Terms = tuple[tuple[Matrix, Matrix], ...]


def _is_domain(ring: Ring) -> bool:
    return isinstance(ring, Domain)


def _has_congruences(ring: Ring) -> bool:
    return _is_domain(ring) and has_primes(ring)


def _moduli(s: Sampler, width: int) -> Vector | None:
    """None, one for all columns, one for each, or a mixture with equations."""
    kind = s.draw.below(5) if _is_domain(s.ring) else 0
    if kind < 2:
        return None
    if kind == 2:
        return (s.smooth(),) * width
    return s.vector(width, lambda: s.ring.zero if kind == 4 and s.draw.one_in(2) else s.smooth())


def _reachable(s: Sampler, A: Matrix, moduli: Vector | None) -> Vector:
    """x·A plus multiples of the moduli, so that the congruences hold but not the equations."""
    b = s.combinations(1, A).rows[0]
    return s.ring.add_multiple(b, s.multiplier(), moduli) if moduli else b


def _system(s: Sampler, A: Matrix) -> System:
    moduli = _moduli(s, A.width)
    return A, s.vector(A.width) if s.draw.one_in(3) else _reachable(s, A, moduli), moduli


def _solvable(s: Sampler) -> System:
    A = structures.planted(s)
    moduli = _moduli(s, A.width)
    return A, _reachable(s, A, moduli), moduli


def _barely_unsolvable(s: Sampler) -> System:
    miss = structures.near_miss(s)
    A, modulus = miss.inner, s.ring.mul(miss.modulus, s.smooth())
    moduli = (modulus,) * A.width if _is_domain(s.ring) and s.in_turn((False, True)) else None
    return A, tuple(map(s.ring.add, _reachable(s, A, moduli), miss.outside)), moduli


def _odd_moduli(s: Sampler) -> System:
    """Zero, one and negative, side by side."""
    ring, A = s.ring, s.matrix(*s.shape(3))
    assert isinstance(ring, Domain)
    odd = [ring.zero, ring.one, ring.neg(ring.canonical(s.smooth())), ring.neg(ring.one)]
    moduli = tuple(s.draw.shuffled(odd[j % 4] for j in range(A.width)))
    return A, _reachable(s, A, moduli), moduli


def _clashing_moduli(s: Sampler) -> System:
    """One column over and over, with moduli that share a prime: Sun Zi's theorem does not apply."""
    ring, (height, width), p = s.ring, s.shape(2), s.prime()
    A = Matrix.of(ring, ([x] * width for x in s.vector(height, s.non_zero)), width)
    moduli = s.vector(width, lambda: ring.mul(p, s.smooth()))
    b = _reachable(s, A, moduli)
    return A, (*map(ring.add, b[:1], [s.in_turn((ring.one, ring.zero))]), *b[1:]), moduli


SOLVE = [
    *extended(MATRICES, _system),
    Family("solvable", _solvable),
    Family("barely-unsolvable", _barely_unsolvable),
    Family("odd-moduli", _odd_moduli, _is_domain),
    Family("clashing-moduli", _clashing_moduli, _has_congruences),
]


def _left_side(s: Sampler, terms: Terms) -> Matrix:
    X = s.matrix(terms[0][0].width, terms[0][1].height, s.multiplier)
    return reduce(add, (A @ X @ B for A, B in terms))


def _matrix_equation(s: Sampler, A: Matrix) -> tuple[Terms, Matrix]:
    """The system has the product of the sides of A and B, so a large A gets a small B."""
    s.sides = 1, max(1, min(s.sides[1], (s.elements.usual_side + 3) // max(1, *A.shape)))
    if s.square:  # C is then square too, which leaves B no choice
        kept = range(s.allowed(min(A.height, s.elements.usual_side)))
        A, s.sides = A.select(kept, kept), (len(kept), len(kept))
    B = s.matrix(*s.shape(), lambda: s.or_one(s.multiplier()))
    terms: Terms = ((A, B),)
    if s.draw.one_in(3):
        terms += ((s.matrix(*A.shape, s.multiplier), s.matrix(*B.shape, s.multiplier)),)
    if max(A.shape) <= s.elements.usual_side and s.draw.one_in(2):
        terms = tuple((B, A) for A, B in terms)
    C = _left_side(s, terms)
    return terms, s.matrix(*C.shape) if s.draw.one_in(3) else C


def _small_square(s: Sampler) -> Matrix:
    n = s.allowed(s.draw.between(2, max(2, s.elements.usual_side - 2)))
    return s.matrix(n, n)


def _classical(s: Sampler) -> tuple[Terms, Matrix]:
    """A·X + X·B = C, with a solution."""
    A = _small_square(s)
    B = s.matrix(*A.shape) if s.square else _small_square(s)
    terms = (A, Matrix.identity(s.ring, B.height)), (Matrix.identity(s.ring, A.height), B)
    return terms, _left_side(s, terms)


def _commutator(s: Sampler) -> tuple[Terms, Matrix]:
    """A·X − X·A has trace zero, and vanishes on the polynomials in A."""
    A = _small_square(s)
    I = Matrix.identity(s.ring, A.height)
    terms = (A, I), (I, -A)
    return terms, s.in_turn((_left_side(s, terms), I, Matrix.zero(s.ring, *A.shape)))


def _barely_unsolvable_equation(s: Sampler) -> tuple[Terms, Matrix]:
    s.sides = 1, min(3, s.sides[1])
    miss = structures.near_miss(s)
    U = s.unimodular(miss.inner.width if s.square else s.allowed(s.draw.between(1, 2)))
    terms = ((U, miss.inner),)
    stray: list[Element] = [miss.outside][: U.height]
    return terms, _left_side(s, terms) + miss.inner.with_rows(stray).padded(U.height)


SYLVESTER = [
    *extended(MATRICES, _matrix_equation),
    Family("classical", _classical),
    Family("commutator", _commutator),
    Family("barely-unsolvable", _barely_unsolvable_equation),
]
