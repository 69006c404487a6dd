"""What a module needs to declare operations.

The package offers whatever any of its modules lists in a dictionary named `OPERATIONS`, from the
name of an operation to an `Operation`.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from .boolean import by_classes
from .matrices import Answer
from .wire import Reader, matrix, record

Route = Callable[..., Answer]
Routes = dict[str, Route]
"""From a family of rings to a function of the ring and the input's fields."""

EXTENSIONS = ("GF(q)", "QQ(a)")
FIELDS = ("QQ", "GF(p)", *EXTENSIONS)
POLYNOMIALS = ("QQ[x]", "GF(p)[x]")
PIDS = ("ZZ", *FIELDS, *POLYNOMIALS, "O(d)")

ONE_MATRIX, TWO_MATRICES = record(A=matrix), record(A=matrix, B=matrix)


class Operation(NamedTuple):
    """How an input is read, and what answers it.

    The routes `without_want` take the others' place when a request wants no witness. The
    `squared_axes` of an input matrix, 0 for rows and 1 for columns, are those as long as the side
    of a square that a route may build. A proof is for the oracle alone, so no greeting lists it.
    """

    read: Reader
    routes: Routes
    without_want: Mapping[str, Route] = {}
    squared_axes: tuple[int, ...] = (0, 1)
    is_proof: bool = False


def over(families: tuple[str, ...], operation: Route) -> Routes:
    """The routes of an operation that finds the ring in its matrices."""
    return dict.fromkeys(families, lambda ring, **given: operation(**given))


def commutative(operation: Route) -> Routes:
    """The same over every family but orders."""
    return over((*PIDS, "ZZ/m"), operation) | {"Bool(k)": by_classes(operation)}
