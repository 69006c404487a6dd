"""Giac, the engine of Xcas, through the `giac` program. Normal forms are of rows."""

from dataclasses import replace

from .bridge import Adapter, Interpreter, Notation

# Giac leaves sums and products unsimplified, and writes `2 % 7` and `G(a+1)` in finite fields.
# An eigenvalue can be `(2 % 7)`, of a type that `% 0` does not lift.
_PRELUDE = r"""
ro_number(v) := "\"" + string(normal(v)) + "\"":;
ro_residue(v) := {
  if (string(v)[0] == "(") v := expr(string(v));
  return "\"" + string(normal(normal(v) % 0)) + "\"";
}:;
ro_finite(v) := {
  local s;
  s := string(normal(v));
  if (s[0] != "G") return ro_residue(v);
  return "\"" + mid(s, 2, size(s) - 3) + "\"";
}:;
ro_nested(v, speller) := {
  local s, k;
  if (type(v) != DOM_LIST) return speller(v);
  s := "[";
  for (k := 0; k < size(v); k++) { if (k > 0) s := s + ","; s := s + ro_nested(v[k], speller); }
  return s + "]";
}:;
ro_field(name, v, kind, speller) := {
  local s;
  if (type(v) == DOM_STRING) return 0;
  if (kind == "polynomial") v := revlist([op(v)]);
  if (kind == "indices") speller := ro_number;
  if (kind == "flag" || kind == "count") s := ro_number(v); else s := ro_nested(v, speller);
  print("@field " + name + " " + s);
}:;
"""

# Two names share one list. It holds nothing but its entries, so the other styles would be plain.
_NUMBERS = Notation(speller="ro_number", alias="{name} := {source}:;")
_RESIDUES = replace(
    _NUMBERS, vector="[{entries}] % {m}", matrix="[{rows}] % {m}", speller="ro_residue"
)

ADAPTER = Adapter(
    Interpreter(
        name="giac",
        command=("giac",),
        install="`apt install xcas` or `conda install -c conda-forge giac`",
        # manual: silent on a pivot's unit, and `ihermite` centres its residues
        convention="units=any,residues=centered",
        limits={"min_side": 1},  # manual: a matrix is a list of rows, which cannot be empty
        rings={
            "ZZ": _NUMBERS,
            "QQ": _NUMBERS,
            "ZZ[i]": replace(_NUMBERS, generator="i"),
            "QQ[x]": _NUMBERS,
            "GF(p)": _RESIDUES,
            "ZZ/m": _RESIDUES,
            "GF(p)[x]": _RESIDUES,
            "GF(q)": replace(
                _NUMBERS,
                setup="purge(G):; G := GF({m}, {f}, ['a', 'G']):;",
                generator="a",
                element="G({value})",
                speller="ro_finite",
            ),
        },
        types={"integers": {"GF(p)": replace(_NUMBERS, speller="ro_residue")}},
        assignment="{name} := {value}:;",
        attempt="try { {code} } catch (message) { 0; }:;",
        showing="{name};",
        renamed={name: f"{name}_" for name in ("rank", "count", "inverse", "factors", "basis")},
        load='read("{path}");',
        echo='print("{text}" + "");',
        version='print("@field version \\"" + split(split(version(), ",")[0], " ")[1] + "\\"");',
        unset='{variable} := "":;',
        field='ro_field("{name}", {variable}, "{kind}", {speller}):;',
        prelude=_PRELUDE,
        error=r"syntax error|Parse error",
        noise=r'(?m)^(\d+>> |//|Evaluation time|Warning).*\n|^0\n|"',
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
