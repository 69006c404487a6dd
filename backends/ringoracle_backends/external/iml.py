"""IML, the Integer Matrix Library, through a C++ program."""

from .bridge import Notation, Output
from .bridge.compiled import CompiledAdapter, CompiledLibrary
from .bridge.compiling import Build

_INCLUDES = """#include <cstdlib>
#include <gmpxx.h>
#include <iml.h>
#include <iostream>
#include <vector>
// An array row by row, with a common denominator.
template <class T> struct Matrix {
    long height, width;
    std::vector<T> entries;
    mpz_class denominator = 1;
    Matrix(long r, long c, T value) : height(r), width(c), entries(r * c, value) {}
    Matrix(long r, long c, const char **text) : Matrix(r, c, T()) {
        for (long k = 0; k < r * c; k++) set(entries[k], mpz_class(text[k]));
    }
    static void set(mpz_class &x, mpz_class y) { x = y; }
    template <class Word> static void set(Word &x, mpz_class y) { x = y.get_si(); }
    T *at() { return entries.data(); }
    mpz_t *mp() { return (mpz_t *)entries.data(); }
    std::string text(long i, long j) const {
        std::string top = mpz_class(entries[i * width + j]).get_str();
        return denominator == 1 ? top : top + "/" + denominator.get_str();
    }
};
// These take over an array that IML has allocated.
inline Matrix<double> taken(long r, long c, double *array) {
    Matrix<double> M(r, c, 0.0);
    for (long k = 0; k < r * c; k++) M.entries[k] = array[k];
    free(array);
    return M;
}
inline Matrix<mpz_class> taken(long r, long c, mpz_t *array) {
    Matrix<mpz_class> M(r, c, mpz_class());
    for (long k = 0; k < r * c; k++) M.entries[k] = mpz_class(array[k]), mpz_clear(array[k]);
    free(array);
    return M;
}
template <class T> std::ostream &operator<<(std::ostream &out, const Matrix<T> &M) {
    for (long i = 0; i < M.height; i++)
        for (long j = 0; j < M.width; j++) out << (j ? " " : "\\n") << M.text(i, j);
    return out;
}"""
_OUTPUTS = {
    "matrix": Output(
        "Matrix<mpz_class> {name}({height}, {width}, mpz_class(101));",
        "for (auto &x : {name}.entries) x = mpz_class(-101) << 200;\n"
        "{name}.denominator = mpz_class(101) << 200;",
    ),
    "indices": Output(
        show='std::cout << "{name}:";\n'
        'for (long k = 0; k < {name}_length; k++) std::cout << " " << {name}[k];'
    ),
}


def _of(entries: str, setup: str = "") -> Notation:
    return Notation(
        setup=setup,
        matrix=f"Matrix<{entries}> {{name}}({{field}}_rows, {{field}}_columns, {{field}}_text);",
        vector="Matrix<mpz_class> {name}({field}_rows, 1, {field}_text);",
        outputs=_OUTPUTS,
    )


_INTEGERS = dict.fromkeys(("ZZ", "QQ"), _of("mpz_class"))
_RESIDUES = {"GF(p)": _of("double", "FiniteField p = atol(modulus);")}

ADAPTER = CompiledAdapter(
    CompiledLibrary(
        name="iml",
        install="`apt install libiml-dev libopenblas-dev` or `conda install -c conda-forge iml`",
        # It has no file for pkg-config, so it is sought where GMP is.
        build=Build("c++", "gmpxx", ("-liml", "-lgmpxx", "-lgmp")),
        prelude="iml.cpp",
        includes=lambda code: _INCLUDES,
        showing='std::cout << "{name}: " << {name} << std::endl;',
        version='"1.0.5"',  # the last release. The library does not state its own
        release="10005",
        rings=_INTEGERS | _RESIDUES,
        types={
            "mpz_t": _INTEGERS,
            "long": dict.fromkeys(_INTEGERS, _of("long")),
            **dict.fromkeys(("23 bits", "25 bits"), _RESIDUES),
        },
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
