"""From the spelling of a ring to the ring, refusing any that is not what it claims.

The message gives the reason, and the nearest thing that works.

>>> compute("rank", [[1]], ring="ZZ[x]")
Traceback (most recent call last):
ringoracle.errors.BadInput: ZZ[x] is not a principal ideal ring (2 and x have no Bezout gcd); use
 QQ[x]
"""

import copyreg
from functools import lru_cache
from importlib import import_module

from ringoracle import limits
from ringoracle.errors import BadInput, located
from ringoracle.rings import catalogue
from ringoracle.rings.family import RingFamily, arguments_in
from ringoracle.rings.integers import ZZ
from ringoracle.rings.numerals import quote
from ringoracle.rings.order import Order, Table
from ringoracle.rings.ring import Domain, Field, Json, PrincipalRing, Ring

# The registry: each of these modules declares `RING_FAMILIES`. Reports list them in this order.
_MODULES = (
    "integers",
    "rationals",
    "prime_field",
    "polynomials",
    "quadratic",
    "galois_field",
    "number_field",
    "modular",
    "boolean",
    "order",
)

RING_FAMILIES: dict[str, RingFamily] = {
    family.name: family
    for module in _MODULES
    for family in import_module(f"ringoracle.rings.{module}").RING_FAMILIES
}


def _families_of(ring_type: type) -> tuple[str, ...]:
    return tuple(f.name for f in RING_FAMILIES.values() if issubclass(f.ring_type, ring_type))


# The groups by which an operation says what it takes.
FIELDS = _families_of(Field)
PIDS = _families_of(Domain)
PRINCIPAL = _families_of(PrincipalRing)
FAMILIES = _families_of(Ring)


def parse_ring(spelling: Json) -> Ring:
    """The ring with this name, or the order with this `{"base", "table"}`."""
    if isinstance(spelling, str):
        return _named(spelling)
    if not isinstance(spelling, dict) or set(spelling) != {"base", "table"}:
        raise BadInput('a ring is a name such as "ZZ", or an order {"base": …, "table": …}')
    base = _base(spelling["base"])
    return _order(base, _table(base, spelling["table"]), "order")


@lru_cache(maxsize=256)
def _named(name: str) -> Ring:
    limits.at_most(limits.RING_DIGITS, len(name), "characters in a ring's name")
    head, over, base_name = name.replace("−", "-").strip().partition(" over ")
    for family in () if over else RING_FAMILIES.values():
        if (ring := family.member(head)) is not None:
            return ring
    for form, make_table in catalogue.ORDERS.items():
        if (numbers := arguments_in(head, form)) is not None:
            base = _base(base_name) if over else ZZ
            return _order(base, _table(base, make_table(*numbers)), name)
    examples = ", ".join(family.example for family in RING_FAMILIES.values() if family.spellings)
    orders = ", ".join(catalogue.ORDERS).replace("#", "n")
    raise BadInput(
        f"unknown ring {quote(name)}; rings are written {examples}, ZZ[i] and QQ[a]/(a^3-2), "
        f"and the named orders are {orders}"
    )


def _base(name: Json) -> Domain:
    base = _named(name) if isinstance(name, str) and " over " not in name else None
    if not isinstance(base, Domain) or base.family not in ("ZZ", "GF(p)[x]"):
        raise BadInput(f"the base of an order is ZZ or GF(p)[x], not {quote(name)}")
    return base


def _table(base: Domain, data: Json) -> Table:
    k = len(data) if isinstance(data, list) else 0
    limits.at_most(limits.ORDER_RANK, k, "as the rank of an order")

    def is_full(part: Json, depth: int) -> bool:
        fits = isinstance(part, list) and len(part) == k
        return fits and (depth == 1 or all(is_full(inner, depth - 1) for inner in part))

    if not k or not is_full(data, 3):
        raise BadInput("a table is k lists of k products, each a list of k coordinates, for k ≥ 1")
    with located("table"):
        return tuple(tuple(tuple(map(base.read, a)) for a in row) for row in data)


_order = lru_cache(maxsize=256)(Order)

# A ring goes to another process by its name, so that it is the one which that process has.
for _family in RING_FAMILIES.values():
    if _family.ring_type is not Order:
        copyreg.pickle(_family.ring_type, lambda ring: (parse_ring, (ring.name,)))
