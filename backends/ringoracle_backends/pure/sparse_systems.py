"""Equations in a sparse matrix over a domain: solve in the core, and substitute back."""

from ringoracle import limits
from ringoracle.rings import Domain, Matrix, Vector
from ringoracle.rings.sparse import Line, Sparse

from . import modules
from . import solve as dense
from .matrices import as_row, domain
from .pivots import Rest, eliminated


def kernel(A: Matrix) -> dict[str, Matrix]:
    """A basis of all x with x·A = 0."""
    if not isinstance(A.ring, Domain):
        return modules.kernel(A)
    return {"K": solve(A, (A.ring.zero,) * A.width).lattice}


def solve(A: Matrix, b: Vector, moduli: Vector = ()) -> dense.Solutions:
    """The solutions of x·A ≡ b. Only equations keep a matrix sparse."""
    is_exact = all(m == A.ring.zero for m in moduli)
    if not (isinstance(A, Sparse) and isinstance(A.ring, Domain) and is_exact):
        return dense.solve(A, b, moduli)
    ring, rest = domain(A), eliminated(A)
    core, rows = dense.equations(rest.core()), list(rest.rows)
    idle = sorted(set(range(A.height)).difference(rows, (i for i, _ in rest.pivots)))
    starts = [dict(zip(rows, v)) for v in core.homogeneous().rows] + [{i: ring.one} for i in idle]
    limits.require_dense(len(starts), A.height, "a basis of the kernel")
    none = [ring.zero] * len(rest.pivots)
    lattice = Matrix.of(ring, (_substituted(rest, x, none, A.height) for x in starts), A.height)
    left, multiples = dict(enumerate(b)), []
    for (_, j), top in zip(rest.pivots, rest.right):
        multiples.append(ring.quotient(left[j], top[j]))
        ring.add_to_line(left, ring.neg(multiples[-1]), top)
    found = core.particular(as_row(ring, tuple(left.pop(j) for j in sorted(rest.columns))))
    if found is None or any(x != ring.zero for x in left.values()):
        return dense.Solutions(False, lattice, 0, None)
    solution = _substituted(rest, dict(zip(rows, found.rows[0])), multiples, A.height)
    count = dense.product([ring.residue_count(ring.zero)] * len(starts))
    return dense.Solutions(True, lattice, count, solution)


def _substituted(rest: Rest, x: Line, multiples: list[object], height: int) -> Vector:
    """x with its entries at the pivots' rows, such that each pivot's row is taken so many times."""
    ring = rest.ring
    for (i, _), column, times in reversed(list(zip(rest.pivots, rest.left, multiples))):
        x[i] = ring.sub(times, ring.sum(ring.mul(x[k], q) for k, q in column.items() if k in x))
    return tuple(x.get(i, ring.zero) for i in range(height))
