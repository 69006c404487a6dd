"""No reply stalls the oracle, and none is called wrong for its cost."""

import json
import random
import shlex
import sys
from operator import mul

import pytest
from flint import fmpz_poly

import ringoracle as api
from ringoracle import limits
from ringoracle.rings.numerals import read_integer, write_integer
from support.command_line import smith_case, with_report, write_lines

ADAPTER = """
import json, sys
case = json.loads(open("cases.jsonl").read())
operations = {case["operation"]: [case["ring"]]}
print(json.dumps({"protocol": 1, "name": "huge", "operations": operations}), flush=True)
for request in map(json.loads, sys.stdin):
    print(request["id"], file=open("asked", "a"), flush=True)
    print('{"id":"%s","answer":%s}' % (request["id"], open("answer").read()), flush=True)
"""
COMMAND = shlex.join([sys.executable, "-c", ADAPTER])
DIAGONAL = smith_case("a", [[1, 0], [0, 6]])


def digits(length, seed=0):
    return "".join(random.Random(seed).choices("123456789", k=length))


def judge(case, answer, folder, monkeypatch, seconds=1):
    monkeypatch.chdir(folder)
    monkeypatch.setattr(limits, "REPLY_SECONDS", seconds)
    monkeypatch.setattr(limits, "CHARACTERS_A_SECOND", 10**6)
    write_lines(folder / "cases.jsonl", case)
    (folder / "answer").write_text(json.dumps(answer))
    return api.check(command=COMMAND, cases="cases.jsonl", examples=0, timeout=seconds)


def test_million_digit_factors_are_wrong_in_every_report(tmp_path):
    write_lines(tmp_path / "cases.jsonl", DIAGONAL)
    first, second = (digits(limits.DIGITS, seed) for seed in (1, 2))
    (tmp_path / "answer").write_text(f'{{"factors":[{first},"{second}"]}}')
    options = "--cases", "cases.jsonl", "--examples", 0, "--junit", "junit.xml", "--html", "page"
    done, report = with_report(tmp_path, "check", "--command", COMMAND, *options, cwd=tmp_path)
    assert (done.returncode, report["outcomes"]) == (1, {"wrong": 1})
    assert f"{first[:39]}… does not divide {second[:39]}…" in done.stdout
    assert len(done.stdout) < 5_000
    assert (tmp_path / "asked").read_text().count("\n") == 1


@pytest.mark.parametrize(("factors", "outcome"), [([1, 1], "pass"), ([1, 2], "wrong")])
def test_a_huge_witness_is_judged(factors, outcome, tmp_path, monkeypatch):
    n = digits(200_000)
    answer = {"factors": factors, "U": [[1, n], [0, 1]], "V": [[1, f"-{n}"], [0, 1]]}
    result = judge(smith_case("a", [[1, 0], [0, 1]]), answer, tmp_path, monkeypatch, seconds=10)
    assert result.outcomes == {outcome: 1}


def costly_transform(n=4):
    """Unimodular over QQ[x], with a determinant that takes long divisions of dense polynomials."""
    rng = random.Random(0)

    def entry(i, j):
        return fmpz_poly([rng.randint(1, 9) for _ in range(4_000)] if i < j else [int(i == j)])

    R, L = ([[entry(i, j) for j in range(n)] for i in range(n)] for _ in range(2))
    return [[list(map(int, sum(map(mul, v, w)).coeffs())) for w in L] for v in R]


@pytest.mark.parametrize(("d", "outcome"), [(0, "undecided"), (1, "wrong")])
def test_a_costly_witness_leaves_only_a_right_answer_undecided(d, outcome, tmp_path, monkeypatch):
    """For A = 0 the cost is det U. For A = I it is the wait for a prover's Hermite form of U·A."""
    case = smith_case("a", [[d * (i == j) for j in range(4)] for i in range(4)], ring="QQ[x]")
    answer = {"factors": [d, d, d, 0], "U": costly_transform()}
    result = judge(case, answer, tmp_path, monkeypatch)
    assert result.outcomes == {outcome: 1}
    assert ("past the limit of 1 s of work" in str(result)) == (outcome == "undecided")


def test_reading_is_limited_too(tmp_path, monkeypatch):
    long = digits(limits.DIGITS - 2)
    answer = {"factors": [f"{long}{i}" for i in range(30)]}
    result = judge(DIAGONAL, answer, tmp_path, monkeypatch)
    assert result.outcomes == {"undecided": 1}
    assert "reading it went past the limit" in str(result)


def test_a_short_reply_of_many_zeros_is_shown_as_it_was_sent(tmp_path, monkeypatch):
    answer = {"S": {"shape": [1000, 1000], "entries": []}}
    result = judge(DIAGONAL, answer, tmp_path, monkeypatch, seconds=10)
    assert result.outcomes == {"wrong": 1}
    assert '{"S":{"shape":[1000,1000],"entries":[]}}' in str(result)


def test_long_integers_are_written_and_read_exactly():
    for length in (599, 600, 601, 1024, 1025, 4097, 70_000):
        text = digits(length, length)
        assert write_integer(read_integer(text)) == text
        assert read_integer(text) % 9 == sum(map(int, text)) % 9
        assert write_integer(-(10**length)) == "-1" + "0" * length
        assert write_integer(10**length - 1) == "9" * length
