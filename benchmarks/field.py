"""Set up every system that has an adapter, run `check` on each, and tabulate the results.

Then the tests that need those systems are run: each finding's reproducer, and the files of
`generate` in Sage and Julia. It fails if a system cannot be run, has a failure that is no listed
finding, or fails a test.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

from ringoracle.protocol.verdict import UNJUDGED
from ringoracle_backends.external.findings.records import all_findings
from ringoracle_backends.external.findings.reports import explained

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "libraries.md"
TESTS = ("tests/external", "tests/formats/test_native_languages.py")
HEADING = "| system | version | routines | cases judged | faults | of them silent |"


class System(NamedTuple):
    """Debian's packages for a system, unless `sign` is there already; and PyPI's, which get an
    environment of their own. A newer release from conda-forge is preferred, where `micromamba` is
    installed, unless PKG_CONFIG_PATH names a library's build. Of all that it brings, pkg-config is
    shown only the `packages`, so that no other system's library is replaced."""

    sign: str = ""
    debian: str = ""
    pypi: str = ""
    conda: str = ""
    packages: str = ""
    npm: str = ""


_NAMES_A_BUILD = "PKG_CONFIG_PATH" in os.environ
_BLAS = "libopenblas-dev pkg-config g++"
_PASSAGEMATH = " ".join(
    f"passagemath-{p}" for p in ("modules", "flint", "pari", "linbox", "ntl", "repl")
)
SYSTEMS = {
    "4ti2": System("4ti2-zbasis", "4ti2", conda="4ti2"),
    "abelian": System(pypi="abelian sympy numpy setuptools<81"),
    "fflas-ffpack": System(
        "/usr/include/fflas-ffpack",
        f"fflas-ffpack {_BLAS}",
        conda="linbox",
        packages="fflas-ffpack givaro",
    ),
    "flint-c": System(
        "/usr/include/flint/flint.h", "libflint-dev", conda="libflint", packages="flint gmp mpfr"
    ),
    "fplll": System(pypi="fpylll cysignals"),
    "fricas": System("fricas", "fricas", conda="fricas sbcl=2.4.8"),
    "galois": System(pypi="galois"),
    "gap": System("gap", "gap-core", conda="gap-core"),
    "giac": System("giac", "xcas", conda="giac"),
    "hsnf": System(pypi="hsnf"),
    "iml": System("/usr/include/iml.h", f"libiml-dev {_BLAS}"),
    "linbox": System(
        "/usr/include/linbox",
        f"liblinbox-dev {_BLAS}",
        conda="linbox",
        packages="linbox fflas-ffpack givaro",
    ),
    "m4ri": System("/usr/include/m4ri", "libm4ri-dev pkg-config", conda="m4ri", packages="m4ri"),
    "macaulay2": System("M2", "macaulay2"),
    "mathjs": System("npm", "nodejs npm", npm="mathjs"),
    "maxima": System("maxima", "maxima maxima-share gcc", conda="maxima gcc_linux-64"),
    "modularsnf": System(pypi="modularsnf"),
    "normaliz": System("normaliz", "normaliz", conda="normaliz"),
    "ntl": System("/usr/include/NTL/ZZ.h", "libntl-dev g++", conda="ntl", packages="ntl gf2x"),
    "pari": System("gp", "pari-gp", conda="pari"),
    "python-flint": System(),
    "regina": System(pypi="regina"),
    "sage": System(pypi=f"{_PASSAGEMATH} fpylll"),
    "singular": System(
        "Singular", "singular-ui singular-modules singular-data", conda="singular=4.4.1.p5"
    ),
    "snforacle": System(pypi="snforacle[cypari2]"),
    "sympy-shipped": System(),
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other flags go to `check`.")
    parser.add_argument("folder", type=Path, help="for environments, and for NAME.json reports")
    parser.add_argument("--system", action="append", choices=SYSTEMS, help="only this; repeats")
    parser.add_argument("--no-run", action="store_true", help="tabulate the reports that are there")
    parser.add_argument("--no-tests", action="store_true", help="leave out the tests")
    parser.add_argument("--write", action="store_true", help="put the table in docs/libraries.md")
    arguments, flags = parser.parse_known_args()
    names, folder = arguments.system or list(SYSTEMS), arguments.folder.absolute()
    folder.mkdir(parents=True, exist_ok=True)
    for name in () if arguments.no_run else names:
        run(name, folder, flags or ["--effort", "deep"])
    reports = {name: read(folder / f"{name}.json") for name in names}
    text = table({name: report for name, report in reports.items() if report})
    print(text)
    if arguments.write:
        before, _, rest = PAGE.read_text().partition(HEADING)
        PAGE.write_text(f"{before}{text}\n\n{rest.partition(chr(10) * 2)[2]}")
    problems = [line for name, report in reports.items() for line in problems_of(name, report)]
    if not (arguments.no_tests or arguments.system) and not tests_pass(folder):
        problems.append("a test that needs these systems failed")
    print(*problems, sep="\n", file=sys.stderr)
    return int(bool(problems))


def run(name: str, folder: Path, flags: list[str]) -> None:
    report = folder / f"{name}.json"
    report.unlink(missing_ok=True)
    try:
        where = set_up(SYSTEMS[name], folder / name)
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"{name} cannot be set up: {error}", file=sys.stderr)
        return
    outputs = ["--json", str(report), "--markdown", str(report.with_suffix(".md"))]
    command = [sys.executable, "-m", "ringoracle", "check", name, *where, *flags, *outputs]
    subprocess.run(command, stdout=subprocess.DEVNULL)


def set_up(system: System, environment: Path) -> list[str]:
    """Install what is missing, and give the flags that point `check` at it."""
    if system.conda and shutil.which("micromamba"):
        if not os.path.isabs(system.sign):  # a program, not a header
            from_conda(system.conda, environment)
            os.environ["PATH"] = f"{environment / 'bin'}{os.pathsep}{os.environ['PATH']}"
        elif not _NAMES_A_BUILD:
            from_conda(system.conda, prefix := environment.with_name(f"conda-{system.conda}"))
            show_packages(system.packages.split(), prefix)
    elif system.debian and not (shutil.which(system.sign) or os.path.exists(system.sign)):
        apt = [*(["sudo"] if os.geteuid() else []), "apt-get", "-qq"]
        subprocess.run([*apt, "update"], check=True)
        packages = system.debian.split()
        subprocess.run([*apt, "install", "-y", "--no-install-recommends", *packages], check=True)
    if system.npm:
        subprocess.run(["npm", "install", "--prefix", environment, system.npm], check=True)
        os.environ["NODE_PATH"] = str(environment / "node_modules")
    if not system.pypi:
        return []
    if not environment.exists():
        subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    # To build cypari2 from source takes PARI's own sources.
    pip = [str(environment / "bin" / "pip"), "install", "-q", "--prefer-binary"]
    subprocess.run([*pip, *system.pypi.split()], check=True)
    return ["--python", str(environment)]


def from_conda(package: str, environment: Path) -> None:
    if not environment.exists():
        command = ["micromamba", "create", "-qy", "-p", str(environment), "-c", "conda-forge"]
        subprocess.run([*command, *package.split()], check=True)


def show_packages(names: list[str], prefix: Path) -> None:
    (shown := prefix.with_name("pkgconfig")).mkdir(exist_ok=True)
    for name in names:
        shutil.copy(prefix / "lib" / "pkgconfig" / f"{name}.pc", shown)
    os.environ["PKG_CONFIG_PATH"] = str(shown)


def tests_pass(folder: Path) -> bool:
    """Every system must be there, but for Julia's package Nemo, whose test says that it skips."""
    own = {
        name: system
        for name, system in SYSTEMS.items()
        if system.pypi or system.conda or system.npm
    }
    settings = {"RINGORACLE_REQUIRE_EXTERNAL": "all"}
    for name, system in own.items():
        if set_up(system, folder / name):
            settings[f"RINGORACLE_{name.upper()}_PYTHON"] = str(folder / name / "bin" / "python")
    if not shutil.which("julia"):
        if not shutil.which("micromamba"):
            print("install julia, or micromamba to fetch it", file=sys.stderr)
            return False
        from_conda("julia", folder / "julia")
        settings["PATH"] = f"{os.environ['PATH']}{os.pathsep}{folder / 'julia' / 'bin'}"
    command = [sys.executable, "-m", "pytest", "-q", "-rs", "-n", "auto", *TESTS]
    return not subprocess.run(command, cwd=ROOT, env=os.environ | settings).returncode


def read(path: Path) -> dict[str, Any] | None:
    return json.loads(path.read_text()) if path.exists() else None


def table(reports: dict[str, dict[str, Any]]) -> str:
    """A routine counts once for each operation that it does, and only if it was judged. Faults are
    those listed for the version that was run."""
    rows = [[name, *row(name, report)] for name, report in reports.items()]
    rows.append(["**all**", "", *(sum(each[i] for each in rows) for i in range(2, 6))])
    lines = (" | ".join(f"{x:,}" if type(x) is int else x for x in each) for each in rows)
    return "\n".join([HEADING, "|---|---|--:|--:|--:|--:|", *(f"| {line} |" for line in lines)])


def row(name: str, report: dict[str, Any]) -> list[Any]:
    version = report["implementations"][name].removeprefix(name).strip()
    cells = [cell for cell in report["cells"] if cell["implementation"] == name]
    judged = [
        sum(n for outcome, n in cell["outcomes"].items() if outcome not in UNJUDGED)
        for cell in cells
    ]
    routines = {(cell["routine"], cell["operation"]) for cell, n in zip(cells, judged) if n}
    faults = [each for each in all_findings()[name].findings if version in each.versions]
    return [version, len(routines), sum(judged), len(faults), sum(f.is_silent for f in faults)]


def problems_of(name: str, report: dict[str, Any] | None) -> list[str]:
    if report is None:
        return [f"{name}: there is no report"]
    unlisted = [str(each) for each in explained(report, all_findings()) if not each.findings]
    return [*unlisted, *(f"{name}: {problem}" for problem in report["problems"])]


if __name__ == "__main__":
    sys.exit(main())
