"""The GitHub Actions job in the docs runs as it is written."""

import os
import re
import shlex
import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest

from support.command_line import assert_refused, ringoracle

PAGE = Path(__file__).parent.parent / "docs" / "ci.md"
LIBRARY = """
from flint import fmpz_mat
from . import _core

def snf(rows):
    if len(rows) > 12:
        raise NotImplementedError
    return -fmpz_mat(rows).snf() if len(rows) == 1 else fmpz_mat(rows).snf()
"""


@pytest.fixture
def checkout(tmp_path):
    """A compiled library's source, with the built copy in `site` as `pip install .` leaves it."""
    extension = find_spec("msgspec._core").origin  # any extension module will do
    for root in ("checkout", "site"):
        (tmp_path / root / "mylib").mkdir(parents=True)
        (tmp_path / root / "mylib" / "__init__.py").write_text(LIBRARY)
    shutil.copy(extension, tmp_path / "site" / "mylib")
    (tmp_path / "checkout" / "known.jsonl").touch()
    return tmp_path / "checkout"


def run_job(checkout, shard="1/2", *more):
    (step,) = re.findall(r"- run: >\n((?: {10}.*\n)+)", PAGE.read_text())
    program, *arguments = shlex.split(step.replace("${{ matrix.shard }}/2", shard))
    assert (program, "--jobs 2" in step) == ("ringoracle", True)
    environment = os.environ | {"PYTHONPATH": str(checkout.parent / "site")}
    return ringoracle(*arguments, *more, cwd=checkout, env=environment)


def test_its_shards_pass_a_compiled_library_whose_faults_are_known(checkout):
    for arguments in ("1/1", "--update-known"), ("1/2",), ("2/2",):
        done = run_job(checkout, *arguments)
        assert (done.returncode, " known" in done.stdout) == (0, True), done.stdout + done.stderr
    assert (checkout / "junit.xml").exists()


def test_edited_source_is_not_judged_by_an_older_build(checkout):
    with (checkout / "mylib" / "__init__.py").open("a") as source:
        source.write("snf = None\n")
    assert_refused(run_job(checkout), "cannot import mylib")
