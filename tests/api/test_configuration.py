"""`ringoracle.toml`: a project's whole check is the bare command."""

import pytest

import ringoracle
from support.command_line import assert_refused, with_report
from support.command_line import ringoracle as command_line

LIBRARY = """
    from ringoracle_backends import pure

    def snf(A):
        rows = {"shape": [len(A), len(A[0])], "rows": [list(map(str, row)) for row in A]}
        answer = pure.answer({"operation": "smith", "ring": "ZZ", "input": {"A": rows}})
        return list(map(int, answer["factors"]))

    def backwards(A):
        return snf(A)[::-1]
"""
SETTINGS = """
    name = "project"
    examples = 5
    strict = true
    limit = { max_side = 3, smith.entry_bits = 8 }

    [[routines]]
    operation = "smith"
    function = "mylib:snf"

    [[routines]]
    name = "descending"
    operation = "snf"
    function = "mylib:backwards"
    rings = ["ZZ"]
    convention = "order=descending"
    limits = { square = true }
"""


@pytest.fixture
def project(write):
    write("mylib.py", LIBRARY)
    return write


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("ringoracle.toml", SETTINGS),
        ("ringoracle.toml", "\ufeff" + SETTINGS.strip().replace("[[routines", "[[routine")),
        ("pyproject.toml", "[tool.ringoracle]" + SETTINGS.replace("[[", "[[tool.ringoracle.")),
    ],
)
def test_the_bare_command_runs_the_file_and_says_so(name, text, project, folder):
    project(name, text)
    done, report = with_report(folder, "check")
    assert (done.returncode, f"reading {name}" in done.stderr) == (0, True), done.stdout
    cells = [(cell["implementation"], cell["routine"]) for cell in report["cells"]]
    assert cells == [("project", "snf"), ("project", "descending")]


def test_flags_override_it(project, folder):
    project("ringoracle.toml", SETTINGS)
    asked = "check", "--operation", "smith", "--operation", "kernel", "--routine", "snf"
    assert with_report(folder, *asked)[0].returncode == 1
    assert with_report(folder, *asked, "--no-strict")[0].returncode == 0
    fewer = ringoracle.check(examples=0)
    assert "reading ringoracle.toml" in str(fewer)
    assert fewer.outcomes["pass"] == ringoracle.check().outcomes["pass"] - 10


def test_a_routine_is_judged_on_its_own_rings_unless_the_flag_selects_others(project, folder):
    settings = SETTINGS.replace("strict = true", 'ring = "GF(2)"\nimplementations = ["pure"]')
    project("ringoracle.toml", settings.replace('"project"', '"project"\noperation = "smith"'))

    def cells(*flags):
        report = with_report(folder, "check", "--limit", "max_side=1", *flags)[1]
        return [(cell["routine"], cell["ring"]) for cell in report["cells"]]

    assert cells() == [(None, "GF(p)"), ("snf", "GF(p)"), ("descending", "ZZ")]
    assert cells("--ring", "GF(2)") == [(None, "GF(p)"), ("snf", "GF(p)")]


def test_it_is_not_read_when_an_implementation_is_named(project):
    project("ringoracle.toml", "not toml")
    assert ringoracle.check("pure", operation="rank", ring="ZZ", examples=1).passed


def test_another_tools_broken_settings_do_not_matter(project):
    project("pyproject.toml", "[project")
    assert command_line("list", "--operation", "smith").returncode == 0


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("examples = ", "line 1"),
        ("exampels = 3", "did you mean 'examples'"),
        ('seed = "one"', "whole number"),
        ("known = 3", "a path"),
        ('strict = "no"', "true or false"),
        ('effort = "hard"', "quick, default, deep"),
        ("update-known = true", "give it as a flag"),
        ('implementations = ["nobody"]', "unknown implementation"),
        ('routines = "mylib:snf"', "a list of tables"),
        ('[[routines]]\noperation = "smith"', "routine 1: it needs"),
        ('[[routines]]\noperation = "smith"\nfunction = "mylib:snf"\nring = "ZZ"', "'rings'"),
        ('implementations = "pure"\njson = "ringoracle.toml"', "would replace"),
        ("strict = true", "names nothing to check"),
    ],
)
def test_a_bad_file_is_refused_by_name(text, cause, project):
    project("ringoracle.toml", text + "\n" * ("=" in text[-2:]) + "\n")
    assert_refused(command_line("check"), "ringoracle.toml", cause)
