"""Arithmetic and canonical forms of elements, one file a ring.

A normal form is unique only once the ring says which associate of an element is **canonical**, and
which member of a residue class.

In Python an element is an `int`, a `Fraction`, or a list of those: the coefficients of a polynomial
from the constant up, or the coordinates in `O(d)` or an order. In JSON each number is a decimal
string, since many readers round numbers above 2⁵³. Files and replies are read leniently where
nothing is lost: a JSON integer, `"2/4"`, `"-1"` in `GF(7)` and trailing zero coefficients are
elements. A float or a boolean never is.

For `compute`, an element is typed as it is usually written: `2^61 - 1`, `1/2`, `Mod(5, 7)`, `(x -
1)^2`, `a + 1`, `2 + 3ω`, `2+3i`, or the coordinates `(1, 0, 2)` of an order.
"""

from ringoracle.rings.boolean import BooleanRing
from ringoracle.rings.extension_field import ExtensionField
from ringoracle.rings.integers import ZZ
from ringoracle.rings.matrix import Matrix
from ringoracle.rings.modular import ModularRing
from ringoracle.rings.names import FAMILIES, FIELDS, PIDS, PRINCIPAL, RING_FAMILIES, parse_ring
from ringoracle.rings.order import Order
from ringoracle.rings.polynomials import PolynomialRing
from ringoracle.rings.prime_field import PrimeField
from ringoracle.rings.quadratic import QuadraticRing
from ringoracle.rings.rationals import QQ
from ringoracle.rings.ring import Domain, Element, Field, Json, PrincipalRing, Ring, Size, Vector

__all__ = [
    "FAMILIES",
    "FIELDS",
    "PIDS",
    "PRINCIPAL",
    "QQ",
    "RING_FAMILIES",
    "ZZ",
    "BooleanRing",
    "Domain",
    "Element",
    "ExtensionField",
    "Field",
    "Json",
    "Matrix",
    "ModularRing",
    "Order",
    "PolynomialRing",
    "PrimeField",
    "PrincipalRing",
    "QuadraticRing",
    "Ring",
    "Size",
    "Vector",
    "parse_ring",
]
