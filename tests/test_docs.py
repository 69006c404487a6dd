"""Every command and snippet in the README and the manual is run, and prints what is shown.

A `console` block is shell commands after `$ `, each followed by its output; a `pycon` block is a
doctest; a block with `title="NAME"` is a file. They run in order, in a fresh directory for each
page. In output, `...` stands for any text, and runs of blank space are alike. A command exits with
0, unless it ends in a comment such as `# exit 1`.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)(?: title=\"(.+?)\")?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# Whether a run lasts long enough to print these depends on the machine.
PROGRESS = re.compile(r"^\d+ s, [\d,]+ (?:of [\d,]+ )?cases?:.*\n", re.MULTILINE)
PROGRAMS = {"node": r"\bnode ", "cc": r"\bcc |init c\b", "gp": r'system = "pari"| pari '}
LONG = ("papers.md", "validate.md", "compute.md", "function.md", "gate.md", "program.md")


def name_of(page):
    return str(page.relative_to(ROOT))


def commands(text):
    for entry in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        yield re.fullmatch(r"((?:.*\\\n)*.*)\n((?s:.*))", entry).groups()


def matches(shown, printed):
    pieces = (r"\s*".join(map(re.escape, piece.split())) for piece in shown.split("..."))
    return re.fullmatch(r"\s*" + r"(?s:.*?)".join(pieces) + r"\s*", printed) is not None


def run(argv, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    inherited = {key: value for key, value in os.environ.items() if not key.startswith("PYTEST_")}
    return subprocess.run(
        argv,
        cwd=folder,
        env=inherited | {"PATH": path},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=600,
    )


def require_programs(text):
    for program, pattern in PROGRAMS.items():
        is_missing = re.search(pattern, text) and not shutil.which(program)
        if is_missing and not os.environ.get("RINGORACLE_REQUIRE_EXTERNAL"):
            pytest.skip(f"{program} is not installed")


def stated_status(command):
    stated = re.search(r"# exit (\d+)$", command)
    return int(stated[1]) if stated else 0


def runnable(page):
    return any(block[0] in ("console", "pycon") for block in BLOCK.findall(page.read_text()))


def with_marks(page):
    return pytest.param(page, marks=pytest.mark.long if page.name in LONG else ())


@pytest.mark.parametrize("page", list(map(with_marks, filter(runnable, PAGES))), ids=name_of)
def test_examples_print_what_is_shown(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    blocks = BLOCK.findall(page.read_text())
    for language, title, text in blocks:
        if title:
            require_programs(text)
            (tmp_path / title).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / title).write_text(text)
        for command, shown in commands(text) if language == "console" else ():
            require_programs(command)
            done = run(["bash", "-c", command], tmp_path)
            assert matches(shown, PROGRESS.sub("", done.stdout)), f"$ {command}\n{done.stdout}"
            assert done.returncode == stated_status(command), f"$ {command}\n{done.stdout}"
    if sessions := [text for language, _, text in blocks if language == "pycon"]:
        (tmp_path / "page.txt").write_text("\n".join(sessions))
        options = "-o", "ELLIPSIS", "-o", "NORMALIZE_WHITESPACE"
        done = run([sys.executable, "-m", "doctest", *options, "page.txt"], tmp_path)
        assert done.returncode == 0, done.stdout


def test_matching_can_fail():
    assert matches("a ... c\n...\nz", "a  b c\nd\ne\nz\n")
    assert not matches("factors 1, 6", "factors 1, 7")
    assert not matches("", "Traceback")


def anchors(page):
    """The fragment of each heading, as GitHub makes it."""
    headings = re.findall(r"^#+ (.+)$", BLOCK.sub("", page.read_text()), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, fragment = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not fragment or fragment in anchors(target))


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`.*?`", "", BLOCK.sub("", page.read_text()))
    links = re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose)
    assert [link for link in links if not leads_somewhere(page, link)] == []


def test_a_link_can_lead_nowhere():
    assert leads_somewhere(PAGES[0], "docs/ci.md#a-projects-configuration")
    assert not leads_somewhere(PAGES[0], "docs/ci.md#no-such-heading")
    assert not leads_somewhere(PAGES[0], "#known-failures")


def test_the_generated_pages_are_up_to_date():
    """In a process of its own, since the sympy backend must be the first to import SymPy."""
    code = "import json, make_reference; print(json.dumps(make_reference.pages()))"
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT / "docs", capture_output=True)
    pages = json.loads(done.stdout)
    stale = [name for name, text in pages.items() if (ROOT / "docs" / name).read_text() != text]
    assert pages and not stale, "run python docs/make_reference.py"


def test_the_manual_stays_short():
    def words(*pages):
        texts = (page.read_text() for page in pages)
        return sum(len(text.split()) for text in texts if not text.startswith("<!-- generated"))

    assert words(PAGES[0], ROOT / "docs" / "guides" / "gate.md") < 1_500
    assert words(*PAGES) < 20_000


def test_ci_runs_the_readmes_test_command():
    _, tests = (text for kind, _, text in BLOCK.findall(PAGES[0].read_text()) if kind == "sh")
    assert (ROOT / ".ci" / "run").read_text().endswith(tests)


def test_every_test_that_is_listed_as_long_exists():
    listed = re.findall(r"^(\S+)::(\w+)", (ROOT / "tests" / "long.txt").read_text(), re.MULTILINE)
    assert listed
    assert [n for path, n in listed if f"def {n}(" not in (ROOT / "tests" / path).read_text()] == []


def test_every_tox_environment_that_is_named_exists():
    named = {name for page in PAGES for name in re.findall(r"tox -e ([\w-]+)", page.read_text())}
    assert set() < named <= set(re.findall(r"\[testenv:(.+)\]", (ROOT / "tox.ini").read_text()))
