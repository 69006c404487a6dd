"""Large inputs through the command: answered with a proof, or refused by name."""

import json
from random import Random

import flint
import pytest

from support.command_line import assert_refused, ringoracle, smith_case, with_report, write_lines


def text(rows):
    return "\n".join(" ".join(map(str, row)) for row in rows)


def test_a_certificate_by_volume_verifies_until_it_is_tampered_with(tmp_path):
    random, proof = Random(0), tmp_path / "proof.jsonl"
    rows = [[random.randint(-9, 9) for _ in range(50)] for _ in range(50)]
    done = ringoracle("compute", "smith", "-", "--json", "--certificate", proof, input=text(rows))
    assert json.loads(done.stdout)["factors"][-1] == str(flint.fmpz_mat(rows).snf()[49, 49])
    honest, tampered, short = (json.loads(proof.read_text()) | {"id": name} for name in "abc")
    assert [step["operation"] for step in honest["certificate"]] == ["hermite-by-volume", "smith"]
    tampered["certificate"][0]["expected"]["T"]["rows"][49][49] = "1"
    del short["certificate"][0]
    _, report = with_report(tmp_path, "verify", write_lines(proof, honest, tampered, short))
    assert report["outcomes"] == {"pass": 1, "wrong": 2}


WIDE = [[2 * (j % 5) for j in range(2500)], [6 * (j % 7) for j in range(2500)]]


@pytest.mark.parametrize(("rows", "separator"), [(WIDE, ","), (list(zip(*WIDE)), " ")])
def test_a_long_thin_matrix_is_within_the_limits(rows, separator):
    done = ringoracle("compute", "smith", "-", "--json", input=text(rows).replace(" ", separator))
    assert json.loads(done.stdout) == {"factors": ["2", "6"]}


@pytest.mark.parametrize(
    ("arguments", "said"),
    [(["smith", "--witnesses"], "a dense U of 2,500×2,500"), (["kernel"], "2,500×2,500")],
)
def test_an_answer_past_the_limits_is_refused(arguments, said):
    done = ringoracle("compute", *arguments, "-", input=text(zip(*WIDE)))
    assert_refused(done, said, "4,000,000 entries")


def test_a_sparse_system_has_its_solution(tmp_path):
    n = 2100
    edges = (f"{i + 1} {i + 1} -1\n{i + 1} {(i + 1) % n + 1} 1\n" for i in range(n))
    (tmp_path / "A.sms").write_text(f"{n} {n} M\n{''.join(edges)}0 0 0\n")
    asked = "compute", "solve", "A.sms", "-", "--equation", "xA=b", "--json"
    answer = json.loads(ringoracle(*asked, cwd=tmp_path, input=f"-1 1{' 0' * (n - 2)}").stdout)
    first, *rest = map(int, answer["solution"])
    assert (set(rest), answer["lattice"]["rows"]) == ({first - 1}, [["1"] * n])


def test_a_timeout_says_that_it_was_one():
    rows = [[Random(9 * i + j).getrandbits(3000) for j in range(9)] for i in range(9)]
    done = ringoracle("compute", "smith", "-", "--timeout", 0.001, input=text(rows))
    assert_refused(done, "allow more with --timeout")
    # The limit bounds the backends and the checking, and on a busy machine either may come first.
    said = ("backends timed out after 0.001 s", "checking the answer took over 0.001 s")
    assert any(each in done.stderr for each in said)


def test_a_backend_declines_a_transform_that_would_take_all_memory(tmp_path):
    cases = write_lines(tmp_path / "cases", smith_case("wide", [[2] * 30_000]))
    _, report = with_report(tmp_path, "check", "--cases", cases, "--examples", 0)
    assert report["outcomes"] == {"unsupported": 3}


def test_the_few_solutions_of_a_sparse_system_are_listed(tmp_path):
    (tmp_path / "A.sms").write_text("2 1 M\n1 1 1\n2 1 1\n0 0 0\n")
    done = ringoracle("compute", "solve", "A.sms", "-", "--ring", "GF(2)", cwd=tmp_path, input="1")
    assert done.stdout.endswith("incongruent solutions:\n  (0, 1)\n  (1, 0)\n")
