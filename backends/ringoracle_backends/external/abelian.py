"""abelian, which has algorithms of its own on SymPy's matrices. They act on columns."""

from .bridge import Adapter, Notation, PythonLibrary

_MATRICES = Notation(
    vector="Matrix({length}, 1, [{entries}])",
    matrix="Matrix([{rows}])",
    no_rows="Matrix(0, {width}, [])",
    no_columns="Matrix({height}, 0, [])",
    alias="{name} = {source}",
)

ADAPTER = Adapter(
    PythonLibrary(
        name="abelian",
        # It declares none of what it imports, and newer setuptools have no pkg_resources.
        install="`pip install abelian sympy numpy 'setuptools<81'`",
        imports="import abelian; from abelian.linalg import free_to_free; from sympy import Matrix",
        version="version = abelian.__version__",
        convention="vectors=columns",
        limits={"max_side": 8, "entry_bits": 130, "modulus_bits": 130},  # cost: entries swell
        rings={"ZZ": _MATRICES, "ZZ/m": _MATRICES},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
