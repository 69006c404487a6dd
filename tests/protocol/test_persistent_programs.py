"""`--persistent`: one process reads one case after another."""

import sys

import pytest

import ringoracle

PROGRAM = """
import os, sys, time
print(os.getpid(), file=open("starts", "a"))
while line := sys.stdin.readline():
    rows = [list(map(int, input().split())) for _ in range(int(line.split()[0]))]
    x = rows[0][0]
    {body}
"""
CASES = [[[x]] for x in (101, 102, 103)]


@pytest.fixture
def judged(judge, write):
    def judged(body, operation="determinant", **options):
        program = f"{operation}={sys.executable} {write('p.py', PROGRAM.format(body=body))}"
        return judge(operation, *CASES, program=program, persistent=True, **options)

    return judged


@pytest.fixture(autouse=True)
def buffered(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)


@pytest.mark.parametrize(
    ("operation", "printed"),
    [
        ("determinant", "{x}"),
        ("determinant", r"{x}\n."),
        ("adjugate", r"1 1\n1"),
        ("adjugate", r"\n1 1\n1\n\n."),
        ("smith", r"{x}\nU 1 1 1\nV 1 1 1\n."),
    ],
)
def test_it_is_started_once(judged, folder, operation, printed):
    assert judged(f"print(f'{printed}', flush=True)", operation).outcomes == {"pass": 3}
    assert len((folder / "starts").read_text().split()) == 1


@pytest.mark.parametrize(
    ("fault", "outcome"),
    [("os.abort()", "crash"), ("time.sleep(99)", "timeout"), ("'unsupported'", "unsupported")],
)
def test_a_fault_costs_one_case(judged, fault, outcome):
    result = judged(f"print({fault} if x == 102 else x, flush=True)", timeout=1)
    assert result.outcomes == {"pass": 2, outcome: 1}
    assert all("--persistent" in str(failure) for failure in result.failures)


@pytest.mark.parametrize(
    ("operation", "body", "said"),
    [
        ("determinant", "print(x)", "flush its answer"),
        ("determinant", "print(x); break", "exits after its first case"),
        pytest.param("smith", "print(x, flush=True)", "with a line `.`", marks=pytest.mark.long),
    ],
)
def test_a_program_that_does_not_converse_is_told_so(judged, operation, body, said):
    with pytest.raises(ringoracle.BadInput, match=said):
        judged(body, operation)


def test_it_needs_a_program():
    with pytest.raises(ringoracle.BadInput, match="none is named"):
        ringoracle.check("pure", persistent=True)
