"""Cases go out one at a time, and each loss is charged to its own case."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from support.command_line import smith_case, with_report, write_lines

PRELUDE = """
import json, os, select, sys, time
def say(value): print(json.dumps(value), flush=True)
def entry(request): return int(request["input"]["A"]["rows"][0][0])
def answer(request): say({"id": request["id"], "answer": {"factors": [entry(request)]}})
def waiting(): return select.select([0], [], [], 0.02)[0]
requests = map(json.loads, open(0, "rb", buffering=0))
say({"protocol": 1, "name": "mine", "operations": {"smith": ["ZZ"]}})
"""


def checked(folder, body, *flags, count=50):
    cases = write_lines(folder / "cases", *(smith_case(str(n), [[n]]) for n in range(count)))
    command = shlex.join([sys.executable, "-c", PRELUDE + body])
    flags = "--command", command, "--cases", cases, "--examples", 0, *flags
    return with_report(folder, "check", *flags, cwd=folder)[1]


def test_cases_arrive_one_at_a_time_and_in_their_order(tmp_path):
    body = """
for request in requests:
    print(entry(request), *waiting(), file=open("order", "a"))
    answer(request)"""
    assert checked(tmp_path, body, count=10)["outcomes"] == {"pass": 10}
    assert (tmp_path / "order").read_text().split() == list(map(str, range(10)))


@pytest.mark.parametrize(
    ("fault", "outcome"),
    [
        ("os.abort()", "crash"),
        ("time.sleep(99)", "timeout"),
        ("continue", "timeout"),
        ("say(1)", "malformed"),
    ],
)
def test_a_loss_is_charged_to_its_own_case(tmp_path, fault, outcome):
    body = f"""
for request in requests:
    if request["id"] == "33": {fault}
    answer(request)"""
    report = checked(tmp_path, body, "--timeout", 0.5 if outcome == "timeout" else 30)
    assert report["outcomes"] == {"pass": 49, outcome: 1}
    assert report["failures"][0]["origin"] == "33"


def test_a_crash_that_comes_only_once_is_still_reported(tmp_path):
    body = """
for request in requests:
    if entry(request) == 33 and not os.path.exists("once"):
        open("once", "w"), print("last words", file=sys.stderr, flush=True), os.abort()
    answer(request)"""
    report = checked(tmp_path, body)
    assert report["outcomes"] == {"pass": 49, "crash": 1}
    assert "last words" in report["failures"][0]["stderr"]


@pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="it needs Linux's /proc")
@pytest.mark.parametrize(("work", "outcome"), [(0.15, "pass"), (99, "timeout")])
def test_a_starved_worker_is_charged_only_for_what_it_is_let_run(tmp_path, work, outcome):
    """It shares one core with three others, so 0.15 s of work outlasts the timeout by the clock."""
    pinned = f"import os; os.sched_setaffinity(0, [{min(os.sched_getaffinity(0))}])\n"
    body = f"""{pinned}
for request in requests:
    end = time.process_time() + ({work} if request["id"] == "0" else 0)
    while time.process_time() < end: pass
    answer(request)"""
    hog = [sys.executable, "-c", f"{pinned}while True: pass"]
    hogs = [subprocess.Popen(hog) for _ in range(3)]
    try:
        report = checked(tmp_path, body, "--timeout", 0.35, count=1)
    finally:
        for each in hogs:
            each.kill()
            each.wait()
    assert report["outcomes"] == {outcome: 1}
