"""A search for a unimodular matrix among the solutions U of U·A = B over an order.

Each attempt starts from a short solution, and improves it. For a column c and a row x with x·A = 0,
U + c·x is a solution too, and its determinant is that of U times the norm of 1 + x·U⁻¹·c. Those
elements are a coset of a lattice, so a step takes a short one, as Euclid takes a short remainder.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from random import Random

from ringoracle.rings import Element, Matrix, PolynomialRing, Vector

from .lattices import Lattice, reduced
from .matrices import as_row, characteristic, determinant, scale
from .solve import equations, pieces
from .unit_family import Family

_NEIGHBOURS = 24  # elements tried around the nearest one, in a step
_STEPS = 3  # in an attempt; each may double the length of the entries


class Search:
    def __init__(self, family: Family) -> None:
        self.family, self.order, self.base = family, family.order, family.order.base
        self.random = Random(0)

    def attempts(self) -> Iterator[Matrix | None]:
        """Without end, a unimodular solution for each attempt that finds one, or else None."""
        lattice = reduced(self.family.directions)
        v = nearest = lattice.nearest(self.family.origin)
        while True:
            yield self._improve(self.family.member(v[lattice.width :]), self.family.determinant(v))
            v = self._near(nearest, lattice)

    @cached_property
    def _columns(self) -> list[Vector]:
        """A column c acts only through Y·c, so these are the c that make that short."""
        lattice = reduced(self._on_columns(self.family.Y))
        return [v[lattice.width :] for v in lattice.rows]

    def _improve(self, U: Matrix, det: Element) -> Matrix | None:
        for _ in range(_STEPS):
            if det and not self.base.is_unit(det):
                U, det = self._step(U, det, self.random.choice(self._columns))
        return U if self.base.is_unit(det) else None

    def _step(self, U: Matrix, det: Element, c: Vector) -> tuple[Matrix, Element]:
        """The best regular U + c·x that is found, and its determinant."""
        order, base = self.order, self.base
        # U·w = d·c, so that d + x·w stands for 1 + x·U⁻¹·c.
        *w, d = equations(self._on_columns(U).above(-as_row(base, c))).homogeneous().rows[0]
        ideal = Matrix.of(base, (self.family.X @ self._column(tuple(w))).flattened(), order.rank)
        start = scale(base, d, order.one)

        def det_after(t: Vector) -> Element:
            norm = determinant(order.S(order.add(start, (as_row(base, t) @ ideal).rows[0])))
            return base.quotient(base.mul(det, norm), base.power(d, order.rank))

        choices = [(base.zero,) * ideal.height, *self._shortening(start, ideal)]
        dets = {t: det_after(t) for t in dict.fromkeys(choices)}
        best = min(filter(dets.get, dets), key=lambda t: base.magnitude(dets[t]))
        return U + self._column(c) @ self.family.annihilating(best), dets[best]

    def _shortening(self, a: Vector, ideal: Matrix) -> list[Vector]:
        """Coefficients of members of a left ideal that leave the element a short when added to it.

        An element is measured by its action on the ideal, since the rest of it cannot change.
        """
        basis = [v[: ideal.width] for v in reduced(ideal).rows]

        def action(b: Vector) -> Vector:
            return tuple(chain.from_iterable(self.order.mul(y, b) for y in basis))

        lattice = reduced(Matrix.of(self.base, map(action, ideal.rows), len(basis) * ideal.width))
        nearest = lattice.nearest(action(a))
        around = (self._near(nearest, lattice) for _ in range(_NEIGHBOURS))
        return [v[lattice.width :] for v in (nearest, *around)]

    def _near(self, v: Vector, lattice: Lattice) -> Vector:
        for row in lattice.rows:
            if self.random.getrandbits(1):
                v = self.base.add_multiple(v, self._unit(), row)
        return v

    def _unit(self) -> Element:
        if isinstance(self.base, PolynomialRing):
            return self.base.from_int(self.random.randrange(1, characteristic(self.base)))
        return self.random.choice((1, -1))

    def _on_columns(self, M: Matrix) -> Matrix:
        """The matrix that takes the coordinates of a column c to those of M·c."""
        order = self.order
        images = ([order.mul(a, e) for a in v] for v in M.T.rows for e in order.epsilons)
        return Matrix.of(self.base, map(chain.from_iterable, images), M.height * order.rank)

    def _column(self, coordinates: Vector) -> Matrix:
        return as_row(self.order, pieces(coordinates, self.family.X.width, self.order.rank)).T
