"""Singular, through the `Singular` program. Vectors are columns.

It copies a value when it is assigned, so no style could differ from the plain call.
"""

from dataclasses import replace

from .bridge import Adapter, Interpreter, Notation

_PRELUDE = r"""
option(noredefine);
option(noloadLib);
proc ro_quoted(def e) { return("\"" + string(e) + "\""); }
proc ro_row(def v, int i)
{
  string s;
  for (int j = 1; j <= ncols(v); j++) { if (j > 1) { s = s + ","; } s = s + ro_quoted(v[i, j]); }
  return("[" + s + "]");
}
proc ro_matrix(def v)
{
  if (typeof(v) == "list") { ERROR("the answer is a list, not a matrix"); }
  int is_empty;
  if (typeof(v) == "module") { is_empty = size(v) == 0; }  // it still shows a zero column
  if (typeof(v) == "intmat" || typeof(v) == "bigintmat") { def w = v; } else { def w = matrix(v); }
  string s;
  for (int i = 1; i <= nrows(w); i++)
  {
    if (i > 1) { s = s + ","; }
    if (is_empty) { s = s + "[]"; } else { s = s + ro_row(w, i); }
  }
  return("[" + s + "]");
}
proc ro_vector(def v)
{
  if (typeof(v) == "intvec" || typeof(v) == "intmat") { return(ro_row(transpose(intmat(v)), 1)); }
  if (typeof(v) == "list") { return(ro_each(v, ro_quoted)); }
  return(ro_row(matrix(ideal(matrix(v))), 1));
}
proc ro_polynomial(def p) { return(ro_vector(coeffs(p, var(nvars(basering))))); }
proc ro_pair(def pair) { return(ro_each(pair, ro_quoted)); }
proc ro_each(def v, proc spelt)
{
  string s;
  for (int i = 1; i <= size(v); i++) { if (i > 1) { s = s + ","; } s = s + spelt(v[i]); }
  return("[" + s + "]");
}
// A name cannot be declared again with another type, so those of the last case are removed.
proc ro_clear()
{
  list ro_names = names(Top);
  for (int ro_i = size(ro_names) - ro_kept; ro_i > 0; ro_i--)
  {
    if (typeof(`ro_names[ro_i]`) != "proc" && typeof(`ro_names[ro_i]`) != "package")
    { kill `ro_names[ro_i]`; }
  }
}
"""
_VERSION = r"""
int ro_kept = system("version");
if (ro_kept > 9999) { ro_kept = ro_kept div 10; }  // later releases give the patch two digits
print("@field version \"" + string(ro_kept div 1000) + "." + string(ro_kept div 100 % 10)
  + "." + string(ro_kept div 10 % 10) + "\"");
ro_kept = size(names(Top));
"""
_SPELT = {
    "flag": "ro_quoted({variable})",
    "count": "ro_quoted({variable})",
    "element": "ro_quoted({variable})",
    "vector": "ro_vector({variable})",
    "matrix": "ro_matrix({variable})",
    "indices": "ro_vector({variable})",
    "polynomial": "ro_polynomial({variable})",
    "polynomials": "ro_each({variable}, ro_polynomial)",
    "powers": "ro_each({variable}, ro_pair)",
}


def _over(coefficients: str, variables: str = "t") -> Notation:
    """A ring must have a variable. The last one is that of a characteristic polynomial."""
    is_extension = "a)" in coefficients
    relation = " minpoly = {f};" if is_extension else ""
    return Notation(
        setup=f"ring base = {coefficients}, ({variables}), (C, dp);{relation} short = 0;",
        generator="a" if is_extension else "x",
        vector="matrix(ideal({entries}), {length}, 1)",
        matrix="matrix(ideal({entries}), {height}, {width})",
    )


_RINGS = {
    "ZZ": _over("integer"),
    "QQ": _over("0"),
    "GF(p)": _over("{m}"),
    "ZZ/m": _over("(integer, {m})"),
    "GF(q)": _over("({m}, a)"),
    "QQ(a)": _over("(0, a)"),
    "QQ[x]": _over("0", "x"),
    "GF(p)[x]": _over("{m}", "x"),
}
_INTMAT = Notation(
    vector="intvec({entries})", matrix="intmat(intvec({entries}), {height}, {width})"
)
# A `bigintmat` has no cast from a list of entries, only a declaration.
_BIGINTMAT = Notation(
    setup="proc bigints(int r, int c, list #) { bigintmat N[r][c] = #[1..r * c]; return(N); }",
    matrix="bigints({height}, {width}, {entries})",
)

ADAPTER = Adapter(
    Interpreter(
        name="singular",
        command=("Singular", "--quiet", "--no-tty", "--no-rc", "--no-shell", "--random=1"),
        install="`apt install singular-ui singular-modules singular-data` "
        "or `conda install -c conda-forge singular`",
        convention="vectors=columns",
        # manual: a matrix has a row and a column, and a prime field's p is below 2³¹
        limits={"min_side": 1, "modulus_bits": 31},
        ring_limits={"GF(q)": {"modulus_bits": 29}},  # manual: the limit of Factory
        rings=_RINGS,
        types={
            "rational": {"ZZ": _RINGS["QQ"]},
            "intmat": {"ZZ": _INTMAT},
            "bigintmat": {"ZZ": _BIGINTMAT},
            "smatrix": {
                rings: replace(dense, matrix=f"smatrix(module({dense.matrix}))")
                for rings, dense in _RINGS.items()
            },
            "with t": _RINGS | {"QQ[x]": _over("0", "x, t"), "GF(p)[x]": _over("{m}", "x, t")},
        },
        assignment="def {name} = {value};",
        showing="if (defined({name})) { {name}; }",
        lists="list({entries})",
        renamed={name: f"{name}_" for name in ("rank", "inverse", "matrix", "ideal", "basis")},
        load='< "{path}";',
        echo='print("{text}");',
        version=_VERSION,
        unset="ro_clear();",
        field={
            kind: f'if (defined({{variable}})) {{ print("@field {{name}} " + {spelt}); }}'
            for kind, spelt in _SPELT.items()
        },
        prelude=_PRELUDE,
        error=r"^ +\? ",
        crashed=r"Singular : signal \d+",
        noise=r"(?m)^// \*\*.*\n|^ +\? ",
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
