"""How the elements of each ring are drawn. A module here declares `GENERATORS`, by family."""

from functools import cache, lru_cache

from ringoracle.declarations import merged
from ringoracle.generation.elements.base import Elements, Integers, central
from ringoracle.rings import Element, Json, Ring

__all__ = ["Elements", "Integers", "MissingGenerator", "central", "elements_of", "member_spellings"]


class MissingGenerator(LookupError):
    """A family of rings is registered, but nothing says how its elements are drawn."""


def elements_of(ring: Ring) -> Elements[Element]:
    """The generator of a ring's elements."""
    # An order that remembers its natural basis equals the bare table, but is drawn differently.
    return _generator(ring.family)(ring) if ring.family == "order" else _remembered(ring)


def member_spellings(family: str) -> tuple[Json, ...]:
    """The rings that stand for a family in a run, the simplest first."""
    return _generator(family).members or (family,)


@lru_cache(maxsize=256)
def _remembered(ring: Ring) -> Elements[Element]:
    return _generator(ring.family)(ring)


@cache
def _generator(family: str) -> type[Elements[Element]]:
    generators: dict[str, type[Elements[Element]]] = merged(__name__, "GENERATORS")
    if family not in generators:
        raise MissingGenerator(f"no module in generation/elements/ has a generator for {family}")
    return generators[family]
