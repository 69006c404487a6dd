"""Bool(k) is a product of k copies of GF(2), so a problem over it is solved atom by atom."""

from collections.abc import Callable
from functools import reduce
from math import prod
from operator import and_
from typing import Any

from . import hermite, modules
from .matrices import Matrix, Row, from_entries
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

    def lifted(atoms: int, **fields: Matrix | Row) -> Answer:
        answers = [
            operation(**{name: _at(atom, value) for name, value in fields.items()})
            for atom in range(atoms)
        ]
        return {name: _join([answer.get(name) for answer in answers]) for name in answers[0]}

    return lifted


def _at(atom: int, value: Matrix | Row) -> Matrix | Row:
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
    """Butson's second form: a row moves into the held rows when they have room for it."""
    first_form = atom_by_atom(hermite.triangular)(atoms, A=A)
    H, U = first_form["H"], first_form["U"]
    held: dict[int, int] = {}
    for j, h in reversed(list(enumerate(H.diagonal()))):
        if reduce(and_, held.values(), h):
            held[j] = h
        elif h:
            _move_row(H.rows, U.rows, j, h, held)
            held = {i: mask | h for i, mask in held.items()}
    return {"C": H, "U": U}


def _move_row(H: list[Row], U: list[Row], j: int, h: int, held: dict[int, int]) -> None:
    """Add row j, which lives on the atoms h, to every held row, and clear it.

    On each atom of h some held row is zero. It becomes a copy of row j, and so clears it.
    """
    for M in (H, U):
        for i in held:
            M[i] = [a ^ b for a, b in zip(M[i], M[j])]
        uncleared = h
        for i, mask in held.items():
            M[j] = [a ^ (b & uncleared & ~mask) for a, b in zip(M[j], M[i])]
            uncleared &= mask
