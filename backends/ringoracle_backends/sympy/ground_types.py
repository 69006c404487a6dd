"""Load SymPy on plain Python integers.

Left alone, SymPy computes with FLINT whenever python-flint is installed, and then this backend
would be no second opinion. SymPy reads its choice once, when it is first imported.
"""

import os

os.environ["SYMPY_GROUND_TYPES"] = "python"

from sympy import __version__
from sympy.external.gmpy import GROUND_TYPES

if GROUND_TYPES != "python":
    raise ImportError(
        f"the sympy backend needs SymPy's python ground types, but SymPy is already loaded with "
        f"{GROUND_TYPES}: import the backend first, or start with SYMPY_GROUND_TYPES=python"
    )

SYMPY_VERSION: str = __version__
