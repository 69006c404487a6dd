"""Cases go out before their turn, and yet each loss is charged to its own case."""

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
# Each is right, and works only if it is sent one request at a time.
ONE_AT_A_TIME = {
    "reads whatever has come": "while data := os.read(0, 65536): answer(json.loads(data))",
    "selects on a buffered file": """
while select.select([0], [], []) and (line := sys.stdin.readline()): answer(json.loads(line))""",
    "lets a child swallow the rest": """
for request in requests:
    if waiting(): os.read(0, 65536)
    answer(request)""",
    "now and then answers out of order": """
for request in requests:
    if entry(request) == 35 and waiting(): answer(next(requests))
    answer(request)""",
}


def checked(folder, body, *flags, count=50):
    cases = write_lines(folder / "cases", *(smith_case(str(n), [[n]]) for n in range(count)))
    command = shlex.join([sys.executable, "-c", PRELUDE + body])
    flags = "--command", command, "--cases", cases, "--examples", 0, *flags
    return with_report(folder, "check", *flags, cwd=folder)[1]


def test_requests_wait_while_it_works(tmp_path):
    body = """
for request in requests:
    if waiting(): print(entry(request), file=open("ahead", "a"))
    answer(request)"""
    assert checked(tmp_path, body)["outcomes"] == {"pass": 50}
    assert len((tmp_path / "ahead").read_text().split()) >= 20


def test_cases_arrive_in_their_order(tmp_path):
    body = """
for request in requests:
    print(entry(request), file=open("order", "a"))
    answer(request)"""
    assert checked(tmp_path, body, "--jobs", 1, count=120)["outcomes"] == {"pass": 120}
    assert (tmp_path / "order").read_text().split() == list(map(str, range(120)))


@pytest.mark.parametrize("body", ONE_AT_A_TIME.values(), ids=ONE_AT_A_TIME)
def test_an_adapter_that_needs_one_request_at_a_time_gets_that(tmp_path, body):
    assert checked(tmp_path, body)["outcomes"] == {"pass": 50}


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


def test_only_two_hangs_of_many_are_waited_out(tmp_path):
    """Each hang logs a line for every tenth of a second that it is left running."""
    body = """
for request in requests:
    while entry(request) % 16 == 5:
        time.sleep(0.1), print(os.getpid(), file=open("ticks", "a"))
    answer(request)"""
    report = checked(tmp_path, body, "--timeout", 1.5, count=96)
    assert (report["outcomes"], report["not_run"]) == ({"pass": 90, "timeout": 6}, 0)
    assert report["failures"][0]["reason"] == "no reply within 1.5 s"
    ticks = (tmp_path / "ticks").read_text().split()
    assert 2 <= sum(ticks.count(pid) >= 8 for pid in set(ticks)) <= 3


def test_cases_that_another_process_made_are_the_same_cases(tmp_path):
    """With two cores, a run this long has its cases made elsewhere; with two jobs it has not."""
    rings = (
        "--ring",
        "GF(4)",
        "--ring",
        "ZZ",
        "--ring",
        "QQ[x]",
        "--limit",
        "max_side=2,entry_bits=9",
    )
    flags = "check", "pure", "--operation", "rank", *rings, "--examples", 1000
    one, two = (with_report(tmp_path, *flags, "--jobs", jobs)[1] for jobs in (1, 2))
    assert one == two
    assert one["outcomes"] == {"pass": one["cases"]} and one["cases"] >= 3000
