"""Python itself, for a user's own library. A matrix is a list of rows, unless a type says
otherwise.

An element is as a `--function` is given it: a number, or the list of its coefficients.
"""

from dataclasses import replace

from .bridge import Adapter, Notation, PythonLibrary

_NUMBERS = Notation(
    fraction="Fraction({top}, {bottom})",
    no_rows=None,
    alias="{name} = {source}",
    changes=("for row, new in zip({name}, {source}): row[:] = new",),
)
_LISTS = replace(_NUMBERS, element="[{coefficients}]")

ADAPTER = Adapter(
    PythonLibrary(
        name="python",
        install="`pip install` and your library's name",
        imports="from fractions import Fraction",
        version="version = ''",
        rings=dict.fromkeys(("ZZ", "QQ", "GF(p)", "ZZ/m", "Bool(k)"), _NUMBERS)
        | dict.fromkeys(("GF(q)", "QQ(a)", "QQ[x]", "GF(p)[x]", "O(d)"), _LISTS),
    )
)
