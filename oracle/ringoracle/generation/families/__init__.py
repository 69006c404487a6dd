"""The generator of each operation. A module here declares `GENERATORS`, by operation.

A family builds the fields of an input, after its ring.
"""

from functools import cache

from ringoracle.declarations import merged
from ringoracle.generation.families.family import Generator
from ringoracle.signature.operation import AnyOperation


class MissingGenerator(LookupError):
    """An operation exists, but nothing says how its inputs are drawn."""


@cache
def generator_of(operation: AnyOperation) -> Generator:
    """How the operation's inputs are drawn."""
    generators: dict[str, Generator] = merged(__name__, "GENERATORS")
    if operation.name not in generators:
        raise MissingGenerator(
            f"no module in generation/families/ has a generator of {operation.name}"
        )
    return generators[operation.name]
