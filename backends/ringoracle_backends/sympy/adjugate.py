"""The adjugate, by Cayley and Hamilton's theorem as in SymPy."""

from .boolean import atom_by_atom
from .determinants import charpoly
from .matrices import Matrix
from .products import value_at
from .rings import Answer
from .wire import ONE_MATRIX, PIDS, Operation, over


def adjugate(A: Matrix) -> Answer:
    """±(f(A) − f(0))/A for the characteristic polynomial f, which needs no division."""
    X = value_at(charpoly(A)["polynomial"][1:], A)
    return {"adjugate": X if A.height % 2 else -X}


OPERATIONS = [
    Operation(
        "adjugate",
        over((*PIDS, "ZZ/m"), adjugate) | {"Bool(k)": atom_by_atom(adjugate)},
        ONE_MATRIX,
    )
]
