"""The steps past the ordinary sizes, and the certificates that their cases carry."""

from dataclasses import replace
from functools import cache

import pytest

from ringoracle.errors import Unproved
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits, degree, entry_bits, rank
from ringoracle.generation.large import large_case, size_steps
from ringoracle.generation.planted import KnownAnswer, Planted
from ringoracle.judging.case_judge import CaseJudge
from ringoracle.operations import OPERATIONS
from ringoracle.operations.smith import Smith
from ringoracle.rings import Matrix
from ringoracle_backends import pure
from support.in_process import offers_of, reference

PLANTED = ("planted", "low-rank", "many-factors", "unlucky", "unimodular", "sparse-planted")


def steps_of(name, ring, effort="default", limits=NO_LIMITS):
    steps = size_steps(OPERATIONS[name], ring, limits, effort)
    return {step.label: (step, count) for step, count in steps.items()}


@cache
def cases_of(name, ring, label, seed=0, limits=NO_LIMITS):
    step, count = steps_of(name, ring, "deep", limits)[label]
    return [large_case(OPERATIONS[name], ring, step, i, seed, limits) for i in range(count)]


def unaided(case):
    """The certified answer with no prover at hand."""
    return case.operation.certified(case.input, CaseJudge(case, lambda question: ()).forms)


@pytest.mark.parametrize(
    ("ring", "label", "side"),
    [
        ("ZZ", "side 70", 70),
        ("QQ", "side 70", 70),
        ("GF(p)", "side 70", 70),
        ("ZZ/m", "side 33", 33),
        ("GF(p)[x]", "side 12", 12),
        ("QQ[x]", "side 12", 12),
    ],
)
def test_a_default_run_reaches_its_sides_with_structure(ring, label, side):
    assert label in steps_of("hermite", ring)
    cases = cases_of("hermite", ring, label)
    full = [case for case in cases if min(case.input.A.shape) >= side]
    assert 2 * len(full) > len(cases)
    assert {"low-rank", "planted", "unimodular"} <= {case.tags[0] for case in cases}
    assert {(A.height > A.width) - (A.height < A.width) for A in (c.input.A for c in full)} == {
        -1,
        0,
        1,
    }


def test_it_reaches_high_degrees_and_thin_shapes():
    for ring in ("GF(p)[x]", "QQ[x]"):
        assert "degree 64" in steps_of("smith", ring)
        assert all(degree(c.input) >= 64 for c in cases_of("smith", ring, "degree 64")[:1])
    assert "shape 100×5" in steps_of("kernel", "ZZ")
    assert {c.input.A.shape for c in cases_of("kernel", "ZZ", "shape 100×5")} == {
        (100, 5),
        (5, 100),
    }


def test_efforts_are_nested():
    quick, default, deep = (list(steps_of("smith", "ZZ", e)) for e in ("quick", "default", "deep"))
    assert quick == default[:2] and set(default) < set(deep)
    assert {"side 300", "sparse side 2,000"} <= set(deep) - set(default)


@pytest.mark.parametrize("seed", [0, 5])
def test_a_step_has_every_value_of_the_other_dimensions(seed):
    tags = {tag for case in cases_of("solve", "ZZ", "side 40", seed) for tag in case.tags}
    by_dimension = {
        d: sum(tag.startswith(f"{d}=") for tag in tags) for d in ("entries", "mix", "shape")
    }
    assert by_dimension == {"entries": 13, "mix": 6, "shape": 3}
    assert {
        "barely-unsolvable",
        "sparse",
        "nilpotent",
        "balance=small-first",
        "moduli=some",
    } <= tags


def test_the_cut_offs_by_rows_and_bits_are_passed_by_dense_matrices():
    labels = ("side 12", "side 22", "side 40", "side 70")
    cases = [
        c for label in labels for c in cases_of("hermite", "ZZ", label) if c.tags[0] == "dense"
    ]
    met = [
        (c.input.A.height, entry_bits(c.input)) for c in cases if rank(c.input.A) == c.input.A.width
    ]
    assert (70, 2) in met
    for rows, bits in ((70, 7), (40, 24), (22, 100)):
        assert any(r >= rows and b >= bits for r, b in met)


@pytest.mark.parametrize(
    ("name", "ring", "label"),
    [
        *(("hermite", ring, "side 12") for ring in ("ZZ", "QQ", "GF(p)", "O(d)")),
        *(("smith", ring, "side 12") for ring in ("ZZ", "QQ", "GF(p)")),
        *((name, "GF(p)[x]", "side 5") for name in ("hermite", "smith")),
        *((name, "ZZ", "side 12") for name in ("triangular", "divides", "skew")),
        ("smith", "ZZ", "sparse side 130"),
    ],
)
def test_a_planted_case_is_proved_without_a_prover(name, ring, label):
    names = ("planted",) if name == "skew" else PLANTED
    cases = [
        c
        for c in cases_of(name, ring, label)
        if c.tags[0] in names and c.ring.characteristic < 2**70
    ]
    assert len(cases) >= 2
    for case in cases:
        assert unaided(case) == reference(case)


@pytest.mark.parametrize("name", ["kernel", "solve", "invert"])
def test_a_planted_system_needs_a_prover_for_its_short_kernel_alone(name):
    cases = [c for c in cases_of(name, "ZZ", "side 12") if c.tags[0] in PLANTED]
    cases = [case for case in cases if not getattr(case.input, "moduli", None)]
    assert len(cases) >= 4
    for case in cases:
        asked = []

        def provers(question, asked=asked):
            asked.append(question.matrices[0])
            return offers_of(pure, question)

        answer = case.operation.certified(case.input, CaseJudge(case, provers).forms)
        assert answer == reference(case)
        assert all(M.height < M.width == case.input.A.height for M in asked)


def test_a_planted_certificate_is_not_believed():
    case = next(c for c in cases_of("smith", "ZZ", "side 12") if c.tags[0] == "many-factors")
    A = case.input.A
    U, V = (Matrix.identity(A.ring, n) for n in A.shape)
    lie = KnownAnswer("smith", A, Smith((1,) * min(A.shape), U=U, V=V))
    with pytest.raises(Unproved):
        unaided(replace(case, planted=Planted((lie,))))


@pytest.mark.parametrize("name", [name for name in OPERATIONS if "ZZ" in OPERATIONS[name].families])
def test_a_default_run_has_entries_past_4096_bits(name):
    step, count = steps_of(name, "ZZ")["entries of 4,200 bits"]
    cases = (large_case(OPERATIONS[name], "ZZ", step, i, 0) for i in range(count))
    assert any(case and entry_bits(case.input) > 4_096 for case in cases)


def test_products_pass_the_usual_cut_offs():
    def sides(label):
        return [(*c.input.A.shape, c.input.B.width) for c in cases_of("multiply", "ZZ", label)]

    labels = list(steps_of("multiply", "ZZ"))
    whole, inner = ([x for x in labels if x.startswith(kind)][-1] for kind in ("all", "inner"))
    assert any(min(each) > 256 for each in sides(whole))
    assert any(each[1] > 1_024 for each in sides(inner))
    deep = [x for x in steps_of("multiply", "ZZ", "deep") if x.startswith("all")][-1]
    assert any(min(each) > 1_024 for each in sides(deep))


def test_steps_go_right_up_to_the_limits():
    limits = InputLimits(max_side=50, entry_bits=31, full_column_rank=True)
    assert list(steps_of("hermite", "ZZ", "deep", limits)) == [
        *("side 12", "side 22", "side 40", "shape 40×2", "side 50")
    ]
    cases = cases_of("hermite", "ZZ", "side 22", limits=limits)
    assert all(limits.admits(case.input) for case in cases)
    assert max(entry_bits(case.input) for case in cases) == 31
    assert not steps_of("hermite", "ZZ", "deep", InputLimits(max_side=6, entry_bits=64))
    assert "degree 40" in steps_of("smith", "GF(p)[x]", limits=InputLimits(max_degree=40))


@pytest.mark.parametrize("ring", ["GF(p)[x]", "QQ[x]"])
def test_a_step_of_single_rows_and_columns_has_cases_of_saturation(ring):
    step, _ = steps_of("saturation", ring)["shape 20×1"]
    assert all(large_case(OPERATIONS["saturation"], ring, step, i, 1) for i in range(70))
