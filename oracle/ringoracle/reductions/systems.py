"""Linear systems, reduced to one Hermite form. Every kind of solving comes through here."""

from dataclasses import dataclass
from typing import Protocol

from ringoracle.proof.forms import Forms, sparse_or_dense
from ringoracle.proof.identities import same_verdict
from ringoracle.proof.module import Module
from ringoracle.proof.module_laws import generates
from ringoracle.proof.ranks import is_shown_of_full_rank
from ringoracle.proof.violation import INEQUIVALENT, WRONG_RANK, Violation, Violations, brief_size
from ringoracle.reductions.elimination import eliminated
from ringoracle.reductions.natures import module_nature
from ringoracle.rings import ZZ, Domain, Matrix, Order, Size, Vector


def graph(A: Matrix, forms: Forms, relations: Matrix | None = None) -> Module:
    """The module of all (x·A + y, x), with y in the module of `relations`."""
    rows = A.beside(Matrix.identity(A.ring, A.height))
    if relations is not None:
        rows = rows.above(relations.beside(Matrix.zero(A.ring, relations.height, A.height)))
    return forms.module(rows)


def kernel(A: Matrix, forms: Forms) -> Module:
    """All x with x·A = 0."""
    return forms.once(_kernel, A)


def _kernel(A: Matrix, forms: Forms) -> Module:
    def dense() -> Module:
        if A.ring == ZZ and A.height <= A.width and is_shown_of_full_rank(A):
            return Module(Matrix.zero(ZZ, 0, A.height))
        return graph(A, forms).tail(A.width)

    def sparse() -> Module:
        found = eliminated(A, forms)
        return forms.module(
            found.kernel_rows(graph(found.core, forms).tail(found.core.width).basis)
        )

    return sparse_or_dense(A, sparse, dense) if isinstance(A.ring, Domain) else dense()


def preimage(pairs: Module, b: Vector) -> Vector | None:
    """The reduced x with (b, x) in a `graph`, if there is one."""
    ring = pairs.basis.ring
    rest = pairs.residue((*map(ring.neg, b), *[ring.zero] * (pairs.basis.width - len(b))))
    return rest[len(b) :] if all(x == ring.zero for x in rest[: len(b)]) else None


def left_quotient(B: Matrix, A: Matrix, forms: Forms) -> Matrix | None:
    """An X with X·A = B, if there is one."""
    ring = A.ring
    if isinstance(ring, Order):
        flat = Matrix.of(ring.base, map(ring.flatten, B.rows), ring.rank * B.width)
        X = left_quotient(flat, ring.reduced(A), forms)
        return None if X is None else Matrix.of(ring, map(ring.unflatten, X.rows), A.height)
    pairs = graph(A, forms)
    rows = [x for b in B.rows if (x := preimage(pairs, b)) is not None]
    return Matrix.of(ring, rows, A.height) if len(rows) == B.height else None


def given_or_inverted(U: Matrix | None, inverse: Matrix | None, forms: Forms) -> Matrix | None:
    """A transform, which an answer may give by its inverse alone."""
    if U is not None or inverse is None:
        return U
    return left_quotient(Matrix.identity(inverse.ring, inverse.height), inverse, forms)


def intersection(A: Matrix, B: Matrix, forms: Forms) -> Module:
    """The intersection of two modules: x·A + y·B is zero just when x·A is in both."""
    blocks = A.beside(A).above(B.beside(Matrix.zero(B.ring, *B.shape)))
    return forms.module(blocks).tail(A.width)


@dataclass(frozen=True)
class Solutions:
    """The truth about a system: whether it is solvable, its homogeneous solutions, their count."""

    solvable: bool
    lattice: Module
    count: Size
    period: Matrix  # solutions that differ by a combination of its rows count as one


def solutions(A: Matrix, b: Vector, relations: Matrix, period: Matrix, forms: Forms) -> Solutions:
    """The solutions of x·A ≡ b modulo `relations`, counted modulo the rows of `period`."""
    pairs = graph(A, forms, relations)
    lattice = pairs.tail(A.width)
    if preimage(pairs, b) is None:
        return Solutions(False, lattice, 0, period)
    if not period.height:
        return Solutions(True, lattice, Module(period).index_in(lattice), period)
    # L/(L ∩ P) is (L + P)/P.
    is_within = isinstance(A.ring, Domain) and lattice.first_outside(period) is None
    both = lattice if is_within else forms.module(lattice.basis.above(period))
    return Solutions(True, lattice, forms.module(period).index_in(both), period)


def equations(A: Matrix, b: Vector, forms: Forms) -> Solutions:
    """The solutions of x·A = b."""
    none, period = A.with_rows(()), Matrix.zero(A.ring, 0, A.height)

    def dense() -> Solutions:
        return solutions(A, b, none, period, forms)

    def sparse() -> Solutions:
        found, lattice = eliminated(A, forms), kernel(A, forms)
        c = found.right_side(b)
        if c is None or preimage(graph(found.core, forms), c) is None:
            return Solutions(False, lattice, 0, period)
        return Solutions(True, lattice, Module(period).index_in(lattice), period)

    return sparse_or_dense(A, sparse, dense) if isinstance(A.ring, Domain) else dense()


class Claims(Protocol):
    """What every answer about a system may claim, apart from a solution."""

    @property
    def solvable(self) -> bool:
        """Whether there is a solution."""

    @property
    def lattice(self) -> Matrix | None:
        """Rows that generate the solutions of the homogeneous system."""

    @property
    def count(self) -> Size | None:
        """The number of incongruent solutions."""


def solution_laws(answer: Claims, truth: Solutions, forms: Forms) -> Violations:
    """The verdict, and the lattice and the count if they are given, are true."""
    yes, no = "the system has a solution", "the system has no solution"
    yield from same_verdict(answer.solvable, truth.solvable, yes=yes, no=no)
    if answer.lattice is not None:
        each, short = "a solution of the homogeneous system", "the lattice misses solutions"
        yield from generates(
            "the lattice", answer.lattice, truth.lattice, forms, each=each, short=short
        )
    if answer.count is not None and answer.count != truth.count:
        counts = f"{brief_size(truth.count)}, not {brief_size(answer.count)}"
        yield Violation("count", f"the number of incongruent solutions is {counts}")


def solution_nature(answer: Claims, truth: Solutions, forms: Forms) -> str:
    """The nature of wrong claims about a system. Nothing in them has a normal form."""
    if answer.solvable != truth.solvable or answer.lattice is None:
        return INEQUIVALENT
    is_rank_wrong = module_nature(answer.lattice, truth.lattice, forms) == WRONG_RANK
    return WRONG_RANK if is_rank_wrong else INEQUIVALENT
