"""Maxima, through the `maxima` program. Echelon forms are of rows, and it solves A·x = b."""

from dataclasses import replace

from .bridge import Adapter, Interpreter, Notation

# Maxima writes a list of strings as JSON. What is no element of the ring is printed as it is.
_PRELUDE = """
display2d: false$
load("linearalgebra")$
ro_echo(ro_text) := (?fresh\\-line(), ?princ(ro_text), ?terpri(), ?finish\\-output())$
ro_number(e) := block([r: ratdisrep(e)],
  if not ratnump(r) then r: ratsimp(r),
  if ratnump(r) and not integerp(r) then sconcat(num(r), "/", denom(r)) else string(r))$
ro_residue(e) := block([r: ratdisrep(e)], string(if integerp(r) then mod(r, p) else r))$
ro_coefficients(e, v) := block([r: expand(ratdisrep(rat(e)))],
  if polynomialp(r, [v], lambda([c], freeof(v, c)))
  then makelist(coeff(r, v, k), k, 0, hipow(r, v)) else string(r))$
ro_listed(e, v, speller) := block([c: ro_coefficients(e, v)],
  if not listp(c) then c elseif c = [0] then [] else map(speller, c))$
ro_polynomial(e) := ro_listed(e, 'x, ro_number)$
ro_finite(e) := ro_listed(e, 'x, ro_residue)$
ro_gaussian(e) := map(ro_number, [realpart(ratdisrep(e)), imagpart(ratdisrep(e))])$
ro_nested(v, ro_speller) :=
  if listp(v) or matrixp(v) then map(lambda([e], ro_nested(e, ro_speller)), args(v))
  else apply(ro_speller, [v])$
ro_field(name, v, kind, ro_speller) := if v # "" then ro_echo(sconcat("@field ", name, " ", string(
  if kind = "flag" or kind = "count" then string(v)
  elseif kind = "polynomial" then ro_nested(ro_coefficients(v, 't), ro_speller)
  else ro_nested(v, ro_speller))))$
"""

_OTHERS = ("transpose", "copymatrix", "echelon", "triangularize", "invert")
_NUMBERS = Notation(
    matrix="matrix({rows})",
    no_rows=None,  # matrix() has no width
    speller="ro_number",
    alias="{name}: {source}$",
    changes=[
        "for i thru {height} do for j thru {width} do {name}[i, j]: {source}[i, j]$",
        "for i thru {height} do {name}[i]: copylist({source}[i])$",
    ],
    others=[
        f"block([errormsg: false, R], errcatch(R: {function}({{name}}), R[1, 1]: 7))$"
        for function in _OTHERS
    ],
)

ADAPTER = Adapter(
    Interpreter(
        name="maxima",
        command=("maxima", "--very-quiet"),
        install="`apt install maxima maxima-share` or `conda install -c conda-forge maxima`",
        convention="kernel.vectors=columns,solve.vectors=columns,divides.vectors=columns",
        # cost: its reader, and its simplifier on long fractions and polynomials
        limits={"max_side": 24},
        ring_limits={
            "QQ[x]": {"max_side": 4, "max_degree": 4, "entry_bits": 64},
            "ZZ[i]": {"max_side": 4, "entry_bits": 128},
            "GF(q)": {"max_side": 6, "modulus_bits": 16},
        },
        rings={
            "ZZ": _NUMBERS,
            "QQ": _NUMBERS,
            "GF(p)": replace(_NUMBERS, setup="p: {m}$", speller="ro_residue"),
            "GF(q)": replace(_NUMBERS, setup="p: {m}$ gf_set_data(p, {f})$", speller="ro_finite"),
            "QQ[x]": replace(_NUMBERS, speller="ro_polynomial"),
            "ZZ[i]": replace(_NUMBERS, generator="%i", speller="ro_gaussian"),
        },
        assignment="{name}: {value}$",
        unset='{variable}: ""$',
        showing='print("{name}:", string({name}))$',
        load='batchload("{path}")$',
        suffix=".mac",
        echo='(?fresh\\-line(), ?princ("{text}"), ?terpri(), ?finish\\-output())$',
        version='ro_echo(sconcat("@field version ", string(build_info()@version)))$',
        field='ro_field("{name}", {variable}, "{kind}", {speller})$',
        prelude=_PRELUDE,
        crashed="memory may be damaged",
        noise=r"(?m)^#\d+: .*|-- an error\. To debug this.*|Automatically continuing[\s\S]*",
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
