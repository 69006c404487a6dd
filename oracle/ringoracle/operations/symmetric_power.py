"""The m-th symmetric power, Aitken's Schläflian: A acting on the forms of degree m.

`A`, `m`. Aitken's Schläflian: entry (s, t) is the coefficient of yᵗ in the product of Σⱼ aᵢⱼyⱼ over
i in s, with multisets in lexicographic order.

>>> compute("symmetric-power", [[1, 1], [0, 2]], m=2)
{'factors': [1, 2, 4], 'matrix': [[1, 2, 1], [0, 2, 2], [0, 0, 4]]}
"""

from collections.abc import Iterable
from itertools import combinations_with_replacement as multisets
from math import comb

from ringoracle.reductions.aitken import Construction, Power
from ringoracle.rings import Element, Matrix, Ring, Vector

Monomial = tuple[int, ...]


def symmetric_power(given: Power) -> Matrix:
    """The matrix of A on the monomials of degree m, in lexicographic order."""
    ring, A, m = given.ring, given.A, given.m
    monomials = list(multisets(range(A.width), m))
    products = (_expanded(ring, rows) for rows in multisets(A.rows, m))
    return Matrix.of(ring, ([form[t] for t in monomials] for form in products), len(monomials))


def _expanded(ring: Ring, linear_forms: Iterable[Vector]) -> dict[Monomial, Element]:
    form: dict[Monomial, Element] = {(): ring.one}
    for coefficients in linear_forms:
        previous, form = form, {}
        for monomial, c in previous.items():
            for j, a in enumerate(coefficients):
                longer = tuple(sorted((*monomial, j)))
                form[longer] = ring.add(form.get(longer, ring.zero), ring.mul(c, a))
    return form


OPERATION = Construction(
    choose=lambda lists, m: multisets(lists[0], m),
    side=lambda lengths, m: comb(lengths[0] + m - 1, m) if m else 1,
    build=symmetric_power,
).operation("symmetric-power", Power, "the m-th symmetric power of A, and its invariant factors")
