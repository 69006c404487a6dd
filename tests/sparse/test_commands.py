"""Large sparse inputs, as a user meets them."""

import io
import json
import shlex
import sys
import threading

import pytest

from ringoracle import limits
from ringoracle.cli.compute import _note_if_unreadable
from ringoracle.computing import progress
from ringoracle.proof.questions import Question
from ringoracle.rings import ZZ, Matrix
from support.command_line import assert_refused, ringoracle, smith_case, with_report, write_lines

# Pivots, and a core that none of its entries divides.
ENTRIES = [[0, 0, "1"], [0, 2999, "5"], [1, 0, "2"], [1, 1, "1"], [2, 7, "2"], [3, 8, "3"]]
LARGE = {"shape": [21, 200_000], "entries": ENTRIES}
SMALL = {"shape": [1, 2], "entries": [[0, 1, "2"]]}
FACTORS = ["1", "1", "1", "6"] + ["0"] * 17

# It says which form it was sent, and is wrong about the large matrix.
ADAPTER = """
import json, sys
greeting = {"protocol": 1, "name": "mine", "operations": {"smith": ["ZZ"]}}
print(json.dumps(greeting | {"sparse": sys.argv[1] == "entries"}), flush=True)
for request in map(json.loads, sys.stdin):
    A = request["input"]["A"]
    assert sys.argv[1] in A
    answer = {"factors": [2] * min(A["shape"])}
    print(json.dumps({"id": request["id"], "answer": answer}), flush=True)
"""


def test_a_saved_certificate_is_sparse_and_verifies_until_it_is_tampered_with(tmp_path):
    lines = [f"{i + 1} {j + 1} {x}" for i, j, x in ENTRIES]
    text = "\n".join(["%%MatrixMarket matrix coordinate integer general", "21 200000 6", *lines])
    proof = tmp_path / "proof.jsonl"
    arguments = ("compute", "smith", "-", "--json", "--convention", "vectors=columns")
    done = ringoracle(*arguments, "--certificate", proof, input=text)
    assert (json.loads(done.stdout), done.stderr) == ({"factors": FACTORS}, "")
    honest, tampered, short = (json.loads(proof.read_text()) | {"id": name} for name in "abc")
    assert honest["input"] == {"A": LARGE}
    assert [step["operation"] for step in honest["certificate"]] == ["pivots", "smith"]
    tampered["certificate"][0]["expected"]["R"]["entries"][-1][2] = "7"
    del short["certificate"][0]
    _, report = with_report(tmp_path, "verify", write_lines(proof, honest, tampered, short))
    assert report["outcomes"] == {"pass": 1, "wrong": 2}


def test_only_a_greeting_that_asks_for_it_is_sent_the_sparse_form(tmp_path):
    cases = write_lines(tmp_path / "cases", smith_case("large", LARGE), smith_case("small", SMALL))
    commands = [shlex.join([sys.executable, "-c", ADAPTER, form]) for form in ("entries", "rows")]
    flags = ("--command", commands[0], "--command", commands[1], "--html", tmp_path / "page.html")
    _, report = with_report(tmp_path, "check", "pure", *flags, "--cases", cases, "--examples", 0)
    assert report["outcomes"] == {"pass": 4, "wrong": 1, "unsupported": 1}
    shrunk = {"shape": [1, 1], "entries": []}
    assert report["failures"][0]["case"]["input"] == {"A": shrunk}


@pytest.mark.long
def test_a_failure_that_stays_large_is_shown_by_its_entries(tmp_path):
    cases = write_lines(tmp_path / "cases", smith_case("large", LARGE))
    declining = ADAPTER.replace(
        "    assert sys.argv[1] in A",
        f"""    if A != {LARGE}:
        print(json.dumps(dict(id=request["id"], unsupported="another matrix")), flush=True)
        continue""",
    )
    command = shlex.join([sys.executable, "-c", declining, "entries"])
    done = ringoracle("check", "--command", command, "--cases", cases, "--examples", 0)
    assert "21×200000, sparse: (0,0):1, (0,2999):5" in done.stdout
    assert "too large to show" in done.stdout


def test_verify_judges_factors_alone_and_counts_their_repeats(tmp_path):
    A = {"shape": [150, 3000], "entries": ENTRIES}
    answers = {"right": FACTORS[:4] + [0] * 146, "wrong": [1] * 4 + [0] * 146}
    cases = (smith_case(name, A, expected={"factors": e}) for name, e in answers.items())
    done, report = with_report(tmp_path, "verify", write_lines(tmp_path / "cases", *cases))
    assert report["outcomes"] == {"pass": 1, "wrong": 1}
    assert "expected factors 1 (3 times), 6, 0 (146 times)" in done.stdout


def test_repeated_factors_are_shown_once(chessboard):
    done = ringoracle("compute", "smith", "-", input=chessboard.sms(*chessboard.boundary(5, 5, 3)))
    assert "factors: 1 (423 times), 3, 0 (176 times)\ncokernel: Z/3 ⊕ Z^176" in done.stdout


def test_what_needs_a_dense_matrix_is_refused_past_its_limit():
    text = "3000 3000 M\n1 1 1\n0 0 0"
    assert_refused(ringoracle("compute", "hermite", "-", input=text), "3,000×3,000")
    assert_refused(ringoracle("compute", "smith", "-", "--witnesses", input=text), "a dense U")


def test_a_certificate_that_is_past_the_limits_of_a_file_is_noted(monkeypatch, capsys):
    monkeypatch.setattr(limits, "LINE_BYTES", 5)
    _note_if_unreadable("[[1]]")
    assert not capsys.readouterr().err
    _note_if_unreadable("[[10]]")
    assert "`verify` will refuse it" in capsys.readouterr().err


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.has_told = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        length = super().write(text)
        if "finding sparse pivots of a 2×3 matrix" in text:
            self.has_told.set()
        return length


def test_a_terminal_is_told_of_long_work_and_then_cleared(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(progress, "_PULSE", 0.01)
    with progress.narrated(lambda question: [terminal.has_told.wait(60)]) as provers:
        question = Question("pivots", (Matrix.zero(ZZ, 2, 3),), (), "sparse pivots")
        assert list(provers(question)) == [True]
    assert terminal.getvalue().endswith("matrix\r\x1b[K")
