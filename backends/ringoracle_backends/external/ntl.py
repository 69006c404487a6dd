"""NTL, through a C++ program. Vectors are rows."""

from .bridge import Notation
from .bridge.compiled import CompiledAdapter, CompiledLibrary
from .bridge.compiling import Build


def _of(element: str, setup: str = "") -> Notation:
    entry = f"conv<{element}>({{field}}_text[k])"
    return Notation(
        setup=setup,
        element="[{coefficients}]",
        matrix=f"mat_{element} {{name}}(INIT_SIZE, {{field}}_rows, {{field}}_columns);\n"
        "for (long k = 0; k < {field}_rows * {field}_columns; k++)\n"
        f"    {{name}}.put(k / {{field}}_columns, k % {{field}}_columns, {entry});",
        vector=f"vec_{element} {{name}}(INIT_SIZE, {{field}}_rows);\n"
        f"for (long k = 0; k < {{field}}_rows; k++) {{name}}.put(k, {entry});",
    )


_LARGE, _SMALL = "ZZ_p::init(conv<ZZ>(modulus));", "zz_p::init(atol(modulus));"
_INTEGERS, _WORDS = _of("ZZ"), _of("zz_p", _SMALL)
_TYPES = {
    "ZZ": {"ZZ": _INTEGERS, "QQ": _INTEGERS},
    "ZZ_p": {"GF(p)": _of("ZZ_p", _LARGE)},
    "zz_p": {"GF(p)": _WORDS, "ZZ/m": _WORDS},
    "GF2": {"GF(2)": _of("GF2")},
    "ZZ_pE": {"GF(q)": _of("ZZ_pE", f"{_LARGE} ZZ_pE::init(conv<ZZ_pX>(relation));")},
    "zz_pE": {"GF(q)": _of("zz_pE", f"{_SMALL} zz_pE::init(conv<zz_pX>(relation));")},
    "GF2E": {"GF(q)": _of("GF2E", "GF2E::init(conv<GF2X>(relation));")},
}

ADAPTER = CompiledAdapter(
    CompiledLibrary(
        name="ntl",
        install="`apt install libntl-dev` or `conda install -c conda-forge ntl`",
        build=Build("c++", "ntl", ("-lntl", "-lgmp", "-pthread")),
        prelude="ntl.cpp",
        version="NTL_VERSION",
        release="NTL_MAJOR_VERSION * 10000 + NTL_MINOR_VERSION * 100 + NTL_REVISION",
        rings={"ZZ": _INTEGERS} | _TYPES["ZZ_p"] | _TYPES["ZZ_pE"],
        types=_TYPES,
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
