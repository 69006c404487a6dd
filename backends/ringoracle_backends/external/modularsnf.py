"""modularsnf, which finds Smith forms modulo m in Rust, on 64-bit integers."""

from .bridge import Adapter, Notation, PythonLibrary

_LISTS = Notation(no_rows=None)

ADAPTER = Adapter(
    PythonLibrary(
        name="modularsnf",
        install="`pip install modularsnf`",
        imports="import modularsnf",
        version='from importlib import metadata; version = metadata.version("modularsnf")',
        convention="units=any",  # manual: it promises only that each factor divides the next
        limits={"modulus_bits": 63},  # manual: signed 64-bit integers
        rings={"ZZ/m": _LISTS, "GF(p)": _LISTS},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
