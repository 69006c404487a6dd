"""Products and powers."""

from functools import partial

from flint import fmpz

from .arithmetic import Ring
from .boolean import Subsets, by_classes
from .fields import PrimeField
from .matrices import Answer, Matrix, Row, identity
from .modular import Residues
from .orders import Order
from .substitution import PolynomialImage
from .table import PIDS, TWO_MATRICES, Operation, commutative, over
from .wire import integer, matrix, record

MOST_DIGITS = 1_000_000
HIGHEST_DEGREE = 10_000
MOST_BITS = 2**28  # in all the entries together, which is more than a reply can hold


def multiply(A: Matrix, B: Matrix) -> Answer:
    """Answer `multiply`."""
    return {"C": A @ B}


def power(A: Matrix, exponent: int) -> Answer:
    """Answer `power` where entries may grow. Only the powers on the way tell whether they do."""
    C = identity(A.ring, A.height)
    for bit in f"{exponent:b}":
        C = C @ C @ A if bit == "1" else C @ C
        _require_writable(C)
    return {"C": C}


def _require_writable(C: Matrix) -> None:
    numbers = _numbers(C.ring, C.entries())
    lengths = [x.height_bits() for x in numbers]
    if sum(lengths) > MOST_BITS:
        raise NotImplementedError(f"a power of A has over {MOST_BITS:,} bits")
    if max(lengths, default=0) > 3 * MOST_DIGITS:
        height = max(max(abs(x.numerator), x.denominator) for x in numbers)
        if height >= fmpz(10) ** MOST_DIGITS:
            raise NotImplementedError(f"a power of A has an entry of over {MOST_DIGITS:,} digits")


def _numbers(ring: Ring, entries: Row) -> Row:
    """The integers and fractions that spell some elements, none of which has too high a degree."""
    if isinstance(ring, Order):
        return _numbers(ring.base, [c for x in entries for c in x])
    if isinstance(ring, PolynomialImage):
        lifts = list(map(ring.lift, entries))
        if any(f.degree() > HIGHEST_DEGREE for f in lifts):
            raise NotImplementedError(f"a power of A has a degree over {HIGHEST_DEGREE:,}")
        return [c for f in lifts for c in f.coeffs()]
    return [] if isinstance(ring, PrimeField) else entries


def packed_power(A: Matrix, exponent: int) -> Answer:
    """Answer `power` modulo a number, in FLINT's type throughout. Its own `**` stops at a word."""
    ring = A.ring
    assert isinstance(ring, PrimeField | Residues)
    step, C = ring.pack(A), ring.pack(identity(ring, A.height))
    for bit in f"{exponent:b}":
        C = C * C * step if bit == "1" else C * C
    return {"C": A.with_rows(C.tolist())}


def boolean_power(ring: Subsets, A: Matrix, exponent: int) -> Answer:
    """Answer `power` over Bool(k)."""
    return by_classes(partial(packed_power, exponent=exponent))(ring, A=A)


OPERATIONS = {
    "multiply": Operation(
        TWO_MATRICES, commutative(multiply) | over(("order",), multiply), squared_axes=()
    ),
    "power": Operation(
        record(A=matrix, exponent=integer),
        over((*PIDS, "order"), power)
        | over(("GF(p)", "ZZ/m"), packed_power)
        | {"Bool(k)": boolean_power},
    ),
}
