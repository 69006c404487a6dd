"""hsnf, which computes on NumPy's 64-bit integers. Its solvers take columns."""

from collections.abc import Callable
from typing import Any

from .adapter import (
    Fields,
    Json,
    Ring,
    Routines,
    greeting_of,
    inputs,
    installed,
    only,
    routine_for,
    serve,
    written,
)

with installed("hsnf"):
    import hsnf
    import numpy
    from hsnf import Z_module, integer_system, lattice

# hsnf factors a modulus with a sieve that has one cell for each number up to it.
_LARGEST_MODULUS = 10**5


def _hermite(A: Any) -> Fields:
    return dict(zip("HU", Z_module.row_style_hermite_normal_form(A)))


def _smith(A: Any) -> Fields:
    return dict(zip("SUV", Z_module.smith_normal_form(A)))


def _kernel(A: Any) -> Fields:
    basis, _ = integer_system.solve_integer_linear_system(A, numpy.zeros(len(A), int))
    return {"K": basis.T}


def _solve(A: Any, b: Any, moduli: Any = None) -> Fields:
    only(moduli is None, "equations over ZZ")
    return _solutions(integer_system.solve_integer_linear_system(A, b))


def _solve_modulo(A: Any, b: Any, q: int) -> Fields:
    only(q <= _LARGEST_MODULUS, "a modulus small enough to sieve")
    return _solutions(integer_system.solve_modular_integer_linear_system(A, b, q))


def _solutions(found: Any) -> Fields:
    if found is None:
        return {"solvable": False}
    return {"solvable": True, "lattice": found[0].T, "solution": found[1]}


def _of_lattices(field: str, function: Callable[[Any, Any], Any]) -> Callable[..., Fields]:
    def routine(A: Any, B: Any) -> Fields:
        only(all(map(_is_basis, (A, B))), "lattices given by square matrices of full rank")
        return {field: function(A, B)}

    return routine


def _is_basis(A: Any) -> bool:
    """Decided exactly, by fraction-free elimination, since hsnf's own answer is under test."""
    rows, previous = A.tolist(), 1
    if len(rows) != A.shape[1]:
        return False
    while top := next((row for row in rows if row[0]), None):
        rows.remove(top)
        rows = [[(top[0] * x - r[0] * t) // previous for x, t in zip(r, top)][1:] for r in rows]
        previous = top[0]
    return not rows


_ROUTINES: Routines[tuple[Callable[..., Fields], str]] = {
    "hermite": {"ZZ": (_hermite, "row_style_hermite_normal_form(A)")},
    "smith": {"ZZ": (_smith, "smith_normal_form(A)")},
    "kernel": {
        "ZZ": (_kernel, "integer_system.solve_integer_linear_system(A, np.zeros(len(A), int))")
    },
    "gcrd": {"ZZ": (_of_lattices("D", lattice.compute_union), "lattice.compute_union(A, B)")},
    "lclm": {
        "ZZ": (
            _of_lattices("M", lattice.compute_intersection),
            "lattice.compute_intersection(A, B)",
        )
    },
    "associates": {
        "ZZ": (_of_lattices("associates", lattice.equivalent), "lattice.equivalent(A, B)")
    },
    "solve": {
        "ZZ": (_solve, "integer_system.solve_integer_linear_system(A, b)"),
        "ZZ/m": (_solve_modulo, "integer_system.solve_modular_integer_linear_system(A, b, q)"),
    },
}


def greeting() -> Fields:
    convention = "kernel.vectors=columns,solve.vectors=columns"
    limits = {"min_side": 1, "entry_bits": 63}
    return greeting_of("hsnf", hsnf.__version__, _ROUTINES, convention=convention, limits=limits)


def answer(request: Json) -> Fields:
    function, _ = routine_for(_ROUTINES, request)
    found = function(**_arguments(request, numpy.array))
    lists = {name: numpy.asarray(value).tolist() for name, value in found.items()}
    # A solution comes as floats, which hsnf itself takes for the nearest integers.
    spelt: Fields = written(lists, lambda x: str(round(x)))
    return spelt


def snippet(request: Json) -> str:
    _, call = routine_for(_ROUTINES, request)
    values = (f"{name} = {x}" for name, x in _arguments(request, "np.array({})".format).items())
    imports = "import numpy as np; import hsnf.integer_system; from hsnf import *"
    return "; ".join([imports, *values, call])


def _arguments(request: Json, array: Callable[[Any], Any]) -> Fields:
    given = inputs(
        request,
        lambda A: array([list(map(int, row)) for row in A["rows"]]),
        lambda v: array(list(map(int, v))),
    )
    return given | {"q": q} if (q := Ring.of(request).modulus) else given


if __name__ == "__main__":
    serve(greeting, answer, snippet)
