"""Regina, a program for low-dimensional topology, through its Python module."""

from .bridge import Adapter, Notation, PythonLibrary

# Its integers are not Python's, and a matrix takes a long one only as its own type.
_IMPORTS = """import regina; from regina import Integer, MatrixInt
ints = lambda v: [x.pythonValue() for x in v]
rows = lambda M: [ints(M.entry(i, j) for j in range(M.columns())) for i in range(M.rows())]"""
_MATRICES = Notation(
    element="Integer({value})", vector="regina.VectorInt([{entries}])", matrix="MatrixInt([{rows}])"
)

ADAPTER = Adapter(
    PythonLibrary(
        name="regina",
        install="`pip install regina`",
        imports=_IMPORTS,
        version="version = regina.versionString()",
        limits={"min_side": 1, "max_side": 24},  # manual: sides are positive; cost: entries swell
        rings=dict.fromkeys(("ZZ", "QQ", "ZZ/m", "GF(p)"), _MATRICES),
        types={"Matrix2": {"ZZ": Notation(matrix="regina.Matrix2({entries})")}},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
