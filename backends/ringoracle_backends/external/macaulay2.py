"""Macaulay2, through the `M2` program. Vectors are columns."""

from dataclasses import replace

from .bridge import Adapter, Interpreter, Notation

# A residue modulo a prime above 2^32 is printed wrongly, so it is lifted first.
_PRELUDE = r"""
roIsResidues = R -> instance(R, QuotientRing) and ambient R === ZZ;
roNested = v -> (
  if instance(v, Matrix) or instance(v, MutableMatrix) then v = entries v;
  if roIsResidues class v then v = lift(v, ZZ);
  if instance(class v, PolynomialRing) and roIsResidues coefficientRing class v
  then v = if v == 0 then {} else roCoefficients v;
  if instance(v, VisibleList) then "[" | demark(",", apply(toList v, roNested)) | "]"
  else format toString v);
roCoefficients = p -> apply(1 + first degree p, k -> coefficient((ring p)_0^k, p));
roField = (name, v, kind) -> if v =!= null then (
  if kind == "vector" and not instance(v, VisibleList) then v = flatten entries v;
  if kind == "polynomial" then v = roCoefficients v;
  if kind == "polynomials" then v = apply(v, roCoefficients);
  stdio << "@field " << name << " " << roNested v << endl);
"""
_RESERVED = ("rank", "determinant", "inverse", "matrix", "basis", "ideal", "generators")


def _over(ring: str, generator: str = "x") -> Notation:
    """`map` gives a matrix its shape when it has no entries."""
    return Notation(
        setup=f"kk = {ring};",
        generator=generator,
        vector="map(kk^{length}, kk^1, pack(1, {{entries}}))",
        row="{{entries}}",
        matrix="matrix(kk, {{rows}})",
        no_rows="map(kk^0, kk^{width}, 0)",
        no_columns="map(kk^{height}, kk^0, 0)",
        alias="{name} = {source};",
        # A matrix is immutable, but keeps these in its cache, and even a computation half done.
        others=("gb({name}, BasisElementLimit => 1);", "rank {name};", "ker {name};"),
    )


_RINGS = {
    "ZZ": _over("ZZ"),
    "QQ": _over("QQ"),
    "GF(p)": _over("ZZ/{m}"),
    "ZZ/m": _over("ZZ[]/{m}"),  # ZZ/m needs a prime
    "GF(q)": _over("ZZ/{m}[symbol a]; kk = GF(kk/({f}))", "a"),
    "QQ(a)": _over("QQ[symbol a]; kk = toField(kk/({f}))", "a"),
    "ZZ[i]": _over("ZZ[symbol i]; kk = kk/(i^2 + 1)", "i"),
    "QQ[x]": _over("QQ[symbol x]"),
    "GF(p)[x]": _over("ZZ/{m}[symbol x]"),
}


def _mutable(is_dense: str) -> dict[str, Notation]:
    template = f"mutableMatrix({{}}, Dense => {is_dense})"
    return {
        rings: replace(
            plain,
            vector=template.format(plain.vector),
            matrix=template.format(plain.matrix),
            no_rows=template.format(plain.no_rows),
            no_columns=template.format(plain.no_columns),
            changes=(
                "for r to {height} - 1 do for c to {width} - 1 do {name}_(r, c) = {source}_(r, c);",
            ),
            others=(
                "rank {name};",
                "fillMatrix transpose {name};",
                "fillMatrix mutableMatrix {name};",
            ),
        )
        for rings, plain in _RINGS.items()
    }


ADAPTER = Adapter(
    Interpreter(
        name="macaulay2",
        command=(
            *("M2", "-q", "--silent", "--no-prompts", "--no-readline", "--no-tty"),
            *("--no-debug", "--no-backtrace", "--no-randomize", "--no-threads"),
        ),
        install="`apt install macaulay2` or `brew install Macaulay2/tap/M2`",
        convention="vectors=columns",
        limits={"modulus_bits": 63},  # manual: ZZ/p takes a prime that fits a word
        ring_limits={"GF(q)": {"modulus_bits": 29}},  # above it, making the field ends M2
        rings=_RINGS,
        types={"dense": _mutable("true"), "sparse": _mutable("false")},
        assignment="{name} = {value};",
        attempt="try ({code});",
        showing="print toString {name};",
        lists="{{entries}}",
        renamed={name: f"{name}'" for name in _RESERVED},
        load='load "{path}";',
        echo='stdio << "{text}" << endl;',
        version='roField("version", version#"VERSION", "element");',
        unset="{variable} = null;",
        field='roField("{name}", {variable}, "{kind}");',
        prelude=_PRELUDE,
        noise=r'(?m)^.*?error: |^(stdio|load ").*\n',
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
