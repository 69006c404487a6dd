"""Readers and writers for each kind of value in a request or an answer."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, cast

from ringoracle.rings import QQ, ZZ, Element, Json, Matrix, Order, Ring, Vector
from ringoracle.rings.sparse import Sparse

from .matrices import as_row
from .orders import Equation
from .rational_factors import Lifting

Reader = Callable[[Ring, Json], Any]
Writer = Callable[[Ring, Any], Json]


def plain(ring: Ring, value: Json) -> Json:
    """Read or write what is the same in JSON as in Python."""
    return value


def each(convert: Reader) -> Reader:
    """Read or write a list, given how to read or write its members."""
    return lambda ring, values: [convert(ring, value) for value in values]


def read_integer(ring: Ring, data: Json) -> int:
    """Read an integer of any length, whatever the ring."""
    return ZZ.read(data)


def read_rational(ring: Ring, data: Json) -> Element:
    """Read a fraction, whatever the ring."""
    return QQ.read(data)


def read_vector(ring: Ring, data: Json) -> Vector:
    """Read a list of elements."""
    zero, spelt = ring.zero, ring.write(ring.zero)
    return tuple([zero if x == spelt else ring.read(x) for x in data])


def read_row(ring: Ring, data: Json) -> Matrix:
    """Read a list of elements as a matrix of one row."""
    return as_row(ring, read_vector(ring, data))


def read_matrix(ring: Ring, data: Json) -> Matrix:
    """Read a dense or a sparse matrix."""
    if "entries" in data:
        entries = ((i, j, ring.read(x)) for i, j, x in data["entries"])
        return Sparse.listing(ring, entries, data["shape"])
    return Matrix.of(ring, (read_vector(ring, row) for row in data["rows"]), data["shape"][1])


def read_coordinates(ring: Ring, data: Json) -> Vector:
    """Read a matrix over an order's base ring, each row as one element of the order."""
    return read_matrix(cast(Order, ring).base, data).rows


def read_equation(ring: Ring, data: Json) -> Equation:
    """Read one equation or congruence over an order."""
    terms = [(ring.read(t["left"]), t["unknown"], ring.read(t["right"])) for t in data["terms"]]
    modulus = data.get("modulus") or {"generators": [], "side": "left"}
    generators = read_vector(ring, modulus["generators"])
    return Equation(terms, ring.read(data["value"]), generators, modulus["side"])


def write_matrix(A: Matrix) -> Json:
    """Write a dense or a sparse matrix, over its own ring."""
    ring = A.ring
    if isinstance(A, Sparse):
        entries = [[i, j, ring.write(x)] for i, j, x in A.non_zero()]
        return {"shape": list(A.shape), "entries": entries}
    zero, spelt = ring.zero, ring.write(ring.zero)
    rows = [[spelt if x == zero else ring.write(x) for x in row] for row in A.rows]
    return {"shape": list(A.shape), "rows": rows}


def write_element(ring: Ring, a: Element) -> Json:
    """Write one element."""
    return ring.write(a)


def write_base_element(ring: Ring, a: Element) -> Json:
    """Write one element of an order's base ring."""
    return cast(Order, ring).base.write(a)


def write_vector(ring: Ring, v: Iterable[Element]) -> Json:
    """Write a list of elements, each distinct one once, since long invariant factors repeat."""
    return list(map(cache(ring.write), v))


def write_integer(ring: Ring, n: int) -> Json:
    """Write an integer of any length, whatever the ring."""
    return ZZ.write(n)


def write_power(ring: Ring, power: tuple[Element, int]) -> Json:
    """Write a prime and its exponent."""
    return [ring.write(power[0]), power[1]]


def write_lifting(ring: Ring, lifting: Lifting) -> Json:
    """Write the witness that a polynomial over QQ is irreducible."""
    lifts = [write_vector(ZZ, lift) for lift in lifting.lifts]
    return lifting._asdict() | {"polynomial": ring.write(lifting.polynomial), "lifts": lifts}


def write_step(ring: Ring, step: tuple[int, int, Element]) -> Json:
    """Write an elementary step: two rows and a multiplier."""
    return [*step[:2], ring.write(step[2])]
