"""FFLAS-FFPACK, through a C++ program."""

from .bridge import Notation, Output
from .bridge.compiled import CompiledAdapter, CompiledLibrary
from .bridge.compiling import Build
from .givaro import PLAIN_OUTPUTS, SHOWING, WRITING, ring_setup

_HEADERS = """#include <cassert>
#include <iostream>
#include <fflas-ffpack/fflas-ffpack-config.h>
#include <givaro/givpoly1.h>
#include <givaro/modular-balanced.h>
#include <givaro/modular.h>
#include <fflas-ffpack/fflas-ffpack.h>
using namespace FFLAS;
using namespace FFPACK;"""
_MATRICES = """// Entries row by row, `ld` apart, inside a `margin` of others.
template <class Field> struct Matrix {
    size_t height, width, margin, ld;
    std::vector<typename Field::Element> all;
    typename Field::Element *at;
    Matrix(const Field &F, size_t r, size_t c, typename Field::Element x, size_t margin = 0)
        : height(r), width(c), margin(margin), ld(std::max<size_t>(c, 1) + 3 * margin),
          all((r + 2 * margin + 1) * ld, x), at(&all[margin * ld + margin]) {}
    Matrix(Matrix &&) = default;
    typename Field::Element &operator()(size_t i, size_t j) const { return at[i * ld + j]; }
    void fill(typename Field::Element x) {
        for (size_t k = 0; k < height * width; k++) at[k / width * ld + k % width] = x;
    }
};
template <class Field>
Matrix<Field> from_text(const Field &F, size_t r, size_t c, const char **text) {
    Matrix<Field> M(F, r, c, F.zero);
    for (size_t k = 0; k < r * c; k++) F.init(M(k / c, k % c), Givaro::Integer(text[k]));
    return M;
}
template <class Field> Matrix<Field> window(const Field &F, const Matrix<Field> &A) {
    Matrix<Field> M(F, A.height, A.width, F.mOne, 1);
    for (size_t i = 0; i < A.height; i++) for (size_t j = 0; j < A.width; j++) M(i, j) = A(i, j);
    return M;
}
template <class Field> bool has_its_margin(const Field &F, Matrix<Field> &M) {
    M.fill(F.mOne);
    return std::count(M.all.begin(), M.all.end(), F.mOne) == (long)M.all.size();
}
template <class Field> Matrix<Field> transposed(const Field &F, const Matrix<Field> &A) {
    Matrix<Field> M(F, A.width, A.height, F.zero);
    for (size_t i = 0; i < A.height; i++) for (size_t j = 0; j < A.width; j++) M(j, i) = A(i, j);
    return M;
}
// The matrix that exchanges row i with row p[i], for each i in turn.
template <class Field> Matrix<Field> exchanges(const Field &F, const std::vector<size_t> &p) {
    Matrix<Field> M(F, p.size(), p.size(), F.zero);
    for (size_t i = 0; i < p.size(); i++) M(i, i) = F.one;
    for (size_t i = 0; i < p.size(); i++) std::swap_ranges(&M(i, 0), &M(i + 1, 0), &M(p[i], 0));
    return M;
}
template <class Field> Table written(const Field &F, const Matrix<Field> &M) {
    Table table{M.height, M.width, {}};
    for (size_t i = 0; i < M.height; i++)
        for (size_t j = 0; j < M.width; j++) table.entries.push_back(written(F, M(i, j)));
    return table;
}"""


def _over(ring: str) -> dict[str, Notation]:
    given = "auto {name} = from_text(F, {field}_rows, {field}_columns, {field}_text);"
    notation = Notation(
        setup=ring_setup(ring),
        matrix=given,
        vector=given,
        outputs={
            "matrix": Output(
                "Matrix<Field> {name}(F, {height}, {width}, F.one);", "{name}.fill(F.mOne);"
            ),
            "element": Output("Field::Element {name} = F.zero;", "{name} = F.mOne;"),
            "permutation": Output(
                "std::vector<size_t> {name}({height});", "{name}.assign({height}, {height} - 1);"
            ),
            **PLAIN_OUTPUTS,
        },
        alias="auto &{name} = {source};",
        window="auto {name} = window(F, {source});",
        window_end="assert(has_its_margin(F, {name}));",
    )
    return {"ZZ" if ring.startswith("ZRing") else "GF(p)": notation}


_TYPES = {
    ring: _over(ring)
    for ring in (
        *(f"Modular<{each}>" for each in ("double", "float", "int64_t", "Integer")),
        "ModularBalanced<double>",
        "ZRing<Integer>",
    )
}
_TYPES["Modular<int64_t> at its limit"] = _TYPES["Modular<int64_t>"]

ADAPTER = CompiledAdapter(
    CompiledLibrary(
        name="fflas-ffpack",
        install="`apt install fflas-ffpack libopenblas-dev pkg-config g++` "
        "or `conda install -c conda-forge fflas-ffpack`",
        build=Build("c++", "fflas-ffpack", ("-lgivaro", "-lgmpxx", "-lgmp")),
        prelude="givaro.cpp",
        includes=lambda code: "\n".join([_HEADERS, WRITING, _MATRICES]),
        showing=SHOWING,
        version="__FFLASFFPACK_VERSION",
        release="0",
        rings=_TYPES["ZRing<Integer>"] | _TYPES["Modular<Integer>"],
        types=_TYPES,
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
