"""Between the protocol's JSON and FLINT's types."""

import json
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from flint import fmpz

from .arithmetic import PrincipalRing, Ring
from .boolean import Subsets
from .fields import PrimeField, Rationals
from .integers import ZZ
from .matrices import Matrix
from .modular import Residues
from .orders import Order
from .polynomials import Polynomials
from .quadratic import QuadraticIntegers

_NAMES: dict[str, Callable[..., Ring]] = {
    r"ZZ": lambda: ZZ,
    r"QQ": Rationals,
    r"GF\((\d+)\)": lambda p: PrimeField(fmpz(p)),
    r"QQ\[x\]": lambda: Polynomials(Rationals()),
    r"GF\((\d+)\)\[x\]": lambda p: Polynomials(PrimeField(fmpz(p))),
    r"O\((-\d+)\)": lambda d: QuadraticIntegers(int(d)),
    r"ZZ/(\d+)": lambda m: Residues(fmpz(m)),
    r"Bool\((\d+)\)": lambda k: Subsets(int(k)),
}
_ELEMENTS = {"left", "right", "value"}
_VECTORS = {"b", "moduli", "row", "generators"}
_OVER_THE_BASE = {"basis", "I", "J"}


def read_ring(spelling: str | dict[str, Any]) -> Ring:
    if isinstance(spelling, str):
        return _named(spelling)
    return _order(spelling["base"], json.dumps(spelling["table"]))


@lru_cache(maxsize=256)
def _named(name: str) -> Ring:
    for pattern, make in _NAMES.items():
        if match := re.fullmatch(pattern, name):
            return make(*match.groups())
    raise NotImplementedError(f"there is no ring {name}")


@lru_cache(maxsize=256)
def _order(base_name: str, table: str) -> Order:
    base = _named(base_name)
    if not isinstance(base, PrincipalRing):
        raise NotImplementedError(f"there are no orders over {base_name}")
    return Order(base, [[list(map(base.read, x)) for x in row] for row in json.loads(table)])


def read(ring: Ring, value: Any, field: str = "") -> Any:
    """An input, or one field of it, with its elements and matrices in FLINT's types."""
    if field in _ELEMENTS:
        return ring.read(value)
    if field in _VECTORS:
        return list(map(ring.read, value))
    if field in _OVER_THE_BASE and isinstance(ring, Order):
        return read(ring.base, value)
    if isinstance(value, list):
        return [read(ring, item) for item in value]
    if not isinstance(value, dict):
        return value
    if "shape" in value:
        return Matrix(ring, [list(map(ring.read, row)) for row in value["rows"]], value["shape"][1])
    return {name: read(ring, item, name) for name, item in value.items() if item is not None}


def write(ring: Ring, value: Any, field: str = "") -> Any:
    """An answer as JSON data. Python's own int, bool and str are never elements."""
    if field == "modulus" and isinstance(ring, Order):
        return ring.base.write(value)
    if isinstance(value, Matrix):
        rows = [list(map(value.ring.write, row)) for row in value.rows]
        return {"shape": [value.height, value.width], "rows": rows}
    if isinstance(value, dict):
        return {name: write(ring, item, name) for name, item in value.items() if item is not None}
    if isinstance(value, list):
        return [write(ring, item) for item in value]
    return value if isinstance(value, int | str) else ring.write(value)
