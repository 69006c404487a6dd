"""What a start for each language or system consists of."""

import json
import os
from collections.abc import Mapping
from textwrap import indent
from typing import Any, NamedTuple

from ringoracle.errors import BadInput
from ringoracle.protocol.entry_points import installed, load_installed, require_installed
from ringoracle.protocol.implementation import BACKENDS
from ringoracle.rings.numerals import quote
from ringoracle.starters import FOLDER, HEADER
from ringoracle.starters.origin import origin

CONFIGURATION, JOB = "ringoracle.toml", ".github/workflows/ringoracle.yml"
KNOWN = "known-failures.jsonl"
_COMPILERS = {"c": ("c", "${CC:-cc} $CFLAGS"), "c++": ("cpp", "${CXX:-c++} $CXXFLAGS")}
_OPENING = "# `ringoracle check` reads this file. Its flags are keys here too.\n"
_PYTHON = """name = "mylib"

# One table for each routine. Without `limits`, matrices get large and their entries long.
[[routines]]
operation = "determinant"
function = "oracle_adapter.py:determinant"
rings = ["ZZ"]
limits = { max_side = 5 }
"""


_PROGRAM = """name = "mylib"
persistent = true  # each program is started once, and reads one case after another

# One table for each routine. `limits` keep the cases within what it claims to handle.
[[routines]]
name = "my_determinant"
operation = "determinant"
program = "{command}"
rings = ["ZZ"]
limits = {{ {limits} }}
"""
_CARGO = '[package]\nname = "mylib"\nversion = "0.1.0"\nedition = "2021"\n'


class Language(NamedTuple):
    """A program's source, the command that runs it, and the steps of a job that set that up."""

    source: str
    command: str
    steps: str
    limits: str = "max_side = 40"


_LANGUAGES = {
    "javascript": Language(
        "oracle_adapter.mjs",
        "node oracle_adapter.mjs",
        "- uses: actions/setup-node@v6\n  with:\n    node-version: lts/*\n"
        "- run: if [ -f package.json ]; then npm install; fi",
    ),
    "java": Language(
        "OracleAdapter.java",
        "java OracleAdapter.java",
        '- uses: actions/setup-java@v5\n  with:\n    distribution: temurin\n    java-version: "21"',
    ),
    "rust": Language(
        "examples/oracle_adapter.rs",
        "cargo run --quiet --example oracle_adapter",
        "- uses: dtolnay/rust-toolchain@stable\n- run: cargo build --example oracle_adapter",
        "max_side = 6, entry_bits = 9",
    ),
    "julia": Language(
        "oracle_adapter.jl",
        "julia --project=@. oracle_adapter.jl",
        "- uses: julia-actions/setup-julia@v2\n"
        "- if: hashFiles('Project.toml')\n  uses: julia-actions/julia-buildpkg@v1",
    ),
}


class Start(NamedTuple):
    """The text of each file by its path, the file in which the user's own code goes, and whether
    the job can install ringoracle as it stands."""

    files: dict[str, str]
    to_edit: str
    is_job_ready: bool


def start_for(language: str) -> Start:
    """The start for a language, or for an installed system that offers one; or `BadInput`."""
    if language in _LANGUAGES:
        return _program(_LANGUAGES[language])
    if language == "python":
        own = {"oracle_adapter.py": _template("oracle_adapter.py.txt")}
        return _start(own, _PYTHON, "")
    if language in _COMPILERS:
        return _compiled(*_COMPILERS[language])
    if (starter := _starter(language)) is None:
        offered = ", ".join(["python", *_COMPILERS, *_LANGUAGES, *filter(_starter, installed())])
        raise BadInput(f"there is no start for {quote(language)}; choose from {offered}")
    return _system(language, starter)


def _starter(name: str) -> Mapping[str, Any] | None:
    """An adapter's `starter()` has a `routine` for the configuration, and a `setup` for CI."""
    if name in BACKENDS or name not in installed():
        return None
    try:
        adapter = load_installed(require_installed(name))
    except ImportError:
        return None
    return adapter.starter() if hasattr(adapter, "starter") else None


def _program(language: Language) -> Start:
    own = {language.source: _template(os.path.basename(language.source))}
    if language.source.endswith(".rs") and not os.path.exists("Cargo.toml"):
        own["Cargo.toml"] = _CARGO
    configuration = _PROGRAM.format(command=language.command, limits=language.limits)
    return _start(own, configuration, language.steps)


def _compiled(suffix: str, compiler: str) -> Start:
    source = f"oracle_adapter.{suffix}"
    configuration = (
        "# The adapter is compiled whenever it starts, so it is never stale. Add your sources and\n"
        "# libraries here, or build it yourself and leave only ./oracle_adapter.\n"
        f"command = '{compiler} -o oracle_adapter.$$ {source} $LDFLAGS"
        " && mv oracle_adapter.$$ oracle_adapter && exec ./oracle_adapter'\n"
    )
    own = {source: _template(source), HEADER.name: _template(HEADER.name)}
    return _start(own, configuration, "")


def _system(name: str, starter: Mapping[str, Any]) -> Start:
    keys = {"system": name, **starter["routine"]}
    configuration = (
        "\n# The code finds the operation's input in variables with the names of its fields, and\n"
        "# assigns the answer's fields. Call your own function there, and name its file:\n"
        '#     load = "FILE"\n'
        "[[routines]]\n" + "".join(f"{key} = {_toml(value)}\n" for key, value in keys.items())
    )
    return _start({}, configuration, starter["setup"] and f"- run: {json.dumps(starter['setup'])}")


def _start(own: dict[str, str], configuration: str, steps: str) -> Start:
    source = origin()
    # GitHub would read ${{ in a path as an expression of its own.
    install = json.dumps(source.command.replace("${{", "${{ '${{' }}"), ensure_ascii=False)
    slots = {"install": install, "setup": steps and indent(f"{steps}\n", " " * 6), "known": KNOWN}
    job = _template("job.yml").format(**slots)
    files = {**own, CONFIGURATION: _OPENING + configuration, KNOWN: "", JOB: job}
    return Start(files, next(iter(files)), source.is_reachable)


def _template(name: str) -> str:
    return (FOLDER / name).read_text("utf-8")


def _toml(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{key} = {_toml(x)}' for key, x in value.items())} }}"
    if isinstance(value, str) and "\n" in value and "'''" not in value:
        return f"'''\n{value}\n'''"
    return json.dumps(value, ensure_ascii=False)
