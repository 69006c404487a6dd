"""`ringoracle.check`."""

import dataclasses
import math
import os
import random
import signal
import subprocess
import sys

import pytest

import ringoracle

A = [[2, 0], [0, 3]]


def diagonal(A):
    return [abs(A[i][i]) for i in range(min(len(A), len(A[0])))]


def test_a_function_of_a_test_module_gives_a_frozen_result(judge):
    result = judge("smith", A, [[5]], function={"smith": diagonal}, limit={"square": True})
    assert not result and not result.passed and result.exit_status == 1
    assert result.outcomes == {"pass": 1, "wrong": 1}
    (failure,) = result.failures
    assert failure.case["operation"] == "smith" and failure.answer["factors"]
    assert "test_api.py:diagonal --ring ZZ --limit square=true" in str(failure)
    assert str(failure) in str(result) and str(result).endswith("1 pass, 1 wrong")
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.exit_status = 0


def test_it_prints_nothing_and_changes_nothing(folder, capfd):
    def state():
        handlers = [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)]
        process = dict(os.environ), list(sys.path), sys.get_int_max_str_digits()
        return handlers, process, random.getstate(), os.listdir()

    before = state()
    assert ringoracle.check("pure", operation="smith", ring="ZZ", examples=60, jobs=1)
    assert state() == before and capfd.readouterr() == ("", "")


def test_a_run_that_judges_nothing_does_not_pass(judge):
    result = judge("smith", program="smith=cat")
    assert result.exit_status == 2 and "no case passed or failed" in str(result)


def test_a_failure_with_long_integers_is_reported(write, judge):
    write("mylib.py", "def snf(A): return [A[0][0] + (A[0][0] > 10**4400)]")
    result = judge("smith", [["7" * 4500]], function="smith=mylib:snf")
    assert "snf([[0x" in str(result.failures[0])


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"rings": ["ZZ"]}, "did you mean 'ring'"),
        ({"function": diagonal}, "say which operation"),
        ({"examples": -1}, "from 0 up"),
        ({"timeout": math.nan}, "positive number of seconds"),
        ({"known": "absent.jsonl"}, "there is no such file"),
    ],
)
def test_bad_options(options, said):
    with pytest.raises(ringoracle.BadInput, match=said):
        ringoracle.check(**options)


@pytest.mark.parametrize(
    ("guard", "said"),
    [("__name__ == '__main__'", "script.py:snf"), ("True", "put the call under `if __name__")],
)
def test_a_function_of_a_script(write, guard, said):
    call = "ringoracle.check(function={'smith': snf}, examples=4, limit='max_side=1')"
    write("script.py", f"import ringoracle\ndef snf(A): return []\nif {guard}: print({call})")
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert said in done.stdout + done.stderr


def test_the_advice_about_a_table_can_be_followed_in_python():
    text = "id,a,b\n1,2,0\n2,0,3"
    with pytest.raises(ringoracle.BadInput, match="--first-column labels"):
        ringoracle.compute("smith", text)
    assert ringoracle.compute("smith", text, first_column="labels") == {"factors": [1, 6]}
    assert ringoracle.judge("rank", A="0,1\n2,0", first_line="header", answer=1)
    with pytest.raises(ringoracle.BadInput, match='first_line is "shape" or "row" or "header"'):
        ringoracle.compute("smith", text, first_line="title")
