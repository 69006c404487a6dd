"""PARI/GP, through the `gp` program. Vectors are columns."""

import re

from .adapter import (
    FIELDS,
    POLYNOMIALS,
    Fields,
    Json,
    Ring,
    Routines,
    greeting_of,
    inputs,
    only,
    over,
    routine_for,
    serve,
)
from .interpreter import ANSWER_FIELDS, Interpreter, expression, number

_PRELUDE = r"""
scalar(e) = Str(simplify(liftall(e)));
polynomial(e) = e = liftall(e); if(type(e) == "t_RFRAC", Str(e), apply(scalar, Vecrev(e)));
spelt(v, element) =
{
  my(t = type(v));
  if(t == "t_MAT", vector(if(#v, #v[,1]), i, spelt(v[i,], element)),
     t == "t_VEC" || t == "t_COL", vector(#v, i, spelt(v[i], element)),
     element(v));
}
field(v, element) = if(type(v) == "t_STR", [], [spelt(v, element)]);
"""

_OPTIONS = ("breakloop=0", "colors=no", "debugmem=0", "nbthreads=1", "parisizemax=1G")
_GP = Interpreter(
    ("gp", "-q", "-f", *(word for option in _OPTIONS for word in ("-D", option))),
    "`apt install pari-gp`, `brew install pari` or `conda install -c conda-forge pari`",
    _PRELUDE,
    "print({});",
)

# The columns of U that give D, cut where the columns of A end and those of B begin.
_BEZOUT = "if(#D, W = U[, #U-#D+1..#U]; R = W[1..#A,]; S = W[#A+1..#A+#B,])"
_SOLUTIONS = 'solvable = type(s) != "t_INT"; if(solvable, [solution, lattice] = s)'
_IF_INVERTIBLE = 'unimodular = iferr(inverse = {}; 1, E, 0, errname(E) == "e_INV")'

# Where PARI has one routine for a form and another for its transforms, an answer draws on both.
_ROUTINES: Routines[str] = {
    "hermite": over(("ZZ", *POLYNOMIALS), "H = mathnf(A); U = mathnf(A, 1)[2]")
    | over(("GF(p)", "ZZ/m"), "H = matimagemod(lift(A), m)"),
    "smith": {"ZZ": "factors = matsnf(A); [U, V, S] = matsnf(A, 1)"}
    # Factors of the wrong rank are shown as they are, not hidden by an error in the transforms.
    | over(
        POLYNOMIALS,
        "factors = matsnf(A); if(hammingweight(factors) == matrank(A), [U, V, S] = matsnf(A, 1))",
    ),
    "kernel": {"ZZ": "K = matkerint(A)", "ZZ/m": "K = matkermod(A, m)"}
    | over(FIELDS, "K = matker(A)"),
    "gcrd": {
        "ZZ": f"[D, U] = mathnf(concat(A, B), 4); {_BEZOUT}",
        "ZZ/m": f"D = matimagemod(concat(A, B), m, &U); {_BEZOUT}",
    }
    | over(FIELDS, "D = matimage(concat(A, B))"),
    "lclm": {"ZZ": "[H, U] = mathnf(concat(A, B), 5); M = A * U[1..#A, 1..#U-#H]"}
    | over(FIELDS, "M = matintersect(A, B)"),
    "invert": {"ZZ/m": _IF_INVERTIBLE.format("matinvmod(A, m)")}
    | over(FIELDS, _IF_INVERTIBLE.format("A^-1")),
    "solve": {
        "ZZ": f"s = matsolvemod(A, abs(moduli), b, 1); {_SOLUTIONS}",
        "ZZ/m": f"s = matsolvemod(A, m, b, 1); {_SOLUTIONS}",
    }
    | over(FIELDS, "s = matinverseimage(A, b); solvable = #s == #A; if(solvable, solution = s)"),
}

# These reduce a lattice as they go, which for entries of a thousand digits takes minutes.
_BY_LLL, _LLL_DIGITS = (("kernel", "ZZ"), ("gcrd", "ZZ")), 200

_FLAGS = ("solvable", "unimodular")


def greeting() -> Fields:
    version = ".".join(map(str, _GP.evaluate("version()[1..3]")))
    return greeting_of("pari", version, _ROUTINES, convention="pari")


def snippet(request: Json) -> str:
    ring, routine = Ring.of(request), routine_for(_ROUTINES, request)
    given = {name: _over(ring, x) for name, x in inputs(request, _matrix, _column).items()}
    only("moduli" not in given or ring.family == "ZZ", "equations over a field")
    if "moduli" in routine:
        given.setdefault("moduli", "0")
    modulus = [f"m = {ring.modulus}"] if ring.modulus else []
    values = [f"{name} = {given[name]}" for name in ("A", "B", "b", "moduli") if name in given]
    return "; ".join([*modulus, *values, routine])


def answer(request: Json) -> Fields:
    statements, names = snippet(request), ANSWER_FIELDS[request["operation"]]
    is_polynomial = Ring.of(request).family in POLYNOMIALS
    if is_polynomial and request["operation"] == "smith":
        only(len(set(request["input"]["A"]["shape"])) == 1, "square matrices of polynomials")
    is_by_lll = (request["operation"], request["ring"]) in _BY_LLL
    if is_by_lll and max(map(len, re.findall("[0-9]+", statements))) > _LLL_DIGITS:
        raise NotImplementedError(f"LLL is too slow for entries of over {_LLL_DIGITS} digits")
    unset = ", ".join(f'{name} = ""' for name in names)
    element = "polynomial" if is_polynomial else "scalar"
    results = ", ".join(f"field({name}, {element})" for name in names)
    values = _GP.evaluate(f"(() -> my({unset}); {statements}; [{results}])()")
    found = {name: value[0] for name, value in zip(names, values) if value}
    return found | {name: found[name] != "0" for name in _FLAGS if name in found}


def _over(ring: Ring, value: str) -> str:
    """PARI tells the ring from the entries. Its routines for ZZ/m take integers."""
    if ring.family in POLYNOMIALS and not re.search(r"\bx", value):
        value += " * x^0"
    return f"{value} * Mod(1, m)" if ring.family.startswith("GF") else value


def _matrix(A: Json) -> str:
    height, width = A["shape"]
    only(width or not height, "matrices with a column")
    if not height:
        return f"matrix(0, {number(width)})"
    rows = "; ".join(", ".join(map(expression, row)) for row in A["rows"])
    return f"Mat([{rows}])" if height == 1 else f"[{rows}]"


def _column(v: Json) -> str:
    return f"[{', '.join(map(expression, v))}]~"


if __name__ == "__main__":
    serve(greeting, answer, snippet)
