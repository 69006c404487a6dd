"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

import typer


def option(name: str, metavar: str, help: str, **settings: Any) -> Any:
    """An option that takes a value, and whose help shows no default."""
    return typer.Option(name, metavar=metavar, help=help, show_default=False, **settings)


Names = Annotated[
    list[str] | None,
    typer.Argument(metavar="[NAME]...", help="Installed implementations.", show_default=False),
]
Commands = Annotated[
    list[str] | None, option("--command", "CMD", "An implementation that speaks the protocol.")
]
Functions = Annotated[
    list[str] | None,
    option("--function", "OP=MODULE:NAME", "A Python function, or OP=FILE.py:NAME. Repeats."),
]
Python = Annotated[str | None, option("--python", "PATH", "The Python for functions and adapters.")]
Programs = Annotated[
    list[str] | None,
    option("--program", "OP=CMD", "A program on plain text. Repeats."),
]
Routines = Annotated[
    list[str] | None, option("--routine", "PATTERN", "Only these, by name, with *. Repeats.")
]
Operations = Annotated[list[str] | None, option("--operation", "OP", "Only this one. Repeats.")]
Rings = Annotated[
    list[str] | None,
    option("--ring", "RING", "Only this ring, such as GF(7), or family, such as GF(p). Repeats."),
]
Conventions = Annotated[
    list[str] | None,
    option("--convention", "NAME|KEY=VALUE,...", "The dialect, such as pari or vectors=columns."),
]
Strict = Annotated[bool, typer.Option("--strict", help="Fail on unsupported and undecided too.")]
SaveFile = Annotated[Path | None, option("--save", "FILE", "Append each failure here, as a case.")]
JsonFile = Annotated[Path | None, option("--json", "FILE", "Write a JSON report.")]
JunitFile = Annotated[Path | None, option("--junit", "FILE", "Write a JUnit XML report.")]
HtmlFile = Annotated[Path | None, option("--html", "FILE", "Write a self-contained page.")]
Limits = Annotated[
    list[str] | None,
    option("--limit", "KEY=VALUE,...", "Preconditions, such as max_side=8 or square."),
]
