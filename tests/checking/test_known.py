"""Accepted failures: an unchanged library is green on any seed, and any regression is red."""

import json
import pickle
import random
from xml.etree import ElementTree

import pytest

import ringoracle
from ringoracle.formats.cases import read_cases
from ringoracle.reports.named_files import corpus_files
from support.command_line import assert_refused, smith_case, write_lines
from support.command_line import ringoracle as command_line
from support.library import library

LIMITS = {"max_side": 4, "entry_bits": 6}
K = 'answer["K"]["rows"]'
# For each library: its operation, the inputs on which it fails, and how.
ACCEPTED = {
    "chain": ("smith", "len(e) == 2 and e[0] == 1 and e[1] % 4 == 2 < e[1]", "e = [2, e[1] // 2]"),
    "index": ("kernel", f"rows == 3 and {K}", f"{K}[0] = [2 * int(x) for x in {K}[0]]"),
    "error": ("hermite", "digest % 16 == 0", 'return dict(error="java.lang.ArithmeticException")'),
}
NEW_FAULTS = {
    "chain": ["e.reverse()", "e = [2 * x for x in e]", "e = [-x for x in e]", "e = [0 for x in e]"],
    "index": [
        'answer["K"] = dict(shape=[0, rows], rows=[])',
        f"{K}[:] = [[3 * int(x) for x in row] for row in {K}]",
        f"{K}[:] = [[2 * int(x) for x in row] for row in {K}]",
    ],
    "error": [
        'return dict(error="java.lang.ArithmeticException")',
        'return dict(error="java.lang.NullPointerException: x")',
        'answer["H"]["rows"].reverse()',
    ],
}
ANY_FAULTS = ['return dict(unsupported="no")', "return dict(answer={})"]


def written(folder, name, more="", **greeting):
    operation, when, fault = ACCEPTED[name]
    greeting = {"operations": {operation: ["ZZ"]}, "limits": LIMITS} | greeting
    return library(
        folder,
        f"{more}\nif {when}: {fault}" if name == "error" else f"if {when}: {fault}\n{more}",
        **greeting,
    )


def check(command, known, **options):
    return ringoracle.check(command=command, known=known, **{"examples": 40} | options)


@pytest.fixture(scope="module")
def known(tmp_path_factory):
    """The text of each library's file."""
    folder, texts = tmp_path_factory.mktemp("known"), {}
    for name in ACCEPTED:
        result = check(written(folder, name), folder / name, update_known=True)
        assert result.passed
        assert result.failures
        texts[name] = (folder / name).read_text()

    def copy(name, into):
        (into / "known.jsonl").write_text(texts[name])
        return into / "known.jsonl"

    return copy


def regressions():
    """Each new fault, on every input and on a share of them that a seed picks."""
    draw = random.Random(11)
    for name, faults in NEW_FAULTS.items():
        for fault in (*faults, *ANY_FAULTS):
            for share in (1, draw.randrange(3, 7)):
                more = f"if digest % {share} == {draw.randrange(share)}: {fault}"
                yield name, more, draw.randrange(1, 1000)


def test_there_are_enough_regressions():
    assert len({(name, more) for name, more, _ in regressions()}) >= 30


@pytest.mark.parametrize(("name", "more", "seed"), list(regressions()))
def test_every_regression_is_red(name, more, seed, known, tmp_path):
    result = check(written(tmp_path, name, more), known(name, tmp_path), seed=seed, examples=1)
    assert result.exit_status == 1, str(result)


@pytest.mark.long
@pytest.mark.parametrize("name", ACCEPTED)
def test_an_unchanged_library_is_green_on_any_seed(name, known, tmp_path):
    command, path = written(tmp_path, name), known(name, tmp_path)
    for seed in range(20):
        result = check(command, path, seed=seed)
        assert (result.exit_status, set(result.outcomes)) == (0, {"pass", "known"}), str(result)


def test_the_file_is_small_and_an_update_leaves_it_as_it_is(known, tmp_path):
    path = known("chain", tmp_path)
    before = path.read_text()
    entry = json.loads(before.splitlines()[0])
    assert (entry["law"], entry["nature"]) == ("not-a-chain", "unnormalised")
    assert len(before) < 1_500
    assert check(written(tmp_path, "chain"), path, update_known=True).passed
    assert path.read_text() == before


def test_an_input_that_passed_is_not_excused_among_the_users_cases(folder, judge):
    inputs, options = ([[6, 0], [0, 1]], [[10, 0], [0, 1]]), {"known": "known.jsonl"}
    narrow = library(folder, "e = [2, 3] if e == [1, 6] else e")
    assert judge("smith", *inputs, command=narrow, update_known=True, **options)
    result = judge("smith", *inputs, command=written(folder, "chain"), **options)
    assert dict(result.outcomes) == {"wrong": 1, "known": 1}
    assert "this input passed when" in str(result)
    assert result.failures[0].case["input"]["A"]["rows"][0][0] == "10"


@pytest.mark.parametrize(
    "greeting", [{"limits": LIMITS | {"max_side": 3}}, {"operations": {"kernel": ["ZZ"]}}]
)
def test_a_claim_may_not_quietly_shrink(greeting, known, tmp_path):
    command, path = written(tmp_path, "chain", **greeting), known("chain", tmp_path)
    result = check(command, path)
    assert (result.exit_status, result.failures[0].outcome) == (1, "unsupported")
    assert check(command, path, update_known=True).passed
    assert check(command, path, seed=3).passed


def test_an_entry_outside_the_runs_limits_is_neither_mended_nor_dropped(known, tmp_path):
    command, path = written(tmp_path, "chain"), known("chain", tmp_path)
    entry = json.loads(path.read_text().splitlines()[0])
    result = check(command, path, limit="max_side=1")
    assert result.passed
    assert "1 known not replayed" in str(result)
    assert check(command, path, limit="max_side=1", update_known=True).passed
    assert json.loads(path.read_text().splitlines()[0]) | {"failing": 0} == entry | {"failing": 0}
    assert check(command, path).passed
    assert not check(written(tmp_path, "chain", "if rows == 4: e.reverse()"), path).passed


def test_a_mended_failure_is_red_until_the_file_is_updated(known, tmp_path):
    command, path = library(tmp_path, limits=LIMITS), known("chain", tmp_path)
    result = check(command, path, junit=tmp_path / "junit.xml")
    assert (result.exit_status, set(result.outcomes)) == (1, {"pass"})
    assert "no longer fails" in str(result)
    assert ElementTree.parse(tmp_path / "junit.xml").getroot().get("failures") == "1"
    assert check(command, path, update_known=True).passed
    assert [list(json.loads(line))[-1] for line in path.read_text().splitlines()] == ["baseline"]


def test_errors_of_two_types_are_two_kinds(folder, judge):
    messages = [
        "java.lang.ArithmeticException: / by zero",
        "java.lang.NullPointerException",
        "std::overflow_error: 1",
        "std::bad_alloc: 2",
        "case 5: too hard",
        "case 6: too hard",
    ]
    command = library(
        folder, before=f"return dict(error={messages}[A[0][0] % 6 if A and A[0] else 4])"
    )
    result = judge("smith", *([[n]] for n in range(6)), command=command)
    assert len(result.failures) == 5


def test_a_released_file_keeps_its_meaning_until_it_is_updated(folder):
    entry = {"format": 1, "implementation": "mylib", "outcome": "error", "law": "error"}
    path = write_lines(folder / "known.jsonl", entry | {"case": smith_case("a", [[1]])})
    routines = [{"name": "snf", "operation": "smith", "rings": ["ZZ"]}]

    def failing(when):
        fault = f'if {when}: return dict(error="java.lang.ArithmeticException: 0")'
        return library(folder, fault, routines=routines, limits=LIMITS)

    result = check(failing("rows <= 2"), path)
    assert result.passed
    assert "--update-known makes it stricter" in str(result)
    assert check(failing("rows == 1"), path, update_known=True).passed
    entry = json.loads(path.read_text().splitlines()[0])
    assert (entry["format"], entry["routine"]) == (3, "snf")
    assert check(failing("rows == 1"), path, seed=1).passed
    assert check(failing("rows <= 2"), path, seed=1).exit_status == 1


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"inputs": {"error": "!"}}, "damaged"), ({"rings": "ZZ[y]"}, "unknown ring")],
)
def test_a_damaged_baseline_is_refused(change, cause, known, tmp_path):
    path = known("chain", tmp_path)
    *entries, last = map(json.loads, path.read_text().splitlines())
    last["baseline"]["generated"][0] |= change
    write_lines(path, *entries, last)
    arguments = "--command", written(tmp_path, "chain"), "--examples", 0, "--known", path
    assert_refused(command_line("check", *arguments), str(path), cause)


def test_a_gate_runs_in_several_jobs(known, tmp_path):
    result = check(written(tmp_path, "chain"), known("chain", tmp_path), jobs=2)
    assert (result.exit_status, set(result.outcomes)) == (0, {"pass", "known"}), str(result)


def test_a_known_case_of_any_operation_and_ring_can_be_sent_to_a_job():
    cases = list(read_cases(corpus_files()))
    assert pickle.loads(pickle.dumps(cases)) == cases != []
