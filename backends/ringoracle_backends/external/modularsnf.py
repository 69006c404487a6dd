"""modularsnf, which finds Smith forms modulo m in Rust, on 64-bit integers."""

from .bridge import Adapter, Notation, PythonLibrary

_LISTS = Notation()

ADAPTER = Adapter(
    PythonLibrary(
        name="modularsnf",
        install="`pip install modularsnf`",
        imports="import modularsnf",
        version='from importlib import metadata; version = metadata.version("modularsnf")',
        convention="units=any",
        limits={"min_side": 1, "modulus_bits": 63},
        rings={"ZZ/m": _LISTS, "GF(p)": _LISTS},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
