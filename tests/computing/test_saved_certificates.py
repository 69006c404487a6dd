"""A saved certificate proves its answer with no backend, and a damaged one proves nothing."""

import json
from copy import deepcopy

import pytest

from ringoracle.checking.events import Judged
from ringoracle.checking.settings import Selection
from ringoracle.computing.certified import certified_answer, with_expected, witnesses_of
from ringoracle.formats.certificates import Recorder, write_certified
from ringoracle.generation.cases import generated_case
from ringoracle.judging.provers import ProverPool
from ringoracle.operations import OPERATIONS
from ringoracle.proof.forms import Forms
from ringoracle.protocol.client import Client
from ringoracle.verifying.run import run_verify
from support.command_line import assert_refused, ringoracle, write_lines


@pytest.fixture(scope="module")
def certificates():
    lines = []
    with ProverPool(None, ("pure",)) as provers:
        for operation in OPERATIONS.values():
            for index, family in enumerate(operation.families):
                case = generated_case(operation, family, index, 1, size=3, bits=4)
                recorder = Recorder(provers)
                answer = certified_answer(
                    case, Forms(recorder), provers, witnesses_of(case)[: index % 2 * 2]
                )
                lines.append(write_certified(with_expected(case, answer), recorder))
    return lines


@pytest.fixture
def outcomes(certificates, monkeypatch, tmp_path):
    monkeypatch.setattr(Client, "start", lambda client: pytest.fail("a backend was started"))

    def verify(lines):
        path = write_lines(tmp_path / "cases.jsonl", *lines)
        events = run_verify(path, None, "", Selection(), False)
        return {kind.outcome for e in events if isinstance(e, Judged) for kind in e.tally.counts}

    return verify


def test_every_operation_verifies_from_its_certificate(certificates, outcomes):
    assert outcomes(certificates) == {"pass"}


def test_no_step_can_be_left_out(certificates, outcomes):
    short = [
        {**line, "certificate": line["certificate"][1:]}
        for line in certificates
        if line["certificate"]
    ]
    assert len(short) > 50
    assert outcomes(short) == {"wrong"}


def test_a_tampered_step_is_wrong(certificates, outcomes):
    tampered = []
    for line in deepcopy(certificates):
        for step in line["certificate"][:1]:
            is_zero = step["expected"].get("factors", [])[:1] == ["0"]
            if step["ring"] == "ZZ" and not is_zero and (U := step["expected"].get("U")):
                U["rows"][0] = [str(2 * int(x)) for x in U["rows"][0]]
                tampered.append(line)
    assert outcomes(tampered) == {"wrong"}


def test_the_commands(tmp_path):
    (matrix := tmp_path / "A.txt").write_text("[2, 4; 6, 2]")
    proof = tmp_path / "proof.jsonl"
    assert_refused(ringoracle("compute", "smith", matrix, "--certificate", matrix), "replace")
    assert ringoracle("compute", "smith", matrix, "--certificate", proof).returncode == 0
    honest = json.loads(proof.read_text())
    forged = deepcopy(honest) | {"id": "forged"}
    assert honest["expected"]["factors"] == ["2", "10"]
    forged["expected"]["factors"] = forged["certificate"][0]["expected"]["factors"] = ["1", "20"]
    done = ringoracle("verify", write_lines(proof, honest, forged))
    assert done.returncode == 1
    assert "1 pass" in done.stdout
    assert "step 0 of the certificate" in done.stdout
