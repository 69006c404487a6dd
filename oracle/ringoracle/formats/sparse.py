"""The listed entries of a matrix, as a file gives them one by one."""

from dataclasses import dataclass, field

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.rings import Element, Matrix, Ring
from ringoracle.rings.sparse import Sparse


@dataclass(frozen=True)
class Listing:
    """`cells` counts from 0. `origin` is where its file counts from, as `put` and messages do."""

    ring: Ring
    height: int
    width: int
    origin: int = 0
    cells: dict[tuple[int, int], Element] = field(default_factory=dict)

    def __post_init__(self) -> None:
        limits.at_most(limits.SIDE, max(self.height, self.width), "rows or columns")

    def put(self, i: int, j: int, x: Element) -> None:
        place = i - self.origin, j - self.origin
        if not (0 <= place[0] < self.height and 0 <= place[1] < self.width):
            shape = f"{self.height}×{self.width}, counted from {self.origin}"
            raise BadInput(f"the entry at ({i}, {j}) is outside the shape {shape}")
        if place in self.cells:
            raise BadInput(f"the entry at ({i}, {j}) is given twice")
        self.cells[place] = x

    def sparse(self) -> Sparse:
        entries = ((i, j, x) for (i, j), x in self.cells.items())
        return Sparse.listing(self.ring, entries, (self.height, self.width))

    def dense(self) -> Matrix:
        return self.sparse().dense()
