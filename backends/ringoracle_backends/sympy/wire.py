"""Between the protocol's JSON and this backend's rings, elements and matrices."""

import json
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeAlias

from .boolean import BooleanRing
from .galois import ModularPolynomials
from .matrices import Matrix, Row
from .orders import Equation, Order, OrderMatrix, from_elements
from .quadratic import QuadraticIntegers
from .rings import (
    INTEGERS,
    RATIONALS,
    Answer,
    IntegersModulo,
    Json,
    PrimeField,
    RationalPolynomials,
    Ring,
)

AnyRing: TypeAlias = Ring | BooleanRing | Order

# A ring's name with its number, if it has one, replaced by #.
_RINGS: dict[str, Callable[..., AnyRing]] = {
    "ZZ": lambda: INTEGERS,
    "QQ": lambda: RATIONALS,
    "GF(#)": PrimeField,
    "QQ[x]": RationalPolynomials,
    "GF(#)[x]": ModularPolynomials,
    "O(#)": QuadraticIntegers,
    "ZZ/#": IntegersModulo,
    "Bool(#)": BooleanRing,
}
_NUMBER = re.compile(r"-?\d+")


def read_ring(spelling: Json) -> AnyRing:
    return _named_ring(spelling) if isinstance(spelling, str) else _order(json.dumps(spelling))


@lru_cache(maxsize=512)
def _named_ring(name: str) -> AnyRing:
    make = _RINGS.get(_NUMBER.sub("#", name))
    if make is None:
        raise NotImplementedError(f"unknown ring {name}")
    return make(*map(int, _NUMBER.findall(name)))


@lru_cache(maxsize=512)
def _order(text: str) -> Order:
    spelling = json.loads(text)
    base = _named_ring(spelling["base"])
    assert isinstance(base, Ring)
    return Order(base, spelling["table"])


def read_input(ring: AnyRing, fields: dict[str, Json]) -> dict[str, Any]:
    """An operation's keyword arguments. A `Matrix` knows its ring; the others are told theirs."""
    given = {name: value for name, value in fields.items() if value is not None}
    if isinstance(ring, Order):
        return {"order": ring} | {name: _order_field(ring, name, v) for name, v in given.items()}
    if isinstance(ring, BooleanRing):
        return {"atoms": ring.atoms} | read_input(INTEGERS, given)
    return {name: _field(ring, name, value) for name, value in given.items()}


def _vector(ring: AnyRing, spelling: Json) -> Row:
    return [ring.read(a) for a in spelling]


def _matrix(ring: Ring, spelling: Json) -> Matrix:
    return Matrix(ring, [_vector(ring, row) for row in spelling["rows"]], spelling["shape"][1])


def _field(ring: Ring, name: str, value: Json) -> Any:
    match name:
        case "m":
            return value
        case "b" | "moduli":
            return _vector(ring, value)
        case "row":
            return Matrix(ring, [_vector(ring, value)], len(value))
        case "matrices":
            return [_matrix(ring, A) for A in value]
        case "terms":
            return [[_matrix(ring, A) for A in pair] for pair in value]
        case _:
            return _matrix(ring, value)


def _order_field(order: Order, name: str, value: Json) -> Any:
    match name:
        case "A" | "B":
            rows = [_vector(order, row) for row in value["rows"]]
            return from_elements(order, rows, value["shape"][1])
        case "basis" | "I" | "J":
            return _matrix(order.base, value)
        case "generators":
            return _vector(order, value)
        case "equations":
            return [_equation(order, equation) for equation in value]
        case _:
            return value


def _equation(order: Order, spelling: Json) -> Equation:
    terms = [
        (order.read(t["left"]), t["unknown"], order.read(t["right"])) for t in spelling["terms"]
    ]
    modulus = spelling.get("modulus") or {"generators": [], "side": "left"}
    generators = _vector(order, modulus["generators"])
    return Equation(terms, order.read(spelling["value"]), generators, modulus["side"])


def write_answer(ring: AnyRing, answer: Answer) -> dict[str, Json]:
    """The fields that apply, canonically spelt."""
    return {name: _write(ring, name, value) for name, value in answer.items() if value is not None}


def _write(ring: AnyRing, name: str, value: Any) -> Json:
    if isinstance(value, Matrix):
        return _write_matrix(value.ring, value.rows, value.width)
    if isinstance(value, OrderMatrix):
        return _write_matrix(ring, value.elements(), value.width)
    if name in ("factors", "divisors", "solution"):
        return _write_runs(ring, value)
    return str(value) if name == "count" else value


def _write_matrix(ring: AnyRing, rows: list[Row], width: int) -> Json:
    return {"shape": [len(rows), width], "rows": [list(map(ring.write, row)) for row in rows]}


def _write_runs(ring: AnyRing, elements: Row) -> list[Json]:
    """A long list of factors has few different ones, so a run is spelt once."""
    spelt: list[Json] = []
    for i, a in enumerate(elements):
        spelt.append(spelt[-1] if i and a is elements[i - 1] else ring.write(a))
    return spelt
