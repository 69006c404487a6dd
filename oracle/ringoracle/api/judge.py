"""`ringoracle.judge`: the verdict on one answer, in one call."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from ringoracle.api.deadline import outside_deadline
from ringoracle.api.kept_provers import kept_provers
from ringoracle.computing.request import Request
from ringoracle.conventions import parse_convention
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import write_question
from ringoracle.formats.layouts import element_layout
from ringoracle.formats.library_values.shapes import Unreadable
from ringoracle.formats.native import AnswerReader
from ringoracle.formats.protocol import Reply
from ringoracle.judging.case_judge import CaseJudge
from ringoracle.operations import find_operation
from ringoracle.protocol.verdict import interpret
from ringoracle.protocol.wrappers.facts import operation_facts
from ringoracle.protocol.wrappers.standalone.answers import written_readings
from ringoracle.rings import Json, parse_ring

_facts = cache(operation_facts)


@dataclass(frozen=True)
class Verdict:
    """What `judge` finds of one answer. It is true only if the answer is proved right.

    `outcome` is "pass", "wrong", "malformed", "undecided", or "unsupported" for an answer that
    itself says "undecided". `law` names what a wrong answer breaks, and `reason` says it in words.
    """

    outcome: str
    law: str = ""
    reason: str = ""

    def __bool__(self) -> bool:
        return self.outcome == "pass"

    def __str__(self) -> str:
        return f"{self.outcome}: {self.reason}" if self.reason else self.outcome


@outside_deadline()
def judge(
    operation: str,
    *inputs: Any,
    answer: Any,
    ring: Json = None,
    convention: Json = None,
    equation: str | None = None,
    timeout: float | None = None,
    first_line: str | None = None,
    first_column: str | None = None,
    **fields: Any,
) -> Verdict:
    """The verdict on one answer, for use inside your own tests.

    The inputs and options are those of `compute`, and `answer` is what a `--function` returns.
    Every witness in it is checked.

    >>> A = [[2, 0], [0, 3]]
    >>> verdict = judge("smith", A, answer=[1, 6])
    >>> assert verdict, verdict.reason
    >>> print(judge("smith", A, answer=[2, 3]))
    wrong: 2 does not divide 3
    >>> S, U, V = [[1, 0], [0, 6]], [[1, 1], [3, 2]], [[-1, 3], [1, -2]]
    >>> judge("smith", A, answer={"S": S, "U": U, "V": V}).outcome
    'pass'
    >>> judge("smith", A, answer=[6, 1], convention="pari").outcome
    'pass'

    The first call starts a backend, which later calls share, from any thread. Its time does not
    count against a Hypothesis deadline. Inputs that make no case raise `BadInput`, and an answer
    that cannot be read is "malformed".
    """
    over = None if ring is None else parse_ring(ring)
    asked = find_operation(operation)
    settings = parse_convention(convention), equation, first_line, first_column
    case = Request(asked, inputs, fields, over, *settings).read()
    if not isinstance(case, Case):
        raise BadInput(f"judge takes one degree of a complex: give {asked.name} A and B")
    request = write_question(case, case.dialect) | {"elements": element_layout(case.ring)}
    try:
        written, *others = written_readings(_facts(asked), answer, request, AnswerReader)
    except Unreadable as error:
        return Verdict("malformed", "answer", str(error))
    response = interpret(case, Reply(case.id, written, otherwise=next(iter(others), None)))
    with kept_provers(timeout) as provers:
        verdict = CaseJudge(case, provers).verdict(case.dialect, response)
    return Verdict(verdict.outcome, verdict.law, verdict.reason)
