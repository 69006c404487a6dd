import json
import shutil
from collections import Counter

import pytest

from ringoracle.formats.cases import read_cases
from ringoracle.signature.fields import matrices_in
from ringoracle_corpus.__main__ import main
from ringoracle_corpus.build import HERE, PARTS, input_hash, pinned

CASES = {case.id: case for case in read_cases(sorted(HERE.glob("cases/*.jsonl")))}
IN_CORPUS = {case.operation.name: case.operation for case in CASES.values()}
FOUND = {
    "id": "smith/ZZ/mine",
    "operation": "smith",
    "ring": "ZZ",
    "source": "Coprime entries on the diagonal.",
    "input": {"A": [[2, 0], [0, 3]]},
}


def test_the_corpus_is_what_its_recipe_builds():
    assert main(["--check"]) == 0


def test_every_id_is_pinned_to_its_input():
    assert {name: input_hash(case) for name, case in CASES.items()}.items() <= pinned(HERE).items()
    assert input_hash(CASES["smith/ZZ/reported-2"]) == "68ece4f60ad4bc5f"


def test_every_case_has_an_answer_a_reason_and_a_readable_id():
    for name, case in CASES.items():
        ring = "order" if case.ring.family == "order" else case.ring.name
        assert name.startswith(f"{case.operation.name}/{ring}/")
        assert case.expected is not None and case.source.endswith(".")


@pytest.mark.parametrize("part", ["edges", "planted"])
def test_every_operation_is_covered_on_every_family_of_rings(part):
    covered = {(c.operation.name, c.ring.family) for c in CASES.values() if part in c.tags}
    assert covered == {(name, ring) for name, op in IN_CORPUS.items() for ring in op.families}


def test_ordinary_integer_cases_come_first():
    for name, operation in IN_CORPUS.items():
        for case in list(read_cases([HERE / "cases" / f"{name}.jsonl"]))[:3]:
            assert case.tags[0] == "ordinary" and case.ring.family == operation.families[0]
            assert all(min(A.shape) for A in matrices_in(case.input))


def test_the_papers_and_reports_are_there():
    parts = Counter(case.tags[0] for case in CASES.values())
    assert parts["papers"] >= 38 and parts["reported"] >= 11
    thesis = ["solve/ZZ/butson-1955-s4-mod-10", "solve/ZZ/butson-1955-s5"]
    thesis += [f"order-solve/order/butson-1955-9.{n}" for n in (12, 13, 14)]
    assert [CASES[name].expected.count for name in thesis] == [2, 8, 24, 0, 4]


@pytest.fixture
def root(tmp_path):
    """A corpus with nothing in it."""
    (tmp_path / "recipe").mkdir()
    for name in ("ids.txt", *(f"recipe/{part}.jsonl" for part in PARTS)):
        (tmp_path / name).touch()
    return tmp_path


def rebuild(root, *lines):
    (root / "recipe/found.jsonl").write_text("".join(json.dumps(line) + "\n" for line in lines))
    return main([], root)


def test_one_line_adds_a_case(root):
    assert rebuild(root, FOUND) == 0
    (case,) = read_cases([root / "cases/smith.jsonl"])
    assert (case.expected.factors, case.tags) == ((1, 6), ("found",))
    assert main(["--check"], root) == 0


def test_check_reports_a_difference_and_writes_nothing(root, capsys):
    rebuild(root, FOUND)
    shutil.copy(root / "recipe/found.jsonl", root / "cases/smith.jsonl")
    assert main(["--check"], root) == 1
    assert "out of date: cases/smith.jsonl" in capsys.readouterr().out
    assert json.loads((root / "cases/smith.jsonl").read_text()) == FOUND


def test_an_id_never_means_another_input_even_once_retired(root, capsys):
    assert rebuild(root, FOUND) == rebuild(root) == 0
    assert not (root / "cases/smith.jsonl").exists()
    assert rebuild(root, FOUND | {"input": {"A": [[5]]}}) == 2
    assert "ids are permanent" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"expected": {"factors": [2, 3]}}, "smith/ZZ/mine: its expected answer is wrong"),
        ({"source": None}, "smith/ZZ/mine: give it a source"),
        ({"input": {"A": [[1], [2, 3]]}}, "found.jsonl, line 1"),
    ],
)
def test_a_bad_line_is_refused_and_nothing_is_written(root, capsys, change, message):
    assert rebuild(root, FOUND | change) == 2
    assert message in capsys.readouterr().err
    assert not (root / "cases").exists()
