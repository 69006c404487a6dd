"""Each planted fault is caught by a default run, and shrunk."""

import os
import sys
from contextlib import closing
from pathlib import Path

import pytest

from planted import faults, invariant_faults, product_faults  # noqa: F401 (they add to FAULTS)
from ringoracle.checking.events import FailureShrunk
from ringoracle.checking.run import run_check
from ringoracle.checking.settings import Settings
from ringoracle.generation.input_limits import elements_in
from ringoracle.protocol.implementation import Implementation
from ringoracle.signature.fields import matrices_in


@pytest.fixture
def first_failure(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[1]), prepend=os.pathsep)

    def find(name):
        module = faults.FAULTS[name].mistake.__module__
        wrong = Implementation((sys.executable, "-m", module, name), (name,))
        with closing(run_check(Settings((wrong,)))) as events:
            return next((event for event in events if isinstance(event, FailureShrunk)), None)

    return find


@pytest.mark.parametrize("name", faults.FAULTS)
def test_is_caught_and_shrunk(name, first_failure):
    found = first_failure(name)
    assert found, "a default run passed it"
    assert found.key.outcome == "wrong", found.verdict
    sides = [side for A in matrices_in(found.case.input) for side in A.shape]
    assert max(sides, default=0) <= faults.FAULTS[name].sides


def test_a_threshold_is_found_exactly(first_failure):
    case = first_failure("hermite_wrong_only_past_64_bits").case
    assert list(elements_in(case.input)) in ([2**64 + 1], [-(2**64) - 1])
