"""Reproducible cases, within the limits that are asked for."""

import hashlib
import os
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import pytest

from ringoracle.errors import BadInput
from ringoracle.formats.cases import read_case, write_case
from ringoracle.generation.cases import covering_count, generated_case
from ringoracle.generation.drawn import hypothesis_cases
from ringoracle.generation.draws import SeededDraw
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits, entry_bits, rank
from ringoracle.generation.large import size_steps
from ringoracle.operations import OPERATIONS
from ringoracle.signature.fields import matrices_in

SMITH = OPERATIONS["smith"]
IDS = """
import sys
from ringoracle.generation.cases import generated_case
from ringoracle.generation.input_limits import NO_LIMITS
from ringoracle.generation.large import large_case, size_steps
from ringoracle.operations import OPERATIONS
for operation in list(OPERATIONS.values())[:35]:  # as many as the first release has
    for ring in operation.families:
        print(*(generated_case(operation, ring, index, 7).id for index in (0, 17)))
for ring in ("ZZ", "GF(p)[x]"):
    step = next(iter(size_steps(OPERATIONS["solve"], ring, NO_LIMITS, "quick")))
    print(*(large_case(OPERATIONS["solve"], ring, step, index, 7).id for index in range(20)))
    print(*(generated_case(OPERATIONS["solve"], ring, 99 * index, 7).id for index in range(20)))
assert "hypothesis" not in sys.modules
"""
DRAWN_IDS = """
from contextlib import closing
from ringoracle.checking.batches import Batch, Draws, Due, Origin
from ringoracle.checking.making import Maker
from ringoracle.generation.input_limits import NO_LIMITS
from ringoracle.generation.streams import Stream
cells = ("smith", "ZZ"), ("solve", "ZZ/m"), ("ideal", "order")
draws = [Draws(Stream(*cell, NO_LIMITS, 7), 20, 0) for cell in cells]
with closing(Maker(has_spare_core=False)) as maker:
    for batch in maker.made([Batch(Origin.HYPOTHESIS, Due.ASKED, d, range(20)) for d in draws], 1):
        assert len(batch.made) == 20
        print(*(case.id for case in batch.cases()))
"""


def output_of(program, directory, **environment):
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"} | environment
    command = [sys.executable, "-c", program]
    return subprocess.check_output(command, cwd=directory, env=environment, text=True)


def test_draws_are_the_digits_of_a_hash():
    pool = int.from_bytes(hashlib.shake_128(b"key/1#1").digest(48), "big")
    draw = SeededDraw("key", 1)
    assert [draw.below(10), draw.below(7)] == [pool % 10, pool // 10 % 7]


def test_draws_are_even():
    draw = SeededDraw("even")
    counts = Counter(draw.signed(2) for _ in range(10_000))
    assert sorted(counts) == [-2, -1, 0, 1, 2]
    assert all(1_850 < n < 2_150 for n in counts.values())
    assert max(draw.below(2**5000) for _ in range(20)).bit_length() == 5000


def test_cases_do_not_depend_on_the_process_or_the_python(tmp_path):
    """A change to a family changes this digest, and with it what `generate` writes."""
    output = output_of(IDS, tmp_path, PYTHONHASHSEED="random")
    assert hashlib.sha256(output.encode()).hexdigest()[:16] == "b3ef2f17fc92b1f3"


def test_seeds_and_indices_give_different_cases():
    ids = {generated_case(SMITH, "ZZ", i, seed).id for i in range(100) for seed in range(3)}
    assert len(ids) > 270


def test_a_case_survives_being_written():
    for operation in OPERATIONS.values():
        for ring in operation.families:
            case = generated_case(operation, ring, 1, 0)
            assert read_case(write_case(case)) == case


LIMITS = {
    "square": {"square": True, "full_rank": True, "min_side": 1},
    "columns": {"full_column_rank": True, "no_moduli": True, "modulus_bits": 20},
    "rows": {"full_row_rank": True, "integral": True, "max_degree": 1},
    "31-bit": {"entry_bits": 31},
    "3-to-4": {"min_side": 3, "max_side": 4},
}


@pytest.mark.parametrize("stated", LIMITS)
@pytest.mark.parametrize(
    "name", [n for n in OPERATIONS if "order" not in OPERATIONS[n].families[:1]]
)
def test_every_case_meets_the_limits_and_they_stay_varied(name, stated):
    operation = OPERATIONS[name]
    limits = NO_LIMITS.updated(LIMITS[stated], name)
    if name == "homology":  # A·B = 0 leaves no room for these ranks
        limits = replace(limits, full_rank=False, full_row_rank=False, full_column_rank=False)
    families = operation.families
    ring = families[(list(OPERATIONS).index(name) + list(LIMITS).index(stated)) % len(families)]
    cases = [generated_case(operation, ring, i, 0, limits) for i in range(10)]
    assert all(limits.admits(case.input) for case in cases)
    assert len({case.id for case in cases}) >= 8 and len({case.tags[0] for case in cases}) >= 5


@pytest.mark.parametrize("name", ["saturation", "lll"])
def test_a_tall_shape_under_a_tight_limit_keeps_the_sides_that_its_family_needs(name):
    limits = [InputLimits(max_side=2), InputLimits(max_side=2, full_row_rank=True, entry_bits=1)]
    limits.append(InputLimits(max_side=2, full_column_rank=True))
    for each in limits:
        cases = [generated_case(OPERATIONS[name], "ZZ", i, i % 3, each) for i in range(70)]
        assert all(each.admits(case.input) for case in cases)


def test_entries_go_right_up_to_their_limit():
    cases = [generated_case(SMITH, "ZZ", i, 0, InputLimits(entry_bits=31)) for i in range(150)]
    assert {2**31 - 1, 1 - 2**31} <= {x for case in cases for x in case.input.A.flattened()}


def test_a_non_singular_matrix_still_gets_any_number_of_right_hand_sides():
    limits = NO_LIMITS.updated({"full_row_rank": True, "full_column_rank": True}, "divides")
    pairs = [generated_case(OPERATIONS["divides"], "QQ", i, 0, limits).input for i in range(40)]
    assert all(rank(pair.A) == pair.A.height == pair.A.width for pair in pairs)
    assert {pair.B.height > pair.B.width for pair in pairs if pair.B.height != pair.B.width} == {
        True,
        False,
    }


def test_limits_that_no_ring_meets_give_no_case():
    limits = InputLimits(modulus_bits=1)
    assert generated_case(SMITH, "GF(p)", 0, 0, limits) is None
    assert covering_count(SMITH, "GF(p)", limits) == 0
    assert hypothesis_cases(SMITH, "GF(p)", 2, 0, limits) == []
    assert size_steps(SMITH, "GF(p)", limits, "deep") == {}


def test_rings_are_chosen_to_fit_the_entries():
    for limits, most in (InputLimits(entry_bits=31), 2**31 - 1), (InputLimits(modulus_bits=9), 509):
        cases = [generated_case(SMITH, "GF(p)", i, 0, limits) for i in range(200)]
        assert max(case.ring.modulus for case in cases) == most


def test_an_impossible_limits_gives_nothing():
    assert (
        generated_case(SMITH, "ZZ", 0, 0, InputLimits(min_side=1, full_rank=True), family="zero")
        is None
    )


@pytest.mark.parametrize("size", [1, 4, 40])
def test_size_is_the_largest_side_and_a_common_one(size):
    cases = [generated_case(OPERATIONS["gcrd"], "ZZ", i, 0, size=size) for i in range(48)]
    sides = [max(max(A.shape) for A in matrices_in(case.input)) for case in cases]
    assert max(sides) == size
    assert sum(4 * side >= 3 * size for side in sides) > 20


@pytest.mark.parametrize("bits", [1, 8, 300])
def test_bits_is_the_size_of_the_entries(bits):
    sizes = [entry_bits(generated_case(SMITH, "ZZ", i, 0, bits=bits).input) for i in range(42)]
    assert max(sizes) == bits and sizes.count(bits) > 10


@pytest.mark.parametrize(
    ("ring", "options", "message"),
    [
        ("ZZ", {"family": "dence"}, 'no family "dence" here; the families are dense'),
        ("ZZ", {"family": "no-euclidean-step"}, "no family"),
        ("ZZ", {"size": -1}, "cannot be negative"),
        ("order", {}, "smith is not defined over"),
        ("NN", {}, "unknown family of rings"),
    ],
)
def test_bad_requests_are_refused(ring, options, message):
    with pytest.raises(BadInput, match=message):
        generated_case(SMITH, ring, 0, 0, **options)


def test_hypothesis_cases_are_few_tagged_and_in_limits():
    limits = InputLimits(min_side=2, square=True, entry_bits=8)
    cases = hypothesis_cases(SMITH, "ZZ", 20, 0, limits)
    assert len({case.id for case in cases}) == len(cases) == 20
    assert all(limits.admits(case.input) for case in cases)
    assert len({case.tags for case in cases}) > 3
    assert cases != hypothesis_cases(SMITH, "ZZ", 20, 1, limits)
    assert hypothesis_cases(SMITH, "ZZ", 0, 0) == []
    assert hypothesis_cases(SMITH, "ZZ", 2, 0, InputLimits(1, entry_bits=0, full_rank=True)) == []


def test_hypothesis_cases_ignore_imports_and_profiles_and_leave_no_files(tmp_path, capsys):
    (tmp_path / "constants.py").write_text(f"NUMBERS = {list(range(100, 400))}\n")
    disturbed = (
        "import constants, hypothesis\n"
        "hypothesis.settings.register_profile('mine', max_examples=3, derandomize=True)\n"
        "hypothesis.settings.load_profile('mine')\n"
    )
    exec(DRAWN_IDS, {})
    assert output_of(disturbed + DRAWN_IDS, tmp_path, CI="1") == capsys.readouterr().out
    assert [path.name for path in tmp_path.iterdir()] == ["constants.py"]
