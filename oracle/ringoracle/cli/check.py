"""`ringoracle check`."""

import math
from pathlib import Path
from typing import Annotated

import typer

from ringoracle.cli import options
from ringoracle.cli.options import option
from ringoracle.errors import BadInput

# A known-failures file should hold the rarer ways in which a fault shows, too.
_EFFORT_FOR_KNOWN = 4


def _seconds(value: float | None) -> float | None:
    if value is not None and not 0 < value < math.inf:
        raise typer.BadParameter("it must be a positive number of seconds")
    return value


def check(
    names: options.Names = None,
    commands: options.Commands = None,
    functions: Annotated[
        list[str] | None,
        option("--function", "OP=MODULE:NAME", "A Python function, or OP=FILE.py:NAME. Repeats."),
    ] = None,
    python: Annotated[
        str | None, option("--python", "PATH", "The interpreter that runs the functions.")
    ] = None,
    programs: Annotated[
        list[str] | None,
        option("--program", "OP=CMD", "A program: one matrix in, one answer out. Repeats."),
    ] = None,
    conventions: options.Conventions = None,
    limits: Annotated[
        list[str] | None,
        option("--limit", "KEY=VALUE,...", "min_side, max_side, entry_bits, square, full_rank."),
    ] = None,
    operations: options.Operations = None,
    rings: options.Rings = None,
    case_files: Annotated[
        list[Path] | None, option("--cases", "FILE", "These cases instead of the corpus. Repeats.")
    ] = None,
    examples: Annotated[
        int | None, option("--examples", "N", "Generated cases per operation and ring.", min=0)
    ] = None,
    seed: Annotated[int, option("--seed", "S", "Which cases are generated. Default 0.")] = 0,
    timeout: Annotated[
        float, option("--timeout", "SECONDS", "For each case. Default 10.", callback=_seconds)
    ] = 10,
    jobs: Annotated[int | None, option("--jobs", "N", "Processes that judge.", min=1)] = None,
    seconds: Annotated[
        float | None, option("--time", "SECONDS", "Generate cases for so long.", callback=_seconds)
    ] = None,
    shard: Annotated[str, option("--shard", "I/N", "Judge part I of N, counted from 1.")] = "1/1",
    scheduler: Annotated[
        str | None, option("--scheduler", "ADDRESS", "Judge on a Dask cluster.")
    ] = None,
    strict: options.Strict = False,
    known: Annotated[Path | None, option("--known", "FILE", "Failures to accept.")] = None,
    update: Annotated[
        bool, typer.Option("--update-known", help="Write this run's failures to the --known file.")
    ] = False,
    save: options.SaveFile = None,
    json: options.JsonFile = None,
    junit: options.JunitFile = None,
    html: options.HtmlFile = None,
) -> None:
    """Judge implementations on the corpus and on generated cases.

    With none named, cross-check the three backends. Exit status: 0 passed, 1 an implementation
    failed, 2 the run could not be made or judged nothing.
    """
    from ringoracle.cli.reporting import Outputs
    from ringoracle.hosts.outside import hosted
    from ringoracle.running import choosing
    from ringoracle.running.checking import run_check
    from ringoracle.running.implementation import Implementation
    from ringoracle.running.settings import Settings

    _require_known_file(known, update)
    selection = choosing.selection(operations or (), rings or ())
    outside = list(map(Implementation.command, commands or ()))
    outside += hosted(functions or (), python, programs or (), rings or ())
    convention, scope = ",".join(conventions or ()), choosing.limits(limits or ())
    chosen = choosing.implementations(names or (), outside, convention, scope)
    settings = Settings(
        implementations=chosen,
        selection=selection,
        case_files=tuple(case_files) if case_files else None,
        examples=examples,
        effort=_EFFORT_FOR_KNOWN if update else 1,
        seed=seed,
        timeout=timeout,
        jobs=jobs or choosing.default_jobs(chosen),
        seconds=seconds,
        shard=choosing.shard(shard),
        scheduler=scheduler,
        strict=strict,
        known=known if known and known.exists() else None,
        survey=html is not None,
    )
    outputs = Outputs(save, json, junit, html)
    outputs.require_safe([*(case_files or ()), known])
    report = outputs.report(run_check(settings))
    if known and update and report.exit_status < 2:
        from ringoracle.reports.saved import update_known

        print(f"{known}: {update_known(report, known)} known")
        raise typer.Exit
    raise typer.Exit(report.exit_status)


def _require_known_file(known: Path | None, update: bool) -> None:
    from ringoracle.formats.text import require_writable

    if known is None and update:
        raise BadInput("--update-known needs --known FILE")
    if known and update:
        require_writable(known)
    elif known and not known.exists():
        raise BadInput(f"cannot read {known}: there is no such file; --update-known writes it")
