"""A family: a named way of drawing something."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from ringoracle.generation.sampler import Sampler
from ringoracle.rings import Ring


@dataclass(frozen=True, eq=False)
class Family:
    """`suits` says over which rings it means anything. A `costly` one comes less often."""

    name: str
    build: Callable[[Sampler], Any]
    suits: Callable[[Ring], bool] = lambda ring: True
    costly: bool = False


def extended(
    families: Iterable[Family], finish: Callable[[Sampler, Any], Any], *, square: bool = False
) -> list[Family]:
    """The same families, with `finish` making each thing drawn into a whole input."""

    def extend(family: Family) -> Family:
        def build(s: Sampler) -> Any:
            s.square |= square
            return finish(s, family.build(s))

        return replace(family, build=build)

    return list(map(extend, families))


def only(families: Iterable[Family], *names: str) -> list[Family]:
    return [family for family in families if family.name in names]


def without(families: Iterable[Family], *names: str) -> list[Family]:
    return [family for family in families if family.name not in names]
