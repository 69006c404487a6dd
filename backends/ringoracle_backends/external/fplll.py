"""fplll, through fpylll."""

from .bridge import Adapter, Notation, PythonLibrary

_MATRIX = "IntegerMatrix.from_iterable({height}, {width}, [{entries}]"
_IMPORTS = """from fractions import Fraction
from fpylll import BKZ, GSO, LLL, IntegerMatrix
def halfway(eta):
    if 2 * eta == 1:
        raise NotImplementedError("floating point cannot promise η = 1/2")
    return (1 + 2 * eta) / 4"""

ADAPTER = Adapter(
    PythonLibrary(
        name="fplll",
        install="`pip install fpylll cysignals`",
        imports=_IMPORTS,
        version="from fpylll import __version__ as version",
        rings={"ZZ": Notation(fraction="Fraction({top}, {bottom})", matrix=f"{_MATRIX})")},
        types={
            "long": {
                "ZZ": Notation(
                    fraction="Fraction({top}, {bottom})", matrix=f"{_MATRIX}, int_type='long')"
                )
            }
        },
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
