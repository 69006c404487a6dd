"""Judging a file of replies, or else the cases' own `expected`."""

import time
from collections.abc import Generator, Iterator
from dataclasses import replace
from pathlib import Path

from ringoracle.checking.diagnosis.diagnoser import with_reference
from ringoracle.checking.events import Event, FailureShrunk, Finished, Judged, Started
from ringoracle.checking.settings import Selection
from ringoracle.checking.tally import Tally
from ringoracle.conventions import STANDARD, input_into, parse_convention
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import read_case, read_cases
from ringoracle.formats.certificates import Replayer, in_turn
from ringoracle.formats.values import write_record
from ringoracle.judging.answers import judged_expectation
from ringoracle.judging.provers import ProverPool
from ringoracle.proof.forms import Forms
from ringoracle.protocol.verdict import Verdict, failing_outcomes
from ringoracle.verifying.replies import Replies


def run_verify(
    cases_path: Path,
    answers_path: Path | None,
    convention: str,
    selection: Selection,
    strict: bool,
    survey: bool = False,
) -> Generator[Event, None, None]:
    """The events of judging the replies in one file, or else the cases' own `expected`."""
    start, imposed = time.time(), parse_convention(convention)
    replies = Replies.read(answers_path, imposed) if answers_path else None
    cases = list(read_cases([cases_path], replies or imposed))
    if replies:
        replies.require_asked(cases)
    cases, name = list(filter(selection.has, cases)), replies.name if replies else "expected"
    whole, is_interrupted = Tally(), False
    with ProverPool() as provers:
        try:
            yield Started({name: name}, len(cases), strict)
            for case in cases:
                whole.add(tally := _tally(name, case, replies, provers))
                if survey:
                    tally.survey.note(case, seconds={})
                yield Judged(tally)
        except KeyboardInterrupt:
            is_interrupted = True
        yield from _failures(whole, cases, strict, provers, time.time() - start)
    yield Finished(time.time() - start, is_interrupted)


def _tally(name: str, case: Case, replies: Replies | None, provers: ProverPool) -> Tally:
    tally = Tally(cases=1)
    # A certificate proves one answer. For a reply with another, it may not suffice.
    forms = Forms(in_turn(Replayer(case.certificate or ()), provers))
    own = _own_verdict(case, forms)
    if replies and own.outcome == "wrong":
        other = _as_standard(case)
        if other is None or _own_verdict(other, forms).outcome == "wrong":
            tally.contradict(case, own)
    tally.record(name, case, replies.verdict(case, forms) if replies else own)
    tally.charge(provers.rejections)
    return tally


def _own_verdict(case: Case, forms: Forms) -> Verdict:
    """The verdict on `expected`. With a certificate it rests on that alone, and on all of it."""
    replayer = Replayer(case.certificate or ())
    if case.certificate is not None:
        forms = Forms(replayer)
    own = Verdict("unsupported", reason="the case has no `expected`")
    if case.expected:
        answer = write_record(case.expected, case.ring)
        own = replace(judged_expectation(case, forms), answer=answer)
    fault = replayer.first_fault(forms)
    if fault is None and case.certificate is not None and own.outcome == "undecided":
        fault = f"a step is missing: {own.reason}"
    return replace(own, outcome="wrong", law="certificate", reason=fault) if fault else own


def _as_standard(case: Case) -> Case | None:
    """The case as it reads in the standard convention, if its file did not say how to read it.

    The replies' convention is how their author read the input. `expected` may be another's.
    """
    if not case.is_presumed or case.dialect == STANDARD:
        return None
    try:
        given = case.operation.validated(input_into(case.dialect, case.input))
    except BadInput:
        return None
    return replace(case, input=given, dialect=STANDARD)


def _failures(
    whole: Tally, cases: list[Case], strict: bool, provers: ProverPool, seconds: float
) -> Iterator[FailureShrunk]:
    saved = {case.id: Replayer(case.certificate) for case in cases if case.certificate is not None}
    for kind, example in whole.examples.items():
        if kind.outcome in failing_outcomes(strict):
            case = read_case(example.case)
            answered = with_reference(case, case.dialect, Forms(saved.get(case.id, provers)))
            yield FailureShrunk(kind, answered, example.verdict, case.id, seconds)
