"""One file an operation: its input and answer, its laws, and its reduction to certified forms.

A file declares its `OPERATION`.

Vectors are rows. A is r×c, and either side may be 0. The **module** of A is the set of combinations
of its rows. A square matrix is **unimodular** if it has an inverse over the ring. A polynomial over
the ring is the list of its coefficients, constant first. Over an order, modules are over its base
ring.

An answer must have its first field, and the others are judged when they are given. A **witness** is
not unique, so it is checked by its identity and never compared. Where an answer stands **as a
module**, any generating rows pass, and ringoracle itself gives the non-zero Hermite rows.
"""

import copyreg
from difflib import get_close_matches

from ringoracle.declarations import declared
from ringoracle.errors import BadInput
from ringoracle.rings.numerals import quote
from ringoracle.signature.operation import AnyOperation, Operation

# The order in which reports list them. Any other follows these.
_NAMES = (
    "hermite",
    "triangular",
    "compact",
    "smith",
    "kernel",
    "gcrd",
    "lclm",
    "divides",
    "associates",
    "invert",
    "solve",
    "determinantal-divisors",
    "elementary-divisors",
    "complete",
    "skew",
    "compound",
    "symmetric-power",
    "kronecker",
    "sylvester",
    "represent",
    "ideal",
    "is-ideal",
    "ideal-product",
    "order-solve",
    "determinant",
    "rank",
    "charpoly",
    "minpoly",
    "frobenius",
    "similar",
    "equivalent",
    "saturation",
    "lll",
    "popov",
    "homology",
    "multiply",
    "power",
    "adjugate",
    "rank-profile",
    "lu",
    "jordan",
)

# What a prover may be asked, and so what a step of a saved certificate may be.
STEPS: dict[str, AnyOperation] = {each.name: each for each in declared(__name__, "OPERATION")}

OPERATIONS: dict[str, AnyOperation] = {
    name: STEPS[name] for name in (*_NAMES, *STEPS) if not STEPS[name].is_only_a_step
}

# Every name for which `find_operation` gives an operation, or says which to use.
KNOWN_NAMES = frozenset(
    name for each in OPERATIONS.values() for name in (each.name, *each.aliases, *each.near_names)
)


def find_operation(name: object) -> AnyOperation:
    """The operation with this name or alias; or `BadInput`, which says what to use."""
    if isinstance(name, str):
        for operation in OPERATIONS.values():
            if name == operation.name or name in operation.aliases:
                return operation
            if advice := operation.near_names.get(name):
                raise BadInput(f"for {name}, use {operation.name}: {advice}")
    near = get_close_matches(name[:100].lower(), OPERATIONS, n=1) if isinstance(name, str) else []
    hint = f"did you mean {near[0]}?" if near else f"the operations are {', '.join(OPERATIONS)}"
    raise BadInput(f"unknown operation {quote(name)}; {hint}")


def _step(name: str) -> AnyOperation:
    return STEPS[name]


# Cases travel between processes. An operation is made of functions, so it goes by its name.
copyreg.pickle(Operation, lambda operation: (_step, (operation.name,)))
