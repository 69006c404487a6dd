"""Compiling a program once, into the user's cache, with the usual compiler variables."""

import fcntl
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ringoracle.protocol.serving import Refusal
from ringoracle.starters import HEADER

# The variables that name the compiler and its flags, the default compiler, and the suffix.
_LANGUAGES = {"c": ("CC", "CFLAGS", "cc", ".c"), "c++": ("CXX", "CXXFLAGS", "c++", ".cpp")}
# In C, a call that does not fit this release's headers is otherwise only a warning.
_WRONG_CALLS = tuple(
    f"-Werror={each}"
    for each in ("implicit-function-declaration", "incompatible-pointer-types", "int-conversion")
)
_UNKNOWN_NAME = re.compile(r"(?:declaration of function|undefined references? to) \W(\w+)")
_ROUTINE = re.compile(r"(?ms)^static void routine_(\d+)\(void\) \{(.*?)^#endif")
_SEARCH_PATHS = ("CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH")


class Build(NamedTuple):
    """How to build against a library. Its `libraries` are linked after what pkg-config names."""

    language: str
    package: str
    libraries: Sequence[str]


def compiled(source: str, build: Build, install: str, may_lack: bool) -> Path:
    """The program for this source; or `Refusal`, with how to `install` what is missing.

    If the library `may_lack` some, a function `routine_N` that does not compile or link is left
    out, by defining `LACKS_N`.
    It is compiled again if a header or a library that went into it has changed since.
    """
    before, after = _command(build)
    paths = [os.environ.get(name) for name in _SEARCH_PATHS]
    key = json.dumps([source, HEADER.read_text("utf-8"), before, after, paths])
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ringoracle"
    folder = cache / f"{build.package}-{hashlib.sha256(key.encode()).hexdigest()[:24]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with (folder / "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # the workers of a run all start at once
            if not _is_current(folder):
                file = folder / f"adapter{_LANGUAGES[build.language][3]}"
                file.write_text(source, "utf-8")
                _compile([*before, str(file), *after], file, install, may_lack)
    except OSError as error:
        advice = "XDG_CACHE_HOME names another cache"
        raise Refusal(f"cannot compile in {folder}: {error.strerror}; {advice}") from None
    return folder / "adapter"


def _command(build: Build) -> tuple[list[str], list[str]]:
    """The words before the source file, and those after it."""
    variable, flags, default, _ = _LANGUAGES[build.language]
    name, *words = _words(variable) or [default]
    if not (compiler := shutil.which(name)):
        raise Refusal(f"the compiler {name} is not on the PATH; set {variable}, or install g++")
    includes, links = (_pkg_config(option, build.package) for option in ("--cflags", "--libs"))
    links = [*_words("LDFLAGS"), *links, *build.libraries]
    folders = [os.path.abspath(word[2:]) for word in links if word.startswith("-L")]
    strict = _WRONG_CALLS if build.language == "c" else ()
    before = [compiler, *words, "-O0", *strict, *_words("CPPFLAGS"), *_words(flags), *includes]
    return before, [*links, *(f"-Wl,-rpath,{each}" for each in folders)]


def _words(variable: str) -> list[str]:
    try:
        return shlex.split(os.environ.get(variable, ""))
    except ValueError as error:
        raise Refusal(f"{variable}: {error}") from None


def _pkg_config(option: str, package: str) -> list[str]:
    if not shutil.which("pkg-config"):
        return []
    done = subprocess.run(["pkg-config", option, package], capture_output=True, text=True)
    return [] if done.returncode else shlex.split(done.stdout)


def _failed_routines(messages: str, source: str) -> set[str]:
    """Compilers and linkers name a function, or its `#line`, in an error or shortly before it.

    They report an unknown name only for its first uses, so the others are sought in the source.
    """
    unknown, latest = {*_UNKNOWN_NAME.findall(messages)}, ""
    bodies = _ROUTINE.findall(source) if unknown else []
    failed = {n for n, body in bodies if unknown.intersection(re.findall(r"\w+", body))}
    for line in messages.splitlines():
        latest = found[1] if (found := re.search(r"\broutine_(\d+)", line)) else latest
        if latest and re.search("error: |undefined reference", line):
            failed.add(latest)
    return failed


def _compile(command: list[str], file: Path, install: str, may_lack: bool) -> None:
    """The compiler lists the headers that it reads, and the linker the libraries."""
    folder = file.parent
    listing, new = folder / "headers", folder / "adapter.new"
    own = [f"-I{HEADER.parent}", "-MD", "-MF", str(listing), "-Wl,-t", "-o", str(new)]
    done = subprocess.run([*command, *own], capture_output=True, text=True, errors="replace")
    failed = _failed_routines(done.stderr, file.read_text("utf-8"))
    lacks = {f"-DLACKS_{n}" for n in failed} - {*command}
    if done.returncode and may_lack and lacks:
        with (folder / "lacks.log").open("a", encoding="utf-8") as log:
            log.write(done.stderr)
        return _compile([*command, *sorted(lacks)], file, install, may_lack)
    if done.returncode:
        lines = done.stderr.strip().splitlines() or [f"status {done.returncode}"]
        first = next((x for x in lines if re.search("error|undefined|cannot find", x)), lines[-1])
        is_missing = re.search("No such file|not found|cannot find", first)
        advice = (
            f"; if the library is missing, install it with {install}, "
            "or name its place in PKG_CONFIG_PATH, or in CPPFLAGS and LDFLAGS"
        )
        raise Refusal(f"it does not compile: {first}{advice if is_missing else ''}")
    headers = re.findall(r"(?:\\ |[^\s\\])+", listing.read_text())[1:]
    libraries = re.findall(r"(?m)^\(?([^()\n]+)", done.stdout)
    used = {command[0], *libraries, *(name.replace("\\ ", " ") for name in headers)}
    new.replace(folder / "adapter")
    stamps = {name: _stamp(name) for name in used - {str(HEADER)}}
    (folder / "inputs.json").write_text(json.dumps({k: x for k, x in stamps.items() if x}))
    return None


def _is_current(folder: Path) -> bool:
    with suppress(OSError, ValueError):
        stamps = json.loads((folder / "inputs.json").read_text())
        return (folder / "adapter").exists() and all(_stamp(k) == x for k, x in stamps.items())
    return False


def _stamp(name: str) -> str:
    """A relative name may mean another file in another directory, so the stamp has the path."""
    with suppress(OSError):
        status = os.stat(name)
        return f"{os.path.abspath(name)} {status.st_size} {status.st_mtime_ns}"
    return ""
