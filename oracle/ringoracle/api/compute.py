"""`ringoracle.compute`: one certified answer, in one call."""

from typing import Any

from ringoracle.api.deadline import outside_deadline
from ringoracle.api.kept_provers import kept_provers
from ringoracle.computing.pipeline import computed
from ringoracle.computing.request import Request
from ringoracle.conventions import parse_convention
from ringoracle.formats.native import to_native
from ringoracle.operations import find_operation
from ringoracle.rings import Json, parse_ring
from ringoracle.signature.fields import Record


@outside_deadline()
def compute(
    operation: str,
    *inputs: Any,
    ring: Json = None,
    convention: Json = None,
    witnesses: bool = False,
    equation: str | None = None,
    timeout: float | None = None,
    first_line: str | None = None,
    first_column: str | None = None,
    **fields: Any,
) -> dict[str, Any]:
    """The certified answer's fields by name, as ints, Fractions and lists.

    `inputs` are the operation's input fields in order, and `fields` the rest by name. A matrix is
    a list of rows, a library's matrix, the text of one, or a `Path`. `ring` is ZZ unless given.
    `timeout` is the seconds for each question to a backend, and for the checking. `first_line` and
    `first_column` are the command's flags of those names.

    >>> compute("smith", [[2, 0], [0, 3]])
    {'factors': [1, 6]}
    >>> compute("hermite", "[2, 4; 3, 15]", convention="pari")
    {'H': [[6, 2], [0, 3]]}

    A polynomial is its coefficients, constant first.

    >>> compute("charpoly", [[1, 2], [3, 4]], ring="GF(7)")
    {'polynomial': [5, 2, 1]}

    For `solve`, `equation` is "xA=b" or "Ax=b".

    >>> compute("solve", [[2, 1], [0, 3]], [1, 3], equation="Ax=b")["solution"]
    [0, 1]

    `homology` also takes a whole complex, as `boundaries` from ∂1 up or as `facets`.

    >>> compute("homology", facets=[[0, 1], [1, 2], [0, 2]])
    {'H0': {'rank': 1, 'torsion': []}, 'H1': {'rank': 1, 'torsion': []}}

    Raises `BadInput`, a `ValueError`, or `Unproved` when no backend delivers a proof.
    """
    request = Request(
        find_operation(operation),
        inputs,
        fields,
        None if ring is None else parse_ring(ring),
        parse_convention(convention),
        equation,
        first_line,
        first_column,
    )
    with kept_provers(timeout) as provers:
        result = computed(request, provers, witnesses=witnesses)
    return result.fields(lambda case: to_native(Record(type(case.expected)), case.expected))
