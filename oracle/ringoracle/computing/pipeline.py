"""The one way from a request to certified answers, for the command and for Python."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ringoracle.computing.certified import certified_answer, wanted, with_expected
from ringoracle.computing.complexes import Complex
from ringoracle.computing.display import display, display_complex
from ringoracle.computing.progress import narrated
from ringoracle.computing.request import Request
from ringoracle.errors import TooMuchWork, Unproved
from ringoracle.formats.case import Case
from ringoracle.formats.certificates import Recorder, write_certified
from ringoracle.formats.reading.advice import advice_for
from ringoracle.judging.provers import ProverPool
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Provers
from ringoracle.protocol.work_limit import FixedLimit
from ringoracle.rings import Json


@dataclass(frozen=True)
class Computed:
    """The certified answers to a request: one for a case, and one for each degree of a complex.

    `answers` are in the standard convention. `lines` and `certificates` may still ask the provers.
    """

    asked: Case | Complex
    answers: tuple[Any, ...]
    forms: Forms
    recorder: Recorder

    @property
    def cases(self) -> list[Case]:
        """Each case with its answer as `expected`, in the convention that was asked for."""
        return list(map(with_expected, _cases(self.asked), self.answers))

    def fields(self, write: Callable[[Case], dict[str, Any]]) -> dict[str, Any]:
        """The answer as `write` gives it. For a complex, each degree's under H0, H1, …"""
        if isinstance(self.asked, Case):
            return write(self.cases[0])
        return {f"H{k}": write(case) for k, case in enumerate(self.cases)}

    def lines(self) -> Iterator[str]:
        """The answer for a person to read."""
        if isinstance(self.asked, Case):
            return display(self.asked, self.answers[0], self.forms)
        return display_complex(self.asked, self.answers)

    def certificates(self) -> list[dict[str, Json]]:
        """Each case as `verify` reads it, with the steps that prove its answer."""
        return [write_certified(case, self.recorder) for case in self.cases]


def computed(
    request: Request,
    provers: ProverPool,
    *,
    witnesses: bool = False,
    watched: Provers | None = None,
) -> Computed:
    """Read the request and prove its answers; or `BadInput`, or `Unproved`.

    `watched` are the same provers behind a line of progress.
    """
    with advice_for(request.operation):
        asked, recorder = request.read(), Recorder(watched or provers)
    forms = Forms(recorder)  # shared, so that each boundary map is reduced once
    provers.timed_out.clear()

    def certified() -> list[Any]:
        return [certified_answer(c, forms, provers, wanted(c, witnesses)) for c in _cases(asked)]

    try:
        answers = FixedLimit(provers.timeout).run(certified)
    except TooMuchWork:
        advice = "allow more with --timeout"
        raise Unproved(f"checking the answer took over {provers.timeout:g} s; {advice}") from None
    except Unproved as error:
        if not provers.timed_out:
            raise
        names = ", ".join(dict.fromkeys(provers.timed_out))
        advice = f"timed out after {provers.timeout:g} s: {names}; allow more with --timeout"
        raise type(error)(f"{error}. These backends {advice}") from None
    return Computed(asked, tuple(answers), forms, recorder)


@contextmanager
def computed_once(
    request: Request, timeout: float | None, *, witnesses: bool = False
) -> Iterator[Computed]:
    """As `computed`, by workers that end with the block. Standard error shows their progress."""
    with ProverPool(timeout) as provers, narrated(provers) as watched:
        yield computed(request, provers, witnesses=witnesses, watched=watched)


def _cases(asked: Case | Complex) -> tuple[Case, ...]:
    return (asked,) if isinstance(asked, Case) else asked.cases
