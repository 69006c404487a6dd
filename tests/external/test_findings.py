"""Each reproducer in docs/findings.md does what the page says, unless a release has mended it."""

import json
import re
import subprocess
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

import pytest

from external.libraries import as_asked, failure, loaded
from ringoracle.formats.cases import read_case
from ringoracle_corpus.build import HERE

PAGE = (Path(__file__).parents[2] / "docs" / "findings.md").read_text("utf-8")
HEADINGS = {
    "pari": "PARI/GP",
    "python-flint": "python-flint",
    "sympy-shipped": "SymPy",
    "hsnf": "hsnf",
}
FINDING = re.compile(
    r"### (.*?)\n.*?```text\n(.*?)```\s+- Gives: (.*?)\n- Right: `(.*?)`\n- Case: `(.*?)`", re.S
)
RELEASE = re.compile(r"\d+\.\d+\.\d+")


def section(adapter):
    """Its heading, which names the releases, and its findings."""
    heading, text = re.search(
        rf"^## ({HEADINGS[adapter]} .*?)\n(.*?)^## ", PAGE, re.S | re.M
    ).groups()
    findings = FINDING.findall(text)
    assert len(findings) == text.count("\n### ") > 0
    return heading, findings


def run_in_gp(code):
    """What it prints, and what it raises."""
    done = subprocess.run(["gp", "-q", "-f"], input=code, capture_output=True, text=True)
    return done.stdout.strip(), done.stderr


def run_in_python(code):
    try:
        with redirect_stdout(StringIO()) as printed:
            exec(code, {})
    except Exception as error:
        return "", type(error).__name__
    return printed.getvalue().strip(), ""


def corpus_case(name):
    lines = (HERE / "cases" / f"{name.partition('/')[0]}.jsonl").read_text("utf-8").splitlines()
    (case,) = (case for case in map(json.loads, lines) if case["id"] == name)
    return read_case(case)


@pytest.mark.parametrize("adapter", HEADINGS)
def test_each_fault_shows_in_the_library_alone_and_on_its_corpus_case(adapter):
    module, (heading, findings) = loaded(adapter), section(adapter)
    greeting = module.greeting()
    for title, code, gives, right, name in findings:
        printed, raised = (run_in_gp if adapter == "pari" else run_in_python)(code)
        faulty = RELEASE.findall(title) or RELEASE.findall(heading)
        if printed == right and greeting["version"] not in faulty:
            continue
        assert any(x == printed or x in raised for x in re.findall("`(.*?)`", gives)), code
        assert failure(module, *as_asked(greeting, corpus_case(name))), name


def test_the_summary_counts_the_findings():
    counts = re.findall(r"^\| \[(.*?)\]\(.*?\) \| (\d+) \|", PAGE, re.M)
    assert dict(counts) == {title: str(len(found)) for title, found in map(section, HEADINGS)}
