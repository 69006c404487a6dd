"""Saved certificates: the provers' accepted answers, from which a case is judged with no prover."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from ringoracle.conventions import judge_in_dialect
from ringoracle.errors import BadInput, Unproved
from ringoracle.formats.case import Case
from ringoracle.formats.cases import input_id, write_case
from ringoracle.operations import OPERATIONS, STEPS
from ringoracle.operations.smith import Smith
from ringoracle.proof.forms import Forms
from ringoracle.proof.module import ring_of
from ringoracle.proof.questions import Offer, Provers, Question
from ringoracle.proof.violation import Violation
from ringoracle.rings import ZZ, Json
from ringoracle.signature.axes import fit
from ringoracle.signature.operation import Abstained

QUESTION_ID = "certificate"


def as_case(question: Question) -> Case:
    """The case that a prover is sent, or that a saved step must be."""
    operation = STEPS[question.operation]
    return Case(QUESTION_ID, operation, operation.input_type(*question.arguments))


def offered(asked: Case, answer: Any, report: Callable[[Violation | None], None]) -> list[Offer]:
    """The answer as an offer, if it has the right shapes. If not, that is reported."""
    try:
        return [Offer(fit(answer, asked.operation.axes(asked.input))[0], report)]
    except BadInput as error:
        report(Violation("shape", str(error)))
        return []


@dataclass
class Recorder:
    """Provers that keep each accepted answer, as the `expected` of a case."""

    provers: Provers
    steps: list[Case] = field(default_factory=list)

    def __call__(self, question: Question) -> Iterator[Offer]:
        for offer in self.provers(question):
            yield Offer(offer.answer, partial(self._report, question, offer))

    def _report(self, question: Question, offer: Offer, violation: Violation | None) -> None:
        offer.report(violation)
        if violation is None:
            asked = as_case(question)
            self.steps.append(replace(asked, id=input_id(asked), expected=offer.answer))


@dataclass
class Replayer:
    """A prover that knows only what was saved, and is trusted no more than any other.

    `reports` has, by the number of each step that was checked, what was wrong with it or None.
    """

    steps: tuple[Case, ...]
    reports: dict[int, Violation | None] = field(default_factory=dict)

    def __call__(self, question: Question) -> Iterator[Offer]:
        asked = as_case(question)
        for number, step in enumerate(self.steps):
            if step.expected and step.operation is asked.operation and step.input == asked.input:
                yield from offered(asked, step.expected, partial(self.reports.__setitem__, number))

    def first_fault(self, forms: Forms) -> str | None:
        """What is wrong with the first false step, whether or not a verdict has rested on it.

        `forms` has this for its only prover. A step that it rejected is named before any other,
        since the others may be unproved only for that reason.
        """
        for number, violation in sorted(self.reports.items()):
            if violation is not None:
                return f"in step {number} of the certificate, {violation.reason}"
        for number in range(len(self.steps)):
            if fault := self._fault(number, forms):
                return f"in step {number} of the certificate, {fault}"
        return None

    def _fault(self, number: int, forms: Forms) -> str | None:
        """A step that was accepted proved what was asked of it, but it may claim more than that."""
        step, is_accepted = self.steps[number], self.reports.get(number, "unchecked") is None
        if step.expected is None:
            return "there is no `expected`"
        if is_accepted and step.operation.name not in OPERATIONS:
            return None  # it has no laws but those of its certificate
        lack = ""
        for source in (forms, Forms(in_turn(_evident, Replayer(self.steps)))):
            try:
                violation = step.operation.judge(step.input, step.expected, source)
            except (Unproved, Abstained) as error:
                lack = str(error)
            else:
                return None if violation is None else violation.reason
        return None if is_accepted else f"the answer is not proved: {lack}"


def in_turn(*sources: Provers) -> Provers:
    """Provers that ask each of these only when those before it have not delivered."""
    return lambda question: (offer for source in sources for offer in source(question))


def _evident(question: Question) -> Iterator[Offer]:
    """The Smith form of a 1×1 matrix, on which a step that factors its entry rests."""
    A = question.matrices[0]
    if STEPS[question.operation].answer_type is Smith and A.shape == (1, 1):
        ring, entry = ring_of(A), A.rows[0][0]
        U, V = A.with_rows([[ring.normalising_unit(entry)]]), A.with_rows([[ring.one]])
        yield Offer(Smith((ring.canonical(entry),), U=U, V=V), lambda violation: None)


def write_certified(case: Case, recorder: Recorder) -> dict[str, Json]:
    """The JSON of a case with `expected`, and with just the steps that judging it takes."""
    needed = Recorder(in_turn(Replayer(tuple(recorder.steps)), recorder.provers))
    forms = Forms(needed)
    # This process may have proved the ring already, but the one that reads the file will not have.
    if case.ring.assumed_prime is not None:
        forms.is_prime(ZZ, case.ring.assumed_prime)
    if fault := judge_in_dialect(case.dialect, case.operation, case.input, case.expected, forms):
        raise Unproved(f"the answer does not pass its own check: {fault.reason}")
    return write_case(case) | {"certificate": list(map(write_case, needed.steps))}
