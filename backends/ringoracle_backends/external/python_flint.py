"""python-flint as shipped. Its forms are of rows; its kernels and solvers take columns."""

from collections.abc import Callable
from typing import Any

from .adapter import (
    FIELDS,
    Fields,
    Json,
    Ring,
    Routines,
    greeting_of,
    inputs,
    installed,
    only,
    over,
    routine_for,
    serve,
    written,
)

with installed("python-flint"):
    import flint

_WORD = 2**64


def _hermite(A: Any) -> Fields:
    return {"H": A.hnf().tolist(), "U": A.hnf(transform=True)[1].tolist()}


def _kernel(A: Any) -> Fields:
    only(hasattr(A, "nullspace"), "primes below 2^64 for a kernel")
    X, nullity = A.nullspace()
    return {"K": [row[:nullity] for row in X.tolist()]}


def _invert(A: Any, **options: bool) -> Fields:
    try:
        return {"unimodular": True, "inverse": A.inv(**options).tolist()}
    except ZeroDivisionError:
        return {"unimodular": False}
    except ValueError as error:
        if "not invertible" not in str(error):
            raise
        return {"unimodular": False}


def _solve(A: Any, b: Any, moduli: Any = None, **options: bool) -> Fields:
    only(moduli is None and A.nrows() == A.ncols() and A.det() != 0, "non-singular equations")
    only(not options or A.det() in (1, -1), "unimodular equations over ZZ")
    return {"solvable": True, "solution": A.solve(b, **options).entries()}


_ROUTINES: Routines[tuple[Callable[..., Fields], str]] = {
    "hermite": {"ZZ": (_hermite, "A.hnf(), A.hnf(transform=True)")}
    | over(FIELDS, (lambda A: {"H": A.rref()[0].tolist()}, "A.rref()")),
    "smith": {"ZZ": (lambda A: {"S": A.snf().tolist()}, "A.snf()")},
    # The nullspace of an integer matrix is a basis over QQ, not one of the lattice.
    "kernel": {
        "QQ": (lambda A: _kernel(A.numer_denom()[0]), "A.numer_denom()[0].nullspace()"),
        "GF(p)": (_kernel, "A.nullspace()"),
    },
    "invert": {"ZZ": (lambda A: _invert(A, integer=True), "A.inv(integer=True)")}
    | over(FIELDS, (_invert, "A.inv()")),
    "solve": {"ZZ": (lambda **given: _solve(**given, integer=True), "A.solve(b, integer=True)")}
    | over(FIELDS, (_solve, "A.solve(b)")),
}


def greeting() -> Fields:
    convention = "flint,kernel.vectors=columns,solve.vectors=columns"
    return greeting_of("python-flint", flint.__version__, _ROUTINES, convention=convention)


def answer(request: Json) -> Fields:
    function, _ = routine_for(_ROUTINES, request)
    found: Fields = written(function(**_matrices(request, _matrix)), str)
    return found


def snippet(request: Json) -> str:
    _, call = routine_for(_ROUTINES, request)
    values = (f"{name} = {source}" for name, source in _matrices(request, _source).items())
    return "; ".join(["from flint import *", *values, call])


def _matrices(request: Json, make: Callable[[Ring, int, int, list[str]], Any]) -> Fields:
    ring = Ring.of(request)
    return inputs(
        request,
        lambda A: make(ring, A["shape"][0], A["shape"][1], [x for row in A["rows"] for x in row]),
        lambda v: make(ring, len(v), 1, v),
    )


def _matrix(ring: Ring, height: int, width: int, entries: list[str]) -> Any:
    if ring.family == "QQ":
        return flint.fmpq_mat(height, width, list(map(flint.fmpq, entries)))
    A: Any = flint.fmpz_mat(height, width, list(map(int, entries)))
    if ring.modulus >= _WORD:
        return flint.fmpz_mod_mat(height, width, A.entries(), flint.fmpz_mod_ctx(ring.modulus))
    return flint.nmod_mat(height, width, A.entries(), ring.modulus) if ring.modulus else A


def _source(ring: Ring, height: int, width: int, entries: list[str]) -> str:
    elements = (f"fmpq({x.replace('/', ', ')})" if "/" in x else x for x in entries)
    arguments = f"{height}, {width}, [{', '.join(elements)}]"
    if ring.modulus >= _WORD:
        return f"fmpz_mod_mat({arguments}, fmpz_mod_ctx({ring.modulus}))"
    if ring.modulus:
        return f"nmod_mat({arguments}, {ring.modulus})"
    return f"{'fmpq_mat' if ring.family == 'QQ' else 'fmpz_mat'}({arguments})"


if __name__ == "__main__":
    serve(greeting, answer, snippet)
