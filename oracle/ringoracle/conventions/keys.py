"""The keys of a convention, the presets, and how both are spelled.

On the command line, presets and settings are joined by commas. `OPERATION.KEY` sets a key for one
operation, and `OPERATION=PRESET` a preset:

    --convention pari,smith.units=any,kernel=flint

They are read from left to right. A preset replaces everything before it but `inputs`, and a plain
key replaces the earlier settings of that key for all operations. On `check` and `verify`, the flag
is read after the greeting's own convention, and after a routine's.

In a greeting or a case, `convention` is such a string, or an object in which an operation's own
keys win:

    {"vectors": "columns", "hermite": {"pivot": "last", "zeros": "dropped"}}

An unknown key or value is refused, and so is a key set for an operation on which it has no bearing.

A case's `convention` says how its `input` and `expected` are written. `check` translates the input
again for each implementation.

`verify` judges a reply in its case's convention. A case that names none is read in the replies'
convention, and its `expected` must be right either in that or in the standard one. A reply does not
name its routine, so routines of the greeting that differ in convention on such a case are refused.

`span` and `basis` speak of a rank, so they have no effect over `ZZ/m` or `Bool(k)`. Over an order
they apply to modules over its base, and no other key of answers applies. The presets have been
tried against their systems, but for `magma`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ringoracle.errors import BadInput
from ringoracle.operations import KNOWN_NAMES, OPERATIONS, find_operation
from ringoracle.rings import Domain, Json, Order, Ring
from ringoracle.rings.numerals import quote
from ringoracle.signature.operation import AnyOperation

# The first value of each key is the default.
KEYS = {
    # Whether vectors are the rows or the columns of a matrix.
    "vectors": ("rows", "columns"),
    # A vector's pivot is its first non-zero entry, and zero vectors come last; or the reverse.
    "pivot": ("first", "last"),
    # The zero vectors of a Hermite form, and the invariant factors that are zero.
    "zeros": ("kept", "dropped"),
    # Of the factors, in the list and in `S` or `F`. Homology's generators follow its torsion.
    "order": ("ascending", "descending"),
    # How many invariant factors there are, padded with zeros.
    "length": ("min", "rows", "columns", "min-or-rows"),
    # The corner in which a rectangular `S` has its diagonal.
    "diagonal": ("top-left", "bottom-right"),
    # With `any`, pivots, factors and primes are right only up to a unit.
    "units": ("canonical", "any"),
    # The entries beside a pivot m. Over `ZZ`: 0 ≤ x < m; −m/2 ≤ x ≤ m/2; −m < x ≤ 0; or unreduced.
    "residues": ("canonical", "centered", "nonpositive", "any"),
    # Whether a companion block has its coefficients in its last row or its last column. By default
    # that follows `vectors`, which alone decides the side of P.
    "companion": ("vectors", "rows", "columns"),
    # The characteristic polynomial is det(tI − A), or det(A − tI) as in Maxima.
    "sign": ("monic", "alternating"),
    # With `fractions` the vectors need only span all solutions over the field of fractions.
    "span": ("module", "fractions"),
    # With `independent` there are exactly as many vectors as the rank.
    "basis": ("any", "independent"),
    # With `rows` a module's generators are rows even under `vectors=columns`, as in 4ti2.
    "listed": ("vectors", "rows"),
    # With `any` the diagonal need only be equivalent to the normal form: in any order, with any
    # units, and with its zeros anywhere. Where `S` is given, the transforms go with it.
    "chain": ("divisors", "any"),
    # With `weak` the pivots need only lie in different columns, monic or not, in any order.
    "popov": ("canonical", "weak"),
    # P·A·Q = L·D⁻¹·U; or A = P·L·D⁻¹·U·Q.
    "permutation": ("applied", "factor"),
    # With `echelon`, U's pivots move right and its zero rows come last.
    "upper": ("triangular", "echelon"),
    # The side of the diagonal that has the ones of the Jordan blocks.
    "ones": ("above", "below"),
    # With `kept` the routine must leave its inputs as they were, or break the law `input-changed`.
    "inputs": ("any", "kept"),
}

# A preset says how answers are written, so it leaves a promise about the call as it is.
PRESET_KEYS = [key for key in KEYS if key != "inputs"]
PRESETS = {
    "flint": "",
    "sympy": "vectors=columns,pivot=last,hermite.zeros=dropped,smith.units=any",
    "pari": (
        "vectors=columns,pivot=last,hermite.zeros=dropped,"
        "order=descending,length=rows,diagonal=bottom-right,"
        "frobenius.vectors=rows,companion=columns"
    ),
    "gap": "length=columns,frobenius.vectors=columns",
    "sage": "smith.units=any,smith.length=min-or-rows,companion=columns",
    "ntl": "pivot=last,hermite.zeros=dropped",
    "magma": "smith.zeros=dropped",
}

# These speak of a module's rank. It has one over a domain, and so over the base of an order.
_OF_RANK = ("span", "basis")


@dataclass(frozen=True)
class Dialect:
    """A convention as it applies to one operation."""

    vectors: str = "rows"
    pivot: str = "first"
    zeros: str = "kept"
    order: str = "ascending"
    length: str = "min"
    diagonal: str = "top-left"
    units: str = "canonical"
    residues: str = "canonical"
    companion: str = "vectors"
    sign: str = "monic"
    span: str = "module"
    basis: str = "any"
    listed: str = "vectors"
    chain: str = "divisors"
    popov: str = "canonical"
    permutation: str = "applied"
    upper: str = "triangular"
    ones: str = "above"
    # A promise about the call. It has no bearing on how a case or an answer is written.
    inputs: str = field(default="any", compare=False)

    def differences(self, other: "Dialect") -> dict[str, str]:
        """Its own values, where they make it write otherwise than `other`."""
        own = (setting for setting in vars(self).items() if setting[0] != "inputs")
        return {key: value for key, value in own if value != getattr(other, key)}


STANDARD = Dialect()


@dataclass(frozen=True)
class Convention:
    """What an implementation declares, as settings (operation or "", key, value).

    A setting for an operation overrides one for all, and otherwise a later one an earlier.
    """

    settings: tuple[tuple[str, str, str], ...] = ()

    def dialect(self, operation: str, ring: Ring) -> Dialect:
        """The settings that bear on the operation of this name, over this ring."""
        if not self.settings or operation not in OPERATIONS:
            return STANDARD
        keys = (*keys_of(OPERATIONS[operation], ring), "inputs")
        ordered = (s for name in ("", operation) for s in self.settings if s[0] == name)
        return replace(STANDARD, **{key: value for _, key, value in ordered if key in keys})

    def then(self, later: "Convention") -> "Convention":
        """With `later` overriding it: a key that `later` sets for all operations is set for all."""
        general = {key for operation, key, _ in later.settings if not operation}
        return Convention((*(s for s in self.settings if s[1] not in general), *later.settings))

    def flag(self) -> str:
        """As it is written after `--convention`."""
        return ",".join(f"{name}.{key}={value}".lstrip(".") for name, key, value in self.settings)


def keys_of(operation: AnyOperation, ring: Ring) -> tuple[str, ...]:
    """The keys that bear on an operation's answers over a ring."""
    keys = (*(("vectors",) if operation.has_sides else ()), *operation.convention_keys)
    if isinstance(ring, Order):
        return tuple(key for key in keys if key in _OF_RANK)
    return tuple(key for key in keys if key not in _OF_RANK or isinstance(ring, Domain))


def parse_convention(spelling: Json) -> Convention:
    """From a JSON object, or from text such as `pari,smith.units=any`."""
    if spelling is None:
        return Convention()
    if isinstance(spelling, dict):
        return Convention(tuple(s for entry in spelling.items() for s in _entry(*entry)))
    if not isinstance(spelling, str):
        raise BadInput(f"a convention is a preset's name or an object, not {quote(spelling)}")
    convention = Convention()
    for part in filter(None, map(str.strip, spelling.split(","))):
        convention = convention.then(_part(part))
    return convention


def _part(text: str) -> Convention:
    name, equals, value = (piece.strip() for piece in text.partition("="))
    if not equals:
        if name not in PRESETS:
            presets = ", ".join(PRESETS)
            raise BadInput(f"unknown convention {quote(name)}; use KEY=VALUE or one of {presets}")
        defaults = Convention(tuple(("", key, KEYS[key][0]) for key in PRESET_KEYS))
        return defaults.then(parse_convention(PRESETS[name]))
    operation, _, key = name.rpartition(".")
    return parse_convention({operation: {key: value}} if operation else {key: value})


def _entry(key: str, value: Json) -> Iterator[tuple[str, str, str]]:
    """`popov` is both a key and an operation. As an operation it takes a whole convention."""
    is_word = isinstance(value, str) and value.isalpha() and value not in PRESETS
    if value in KEYS.get(key, ()):
        yield "", key, value
    elif key in KNOWN_NAMES and not (key in KEYS and is_word):
        yield from _for_operation(find_operation(key).name, value)
    elif key in KEYS:
        raise BadInput(f"{key} is one of {', '.join(KEYS[key])}, not {quote(value)}")
    else:
        keys = ", ".join(KEYS)
        raise BadInput(f"unknown convention key {quote(key)}; use an operation, or one of {keys}")


def _for_operation(operation: str, spelling: Json) -> Iterator[tuple[str, str, str]]:
    """A preset gives what it has for the operation, but a key named outright must bear on it."""
    settings = parse_convention(spelling).settings
    keys = ("vectors", *OPERATIONS[operation].convention_keys, "inputs")
    for key in spelling if isinstance(spelling, dict) else ():
        if key not in keys:
            raise BadInput(f"{key} has no bearing on {operation}, which takes {', '.join(keys)}")
    for name in ("", operation):
        yield from ((operation, *s[1:]) for s in settings if s[0] == name and s[1] in keys)
