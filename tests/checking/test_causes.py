"""Failures of one kind with several causes are shown apart, and those with one cause once."""

import pytest

import ringoracle
from support.simulated import Library, check

SMALL = {"examples": 300, "effort": None, "case_files": (), "limit": {"max_side": 9}}


def is_zero(A):
    return bool(A) and not any(map(any, A))


def is_long(A):
    return any(abs(x) >= 2**70 for row in A for x in row) and len(A) == 2


def shown(error):
    return [
        found.case.input.A.rows for found in check(Library(error=error), **SMALL).report.failures
    ]


def test_a_second_cause_does_not_hide_behind_the_zero_matrix():
    zero, long = sorted(shown(lambda A: is_zero(A) or is_long(A)), key=len)
    assert zero == ((0,),) and max(abs(x) for row in long for x in row) == 2**70


def test_nor_does_one_that_needs_a_large_side():
    assert sorted(map(len, shown(lambda A: is_zero(A) or len(A) == 8))) == [1, 8]


@pytest.mark.parametrize(
    "error", [lambda A: len(A) > 1 and A[0][0] == 0, lambda A: len(A) > 5, is_long]
)
def test_one_cause_is_shown_once(error):
    assert len(shown(error)) == 1


@pytest.mark.parametrize(("seconds", "is_cut_short"), [(12, True), (None, False)])
def test_a_campaign_says_when_it_stops_seeking_further_causes(seconds, is_cut_short):
    library = Library(
        seconds=lambda A: 0.3,
        error=lambda A: len(A) == 2,
        reply=lambda A: {"error": "ValueError"} if len(A) == 3 else None,
    )
    ended = check(library, seconds=seconds)
    assert len({found.key for found in ended.report.failures}) == 2
    assert ("the time ran out before further causes" in ended.text) == is_cut_short


def test_a_hint_survives_a_run_with_hangs(write):
    library = """
        import time
        from flint import fmpz_mat
        def snf(A):
            if len(A) == 3 == len(A[0]): time.sleep(99)
            S = fmpz_mat(A).snf()
            return [S[i, i] for i in range(min(len(A), len(A[0])))][::-1]
        """
    function = f"smith={write('lib.py', library)}:snf"
    result = ringoracle.check(function=function, examples=12, timeout=0.5, limit="max_side=3")
    assert "timeout" in result.outcomes and "--convention order=descending" in str(result)
