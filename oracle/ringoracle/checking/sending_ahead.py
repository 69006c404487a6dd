"""Keeping the workers and the provers busy with later cases while the oracle judges this one."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NoReturn

from ringoracle.checking.give_up import GiveUpPolicy
from ringoracle.checking.tally import Cell
from ringoracle.checking.workers import Workers
from ringoracle.errors import Unproved
from ringoracle.formats.case import Case
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Question
from ringoracle.protocol.routine import Routine

Turn = tuple[Case, list[Routine]]  # a case, and the routines that take it

_GROUP = 25  # cases that are sent in one write; two groups are out at a time
_MEMORY = 3  # cases in a row that need no prover, after which its question is not foreseen


class _Asked(Exception):
    def __init__(self, question: Question) -> None:
        self.question = question


class SendingAhead:
    """Sends each case, and the question that judging it will raise, some time before its turn."""

    def __init__(
        self, workers: Workers, give_up: GiveUpPolicy, is_overdue: Callable[[], bool]
    ) -> None:
        self._workers, self._give_up, self._is_overdue = workers, give_up, is_overdue
        self._needs_prover: dict[str, int] = {}  # by operation, for so many more cases
        self._unsent: dict[str, deque[tuple[Routine, Case]]] = defaultdict(deque)

    def sent(self, turns: Iterator[Turn]) -> Iterator[Turn]:
        """The same turns, each sent, if it can be, before it is given."""
        waiting: list[Turn] = []
        try:
            while (group := list(islice(turns, _GROUP))) or waiting:
                if not self._is_overdue():
                    self._send(group)
                for case, routines in waiting:
                    for queue in self._unsent.values():
                        while queue and queue[0][1] is case:
                            queue.popleft()
                    yield case, routines
                waiting = group
        finally:
            self._unsent.clear()
            for client in (*self._workers.clients.values(), *self._workers.provers.clients):
                client.forget_ahead()

    def note(self, case: Case, needed_prover: bool) -> None:
        """Learn whether the answers to an operation come with their own certificates."""
        left = self._needs_prover.get(name := case.operation.name, 0)
        self._needs_prover[name] = _MEMORY if needed_prover else max(left - 1, 0)

    def _send(self, group: list[Turn]) -> None:
        workers = self._workers
        for case, routines in group:
            for routine in routines:
                self._unsent[routine.implementation].append((routine, case))
        # No case overtakes one that cannot be sent yet, since a fault may depend on their order.
        for queue in self._unsent.values():
            while queue and self._is_sent(*queue[0]):
                queue.popleft()
        for case, routines in group:
            if routines and self._needs_prover.get(case.operation.name):
                self._foresee(case)
        for client in (*workers.clients.values(), *workers.provers.clients):
            client.flush()

    def _is_sent(self, routine: Routine, case: Case) -> bool:
        name, workers = routine.implementation, self._workers
        if self._give_up.is_wary(Cell.of(name, routine.name, case)):
            return False
        return workers.clients[name].send_ahead(routine, case, workers.timeout)

    def _foresee(self, case: Case) -> None:
        """Start on the reference, as far as its first question."""
        if case.ring.assumed_prime is not None and case.ring.assumed_prime.bit_length() > 64:
            return  # it has yet to be proved a ring, and its division may fail until then
        try:
            with suppress(Unproved):
                case.operation.reference(case.input, Forms(_stop_at))
        except _Asked as asked:
            self._workers.provers.send_ahead(asked.question)


def _stop_at(question: Question) -> NoReturn:
    raise _Asked(question)
