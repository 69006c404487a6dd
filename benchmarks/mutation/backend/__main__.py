"""How many faults planted in the pure backend does a default `ringoracle check` catch?

Exit status 1 if a survivor is not listed in survivors.toml.
"""

import argparse
import gc
import math
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from shlex import join

from detector import Detector, Trial
from ledger import Ledger, kept
from loading import PACKAGE, SOURCES, digest
from mutant import Mutant
from probes import probes_by_statement
from score import report

from ringoracle.judging.provers import ProverPool
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.verdict import FAILURES

_AGAIN: dict[str, Callable[[Trial], bool]] = {
    "all": lambda trial: True,
    "survivors": lambda trial: trial.outcome not in FAILURES,
    "cut-short": lambda trial: trial.is_cut_short,
}


def main() -> int:
    options, check_options = _parser().parse_known_args()
    sys.set_int_max_str_digits(0)
    options.state.mkdir(parents=True, exist_ok=True)
    everything = kept(options.state / f"{digest(*SOURCES.values())}.mutants", _all_mutants)
    mutants = [m for m in everything if any(part in m.name for part in options.only or [""])]
    mutants = [m for m in mutants if not int(digest(m.name), 16) % options.one_in]
    if not mutants:
        _parser().error("no mutant has such a name")
    if options.check:
        return max(_real_check(mutant, check_options) for mutant in mutants)
    return _score(mutants, _parser().parse_args())


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    add = parser.add_argument
    add("state", type=Path, help="a folder for results; a run resumes from what is there")
    add("--only", action="append", metavar="TEXT", help="the mutants with this in their names")
    add("--one-in", type=int, default=1, metavar="N", help="a sample, by the hash of each name")
    add("--again", choices=_AGAIN, help="forget the earlier results of these")
    add("--patience", type=float, default=math.inf, help="seconds after which a trial is cut short")
    add("--check", action="store_true", help="run the real `check`, with any further options")
    return parser


def _all_mutants() -> list[Mutant]:
    from mutating import all_mutants  # large, and so kept out of the process that forks

    return all_mutants()


def _score(mutants: list[Mutant], options: argparse.Namespace) -> int:
    reaching = kept(options.state / f"{_project_digest()}.probes", probes_by_statement)
    ledger = Ledger(options.state, {probe.key for v in reaching.values() for probe in v})
    if options.again:
        ledger.forget(_AGAIN[options.again])
    with ProverPool() as provers:
        detector = Detector(provers, options.patience)
        gc.freeze()  # a collection in a child would copy the whole heap
        trials = {m.name: ledger.trial(m, reaching.get(m.statement, ()), detector) for m in mutants}
    return 0 if report(trials) else 1


def _project_digest() -> str:
    folders = (Path(str(files(name))) for name in ("ringoracle", "ringoracle_corpus"))
    paths = sorted(p for f in folders for p in f.rglob("*") if p.suffix in (".py", ".jsonl"))
    return digest(*SOURCES.values(), *(path.read_text("utf-8") for path in paths))


def _real_check(mutant: Mutant, options: list[str]) -> int:
    """The mutant is a `--command` that serves a copy, so the provers stay as they are."""
    print(mutant.name, flush=True)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, PACKAGE.parent.name)
        shutil.copytree(PACKAGE.parent, copy, ignore=shutil.ignore_patterns("__pycache__"))
        (copy / PACKAGE.name / f"{mutant.module}.py").write_text(mutant.source, "utf-8")
        path = f'PYTHONPATH={join([folder])}:"$PYTHONPATH"'
        command = f"{path} exec {join(Implementation.named('pure').argv)}"
        argv = [sys.executable, "-m", "ringoracle", "check", "--command", command, *options]
        return subprocess.run(argv).returncode


if __name__ == "__main__":
    sys.exit(main())
