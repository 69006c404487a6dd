"""Other systems as contenders. Each times itself, so its start and its parser do not count, and
then multiplies out its own transforms."""

import json
import platform
import shutil
import sys
from importlib.metadata import version
from pathlib import Path

from ringoracle.checking.executors.local import available_cores
from ringoracle.rings import Matrix

from .problems import Problem
from .processes import run
from .results import Amount
from .timing import require

BASELINES = Path(__file__).with_name("baselines")
GP = ("gp", "-q", "-f", "-D", "parisize=256M", "-D", "parisizemax=4G", "-D", "nbthreads=1")
GAP = ("gap", "-q", "-A", "-r", "-T")

# Each prints [milliseconds, calls, whether U·A·V is right, the entries of the Smith form].
_GP_SMITH = """A = {A};
calls = 0; start = getabstime();
until((spent = getabstime() - start) >= {least}, [U, V, S] = matsnf(A, 1); calls++);
print([spent, calls, U * A * V == S, [x | x <- concat(Vec(S))~, x]]);
"""
_GAP_SMITH = """A := {A};; calls := 0;; start := Runtime();;
repeat t := SmithNormalFormIntegerMatTransforms(A); calls := calls + 1; spent := Runtime() - start;
until spent >= {least};
right := Number([t.rowtrans * A * t.coltrans], S -> S = t.normal);;
SetPrintFormattingStatus("*stdout*", false);
Print([spent, calls, right, Filtered(Flat(t.normal), x -> x <> 0)], "\\n");
"""


def pari_smith(problem: Problem) -> Amount:
    return _self_timed(problem, GP, _GP_SMITH, gp_matrix(problem.A))


def gap_smith(problem: Problem) -> Amount:
    return _self_timed(problem, GAP, _GAP_SMITH, json.dumps(problem.A.rows))


def gp_matrix(A: Matrix) -> str:
    return f"Mat([{';'.join(','.join(map(str, row)) for row in A.rows)}])"


def _self_timed(problem: Problem, argv: tuple[str, ...], script: str, A: str) -> Amount:
    least = round(problem.least_seconds * 1000)
    output = run(argv, script.format(A=A, least=least)).output
    require(output.startswith("["), f"{argv[0]} gave no answer: {output[:200]}")
    milliseconds, calls, is_right, non_zero = json.loads(output)
    require(is_right, f"the transforms of {argv[0]} do not give its Smith form")
    problem.require_factors(argv[0], (*non_zero, *[0] * (min(problem.A.shape) - len(non_zero))))
    return Amount(milliseconds / calls / 1000)


def sympy_smith(problem: Problem, seconds: float) -> Amount:
    """Over GF(7)[x]. If it has not finished in so many CPU seconds, they are a lower bound."""
    argv = sys.executable, BASELINES / "sympy_smith.py", seconds
    answer = json.loads(run(argv, json.dumps(problem.A.rows)).output)
    if answer is None:
        return Amount(seconds, is_bound=True)
    problem.require_factors("SymPy", tuple(map(problem.A.ring.read, answer["factors"])))
    return Amount(answer["seconds"])


def versions() -> str:
    found = [f"Python {platform.python_version()}"]
    found += [f"{name} {version(name)}" for name in ("python-flint", "sympy", "hypothesis")]
    if shutil.which("gp"):
        found.append(f"PARI {run(['gp', '--version-short']).output.strip()}")
    return (
        f"{platform.system()} {platform.machine()}, {available_cores()} cores; {', '.join(found)}"
    )
