"""Short vectors of lattices over ZZ and GF(p)[x]."""

from abc import ABC, abstractmethod

from ringoracle.rings import ZZ, Matrix, Vector

from .matrices import domain


class Lattice(ABC):
    """A reduced basis of A's module. Each row is followed by its coefficients in the rows of A."""

    def __init__(self, A: Matrix) -> None:
        self.ring, self.width, self.generators = domain(A), A.width, A.height
        self.rows: list[Vector] = []
        waiting = list(A.beside(Matrix.identity(A.ring, A.height)).rows)
        while waiting:
            waiting += self._insert(waiting.pop())

    def nearest(self, v: Vector) -> Vector:
        """A short vector congruent to v, followed by the coefficients of what was added."""
        return self._shorten(v + (self.ring.zero,) * self.generators)

    @abstractmethod
    def _shorten(self, v: Vector) -> Vector: ...

    @abstractmethod
    def _insert(self, v: Vector) -> list[Vector]:
        """Add a generator. Returns the rows that it displaces."""


def reduced(A: Matrix) -> Lattice:
    return _Lll(A) if A.ring == ZZ else _Popov(A)


class _Lll(Lattice):
    """Lenstra, Lenstra and Lovász's reduction, without fractions."""

    def __init__(self, A: Matrix) -> None:
        self._gram = [1]  # the Gram determinant of each initial part of the rows
        self._mu: list[list[int]] = []  # Gram–Schmidt coefficients, times those determinants
        super().__init__(A)

    def _shorten(self, v: Vector) -> Vector:
        return self._round(v, self._coefficients(v))

    def _insert(self, v: Vector) -> list[Vector]:
        """Sink v past each row that is much longer than it."""
        rows, gram, mu = self.rows, self._gram, self._coefficients(v)
        v, displaced = self._round(v, mu), list[Vector]()
        if not any(v[: self.width]):
            return displaced
        size = self._project(v, v, mu, mu)
        while rows and 4 * (size * gram[-2] + mu[-1] ** 2) < 3 * gram[-1] ** 2:
            size = (size * gram[-2] + mu.pop() ** 2) // gram[-1]
            displaced.append(rows.pop())
            del gram[-1], self._mu[-1]
        rows.append(v)
        gram.append(size)
        self._mu.append(mu)
        return displaced

    def _coefficients(self, v: Vector) -> list[int]:
        mu: list[int] = []
        for row, its_mu in zip(self.rows, self._mu):
            mu.append(self._project(v, row, mu, its_mu))
        return mu

    def _project(self, v: Vector, w: Vector, v_mu: list[int], w_mu: list[int]) -> int:
        """The product of v and w away from the first rows, times the Gram determinant of those."""
        total = ZZ.dot(v[: self.width], w)
        for a, b, before, after in zip(v_mu, w_mu, self._gram, self._gram[1:]):
            total = (after * total - a * b) // before
        return total

    def _round(self, v: Vector, mu: list[int]) -> Vector:
        """Babai's nearest plane. `mu` is updated to match."""
        for j in reversed(range(len(mu))):
            size = self._gram[j + 1]
            if q := (2 * mu[j] + size) // (2 * size):
                v = ZZ.add_multiple(v, -q, self.rows[j])
                mu[: j + 1] = ZZ.add_multiple(mu, -q, [*self._mu[j], size])
        return v


class _Popov(Lattice):
    """Mulders and Storjohann's (2003) weak Popov form: no two rows lead in the same column."""

    def _shorten(self, v: Vector) -> Vector:
        ring, rows = self.ring, {self._lead(row): row for row in self.rows}
        while reducible := [j for j, row in rows.items() if len(v[j]) >= len(row[j])]:
            j = max(reducible, key=lambda j: (len(v[j]), -j))
            v = ring.add_multiple(v, ring.neg(ring.quotient(v[j], rows[j][j])), rows[j])
        return v

    def _insert(self, v: Vector) -> list[Vector]:
        v = self._shorten(v)
        if not any(v[: self.width]):
            return []
        displaced = [row for row in self.rows if self._lead(row) == self._lead(v)]
        self.rows = [row for row in self.rows if row not in displaced] + [v]
        return displaced

    def _lead(self, v: Vector) -> int:
        degrees = list(map(len, v[: self.width]))
        return degrees.index(max(degrees))
