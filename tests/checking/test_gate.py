"""A known-failures file fixes the gate: green on an unchanged library, and red on a regression."""

import json
import random
import shutil
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from ringoracle.errors import BadInput
from ringoracle.reports import outputs
from support.command_line import write_lines
from support.simulated import HANG, Library, check

RIGHT = Library()
FAULTY = Library(error=lambda A: len(A) == 2 and A[0][0] == 0)
DECLINED = {"unsupported": "no"}


@pytest.fixture
def known(tmp_path):
    return tmp_path / "known.jsonl"


def update(library, known, **options):
    run = check(library, known=known, updates_known=True, **options)
    assert run.status == 0, run.text
    return run


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    path = tmp_path_factory.mktemp("gate") / "known.jsonl"
    return path, update(FAULTY, path)


@pytest.fixture
def accepted(written, known):
    """The file of `FAULTY`."""
    return shutil.copy(written[0], known)


def lines(path):
    return list(map(json.loads, path.read_text().splitlines()))


def flaky(when, chance):
    draw = random.Random(0)
    return lambda A: when(A) and draw.random() < chance


@pytest.mark.parametrize(
    "options",
    [{}, {"seed": 5}, {"seconds": 0.001}, {"examples": 1, "effort": None}, {"case_files": ()}],
    ids=str,
)
def test_every_input_is_judged_again(options, accepted):
    whole = check(FAULTY, known=accepted, examples=60)
    run = check(FAULTY, known=accepted, **options)
    assert (run.status, set(run.outcomes)) == (0, {"pass", "known"}), run.text
    assert whole.ids <= run.ids


def test_a_gate_judges_what_the_update_did_and_at_most_twice_a_plain_run(written):
    gate, plain = check(FAULTY, known=written[0], seed=5), check(RIGHT, seed=5)
    assert gate.report.tally.cases <= 2 * plain.report.tally.cases
    assert gate.ids & plain.ids - written[1].ids, "it has cases of its own seed too"
    assert check(FAULTY, known=written[0]).report.tally.counts.total() == sum(
        written[1].outcomes.values()
    )


def test_a_gate_climbs_no_higher_than_its_file(known):
    update(RIGHT, known, effort="quick")
    for options in {"effort": "deep"}, {"seconds": 0.3}:
        run = check(RIGHT, known=known, **options)
        assert (run.status, run.report.tally.reached.popitem()[1][:4]) == (0, "side")
        assert max(ask.side for ask in run.asks) <= 30


@pytest.mark.parametrize(
    "regression",
    [
        {"seconds": lambda A: HANG if len(A) >= 31 else 0.001},
        {
            "seconds": lambda A: 2 * (len(A) >= 10),
            "error": lambda A: FAULTY.error(A) or len(A) > 60,
        },
        {"error": lambda A: 2 * FAULTY.error(A)},
        {"reply": lambda A: len(A) == 70 and DECLINED},
    ],
    ids=["large hang", "slow and wrong", "another answer", "declined"],
)
def test_a_regression_is_red_whatever_the_time(regression, accepted):
    assert check(FAULTY._replace(**regression), known=accepted, seconds=0.001).status == 1


def test_the_shards_of_a_gate_are_the_whole(accepted):
    def counts(shard):
        return check(FAULTY, known=accepted, seed=3, shard=shard).report.tally.counts

    assert counts((1, 3)) + counts((2, 3)) + counts((3, 3)) == counts((1, 1))


def test_the_shards_of_an_update_write_the_whole_file(accepted, tmp_path):
    for shard in (1, 2), (2, 2):
        update(FAULTY, tmp_path / "in-parts.jsonl", shard=shard)
    assert lines(tmp_path / "in-parts.jsonl")[1:] == lines(accepted)[1:]


def test_an_update_on_any_seed_leaves_the_file_as_it_is(accepted):
    before = accepted.read_text()
    update(FAULTY, accepted, seed=8)
    assert accepted.read_text() == before


def test_a_clean_library_is_guarded_too(known):
    update(RIGHT, known)
    assert check(RIGHT, known=known, seed=1, strict=True).status == 0
    assert check(Library(reply=lambda A: len(A) == 3 and DECLINED), known=known).status == 1


def test_an_empty_file_says_that_it_guards_nothing(known):
    known.touch()
    assert "no baseline for 1 of the run's cells" in check(RIGHT, known=known).text


def test_declining_nine_cases_in_ten_is_not_green(known):
    declining = Library(reply=lambda A: len(A) != 6 and DECLINED, error=lambda A: 0)
    assert check(Library(reply=lambda A: len(A) > 3 and DECLINED)).status == 0
    assert "mylib declined" in (run := check(declining)).text
    update(RIGHT, known)
    assert (run.status, check(declining, known=known, updates_known=True).status) == (2, 2)


def test_an_input_that_was_slow_may_pass_or_time_out(known):
    def taking(large, middling=0.001):
        return Library(lambda A: large if len(A) > 60 else middling if len(A) > 30 else 0.001)

    for then in 3, HANG:
        known.unlink(missing_ok=True)
        update(taking(then), known)
        for now in 0.001, HANG:
            assert check(taking(now), known=known, seed=1, strict=True).status == 0
        assert check(taking(then, middling=HANG), known=known).status == 1
    wrong = taking(0.001)._replace(error=lambda A: len(A) > 60)
    assert check(wrong, known=known).status == 1


def test_an_input_that_was_answered_gets_the_whole_timeout_beside_accepted_hangs(known):
    def hanging(seconds):
        return Library(lambda A: HANG if len(A) == 2 else seconds if len(A) == 4 else 0.001)

    update(hanging(0.001), known)
    run = check(hanging(9), known=known)
    assert (run.status, {ask.wait for ask in run.asks if ask.side != 2}) == (0, {10})
    assert [ask.wait for ask in run.asks if ask.side == 2][:2] == [10, 0.05]


def test_an_update_cuts_short_no_input_that_is_not_slow(known):
    run = update(Library(lambda A: HANG if len(A) == 2 else 2 if len(A) == 4 else 0.001), known)
    plain = check(Library(error=lambda A: len(A) == 2), known=known)
    assert run.outcomes["timeout"] == plain.outcomes["wrong"]


def test_an_update_drops_a_hang_that_is_mended(known):
    update(Library(lambda A: HANG if len(A) == 2 else 0.001), known)
    assert update(RIGHT, known).report.accepted == 0


def test_a_flaky_entry_holds_for_its_own_kind_and_shapes(known):
    error = flaky(lambda A: len(A) == 2, 0.9)
    update(Library(error=error), known)
    assert (lines(known)[0]["flaky"], lines(known)[0]["shapes"]) == (True, ["2x2"])
    assert [check(Library(error=error), known=known, seed=s).status for s in range(3)] == [0] * 3
    assert check(Library(error=lambda A: error(A) or len(A) == 3), known=known).status == 1
    raising = Library(error=error, reply=lambda A: len(A) == 2 and {"error": "Oops: 2"})
    assert check(raising, known=known).status == 1


@pytest.mark.parametrize("fault", ["error", "seconds"])
def test_a_library_that_is_flaky_at_every_size_stays_green(fault, known):
    chance = flaky(lambda A: True, 0.4)
    faults = {"error": chance, "seconds": lambda A: HANG if chance(A) else 0.001}
    library = Library(**{fault: faults[fault]})
    update(library, known, effort="quick")
    assert [check(library, known=known).status for _ in range(3)] == [0] * 3


def test_the_users_cases_are_guarded_when_they_are_given_again(known, tmp_path):
    case = {"id": "a", "operation": "determinant", "ring": "ZZ", "input": {"A": [[9, 8], [7, 6]]}}
    own = (write_lines(tmp_path / "cases.jsonl", case),)
    update(FAULTY, known, case_files=own)
    spread = Library(error=lambda A: FAULTY.error(A) or A == ((9, 8), (7, 6)))
    assert check(spread, known=known, case_files=own, examples=0).status == 1
    run = check(spread, known=known)
    assert (run.status, "1 of its inputs are judged only if --cases" in run.text) == (0, True)


def test_inputs_that_the_seeds_do_not_make_are_not_green(accepted):
    entry, baseline = lines(accepted)
    baseline["baseline"]["generated"][-1]["seed"] = 99
    write_lines(accepted, entry, baseline)
    run = check(FAULTY, known=accepted)
    assert (run.status, "inputs that its seeds do not make" in run.text) == (2, True)
    update(FAULTY, accepted)
    assert check(FAULTY, known=accepted).status == 0


def test_a_stream_of_a_later_release_is_refused(accepted):
    entry, baseline = lines(accepted)
    baseline["baseline"]["generated"][-1]["step"] = ["later", 3]
    with pytest.raises(BadInput, match="no cases of the size"):
        check(FAULTY, known=write_lines(accepted, entry, baseline))


def test_two_updates_at_once_lose_nothing(known, monkeypatch):
    """Both have read the file before either writes it."""
    both, write = Barrier(2, timeout=60), outputs._write_known
    monkeypatch.setattr(outputs, "_write_known", lambda *given: (both.wait(), write(*given)))
    raising = Library(reply=lambda A: len(A) == 3 and {"error": "Oops: 3"})
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda each: update(each, known, effort=None), (FAULTY, raising)))
    assert [line.get("outcome") for line in lines(known)] == ["error", "wrong", None]
