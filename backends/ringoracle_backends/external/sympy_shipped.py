"""SymPy as shipped, in each of its ground types that is installed. Vectors are columns.

The input is a dense `DomainMatrix` over the domain `ring`, unless a routine asks for another type.
A release that is older than that class still has the routines of `Matrix`.
"""

from dataclasses import replace

from .bridge import Adapter, Notation, PythonLibrary

_IMPORT = "from sympy.polys.matrices import DomainMatrix"
_EACH_ENTRY = "for i in range({height}):\n    for j in range({width}): "
_DENSE = Notation(
    power="**",
    fraction="QQ({top}, {bottom})",
    element="ring({value})",
    vector="DomainMatrix([[e] for e in [{entries}]], ({length}, 1), ring)",
    matrix="DomainMatrix([{rows}], ({height}, {width}), ring)",
    alias="{name} = {source}",
    changes=[_EACH_ENTRY + "{name}[i, j] = {source}[i, j].element"],
    others=[
        f"other = {{name}}.{call}; other[0, 0] = other[0, 0].element + other.domain.one"
        for call in ("copy()", "transpose()", "neg()", "scalarmul(ring.one)", "hstack({name})")
    ],
)
_NUMBER_FIELD = """\
f = Poly([{f_coefficients}][::-1], Symbol('a'), domain=QQ)
ring = QQ.algebraic_field((f, CRootOf(f, 0)))"""
_RINGS = {
    "ZZ": replace(_DENSE, setup="ring = ZZ"),
    "QQ": replace(_DENSE, setup="ring = QQ"),
    "GF(p)": replace(_DENSE, setup="ring = GF({m})"),
    "ZZ[i]": replace(_DENSE, setup="ring = ZZ_I", element="ring({coefficients})"),
    "QQ[x]": replace(_DENSE, setup="ring = QQ[Symbol('x')]; x, = ring.gens"),
    "GF(p)[x]": replace(_DENSE, setup="ring = GF({m})[Symbol('x')]; x, = ring.gens"),
    "QQ(a)": replace(_DENSE, setup=_NUMBER_FIELD, element="ring([{coefficients}][::-1])"),
}
_DOMAINS = {rings: replace(own, setup=f"{_IMPORT}\n{own.setup}") for rings, own in _RINGS.items()}
_SPARSE = {
    rings: replace(own, vector=f"{own.vector}.to_sparse()", matrix=f"{own.matrix}.to_sparse()")
    for rings, own in _DOMAINS.items()
}
_DDM = {
    rings: replace(
        own,
        vector=f"{own.vector}.to_ddm()",
        matrix=f"{own.matrix}.to_ddm()",
        changes=[_EACH_ENTRY + "{name}.setitem(i, j, {source}.getitem(i, j))"],
        others=[f"{{name}}.{call}[0][0] += ring.one" for call in ("copy()", "transpose()")],
    )
    for rings, own in _DOMAINS.items()
}

_MATRIX = Notation(
    power="**",
    fraction="Rational({top}, {bottom})",
    vector="Matrix({length}, 1, [{entries}])",
    matrix="Matrix([{rows}])",
    no_rows="Matrix(0, {width}, [])",
    alias="{name} = {source}",
    changes=[
        _EACH_ENTRY + "{name}[i, j] = {source}[i, j]",
        "{name}.fill(0)\nif {height} and {width}: {name}[:, :] = {source}",
        "for i in range({height}): {name}.row_op(i, lambda _, j: {source}[i, j])",
        "for j in range({width}): {name}.col_op(j, lambda _, i: {source}[i, j])",
        _EACH_ENTRY + "{name}[i, j] = {source}[{height} - 1 - i, j]\n"
        "for i in range({height} // 2): {name}.row_swap(i, {height} - 1 - i)",
    ],
    others=[
        f"{call}[0, 0] += 1"
        for call in (
            "{name}.copy()",
            "{name}.as_mutable()",
            "Matrix({name})",
            "{name}.T",
            "{name}[:, :]",
            "{name}.reshape({height}, {width})",
            "(1 * {name})",
        )
    ],
)
_EXPRESSIONS = dict.fromkeys(("GF(p)", "ZZ/m"), _MATRIX) | {
    "ZZ": replace(_MATRIX, setup="ring = ZZ"),
    "QQ": replace(_MATRIX, setup="ring = QQ"),
    "ZZ[i]": replace(_MATRIX, generator="I"),
    "QQ[a]/(a^2+1)": replace(_MATRIX, generator="I"),
    "QQ[x]": replace(_MATRIX, setup="x = Symbol('x')"),
}


def _expressions_in(prefix: str) -> dict[str, Notation]:
    """Another class of matrix, whose name is this before `Matrix`."""
    fields = ("vector", "matrix", "no_rows")
    return {
        rings: replace(own, **{name: prefix + getattr(own, name) for name in fields})
        for rings, own in _EXPRESSIONS.items()
    }


_CHOICE = 'os.environ["SYMPY_GROUND_TYPES"] = "{}"'
_MODES = {
    "python ground types": f"import os; {_CHOICE.format('python')}",
    "gmpy ground types": f"import os, gmpy2; {_CHOICE.format('gmpy')}",
    "flint ground types": f"import os, flint; {_CHOICE.format('flint')}\n"
    "import sympy.polys.matrices.dfm",
}
_VERSION = """\
from sympy import __version__ as version
try: from sympy.external.gmpy import GROUND_TYPES
except ImportError: from sympy.core.compatibility import GROUND_TYPES
mode = GROUND_TYPES + ' ground types'"""

ADAPTER = Adapter(
    PythonLibrary(
        name="sympy-shipped",
        install="`pip install sympy`",
        imports="from sympy import *",
        version=_VERSION,
        modes=_MODES,
        convention="sympy",
        rings=_DOMAINS,
        types={
            "dense": _DOMAINS,
            "sparse": _SPARSE,
            "DDM": _DDM,
            "dense_ZZ": {"QQ": _DOMAINS["ZZ"]},
            "sparse_ZZ": {"QQ": _SPARSE["ZZ"]},
            "Matrix": _EXPRESSIONS,
            "SparseMatrix": _expressions_in("Sparse"),
            "ImmutableMatrix": _expressions_in("Immutable"),
        },
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
