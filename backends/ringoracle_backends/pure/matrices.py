"""Small helpers for rows and matrices."""

from collections.abc import Sequence
from typing import cast

from ringoracle.rings import Domain, Element, Matrix, Ring, Vector


def domain(A: Matrix) -> Domain:
    """The ring of a matrix that is known to be over a PID."""
    return cast(Domain, A.ring)


def scale(ring: Ring, q: Element, v: Sequence[Element]) -> Vector:
    return ring.add_multiple((ring.zero,) * len(v), q, v)


def combine(ring: Ring, coefficients: Vector, v: Vector, w: Vector) -> Vector:
    """s·v + t·w, for the coefficients (s, t)."""
    s, t = coefficients
    return ring.add_multiple(scale(ring, s, v), t, w)
