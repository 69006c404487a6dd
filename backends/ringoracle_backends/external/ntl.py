"""NTL, through a C++ program. Vectors are rows."""

import re

from .bridge import Notation
from .bridge.compiled import CompiledAdapter, CompiledLibrary, with_helpers
from .bridge.compiling import Build
from .bridge.notation import Output

# The header for each type of matrix, and for its characteristic polynomial.
_HEADERS = {
    **{f"mat_{each}": f"mat_{each}" for each in ("ZZ", "ZZ_p", "GF2", "ZZ_pE", "GF2E")},
    **{f"mat_{each}": f"mat_l{each}" for each in ("zz_p", "zz_pE")},
    "ZZX": "mat_poly_ZZ",
    "HNF": "HNF",
}
_CHARPOLY_HEADERS = {"mat_ZZ_p": "mat_poly_ZZ_p", "mat_zz_p": "mat_poly_lzz_p"}
_HELPERS = (
    """template <class T> void set_all(Vec<T> &v, long length, const char *text) {
    v.SetLength(length);
    for (long k = 0; k < length; k++) v.put(k, conv<T>(text));
}""",
    """template <class T> void fill_with(Mat<T> &M, long r, long c, const char *text) {
    M.SetDims(r, c);
    for (long i = 0; i < r; i++) set_all(M[i], c, text);
}""",
    """// The first column in which row i is not 0, or the number of columns.
template <class T> long pivot(const Mat<T> &M, long i) {
    long j = 0;
    while (j < M.NumCols() && IsZero(M.get(i, j))) j++;
    return j;
}""",
    """// Integers with their common denominator.
template <class T> void show(const std::pair<T, ZZ> &x) {
    std::cout << x.first << " / " << x.second << std::endl;
}""",
)


def _includes(code: str) -> str:
    """The headers and the helpers that some code needs."""
    words = {*re.findall(r"\w+", code)}
    known = _HEADERS | (_CHARPOLY_HEADERS if "CharPoly" in words else {})
    headers = ["ZZ", *(header for word, header in known.items() if word in words)]
    headers += ["LLL"] * bool(re.search(r"LLL|BKZ|LatticeSolve|image\(det2", code))
    lines = ["#include <iostream>", *(f"#include <NTL/{each}.h>" for each in headers)]
    return "\n".join([*lines, "using namespace NTL;", *with_helpers(words, _HELPERS)])


def _outputs(element: str) -> dict[str, Output]:
    """NTL keeps a matrix's entries only if its width stays, so a used one only has more rows."""
    small, long = "101", "-" + "123456789" * 7
    if element.endswith("E"):
        small, long = f"[{small}]", f"[{long} 1 {long} 1]"
    return {
        "matrix": Output(
            f'mat_{element} {{name}}; fill_with({{name}}, {{height}}, {{width}}, "{small}");',
            f'fill_with({{name}}, {{height}} + 2, {{width}}, "{long}");',
        ),
        "vector": Output(
            f'vec_{element} {{name}}; set_all({{name}}, {{height}}, "{small}");',
            f'set_all({{name}}, {{height}} + 2, "{long}");',
        ),
        "element": Output(
            f'{element} {{name}} = conv<{element}>("{small}");',
            f'{{name}} = conv<{element}>("{long}");',
        ),
        "polynomial": Output(
            f"{element}X {{name}}(101);",
            f'for (long k = 0; k < 40; k++) SetCoeff({{name}}, k, conv<{element}>("{long}"));',
        ),
        "fractions": Output(show='std::cout << "{name}: "; show({name});'),  # a pair
        "indices": Output(
            "Vec<long> {name}(INIT_SIZE, {height} + 1); long {name}_length = 0;",
            show='{name}.SetLength({name}_length); std::cout << "{name}: " << {name} << std::endl;',
        ),
    }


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
        outputs=_outputs(element),
        alias=f"mat_{element} &{{name}} = {{source}};",
    )


_LARGE, _SMALL = "ZZ_p::init(conv<ZZ>(modulus));", "zz_p::init(atol(modulus));"
_INTEGERS, _RESIDUES, _WORDS = _of("ZZ"), _of("ZZ_p", _LARGE), _of("zz_p", _SMALL)
_TYPES = {
    "ZZ": {"ZZ": _INTEGERS, "QQ": _INTEGERS},
    "ZZ_p": {"GF(p)": _RESIDUES, "ZZ/m": _RESIDUES},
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
        includes=_includes,
        showing='std::cout << "{name}: " << {name} << std::endl;',
        version="NTL_VERSION",
        release="NTL_MAJOR_VERSION * 10000 + NTL_MINOR_VERSION * 100 + NTL_REVISION",
        rings={"ZZ": _INTEGERS} | _TYPES["ZZ_p"] | _TYPES["ZZ_pE"],
        types=_TYPES,
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
