"""The oracle's end of the protocol: a worker that is started when needed and replaced when lost."""

import shlex
import time
from collections import deque
from collections.abc import Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, replace
from itertools import chain, count
from math import inf

from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.json_text import dumps
from ringoracle.formats.protocol import Reply
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.lines import A_GREETING, REFUSAL, OtherId, a_reply, greeting_in, reply_to
from ringoracle.protocol.profile import Profile
from ringoracle.protocol.routine import Routine
from ringoracle.protocol.supervisor import Supervisor
from ringoracle.protocol.verdict import Answered, Verdict, interpret
from ringoracle.protocol.worker import Lost, Worker

GREETING_SECONDS = 60
_REMEMBERED = 2_000  # cases that one worker was sent
_TRIAL, _TRIAL_SECONDS = 3, 1  # replies with a case waiting behind each, and the wait for one


@dataclass(eq=False)
class _Request:
    """A case on its way to a routine, and what came of it once its turn to be read has come."""

    routine: Routine
    case: Case
    want: tuple[str, ...]
    timeout: float
    line: bytes
    result: Reply | Verdict | None = None
    stderr: str = ""
    seconds: float = 0
    length: int = 0

    def is_for(self, routine: Routine, case: Case, want: tuple[str, ...]) -> bool:
        is_same = self.case is case or (self.case.id == case.id and self.case == case)
        return is_same and self.routine.name == routine.name and self.want == want


class Client:
    """Puts cases to one implementation.

    Cases may be sent ahead, so that it works while the oracle does. Replies come in order, so a
    crash or a hang belongs to the first case without one, and its timeout starts when that reply
    is awaited. The cases behind it are sent again when they are asked for.

    `history` is what its latest worker has dealt with, in order, and `seconds` how long the last
    reply was waited for.
    """

    def __init__(self, implementation: Implementation, profile: Profile | None = None) -> None:
        self.implementation = implementation
        self._profile = profile
        self._supervisor = Supervisor(implementation.argv)
        self._worker: Worker | None = None
        self._has_greeted = False
        self._is_fluent = implementation.origin != "command"  # or once it has replied
        self._unread: deque[_Request] = deque()
        self._unasked: deque[_Request] = deque()
        self._reads_ahead = True
        # A user's adapter may count on one request at a time, so its first few ahead are a trial.
        self._on_trial = _TRIAL if implementation.origin == "command" else 0
        self.history: deque[Case] = deque(maxlen=_REMEMBERED)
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

    def send_ahead(
        self, routine: Routine, case: Case, timeout: float, want: tuple[str, ...] = ()
    ) -> bool:
        """Queue a case that will be asked for, unless the worker cannot take it now."""
        if self._worker is None or not (self._has_greeted and self._can_send_ahead(case)):
            return False
        with suppress(BadInput):
            request = self._request(routine, case, timeout, want)
            self._worker.send(request.line)
            self._unread.append(request)
            self._unasked.append(request)
        return True

    def flush(self) -> None:
        """Let the worker start on the cases that were sent ahead."""
        if self._worker is not None:
            self._worker.flush()

    def forget_ahead(self) -> None:
        """Drop the cases that were sent ahead and never asked for."""
        self._unasked.clear()

    def ask(
        self, routine: Routine, case: Case, timeout: float, want: tuple[str, ...] = ()
    ) -> Answered | Verdict:
        """A routine's answer to a case, or the verdict on its giving none."""
        request = next((r for r in self._unasked if r.is_for(routine, case, want)), None)
        if request is not None:
            self._unasked.remove(request)
            request.timeout = timeout
        while self._unread and (request is None or request.result is None):
            self._read_next()
        if request is None or request.result is None:
            try:
                request = self._request(routine, case, timeout, want)
            except BadInput as error:
                return Verdict("unsupported", reason=str(error))
            self._exchange(request)
        self.seconds = request.seconds
        if isinstance(request.result, Reply):
            return interpret(case, request.result, request.stderr, timeout, request.length)
        assert request.result is not None
        return request.result

    def close(self) -> None:
        """End the worker and all that it started."""
        with closing(self._supervisor):
            self._give_up_worker()

    def restart(self) -> None:
        """Have the next case start a fresh worker."""
        self._give_up_worker()

    def _can_send_ahead(self, case: Case) -> bool:
        if self.implementation.origin != "command":
            return self._reads_ahead
        # Only its id shows that a reply is out of order, and a case has one id for all routines.
        is_plain = self._is_fluent and len(self.greet().routines_for(case)) == 1
        return self._reads_ahead and is_plain and all(r.case.id != case.id for r in self._unread)

    def _request(
        self, routine: Routine, case: Case, timeout: float, want: tuple[str, ...]
    ) -> _Request:
        data = routine.request(case, want)
        if extras := self.implementation.request_extras:
            data |= extras(case)
        return _Request(routine, case, want, timeout, f"{dumps(data)}\n".encode())

    def _exchange(self, request: _Request) -> None:
        try:
            self._ready().send(request.line)
            self._read(request, request.timeout)
        except Lost as loss:
            self._charge(request, loss)

    def _read_next(self) -> None:
        """Read the reply to the first case that was sent ahead."""
        request, is_trial = self._unread.popleft(), self._on_trial > 0
        try:
            self._read(request, min(request.timeout, _TRIAL_SECONDS if is_trial else inf))
        except Lost as loss:
            is_overtaken = isinstance(loss, OtherId) and any(
                each.case.id == loss.id for each in self._unread
            )
            if is_trial or is_overtaken:
                self._reads_ahead = False
                self._give_up_worker()
            else:
                self._charge(request, loss)
        else:
            self._on_trial -= is_trial and bool(self._unread)
            # Standard error does not say which case it is about, unless they go one by one.
            self._reads_ahead &= not request.stderr

    def _read(self, request: _Request, timeout: float) -> None:
        assert self._worker is not None
        self.history.append(request.case)
        start = time.perf_counter()
        try:
            line = self._worker.receive(timeout)
        finally:
            request.seconds = time.perf_counter() - start
        request.result, request.length = reply_to(request.case, line), len(line)
        request.stderr, self._is_fluent = self._worker.stderr(), True

    def _charge(self, request: _Request, loss: Lost) -> None:
        reason = f"{loss}{self._advice(loss, a_reply(request.case))}"
        request.result = Verdict(loss.outcome, loss.law, reason, stderr=self._give_up_worker())

    def _ready(self) -> Worker:
        worker = self.start()
        if not self._has_greeted:
            worker.send(self.implementation.preamble)
            greeting = greeting_in(worker.receive(GREETING_SECONDS))
            self._profile = self._profile or Profile(greeting.name, self.implementation, greeting)
            self._has_greeted = True
        return worker

    def _advice(self, loss: Lost, expected: str) -> str:
        """Silence from an adapter that has never replied is more likely a buffer than a hang."""
        if self._is_fluent or loss.law not in ("timeout", "exit-0"):
            return ""
        return f". Expected is `{expected}` and a newline, flushed before it reads on"

    def _give_up_worker(self) -> str:
        worker, self._worker = self._worker, None
        self._unread.clear()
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
