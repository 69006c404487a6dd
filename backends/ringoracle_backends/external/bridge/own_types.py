"""What a user's configuration adds to a system: routines, and types of matrix."""

from collections.abc import Mapping
from dataclasses import asdict, fields, replace
from typing import Any, TypeVar

import msgspec

from ringoracle.api.options import require_known_keys
from ringoracle.errors import BadInput, located

from .notation import Notation, Output
from .routines import Routine
from .system import System

T = TypeVar("T")


def own_routine(table: Mapping[str, Any]) -> Routine:
    """The routine that the oracle has passed on; or `BadInput`."""
    with located(f"the routine {table['name']}"):
        return _converted(table, Routine)


def with_own_types(system: System, types: Any) -> System:
    """Each type has some templates of a `Notation`, and the system's own for the rest; or
    `BadInput`."""
    found = dict(system.types)
    with located("types"):
        for name, table in _converted(types, dict[str, dict[str, Any]]).items():
            require_known_keys(table, [each.name for each in fields(Notation)], "key")
            for output in _converted(table.get("outputs", {}), dict[str, dict[str, str]]).values():
                require_known_keys(output, [each.name for each in fields(Output)], "key")
            if "matrix" in table:
                table = {"no_rows": "", "no_columns": "", "all_constant": ""} | table
            found[name] = {
                rings: _converted(asdict(own) | table, Notation)
                for rings, own in system.rings.items()
            }
    return replace(system, types=found)


def _converted(data: Any, kind: type[T]) -> T:
    try:
        return msgspec.convert(data, kind)
    except msgspec.ValidationError as error:
        raise BadInput(str(error)) from None
