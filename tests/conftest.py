"""A folder to work in, short runs on cases that the test names, and which tests are long."""

import sys
import textwrap
from collections import Counter
from pathlib import Path

import pytest

import ringoracle
from support.command_line import write_lines

TESTS = Path(__file__).parent
EXAMPLES = TESTS.parent / "examples"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    lines = (line.split() for line in (TESTS / "long.txt").read_text().splitlines())
    listed, seen = {name: rest for name, *rest in lines if name != "#"}, Counter()
    for item in items:
        name = item.nodeid.removeprefix("tests/").partition("[")[0]
        if name in listed and (not listed[name] or seen[name] % int(listed[name][0])):
            item.add_marker(pytest.mark.long)
        seen[name] += 1


@pytest.fixture
def examples():
    return EXAMPLES


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def write(folder):
    def write(name, text):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(textwrap.dedent(text))
        return name

    return write


@pytest.fixture
def judge(folder):
    """Run just these cases: each an input, or a matrix for `A`."""

    def judge(operation, *inputs, ring="ZZ", **options):
        given = (
            each if isinstance(each, dict) and "shape" not in each else {"A": each}
            for each in inputs
        )
        lines = (
            {"id": str(i), "operation": operation, "ring": ring, "input": each}
            for i, each in enumerate(given)
        )
        cases = write_lines(folder / "cases.jsonl", *lines)
        return ringoracle.check(cases=cases, examples=0, ring=ring, **options)

    return judge


@pytest.fixture
def old_python():
    """The interpreter of this version that pyenv keeps, if it keeps one."""

    def old_python(version):
        roots = Path.home() / ".pyenv" / "versions", Path(sys.base_prefix).parent
        found = [path for root in roots for path in root.glob(f"{version}.*/bin/python")]
        return found[0] if found else pytest.skip(f"Python {version} is not installed by pyenv")

    return old_python
