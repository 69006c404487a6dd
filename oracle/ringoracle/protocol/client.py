"""The oracle's end of the protocol: a worker that is started when needed and replaced when lost."""

import shlex
import time
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from itertools import chain, count

from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.json_text import dumps
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.lines import A_GREETING, REFUSAL, a_reply, greeting_in, reply_to
from ringoracle.protocol.profile import Profile
from ringoracle.protocol.routine import Routine
from ringoracle.protocol.sanitizers import AT_EXIT
from ringoracle.protocol.supervisor import Supervisor
from ringoracle.protocol.verdict import Answered, Verdict, interpret
from ringoracle.protocol.worker import Lost, Worker

GREETING_SECONDS = 60
_HISTORY_LENGTH = 2_000  # cases
_SECONDS_TO_END = 2  # for a worker's last words, such as a report of leaks


class Client:
    """Puts cases to one implementation, one at a time.

    `history` is what its latest worker has been sent, in order, and `seconds` how long the last
    reply took. A sanitizer's report makes a crash of whatever else a case ends in.
    """

    def __init__(self, implementation: Implementation, profile: Profile | None = None) -> None:
        self.implementation = implementation
        self._profile = profile
        self._supervisor = Supervisor(implementation.argv)
        self._worker: Worker | None = None
        self._has_greeted = self._has_replied = False
        self._ends_each_case, self._greeting_line = False, ""
        self.history: deque[tuple[Routine, Case]] = deque(maxlen=_HISTORY_LENGTH)
        self.seconds = 0.0

    def start(self) -> Worker:
        """Start the process without waiting for it, so that several can load at once."""
        if self._worker is None:
            self.history.clear()
            self._worker, self._has_greeted = Worker(self._supervisor), False
        return self._worker

    def greet(self) -> Profile:
        """What the implementation says of itself; or `BadInput`, as no run can be made."""
        if self._profile is None:
            try:
                self._ready()
            except Lost as loss:
                flags, stderr = shlex.join(self.implementation.flags), self._give_up_worker()
                if loss.law == REFUSAL:
                    raise BadInput(f"{flags}: {loss}") from None
                said = f"; its standard error ends:\n{stderr}" if stderr else ""
                advice = self._advice(loss, A_GREETING)
                raise BadInput(f"{flags} did not greet: {loss}{advice}{said}") from None
        assert self._profile is not None
        return self._profile

    def ask(
        self, routine: Routine, case: Case, timeout: float, want: tuple[str, ...] = ()
    ) -> Answered | Verdict:
        """A routine's answer to a case, or the verdict on its giving none."""
        self.seconds = 0
        try:
            request = routine.request(case, want)
        except BadInput as error:
            return Verdict("unsupported", reason=str(error))
        if extras := self.implementation.request_extras:
            request |= extras(case, routine.limits)
        try:
            worker = self._ready()
            self.history.append((routine, case))
            worker.send(f"{dumps(request)}\n".encode())
            start = time.perf_counter()
            line = worker.receive(timeout)
            self.seconds = time.perf_counter() - start
            reply = reply_to(case, line)
        except Lost as loss:
            law, reason = loss.law, f"{loss}{self._advice(loss, a_reply(case))}"
            return self._reported() or Verdict(
                loss.outcome, law, reason, stderr=self._give_up_worker()
            )
        self._has_replied, reported = True, self._reported()
        if reported := reported or (self.let_end() if self._ends_each_case else None):
            return replace(reported, snippet=reply.snippet)
        return interpret(case, reply, worker.stderr(), timeout, len(line))

    def let_end(self) -> Verdict | None:
        """Let the worker end by itself; and the verdict, if a sanitizer reports as it does."""
        if self._worker is None:
            return None
        self._worker.let_end(_SECONDS_TO_END)
        verdict = self._reported()
        self._give_up_worker()
        return verdict and replace(verdict, law=verdict.law + AT_EXIT)

    @contextmanager
    def seeking(self, law: str) -> Iterator[None]:
        """Within this, a failure with this law can show. One at exit needs a process per case."""
        self._ends_each_case = law.endswith(AT_EXIT)
        try:
            yield
        finally:
            self._ends_each_case = False

    def close(self) -> None:
        """End the worker and all that it started."""
        with closing(self._supervisor):
            self._give_up_worker()

    def restart(self) -> None:
        """Have the next case start a fresh worker."""
        self._give_up_worker()

    def _ready(self) -> Worker:
        worker = self.start()
        if not self._has_greeted:
            worker.send(self.implementation.preamble)
            # A greeting of a thousand routines takes long to check, so the same one is checked
            # once.
            if (line := worker.receive(GREETING_SECONDS)) != self._greeting_line:
                greeting, self._greeting_line = greeting_in(line), line
                own = Profile(greeting.name, self.implementation, greeting)
                self._profile = self._profile or own
            self._has_greeted = True
        return worker

    def _reported(self) -> Verdict | None:
        """The worker is given up, since a sanitizer reports each place only once."""
        if self._worker is None or (report := self._worker.sanitizer_report) is None:
            return None
        return Verdict("crash", report.law, report.reason, stderr=self._give_up_worker())

    def _advice(self, loss: Lost, expected: str) -> str:
        """Silence from an adapter that has never replied is more likely a buffer than a hang."""
        is_untried = self.implementation.origin == "command" and not self._has_replied
        if not is_untried or loss.law not in ("timeout", "exit-0"):
            return ""
        return f". Expected is `{expected}` and a newline, flushed before it reads on"

    def _give_up_worker(self) -> str:
        worker, self._worker = self._worker, None
        if worker is None:
            return ""
        worker.close()
        return worker.stderr()


def greeted(
    implementations: Sequence[Implementation], stack: ExitStack
) -> tuple[list[Client], tuple[Profile, ...]]:
    """Running clients, which `stack` will close, and their profiles under distinct names."""
    clients = [stack.enter_context(closing(Client(each))) for each in implementations]
    for client in clients:
        client.start()
    profiles: dict[str, Profile] = {}
    for profile in map(Client.greet, clients):
        numbered = (f"{profile.name}#{n}" for n in count(2))
        name = next(n for n in chain([profile.name], numbered) if n not in profiles)
        profiles[name] = replace(profile, name=name)
    return clients, tuple(profiles.values())
