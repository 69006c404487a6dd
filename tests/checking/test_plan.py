"""The release, the options and the seed decide which cases a run plans."""

from collections import Counter

import pytest

from ringoracle.checking.batches import Draws, Origin
from ringoracle.checking.known.baselines import Record
from ringoracle.checking.making import Maker
from ringoracle.checking.plan import Plan
from ringoracle.checking.settings import Selection, Settings
from ringoracle.formats.protocol import read_greeting
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.profile import Profile
from ringoracle_backends import pure
from support.simulated import Library, check

PURE = Profile("pure", Implementation((), ("pure",)), read_greeting(pure.greeting()))
ONE_CELL = Selection(("smith",), ("ZZ",))


def plan(records=None, **options):
    return Plan(Settings((PURE.implementation,), **options), [PURE], {}, records or {})


def sizes(planned):
    found = Counter()
    for batch in planned.first:
        found["large" if batch.stream and batch.stream.step else batch.origin] += len(batch.indices)
    return found


def gated(**options):
    counts = plan(updates_known=True, **options).on_record
    return plan({cell: Record(own) for cell, own in counts.items()}, seed=1, **options)


@pytest.mark.parametrize("make", [plan, gated])
@pytest.mark.parametrize(
    "options",
    [{"effort": "quick", "selection": Selection((), ("QQ", "GF(p)"))}, {"selection": ONE_CELL}],
    ids=["many cells", "one"],
)
def test_hypothesis_draws_a_fifth_of_the_ordinary_cases(make, options):
    found = sizes(make(**options))
    assert found[Origin.STREAM] <= 4 * found[Origin.HYPOTHESIS] < 2 * found[Origin.STREAM]
    assert not sizes(make(**options, examples=50))[Origin.HYPOTHESIS]


@pytest.mark.parametrize("options", [{}, {"effort": "quick"}, {"examples": 100}], ids=str)
def test_a_new_files_gate_has_the_usual_large_cases_and_at_most_twice_the_others(options):
    usual, gate = (sizes(make(selection=ONE_CELL, **options)) for make in (plan, gated))
    assert gate["large"] == usual["large"]
    assert usual.total() < gate.total() <= 2 * usual.total()


@pytest.mark.parametrize("options", [{}, {"seconds": 1}], ids=str)
def test_the_shards_are_the_whole(options):
    def cases(shard):
        planned = plan(selection=Selection(("smith", "rank"), ("ZZ", "QQ")), shard=shard, **options)
        return Counter(
            (batch.source, index) if batch.cells else batch.source[place]["id"]
            for batch in planned.first
            for place, index in enumerate(batch.indices)
        )

    parts = [cases((shard, 3)) for shard in (1, 2, 3)]
    assert sum(parts, Counter()) == cases((1, 1))
    assert max(part.total() for part in parts) - min(part.total() for part in parts) <= 1


def test_each_round_of_a_campaign_has_new_cases_of_every_kind():
    rounds = plan(selection=ONE_CELL, seconds=1).rounds()
    first, second = (
        {(b.source, i) for b in next(rounds) if b.cells for i in b.indices} for _ in "12"
    )
    assert (len(first), first & second) == (len(second), set())
    assert any(isinstance(source, Draws) for source, _ in second)


def test_what_the_time_leaves_out_is_counted():
    whole, cut = check(Library()), check(Library(lambda A: 1), seconds=20)
    assert cut.outcomes == {"pass": 20}
    assert cut.report.not_run() == whole.outcomes["pass"] - 20
    assert (cut.status, check(Library(lambda A: 1), seconds=20, strict=True).status) == (0, 1)


def test_a_campaign_goes_on_past_its_examples():
    assert check(Library(lambda A: 1), seconds=300, effort=None).outcomes == {"pass": 300}


def test_a_quick_routine_is_judged_at_side_70():
    run = check(Library(reply=lambda A: len(A) >= 70 and {"error": "Large: 70"}))
    assert [found.verdict.reason for found in run.report.failures] == ["Large: 70"]
    assert list(run.report.tally.reached.values()) == ["side 70"]


def test_cases_are_begun_only_so_far_ahead(monkeypatch):
    begun, batches = [], plan(selection=ONE_CELL).first
    monkeypatch.setattr(Maker, "_begun", lambda self, batch: begun.append(batch))
    made = Maker(has_spare_core=False).made(batches, ahead=3)
    assert (next(made), begun) == (batches[0], batches[:4])
    assert list(made) == batches[1:]
