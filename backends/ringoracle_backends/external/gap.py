"""GAP, through the `gap` program. Vectors are rows."""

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
from .interpreter import ANSWER_FIELDS, Interpreter, expression

_PRELUDE = r"""
SetPrintFormattingStatus("*stdout*", false);
Scalar := function(e)
  if not IsCyc(e) then e := Int(e); fi;
  return Concatenation("\"", String(e), "\"");
end;;
Listed := parts -> Concatenation("[", JoinStringsWithSeparator(parts, ","), "]");;
Coefficientwise := e -> Listed(List(CoefficientsOfUnivariatePolynomial(e), Scalar));;
Gaussian := e -> Listed(List([RealPart(e), ImaginaryPart(e)], Scalar));;
Spelt := function(v, element)
  if v = fail then return "null";
  elif IsBool(v) then return String(v);
  elif IsList(v) then return Listed(List(v, part -> Spelt(part, element)));
  else return element(v);
  fi;
end;;
"""

# No banner or prompts, no optional packages, no user's files, and no break loop after an error.
_GAP = Interpreter(
    ("gap", "-q", "-A", "-r", "-T"),
    "`apt install gap-core` or `conda install -c conda-forge gap-core`",
    _PRELUDE,
    'Print({}, "\\n");',
)

_TRANSFORMS = "S := t.normal; U := t.rowtrans; V := t.coltrans;"
_SOLVABLE = "solvable := solution <> fail;"

# Where GAP has one routine for a form and another for its transforms, an answer draws on both.
_ROUTINES: Routines[str] = {
    "hermite": {
        "ZZ": "H := HermiteNormalFormIntegerMat(A); "
        "U := HermiteNormalFormIntegerMatTransform(A).rowtrans;"
    }
    | over(FIELDS, "H := TriangulizedMat(A);"),
    "smith": {
        "ZZ": "t := SmithNormalFormIntegerMatTransforms(A); "
        "S := SmithNormalFormIntegerMat(A); U := t.rowtrans; V := t.coltrans;"
    }
    | over(
        (*POLYNOMIALS, "ZZ[i]", "ZZ/m"),
        "factors := ElementaryDivisorsMat(ring, A); "
        f"t := ElementaryDivisorsTransformationsMat(ring, A); {_TRANSFORMS}",
    ),
    "kernel": {
        "ZZ": "K := NullspaceIntMat(A);",
        "ZZ/m": "K := BasisNullspaceModN(List(A, row -> List(row, Int)), Size(ring));",
    }
    | over(FIELDS, "K := NullspaceMat(A);"),
    "gcrd": {"ZZ": "D := BaseIntMat(Concatenation(A, B));"}
    | over(FIELDS, "D := SumIntersectionMat(A, B)[1];"),
    "lclm": {"ZZ": "M := BaseIntersectionIntMats(A, B);"}
    | over(FIELDS, "M := SumIntersectionMat(A, B)[2];"),
    "invert": over((*FIELDS, "ZZ/m"), "inverse := Inverse(A); unimodular := inverse <> fail;"),
    "solve": {
        "ZZ": "solution := SolutionIntMat(A, b); lattice := SolutionNullspaceIntMat(A, b)[2]; "
        + _SOLVABLE
    }
    | over(FIELDS, f"solution := SolutionMat(A, b); {_SOLVABLE}"),
}

_RINGS = {
    "GF(p)": "ring := GF({});",
    "ZZ/m": "ring := Integers mod {};",
    "ZZ[i]": "ring := GaussianIntegers;",
    "QQ[x]": "ring := PolynomialRing(Rationals, 1); x := ring.1;",
    "GF(p)[x]": "ring := PolynomialRing(GF({}), 1); x := ring.1;",
}
_ELEMENTS = {"ZZ[i]": "Gaussian"} | over(POLYNOMIALS, "Coefficientwise")


def greeting() -> Fields:
    version = _GAP.evaluate('Concatenation("\\"", GAPInfo.Version, "\\"")')
    # A list with no entries is not a matrix to GAP.
    return greeting_of("gap", version, _ROUTINES, convention="gap", limits={"min_side": 1})


def snippet(request: Json) -> str:
    ring, routine = Ring.of(request), routine_for(_ROUTINES, request)
    generator = "E(4)" if ring.family == "ZZ[i]" else "x"

    def vector(v: Json) -> str:
        return f"[{', '.join(expression(e, generator) for e in v)}]"

    given = inputs(request, lambda A: f"[{', '.join(map(vector, A['rows']))}]", vector)
    only("moduli" not in given, "equations, not congruences")
    setup = _RINGS.get(ring.family, "").format(ring.modulus)
    one = " * One(ring)" if setup else ""
    values = [f"{name} := {given[name]}{one};" for name in ("A", "B", "b") if name in given]
    return " ".join([setup, *values, routine]).lstrip()


def answer(request: Json) -> Fields:
    statements, names = snippet(request), ANSWER_FIELDS[request["operation"]]
    unset = " ".join(f"{name} := fail;" for name in names)
    fields, element = ", ".join(names), _ELEMENTS.get(Ring.of(request).family, "Scalar")
    body = f"local ring, x, A, B, b, t, {fields}; {unset} {statements} return [{fields}];"
    values = _GAP.evaluate(f"Spelt(CallFuncList(function() {body} end, []), {element})")
    return {name: value for name, value in zip(names, values) if value is not None}


if __name__ == "__main__":
    serve(greeting, answer, snippet)
