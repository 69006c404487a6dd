"""Generated cases alone, without the corpus, catch each fault in the newer operations."""

import os
import sys
from contextlib import closing
from pathlib import Path

import pytest

from planted import faults, invariant_faults, product_faults
from ringoracle.checking.events import FailureSeen, FailureShrunk
from ringoracle.checking.run import run_check
from ringoracle.checking.settings import Settings
from ringoracle.protocol.implementation import Implementation


@pytest.mark.parametrize(
    "name",
    [name for name in faults.FAULTS if name in vars(invariant_faults) | vars(product_faults)],
)
def test_is_caught_without_the_corpus(name, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[1]), prepend=os.pathsep)
    module = faults.FAULTS[name].mistake.__module__
    wrong = Implementation((sys.executable, "-m", module, name), (name,))
    with closing(run_check(Settings((wrong,), case_files=()))) as events:
        found = next((e for e in events if isinstance(e, FailureSeen | FailureShrunk)), None)
    assert found, "the generated cases passed it"
    failure = getattr(found, "unshrunk", found)
    assert failure.key.outcome == "wrong", failure.verdict
