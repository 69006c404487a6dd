"""An implementation that dies, hangs, floods or babbles costs one case, and leaves no process."""

import json
import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from support.command_line import (
    RINGORACLE,
    assert_refused,
    ringoracle,
    smith_case,
    with_report,
    write_lines,
)

SCRIPT = Path(__file__).parents[1] / "support" / "misbehaving.py"


def odd(*how):
    return "--command", shlex.join([sys.executable, str(SCRIPT), *how])


@pytest.fixture
def three_cases(tmp_path):
    cases = (smith_case(str(n), [[n]]) for n in (12, 13, 14))
    return "--cases", write_lines(tmp_path / "cases.jsonl", *cases), "--examples", 0


def survivors(folder):
    listing = ["ps", "-o", "stat=", "-p", ",".join((folder / "pids").read_text().split())]
    states = subprocess.run(listing, capture_output=True, text=True).stdout.split()
    return [state for state in states if not state.startswith("Z")]


@pytest.mark.parametrize(
    ("how", "outcome", "said"),
    [
        ("exits", "crash", "last words"),
        ("segfaults", "crash", "SIGSEGV"),
        ("dies_leaving_a_child", "crash", "status 1"),
        ("hangs", "timeout", "no reply within 1 s"),
        ("floods_stderr", "timeout", "xxxx"),
        ("floods", "malformed", "longer than the limit"),
        ("floods_lines", "malformed", "chatter"),
        ("prints_garbage", "malformed", r"\x1b[2J computing..."),
        ("mistakes_the_id", "malformed", 'the id is "other"'),
        ("misspells", "malformed", 'unknown key "u"'),
        ("gives_floats", "malformed", "13.0 is a float"),
        ("says_too_much", "malformed", "exactly one of"),
        ("raises", "error", "ValueError: unlucky"),
    ],
)
def test_a_fault_costs_one_case(how, outcome, said, three_cases, tmp_path):
    timeout = 1 if outcome == "timeout" else 30
    arguments = "check", *odd(how), *three_cases, "--timeout", timeout
    done, report = with_report(tmp_path, *arguments, cwd=tmp_path)
    assert (done.returncode, report["outcomes"]) == (1, {"pass": 2, outcome: 1})
    assert said in done.stdout
    assert "\x1b" not in done.stdout
    assert ("--timeout 1 " in report["failures"][0]["replay"]) == (outcome == "timeout")
    assert not survivors(tmp_path)


def test_unsupported_fails_only_when_strict(three_cases, tmp_path):
    done, report = with_report(tmp_path, "check", *odd("declines"), *three_cases, cwd=tmp_path)
    assert (done.returncode, report["outcomes"]) == (0, {"pass": 2, "unsupported": 1})
    assert "unlucky" in done.stdout
    assert (
        ringoracle("check", *odd("declines"), *three_cases, "--strict", cwd=tmp_path).returncode
        == 1
    )


def test_a_run_that_judges_nothing_fails(tmp_path):
    done = ringoracle("check", *odd("declines", "always"), "--examples", 1, cwd=tmp_path)
    assert_refused(done, "no case passed")
    done = ringoracle(
        "check",
        "pure",
        *odd("raises"),
        "--ring",
        "QQ",
        "--operation",
        "skew",
        "--examples",
        1,
        cwd=tmp_path,
    )
    assert_refused(done, "no case was sent to odd")


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("no-such-program-anywhere", "not found"),
        ("echo hello", "It printed `hello`"),
        ("""echo '{"protocol":2}'""", "speaks protocol 1"),
        ("""echo '{"protocol":1,"name":"x","operations":{"smit":["ZZ"]}}'""", "did you mean smith"),
        (
            """echo '{"protocol":1,"name":"x","operations":{},"limits":{"side":1}}'""",
            "unknown limit",
        ),
    ],
)
def test_a_bad_greeting_stops_the_run(command, said):
    assert_refused(ringoracle("check", "--command", command), "did not greet", said)


@pytest.mark.parametrize(
    ("jobs", "ending"), [(1, signal.SIGINT), (2, signal.SIGINT), (2, signal.SIGTERM)]
)
def test_interruption_reports_and_leaves_no_process(jobs, ending, tmp_path):
    cases = write_lines(tmp_path / "cases.jsonl", *(smith_case(str(n), [[n]]) for n in range(200)))
    arguments = "--cases", cases, "--examples", "0", "--timeout", "200", "--jobs", str(jobs)
    argv = [*RINGORACLE, "check", *odd("hangs"), *arguments, "--json", "report.json"]
    with subprocess.Popen(
        argv, cwd=tmp_path, stdout=subprocess.PIPE, text=True, start_new_session=True
    ) as run:
        while not (tmp_path / "hanging").exists() and run.poll() is None:
            time.sleep(0.05)
        os.killpg(run.pid, ending)
        output = run.communicate(timeout=60)[0]
    report = json.loads((tmp_path / "report.json").read_text())
    assert (run.returncode, report["interrupted"]) == (130, True)
    assert report["outcomes"]["pass"] >= 13
    assert "interrupted after" in output
    assert not survivors(tmp_path)


def test_an_installed_adapter_that_dies_still_shows_its_snippet(tmp_path):
    metadata = tmp_path / "dying-0.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Name: dying\nVersion: 0\n")
    (metadata / "entry_points.txt").write_text("[ringoracle.implementations]\ndying = dying\n")
    (tmp_path / "dying.py").write_text(
        "import os\n"
        "greeting = lambda: dict(protocol=1, name='dying', operations=dict(smith=['ZZ']))\n"
        "answer = lambda request: os.abort()\n"
        "snippet = lambda request: 'snf(A)'\n"
    )
    cases = write_lines(tmp_path / "cases.jsonl", smith_case("empty", []))
    arguments = "check", "dying", "--cases", cases, "--examples", 0
    done = ringoracle(*arguments, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path)})
    assert "SIGABRT" in done.stdout
    assert "in code  snf(A)" in done.stdout
