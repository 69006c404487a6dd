"""LinBox, through a C++ program. It solves A·x = b.

Each ring and each solution takes seconds to compile, so there is one type of field.
"""

import re

from .bridge import Notation, Output
from .bridge.compiled import CompiledAdapter, CompiledLibrary
from .bridge.compiling import Build
from .givaro import PLAIN_OUTPUTS, SHOWING, WRITING, ring_setup

# The header for code that matches each pattern.
_HEADERS = {
    "": "matrix/dense-matrix matrix/sparse-matrix matrix/matrix-domain ring/modular",
    r"\brank": "solutions/rank",
    r"\bdet": "solutions/det",
    r"solve\(": "solutions/solve",
    "charpoly": "solutions/charpoly",
    "minpoly": "solutions/minpoly",
    "DensePolynomial": "polynomial/dense-polynomial",
    "smithForm": "solutions/smith-form",
    "Echelon": "solutions/echelon",
    "NullSpaceBasis": "algorithms/dense-nullspace",
    "GaussDomain": "algorithms/gauss",
}
_MATRICES = """template <class Matrix> void set_from(Matrix &M, const char **text) {
    typename Matrix::Field::Element x;
    for (size_t i = 0; i < M.rowdim(); i++) for (size_t j = 0; j < M.coldim(); j++) {
        M.field().init(x, Integer(text[i * M.coldim() + j]));
        if (!M.field().isZero(x)) M.setEntry(i, j, x);
    }
    M.finalize();
}
template <class Matrix> void fill(Matrix &M, typename Matrix::Field::Element x) {
    for (size_t i = 0; i < M.rowdim(); i++)
        for (size_t j = 0; j < M.coldim(); j++) M.setEntry(i, j, x);
}
template <class Matrix, class Source> void set_equal(Matrix &M, const Source &A) {
    for (size_t i = 0; i < M.rowdim(); i++)
        for (size_t j = 0; j < M.coldim(); j++) M.setEntry(i, j, A.getEntry(i, j));
}
template <class Field, class Matrix>
auto written(const Field &F, const Matrix &M) -> decltype(M.coldim(), Table()) {
    Table table{M.rowdim(), M.coldim(), {}};
    typename Field::Element x;
    for (size_t i = 0; i < M.rowdim(); i++)
        for (size_t j = 0; j < M.coldim(); j++)
            table.entries.push_back(written(F, M.getEntry(x, i, j)));
    return table;
}
template <class Field>
std::vector<std::string> written(const Field &F, const BlasVector<Field> &v) {
    return listed(F, v);
}"""


def _includes(code: str) -> str:
    needed = " ".join(names for pattern, names in _HEADERS.items() if re.search(pattern, code))
    headers = [f"#include <linbox/{each}.h>" for each in ("linbox-config", *needed.split())]
    standard = ["#include <cassert>", "#include <iostream>"]
    return "\n".join([*standard, *headers, "using namespace LinBox;", WRITING, _MATRICES])


def _over(ring: str, storage: str) -> Notation:
    return Notation(
        setup=ring_setup(ring),
        matrix=f"{storage}<Field> {{name}}(F, {{field}}_rows, {{field}}_columns); "
        "set_from({name}, {field}_text);",
        vector="DenseVector<Field> {name}(F, {field}_rows);\n"
        "for (long k = 0; k < {field}_rows; k++) F.init({name}[k], Integer({field}_text[k]));",
        outputs={
            "matrix": Output(
                f"{storage}<Field> {{name}}(F, {{height}}, {{width}}); fill({{name}}, F.one);",
                "fill({name}, F.mOne);",
            ),
            "vector": Output(
                "DenseVector<Field> {name}(F, {height});", "for (auto &x : {name}) x = F.mOne;"
            ),
            "polynomial": Output("DensePolynomial<Field> {name}(F);", "{name}.resize(40, F.mOne);"),
            **PLAIN_OUTPUTS,
        },
        alias="auto &{name} = {source};",
        window="DenseMatrix<Field> {name}all(F, {height} + 2, {width} + 3);\n"
        "fill({name}all, F.mOne);\n"
        "DenseSubmatrix<Field> {name}({name}all, 1, 1, {height}, {width});\n"
        "set_equal({name}, {source});",
        window_end="fill({name}, F.mOne);\n"
        "for (auto x = {name}all.Begin(); x != {name}all.End(); ++x) assert(F.isMOne(*x));",
        changes=["set_equal({name}, {source});"],
    )


def _type(storage: str) -> dict[str, Notation]:
    """Over QQ the matrix is of integers, and the answer has a common denominator."""
    integers = dict.fromkeys(("ZZ", "QQ"), _over("ZRing<Integer>", storage))
    return integers | {"GF(p)": _over("Modular<double>", storage)}


_TYPES = {"dense": _type("DenseMatrix"), "sparse": _type("SparseMatrix")}

ADAPTER = CompiledAdapter(
    CompiledLibrary(
        name="linbox",
        install="`apt install liblinbox-dev libopenblas-dev pkg-config g++` "
        "or `conda install -c conda-forge linbox`",
        build=Build("c++", "linbox", ("-lgivaro", "-lgmpxx", "-lgmp")),
        convention="solve.vectors=columns",
        ring_limits={"GF(p)": {"modulus_bits": 26}},  # manual: its `maxCardinality`
        prelude="givaro.cpp",
        includes=_includes,
        showing=SHOWING,
        version="__LINBOX_VERSION",
        release="0",
        rings=_TYPES["dense"],
        types=_TYPES,
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
