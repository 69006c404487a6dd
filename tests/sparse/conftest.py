import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest


@pytest.fixture(scope="session")
def chessboard():
    path = Path(__file__).parents[2] / "benchmarks" / "chessboard.py"
    return SimpleNamespace(**runpy.run_path(str(path)))
