"""What a broken law says."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from ringoracle.errors import excerpt
from ringoracle.rings import ZZ, Element, Ring, Size


@dataclass(frozen=True)
class Violation:
    """`law` is a permanent name for the kind of fault; `reason` is for a person."""

    law: str
    reason: str


Violations: TypeAlias = Iterator[Violation]


def brief(ring: Ring, a: Element) -> str:
    return excerpt(ring.show(a), 40)


def brief_size(size: Size) -> str:
    return size if size == "infinite" else brief(ZZ, size)
