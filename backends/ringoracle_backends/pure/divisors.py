"""Determinantal and elementary divisors, from the invariant factors."""

from itertools import accumulate

from ringoracle.rings import Element, Matrix, PolynomialRing, Vector
from ringoracle.rings.sparse import Sparse

from . import rational_factors
from .budget import Budget
from .coprime import coprime_basis, valuation
from .integer_factors import certificate, likely_primes
from .matrices import domain
from .pivots import sparse_factors
from .polynomial_factors import Factoring
from .smith import smith


def _factors(A: Matrix) -> Vector:
    return sparse_factors(A) if isinstance(A, Sparse) else smith(A).factors


def determinantal_divisors(A: Matrix) -> dict[str, object]:
    """The gcds of the minors of each size, as running products of the invariant factors."""
    return {"divisors": list(map(domain(A).canonical, accumulate(_factors(A), A.ring.mul)))}


def elementary_divisors(A: Matrix) -> dict[str, object]:
    """The prime powers of the invariant factors, with any proofs that the primes need.

    Factor a coprime basis of the invariant factors, whose parts are smaller than they are.
    """
    ring, factors, budget = domain(A), [e for e in _factors(A) if e != A.ring.zero], Budget()
    parts, primality, liftings = coprime_basis(ring, factors), None, None
    primes: list[Element]
    if ring.family == "QQ[x]":
        monic = map(ring.canonical, parts)
        primes = sorted(p for f in monic for p in rational_factors.irreducibles(f, budget))
        liftings = [rational_factors.lifting(p, budget) for p in primes if len(p) > 2]
    elif isinstance(ring, PolynomialRing):
        primes = sorted(p for f in parts for p in Factoring(ring, budget).irreducibles(f))
    else:
        primes = sorted({p for n in parts for p in likely_primes(n, budget)})
        primality = list(dict.fromkeys(t for p in primes for t in certificate(p, budget)))
    powers = [(p, e) for p in primes for d in factors if (e := valuation(ring, p, d)[0])]
    return {"powers": powers, "primality": primality or None, "irreducibility": liftings or None}
