"""A default run catches each fault that is planted in a ring, though most answers are right."""

import shlex
import sys

import pytest

from planted import ring_faults
from support.command_line import with_report


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=() if place in (1, 2) else pytest.mark.long)
        for place, name in enumerate(ring_faults.FAULTS)
    ],
)
def test_is_caught(name, tmp_path):
    command = shlex.join([sys.executable, ring_faults.__file__, name])
    done, report = with_report(tmp_path, "check", "--command", command, "--jobs", 1)
    assert done.returncode == 1, done.stdout
    assert set(report["outcomes"]) == {"pass", "wrong"}
    assert report["outcomes"]["pass"] > report["outcomes"]["wrong"]
