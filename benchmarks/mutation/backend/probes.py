"""The cases of a default `ringoracle check pure`, and what the unmutated backend does on each."""

import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass

from loading import SOURCES, Copy, Place, digest, instrumented

from ringoracle.checking.batches import Origin
from ringoracle.checking.plan import Plan
from ringoracle.checking.settings import Settings
from ringoracle.formats.case import Case
from ringoracle.formats.cases import write_case
from ringoracle.formats.json_text import dumps
from ringoracle.protocol.client import Client
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.profile import Profile
from ringoracle.rings import Order

_SLOWDOWN = 300  # how many times slower than the original a mutant may be on a case
_GRACE = 0.2  # seconds beyond that
_GIVING_UP = 4  # seconds in which the backend ends a hopeless factoring or search by itself


@dataclass(frozen=True)
class Probe:
    """Lines of JSON, which are cheap to fork. `key` changes with the request or the reply."""

    key: str
    case: str
    request: str
    reply: str
    seconds: float
    may_give_up: bool

    @property
    def timeout(self) -> float:
        grace = _GIVING_UP if self.may_give_up else _GRACE
        return min(Settings.timeout, grace + _SLOWDOWN * self.seconds)


def pure_profile() -> Profile:
    with closing(Client(Implementation.named("pure"))) as client:
        return client.greet()


def probes_by_statement() -> dict[Place, list[Probe]]:
    """The cases that reach each statement, cheapest first. This takes over the process's copy."""
    profile, reaching = pure_profile(), defaultdict(list)
    copy = Copy({module: instrumented(module, source) for module, source in SOURCES.items()})
    caches = copy.caches()
    for case in _planned(profile):
        for cache in caches:
            cache.cache_clear()  # or only the first case would be seen to reach what is cached
        copy.reached.clear()
        probe = _probe(case, profile, copy)
        for place in copy.reached:
            reaching[place].append(probe)
    return {place: sorted(v, key=lambda probe: probe.seconds) for place, v in reaching.items()}


def _planned(profile: Profile) -> Iterator[Case]:
    """The corpus and the seeded ones of ordinary size. Others would reach the same statements."""
    batches = Plan(Settings((profile.implementation,)), [profile], {}, {}).first
    ordinary = (b for b in batches if b.origin == Origin.CORPUS or (b.stream and not b.stream.step))
    cases = (case for batch in ordinary for case in batch.cases())
    return filter(profile.routines_for, cases)


def _probe(case: Case, profile: Profile, copy: Copy) -> Probe:
    request = dumps(profile.routines_for(case)[""].request(case))
    start = time.process_time()
    reply = copy.reply(request)
    seconds, name = time.process_time() - start, case.operation.name
    is_search = name == "associates" and isinstance(case.ring, Order)
    may_give_up = is_search or name == "elementary-divisors"
    line = dumps(write_case(case))
    return Probe(digest(request, reply), line, request, reply, seconds, may_give_up)
