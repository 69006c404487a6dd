"""Regina, a program for low-dimensional topology, through its Python module."""

from .bridge import Adapter, Notation, PythonLibrary

# Its integers are not Python's, and a matrix takes a long one only as its own type.
_IMPORTS = """import regina; from regina import Integer, MatrixInt
ints = lambda v: [x.pythonValue() for x in v]
rows = lambda M: [ints(M.entry(i, j) for j in range(M.columns())) for i in range(M.rows())]"""
_EACH_ENTRY = "for i in range({height}):\n    for j in range({width}): "
_MATRICES = Notation(
    row="[*map(Integer, [{entries}])]",
    matrix="MatrixInt([{rows}])",
    as_rows="rows({name}) if isinstance({name}, MatrixInt) else {name}",
    alias="{name} = {source}",
    changes=[
        _EACH_ENTRY + "{name}.set(i, j, {source}.entry(i, j))",
        "{name}.swap(MatrixInt({source}))",
    ],
    others=["MatrixInt({name}).set(0, 0, 7)", "{name}.transpose().set(0, 0, 7)"],
)
_TWO_BY_TWO = Notation(
    matrix="regina.Matrix2({entries})",
    as_rows="[[{name}[i][j] for j in (0, 1)] for i in (0, 1)]",
    alias="{name} = {source}",
)

ADAPTER = Adapter(
    PythonLibrary(
        name="regina",
        install="`pip install regina`",
        imports=_IMPORTS,
        version="version = regina.versionString()",
        limits={"min_side": 1, "max_side": 24},  # manual: sides are positive; cost: entries swell
        rings=dict.fromkeys(("ZZ", "QQ", "ZZ/m", "GF(p)"), _MATRICES),
        types={"Matrix2": {"ZZ": _TWO_BY_TWO}},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
