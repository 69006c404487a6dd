"""Square matrices made of known blocks, and the Frobenius certificate that follows from them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, zip_longest

from ringoracle.generation.mixing import Mixing
from ringoracle.generation.sampler import Entry, Sampler
from ringoracle.operations.frobenius import Frobenius
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Question
from ringoracle.proof.similarity import companion_blocks, polynomials_over
from ringoracle.rings import QQ, ZZ, Element, Field, Matrix, Ring, Vector

_TRIES = 4  # at a base of one degree


@dataclass(frozen=True)
class Block:
    """A generalised Jordan block: `power` companions of the monic `base`, each joined to the next.

    The first join is `link`, and the others are 1. Unless the link is zero, the block's minimal
    polynomial is that power of the base, and its first basis vector is cyclic.
    """

    base: Vector
    power: int = 1
    link: Element | None = None

    @property
    def side(self) -> int:
        """Its number of rows."""
        return (len(self.base) - 1) * self.power


def side_of(blocks: Iterable[Block]) -> int:
    """The number of rows of all the blocks."""
    return sum(block.side for block in blocks)


def block_matrix(ring: Ring, blocks: Sequence[Block]) -> Matrix:
    """The blocks along a diagonal."""
    companions = companion_blocks(ring, [b.base for b in blocks for _ in range(b.power)])
    rows, start = list(map(list, companions.rows)), 0
    for block in blocks:
        degree = len(block.base) - 1
        for k in range(1, block.power):
            link = ring.one if k > 1 or block.link is None else block.link
            rows[start + k * degree - 1][start + k * degree] = link
        start += block.side
    return companions.with_rows(rows)


class Bases:
    """Draws monic polynomials that differ, and over a field or ZZ are coprime to each other."""

    def __init__(self, s: Sampler, entry: Entry) -> None:
        self._s, self._entry = s, entry
        self.taken: list[Vector] = []

    def take(self, base: Vector) -> bool:
        """Whether this one may join the others, which it then does."""
        is_singular = self._s.limits.asks_for_rank and base[0] == self._s.ring.zero
        if is_singular or not all(self._are_apart(base, other) for other in self.taken):
            return False
        self.taken.append(base)
        return True

    def _are_apart(self, f: Vector, g: Vector) -> bool:
        ring = self._s.ring
        if len(f) == len(g) == 2 or not (ring == ZZ or isinstance(ring, Field)):
            return f != g
        polynomials = polynomials_over(ring)
        return bool(polynomials.gcd(_over_field(ring, f), _over_field(ring, g)) == polynomials.one)

    def fresh(self, degree: int, most: int) -> Vector:
        """A new base of this degree, or of a higher one up to `most` once a small field has run out
        of those. Failing that, the first base again, which must be linear."""
        ring = self._s.ring
        for d in range(min(degree, most) if self.taken else 1, most + 1):
            for offset in (0, *range(len(self.taken) + 1, len(self.taken) + _TRIES)):
                constant, *rest = (self._entry() for _ in range(d))
                if self.take(base := (ring.add(constant, ring.from_int(offset)), *rest, ring.one)):
                    return base
            if not self.taken:
                self.taken.append((ring.one, ring.one))
                break
        return self.taken[0]


def _over_field(ring: Ring, f: Vector) -> Vector:
    return tuple(map(QQ.from_int, f)) if ring == ZZ else f


def conjugate_of(s: Sampler, blocks: Sequence[Block], mixing: Mixing) -> Matrix:
    """U·C·U⁻¹ for the matrix C of the blocks, whose bases are equal or coprime. A large case gets
    its certificate."""
    columns = mixing.contragredient(s.ring)
    A = columns.applied(mixing.applied(block_matrix(s.ring, blocks)).T).T
    if s.is_large:
        s.planted.append(KnownBlocks(A, tuple(blocks), columns))
    return A


@dataclass(frozen=True)
class KnownBlocks:
    """A matrix, the blocks that it is conjugate to, and the mixing of the columns that did it."""

    matrix: Matrix
    blocks: tuple[Block, ...]
    columns: Mixing

    def __call__(self, question: Question, forms: Forms) -> Frobenius | None:
        """The k-th largest blocks of all the bases make one invariant factor. The sum of their
        cyclic vectors is cyclic for it, and its images under the powers of C are rows of P·U."""
        ring, (A, *_) = self.matrix.ring, question.matrices
        if question.operation != "frobenius" or A.rows != self.matrix.rows:
            return None
        C, by_base = block_matrix(ring, self.blocks), defaultdict(list)
        for start, block in zip(accumulate((b.side for b in self.blocks), initial=0), self.blocks):
            by_base[block.base].append((block.power, start, block))
        ranked = (sorted(same, key=lambda item: -item[0]) for same in by_base.values())
        polynomials, entries, factors, rows = polynomials_over(ring), list(C.non_zero()), [], []
        for level in reversed(list(zip_longest(*ranked))):
            chosen = {start: block for _, start, block in filter(None, level)}
            powers = (
                polynomials.power(_over_field(ring, b.base), b.power) for b in chosen.values()
            )
            factors.append(polynomials.product(powers))
            v = [ring.one if j in chosen else ring.zero for j in range(C.width)]
            for _ in range(side_of(chosen.values())):
                rows.append(v)
                v = _times(ring, v, entries)
        P = self.columns.applied(C.with_rows(rows).T).T
        return Frobenius(tuple(factors), P=P.map(QQ.from_int, QQ) if ring == ZZ else P)


def _times(ring: Ring, v: list[Element], entries: list[tuple[int, int, Element]]) -> list[Element]:
    product = [ring.zero] * len(v)
    for i, j, x in entries:
        if v[i] != ring.zero:
            product[j] = ring.add(product[j], ring.mul(v[i], x))
    return product
