"""Finding what the modules of a package declare, so that a new one needs no entry in a list."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any


def declared(package: str, name: str) -> list[Any]:
    """The value of `name` in each module of a package that has one."""
    names = (module.name for module in iter_modules(import_module(package).__path__))
    modules = (import_module(f"{package}.{each}") for each in names)
    return [getattr(module, name) for module in modules if hasattr(module, name)]


def merged(package: str, name: str) -> dict[str, Any]:
    """All the entries of the tables of this name."""
    return {key: value for table in declared(package, name) for key, value in table.items()}
