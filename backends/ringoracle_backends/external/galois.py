"""galois, whose matrices are NumPy arrays over a finite field.

As it is normally run, numba compiles its arithmetic anew for each field, which takes seconds. So the
type `compiled` is given a few fixed fields, and every other routine runs in the pure-Python mode.
"""

from .bridge import Adapter, Notation, PythonLibrary


def _arrays(setup: str, element: str) -> Notation:
    return Notation(
        setup=setup,
        element=element,
        vector="ring([{entries}])",
        matrix="ring([{rows}])",
        no_rows="ring.Zeros((0, {width}))",
        no_columns="ring.Zeros(({height}, 0))",
    )


def _fields(mode: str) -> dict[str, Notation]:
    """The mode is always named, since galois keeps a field in the mode that it last had."""
    prime = f'ring = galois.GF({{m}}, compile="{mode}")'
    extension = f"""{prime}
f = galois.Poly([{{f_coefficients}}], field=ring, order="asc")
ring = galois.GF({{m}}, {{degree}}, irreducible_poly=f, compile="{mode}")"""
    return {"GF(p)": _arrays(prime, "{value}"), "GF(q)": _arrays(extension, '"{value}"')}


ADAPTER = Adapter(
    PythonLibrary(
        name="galois",
        install="`pip install galois`",
        imports="import galois, numpy as np",
        version="version = galois.__version__",
        # cost: to make a field, it factors the number of its units.
        limits={"modulus_bits": 65},
        rings=_fields("python-calculate"),
        types={"compiled": _fields("auto")},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
