"""python-flint as shipped. Its forms are of rows; its kernels and solvers take columns."""

from .bridge import Adapter, Notation, PythonLibrary


def _matrices(kind: str, context: str = "") -> Notation:
    return Notation(
        fraction="fmpq({top}, {bottom})",
        vector=f"{kind}({{length}}, 1, [{{entries}}]{context})",
        matrix=f"{kind}({{height}}, {{width}}, [{{entries}}]{context})",
        alias="{name} = {source}",
        changes=[
            "for i in range({height}):\n    for j in range({width}): {name}[i, j] = {source}[i, j]"
        ],
        others=[
            f"{call}[0, 0] += 1"
            for call in (f"{kind}({{name}})", "{name}.transpose()", "({name} * 1)")
        ],
    )


_RESIDUES = {
    "nmod_mat": _matrices("nmod_mat", ", {m}"),
    "fmpz_mod_mat": _matrices("fmpz_mod_mat", ", fmpz_mod_ctx({m})"),
}

ADAPTER = Adapter(
    PythonLibrary(
        name="python-flint",
        install="`pip install python-flint`",
        imports="from flint import *",
        version="from flint import __version__ as version",
        convention="flint,kernel.vectors=columns,solve.vectors=columns",
        rings={
            "ZZ": _matrices("fmpz_mat"),
            "QQ": _matrices("fmpq_mat"),
            "GF(p)": _RESIDUES["fmpz_mod_mat"],
            "ZZ/m": _RESIDUES["fmpz_mod_mat"],
        },
        types={
            "fmpz_mat": {"QQ": _matrices("fmpz_mat")},
            "nmod_mat": dict.fromkeys(("GF(p)", "ZZ/m"), _RESIDUES["nmod_mat"]),
        },
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
