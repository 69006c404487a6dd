"""The command line. Each command imports what it needs when it runs, so `--help` is instant."""

import os
import signal
import sys
from typing import Annotated

import typer

from ringoracle.cli.check import check
from ringoracle.cli.compute import compute
from ringoracle.cli.generate import generate
from ringoracle.cli.list import list_
from ringoracle.cli.serve import serve
from ringoracle.cli.verify import verify
from ringoracle.errors import BadInput, Unproved, printable

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(check)
app.command()(compute)
app.command()(generate)
app.command()(verify)
app.command()(serve)
app.command("list")(list_)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"ringoracle {version('ringoracle')}")
        raise typer.Exit


@app.callback()
def _about(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """A test oracle for exact linear algebra over rings. Every verdict rests on a checked
    certificate."""


def _interrupt_once(*received: object) -> None:
    """A second Ctrl-C must not cut short the ending of the workers."""
    for number in _ENDING_SIGNALS:
        signal.signal(number, lambda *ignored: None)
    raise KeyboardInterrupt


_ENDING_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def main() -> None:
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    for number in _ENDING_SIGNALS:
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # as by nohup
            signal.signal(number, _interrupt_once)
    try:
        app(prog_name="ringoracle")
    except (BadInput, Unproved) as error:
        print(f"ringoracle: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(128 + signal.SIGPIPE)
