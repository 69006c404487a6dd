"""Try each mended fault on its last faulty release, and print how many a default run finds.

The exit status is 1 if a reproducer does not fail on the faulty release and pass on the mended one.
"""

import argparse
import json
import sys
from collections import Counter
from pathlib import Path
from statistics import median

from .faults import Fault, all_faults
from .releases import installed
from .trial import Result, tried

HEADING = "| library | faults | found | median seconds | set aside | of them found |"


def result_of(fault: Fault, folder: Path, seed: int) -> Result:
    faulty, mended = (installed(fault, each, folder) for each in (fault.faulty, fault.mended))
    if faulty.is_right(fault) or not mended.is_right(fault):
        sys.exit(f"the reproducer of {fault.id} does not tell {fault.faulty} from {fault.mended}")
    return tried(fault, faulty, mended, seed) if fault.operation else Result(missed="no operation")


def row(name: str, results: dict[Fault, Result]) -> str:
    found = {fault: r.seconds for fault, r in results.items() if r.seconds is not None}
    aside = [fault for fault in results if fault.is_set_aside]
    seconds = f"{median(found.values()):.1f}" if found else ""
    cells = name, len(results), len(found), seconds, len(aside), len(found.keys() & aside)
    return f"| {' | '.join(map(str, cells))} |"


def table(results: dict[Fault, Result]) -> str:
    rows = [
        row(name, {fault: r for fault, r in results.items() if fault.library == name})
        for name in dict.fromkeys(fault.library for fault in results)
    ]
    expressible = {fault: r for fault, r in results.items() if fault.operation}
    rows += [row("**all**", results), row("those in one of our operations", expressible)]
    misses = Counter(r.missed for r in results.values() if r.missed)
    why = "; ".join(f"{n}, {kind}" for kind, n in misses.most_common())
    return "\n".join([HEADING, "|---|--:|--:|--:|--:|--:|", *rows, "", f"Missed: {why or 'none'}."])


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.history", description=__doc__)
    parser.add_argument("folder", type=Path, help="for the releases, and results.json")
    parser.add_argument("--only", action="append", metavar="ID", help="a fault or an adapter")
    parser.add_argument("--resume", action="store_true", help="keep the results that are there")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    (folder := given.folder.absolute()).mkdir(parents=True, exist_ok=True)
    path, results = folder / "results.json", {}
    for fault in all_faults():
        if given.only and not {fault.id, fault.system} & {*given.only}:
            continue
        stored = json.loads(path.read_text()) if path.exists() else {}
        is_kept = given.resume and fault.id in stored
        result = Result(*stored[fault.id]) if is_kept else result_of(fault, folder, given.seed)
        stored = json.loads(path.read_text()) if path.exists() else {}
        path.write_text(json.dumps(stored | {fault.id: result}, indent=0))
        results[fault] = result
        # What becomes of a fault that is set aside is not shown, so that nothing is tuned to it.
        said = "set aside" if fault.is_set_aside else result.missed or f"{result.seconds} s"
        print(f"{fault.library} {fault.faulty}, {fault.id}: {said}", file=sys.stderr)
    if not results:
        parser.error("no fault has that id or adapter")
    print(table(results))


if __name__ == "__main__":
    main()
