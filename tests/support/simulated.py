"""Runs of `check` in the test's own process, on a clock that only the library moves."""

import contextlib
import math
from collections import deque
from functools import cache
from typing import NamedTuple
from unittest import mock

from flint import fmpz_mat

from ringoracle.checking.known.in_run import KnownInRun
from ringoracle.checking.run import Run
from ringoracle.checking.settings import Settings
from ringoracle.checking.workers import Workers
from ringoracle.formats.cases import input_id, read_cases
from ringoracle.formats.protocol import Reply, read_greeting
from ringoracle.generation.streams import Stream
from ringoracle.judging.provers import ProverPool
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.profile import Profile
from ringoracle.protocol.verdict import Verdict, interpret
from ringoracle.reports.outputs import Outputs
from ringoracle.reports.report import Report
from ringoracle.reports.terminal import report_text
from ringoracle_backends import flint, pure

HANG = math.inf
# The runs share their cases, so each is made once, and each answer to it judged once.
_case, _verdicts = cache(Stream.case), {}


class Library(NamedTuple):
    """A determinant over ZZ. Each function is given the rows: `seconds` says how long it takes,
    `error` what is added to the right answer, and `reply` may end it with a Verdict or a Reply's
    fields."""

    seconds: object = lambda A: 0.001
    error: object = lambda A: 0
    reply: object = lambda A: None
    limits: dict = {}  # noqa: RUF012


class Ask(NamedTuple):
    id: str
    side: int
    wait: float


class _Client:
    def __init__(self, implementation, greeting):
        self.implementation, self.history, self.seconds = implementation, deque(), 0
        self.profile = Profile(greeting["name"], implementation, read_greeting(greeting))

    def greet(self):
        return self.profile

    def restart(self):
        self.history.clear()

    close = let_end = restart

    def seeking(self, law):
        return contextlib.nullcontext()


class _Prover(_Client):
    def __init__(self, name, backend):
        super().__init__(Implementation((), (name,), origin="installed"), backend.greeting())
        self._backend = backend

    def ask(self, routine, case, timeout, want=()):
        try:
            answer = self._backend.answer(routine.request(case, want))
        except NotImplementedError:
            return Verdict("unsupported")
        return interpret(case, Reply(case.id, answer))


class _LibraryClient(_Client):
    def __init__(self, library, implementation):
        claims = {"operations": {"determinant": ["ZZ"]}, "limits": library.limits}
        super().__init__(implementation, {"protocol": 1, "name": "mylib"} | claims)
        self._library, self.now, self.asks = library, 0.0, []

    def ask(self, routine, case, timeout, want=()):
        A, library = case.input.A.rows, self._library
        self.asks.append(Ask(input_id(case), len(A), timeout))
        self.history.append((routine, case))
        self.seconds = library.seconds(A)
        self.now += min(self.seconds, timeout)
        if self.seconds > timeout:
            self.seconds = 0
            return Verdict("timeout", "timeout", f"no reply within {timeout:g} s")
        if isinstance(reply := library.reply(A), Verdict):
            return reply
        right = int(fmpz_mat(list(A)).det()) if A else 1
        fields = reply or {"answer": {"determinant": right + library.error(A)}}
        return interpret(case, Reply(case.id, **fields))


class _Workers(Workers):
    def timed(self, routine, case, judge, timeout):
        client = self.clients["mylib"]
        if isinstance(response := self.ask(routine, case, timeout), Verdict):
            return response, client.seconds
        if (key := (case.input, response.answer)) not in _verdicts:
            _verdicts[key] = judge.verdict(routine.dialect(case), response)
        return _verdicts[key], client.seconds


class Ended(NamedTuple):
    report: Report
    asks: list
    seconds: float

    @property
    def status(self):
        return self.report.exit_status

    @property
    def outcomes(self):
        return self.report.outcomes()

    @property
    def text(self):
        return report_text(self.report)

    @property
    def ids(self):
        return {ask.id for ask in self.asks}


def check(library, limit=None, **options):
    """`options` are fields of `Settings`. Unless they say otherwise, the run has the corpus, 45
    ordinary cases, and three of each size step up to side 70."""
    implementation = Implementation((), ("mylib",), limits=limit or {}, origin="command")
    settings = Settings((implementation,), **{"examples": 60, "effort": "default"} | options)
    client = _LibraryClient(library, implementation)
    workers = _Workers([client.profile], settings.timeout, [client])
    provers = _Prover("pure", pure), _Prover("flint", flint)
    workers.provers = ProverPool(names=("pure", "flint"), shared=provers)
    workers.clock = lambda: client.now
    cases = list(read_cases(settings.case_files or ()))
    known = settings.known if settings.updates_known else None
    outputs = Outputs(None, None, None, None, known=known)
    events = Run(settings, workers, KnownInRun(settings), cases, 0).events()
    with mock.patch.object(Stream, "case", _case):
        outputs.write(report := outputs.fill(Report(), events))
    return Ended(report, client.asks, client.now)
