"""A copy of the project, to which a test adds what a developer would."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.command_line import with_report

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
PACKAGES = ("oracle/ringoracle", "backends/ringoracle_backends", "corpus/ringoracle_corpus")
FOLDERS = ("tests/conformance", "tests/core", "tests/support")


class Copy:
    """The three packages side by side under `root`, with the conformance tests."""

    def __init__(self, root):
        self.root, self._environment = root, os.environ | {"PYTHONPATH": str(root)}
        for package in PACKAGES:
            shutil.copytree(ROOT / package, root / Path(package).name)
        for folder in FOLDERS:
            shutil.copytree(ROOT / folder, root / folder)
        for file in ("pyproject.toml", "tests/conftest.py", "tests/long.txt"):
            shutil.copy(ROOT / file, root / file)

    def add(self, file, destination):
        """Put a file of this folder into a folder of the copy, or at a path in it."""
        shutil.copy(HERE / file, self.root / destination)

    def insert(self, path, after, text):
        source = (self.root / path).read_text(encoding="utf-8")
        assert source.count(after) == 1
        (self.root / path).write_text(source.replace(after, after + text), encoding="utf-8")

    def append(self, path, text):
        with (self.root / path).open("a", encoding="utf-8") as file:
            file.write(text)

    def check(self, *arguments):
        """The finished `ringoracle check`, and its report."""
        settings = {"cwd": self.root, "env": self._environment}
        return with_report(self.root, "check", *arguments, "--jobs", 1, **settings)

    def conformance(self, test_file, name):
        """The finished pytest run of one file of tests/conformance, for the tests with `name`."""
        options = ("-q", "-rf", "--tb=short", "-p", "no:cacheprovider", "-k", name)
        argv = [sys.executable, "-m", "pytest", f"tests/conformance/{test_file}", *options]
        settings = {"cwd": self.root, "env": self._environment, "timeout": 600}
        return subprocess.run(argv, capture_output=True, text=True, **settings)

    def conforms(self, test_file, name):
        done = self.conformance(test_file, name)
        assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture
def copy(tmp_path):
    return Copy(tmp_path)
