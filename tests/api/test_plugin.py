"""The pytest plugin, as a user's own test file meets it."""

import subprocess
import sys

import pytest

import ringoracle
from ringoracle.api.pytest_cells import cell_tests
from support.command_line import smith_case, write_lines

pytest_plugins = ["pytester"]

RINGS = ["ZZ", "GF(5)", "GF(7)"]
TEST_FILE = f"""
import pytest

def snf(A, ring):
    return A[0] if ring == "ZZ" or A == [[1]] else [0]

def hnf(A):
    raise NotImplementedError

@pytest.mark.ringoracle(
    function={{"smith": snf, "hermite": hnf}}, ring={RINGS}, cases="cases.jsonl", examples=0, %s
)
def test_mylib(ringoracle_check):
    ringoracle_check()
"""


@pytest.fixture
def run(pytester, monkeypatch):
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    cases = [smith_case(f"{ring}/{n}", [[n]]) | {"ring": ring} for ring in RINGS for n in (1, 2)]
    write_lines(pytester.path / "cases.jsonl", *cases)

    def run(options, *arguments, text=TEST_FILE):
        pytester.makepyfile(test_mylib=text.replace("%s", options))
        return pytester.runpytest_subprocess("-p", "ringoracle", *arguments)

    return run


def test_one_test_for_each_operation_and_ring_under_xdist(run):
    result = run("", "-p", "xdist", "-n", "2", "-k", "not GF5", "-v")
    result.assert_outcomes(passed=1, failed=1, skipped=2)
    # The failure has been shrunk to the smallest field that the function claims.
    result.stdout.fnmatch_lines(["*test_mylib?smith-GF7?*", "wrong  smith over GF(5)  test_mylib*"])
    code = "from test_mylib import snf; print(snf(*ring='GF(5)'))"
    result.stdout.fnmatch_lines([f"  in code  {code}"])


def test_one_known_failure_covers_every_ring_of_its_family(run, pytester):
    pytester.makepyfile(test_mylib=TEST_FILE.replace("%s", ""))
    options = {"cases": "cases.jsonl", "examples": 0, "known": "known.jsonl", "ring": RINGS}
    assert ringoracle.check(function="smith=test_mylib:snf", update_known=True, **options).passed
    assert (pytester.path / "known.jsonl").read_text().count('"outcome"') == 1
    run('known="known.jsonl"', "-k", "smith").assert_outcomes(passed=3, deselected=3)
    mended = TEST_FILE.replace("else [0]", "else [1]  # mended")
    result = run('known="known.jsonl"', "-k", "smith and GF5", text=mended)
    result.stdout.fnmatch_lines(["*a known failure no longer fails*"])
    result.assert_outcomes(failed=1)


def test_a_run_that_cannot_be_made_is_one_failure(run):
    result = run("convention='pary'", text=f"{TEST_FILE}\ndef test_other(): pass")
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.fnmatch_lines(["ringoracle: --convention: unknown convention*"])


def test_two_orders_without_names_are_two_tests():
    orders = [{"base": "ZZ", "table": [[[unit]]]} for unit in (1, -1)]
    assert len(cell_tests((), {"function": "represent=builtins:len", "ring": orders})) == 2


def test_loading_the_plugin_imports_nothing_heavy():
    code = "import sys, ringoracle.pytest_plugin; print([m for m in sys.modules if 'oracle.' in m])"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert loaded.strip() == "['ringoracle.errors', 'ringoracle.pytest_plugin']"


ROUTINES = """
import pytest

def right(A):
    return [abs(A[0][0])]

def negative(A):
    return [-abs(A[0][0])]

def declines(A):
    raise NotImplementedError

@pytest.mark.ringoracle(cases="cases.jsonl", examples=0, %s)
def test_mylib(ringoracle_check):
    ringoracle_check()
"""


def test_each_of_several_routines_has_a_test(run):
    result = run('function={"smith": [right, negative]}, ring="ZZ"', "-v", text=ROUTINES)
    result.stdout.fnmatch_lines(["*smith-ZZ-right? PASSED*", "*smith-ZZ-negative? FAILED*"])


def test_unclaimed_cases_are_skipped_aloud_and_fail_when_strict(run):
    run('function={"smith": right}', text=ROUTINES).assert_outcomes(passed=1, skipped=1)
    result = run('function={"smith": right}, strict=True', text=ROUTINES)
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.fnmatch_lines(["*does not claim 4 of your cases*"])


def test_an_implementation_that_passes_nothing_fails(run):
    result = run('function={"smith": declines}, ring="ZZ"', text=ROUTINES)
    result.assert_outcomes(failed=1)
