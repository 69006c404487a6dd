"""snforacle, one interface to several systems and to algorithms of its own in pure Python.

Those are judged, and so is its backend for PARI, which rearranges PARI's forms and transforms.
"""

from .bridge import Adapter, Notation, PythonLibrary


def _dense(keys: str, element: str = "{value}") -> Notation:
    matrix = f"dict({keys}, nrows={{height}}, ncols={{width}}, entries=[{{rows}}])"
    as_rows = '{name}["entries"] if isinstance({name}, dict) else {name}'
    return Notation(element=element, matrix=matrix, as_rows=as_rows)


ADAPTER = Adapter(
    PythonLibrary(
        name="snforacle",
        install="`pip install --prefer-binary 'snforacle[cypari2]'`",
        imports="import snforacle, cypari2",
        version='from importlib import metadata; version = metadata.version("snforacle")',
        # cost: on every call it proves p prime by trial division.
        limits={"modulus_bits": 33},
        rings={
            "ZZ": _dense('format="dense"'),
            "GF(p)": _dense('format="dense_ff", p={m}'),
            "GF(p)[x]": _dense('format="dense_poly", p={m}', "[{coefficients}]"),
        },
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
