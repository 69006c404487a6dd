"""fplll, through fpylll."""

from .bridge import Adapter, Notation, PythonLibrary

_IMPORTS = """from fractions import Fraction
from fpylll import BKZ, GSO, LLL, IntegerMatrix
def halfway(eta):
    if 2 * eta == 1:
        raise NotImplementedError("floating point cannot promise η = 1/2")
    return (1 + 2 * eta) / 4"""


def _matrices(option: str = "") -> Notation:
    return Notation(
        fraction="Fraction({top}, {bottom})",
        matrix=f"IntegerMatrix.from_iterable({{height}}, {{width}}, [{{entries}}]{option})",
        alias="{name} = {source}",
        changes=[
            "for i in range({height}):\n    for j in range({width}): {name}[i, j] = {source}[i, j]",
            "{name}.set_matrix({source})",
        ],
        others=[
            f"{call}[0, 0] += 1"
            for call in (
                "{name}.__copy__()",
                "IntegerMatrix({name})",
                "{name}.submatrix(0, 0, {height}, {width})",
            )
        ],
    )


ADAPTER = Adapter(
    PythonLibrary(
        name="fplll",
        install="`pip install fpylll cysignals`",
        imports=_IMPORTS,
        version="from fpylll import __version__ as version",
        rings={"ZZ": _matrices()},
        types={"long": {"ZZ": _matrices(", int_type='long'")}},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
