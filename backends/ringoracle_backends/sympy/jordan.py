"""The Jordan form, from chains of generalised eigenvectors."""

from collections.abc import Iterator
from math import prod
from random import Random

from sympy import QQ, ZZ
from sympy.polys.factortools import dup_factor_list
from sympy.polys.galoistools import gf_factor, gf_strip

from .determinants import pivot_columns
from .divisors import remove
from .echelon import hermite_basis
from .extension_fields import GaloisElement, GaloisField
from .matrices import Matrix, Row, add_multiple, diagonal, identity, pivot_column
from .polynomials import DensePolynomial, Polynomials
from .products import product, value_at
from .rings import Answer, Element, Field, PrimeField
from .similarity import minpoly
from .wire import ONE_MATRIX, Operation, over

Chain = list[Row]  # v, v·N, v·N², … up to the last that is not zero, where N = A − λ
Root = tuple[Element, int]  # with its multiplicity


def jordan(A: Matrix) -> Answer:
    """J, and P with P·A = J·P, whose rows are the chains.

    `Matrix.jordan_form` works on expressions, and knows no finite field.
    """
    assert isinstance(A.ring, Field)
    f = minpoly(A)["polynomial"][::-1]
    roots = _roots(A.ring, f)
    if sum(multiplicity for _, multiplicity in roots) < len(f) - 1:
        raise NotImplementedError("the characteristic polynomial does not split")
    blocks = list(_blocks(A, identity(A.ring, A.height), roots))
    J = diagonal(A.ring, [root for root, chain in blocks for _ in chain])
    for i, is_linked in enumerate(v is not chain[-1] for _, chain in blocks for v in chain):
        if is_linked:
            J.rows[i][i + 1] = A.ring.one
    return {"J": J, "P": A.with_rows(v for _, chain in blocks for v in chain)}


def _blocks(A: Matrix, basis: Matrix, roots: list[Root]) -> Iterator[tuple[Element, Chain]]:
    """The eigenvalues and chains in an invariant subspace, on whose basis the action is A.

    The subspace is halved by its eigenvalues, since a kernel for each would cost n⁴ in all. The
    factor of the minimal polynomial that has one half has the other half's subspace as its image.
    """
    assert isinstance(A.ring, Field)
    if len(roots) == 1:
        root = roots[0][0]
        for chain in _chains(value_at([-root, A.ring.one], A)):
            yield root, product(A.with_rows(chain), basis).rows
    elif roots:
        ring, halves = Polynomials(A.ring), (roots[: len(roots) // 2], roots[len(roots) // 2 :])
        for own, others in (halves, halves[::-1]):
            factors = (ring.new([A.ring.one, -root]) for root, m in others for _ in range(m))
            image = hermite_basis(value_at(prod(factors, start=ring.one).coefficients[::-1], A))
            action = product(image, A.columns(list(map(pivot_column, image.rows))))
            yield from _blocks(action, product(image, basis), own)


def _chains(N: Matrix) -> list[Chain]:
    """Chains that make a basis, for a nilpotent N.

    Those of the axes outside N's image span the space. While the ends of two share a pivot's
    column, the longer reduces the shorter. Chains with independent ends are independent.
    """
    image = set(pivot_columns(N))
    spanning = [[v] for j, v in enumerate(identity(N.ring, N.height).rows) if j not in image]
    growing = spanning
    while growing:
        for chain, v in zip(growing, product(N.with_rows(c[-1] for c in growing), N).rows):
            chain.append(v)
        growing = [chain for chain in growing if any(chain[-1])]
    kept: dict[int, Chain] = {}
    for chain in spanning:
        while chain := list(filter(any, chain)):
            if (j := pivot_column(chain[-1])) not in kept:
                kept[j] = chain
                break
            if len(chain) > len(kept[j]):
                kept[j], chain = chain, kept[j]
            q = -chain[-1][j] / kept[j][-1][j]
            chain = [add_multiple(u, q, v) for u, v in zip(chain, kept[j][-len(chain) :])]
    return list(kept.values())


def _roots(field: Field, f: Row) -> list[Root]:
    """The roots in the field of a monic polynomial, given with its leading coefficient first."""
    if isinstance(field, GaloisField):
        return _galois_roots(field, f)
    if isinstance(field, PrimeField):
        factors = gf_factor([c.val for c in f], field.modulus, ZZ)[1]
        return [(field.from_integer(-g[1]), m) for g, m in factors if len(g) == 2]
    return [(-g[1] / g[0], m) for g, m in dup_factor_list(f, QQ)[1] if len(g) == 2]


def _galois_roots(field: GaloisField, coefficients: Row) -> list[Root]:
    """By Cantor and Zassenhaus's method, as SymPy factors over no GF(q).

    Chance decides only how soon a gcd is a proper factor.
    """
    ring, q, draw = Polynomials(field), field.index(field.zero), Random(0)
    f, x = ring.new(coefficients), ring.new([field.one, field.zero])

    def power(a: DensePolynomial, exponent: int, modulus: DensePolynomial) -> DensePolynomial:
        result: DensePolynomial = ring.one
        for bit in f"{exponent:b}":
            result = ring.remainder(result * result * (a if bit == "1" else ring.one), modulus)
        return result

    roots, parts = [], [ring.gcd(f, power(x, q, f) - x)]
    while parts:
        g = parts.pop()
        if ring.size(g) == 2:
            roots.append((-g.coefficients[1], remove(ring, f, g)[0]))
        elif ring.size(g) > 2:
            c = GaloisElement(
                field, gf_strip([draw.randrange(field.p) for _ in range(field.degree)])
            )
            if field.p == 2:  # the trace of c·x is 0 at half of the field
                test = term = ring.new([c, field.zero])
                for _ in range(field.degree - 1):
                    test += (term := ring.remainder(term * term, g))
            else:  # x + c is a square at half of it
                test = power(ring.new([field.one, c]), q // 2, g) - ring.one
            factor = ring.gcd(g, test)
            parts += [factor, ring.canonical(ring.exquo(g, factor))]
    return roots


OPERATIONS = [Operation("jordan", over(("QQ", "GF(p)", "GF(q)"), jordan), ONE_MATRIX)]
