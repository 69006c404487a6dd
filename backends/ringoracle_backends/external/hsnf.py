"""hsnf, which computes on NumPy's 64-bit integers."""

from .bridge import Adapter, Notation, PythonLibrary

_ARRAYS = Notation(
    vector="np.array([{entries}], int)",
    matrix="np.array([{rows}], int)",
    no_rows="np.zeros((0, {width}), int)",
    alias="{name} = {source}",
    window="{name}all = np.pad({source}, 1, constant_values=7); {name} = {name}all[1:-1, 1:-1]",
    window_end="assert np.sum({name}all != 7) == np.sum({name} != 7), 'written outside'",
    changes=["{name}[:] = {source}"],
)

ADAPTER = Adapter(
    PythonLibrary(
        name="hsnf",
        install="`pip install hsnf`",
        imports="import numpy as np, hsnf.integer_system, hsnf.lattice",
        version="version = hsnf.__version__",
        limits={"entry_bits": 63},  # manual: it takes arrays of NumPy's integers
        rings={"ZZ": _ARRAYS, "ZZ/m": _ARRAYS},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
