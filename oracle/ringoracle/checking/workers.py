"""The processes that one job talks to: a worker for each implementation, and the provers."""

import time
from collections.abc import Iterable, Iterator, Sequence

from ringoracle.checking.cells import Cell
from ringoracle.checking.traits import largest_side
from ringoracle.checking.waiting import Waiting
from ringoracle.formats.case import Case
from ringoracle.formats.cases import write_case
from ringoracle.formats.certificates import QUESTION_ID
from ringoracle.judging.case_judge import CaseJudge
from ringoracle.judging.provers import SECONDS, ProverPool
from ringoracle.protocol.client import Client
from ringoracle.protocol.profile import Profile
from ringoracle.protocol.routine import Routine
from ringoracle.protocol.verdict import Answered, Verdict
from ringoracle.rings import Json

UNCLAIMED = Verdict("unsupported", "unclaimed", "its greeting or its limits leave this case out")


class Workers:
    """Each process starts when it is first needed, unless it is among those `running`.

    Whatever a run times, it times by this `clock`. `waiting` learns from every case that is sent.
    """

    clock = staticmethod(time.time)

    def __init__(
        self, profiles: Sequence[Profile], timeout: float, running: Iterable[Client] = ()
    ) -> None:
        self.profiles = {profile.name: profile for profile in profiles}
        self.timeout, self.waiting = timeout, Waiting(timeout)
        clients = list(running) or [Client(p.implementation, p) for p in profiles]
        self.clients = dict(zip(self.profiles, clients))
        self.provers = ProverPool(max(SECONDS, timeout), shared=clients)

    def close(self) -> None:
        """End every process."""
        for client in self.clients.values():
            client.close()
        self.provers.close()

    def routine(self, cell: Cell, case: Case) -> Routine | None:
        """The routine of a cell that claims this case's ring, whatever its limits."""
        profile = self.profiles.get(cell.implementation)
        return profile.routines_for(case).get(cell.routine) if profile else None

    def history(self, cell: Cell, case: Case) -> tuple[Json, ...]:
        """What a cell's worker has been sent, up to this case. A backend may have been asked for
        certificates too, which no replay would send."""
        sent = self.clients[cell.implementation].history
        earlier = {id(c): c for _, c in sent if c.id != QUESTION_ID and c is not case}
        return tuple(map(write_case, (*earlier.values(), case)))

    def judge(self, cell: Cell, case: Case, timeout: float | None = None) -> Verdict:
        """One routine's verdict on one case, outside any tally."""
        routine = self.routine(cell, case)
        if routine is None or not routine.takes(case):
            return UNCLAIMED
        return self.timed(routine, case, CaseJudge(case, self.provers), timeout or self.timeout)[0]

    def timed(
        self, routine: Routine, case: Case, judge: CaseJudge, timeout: float
    ) -> tuple[Verdict, float]:
        """A routine's verdict, and the seconds that its reply took once its worker was ready."""
        response = self.ask(routine, case, timeout)
        seconds = self.clients[routine.implementation].seconds  # before it is asked as a prover
        return judge.verdict(routine.dialect(case), response), seconds

    def ask(self, routine: Routine, case: Case, timeout: float) -> Answered | Verdict:
        """A routine's answer, or the verdict on its giving none."""
        client, side = self.clients[routine.implementation], largest_side(case)
        cell, response = (
            Cell.of(routine.implementation, routine.name, case),
            client.ask(routine, case, timeout),
        )
        if isinstance(response, Verdict) and response.is_loss:
            is_waited_out = response.outcome == "timeout" and timeout >= self.timeout
            self.waiting.note_loss(cell, side, is_waited_out)
        else:
            self.waiting.note_reply(cell, side, client.seconds)
        return response

    def reports_at_exit(self) -> Iterator[tuple[Cell, Case, Verdict]]:
        """Let the users' own workers end. What a sanitizer then reports is charged to a case that
        causes it, which is sought by halving what the worker was sent."""
        for client in self.clients.values():
            sent = list(client.history)
            if client.implementation.origin == "installed" or not sent:
                continue
            if verdict := client.let_end():
                while half := sent[: len(sent) // 2]:
                    for routine, case in half:
                        client.ask(routine, case, self.timeout)
                    sent = half if client.let_end() else sent[len(half) :]
                ((routine, case),) = sent
                yield Cell.of(routine.implementation, routine.name, case), case, verdict

    def wait(self, cell: Cell, case: Case) -> float:
        """How long a case need be waited for, where a timeout would change no run's colour."""
        return self.waiting.seconds(cell, largest_side(case))
