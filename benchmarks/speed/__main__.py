"""Measure ringoracle beside other systems, and print each ratio with its target.

Exit status: 0 if every timed answer was right, whether or not the targets were met; 1 if one was
wrong or a process failed; 2 if the run could not be made.
"""

import argparse
import shlex
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from ringoracle.errors import BadInput

from . import algorithms, campaign, commands, computing
from .libraries import versions
from .results import HEADING, Failed, Line, Unavailable
from .settings import FULL, QUICK, TINY, Settings

ROWS: dict[str, Callable[[Settings], Iterator[Line]]] = {
    "hermite": algorithms.hermite,
    "smith": algorithms.dense_smith,
    "planted": algorithms.planted_smith,
    "boundary": algorithms.boundary_smith,
    "polynomial": algorithms.polynomial_smith,
    "product": algorithms.product,
    "dense": computing.dense,
    "dependent": computing.dependent,
    "special": computing.special,
    "cycle": computing.cycle,
    "cycle-growth": computing.cycle_growth,
    "growth": computing.growth,
    "throughput": commands.throughput,
    "hangs": commands.hangs,
    "gate": commands.gate,
    "everyday": commands.everyday,
    "jvm": commands.jvm,
    "default": commands.default,
    "jobs": commands.jobs,
    "campaign": campaign.campaign,
}
BY_NAME_ONLY = (
    "throughput",
    "hangs",
    "jvm",
    "default",
    "jobs",
    "campaign",
)  # these need idle cores


def parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m benchmarks.speed", description=__doc__)
    add = parser.add_argument
    usual = f"all but {', '.join(BY_NAME_ONLY)}"
    add("rows", nargs="*", metavar="ROW", help=f"of {', '.join(ROWS)}; by default {usual}")
    add("--quick", dest="sizes", action="store_const", const=QUICK, help="smaller inputs")
    add("--tiny", dest="sizes", action="store_const", const=TINY, help="only to see that it runs")
    add("--repeats", type=positive, metavar="N", help="rounds, of which the fastest counts")
    add("--matrix", type=Path, metavar="FILE", help="an integer matrix to add to `special`")
    add("--cases", type=positive, metavar="N", help="the length of `campaign`")
    add("--seconds", type=positive, metavar="S", help="end `campaign` then, even if it is short")
    add(
        "--options", type=shlex.split, default=[], metavar="TEXT", help="for the campaign's `check`"
    )
    add("--seed", type=int, default=0, metavar="S", help="of the matrices and cases")
    add("--keep", type=Path, metavar="DIR", help="leave inputs, reports and failures here")
    return parser


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def measured(name: str, settings: Settings) -> int:
    try:
        for line in ROWS[name](settings):
            print(line, flush=True)
    except (Failed, Unavailable, BadInput) as error:
        print(f"{name}: {error}", file=sys.stderr)
        return 1 if isinstance(error, Failed) else 2
    return 0


def main() -> int:
    given = parser().parse_args()
    if unknown := [name for name in given.rows if name not in ROWS]:
        parser().error(f"there is no row {unknown[0]!r}; the rows are {', '.join(ROWS)}")
    if given.matrix and not given.matrix.is_file():
        parser().error(f"there is no file {given.matrix}")
    if sys.dont_write_bytecode:
        print("Bytecode is not being cached, which may slow every start.", file=sys.stderr)
    sys.set_int_max_str_digits(0)
    sizes = given.sizes or FULL
    with TemporaryDirectory() as scratch:
        settings = Settings(
            sizes=sizes,
            repeats=given.repeats or sizes.repeats,
            seed=given.seed,
            folder=given.keep or Path(scratch),
            matrix=given.matrix,
            campaign_cases=given.cases or sizes.campaign_cases,
            campaign_seconds=given.seconds,
            campaign_options=given.options,
        )
        settings.folder.mkdir(parents=True, exist_ok=True)
        print(f"{versions()}\n\n{HEADING}", flush=True)
        names = given.rows or [name for name in ROWS if name not in BY_NAME_ONLY]
        return max([measured(name, settings) for name in names])


if __name__ == "__main__":
    sys.exit(main())
