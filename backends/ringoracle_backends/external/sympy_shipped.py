"""SymPy as shipped, through `DomainMatrix`, with whichever ground types it chooses. Vectors are
columns. It works with releases from 1.10 on."""

from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate
from operator import mul
from typing import Any

from .adapter import (
    FIELDS,
    POLYNOMIALS,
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
from .interpreter import expression

with installed("sympy"):
    import sympy
    from sympy.polys.matrices import DomainMatrix, normalforms
    from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError


def _rows(A: Any) -> list[list[Any]]:
    return [[A[i, j].element for j in range(A.shape[1])] for i in range(A.shape[0])]


def _hermite(A: Any) -> Fields:
    return {"H": _rows(normalforms.hermite_normal_form(A))}


def _smith(A: Any) -> Fields:
    return {"S": _rows(normalforms.smith_normal_form(A))}


def _smith_with_transforms(A: Any) -> Fields:
    return dict(zip("SUV", map(_rows, normalforms.smith_normal_decomp(A))))


def _divisors(A: Any) -> Fields:
    """`invariant_factors` chooses other units than the decomposition, so it is judged apart."""
    return {"divisors": list(accumulate(normalforms.invariant_factors(A), mul))}


def _sum_of_lattices(A: Any, B: Any) -> Fields:
    """A non-singular A bounds the determinant of the sum, as the modular algorithm needs."""
    bound = abs(A.det()) if A.is_square else 0
    return {"D": _rows(normalforms.hermite_normal_form(A.hstack(B), D=bound or None))}


def _invert(A: Any) -> Fields:
    try:
        return {"unimodular": True, "inverse": _rows(A.inv())}
    except DMNonInvertibleMatrixError:
        return {"unimodular": False}


def _solve(A: Any, b: Any, moduli: Any = None) -> Fields:
    only(moduli is None and A.rank() == A.shape[1], "equations with at most one solution")
    try:
        return {"solvable": True, "solution": [x for (x,) in _rows(A.lu_solve(b))]}
    except DMNonInvertibleMatrixError:
        return {"solvable": False}


_DOMAINS = ("ZZ", *FIELDS, *POLYNOMIALS, "ZZ[i]")
_Routine = tuple[Callable[..., Fields], str]
_SMITH: _Routine = (_smith, "smith_normal_form(A)")
if hasattr(normalforms, "smith_normal_decomp"):
    _SMITH = (_smith_with_transforms, "smith_normal_decomp(A)")

_ROUTINES: Routines[_Routine] = {
    "hermite": {"ZZ": (_hermite, "hermite_normal_form(A)")},
    "smith": over(_DOMAINS, _SMITH),
    "determinantal-divisors": over(_DOMAINS, (_divisors, "invariant_factors(A)")),
    "kernel": over(FIELDS, (lambda A: {"K": _rows(A.nullspace().transpose())}, "A.nullspace()")),
    "gcrd": {
        "ZZ": (
            _sum_of_lattices,
            "hermite_normal_form(A.hstack(B), D=A.is_square and abs(A.det()) or None)",
        )
    }
    | over(
        FIELDS, (lambda A, B: {"D": _rows(A.hstack(B).columnspace())}, "A.hstack(B).columnspace()")
    ),
    "invert": over(FIELDS, (_invert, "A.inv()")),
    "solve": over(FIELDS, (_solve, "A.lu_solve(b)")),
}


def greeting() -> Fields:
    convention = "sympy,determinantal-divisors.units=any"
    return greeting_of("sympy-shipped", sympy.__version__, _ROUTINES, convention=convention)


def answer(request: Json) -> Fields:
    (function, _), domain = routine_for(_ROUTINES, request), _domain(Ring.of(request))

    def matrix(shape: Json, rows: Json) -> Any:
        return DomainMatrix([[_read(domain, x) for x in row] for row in rows], shape, domain)

    found: Fields = written(function(**_matrices(request, matrix)), lambda x: _spelt(domain, x))
    return found


def snippet(request: Json) -> str:
    (_, call), ring = routine_for(_ROUTINES, request), Ring.of(request)
    generator = "I" if ring.family == "ZZ[i]" else "x"
    domain = "ZZ_I" if ring.family == "ZZ[i]" else ring.family.replace("p", str(ring.modulus))

    def matrix(shape: Json, rows: Json) -> str:
        entries = ", ".join(expression(x, generator) for row in rows for x in row)
        exact = entries.replace("^", "**").replace("/", "/S(1)/")
        plain = f"Matrix({shape[0]}, {shape[1]}, [{exact}])"
        return f"DomainMatrix.from_Matrix({plain}).convert_to({domain}).to_dense()"

    values = (f"{name} = {source}" for name, source in _matrices(request, matrix).items())
    imports = "from sympy import *; from sympy.polys.matrices.normalforms import *"
    variable = ["x = Symbol('x')"] if ring.family in POLYNOMIALS else []
    return "; ".join([imports, *variable, *values, call])


def _matrices(request: Json, make: Callable[[Json, Json], Any]) -> Fields:
    return inputs(
        request,
        lambda A: make(tuple(A["shape"]), A["rows"]),
        lambda v: make((len(v), 1), [[x] for x in v]),
    )


def _domain(ring: Ring) -> Any:
    if ring.family in ("ZZ", "ZZ[i]"):
        return sympy.ZZ if ring.family == "ZZ" else sympy.ZZ_I
    field = sympy.GF(ring.modulus) if ring.modulus else sympy.QQ
    return field[sympy.Symbol("x")] if ring.family in POLYNOMIALS else field


def _read(domain: Any, x: Json) -> Any:
    if domain.is_PolynomialRing:
        return domain.ring.from_list([_read(domain.domain, c) for c in reversed(x)])
    if domain == sympy.ZZ_I:
        return domain(*map(int, x))
    return domain(*Fraction(x).as_integer_ratio()) if domain.is_QQ else domain(int(x))


def _spelt(domain: Any, x: Any) -> Json:
    x = domain.convert(x)  # the transforms hold some plain integers
    if domain.is_PolynomialRing:
        return [_spelt(domain.domain, c) for c in reversed(x.to_dense())]
    return [str(x.x), str(x.y)] if domain == sympy.ZZ_I else str(domain.to_sympy(x))


if __name__ == "__main__":
    serve(greeting, answer, snippet)
