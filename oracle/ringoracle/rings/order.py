"""Orders: a multiplication table over ZZ or GF(p)[x]. An element is its k coordinates.

An order is a base ring, `ZZ` or `GF(p)[x]`, and a multiplication table in which `table[i][j]` lists
the coordinates of εᵢεⱼ (MacDuffee, 1933, §10; Butson, 1955, §6). It must be associative and have an
identity, which need not be a basis element. It may be non-commutative and have zero divisors. In
the dual numbers, with ε₁² = 0:

>>> dual = {"base": "ZZ", "table": [[[1, 0], [0, 1]], [[0, 1], [0, 0]]]}
>>> compute("invert", [[[1, 3]]], ring=dual)
{'unimodular': True, 'inverse': [[[1, -3]]]}

These have names. Each is over `ZZ`, unless followed by a base, as in `butson over GF(3)[x]`.

- `butson`: the example of Butson (1955, §7): 1, e, n, with e·e = e, n·e = n and e·n = n·n = 0
- `ZZ[sqrt(d)]`: all a + b√d: 1, √d
- `quadratic(d)`: the integers of Q(√d), for a squarefree d: 1, ω
- `cyclotomic(n)`: the integers of the n-th cyclotomic field: 1, ζ, ζ², …
- `cyclic(n)`: the group ring of a cyclic group: 1, g, g², …
- `dihedral(n)`: the group ring of the dihedral group of order 2n: rotations, then reflections
- `lipschitz`: the quaternions with integer coordinates: 1, i, j, k
- `hurwitz`: the Hurwitz quaternions: (1 + i + j + k)/2, i, j, k
- `matrices(n)`: all n×n matrices: the matrix units, by rows
- `upper-triangular(n)`: the upper triangular n×n matrices: the matrix units, by rows

>>> compute("invert", [[[1, 0, 0, 0]]], ring="hurwitz")
{'unimodular': True, 'inverse': [[[1, -1, -1, -1]]]}
"""

from itertools import product

from ringoracle.errors import BadInput
from ringoracle.rings.family import RingFamily
from ringoracle.rings.matrix import Matrix
from ringoracle.rings.numerals import quote
from ringoracle.rings.ring import Domain, Json, Ring, Vector

Table = tuple[tuple[Vector, ...], ...]


class Order(Ring):
    """A ring given by its multiplication table over a base, in which `table[i][j]` is εᵢεⱼ.

    A table that is not associative or has no identity is refused. An element is typed as its
    coordinates, each as the base types it.
    """

    family = "order"

    def __init__(self, base: Domain, table: Table, name: str = "order") -> None:
        self.base, self.table, self.name = base, table, name
        self.rank = len(table)
        self.zero = (base.zero,) * self.rank
        self.epsilons = Matrix.identity(base, self.rank).rows
        self.characteristic, self.assumed_prime = base.characteristic, base.assumed_prime
        self._constants = [
            (i, j, [(t, x) for t, x in enumerate(table[i][j]) if x != base.zero])
            for i, j in product(range(self.rank), repeat=2)
        ]
        self._require_associative()
        self.one = _identity(base, table)

    def _key(self) -> object:
        return self.base, self.table

    @property
    def scalars(self) -> Ring:
        return self.base.scalars

    def generators(self) -> Vector:
        central = (self.base.add_multiple(self.zero, c, self.one) for c in self.base.generators())
        return (*self.epsilons, *central)

    def add(self, a: Vector, b: Vector) -> Vector:
        return tuple(map(self.base.add, a, b))

    def neg(self, a: Vector) -> Vector:
        return tuple(map(self.base.neg, a))

    def mul(self, a: Vector, b: Vector) -> Vector:
        base, total = self.base, list(self.zero)
        for i, j, constants in self._constants:
            if constants and a[i] and b[j]:
                coefficient = base.mul(a[i], b[j])
                for t, x in constants:
                    total[t] = base.add(total[t], base.mul(coefficient, x))
        return tuple(total)

    def from_int(self, n: int) -> Vector:
        return self.base.add_multiple(self.zero, self.base.from_int(n), self.one)

    def S(self, a: Vector) -> Matrix:
        """The matrix with x·S(a) = xa."""
        return Matrix.of(self.base, (self.mul(e, a) for e in self.epsilons), self.rank)

    def R(self, a: Vector) -> Matrix:
        """The matrix with x·Rᵀ(a) = ax."""
        return Matrix.of(self.base, (self.mul(a, e) for e in self.epsilons), self.rank).T

    def reduced(self, A: Matrix) -> Matrix:
        """s(A), whose block (i, j) holds the j-th coordinates of εᵢ·A."""
        rows = (self.flatten([self.mul(e, a) for a in v]) for e in self.epsilons for v in A.rows)
        return Matrix.of(self.base, rows, self.rank * A.width)

    def flatten(self, v: Vector | list[Vector]) -> Vector:
        """A row of elements in the coordinates that s(A) acts on."""
        return tuple(a[t] for t in range(self.rank) for a in v)

    def unflatten(self, coordinates: Vector) -> Vector:
        """The inverse of `flatten`."""
        length = len(coordinates) // self.rank
        return tuple(coordinates[j::length] for j in range(length))

    def is_unimodular(self, U: Matrix) -> bool:
        return self.base.is_unimodular(self.reduced(U))

    def read(self, data: Json) -> Vector:
        if not isinstance(data, list) or len(data) != self.rank:
            raise BadInput(f"an element here is {self.rank} coordinates, not {quote(data)}")
        return tuple(map(self.base.read, data))

    def write(self, a: Vector) -> Json:
        return [self.base.write(x) for x in a]

    def show(self, a: Vector) -> str:
        return f"({', '.join(map(self.base.show, a))})"

    def spelling(self) -> Json:
        return {"base": self.base.name, "table": [list(map(self.write, v)) for v in self.table]}

    def _require_associative(self) -> None:
        k = self.rank
        products = Matrix.of(self.base, (a for row in self.table for a in row), k)
        right = [(products @ self.S(e)).rows for e in self.epsilons]
        left = [(products @ self.R(e).T).rows for e in self.epsilons]
        for i, j, t in product(range(k), repeat=3):
            one_way, other_way = right[t][i * k + j], left[i][j * k + t]
            if one_way != other_way:
                raise BadInput(
                    f"the table is not associative: (ε{i}·ε{j})·ε{t} is {self.show(one_way)}, but "
                    f"ε{i}·(ε{j}·ε{t}) is {self.show(other_way)} (basis elements count from 0)"
                )


def _identity(base: Domain, table: Table) -> Vector:
    """Solve e·εⱼ = εⱼ·e = εⱼ. Where there is a solution there is only one, even in fractions."""
    k = len(table)
    solved: dict[int, Vector] = {}
    for j, t in product(range(k), repeat=2):
        value = base.one if j == t else base.zero
        for side in ([row[j] for row in table], table[j]):
            if not _add_equation(base, solved, (*(a[t] for a in side), value)):
                raise _no_identity(j)
    if not all(base.divides(row[i], row[k]) for i, row in solved.items()):
        raise _no_identity(k - 1)
    return tuple(base.quotient(solved[i][k], solved[i][i]) for i in range(k))


def _add_equation(base: Domain, solved: dict[int, Vector], equation: Vector) -> bool:
    """One step of Gauss–Jordan elimination without fractions; false on a contradiction."""
    for i, row in solved.items():
        equation = _eliminate(base, equation, row, i)
    unknown = next((i for i, x in enumerate(equation[:-1]) if x), None)
    if unknown is None:
        return not equation[-1]
    solved.update({i: _eliminate(base, row, equation, unknown) for i, row in solved.items()})
    solved[unknown] = equation
    return True


def _eliminate(base: Domain, v: Vector, by: Vector, i: int) -> Vector:
    if not v[i]:
        return v
    v = base.add_multiple([base.mul(by[i], x) for x in v], base.neg(v[i]), by)
    content = base.zero
    for x in v:
        content = base.gcd(content, x)
    return tuple(base.quotient(x, content) for x in v)


def _no_identity(last: int) -> BadInput:
    elements = ", ".join(f"ε{j}" for j in range(last + 1))
    return BadInput(
        f"the table has no identity: no element e has e·ε = ε·e = ε for ε = {elements} "
        "(basis elements count from 0)"
    )


# An order's name may end with that of its base, so `names.py` reads it.
RING_FAMILIES = (RingFamily("order", Order, "butson", {}),)
