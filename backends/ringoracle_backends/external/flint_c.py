"""FLINT, through a C program. Each type of matrix is named after its module.

Besides "matrix", "vector", "element" and "polynomial", a routine's `outputs` may be of the sorts
in `_SHARED_SORTS` and `Module.outputs`.
"""

import re
from dataclasses import dataclass
from functools import cache
from string import Template

from .bridge import Notation
from .bridge.compiled import PRELUDES, CompiledAdapter, CompiledLibrary, with_helpers
from .bridge.compiling import Build
from .bridge.notation import Output, filled


def _shown(printing: str) -> str:
    return f'puts("{{name}}:"); {printing}; puts("");'


def _array(value: str) -> str:
    return f"for (slong k = 0; k < {{height}}; k++) {{name}}[k] = {value};"


_NUMBER = Output(show='flint_printf("{name}: %wd\\n", (slong) {name});')
_ARRAY = "slong {name}[{height} + 1]; "
_SHARED_SORTS = {
    "flag": _NUMBER,
    "count": Output("slong {name} = 101;", "{name} = WORD_MAX;", show=_NUMBER.show),
    "indices": Output(
        "slong {name}[{height} + 1], {name}_length = 0;",
        show=_shown('for (slong k = 0; k < {name}_length; k++) flint_printf("%wd ", {name}[k])'),
    ),
    "permutation": Output(_ARRAY + _array("{height} - 1 - k"), _array("-1")),
    "order": Output(_ARRAY + _array("k")),  # a permutation that the routine starts from
    "fmpz": Output("fmpz_t {name}; fmpz_init({name});", free="fmpz_clear({name});"),
    "fmpq": Output("fmpq_t {name}; fmpq_init({name});", free="fmpq_clear({name});"),
}


@dataclass(frozen=True, kw_only=True)
class Module:
    """A type of matrix, and statements about its entries `x` and `y`, which are pointers."""

    name: str
    scalar: str  # the module of an entry
    parameter: str = ""  # what `init` also takes: the modulus `m`, or the context `ctx`
    read: str  # from `text[k]`
    spoil: str  # gives it a value made from `n`, which `is_long` or not
    set_coefficient: str = ""  # the k-th of the polynomial `f`
    since: int = 0

    @property
    def argument(self) -> str:
        """What ends the arguments of `init`, and of a helper."""
        return f", {self.parameter.split()[-1]}" if self.parameter else ""

    @property
    def context(self) -> str:
        """What ends the arguments of the module's other functions."""
        return ", ctx" * self.parameter.endswith("ctx")

    def notation(self, setup: str = "", teardown: str = "", **spelling: str) -> Notation:
        """Its matrices over the ring that `setup` makes."""
        name, more = self.name, self.argument
        matrix = (
            f"{name}_mat_t {{name}}; "
            f"read_{name}({{name}}, {{field}}_rows, {{field}}_columns, {{field}}_text{more});"
        )
        return Notation(
            setup,
            spelling.get("generator", "x"),
            element=spelling.get("element", "{value}"),
            matrix=matrix,
            vector=matrix,
            outputs=self.outputs() | {"fractions": _FMPQ.outputs()["matrix"]} | _SHARED_SORTS,
            alias=f"{name}_mat_struct *{{name}} = {{source}};",
            window=f"{name}_mat_t {{name}}, {{name}}_whole; "
            f"frame_{name}({{name}}_whole, {{name}}, {{source}}{more});",
            window_end=f"unframe_{name}({{name}}_whole, {{name}}{more});",
            teardown=f"{teardown} flint_cleanup();".lstrip(),
        )

    def outputs(self) -> dict[str, Output]:
        """Only a "matrix" becomes a window. A "zero" or an "identity" is no output of the call. A
        "denominator" starts as 0, which is both what a new one holds and always wrong."""
        name, more, context = self.name, self.argument, self.context
        zero = f"{name}_mat_t {{name}}; {name}_mat_init({{name}}, {{height}}, {{width}}{more});"
        free, show = f"{name}_mat_clear({{name}}{context});", self._printing(f"{name}_mat")
        small, long = (f"fill_{name}({{name}}, {is_long}{more});" for is_long in "01")
        matrix = Output(f"{zero} {small}", long, free, show)
        new, free_element = self._element("{name}")
        small, long = (f"spoil_{name}({{name}}, 101, {is_long}{more});" for is_long in "01")
        first, later = (f"fill_{name}_polynomial({{name}}, {is_long}{more});" for is_long in "01")
        return {
            "matrix": matrix,
            "vector": matrix,
            "resized": matrix,
            "zero": Output(zero, "", free, show),
            "identity": Output(f"{zero} permutation_{name}({{name}}, NULL{more});", "", free, show),
            "view": Output(
                f"{name}_mat_t {{name}};", "", f"{name}_mat_window_clear({{name}}{context});", show
            ),
            "element": Output(f"{new} {small}", long, free_element, self._printing(self.scalar)),
            "denominator": Output(new, long, free_element, self._printing(self.scalar)),
            "polynomial": Output(
                f"{name}_poly_t {{name}}; {name}_poly_init({{name}}{more}); {first}",
                later,
                f"{name}_poly_clear({{name}}{context});",
                self._printing(f"{name}_poly"),
            ),
        }

    def helper(self, template: str) -> str:
        """The function that a paragraph of the helpers' file is for this module."""
        name, scalar, own = self.name, self.scalar, self._scalar_context
        new, free = self._element("x")
        slots = {
            "pointer": _POINTERS.get(scalar, f"{scalar}_struct *"),
            "is_true": " == T_TRUE" * (name == "gr"),
            "is_zero": f"{scalar}_is_zero(x{own})" + " == T_TRUE" * (name == "gr"),
            "one": f"MUST({scalar}_one(x{own}));",
            "swap": f"{scalar}_swap(x, y{own});",
            "times": f"MUST({scalar}_mul(x, x, y{own}));",
            "lifted": "fmpz_poly" if scalar == "fq" else scalar,
        } | (_OF_WORDS if scalar == "ulong" else {})
        slots |= vars(self) | {"argument": self.argument, "context": self.context}
        slots |= {"parameter": self.parameter and f", {self.parameter}", "new": new, "free": free}
        text = Template(template).substitute(slots).replace("* x", "*x").replace("* y", "*y")
        entry = {"gr": r"gr_mat_entry_ptr(\1, ctx)", "nmod": r"&nmod_mat_entry(\1)"}
        text = re.sub(r"\bAT\((.*?)\)", entry.get(name, rf"{name}_mat_entry(\1)"), text)
        must = r"GR_MUST_SUCCEED(\1);" if name == "gr" else r"\1;"
        return re.sub(r"\bMUST\((.*?)\);", must, text)

    @property
    def _scalar_context(self) -> str:
        return self.context * (self.scalar == self.name)

    def _element(self, x: str) -> tuple[str, str]:
        """Statements that make an element, and that free it."""
        scalar, own = self.scalar, self._scalar_context
        if scalar == "ulong":
            return f"ulong {x}[1];", ""
        if scalar == "gr":
            return f"gr_ptr {x} = gr_heap_init(ctx);", f"gr_heap_clear({x}, ctx);"
        more = self.argument * (scalar == self.name)
        return f"{scalar}_t {x}; {scalar}_init({x}{more});", f"{scalar}_clear({x}{own});"

    def _printing(self, module: str) -> str:
        context = self.context * (module != "fmpz")
        usual = 'print_pretty({name}, "x"' if module.endswith("_poly") else "print_pretty({name}"
        return _shown(_PRINTING.get(module, f"{module}_{usual}{context})"))


_POINTERS = {"fmpz": "fmpz *", "fmpq": "fmpq *", "ulong": "ulong *", "gr": "gr_ptr"}
_OF_WORDS = {"is_zero": "*x == 0", "one": "*x = 1 % m;", "swap": "ulong t = *x; *x = *y; *y = t;"}
_PRINTING = {
    "ulong": 'flint_printf("%wu", {name})',
    **{each: f"{each}_print({{name}})" for each in ("fmpz", "fmpq", "fmpq_mat")},
    **{each: f"{each}_print({{name}}, ctx)" for each in ("gr", "gr_mat", "gr_poly")},
    **{each: f'{each}_print({{name}}, "x")' for each in ("fmpz_poly_mat", "nmod_poly_mat")},
}

_READ_INTEGER = "fmpz_set_str(x, text[k], 10);"
_SPOIL_INTEGER = "fmpz_set_si(x, -(slong) n); fmpz_pow_ui(x, x, is_long ? 21 : 1);"
_SPOIL_EXTENSION = """{0}_set_ui(x, n, ctx);
    if (is_long) {0}_gen(x, ctx), {0}_sub_one(x, x, ctx), {0}_pow_ui(x, x, n, ctx);"""
_SPOIL_POLYNOMIAL = """{0}_zero(x);
    for (slong k = 0; k < (is_long ? 20 : 1); k++) {0}_set_coeff_ui(x, k, is_long ? k - n : n);"""

_FMPZ = Module(
    name="fmpz",
    scalar="fmpz",
    read=_READ_INTEGER,
    spoil=_SPOIL_INTEGER,
    set_coefficient="fmpz_poly_set_coeff_fmpz(f, k, x);",
)
_FMPQ = Module(
    name="fmpq",
    scalar="fmpq",
    read="fmpq_set_str(x, text[k], 10);",
    spoil="fmpq_set_si(x, -(slong) n, 2); fmpq_pow_si(x, x, is_long ? 21 : 1);",
    set_coefficient="fmpq_poly_set_coeff_fmpq(f, k, x);",
    since=20600,
)
_NMOD = Module(
    name="nmod",
    scalar="ulong",
    parameter="ulong m",
    read="*x = strtoul(text[k], NULL, 10);",
    spoil="*x = (is_long ? -n : n) % m;",
    set_coefficient="nmod_poly_set_coeff_ui(f, k, *x);",
)
_FMPZ_MOD = Module(
    name="fmpz_mod",
    scalar="fmpz",
    parameter="fmpz_mod_ctx_t ctx",
    read=_READ_INTEGER,
    spoil=f"{_SPOIL_INTEGER} fmpz_mod_set_fmpz(x, x, ctx);",
    set_coefficient="fmpz_mod_poly_set_coeff_fmpz(f, k, x, ctx);",
    since=30100,
)
_FQ, _FQ_NMOD = (
    Module(
        name=name,
        scalar=name,
        parameter=f"{name}_ctx_t ctx",
        read=f"{polynomials}_set_str(x, text[k]);",
        spoil=_SPOIL_EXTENSION.format(name),
        set_coefficient=f"{name}_poly_set_coeff(f, k, x, ctx);",
    )
    for name, polynomials in (("fq", "fmpz_poly"), ("fq_nmod", "nmod_poly"))
)
_FMPZ_POLY, _NMOD_POLY = (
    Module(
        name=name,
        scalar=name,
        parameter=parameter,
        read=f"{name}_set_str(x, text[k]);",
        spoil=_SPOIL_POLYNOMIAL.format(name),
    )
    for name, parameter in (("fmpz_poly", ""), ("nmod_poly", "ulong m"))
)
_GR = Module(
    name="gr",
    scalar="gr",
    parameter="gr_ctx_t ctx",
    read="MUST(gr_set_str(x, text[k], ctx));",
    spoil="""if (!is_long || gr_gen(x, ctx) != GR_SUCCESS) MUST(gr_zero(x, ctx));
    MUST(gr_sub_ui(x, x, n, ctx)); MUST(gr_pow_ui(x, x, is_long ? 11 : 1, ctx));""",
    set_coefficient="MUST(gr_poly_set_coeff_scalar(f, k, x, ctx));",
    since=30200,
)
_MODULES = (_FMPZ, _FMPQ, _NMOD, _FMPZ_MOD, _FQ, _FQ_NMOD, _FMPZ_POLY, _NMOD_POLY, _GR)

_SINCE_DEFAULT = 20900  # the first release whose `fq_default` has every kind of finite field
# The headers that old releases lack.
_SINCE = {
    **dict.fromkeys(("fmpz_mod", "fmpz_mod_mat"), 20600),
    **dict.fromkeys(("fq_default", "fq_default_mat"), _SINCE_DEFAULT),
    **dict.fromkeys(("gr", "gr_poly", "gr_mat"), _GR.since),
}

# In the order in which they are included. A name belongs to the longest that it starts with.
_HEADERS = (
    *("perm", "fmpz", "fmpq", "fmpz_mod", "fq", "fq_nmod", "gr"),
    *(f"{each}_poly" for each in ("nmod", "fmpz", "fmpq", "fmpz_mod", "fq", "fq_nmod", "gr")),
    *(f"{each.name}_mat" for each in _MODULES),
    *("fmpz_lll", "fq_default", "fq_default_mat"),
)
_STANDARD_HEADERS = ("assert", "stdio", "stdlib")


@cache
def _helpers() -> dict[int, list[str]]:
    """The text of each, by the first release in which it compiles."""
    helpers: dict[int, list[str]] = {}
    for template in (PRELUDES / "flint_helpers.c").read_text("utf-8").strip().split("\n\n")[1:]:
        only = re.match(r"/\* Only for ([\w ]+)\. \*/\n", template)
        for module in (each for each in _MODULES if not only or each.name in only[1].split()):
            text = module.helper(template[only.end() if only else 0 :])
            since = _SINCE_DEFAULT if "fq_default" in text else module.since
            helpers.setdefault(since, []).append(text)
    return helpers


def _includes(code: str) -> str:
    """The headers and the helpers that some code needs."""
    words, helpers = {*re.findall(r"\w+", code)}, _helpers()
    needed = {since: with_helpers(words, texts) for since, texts in helpers.items()}
    prefix = "|".join(sorted(_HEADERS, key=len, reverse=True))
    used = {*re.findall(rf"\b_?({prefix})_", " ".join(words))}

    lines = [*(f"#include <{each}.h>" for each in _STANDARD_HEADERS), "#include <flint/flint.h>"]
    for since in sorted({*needed, *_SINCE.values()}):
        headers = (each for each in _HEADERS if each in used and _SINCE.get(each, 0) == since)
        own = [*(f"#include <flint/{each}.h>" for each in headers), *needed.get(since, ())]
        lines += [f"#if __FLINT_RELEASE >= {since}", *own, "#endif"] if since and own else own
    return "\n".join(lines)


_WORD = "ulong m = strtoul(modulus, NULL, 10);"
_LARGE, _END_LARGE = "fmpz_t m; fmpz_init(m); fmpz_set_str(m, modulus, 10);", "fmpz_clear(m);"
_LISTED, _LISTED_MODULO = "{length}  {coefficients}", "{length} {m}  {coefficients}"
_GR_FIELD = "gr_ctx_init_fmpz_mod({ring}, m); GR_MUST_SUCCEED(gr_ctx_set_is_field({ring}, T_TRUE));"


def _generic(setup: str, teardown: str = "", generator: str = "x") -> Notation:
    start, end = (f"{_LARGE}\n", _END_LARGE) if ", m)" in setup else ("", "")
    teardown = " ".join(filter(None, ["gr_ctx_clear(ctx);", teardown, end]))
    return _GR.notation(f"{start}gr_ctx_t ctx; {setup}", teardown, generator=generator)


_INTEGERS = _FMPZ.notation()
_FQ_FIELD = f"{_LARGE}\nfq_ctx_t ctx; start_fq(ctx, m, relation);"
_END_FQ, _END_DEFAULT = f"fq_ctx_clear(ctx); {_END_LARGE}", "fq_default_ctx_clear(F);"
_TYPES = {
    "fmpz": {"ZZ": _INTEGERS, "QQ": _INTEGERS, "ZZ/m": _FMPZ.notation(_LARGE, _END_LARGE)},
    "fmpq": {"QQ": _FMPQ.notation()},
    "nmod": dict.fromkeys(("GF(p)", "ZZ/m"), _NMOD.notation(_WORD)),
    "fmpz_mod": dict.fromkeys(
        ("GF(p)", "ZZ/m"),
        _FMPZ_MOD.notation(
            f"{_LARGE}\nfmpz_mod_ctx_t ctx; fmpz_mod_ctx_init(ctx, m);",
            f"fmpz_mod_ctx_clear(ctx); {_END_LARGE}",
        ),
    ),
    "fq": {"GF(q)": _FQ.notation(_FQ_FIELD, _END_FQ, element=_LISTED)},
    # The field `F` chooses its own representation. Matrices are copied to it, and back.
    "default_fmpz": {
        "GF(p)": _FMPZ.notation(
            f'{_LARGE}\nfq_default_ctx_t F; fq_default_ctx_init(F, m, 1, "a");',
            f"{_END_DEFAULT} {_END_LARGE}",
        )
    },
    "default_fq": {
        "GF(q)": _FQ.notation(
            f"{_FQ_FIELD}\nfq_default_ctx_t F; "
            'fq_default_ctx_init_modulus(F, fq_ctx_modulus(ctx), ctx->ctxp, "a");',
            f"{_END_DEFAULT} {_END_FQ}",
            element=_LISTED,
        )
    },
    "fq_nmod": {
        "GF(q)": _FQ_NMOD.notation(
            f"{_WORD}\nnmod_poly_t f; nmod_poly_init(f, m); nmod_poly_set_str(f, relation);\n"
            'fq_nmod_ctx_t ctx; fq_nmod_ctx_init_modulus(ctx, f, "a");',
            "fq_nmod_ctx_clear(ctx); nmod_poly_clear(f);",
            element=_LISTED_MODULO,
        )
    },
    "fmpz_poly": {"QQ[x]": _FMPZ_POLY.notation(element=_LISTED)},
    "nmod_poly": {"GF(p)[x]": _NMOD_POLY.notation(_WORD, element=_LISTED_MODULO)},
    "gr": {
        "ZZ": _generic("gr_ctx_init_fmpz(ctx);"),
        "QQ": _generic("gr_ctx_init_fmpq(ctx);"),
        "ZZ[i]": _generic("gr_ctx_init_fmpzi(ctx);", generator="I"),
        "ZZ/m": _generic("gr_ctx_init_fmpz_mod(ctx, m);"),
        "GF(p)": _generic(filled(_GR_FIELD, ring="ctx")),
        "QQ[x]": _generic("gr_ctx_init_fmpq_poly(ctx);"),
        "GF(p)[x]": _generic(
            f"gr_ctx_t base; {filled(_GR_FIELD, ring='base')}\ngr_ctx_init_gr_poly(ctx, base);",
            "gr_ctx_clear(base);",
        ),
        "QQ(a)": _generic("start_number_field(ctx, relation);", generator="a"),
    },
}

ADAPTER = CompiledAdapter(
    CompiledLibrary(
        name="flint-c",
        install="`apt install libflint-dev`, `brew install flint` "
        "or `conda install -c conda-forge libflint`",
        build=Build("c", "flint", ("-lflint", "-lmpfr", "-lgmp", "-lm")),
        prelude="flint.c",
        includes=_includes,
        version="FLINT_VERSION",
        release="__FLINT_RELEASE",
        rings={"ZZ": _INTEGERS} | _TYPES["fmpq"] | _TYPES["fmpz_mod"] | _TYPES["fq"],
        types=_TYPES,
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
