"""Bool(k) is a product of k copies of GF(2), so a problem over it is solved atom by atom."""

from collections.abc import Callable
from functools import reduce
from math import prod
from operator import and_, xor
from typing import Any

from sympy.polys.domains.ring import Ring as SympyRing
from sympy.polys.matrices import DomainMatrix

from . import modules, triangular
from .matrices import Matrix, Row, from_entries, zeros
from .rings import INTEGERS, Answer, PrimeField

GF2 = PrimeField(2)
_BITS = (GF2.zero, GF2.one)


class BooleanRing:
    """Subsets as bit masks. They travel in integer matrices, but add by xor."""

    family = "Bool(k)"
    read, write = INTEGERS.read, INTEGERS.write

    def __init__(self, atoms: int) -> None:
        self.atoms = atoms


def atom_by_atom(operation: Callable[..., Answer]) -> Callable[..., Answer]:
    """The operation over Bool(k), from the same one over GF(2)."""

    def lifted(atoms: int, **fields: Matrix | Row | bool) -> Answer:
        answers = [
            operation(**{name: _at(atom, value) for name, value in fields.items()})
            for atom in range(atoms)
        ]
        return {name: _join([answer.get(name) for answer in answers]) for name in answers[0]}

    return lifted


def _at(atom: int, value: Matrix | Row | bool) -> Matrix | Row | bool:
    if isinstance(value, bool):
        return value
    if isinstance(value, Matrix):
        rows = [[_BITS[mask >> atom & 1] for mask in row] for row in value.rows]
        return Matrix(GF2, rows, value.width)
    return [_BITS[mask >> atom & 1] for mask in value]


def _join(parts: list[Any]) -> Any:
    """One field of the answer, from that field on each atom."""
    if any(part is None for part in parts):
        return None
    match parts[0]:
        case bool():
            return all(parts)
        case int():
            return prod(parts)
        case Matrix(width=width):
            height = max(part.height for part in parts)
            masks = _join([part.padded(height).entries() for part in parts])
            return from_entries(INTEGERS, masks, height, width)
        case _:
            return [sum([bit.val << i for i, bit in enumerate(bits)]) for bits in zip(*parts)]


def invert(atoms: int, A: Matrix) -> Answer:
    """The inverse if there is one, and the elementary steps that take I to A."""
    answer = atom_by_atom(modules.invert)(atoms, A=A)
    return answer | {"steps": _steps(A)} if answer["unimodular"] else answer


def _steps(A: Matrix) -> list[list[int | str]]:
    """Gauss–Jordan on all atoms at once takes A to I, and each step is its own inverse."""
    rows = A.rows[:]
    steps: list[list[int | str]] = []

    def add(i: int, j: int, mask: int) -> None:
        if mask:
            rows[i] = [a ^ (mask & b) for a, b in zip(rows[i], rows[j])]
            steps.append([i, j, str(mask)])

    for j in range(A.height):
        for i in range(j + 1, A.height):
            add(j, i, rows[i][j] & ~rows[j][j])
        for i in range(A.height):
            if i != j:
                add(i, j, rows[i][j])
    return steps[::-1]


def compact(atoms: int, A: Matrix) -> Answer:
    """Butson's second form, in which each row kept is that of H plus the cleared ones above.

    Which rows are kept depends on H's diagonal alone. The meet of the kept rows' masks is all that
    matters: keeping a row meets it with h, and clearing one joins h to it, by distributivity.
    """
    H = atom_by_atom(triangular.triangular)(atoms, A=A)["H"]
    kept, meet = set(), (1 << atoms) - 1
    for j, h in reversed(list(enumerate(H.diagonal()))):
        if meet & h:
            kept.add(j)
        meet = meet & h or meet | h
    C, cleared = zeros(INTEGERS, H.height, H.width), [0] * H.width
    for j, row in enumerate(H.rows):
        total = list(map(xor, cleared, row))
        if j in kept:
            C.rows[j] = total
        else:
            cleared = total
    transform = atom_by_atom(modules.associates)(atoms, A=A.padded(A.width), B=C.padded(A.height))
    return {"C": C, "U": transform["U"]}


def charpoly(atoms: int, A: Matrix) -> Answer:
    """det(tI − A), constant first, on all atoms at once: Berkowitz's method never divides."""
    rows = [list(map(_Subset, row)) for row in A.rows]
    M = DomainMatrix(rows, (A.height, A.width), _Subsets(atoms))
    return {"polynomial": [c.mask for c in reversed(M.charpoly_berk())]}


def product(A: Matrix, B: Matrix) -> Matrix:
    """A·B, on all atoms at once."""
    columns = B.T.rows
    return B.with_rows([reduce(xor, map(and_, row, c), 0) for c in columns] for row in A.rows)


def determinant(atoms: int, A: Matrix) -> Answer:
    """The constant term of the characteristic polynomial, since −1 is 1."""
    return {"determinant": charpoly(atoms, A)["polynomial"][0]}


class _Subset:
    """A mask with the ring's arithmetic. SymPy's sums start from the integer 0."""

    __slots__ = ("mask",)

    def __init__(self, mask: int) -> None:
        self.mask = mask

    def __add__(self, other: "_Subset | int") -> "_Subset":
        return _Subset(self.mask ^ other.mask) if isinstance(other, _Subset) else self

    __radd__ = __add__

    def __mul__(self, other: "_Subset") -> "_Subset":
        return _Subset(self.mask & other.mask)

    def __neg__(self) -> "_Subset":
        return self


class _Subsets(SympyRing):  # type: ignore[misc]
    """Bool(k) as a SymPy domain."""

    dtype, rep = _Subset, "Bool(k)"

    def __init__(self, atoms: int) -> None:
        self.zero, self.one = _Subset(0), _Subset((1 << atoms) - 1)
