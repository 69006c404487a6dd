"""All the answers to one case, judged against one certified reference."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from ringoracle.conventions import STANDARD, Dialect
from ringoracle.formats.case import Case
from ringoracle.formats.certificates import as_case, offered
from ringoracle.judging.answers import judged
from ringoracle.judging.kept_inputs import with_inputs_judged
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Offer, Provers, Question
from ringoracle.protocol.verdict import Answered, Verdict


class CaseJudge:
    """Judges each routine's answer to one case. `forms` holds what has been proved for any."""

    def __init__(self, case: Case, provers: Provers) -> None:
        self._case = case
        self._passed: list[tuple[Dialect, Any]] = []
        self._latest: Answered | Verdict = Verdict("undecided")
        self.forms = Forms(provers, self._planted)

    def verdict(self, dialect: Dialect, response: Answered | Verdict) -> Verdict:
        """The verdict on a response in a dialect."""
        self._latest = response
        if isinstance(response, Verdict):
            return judged(self._case, dialect, response, self.forms)
        if (dialect, response.answer) in self._passed:
            return with_inputs_judged(Verdict("pass"), self._case, dialect, response)
        forms = self.forms
        if dialect == STANDARD and not response.is_huge:
            forms = forms.with_at_hand(partial(self._own_or_planted, response.answer))
        verdict = judged(self._case, dialect, response, forms)
        if verdict.outcome == "pass" and not response.otherwise:
            self._passed.append((dialect, response.answer))
        return verdict

    def would_pass(self, dialect: Dialect) -> bool:
        """Whether the latest response would pass in another dialect."""
        return self.verdict(dialect, self._latest).outcome == "pass"

    def _planted(self, question: Question) -> Iterator[Offer]:
        if self._case.planted is not None:
            yield from self._case.planted(question, self.forms)

    def _own_or_planted(self, answer: Any, question: Question) -> Iterator[Offer]:
        """A form that comes with its transforms may be its own certificate, which spares a prover.
        It is checked as any other is, and if it fails, its laws will say why."""
        case = self._case
        is_asked = question.is_form and question.operation == case.operation.name
        if is_asked and as_case(question).input == case.input:
            yield from offered(case, answer, lambda fault: None)
        yield from self._planted(question)
