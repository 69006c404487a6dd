"""`ringoracle verify`."""

from pathlib import Path
from typing import Annotated

import typer

from ringoracle.cli import options


def verify(
    cases: Annotated[Path, typer.Argument(metavar="CASES", help="A file of cases.")],
    answers: Annotated[
        Path | None, typer.Argument(metavar="[ANSWERS]", help="A file of replies to them.")
    ] = None,
    conventions: options.Conventions = None,
    operations: options.Operations = None,
    rings: options.Rings = None,
    strict: options.Strict = False,
    save: options.SaveFile = None,
    json: options.JsonFile = None,
    junit: options.JunitFile = None,
    html: options.HtmlFile = None,
) -> None:
    """Judge replies that were made elsewhere, or else the cases' own expected answers."""
    from ringoracle.api import choosing
    from ringoracle.cli.reporting import reported
    from ringoracle.formats.ring_names import ring_files
    from ringoracle.reports.outputs import Outputs
    from ringoracle.verifying.run import run_verify

    selection = choosing.selection({"operation": operations, "ring": rings})
    outputs = Outputs(save, json, junit, html)
    outputs.require_safe([answers, *ring_files(rings or ())], cases=[cases])
    events = run_verify(
        cases, answers, ",".join(conventions or ()), selection, strict, survey=html is not None
    )
    raise typer.Exit(reported(events, outputs).exit_status)
