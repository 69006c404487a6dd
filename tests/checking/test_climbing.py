"""Past the ordinary sizes a slow routine stops climbing, and one that hangs has failed."""

import pytest

import ringoracle
from ringoracle.checking import effort
from support.command_line import with_report
from support.library import library

RANK = {"operations": {"rank": ["GF(3)"]}}
# Whatever the machine, no ordinary case is slow and every larger one is.
IS_LARGE = "min(rows, columns) > 32"


@pytest.fixture(autouse=True)
def few_ordinary_cases(monkeypatch):
    monkeypatch.setattr(effort, "covering_count", lambda *cell: 4)


def check(folder, before, **options):
    command = library(folder, before=before, **RANK)
    (folder / "none.jsonl").touch()
    return ringoracle.check(command=command, cases=folder / "none.jsonl", timeout=4, **options)


def test_a_quick_routine_is_judged_at_side_70(tmp_path):
    result = check(tmp_path, 'if min(rows, columns) >= 70: return dict(error="Large: 70")')
    assert [failure.reason for failure in result.failures] == ["Large: 70"]


@pytest.mark.long
def test_a_routine_that_is_merely_slow_stays_green_and_says_how_far_it_got(tmp_path):
    result = check(tmp_path, "if min(rows, columns) > 50: time.sleep(99)", strict=True)
    assert (result.exit_status, list(result.outcomes), result.not_run) == (0, ["pass"], 0)
    assert "judged up to s" in str(result)
    assert "it is too slow at side" in str(result)


def test_a_hang_among_quick_inputs_of_its_size_is_a_failure(tmp_path, monkeypatch):
    monkeypatch.setattr("ringoracle.checking.diagnosis.shrink", lambda case, *_, **__: case)
    marker = tmp_path / "chosen"
    hang = f"""
        if {IS_LARGE} and sum(map(sum, A)) > 500 and not os.path.exists({str(marker)!r}):
            open({str(marker)!r}, "w").write(str(digest))
        if {IS_LARGE} and os.path.exists({str(marker)!r}):
            if open({str(marker)!r}).read() == str(digest): time.sleep(99)
    """
    result = check(tmp_path, hang)
    assert (result.exit_status, result.outcomes["timeout"]) == (1, 1)


def test_the_report_says_what_was_covered_and_reached(tmp_path):
    arguments = "--operation", "rank", "--ring", "GF(3)", "--effort", "quick", "--examples", 8
    done, report = with_report(tmp_path, "check", "flint", *arguments)
    assert report["covered"] in done.stdout.splitlines()
    assert report["cells"][0]["reached"].startswith("side")
