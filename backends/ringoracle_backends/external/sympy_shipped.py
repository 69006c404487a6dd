"""SymPy as shipped, with whichever ground types it chooses. Vectors are columns.

The input is a dense `DomainMatrix` over the domain `ring`, unless a routine asks for another type.
It works with releases from 1.10 on.
"""

from dataclasses import replace

from .bridge import Adapter, Notation, PythonLibrary

_DENSE = Notation(
    power="**",
    fraction="QQ({top}, {bottom})",
    element="ring({value})",
    vector="DomainMatrix([[e] for e in [{entries}]], ({length}, 1), ring)",
    matrix="DomainMatrix([{rows}], ({height}, {width}), ring)",
)
_NUMBER_FIELD = """\
f = Poly([{f_coefficients}][::-1], Symbol('a'), domain=QQ)
ring = QQ.algebraic_field((f, CRootOf(f, 0)))"""
_DOMAINS = {
    "ZZ": replace(_DENSE, setup="ring = ZZ"),
    "QQ": replace(_DENSE, setup="ring = QQ"),
    "GF(p)": replace(_DENSE, setup="ring = GF({m})"),
    "ZZ[i]": replace(_DENSE, setup="ring = ZZ_I", element="ring({coefficients})"),
    "QQ[x]": replace(_DENSE, setup="ring = QQ[Symbol('x')]; x, = ring.gens"),
    "GF(p)[x]": replace(_DENSE, setup="ring = GF({m})[Symbol('x')]; x, = ring.gens"),
    "QQ(a)": replace(_DENSE, setup=_NUMBER_FIELD, element="ring([{coefficients}][::-1])"),
}
_SPARSE = {
    rings: replace(own, vector=f"{own.vector}.to_sparse()", matrix=f"{own.matrix}.to_sparse()")
    for rings, own in _DOMAINS.items()
}
_DDM = {
    rings: replace(own, vector=f"{own.vector}.to_ddm()", matrix=f"{own.matrix}.to_ddm()")
    for rings, own in _DOMAINS.items()
}

_MATRIX = Notation(
    power="**",
    fraction="Rational({top}, {bottom})",
    vector="Matrix({length}, 1, [{entries}])",
    matrix="Matrix({height}, {width}, [{entries}])",
)
_EXPRESSIONS = dict.fromkeys(("GF(p)", "ZZ/m"), _MATRIX) | {
    "ZZ": replace(_MATRIX, setup="ring = ZZ"),
    "QQ": replace(_MATRIX, setup="ring = QQ"),
    "ZZ[i]": replace(_MATRIX, generator="I"),
    "QQ[a]/(a^2+1)": replace(_MATRIX, generator="I"),
    "QQ[x]": replace(_MATRIX, setup="x = Symbol('x')"),
}
_SPARSE_EXPRESSIONS = {
    rings: replace(own, vector=f"Sparse{own.vector}", matrix=f"Sparse{own.matrix}")
    for rings, own in _EXPRESSIONS.items()
}

ADAPTER = Adapter(
    PythonLibrary(
        name="sympy-shipped",
        install="`pip install sympy`",
        imports="from sympy import *\n"
        "from sympy.polys.matrices import DomainMatrix, exceptions, normalforms",
        version="from sympy import __version__ as version",
        convention="sympy",
        rings=_DOMAINS,
        types={
            "dense": _DOMAINS,
            "sparse": _SPARSE,
            "DDM": _DDM,
            "dense_ZZ": {"QQ": _DOMAINS["ZZ"]},
            "sparse_ZZ": {"QQ": _SPARSE["ZZ"]},
            "Matrix": _EXPRESSIONS,
            "SparseMatrix": _SPARSE_EXPRESSIONS,
        },
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
