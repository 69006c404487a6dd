"""SageMath, or the distributions of passagemath that hold its matrices.

Snippets are Python with Sage's names, and are not preparsed. The input is a dense matrix over
`ring`, of the class that Sage chooses, unless a routine asks for another type.
"""

from .bridge import Adapter, Notation, PythonLibrary

_PARTS = ("linbox", "flint", "pari", "modules")
_IMPORTS = "try: from sage.all import *\nexcept ImportError: " + "; ".join(
    f"from sage.all__sagemath_{part} import *" for part in _PARTS
)
_FIELD = "NumberField(QQ['x']([{f_coefficients}]), 'a')"
_SETUPS = {
    "ZZ": "ring = ZZ",
    "QQ": "ring = QQ",
    "GF(p)": "ring = GF({m})",
    "ZZ/m": "ring = Zmod({m})",
    "GF(q)": "ring = GF(({m}, {degree}), 'a', modulus=[{f_coefficients}]); a = ring.gen()",
    "QQ(a)": f"ring = {_FIELD}; a = ring.gen()",
    "O(d)": f"ring = {_FIELD}.maximal_order(); a = ring(ring.number_field().gen())",
    "QQ[x]": "ring = QQ['x']; x = ring.gen()",
    "GF(p)[x]": "ring = GF({m})['x']; x = ring.gen()",
}
_CYCLOTOMIC = {"QQ[a]/(a^2+a+1)": 3, "QQ[a]/(a^4+a^3+a^2+a+1)": 5, "QQ[a]/(a^4+1)": 8}


def _notation(rings: str, setup: str, option: str = "") -> Notation:
    return Notation(
        setup=setup,
        generator="x" if rings.endswith("[x]") else "a",
        power="**",
        fraction="QQ({top})/{bottom}",
        vector="vector(ring, {length}, [{entries}])",
        matrix=f"matrix(ring, {{height}}, {{width}}, [{{entries}}]{option})",
    )


def _matrices(option: str = "") -> dict[str, Notation]:
    return {rings: _notation(rings, setup, option) for rings, setup in _SETUPS.items()}


class Sage(PythonLibrary):
    """Sage's record. A user's file sees Sage's names, as it would at the prompt."""

    def loading(self, path: str) -> str:
        """The statement that runs a file, through the preparser if it ends in `.sage`."""
        if path.endswith(".sage"):
            text = f"open({path!r}, encoding='utf-8').read()"
            return f"from sage.repl.preparse import preparse_file; exec(preparse_file({text}))"
        return f"import runpy; globals().update(runpy.run_path({path!r}, globals()))"


_DENSE = _matrices()

ADAPTER = Adapter(
    Sage(
        name="sage",
        install="`pip install fpylll "
        + " ".join(f"passagemath-{part}" for part in (*_PARTS, "ntl", "repl"))
        + "`",
        imports=_IMPORTS,
        version="from sage.version import version",
        convention="sage",
        rings=_DENSE,
        types={
            "dense": _DENSE,
            "sparse": _matrices(", sparse=True"),
            "generic": _matrices(", implementation='generic'"),
            "modn_dense": _matrices(", implementation='linbox-double'"),
            "modn_float": _matrices(", implementation='linbox-float'"),
            "integer_dense": {"QQ": _DENSE["ZZ"]},
            "rational_dense": {"ZZ": _DENSE["QQ"]},
            "cyclo_dense": {
                name: _notation(name, f"ring = CyclotomicField({n}, 'a'); a = ring.gen()")
                for name, n in _CYCLOTOMIC.items()
            },
        },
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
