"""The backends as untrusted provers. An offer is believed only once `Forms` has checked it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import chain
from typing import Self

from ringoracle import limits
from ringoracle.conventions import Convention
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.certificates import as_case, offered
from ringoracle.generation.input_limits import NO_LIMITS
from ringoracle.operations import OPERATIONS
from ringoracle.proof.questions import Offer, Question
from ringoracle.proof.violation import Violation
from ringoracle.protocol.client import Client
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.routine import Routine
from ringoracle.protocol.verdict import Answered, Verdict
from ringoracle.protocol.work_limit import waiting_for_prover
from ringoracle.rings import ZZ, Matrix
from ringoracle.rings.sparse import Sparse
from ringoracle.signature.fields import matrices_in

PROVERS = ("pure", "flint", "sympy")
SECONDS = 60.0
_NO_LIMIT = 10.0**6
_LARGE = 100  # entries, from which FLINT's speed outweighs starting it
_LONG_BITS = 30_000  # of an entry, likewise
_OWNERS = {"pivots": "pure", "hermite-by-volume": "flint"}  # the one backend that has each


class ProverPool:
    """Puts questions to the backends, each started when it is first needed.

    `shared` are clients that run anyway. `rejections` are the offers that did not check, and
    `timed_out` names each backend that ran out of time.
    """

    def __init__(
        self,
        timeout: float | None = SECONDS,
        names: Sequence[str] = PROVERS,
        shared: Iterable[Client] = (),
    ) -> None:
        running = {client.implementation.installed_name: client for client in shared}
        self._names, self._clients = names, {n: running[n] for n in names if n in running}
        self.timeout = timeout or _NO_LIMIT
        self._broken: set[str] = set()
        self.timed_out: list[str] = []
        self.rejections: list[tuple[str, Case, Verdict]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        """End the backends."""
        for client in self._clients.values():
            client.close()

    def __call__(self, question: Question) -> Iterator[Offer]:
        return self.offers(as_case(question), question.want)

    def offers(
        self, case: Case, want: tuple[str, ...] = (), seconds: float | None = None
    ) -> Iterator[Offer]:
        """Each backend's answer in turn, if it gives one of the right shapes, in these `seconds`
        or else within the pool's timeout."""
        if any(max(A.shape) > limits.SQUARE for A in matrices_in(case.input)):
            case.operation.require_room(case.input, want)
        for name in self._in_order(case):
            with waiting_for_prover(seconds or self.timeout) as timeout:
                if (client := self._client(name)) is None:
                    continue
                response = client.ask(_routine(client, case), case, timeout, want)
            if isinstance(response, Verdict) and response.outcome == "timeout":
                self.timed_out.append(name)
            if isinstance(response, Answered):
                report = partial(self._report, client, case, response)
                yield from offered(case, response.answer, report)

    def _in_order(self, case: Case) -> Sequence[str]:
        if owner := _OWNERS.get(case.operation.name):
            return [name for name in self._names if name == owner or name not in PROVERS]
        if _is_large(case) and not any(isinstance(A, Sparse) for A in matrices_in(case.input)):
            return sorted(self._names, key=lambda name: name != "flint")
        return self._names

    def _client(self, name: str) -> Client | None:
        if name in self._broken:
            return None
        try:
            if name not in self._clients:
                self._clients[name] = Client(Implementation.named(name))
            self._clients[name].greet()
        except BadInput:
            self._broken.add(name)
            return None
        return self._clients[name]

    def _report(self, client: Client, case: Case, said: Answered, fault: Violation | None) -> None:
        if fault is not None:
            verdict = Verdict("wrong", fault.law, fault.reason, said.reply.answer)
            if case.operation.name not in OPERATIONS:  # each is part of a Smith form
                case = replace(case, operation=OPERATIONS["smith"])
            self.rejections.append((client.greet().name, case, verdict))


def _is_large(case: Case) -> bool:
    return any(A.height * A.width >= _LARGE or _has_long_entry(A) for A in matrices_in(case.input))


def _has_long_entry(A: Matrix) -> bool:
    return A.ring == ZZ and max(map(int.bit_length, chain(*A.rows)), default=0) >= _LONG_BITS


def _routine(client: Client, case: Case) -> Routine:
    """A prover is asked whatever it claims, and whatever limits the run has set on it."""
    profile = client.greet()
    return _unlimited(profile.name, case.operation.name, bool(profile.greeting.sparse))


@cache
def _unlimited(name: str, operation: str, reads_sparse: bool) -> Routine:
    unlimited = Convention(), NO_LIMITS, NO_LIMITS
    return Routine(name, "", operation, {}, *unlimited, reads_sparse, is_backend=True)
