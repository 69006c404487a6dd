"""The rings that stand for each family of rings."""

from functools import cache

from ringoracle.errors import BadInput
from ringoracle.generation.draws import Draw, SeededDraw
from ringoracle.generation.rebased import Rebased
from ringoracle.rings import FAMILIES, Json, Order, Ring, parse_ring
from ringoracle.rings.quadratic import DISCRIMINANTS

_PRIMES = (2, 3, 2**31 - 1, 2**64 + 13, 5, 2**64 - 59, 7, 2**89 - 1, 65537)
_MODULI = (4, 6, 12, 2**64, 7, 8, 360, 6**26, 27, 30, 2**32 - 1, 2, 36 * (2**61 - 1))
_ATOMS = (1, 2, 3, 65, 8, 4, 300, 16, 64)
# y² = x³ + x + 1, whose table no change of basis makes constant.
_ELLIPTIC = {"base": "GF(5)[x]", "table": [[[1, 0], [0, 1]], [[0, 1], [[1, 1, 0, 1], 0]]]}
_ORDERS = (
    "butson",
    "ZZ[sqrt(-5)]",
    "matrices(2)",
    "butson over GF(3)[x]",
    "cyclic(3)",
    "hurwitz",
    "ZZ[sqrt(0)]",
    "upper-triangular(2)",
    _ELLIPTIC,
    "cyclic(5)",
    "quadratic(5)",
    "lipschitz",
    "cyclic(2) over GF(2)[x]",
    "cyclotomic(5)",
    "dihedral(3)",
    "matrices(2) over GF(2)[x]",
    "cyclic(1)",
)
# A family that is not here has one member, of its own name.
_SPELLINGS: dict[str, list[Json]] = {
    "GF(p)": [f"GF({p})" for p in _PRIMES],
    "GF(p)[x]": [f"GF({p})[x]" for p in _PRIMES],
    "O(d)": [f"O({d})" for d in DISCRIMINANTS],
    "ZZ/m": [f"ZZ/{m}" for m in _MODULI],
    "Bool(k)": [f"Bool({k})" for k in _ATOMS],
    "order": list(_ORDERS),
}
_BASES = 12  # scrambled bases of each order: few enough for implementations to cache their rings


def members(ring: str | Ring) -> tuple[Ring, ...]:
    """A given ring stands for itself."""
    return _members(ring) if isinstance(ring, str) else (ring,)


@cache
def _members(family: str) -> tuple[Ring, ...]:
    if family not in FAMILIES:
        raise BadInput(f"unknown family of rings {family!r}; they are {', '.join(FAMILIES)}")
    return tuple(map(parse_ring, _SPELLINGS.get(family, [family])))


def in_some_basis(ring: Ring, draw: Draw) -> Ring:
    """Three times in four, an order gets a scrambled basis."""
    if not isinstance(ring, Order) or not draw.below(4):
        return ring
    return _rebased(ring, draw.below(_BASES))


@cache
def _rebased(order: Order, number: int) -> Order:
    return Rebased(order, SeededDraw("basis", number))
