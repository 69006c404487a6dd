"""Why a sparse matrix has the invariant factors of a list of pivots, then those of a small core.

The certificate is A = L·R + C. Column t of L has 1 in the row of pivot t, and row t of R has d_t in
its column; both are 0 at all earlier pivots, and C is 0 in the row and the column of every pivot.
If d_t divides row t of R, then R = D·R′. With the pivots put first, L and R′ are the beginnings of
unit triangular matrices, between which A is D ⊕ C. If also d_0 | d_1 | … | C, the factors of A are
the d_t, then those of C. This holds over any commutative ring.
"""

from collections.abc import Iterator, Sequence

from ringoracle.proof.identities import same_matrix
from ringoracle.proof.module import ring_of
from ringoracle.proof.shapes import divisor_chain
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.rings import Matrix, Vector
from ringoracle.rings.sparse import Line, Sparse, as_sparse

Pivots = Sequence[tuple[int, int]]


def pivots_certificate(A: Matrix, pivots: Pivots, L: Matrix, R: Matrix, core: Matrix) -> Violations:
    """Check that A = L·R + C as above. `core` is C without its zero rows and columns."""
    ring, A, L, R = ring_of(A), as_sparse(A), as_sparse(L), as_sparse(R)
    yield from _triangular("L", L.T, [i for i, _ in pivots])
    yield from _triangular("R", R, [j for _, j in pivots])
    for t, (i, _) in enumerate(pivots):
        if L.lines[i][t] != ring.one:
            yield Violation("not-unimodular", f"L is not 1 at pivot {t}")
    factors = pivot_factors(pivots, R)
    yield from divisor_chain(ring, factors)
    divided = [(d, line.values()) for d, line in zip(factors, R.lines)]
    for d, entries in divided + [(d, core.flattened()) for d in factors[-1:]]:
        if d != ring.one and not all(ring.divides(d, x) for x in entries):
            yield Violation("not-a-chain", f"the pivot {brief(ring, d)} does not divide the rest")
    yield from _leaves(A, pivots, L, R, core)


def pivot_factors(pivots: Pivots, R: Matrix) -> Vector:
    """The invariant factors that the pivots account for."""
    return tuple(ring_of(R).canonical(v[j]) for (_, j), v in zip(pivots, as_sparse(R).lines))


def core_places(A: Sparse, L: Sparse, R: Sparse) -> tuple[list[int], list[int]]:
    """The rows and the columns of A in which the core stands."""
    lines = {i: line for i, line in enumerate(_difference(A, L, R)) if line}
    return list(lines), sorted({j for line in lines.values() for j in line})


def _triangular(name: str, M: Sparse, places: list[int]) -> Violations:
    """Row t is not 0 at place t, and is 0 at all earlier ones; so no place comes twice."""
    earlier: set[int] = set()
    for t, (place, line) in enumerate(zip(places, M.lines, strict=True)):
        if place not in line or not earlier.isdisjoint(line):
            yield Violation("not-echelon", f"{name} is not triangular at pivot {t}")
        earlier.add(place)


def _leaves(A: Sparse, pivots: Pivots, L: Sparse, R: Sparse, core: Matrix) -> Violations:
    """A − L·R is the core, spread over rows and columns that have no pivot."""
    pivot_rows, pivot_columns = {i for i, _ in pivots}, {j for _, j in pivots}
    lines: list[Line] = []
    columns: set[int] = set()
    for i, line in enumerate(_difference(A, L, R)):
        if line:
            lines.append(line)
            columns.update(line)
            is_outside = len(lines) > core.height or len(columns) > core.width
            if is_outside or i in pivot_rows or not pivot_columns.isdisjoint(line):
                yield Violation("witness-product", f"row {i} of A − L·R is not 0 outside the core")
    in_order, zero = sorted(columns), A.ring.zero
    rest = Matrix.of(A.ring, ([v.get(j, zero) for j in in_order] for v in lines), len(in_order))
    yield from same_matrix("witness-product", "the rest of A − L·R", rest, "the core", core)


def _difference(A: Sparse, L: Sparse, R: Sparse) -> Iterator[Line]:
    """The rows of A − L·R, one at a time."""
    for line, multipliers in zip(A.lines, L.lines, strict=True):
        rest = dict(line)
        for t, q in multipliers.items():
            A.ring.add_to_line(rest, A.ring.neg(q), R.lines[t])
        yield {j: x for j, x in rest.items() if x != A.ring.zero}
