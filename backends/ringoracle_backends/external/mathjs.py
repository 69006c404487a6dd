"""math.js, in Node. It solves A·x = b.

Node finds the package from the working directory, or else in NODE_PATH.
"""

from dataclasses import replace
from itertools import product

from .bridge import Adapter, Interpreter, Notation

# Node's own prompt would echo each value. This runs each line as a script.
_DRIVER = """
const run = (code) => require("vm").runInThisContext(code);
globalThis.load = (path) => run(require("fs").readFileSync(path, "utf8"));
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try { run(line); } catch (error) { console.log(String(error).split("\\n")[0]); }
});
"""
_PRELUDE = """
var math = require("mathjs");
function roSpelt(x) {
  if (x && x.isMatrix) return roSpelt(x.toArray());
  if (Array.isArray(x)) return x.map(roSpelt);
  if (x && x.isBigNumber) return x.toFixed();
  if (x && x.isFraction) return (x.s < 0 && x.n > 0 ? "-" : "") + roSpelt(x.n) + "/" + roSpelt(x.d);
  return String(Number.isInteger(x) ? BigInt(x) : x);
}
function roField(name, value, kind) {
  if (value === undefined) return;
  const text = JSON.stringify(kind === "vector" ? roSpelt(value).flat() : roSpelt(value));
  console.log("@field " + name + " " + text.replace(/\\/1"/g, '"'));
}
"""

_ELEMENTS = {
    "bigint": "{value}n",
    "Fraction": 'math.fraction("{value}")',
    "BigNumber": 'math.bignumber("{value}")',
    "number": "{value}",
}
_EACH = "for (let i = 0; i < {height}; i++) for (let j = 0; j < {width}; j++)"
# The even columns and then the odd ones, so that an index has gaps.
_IN_TWO_PARTS = """\
for (const odd of [0, 1]) {
  const columns = [...Array({width}).keys()].filter((j) => j % 2 === odd);
  const part = math.index([...Array({height}).keys()], columns), all = {source}.toArray();
  const rows = all.map((row) => columns.map((j) => row[j]));
  if ({height} * columns.length > 1) {name}.subset(part, rows);
  else if ({height} * columns.length) {name}.set([0, odd], all[0][odd]);
}"""
_RESULTS = ("transpose({name})", "clone({name})", "inv({name})", "pow({name}, 1)", "lup({name}).U")
_ARRAY = Notation(
    setup='var math = require("mathjs");',
    no_rows=None,  # [] is a vector
    alias="var {name} = {source};",
    changes=[f"{_EACH} {{name}}[i][j] = {{source}}[i][j];"],
    others=[f"math.{result}[0][0] = 7;" for result in _RESULTS],
)


def _matrices(storage: str, datatype: str = "") -> Notation:
    """With a `datatype`, the library looks its arithmetic up once for all entries."""
    empty = f'math.zeros({{height}}, {{width}}, "{storage}")'
    whole = "math.index(math.range(0, {height}), math.range(0, {width}))"
    return replace(
        _ARRAY,
        matrix=f'math.matrix([{{rows}}], "{storage}"' + (f', "{datatype}")' if datatype else ")"),
        no_rows=empty,
        no_columns=empty,
        changes=[
            f"{_EACH} {{name}}.set([i, j], {{source}}.toArray()[i][j]);",
            f"if ({{height}} * {{width}} > 1) {{name}}.subset({whole}, {{source}});\n"
            "else if ({height} * {width}) {name}.set([0, 0], {source}.get([0, 0]));",
            _IN_TWO_PARTS,
        ],
        others=[
            "{name}.toArray()[0][0] = 7;",
            "math.reshape({name}, [1, {height} * {width}]);",
            *(f"math.{result}.set([0, 0], 7);" for result in _RESULTS),
        ],
    )


def _type(storage: str, entries: str) -> dict[str, Notation]:
    """A `small` Fraction is one in any release: before 14 its two parts were doubles."""
    datatype = entries.removeprefix("small ")
    notation = {
        "Array": _ARRAY,
        "dense": _matrices("dense"),
        "sparse": _matrices("sparse"),
        "typed": _matrices("dense", datatype),
    }[storage]
    ring = "QQ" if datatype == "Fraction" else "ZZ"
    return {ring: replace(notation, element=_ELEMENTS[datatype])}


_TYPES = {
    f"{storage} of {entries}": _type(storage, entries)
    for storage, entries in product(
        ("Array", "dense", "sparse", "typed"), (*_ELEMENTS, "small Fraction")
    )
}

ADAPTER = Adapter(
    Interpreter(
        name="mathjs",
        command=("node", "-e", _DRIVER),
        install="`apt install nodejs npm`, and then `npm install mathjs`",
        convention="solve.vectors=columns",
        rings=_TYPES["Array of bigint"] | _TYPES["Array of Fraction"],
        types=_TYPES,
        assignment="var {name} = {value};",
        unset="var {variable} = undefined;",
        attempt="try {\n    {code}\n} catch (error) {}",
        showing='console.log("{name}:", {name} === undefined ? "none" : math.format({name}));',
        load='load("{path}");',
        echo='console.log("{text}");',
        version='roField("version", math.version);',
        field='roField("{name}", {variable}, "{kind}");',
        prelude=_PRELUDE,
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
