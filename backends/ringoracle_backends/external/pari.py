"""PARI/GP, through the `gp` program. Vectors are columns.

GP copies a value when it is assigned, so no style could differ from the plain call.
"""

from dataclasses import replace

from .bridge import Adapter, Interpreter, Notation

# GP prints a vector of strings as JSON.
_PRELUDE = r"""
ro_number(e) = Str(simplify(liftall(e)));
ro_listed(e) =
{
  e = simplify(liftall(if(type(e) == "t_FFELT", e.pol, e)));
  my(t = type(e));
  if(t == "t_COMPLEX", [Str(real(e)), Str(imag(e))], t == "t_RFRAC", Str(e),
     apply(ro_number, Vecrev(e)));
}
ro_nested(v, speller) =
{
  my(t = type(v));
  if(t == "t_MAT", vector(if(#v, #v[,1]), i, ro_nested(v[i,], speller)),
     t == "t_VEC" || t == "t_COL", vector(#v, i, ro_nested(v[i], speller)),
     speller(v));
}
ro_spelt(v, kind, speller) =
{
  if(kind == "flag" || kind == "count", ro_number(v),
     kind == "indices", apply(ro_number, Vec(v)),
     kind == "polynomial", apply(speller, Vecrev(v)),
     kind == "polynomials", [apply(speller, Vecrev(p)) | p <- Vec(v)],
     ro_nested(v, speller));
}
ro_field(name, v, kind, speller) =
{
  if(type(v) == "t_STR", return);
  v = ro_spelt(v, kind, speller);
  print("@field ", name, " ", if(type(v) == "t_STR", Str("\"", v, "\""), v));
}
"""

_OPTIONS = ("breakloop=0", "colors=no", "debugmem=0", "nbthreads=1", "parisizemax=1G")
_NUMBERS = Notation(
    vector="[{entries}]~",
    row="{entries}",
    row_separator="; ",
    matrix="Mat([{rows}])",
    no_rows="matrix(0, {width})",
    no_columns=None,
    speller="ro_number",
)


def _times(one: str, setup: str = "", generator: str = "x") -> Notation:
    """PARI tells the ring from the entries."""
    return replace(
        _NUMBERS,
        setup=setup,
        generator=generator,
        vector=f"{_NUMBERS.vector} * {one}",
        matrix=f"{_NUMBERS.matrix} * {one}",
        speller="ro_listed",
    )


def _polynomials(constants: Notation) -> Notation:
    return replace(constants, all_constant=f"{constants.matrix} * x^0")


_RESIDUES = replace(_times("Mod(1, {m})"), speller="ro_number")

ADAPTER = Adapter(
    Interpreter(
        name="pari",
        command=("gp", "-q", "-f", *(word for option in _OPTIONS for word in ("-D", option))),
        install="`apt install pari-gp`, `brew install pari` or `conda install -c conda-forge pari`",
        convention="pari",
        rings={
            "ZZ": _NUMBERS,
            "QQ": _NUMBERS,
            "GF(p)": _RESIDUES,
            "ZZ/m": _RESIDUES,
            "QQ[x]": _polynomials(replace(_NUMBERS, speller="ro_listed")),
            "GF(p)[x]": _polynomials(_times("Mod(1, {m})")),
            "ZZ[i]": replace(_NUMBERS, generator="I", speller="ro_listed"),
            "GF(q)": _times("a^0", "a = 'a; a = ffgen(({f}) * Mod(1, {m}));", "a"),
            "QQ(a)": _times("Mod(1, {f})", "a = 'a;", "a"),
        },
        # The routines that are given a modulus take matrices of integers.
        types={"integers": {"GF(p)": _NUMBERS, "ZZ/m": _NUMBERS}},
        assignment="{name} = {value};",
        attempt="{\niferr(\n  {code}\n, E, 0);\n}",
        showing="print({name});",
        renamed={"eta": "eta_", "exponent": "exponent_"},
        load='read("{path}");',
        echo='print("{text}");',
        version='print("@field version \\"", strjoin(version()[1..3], "."), "\\"");',
        unset='{variable} = "";',
        field='ro_field("{name}", {variable}, "{kind}", {speller});',
        prelude=_PRELUDE,
        # An error repeats the statement, down to a line like ^----.
        noise=r"(?s)(at top-level|in (anonymous )?function).*?\*\*\* +\^-*\n|\*\*\*( +\^-*\n)?",
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
