"""Shrinking ends in good time, even when every candidate is slow and none hangs."""

from types import SimpleNamespace

from ringoracle.checking.cells import Cell
from ringoracle.checking.diagnosis.shrinking import minimal
from ringoracle.generation.input_limits import NO_LIMITS
from ringoracle.protocol.verdict import Verdict
from support.in_process import make_case


def test_slow_candidates_use_up_the_time_for_shrinking():
    case, wrong, asked = make_case("smith", "ZZ", A=[[9] * 8] * 8), Verdict("wrong"), []
    workers = SimpleNamespace(
        timeout=10,
        wait=lambda cell, candidate: 10,
        clock=lambda: 8 * len(asked),
        routine=lambda cell, candidate: SimpleNamespace(limits=NO_LIMITS),
        judge=lambda cell, candidate, timeout: asked.append(candidate) or Verdict("pass"),
    )
    key = Cell.of("slow", "", case).key(wrong)
    assert minimal(workers, key, case, wrong, lambda case: True) == (case, wrong)
    assert len(asked) == 4
