"""Old releases of libraries, from the package registries."""

import os
import shlex
import subprocess
import sys
import tempfile
import venv
from pathlib import Path
from typing import NamedTuple

from .faults import Fault

# By adapter, what to install for a release. Old ones ask for more than they need, so pip is told
# to fetch nothing else.
_PYPI = {
    "sympy-shipped": "sympy=={} mpmath==1.3.0",
    "python-flint": "python-flint=={}",
    "galois": "galois=={} llvmlite==0.40.1",
}
_HANG_SECONDS = 20  # of processor time, for a reproducer


class Release(NamedTuple):
    """The `environment` and the `python` that lead an adapter to it, and a shell command that runs
    the reproducer in the file `reproducer`."""

    environment: dict[str, str]
    python: str | None
    command: str

    def is_right(self, fault: Fault) -> bool:
        """Whether the fault's reproducer passes, in the library alone."""
        with tempfile.TemporaryDirectory() as empty:
            Path(empty, "reproducer").write_text(fault.reproducer, "utf-8")
            environment = os.environ | self.environment | fault.environment
            environment.pop("PYTHONPATH", None)
            command = f"ulimit -t {_HANG_SECONDS}; {self.command}"
            done = subprocess.run(
                command, shell=True, cwd=empty, env=environment, capture_output=True
            )
        return not done.returncode


def installed(fault: Fault, version: str, folder: Path) -> Release:
    """A release of the fault's library, which is installed under `folder` unless it is there."""
    name = fault.system.removesuffix("-c").removesuffix("-shipped")
    home = folder / "+".join([f"{name}-{version}", *fault.packages])
    if fault.system == "flint-c":
        _once(
            home,
            ["micromamba", "create", "-qy", "-p", home, "-c", "conda-forge", f"libflint={version}"],
        )
        flags = {
            "CPPFLAGS": shlex.quote(f"-I{home}/include"),
            "LDFLAGS": shlex.quote(f"-L{home}/lib"),
        }
        links = (
            f"{flags['LDFLAGS']} {shlex.quote(f'-Wl,-rpath,{home}/lib')} -lflint -lmpfr -lgmp -lm"
        )
        command = f"cc -w {flags['CPPFLAGS']} -x c reproducer {links} && ./a.out"
        return Release(flags | {"PKG_CONFIG_PATH": f"{home}/lib/pkgconfig"}, None, command)
    if fault.system == "mathjs":
        _once(
            home,
            [
                "npm",
                "install",
                "--silent",
                "--ignore-scripts",
                "--prefix",
                home,
                f"mathjs@{version}",
            ],
        )
        return Release({"NODE_PATH": f"{home}/node_modules"}, None, "node reproducer")
    packages = [*_PYPI[fault.system].format(version).split(), *fault.packages]
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--no-compile"]
    if not (python := home / "bin" / "python").exists():
        venv.create(home, symlinks=True)
    (site,) = home.glob("lib/*/site-packages")
    if not any(site.iterdir()):
        subprocess.run([*pip, "--upgrade", "--target", site, *packages], check=True)
    return Release({}, str(python), f"{shlex.quote(str(python))} reproducer")


def _once(home: Path, command: list[object]) -> None:
    if not home.exists():
        subprocess.run(list(map(str, command)), check=True)
