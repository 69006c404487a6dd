"""Provers that say what a test tells them to."""

from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Offer
from support.in_process import certified_forms


class Scripted:
    """Offers these answers in turn, and keeps the law that each was said to break."""

    def __init__(self, *answers):
        self.answers, self.questions, self.reports = answers, [], []

    def __call__(self, question):
        self.questions.append(question)
        return [Offer(answer, self._report) for answer in self.answers]

    def _report(self, violation):
        self.reports.append(violation and violation.law)

    def only_for(self, operation):
        """Forms for which the pure backend answers every other question."""
        honest = certified_forms()._provers
        return Forms(
            lambda question: (self if question.operation == operation else honest)(question)
        )
