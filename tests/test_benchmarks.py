"""The speed benchmarks run, refuse a wrong answer and print ratios. No time is asserted."""

import json
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
RATIO = re.compile(r"\| (< )?[0-9][0-9.,]*× \|")
needs_gp = pytest.mark.skipif(not shutil.which("gp"), reason="gp is not installed")


def benchmark(*arguments):
    argv = [sys.executable, "-m", "benchmarks.speed", "--tiny", *map(str, arguments)]
    return subprocess.run(argv, cwd=ROOT, capture_output=True, text=True, timeout=300)


@pytest.fixture
def speed(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    return lambda name: import_module(f"benchmarks.speed.{name}")


@pytest.fixture
def problem(speed):
    return speed("problems").Problem(speed("matrices").dense(4, seed=0), least_seconds=0.001)


@pytest.mark.parametrize(
    ("rows", "count"),
    [
        (["hermite", "polynomial"], 4),
        pytest.param(["boundary", "special", "cycle"], 5, marks=needs_gp),
        pytest.param(["dense"], 7, marks=[needs_gp, pytest.mark.long]),
        pytest.param(["growth", "cycle-growth", "hangs"], 15, marks=pytest.mark.long),
    ],
)
def test_each_line_has_a_ratio(rows, count):
    done = benchmark(*rows)
    assert done.returncode == 0, done.stderr
    assert len(RATIO.findall(done.stdout)) == count


@pytest.mark.parametrize("arguments", [["nothing"], ["--repeats", 0], ["--matrix", "missing.txt"]])
def test_bad_arguments_are_refused(arguments):
    done = benchmark(*arguments)
    assert done.returncode == 2
    assert str(arguments[-1]) in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("name", ["pure_hermite", "pure_smith", "flint_smith"])
def test_a_wrong_answer_of_ours_is_not_timed(speed, problem, monkeypatch, name):
    right = getattr(speed("problems"), name)
    monkeypatch.setattr(speed("problems"), name, lambda A: right(A + A))
    with pytest.raises(speed("results").Failed, match="is wrong on a 4×4 matrix"):
        getattr(problem, name)()


@needs_gp
def test_a_wrong_answer_of_paris_is_not_timed(speed, problem):
    problem.pure_smith()
    problem.A += problem.A
    with pytest.raises(speed("results").Failed, match="gp differs from the certified factors"):
        speed("libraries").pari_smith(problem)


def test_contenders_take_turns_and_one_that_was_stopped_runs_once(speed):
    Amount, order, times = speed("results").Amount, [], iter([3, 1, 2])

    def quick():
        order.append("quick")
        return Amount(next(times))

    def stopped():
        order.append("stopped")
        return Amount(10, is_bound=True)

    assert speed("timing").race(3, quick, stopped) == [Amount(1), Amount(10, is_bound=True)]
    assert order == ["quick", "stopped", "quick", "quick"]


@pytest.mark.parametrize(
    ("is_bound", "target", "ending"),
    [
        (False, {"at_most": 0.25}, "| 2.00 s | 0.25× | ≤ 0.25×, met |"),
        (False, {"at_most": 0.2}, "| 2.00 s | 0.25× | ≤ 0.2×, **missed** |"),
        (False, {"at_least": 5}, "| 2.00 s | 0.25× | ≥ 5×, **missed** |"),
        (True, {"at_most": 0.2}, "| > 2.00 s | < 0.25× | ≤ 0.2×, not shown |"),
    ],
)
def test_a_line_says_whether_its_target_is_met(speed, is_bound, target, ending):
    Amount, Line = speed("results").Amount, speed("results").Line
    line = Line("ours", Amount(0.5), "theirs", Amount(2, is_bound=is_bound), **target)
    assert str(line) == f"| ours | 500 ms | theirs {ending}"


def test_jobs_are_compared_by_the_clock(speed, monkeypatch, tmp_path):
    commands, Amount = speed("commands"), speed("results").Amount

    def run(argv, status):
        wall = Amount({1: 9, 2: 5}[argv[argv.index("--jobs") + 1]])
        return commands.Ended('{"cases": 90}', Amount(9), wall, Amount(0, "MB"))

    monkeypatch.setattr(commands, "run", run)
    settings = speed("settings").Settings(speed("settings").TINY, 1, 0, tmp_path, None, 1, None)
    (line,) = commands.jobs(settings)
    assert str(line).endswith("| 18.0 cases/s | `--jobs 1` | 10.0 cases/s | 1.80× | ≥ 1.7×, met |")


def test_a_campaign_is_ended_after_its_cases(tmp_path):
    options = "--options=pure --operation smith --ring GF(7) --jobs 1"
    done = benchmark("campaign", "--cases", 300, "--keep", tmp_path, options)
    assert done.returncode == 0, done.stderr
    assert len(RATIO.findall(done.stdout)) == 1
    report = json.loads((tmp_path / "campaign.json").read_text())
    assert report["interrupted"] and report["cases"] >= 300
