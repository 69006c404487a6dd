"""GAP, through the `gap` program. Vectors are rows."""

from dataclasses import replace

from .bridge import Adapter, Interpreter, Notation

_PRELUDE = r"""
SetPrintFormattingStatus("*stdout*", false);
RoList := parts -> Concatenation("[", JoinStringsWithSeparator(parts, ","), "]");;
RoNumber := function(e)
  if not IsCyc(e) then e := Int(e); fi;
  return Concatenation("\"", String(e), "\"");
end;;
RoPolynomial := e -> RoList(List(CoefficientsOfUnivariatePolynomial(e), RoNumber));;
RoGaussian := e -> RoList(List([RealPart(e), ImaginaryPart(e)], RoNumber));;
ring := fail;;
RoAlgebraic := e -> RoList(List(ExtRepOfObj(e * One(ring)), RoNumber));;
RoFinite := function(e)
  if not IsFFE(e) then return RoAlgebraic(e); fi;
  return RoList(List(Coefficients(CanonicalBasis(ring), e), RoNumber));
end;;
RoNested := function(v, speller)
  if IsMatrixObj(v) and not IsList(v) or IsVectorObj(v) and not IsList(v) then v := Unpack(v); fi;
  if IsList(v) then return RoList(List(v, part -> RoNested(part, speller))); fi;
  return speller(v);
end;;
RoField := function(name, v, kind, speller)
  if v = fail then return; fi;
  if kind = "polynomial" then
    v := CoefficientsOfUnivariatePolynomial(v);
  elif kind = "polynomials" then
    v := List(v, CoefficientsOfUnivariatePolynomial);
  fi;
  if kind in ["flag", "count"] then
    v := Concatenation("\"", String(v), "\"");
  elif kind = "indices" then
    v := RoList(List(v, String));
  elif kind = "powers" then
    v := RoList(List(v, pair -> RoList([speller(pair[1]), String(pair[2])])));
  else
    v := RoNested(v, speller);
  fi;
  Print("@field ", name, " ", v, "\n");
end;;
"""

_ATTEMPT = """\
BreakOnError := false;; SilentNonInteractiveErrors := true;;
CALL_WITH_CATCH(function()
  {code}
end, []);;
SilentNonInteractiveErrors := false;;"""
_ROWS, _COLUMNS = "[1 .. {height}]", "[1 .. {width}]"
_BY_ENTRIES = (
    f"for i in {_ROWS} do for j in {_COLUMNS} do {{name}}[i, j] := {{source}}[i, j]; od; od;"
)
_BY_BLOCK = f"CopySubMatrix({{source}}, {{name}}, {_ROWS}, {_ROWS}, {_COLUMNS}, {_COLUMNS});"
_BY_ROWS = (
    f"for i in {_ROWS} do {{name}}[i] := ShallowCopy({{source}}[i]); od;",
    f"for i in {_ROWS} do AddRowVector({{name}}[i], {{source}}[i] - {{name}}[i]); od;",
)
# A list remembers what it has been found to be, and an immutable one remembers more.
_OTHERS = (
    "IsRectangularTable({name}); IsSSortedList({name});",
    "TransposedMatMutable({name})[1, 1] := One({name}[1, 1]) + {name}[1, 1];",
    "MutableCopyMatrix({name})[1, 1] := One({name}[1, 1]) + {name}[1, 1];",
    "MakeImmutable({name});",
)
_ELIMINATIONS = (  # only over finite fields are they cheap beside every routine
    "RankMat({name}); NullspaceMat({name});",
    "TriangulizedMat({name})[1, 1] := One(ring) + {name}[1, 1];",
    "InverseMutable({name})[1, 1] := One(ring) + {name}[1, 1];",
)
_NUMBERS = Notation(
    speller="RoNumber",
    alias="{name} := {source};;",
    changes=(_BY_ENTRIES, *_BY_ROWS, "{name}{" + _ROWS + "}{" + _COLUMNS + "} := {source};;"),
    others=_OTHERS,
)


def _over(setup: str, speller: str = "RoNumber", generator: str = "x") -> Notation:
    return replace(
        _NUMBERS,
        setup=setup,
        generator=generator,
        vector="[{entries}] * One(ring)",
        matrix="[{rows}] * One(ring)",
        speller=speller,
    )


def _extension(base: str, ring: str, speller: str) -> Notation:
    """An integer cannot be added to an element of an `AlgebraicExtension`."""
    root = "a := RootOfDefiningPolynomial(ring);; one := One(ring);;"
    setup = f'a := Indeterminate({base}, "a");; ring := {ring};;\n{root}'
    return replace(_NUMBERS, setup=setup, generator="a", constant="{value}*one", speller=speller)


def _compressed(plain: Notation) -> Notation:
    """Over a field of at most 256 elements, GAP packs these and computes in its kernel."""
    vector, matrix = (
        f"ImmutableVector(ring, {plain.vector})",
        f"ImmutableMatrix(ring, {plain.matrix})",
    )
    return replace(plain, vector=vector, matrix=matrix)


def _object(plain: Notation) -> Notation:
    """It is mutable, and over a small field it is compressed."""
    return replace(plain, matrix=f"Matrix(ring, {plain.matrix})", changes=(_BY_ENTRIES, _BY_BLOCK))


def _finite(plain: Notation) -> Notation:
    return replace(plain, others=(*_ELIMINATIONS, *plain.others))


_FINITE = {
    "GF(p)": _finite(_over("ring := GF({m});;")),
    "GF(q)": _finite(_extension("GF({m})", "GF({m}, {f})", "RoFinite")),
}
_SCALARS = {
    "ZZ": replace(_NUMBERS, setup="ring := Integers;;"),
    "QQ": replace(_NUMBERS, setup="ring := Rationals;;"),
    **_FINITE,
    "ZZ/m": _over("ring := Integers mod {m};;"),
}

ADAPTER = Adapter(
    Interpreter(
        name="gap",
        # No banner or prompts, no optional packages, no user's files, and no break loop.
        command=("gap", "-q", "-A", "-r", "-T", "-x", "4096"),
        install="`apt install gap-core` or `conda install -c conda-forge gap-core`",
        convention="gap",
        limits={"min_side": 1},  # manual: a list with no entries is not a matrix
        rings={
            **_SCALARS,
            "ZZ[i]": _over("ring := GaussianIntegers;;", "RoGaussian", "E(4)"),
            "QQ[x]": _over("ring := PolynomialRing(Rationals, 1);; x := ring.1;;", "RoPolynomial"),
            "GF(p)[x]": _over("ring := PolynomialRing(GF({m}), 1);; x := ring.1;;", "RoPolynomial"),
            "QQ(a)": _extension("Rationals", "AlgebraicExtension(Rationals, {f})", "RoAlgebraic"),
        },
        types={
            "integers": {"GF(p)": _NUMBERS, "ZZ/m": _NUMBERS},
            "compressed": {rings: _compressed(plain) for rings, plain in _FINITE.items()},
            "object": {rings: _object(plain) for rings, plain in _SCALARS.items()},
        },
        assignment="{name} := {value};;",
        attempt=_ATTEMPT,
        showing='Print({name}, "\\n");',
        renamed={"X": "X_"},
        load='Read("{path}");',
        echo='Print("{text}\\n");',
        version='Print("@field version \\"", GAPInfo.Version, "\\"\\n");',
        unset="{variable} := fail;;",
        field='RoField("{name}", {variable}, "{kind}", {speller});',
        prelude=_PRELUDE,
        error=r"^(Error,|Syntax error)",
        noise=r"Error, ",
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
