"""Bool(k). Atoms on which the input agrees form a class, and each class is one case over GF(2)."""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import compress
from operator import and_
from typing import Any

from flint import fmpz

from . import hermite, modules
from .arithmetic import Ring
from .fields import PrimeField
from .matrices import Answer, Matrix, Row, beside

GF2 = PrimeField(fmpz(2))


class Subsets(Ring):
    """An element is a bit mask, as an fmpz."""

    family = "Bool(k)"

    def __init__(self, k: int) -> None:
        self.zero, self.one = fmpz(0), (fmpz(1) << k) - 1

    def read(self, spelling: str) -> fmpz:
        return fmpz(spelling)


def by_classes(operation: Callable[..., Answer]) -> Callable[..., Answer]:
    """Lift an operation from GF(2) to Bool(k)."""

    def lifted(ring: Subsets, **given: Matrix | Row) -> Answer:
        classes = _classes(ring, given)
        answers = [
            operation(**{name: _on_class(value, mask) for name, value in given.items()})
            for mask in classes
        ]
        fields = {name: [found.get(name) for found in answers] for name in answers[0]}
        return {name: _joined(ring, classes, parts) for name, parts in fields.items()}

    return lifted


def _classes(ring: Subsets, given: dict[str, Matrix | Row]) -> list[int]:
    classes = [int(ring.one)]
    for value in given.values():
        for x in map(int, value.entries() if isinstance(value, Matrix) else value):
            classes = [part for mask in classes for part in (mask & x, mask & ~x) if part]
    return classes


def _on_class(value: Matrix | Row, mask: int) -> Matrix | Row:
    if isinstance(value, Matrix):
        return Matrix(GF2, [_bits(row, mask) for row in value.rows], value.width)
    return _bits(value, mask)


def _bits(row: Row, mask: int) -> Row:
    zero, one, atoms = GF2.zero, GF2.one, fmpz(mask)
    return [one if x & atoms else zero for x in row]


def _joined(ring: Subsets, classes: list[int], parts: list[Any]) -> Any:
    """One answer field, from its value on each class."""
    if any(part is None for part in parts):
        return None
    if isinstance(parts[0], bool):
        return all(parts)
    if isinstance(parts[0], str):
        counts = (fmpz(count) ** mask.bit_count() for mask, count in zip(classes, parts))
        return str(reduce(fmpz.__mul__, counts))
    if isinstance(parts[0], Matrix):
        height = max(part.height for part in parts)
        layers = zip(*(part.padded(height).rows for part in parts))
        return Matrix(ring, [_masks(classes, rows) for rows in layers], parts[0].width)
    return _masks(classes, parts)


def _masks(classes: list[int], rows: Sequence[Row]) -> Row:
    return [fmpz(sum(compress(classes, bits))) for bits in zip(*rows)]


def _add(rows: list[Row], i: int, j: int, mask: fmpz) -> None:
    """Add mask times row j to row i."""
    rows[i] = [x ^ (mask & y) for x, y in zip(rows[i], rows[j])]


def invert(ring: Subsets, A: Matrix) -> Answer:
    found = by_classes(modules.invert)(ring, A=A)
    return found | {"steps": _steps(A)} if found["unimodular"] else found


def _steps(A: Matrix) -> list[list[Any]]:
    """Additions alone take A to I. Each is its own inverse, so backwards they take I to A."""
    rows, steps = list(A.rows), []

    def add(i: int, j: int, mask: fmpz) -> None:
        if mask and i != j:
            _add(rows, i, j, mask)
            steps.append([i, j, mask])

    for j in range(A.height):
        for i in range(j + 1, A.height):
            add(j, i, rows[i][j] & ~rows[j][j])
        for i in range(A.height):
            add(i, j, rows[i][j])
    return steps[::-1]


def compact(ring: Subsets, A: Matrix) -> Answer:
    """The second form of Butson (1957), with U carried beside the triangular form."""
    found = by_classes(hermite.triangular)(ring, A=A)
    H, U = found["H"], found["U"]
    rows = beside(H.padded(U.height), U).rows
    held: dict[int, fmpz] = {}
    for j, h in reversed(list(enumerate(H.diagonal()))):
        if reduce(and_, held.values(), h):
            held[j] = h
        elif h:
            for i in held:
                _add(rows, i, j, ring.one)
            # On each atom of h some held row was zero, and is now a copy that can clear row j.
            for i, mask in held.items():
                _add(rows, j, i, rows[j][j] & ~mask)
                held[i] = mask | h
    C, U = Matrix(ring, rows, H.width + U.width).split(H.width)
    return {"C": C.with_rows(C.rows[: H.height]), "U": U}
