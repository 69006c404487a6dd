"""galois, whose matrices are NumPy arrays over a finite field.

As it is normally run, numba compiles its arithmetic anew for each field, which takes seconds. So
the type `compiled` is given a few fixed fields, and the other routines run in the pure-Python mode.
"""

from .bridge import Adapter, Notation, Output, PythonLibrary

_PRIME = 'ring = galois.GF({m}, compile="python-calculate")'
_EXTENSION = f"""{_PRIME}
f = galois.Poly([{{f_coefficients}}], field=ring, order="asc")
ring = galois.GF({{m}}, {{degree}}, irreducible_poly=f, compile="python-calculate")"""
# A field is compiled only once it is made, or numba would compile the search for its generator too.
_COMPILE = '\nring.prime_subfield.compile("auto"); ring.compile("auto")'
# This is the longest compilation, which would otherwise count against the time of one case.
_VERSION = """\
version = galois.__version__
_ones = galois.GF(256).Ones((2, 2)); _ones @ _ones"""


def _arrays(setup: str, element: str) -> Notation:
    return Notation(
        setup=setup,
        element=element,
        vector="ring([{entries}])",
        matrix="ring([{rows}])",
        no_rows="ring.Zeros((0, {width}))",
        no_columns="ring.Zeros(({height}, 0))",
        outputs={"matrix": Output("{name} = ring.Ones(({height}, {width}))")},
        alias="{name} = {source}",
        window="{name}all = ring.Ones(({height} + 2, {width} + 2))\n"
        "{name} = {name}all[1:-1, 1:-1]; {name}[:] = {source}",
        window_end="assert np.sum({name}all != 1) == np.sum({name} != 1), 'written outside'",
        changes=["{name}[:] = {source}"],
        others=[f"{{name}}.{call}.fill(0)" for call in ("copy()", "row_reduce()", "row_space()")],
    )


def _fields(then: str = "") -> dict[str, Notation]:
    return {
        "GF(p)": _arrays(_PRIME + then, "{value}"),
        "GF(q)": _arrays(_EXTENSION + then, '"{value}"'),
    }


ADAPTER = Adapter(
    PythonLibrary(
        name="galois",
        install="`pip install galois`",
        imports="import galois, numpy as np",
        version=_VERSION,
        # cost: to make a field, it factors the number of its units.
        limits={"modulus_bits": 65},
        rings=_fields(),
        types={"compiled": _fields(_COMPILE)},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
