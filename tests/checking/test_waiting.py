"""A case without an answer in time is a timeout at any size, and hangs do not use up a run."""

import re

import pytest

from ringoracle.checking.cells import Cell
from ringoracle.checking.waiting import Waiting
from ringoracle.protocol.verdict import Verdict
from support.simulated import HANG, Library, check

CELL, OTHER = Cell("mylib", "", "smith", "ZZ"), Cell("mylib", "", "smith", "QQ")
CRASH = Verdict("crash", "SIGSEGV")


def test_no_wait_is_shorter_until_a_hang_in_its_cell_has_been_waited_out():
    waiting = Waiting(timeout=10)
    for cell in CELL, OTHER:
        waiting.note_reply(cell, 3, 0.001)
    waiting.note_loss(CELL, 3, is_hang=False)
    assert waiting.seconds(CELL, 3) == 10
    waiting.note_loss(CELL, 3, is_hang=True)
    assert (waiting.seconds(CELL, 3), waiting.seconds(OTHER, 3)) == (0.05, 10)


def test_a_shorter_wait_follows_the_answers_to_cases_no_larger():
    waiting = Waiting(timeout=10)
    waiting.note_loss(CELL, 3, is_hang=True)
    waiting.note_reply(CELL, 15, 0.5)
    assert waiting.seconds(CELL, 16) == 10, "the first of its size"
    waiting.note_reply(CELL, 16, 2)
    waiting.note_loss(CELL, 40, is_hang=True)
    waiting.note_reply(CELL, 70, 4)
    assert [waiting.seconds(CELL, side) for side in (2, 31, 32, 70)] == [1.5, 6, 6, 10]


def test_a_hang_from_some_side_on_is_a_timeout():
    run = check(Library(seconds=lambda A: HANG if len(A) >= 31 else 0.001))
    (failure,) = run.report.failures
    assert (run.status, failure.case.input.A.shape) == (1, (31, 31))
    assert failure.verdict.reason == "no reply within 10 s"


def test_slowness_drops_no_case_and_hides_no_wrong_answer():
    slow = Library(seconds=lambda A: 9 if len(A) >= 10 else 0.001, error=lambda A: len(A) >= 60)
    run = check(slow, strict=True)
    assert set(run.outcomes) == {"pass", "wrong"}
    assert run.report.tally.cases == check(Library()).report.tally.cases


def test_a_hang_hides_no_wrong_answer_of_a_slow_routine():
    def seconds(A):
        return HANG if len(A) == 2 else 2 if len(A) >= 31 else 0.001

    run = check(Library(seconds, error=lambda A: len(A) >= 60))
    assert run.outcomes["wrong"] == len({a.id for a in check(Library()).asks if a.side >= 60}) > 0


def test_many_hangs_cost_a_few_timeouts():
    library = Library(
        seconds=lambda A: HANG if sum(map(sum, A)) % 16 == 6 else 0.001,
        error=lambda A: len(A) >= 24,
    )
    run = check(library, examples=600, effort=None)
    assert {found.key.outcome for found in run.report.failures} == {"timeout", "wrong"}
    assert (run.outcomes["timeout"] > 20, run.report.not_run()) == (True, 0)
    assert run.seconds < 40
    assert "--limit" not in run.text, "no limit keeps out a hang on tiny inputs"


@pytest.mark.parametrize(
    "seconds",
    [
        lambda A: len(A) ** 3 / 5_000,
        lambda A: 2 ** len(A) / 100,
        lambda A: max((abs(x).bit_length() for row in A for x in row), default=0) / 50,
    ],
    ids=["cubic", "exponential", "by bits"],
)
def test_the_limit_that_the_report_names_makes_a_slow_library_green(seconds):
    run = check(Library(seconds), limit={"min_side": 1})
    flag = re.search(r"--limit (\S+) keeps out the cases that timed out", run.text)[1]
    limit = {key: int(value) for key, value in (part.split("=") for part in flag.split(","))}
    assert (run.status, limit["min_side"]) == (1, 1)
    assert check(Library(seconds), limit=limit, strict=True, seed=1).status == 0


def test_only_a_plain_run_gives_up_on_a_routine_that_never_replies(tmp_path):
    broken = Library(reply=lambda A: CRASH)
    plain, strict = check(broken), check(broken, strict=True)
    assert (plain.outcomes["crash"] <= 20, strict.report.not_run()) == (True, 0)
    assert plain.report.not_run() == strict.outcomes["crash"] - plain.outcomes["crash"]
    assert "gave up on mylib" in plain.text
    assert check(Library(reply=lambda A: len(A) > 1 and CRASH)).report.not_run() == 0
