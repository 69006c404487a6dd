"""FLINT, through a C program. Each type of matrix is named after its module."""

from .bridge import Notation
from .bridge.compiled import CompiledAdapter, CompiledLibrary
from .bridge.compiling import Build


def _of(module: str, more: str, reading: str, setup: str = "", **spelling: str) -> Notation:
    """`more` ends the arguments of `init`, and `reading` sets an ENTRY from its TEXT."""
    place = "{name}, k / {field}_columns, k % {field}_columns"
    entry = f"gr_mat_entry_ptr({place}, ctx)" if module == "gr" else f"{module}_mat_entry({place})"
    matrix = (
        f"{module}_mat_t {{name}}; "
        f"{module}_mat_init({{name}}, {{field}}_rows, {{field}}_columns{more});\n"
        "for (slong k = 0; k < {field}_rows * {field}_columns; k++)\n"
        f"    {reading.replace('ENTRY', entry).replace('TEXT', '{field}_text[k]')};"
    )
    element, generator = spelling.get("element", "{value}"), spelling.get("generator", "x")
    return Notation(setup, generator, element=element, matrix=matrix, vector=matrix)


def _generic(setup: str, generator: str = "x") -> Notation:
    reading = "GR_MUST_SUCCEED(gr_set_str(ENTRY, TEXT, ctx))"
    return _of("gr", ", ctx", reading, f"gr_ctx_t ctx; {setup}", generator=generator)


_WORD = "ulong m = strtoul(modulus, NULL, 10);"
_LARGE = "fmpz_t m; fmpz_init(m); fmpz_set_str(m, modulus, 10);"
_INTEGER, _LISTED = "fmpz_set_str(ENTRY, TEXT, 10)", "{length}  {coefficients}"
_LISTED_MODULO = "{length} {m}  {coefficients}"
_FMPZ, _LIFTED = _of("fmpz", "", _INTEGER), _of("fmpz", "", _INTEGER, _LARGE)
_NMOD = _of("nmod", ", m", "ENTRY = strtoul(TEXT, NULL, 10)", _WORD)
_FMPZ_MOD = _of(
    "fmpz_mod", ", ctx", _INTEGER, f"{_LARGE}\nfmpz_mod_ctx_t ctx; fmpz_mod_ctx_init(ctx, m);"
)
_FQ = f"""{_LARGE}
fmpz_mod_ctx_t prime; fmpz_mod_ctx_init(prime, m);
fmpz_poly_t f; fmpz_poly_init(f); fmpz_poly_set_str(f, relation);
fmpz_mod_poly_t g; fmpz_mod_poly_init(g, prime); fmpz_mod_poly_set_fmpz_poly(g, f, prime);
fq_ctx_t ctx; fq_ctx_init_modulus(ctx, g, prime, "a");"""
_FQ_NMOD = f"""{_WORD}
nmod_poly_t f; nmod_poly_init(f, m); nmod_poly_set_str(f, relation);
fq_nmod_ctx_t ctx; fq_nmod_ctx_init_modulus(ctx, f, "a");"""
_GR_FIELD = "gr_ctx_init_fmpz_mod({0}, m); GR_MUST_SUCCEED(gr_ctx_set_is_field({0}, T_TRUE));"
_GR_NUMBER_FIELD = """gr_ctx_t ring; gr_ctx_init_fmpq_poly(ring);
fmpq_poly_t f; fmpq_poly_init(f); GR_MUST_SUCCEED(gr_ctx_set_gen_name(ring, "a"));
GR_MUST_SUCCEED(gr_set_str(f, relation, ring)); gr_ctx_init_nf(ctx, f);"""

_TYPES = {
    "fmpz": {"ZZ": _FMPZ, "QQ": _FMPZ, "ZZ/m": _LIFTED},
    "fmpq": {"QQ": _of("fmpq", "", "fmpq_set_str(ENTRY, TEXT, 10)")},
    "nmod": {"GF(p)": _NMOD, "ZZ/m": _NMOD},
    "fmpz_mod": {"GF(p)": _FMPZ_MOD, "ZZ/m": _FMPZ_MOD},
    "fq": {"GF(q)": _of("fq", ", ctx", "fmpz_poly_set_str(ENTRY, TEXT)", _FQ, element=_LISTED)},
    "fq_nmod": {
        "GF(q)": _of(
            "fq_nmod", ", ctx", "nmod_poly_set_str(ENTRY, TEXT)", _FQ_NMOD, element=_LISTED_MODULO
        )
    },
    "fmpz_poly": {"QQ[x]": _of("fmpz_poly", "", "fmpz_poly_set_str(ENTRY, TEXT)", element=_LISTED)},
    "nmod_poly": {
        "GF(p)[x]": _of(
            "nmod_poly", ", m", "nmod_poly_set_str(ENTRY, TEXT)", _WORD, element=_LISTED_MODULO
        )
    },
    "gr": {
        "ZZ": _generic("gr_ctx_init_fmpz(ctx);"),
        "QQ": _generic("gr_ctx_init_fmpq(ctx);"),
        "ZZ[i]": _generic("gr_ctx_init_fmpzi(ctx);", "I"),
        "ZZ/m": _generic(f"{_LARGE}\ngr_ctx_init_fmpz_mod(ctx, m);"),
        "GF(p)": _generic(f"{_LARGE}\n{_GR_FIELD.format('ctx')}"),
        "QQ[x]": _generic("gr_ctx_init_fmpq_poly(ctx);"),
        "GF(p)[x]": _generic(
            f"{_LARGE}\ngr_ctx_t base; {_GR_FIELD.format('base')}\ngr_ctx_init_gr_poly(ctx, base);"
        ),
        "QQ(a)": _generic(_GR_NUMBER_FIELD, "a"),
    },
}

ADAPTER = CompiledAdapter(
    CompiledLibrary(
        name="flint-c",
        install="`apt install libflint-dev`, `brew install flint` "
        "or `conda install -c conda-forge libflint`",
        build=Build("c", "flint", ("-lflint", "-lmpfr", "-lgmp", "-lm")),
        prelude="flint.c",
        version="FLINT_VERSION",
        release="__FLINT_RELEASE",
        rings={"ZZ": _FMPZ} | _TYPES["fmpq"] | _TYPES["fmpz_mod"] | _TYPES["fq"],
        types=_TYPES,
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
