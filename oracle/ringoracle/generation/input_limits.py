"""The inputs that an implementation claims to handle: the `limits` of its greeting.

Limits keep the cases, and shrinking, within what a routine claims to handle. `OPERATION.KEY`, such
as `hermite.square`, sets one for a single operation. They speak of a matrix as the routine receives
it.

Generation meets them by construction, and goes right up to them: `entry_bits=31` gives entries of
2^31 − 1, and `max_side=50` a step of side 50. `homology` has hardly any input of full rank, and so
gets hardly any case under a limit on the rank.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import Any

from ringoracle.errors import BadInput, located
from ringoracle.generation.ranks import has_independent_rows, rank
from ringoracle.operations import find_operation
from ringoracle.rings import Element, Matrix, Order, PolynomialRing, Ring
from ringoracle.rings.numerals import quote
from ringoracle.rings.sparse import Sparse
from ringoracle.signature.fields import Grid, Many, Scalar, given, leaves, matrices_in, ring_for
from ringoracle.signature.fields import fields as kinds_of

__all__ = [
    "LIMIT_TYPES",
    "NO_LIMITS",
    "InputLimits",
    "degree",
    "elements_in",
    "entry_bits",
    "integers_in",
    "modulus_of",
    "rank",
]

_ELEMENT = Scalar()
_FRACTION = re.compile(r"[0-9]{1,30}/[1-9][0-9]{0,30}|0?\.[0-9]{1,30}")
_FRACTIONS: dict[str, tuple[Callable[[Fraction], bool], str]] = {
    "delta": (lambda q: 1 < 4 * q < 4, "a fraction above 1/4 and below 1"),
    "eta": (lambda q: 1 <= 2 * q < 2, "a fraction from 1/2 and below 1"),
}


@dataclass(frozen=True)
class InputLimits:
    """The preconditions of a routine, for vectors as rows. Each comment says what every case
    has."""

    min_side: int = 0  # matrices with at least so many rows and columns
    max_side: int | None = None  # matrices with at most so many
    entry_bits: int | None = None  # integers below 2^N in absolute value
    square: bool = False  # square matrices
    full_rank: bool = False  # matrices of full rank
    full_row_rank: bool = False  # independent rows, but for the right-hand side of an equation
    full_column_rank: bool = False  # independent columns, likewise
    modulus_bits: int | None = None  # a ring whose p or m is below 2^N
    max_degree: int | None = None  # polynomial entries of at most this degree
    no_moduli: bool = False  # a system of equations, with no congruence
    no_parameters: bool = False  # the default `delta`, `eta`, `shift` and `m`
    integral: bool = False  # entries without denominators
    exponent_bits: int | None = None  # an exponent below 2^N
    triangular: str = ""  # a first matrix that is `upper` or `lower` triangular
    unit_diagonal: bool = False  # a first matrix with ones on its diagonal
    same_inputs: bool = False  # B equal to A
    delta: str = ""  # this δ, such as 99/100, for a routine in which it is fixed
    eta: str = ""  # this η, likewise
    right_side: str = ""  # the field that is the right-hand side. No user states it

    def admits(self, record: Any) -> bool:
        """Whether an operation's input is within these limits."""
        if self is NO_LIMITS:
            return True
        return (
            self.admits_ring(record.ring)
            and not (self.no_moduli and _has_moduli(record))
            and self._admits_parameters(record)
            and not (
                self.same_inputs
                and getattr(record, "B", None) not in (None, *matrices_in(record)[:1])
            )
            and all(self.triangle(A) == A for A in matrices_in(record)[:1])
            and all(map(self._admits_shape, matrices_in(record)))
            and self._admits_entries(record)
            and self._admits_ranks(record)
        )

    def admits_ring(self, ring: Ring) -> bool:
        """Whether the ring's p or m, if it has one, is short enough."""
        return self.modulus_bits is None or modulus_of(ring).bit_length() <= self.modulus_bits

    def triangle(self, A: Matrix) -> Matrix:
        """A with the zeros and ones that the limits on a first matrix ask for."""
        if not (self.triangular or self.unit_diagonal):
            return A
        outside = {"upper": -1, "lower": 1}.get(self.triangular, 0)
        entries = {(i, j): x for i, j, x in A.non_zero() if (j - i) * outside <= 0}
        entries |= {(i, i): A.ring.one for i in range(min(A.shape)) if self.unit_diagonal}
        listed = Sparse.listing(A.ring, ((*place, x) for place, x in entries.items()), A.shape)
        return listed if isinstance(A, Sparse) else listed.dense()

    def _admits_parameters(self, record: Any) -> bool:
        """One that is absent stands for its default. A limit that fixes it takes that place."""
        if self.exponent_bits is not None and getattr(record, "exponent", 0) >> self.exponent_bits:
            return False
        if not (self.no_parameters or self.delta or self.eta):
            return True
        for name, (default, value) in _parameters(record).items():
            fixed = getattr(self, name, "")
            if (fixed or self.no_parameters) and value != (Fraction(fixed) if fixed else default):
                return False
        return True

    def _admits_shape(self, A: Matrix) -> bool:
        low, high = sorted(A.shape)
        if low < self.min_side or (self.max_side is not None and high > self.max_side):
            return False
        return not self.square or low == high

    def _admits_entries(self, record: Any) -> bool:
        if self.entry_bits is not None and entry_bits(record) > self.entry_bits:
            return False
        if self.max_degree is not None and degree(record) > self.max_degree:
            return False
        return not self.integral or all(map(_is_integral, elements_in(record)))

    def _admits_ranks(self, record: Any) -> bool:
        return not self.asks_for_rank or all(
            self.admits_rank(A, is_right_side=field.name == self.right_side)
            for field, value in given(record)
            for kind, A in leaves(field.kind, value)
            if isinstance(kind, Grid)
        )

    @property
    def asks_for_rank(self) -> bool:
        """Whether any limit is on the rank."""
        return self.full_rank or self.full_row_rank or self.full_column_rank

    def admits_rank(self, A: Matrix, *, is_right_side: bool = False) -> bool:
        """Whether one matrix has the rank that these limits ask for."""
        if self.full_rank and rank(A) not in (min(A.shape), None):
            return False
        return is_right_side or (
            (not self.full_row_rank or has_independent_rows(A))
            and (not self.full_column_rank or has_independent_rows(A, columns=True))
        )

    def degree_within(self, degree: int) -> int:
        """This degree, or `max_degree` if that is lower."""
        return degree if self.max_degree is None else min(degree, self.max_degree)

    def transposed(self) -> "InputLimits":
        """The limits for vectors as rows, if these were stated for vectors as columns."""
        rows, columns = self.full_row_rank, self.full_column_rank
        other = {"upper": "lower", "lower": "upper"}.get(self.triangular, "")
        return replace(self, full_row_rank=columns, full_column_rank=rows, triangular=other)

    def updated(self, changes: Mapping[str, Any], operation: str = "") -> "InputLimits":
        """With these limits in place of its own, as they apply to `operation`; or `BadInput`.

        A key `OPERATION.KEY` wins over `KEY` for that operation, and is validated for any.
        """
        by_operation: dict[str, dict[str, Any]] = {"": {}, operation: {}}
        for name, value in changes.items():
            prefix, dot, key = name.rpartition(".")
            value = _validated(key, value)
            with located(f"the limit {quote(name)}"):
                own = by_operation.setdefault(find_operation(prefix).name if dot else "", {})
            if value is not None:
                own[key] = value
        results = {
            name: replace(self, **by_operation[""] | own) for name, own in by_operation.items()
        }
        for result in results.values():
            if result.max_side is not None and result.max_side < result.min_side:
                raise BadInput(f"min_side {result.min_side} is above max_side {result.max_side}")
            if result.delta and result.eta and Fraction(result.eta) ** 2 >= Fraction(result.delta):
                raise BadInput(f"eta {result.eta} is not below the square root of delta")
        result = results[operation]
        if operation and (result.full_row_rank or result.full_column_rank):
            return replace(result, right_side=find_operation(operation).right_side)
        return result


NO_LIMITS = InputLimits()
# Each limit that can be stated, and whether it is a flag, a number or text.
LIMIT_TYPES: dict[str, type] = {
    field.name: int if field.default is None else type(field.default)
    for field in fields(InputLimits)
    if field.name != "right_side"
}


def _validated(key: str, value: Any) -> Any:
    if key not in LIMIT_TYPES:
        raise BadInput(f"unknown limit {quote(key)}; the limits are {', '.join(LIMIT_TYPES)}")
    if value is None:
        return None
    if key in _FRACTIONS:
        # A parameter is chosen, not measured, so the digits of 0.99 are exactly what is meant.
        is_valid, takes = _FRACTIONS[key]
        if _FRACTION.fullmatch(str(value)) and is_valid(Fraction(str(value))):
            return str(Fraction(str(value)))
    elif key == "triangular":
        if value in ("upper", "lower"):
            return value
        takes = "upper or lower"
    elif isinstance(value, int) and type(value) is LIMIT_TYPES[key] and value >= 0:
        return value
    else:
        takes = "true or false" if LIMIT_TYPES[key] is bool else "a whole number"
    raise BadInput(f"the limit {key} is {takes}, not {quote(value)}")


def _has_moduli(record: Any) -> bool:
    moduli = [equation.modulus for equation in getattr(record, "equations", ())]
    return any(m is not None for m in (getattr(record, "moduli", None), *moduli))


def _parameters(record: Any) -> dict[str, tuple[Any, Any]]:
    """For each parameter, what its absence stands for, and its value. A shift of zeros is none."""
    defaults = {f.name: f.metadata.get("absent", f.default) for f in fields(record)}
    names = (field.name for field in kinds_of(record.__class__) if field.is_parameter)
    values = {name: getattr(record, name) for name in names}
    unset = {k for k, x in values.items() if x is None or (isinstance(x, tuple) and not any(x))}
    return {k: (defaults[k], defaults[k] if k in unset else x) for k, x in values.items()}


def _is_integral(element: Element) -> bool:
    if isinstance(element, tuple):
        return all(map(_is_integral, element))
    return not isinstance(element, Fraction) or element.denominator == 1


def modulus_of(ring: Ring) -> int:
    """The p or m on which a ring is built, or 0 if there is none."""
    if isinstance(ring, Order):
        return modulus_of(ring.base)
    return ring.modulus or ring.assumed_prime or 0


def integers_in(element: Element) -> Iterator[int]:
    """The integers that spell an element."""
    if isinstance(element, tuple):
        for part in element:
            yield from (part,) if type(part) is int else integers_in(part)
    elif isinstance(element, Fraction):
        yield from element.as_integer_ratio()
    else:
        yield element


def _elements_by_ring(record: Any) -> Iterator[tuple[Ring, tuple[Element, ...]]]:
    for field, whole in given(record):
        if type(whole) is Matrix:
            yield whole.ring, whole.flattened()
            continue
        if type(field.kind) is Many and field.kind.item == _ELEMENT:
            yield record.ring, whole
            continue
        for kind, value in leaves(field.kind, whole):
            if isinstance(value, Sparse):
                yield value.ring, tuple(x for line in value.lines for x in line.values())
            elif isinstance(kind, Grid):
                yield value.ring, value.flattened()
            elif isinstance(kind, Scalar) and not kind.rational:
                yield ring_for(kind, record.ring), (value,)


def elements_in(record: Any) -> Iterator[Element]:
    """The entries of an input. A rational parameter, such as LLL's delta, is not one."""
    return (x for _, elements in _elements_by_ring(record) for x in elements)


def entry_bits(record: Any) -> int:
    """The bit length of the largest integer in an input."""
    largest = 0
    for _, elements in _elements_by_ring(record):
        is_plain = not elements or type(elements[0]) is int
        largest = max([largest, *map(abs, elements if is_plain else integers_in(elements))])
    return largest.bit_length()


def degree(record: Any) -> int:
    """The highest degree of a polynomial in an input, or 0 if there is none."""
    if not isinstance(record.ring, Order | PolynomialRing):
        return 0
    longest = 1
    for ring, elements in _elements_by_ring(record):
        if isinstance(ring, Order):
            ring, elements = ring.base, tuple(x for element in elements for x in element)
        if isinstance(ring, PolynomialRing):
            longest = max([longest, *map(len, elements)])
    return longest - 1


def limits_flag(stated: Mapping[str, object]) -> str:
    """The value of `--limit` that states these limits."""
    return ",".join(f"{key}={str(value).lower()}" for key, value in stated.items())


def stated_limits(limits: InputLimits) -> dict[str, Any]:
    """The keys and values that set these limits."""
    values = {key: getattr(limits, key) for key in LIMIT_TYPES}
    return {key: value for key, value in values.items() if value != getattr(NO_LIMITS, key)}
