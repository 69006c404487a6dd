"""`ringoracle init`."""

from typing import Annotated

import typer


def init(
    language: Annotated[
        str,
        typer.Argument(
            metavar="LANGUAGE",
            help="python, c, c++, javascript, java, rust, julia, or a system such as gap or pari.",
        ),
    ],
) -> None:
    """Write a working adapter, configuration and CI job here. Nothing is ever overwritten."""
    from ringoracle.api.configuration import find_configuration
    from ringoracle.errors import BadInput
    from ringoracle.starters.contents import JOB, KNOWN, start_for
    from ringoracle.starters.writing import write_new

    other_names = {"cpp": "c++", "gp": "pari", "js": "javascript", "node": "javascript"}
    start = start_for(other_names.get(language.lower(), language.lower()))
    # A new ringoracle.toml would hide the table in pyproject.toml.
    if found := find_configuration():
        raise BadInput(f"{found.path} configures ringoracle already, so nothing was written")
    write_new(start.files)
    for name in start.files:
        print(f"wrote {name}")
    print(f"Run `ringoracle check`. Then call your own function in {start.to_edit}.")
    print(f"Before you commit, run `ringoracle check --known {KNOWN} --update-known`.")
    if not start.is_job_ready:
        print(f"Fill in a URL of ringoracle that CI can reach, after `pip install` in {JOB}.")
