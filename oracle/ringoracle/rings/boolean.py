"""Bool(k), the subsets of k atoms. An element is a bit mask. Its problems split into GF(2).

Every element is canonical, and the canonical residue of x modulo m is x·(1 + m).

`Bool(k)` is the ring of subsets of k atoms (Butson, 1957, §2). On bit masks the sum is xor, the
product is and, and the gcd is or. Its problems split into one over GF(2) for each atom.

>>> compute("gcrd", [[0b011]], [[0b110]], ring="Bool(3)")
{'D': [[7]]}
>>> compute("lclm", [[0b011]], [[0b110]], ring="Bool(3)")
{'M': [[2]]}
"""

from collections.abc import Callable, Iterator

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.rings.family import RingFamily
from ringoracle.rings.matrix import Matrix
from ringoracle.rings.numerals import quote, read_integer, write_integer
from ringoracle.rings.prime_field import PrimeField
from ringoracle.rings.ring import Json, PrincipalRing, Size, Vector

_GF2 = PrimeField(2)


class BooleanRing(PrincipalRing):
    """The product of `atoms` copies of GF(2)."""

    family = "Bool(k)"
    characteristic = 2
    zero = 0
    one: int

    def __init__(self, atoms: int) -> None:
        self.atoms = atoms
        self.one = (1 << atoms) - 1
        self.name = f"Bool({atoms})"

    def add(self, a: int, b: int) -> int:
        return a ^ b

    def neg(self, a: int) -> int:
        return a

    def mul(self, a: int, b: int) -> int:
        return a & b

    def from_int(self, n: int) -> int:
        return self.one if n % 2 else 0

    def generators(self) -> Vector:
        return tuple(1 << atom for atom in range(self.atoms))

    def divmod(self, a: int, m: int) -> tuple[int, int]:
        return a & m, a & ~m

    def normalising_unit(self, a: int) -> int:
        return self.one

    def index(self, a: int, b: int) -> Size:
        return 1 << (a & ~b).bit_count()

    def read(self, data: Json) -> int:
        mask = read_integer(data)
        if not 0 <= mask <= self.one:
            raise BadInput(f"{quote(data)} is not a mask of {self.atoms} atoms")
        return mask

    def write(self, a: int) -> str:
        return write_integer(a)

    def determinant(self, A: Matrix) -> int:
        return sum(atoms for atoms, part in self.components(A) if _GF2.determinant(part))

    def basis(self, A: Matrix, hermite: Callable[[Matrix], Matrix]) -> Matrix:
        by_pivot: dict[int, Vector] = {}
        for atoms, part in self.components(A):
            for row in hermite(part).rows:
                _join(by_pivot, row.index(1), tuple([atoms * x for x in row]))
        return A.with_rows(by_pivot[j] for j in sorted(by_pivot))

    def hermite_rows(self, basis: Matrix) -> Matrix:
        by_place: dict[int, Vector] = {}
        for atoms, part in self.components(basis):
            for i, row in enumerate(part.without_zero_rows().rows):
                _join(by_place, i, tuple([atoms * x for x in row]))
        return basis.with_rows(by_place[i] for i in sorted(by_place))

    def invariant_factors(self, A: Matrix, smith: Callable[[Matrix], Vector]) -> Vector:
        parts = [(atoms, smith(part)) for atoms, part in self.components(A)]
        return tuple(sum(atoms * ones[i] for atoms, ones in parts) for i in range(min(A.shape)))

    def components(self, A: Matrix) -> Iterator[tuple[int, Matrix]]:
        """Each class of atoms that A does not tell apart, and what A is on it."""
        classes = [self.one]
        for x in set(A.flattened()):
            classes = [part for atoms in classes for part in (atoms & x, atoms & ~x) if part]
        for atoms in sorted(classes):
            bits = ([1 if x & atoms else 0 for x in row] for row in A.rows)
            yield atoms, Matrix.of(_GF2, bits, A.width)


def _join(rows: dict[int, Vector], place: int, row: Vector) -> None:
    rows[place] = tuple([a | b for a, b in zip(rows[place], row)]) if place in rows else row


def _named(atoms: int) -> BooleanRing:
    if atoms < 1:
        raise BadInput(f"Bool({atoms}) has no atom; the smallest is Bool(1)")
    limits.at_most(limits.ATOMS, atoms, "atoms")
    return BooleanRing(atoms)


RING_FAMILIES = (RingFamily("Bool(k)", BooleanRing, "Bool(8)", {"Bool(#)": _named}),)
