"""`ringoracle check`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ringoracle.cli import options
from ringoracle.cli.options import option


def check(
    names: options.Names = None,
    commands: options.Commands = None,
    functions: options.Functions = None,
    python: options.Python = None,
    programs: options.Programs = None,
    persistent: Annotated[
        bool | None,
        typer.Option("--persistent", help="Start each --program once, for all its cases."),
    ] = None,
    sanitize: Annotated[
        bool | None,
        typer.Option("--sanitize", help="Build what is compiled with the sanitizers."),
    ] = None,
    conventions: options.Conventions = None,
    limits: options.Limits = None,
    operations: options.Operations = None,
    rings: options.Rings = None,
    routines: options.Routines = None,
    case_files: Annotated[
        list[Path] | None, option("--cases", "FILE", "These cases instead of the corpus. Repeats.")
    ] = None,
    examples: Annotated[
        int | None, option("--examples", "N", "Generated cases per operation and ring.", min=0)
    ] = None,
    effort: Annotated[
        str | None, option("--effort", "quick|default|deep", "How many cases, and how large.")
    ] = None,
    seed: Annotated[
        int | None, option("--seed", "S", "Which cases are generated. Default 0.")
    ] = None,
    timeout: Annotated[
        float | None, option("--timeout", "SECONDS", "For each case. Default 10.")
    ] = None,
    jobs: Annotated[int | None, option("--jobs", "N", "Processes that judge.", min=1)] = None,
    seconds: Annotated[
        float | None, option("--time", "SECONDS", "Generate cases for so long.")
    ] = None,
    shard: Annotated[
        str | None, option("--shard", "I/N", "Judge part I of N, counted from 1.")
    ] = None,
    scheduler: Annotated[
        str | None, option("--scheduler", "ADDRESS", "Judge on a Dask cluster.")
    ] = None,
    strict: Annotated[
        bool | None,
        typer.Option(
            "--strict/--no-strict", help="Fail on whatever was not judged, too.", show_default=False
        ),
    ] = None,
    known: Annotated[Path | None, option("--known", "FILE", "Failures to accept.")] = None,
    update: Annotated[
        bool, typer.Option("--update-known", help="Write this run's failures to the --known file.")
    ] = False,
    save: options.SaveFile = None,
    json: options.JsonFile = None,
    junit: options.JunitFile = None,
    html: options.HtmlFile = None,
    markdown: Annotated[
        Path | None, option("--markdown", "FILE", "Write each failure as a report for a tracker.")
    ] = None,
) -> None:
    """Judge implementations on the corpus and on generated cases.

    With none named, run what ringoracle.toml says, or else cross-check the three backends. Exit
    status: 0 passed, 1 an implementation failed, 2 the run could not be made or judged nothing.
    """
    from ringoracle.api.options import Options
    from ringoracle.api.preparing import prepared
    from ringoracle.checking.run import run_check
    from ringoracle.cli.reporting import reported

    given = Options(
        function=functions, python=python, program=programs, command=commands,
        persistent=persistent, sanitize=sanitize,
        convention=conventions, limit=limits, operation=operations, ring=rings, routine=routines,
        cases=case_files, examples=examples, effort=effort, seed=seed, timeout=timeout, jobs=jobs,
        time=seconds, shard=shard, scheduler=scheduler, strict=strict, known=known,
        update_known=update, save=save, json=json, junit=junit, html=html, markdown=markdown,
    )  # fmt: skip
    settings, outputs = prepared(names or (), given)
    if settings.configuration:
        print(f"reading {settings.configuration}", file=sys.stderr)
    raise typer.Exit(reported(run_check(settings), outputs).exit_status)
