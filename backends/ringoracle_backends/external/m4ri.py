"""M4RI, for dense matrices over GF(2), through a C program."""

import json
import re
import subprocess
from contextlib import suppress
from dataclasses import replace

from .bridge import Notation, Output
from .bridge.compiled import CompiledAdapter, CompiledLibrary, with_helpers
from .bridge.compiling import Build

_EACH = "for (rci_t i = 0; i < M->nrows; i++) for (rci_t j = 0; j < M->ncols; j++)"
_HELPERS = (
    f"""static mzd_t *from_text(rci_t r, rci_t c, const char **text) {{
    mzd_t *M = mzd_init(r, c);
    {_EACH}
        mzd_write_bit(M, i, j, text[i * c + j][0] == '1');
    return M;
}}""",
    f"""static mzd_t *striped(mzd_t *M) {{
    {_EACH}
        mzd_write_bit(M, i, j, (i + j) % 3 != 1);
    return M;
}}""",
    f"""static mzd_t *window_in(mzd_t *all, const mzd_t *source) {{
    mzd_t *M = mzd_init_window(all, 1, 64, 1 + source->nrows, 64 + source->ncols);
    {_EACH}
        mzd_write_bit(M, i, j, mzd_read_bit(source, i, j));
    return M;
}}""",
    f"""static int is_striped_around(const mzd_t *M, const mzd_t *window) {{
    {_EACH} {{
        int is_inside = i >= 1 && i <= window->nrows && j >= 64 && j < 64 + window->ncols;
        if (!is_inside && mzd_read_bit(M, i, j) != ((i + j) % 3 != 1)) return 0;
    }}
    return 1;
}}""",
    f"""// The first r rows and c columns of A, with zeros past its own.
static mzd_t *corner(const mzd_t *A, rci_t r, rci_t c) {{
    mzd_t *M = mzd_init(r, c);
    {_EACH}
        if (i < A->nrows && j < A->ncols) mzd_write_bit(M, i, j, mzd_read_bit(A, i, j));
    return M;
}}""",
    f"""// Ones on the diagonal, and A's entries on one side of it.
static mzd_t *triangle(const mzd_t *A, rci_t r, rci_t c, int is_lower) {{
    mzd_t *M = corner(A, r, c);
    {_EACH}
        if (i == j || (j < i) != is_lower) mzd_write_bit(M, i, j, i == j);
    return M;
}}""",
    f"""static mzd_t *identity(rci_t r, rci_t c) {{
    mzd_t *M = mzd_init(r, c);
    {_EACH} mzd_write_bit(M, i, j, i == j);
    return M;
}}""",
)


def _includes(code: str) -> str:
    headers = [f"#include <{each}.h>" for each in ("assert", "stdio", "m4ri/m4ri")]
    headers += ["#ifndef check_window\n#define check_window assert\n#endif"] * ("window" in code)
    return "\n".join([*headers, *with_helpers({*re.findall(r"\w+", code)}, _HELPERS)])


def _version() -> str:
    """As a C string. The headers do not state it."""
    found = ""
    with suppress(OSError):
        command = ["pkg-config", "--modversion", "m4ri"]
        found = subprocess.run(command, capture_output=True, text=True).stdout.strip()
    return json.dumps(found or "unknown")


_MATRIX = Output(
    new="mzd_t *{name} = identity({height}, {width});",
    used="striped({name});",
    free="if ({name}) mzd_free({name});",
    show='puts("{name}:"); if ({name}) mzd_print({name});',
)
_BITS = Notation(
    matrix="mzd_t *{name} = from_text({field}_rows, {field}_columns, {field}_text);",
    outputs={
        "matrix": _MATRIX,
        "result": replace(_MATRIX, new="mzd_t *{name} = NULL;", used=""),  # the code allocates it
        "permutation": Output(
            new="mzp_t *{name} = mzp_init({height});",
            used="for (rci_t i = 0; i < {height}; i++) {name}->values[i] = {height} - 1;",
            free="mzp_free({name});",
        ),
    },
    alias="mzd_t *{name} = {source};",
    # A window must start at a multiple of 64 columns.
    window="mzd_t *{name}all = striped(mzd_init({height} + 2, {width} + 200));\n"
    "mzd_t *{name} = window_in({name}all, {source});",
    window_end="check_window(is_striped_around({name}all, {name}));\n"
    "mzd_free_window({name}); mzd_free({name}all);",
    changes=[
        "mzd_copy({name}, {source});",
        "mzd_add({name}, {name}, {name}); mzd_add({name}, {name}, {source});",
    ],
    others=[
        "mzd_free(striped(mzd_copy(NULL, {name})));",
        "mzd_free(striped(mzd_transpose(NULL, {name})));",
    ],
)


ADAPTER = CompiledAdapter(
    CompiledLibrary(
        name="m4ri",
        install="`apt install libm4ri-dev pkg-config` or `conda install -c conda-forge m4ri`",
        build=Build("c", "m4ri", ("-lm4ri", "-lm")),
        prelude="m4ri.c",
        includes=_includes,
        showing='printf("{name}: %d\\n", (int){name});',
        version=_version(),
        release="0",
        rings={"GF(2)": _BITS},
        # Nearly all routines crash on an empty matrix, as `mzd_copy` does. One is there to show it.
        ring_limits={"GF(2)": {"min_side": 1}},
    )
)

if __name__ == "__main__":
    ADAPTER.serve()
