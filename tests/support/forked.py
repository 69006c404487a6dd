"""The command in a fork of a process that has imported it, which saves half a second a run."""

import multiprocessing
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

_IMPORT_PATH = os.environ.get("PYTHONPATH")
_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    [f"ringoracle.{name}" for name in ("cli", "cli.reporting", "api.check", "api.compute")]
)


def can_run(settings):
    """A run with another environment needs an interpreter of its own."""
    return set(settings) <= {"cwd", "input"} and os.environ.get("PYTHONPATH") == _IMPORT_PATH


def run(arguments, cwd=".", input=""):
    """The finished command, as from `subprocess.run`."""
    with TemporaryDirectory() as folder:
        streams = [Path(folder, name) for name in ("input", "output", "errors")]
        streams[0].write_text(input)
        given = arguments, os.path.abspath(cwd), dict(os.environ), streams
        process = _CONTEXT.Process(target=_command, args=given)
        process.start()
        process.join(600)
        process.kill()
        printed = (path.read_text() for path in streams[1:])
        return subprocess.CompletedProcess(arguments, process.exitcode, *printed)


def _command(arguments, cwd, environment, streams):
    from ringoracle.cli import main

    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    for descriptor, (path, mode) in enumerate(zip(streams, "rww")):
        with path.open(mode) as file:
            os.dup2(file.fileno(), descriptor)
    sys.argv = ["ringoracle", *arguments]
    sys.stdin = open(0, closefd=False)  # noqa: SIM115 (multiprocessing has closed it)
    main()
