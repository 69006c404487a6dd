"""The oracle without worker processes, for tests that judge thousands of small answers."""

from ringoracle.formats.cases import named_case, read_case
from ringoracle.formats.protocol import write_request
from ringoracle.formats.values import read_record
from ringoracle.operations import STEPS
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Offer
from ringoracle_backends import pure


def make_case(operation, ring, **fields):
    """A case from JSON-like fields, such as `make_case("smith", "ZZ", A=[[2, 0], [0, 3]])`."""
    return read_case({"id": "test", "operation": operation, "ring": ring, "input": fields})


def read_answer(case, **fields):
    return read_record(case.operation.answer_type, fields, case.ring)


def answer_of(backend, case, want=()):
    """The typed answer of a backend module."""
    return read_answer(case, **backend.answer(write_request(case, case.dialect, want)))


def offers_of(backend, question):
    """A backend module's answer to a prover's question, if it has one."""
    operation = STEPS[question.operation]
    case = named_case(operation, operation.input_type(*question.arguments))
    try:
        answer = answer_of(backend, case, question.want)
    except NotImplementedError:
        return
    yield Offer(answer, lambda violation: None)


def certified_forms(backend=pure):
    """A fresh `Forms`, with `backend` as its one prover."""

    return Forms(lambda question: offers_of(backend, question))


def reference(case):
    return case.operation.certified(case.input, certified_forms())


def judge(case, answer):
    """The violation, or None for a right answer."""
    return case.operation.judge(case.input, answer, certified_forms())
