"""Running `ringoracle` as a user does."""

import json
import shlex
import subprocess
import sys

from support import forked

RINGORACLE = (sys.executable, "-m", "ringoracle")


def ringoracle(*arguments, **settings):
    words = list(map(str, arguments))
    if forked.can_run(settings):
        return forked.run(words, **settings)
    argv = [*RINGORACLE, *words]
    return subprocess.run(argv, capture_output=True, text=True, timeout=600, **settings)


def with_report(folder, *arguments, **settings):
    """The finished process, and its JSON report."""
    path = folder / "report.json"
    done = ringoracle(*arguments, "--json", path, **settings)
    assert path.exists(), done.stderr
    return done, json.loads(path.read_text())


def write_lines(path, *values):
    path.write_text("".join(json.dumps(value) + "\n" for value in values))
    return path


def smith_case(name, rows, **more):
    return {"id": name, "operation": "smith", "ring": "ZZ", "input": {"A": rows}, **more}


def assert_refused(done, *fragments):
    assert done.returncode == 2, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    for fragment in fragments:
        assert fragment in done.stderr


def in_shell(script, folder):
    """Run a line of bash in which `ringoracle` is the command. A pipeline has the status of its
    last failing part."""
    command = f'set -o pipefail; ringoracle() {{ {shlex.join(RINGORACLE)} "$@"; }}; {script}'
    return subprocess.run(
        ["bash", "-c", command], cwd=folder, capture_output=True, text=True, timeout=600
    )
