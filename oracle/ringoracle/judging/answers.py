"""The verdict on one well-formed answer."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from ringoracle.conventions import Dialect, judge_in_dialect
from ringoracle.errors import BadInput, NoForm, TooMuchWork, Unproved
from ringoracle.formats.case import Case
from ringoracle.judging.kept_inputs import with_inputs_judged
from ringoracle.proof.forms import Forms
from ringoracle.protocol.verdict import FAILURES, TOO_MUCH_WORK, Answered, Verdict
from ringoracle.protocol.work_limit import WorkLimit
from ringoracle.signature.operation import Abstained

NO_FORM = "no-certified-form"


def judged(case: Case, dialect: Dialect, response: Answered | Verdict, forms: Forms) -> Verdict:
    """The verdict on a response, with the reply's answer, snippet and standard error."""
    if isinstance(response, Verdict):
        if case.operation.is_partial and response.outcome in FAILURES:
            try:
                case.operation.certified(case.input, forms)
            except Unproved as error:
                return Verdict("undecided", reason=str(error))
        return response
    verdict, reply = _limited_verdict(case, dialect, response, forms), response.reply
    if verdict.outcome != "pass" and response.otherwise:
        other = judged(case, dialect, response.otherwise, forms)
        if other.outcome != "wrong" or other.law == "input-changed":
            return other
    verdict = with_inputs_judged(verdict, case, dialect, response)
    return replace(verdict, answer=reply.answer, snippet=reply.snippet, stderr=response.stderr)


def judged_expectation(case: Case, forms: Forms) -> Verdict:
    """The verdict on the answer that a case itself expects."""
    return _verdict(case, case.dialect, case.expected, forms)


def _limited_verdict(case: Case, dialect: Dialect, response: Answered, forms: Forms) -> Verdict:
    """Where the witnesses take too long to check, the answer without them may still be wrong."""
    limit = WorkLimit(case, response.reply.answer, response.timeout)
    if response.is_huge:  # a nature takes gcds, which cannot be cut short
        case = replace(case, operation=replace(case.operation, nature=lambda *arguments: ""))
    try:
        return limit.run(partial(_verdict, case, dialect, response.answer, forms))
    except TooMuchWork as reached:
        undecided = Verdict("undecided", TOO_MUCH_WORK, f"judging it went past {reached}")
    with suppress(TooMuchWork, BadInput):
        bare = replace(response.answer, **dict.fromkeys(case.operation.witnesses))
        if bare != response.answer:
            verdict = limit.run(partial(_verdict, case, dialect, bare, forms))
            return replace(verdict, is_costly=True) if verdict.outcome == "wrong" else undecided
    return undecided


def _verdict(case: Case, dialect: Dialect, answer: Any, forms: Forms) -> Verdict:
    try:
        violation = judge_in_dialect(dialect, case.operation, case.input, answer, forms)
    except Abstained as error:
        return Verdict("unsupported", reason=str(error))
    except Unproved as error:
        return Verdict("undecided", NO_FORM if isinstance(error, NoForm) else "", str(error))
    if violation is None:
        return Verdict("pass")
    return Verdict("wrong", violation.law, violation.reason, nature=violation.nature)
