"""How one operation is read, computed and written."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ringoracle.rings import Json, Matrix, Ring
from ringoracle.rings.sparse import Sparse

from . import wire

ORDERS = ("order",)


@dataclass(frozen=True)
class Route:
    """The function that answers an operation over some families of rings.

    It takes the fields in `reads` by name, after the ring if its families are `ORDERS`, and returns
    a dict or a named tuple. A field that is None is left out. Matrices, booleans and strings are
    written as they are, and every other field needs an entry in `writes`.
    """

    operation: str
    function: Callable[..., Any]
    families: Sequence[str]
    reads: Mapping[str, wire.Reader] = field(default_factory=lambda: {"A": wire.read_matrix})
    writes: Mapping[str, wire.Writer] = field(default_factory=dict)
    sparse: Callable[..., Any] | None = None  # for sparse input, unless witnesses are wanted
    takes_witnesses: bool = False  # whether the function is told if they are wanted
    is_claimed: bool = True  # false for what only the oracle asks, which the greeting leaves out
    max_side: int | None = None  # past which it is too slow to be checked

    def answer(self, ring: Ring, fields: dict[str, Json], witnesses: bool) -> dict[str, Json]:
        """The answer to an input, both as they are on the wire."""
        given = {
            name: self.reads[name](ring, data) for name, data in fields.items() if data is not None
        }
        if self.families == ORDERS:
            result = self.function(ring, **given)
        elif self.sparse and not witnesses and any(isinstance(A, Sparse) for A in given.values()):
            result = self.sparse(**given)
        elif self.takes_witnesses:
            result = self.function(**given, witnesses=witnesses)
        else:
            result = self.function(**given)
        found = result if isinstance(result, dict) else result._asdict()
        return {name: self._write(ring, name, x) for name, x in found.items() if x is not None}

    def _write(self, ring: Ring, name: str, value: Any) -> Json:
        if isinstance(value, Matrix):
            return wire.write_matrix(value)
        return value if isinstance(value, bool | str) else self.writes[name](ring, value)
