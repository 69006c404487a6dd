"""SageMath, or the distributions of passagemath that hold its matrices.

Snippets are Python with Sage's names, and are not preparsed. The input is a dense matrix over
`ring`, of the class that Sage chooses, unless a routine asks for another type.
"""

from dataclasses import replace

from .bridge import Adapter, Notation, PythonLibrary
from .bridge.notation import filled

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

_CHANGES = [
    "for i in range({height}):\n    for j in range({width}): {name}[i, j] = {source}[i, j]",
    "{name}[:, :] = {source}",
    "{name}.set_block(0, 0, {source})",
    "for i in range({height}): {name}.set_row(i, {source}.row(i))",
    "for j in range({width}): {name}.set_column(j, {source}.column(j))",
]
# No one elementary operation makes any matrix of another. So the matrix is set one step short of
# the input, and is asked for what Sage caches. Then the step is taken.
_STEPS = [
    ("swap_rows(0, {height} - 1)",) * 2,
    ("swap_columns(0, {width} - 1)",) * 2,
    ("add_multiple_of_row(0, 1, 1)", "add_multiple_of_row(0, 1, -1)"),
    ("add_multiple_of_column(0, 1, 1)", "add_multiple_of_column(0, 1, -1)"),
    ("rescale_row(0, -1)",) * 2,
    ("rescale_col(0, -1)",) * 2,
    ("set_row_to_multiple_of_row(0, 0, -1)",) * 2,
    ("set_col_to_multiple_of_col(0, 0, -1)",) * 2,
    ("reverse_rows_and_columns()",) * 2,
    ("add_to_entry(0, 0, 1)", "add_to_entry(0, 0, -1)"),
]
_STEP = """\
{name}[:, :] = {source}; {name}.{away}
{name}.list(), {name}.dict(), {name}.echelon_form(), {name}.rank()
if {name}.is_square(): {name}.determinant(), {name}.charpoly()
{name}.{back}"""
_COPIES = ["{name}.__copy__()[0, 0] += 1", "{name}.transpose()[0, 0] += 1"]
_COPIES += ["{name}.list().clear()", "{name}.dict().clear()"]
_CACHED = ["rank()", "determinant()", "charpoly()", "minpoly()", "right_kernel()"]
_CACHED += [f"{each}[0, 0] += 1" for each in ("echelon_form()", "adjugate()", "LU()[2]")]
# cost: on a large matrix, or over other rings, these may take far longer than the routine itself.
_SMALL_OTHERS = [f"if max({{height}}, {{width}}) <= 6: {{name}}.{each}" for each in _CACHED]
_QUICK_RINGS = ("ZZ", "QQ", "GF(p)", "GF(q)", "ZZ/m", *_CYCLOTOMIC)


def _notation(rings: str, setup: str, option: str = "") -> Notation:
    return Notation(
        setup=setup,
        generator="x" if rings.endswith("[x]") else "a",
        power="**",
        fraction="QQ({top})/{bottom}",
        vector="vector(ring, {length}, [{entries}])",
        matrix=f"matrix(ring, {{height}}, {{width}}, [{{entries}}]{option})",
        alias="{name} = {source}",
        changes=_CHANGES[:1],  # cost: each way is a call, and all count against one timeout
        others=_COPIES + _SMALL_OTHERS * (rings in _QUICK_RINGS),
    )


def _matrices(option: str = "") -> dict[str, Notation]:
    return {rings: _notation(rings, setup, option) for rings, setup in _SETUPS.items()}


def _by_steps(notations: dict[str, Notation]) -> dict[str, Notation]:
    changes = _CHANGES + [filled(_STEP, away=away, back=back) for away, back in _STEPS]
    return {rings: replace(own, changes=changes) for rings, own in notations.items()}


class Sage(PythonLibrary):
    """Sage's record. A user's file sees Sage's names, as it would at the prompt."""

    def loading(self, path: str) -> str:
        """The statement that runs a file, through the preparser if it ends in `.sage`."""
        if path.endswith(".sage"):
            text = f"open({path!r}, encoding='utf-8').read()"
            return f"from sage.repl.preparse import preparse_file; exec(preparse_file({text}))"
        return f"import runpy; globals().update(runpy.run_path({path!r}, globals()))"


_DENSE, _SPARSE = _matrices(), _matrices(", sparse=True")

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
            "sparse": _SPARSE,
            "dense_by_steps": _by_steps(_DENSE),
            "sparse_by_steps": _by_steps(_SPARSE),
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
