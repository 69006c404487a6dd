"""The command line. Each command imports what it needs when it runs, so `--help` is instant.

A ring is one ring, such as `GF(7)`, or a family, such as `GF(p)`. A file named `-` is standard
input or output. The exit status is one of these:

- 0: done. For `check` and `verify`, every implementation passed some case and declined under nine
  in ten, every selected cell was reached, and nothing failed.
- 1: an implementation failed, or a known failure is no longer as its file says.
- 2: bad input, a run that judged too little, an answer that could not be proved, or a fault of the
  run itself, such as a full disk. There is one message. Only a bug in ringoracle has a traceback.
- 130: interrupted. What was judged is still reported, and no process is left.
- 141: nobody was reading standard output. Files are still written.
"""

import errno
import gc
import signal
import sys
import traceback
from contextlib import suppress
from typing import Annotated

import typer
from typer.main import get_command

from ringoracle.cli.check import check
from ringoracle.cli.compute import compute
from ringoracle.cli.generate import generate
from ringoracle.cli.init import init
from ringoracle.cli.list import list_
from ringoracle.cli.serve import serve
from ringoracle.cli.streams import OutputLost, guard_standard_streams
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
app.command()(init)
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
_INTERRUPTED, _BROKEN_PIPE = 128 + signal.SIGINT, 128 + signal.SIGPIPE


def main() -> None:
    """Run the command line. Status 1 is kept for an implementation that failed."""
    sys.set_int_max_str_digits(0)
    gc.set_threshold(50_000)  # matrices are many small tuples, and hardly any cycles
    output = guard_standard_streams()
    for number in _ENDING_SIGNALS:
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # as by nohup
            signal.signal(number, _interrupt_once)
    status = _status_of_command()
    with suppress(OutputLost):
        sys.stdout.flush()
    if isinstance(output.error, BrokenPipeError):
        status = _BROKEN_PIPE if status in (0, 1) else status
    elif output.error is not None:
        cause = "it is closed" if output.error.errno == errno.EBADF else output.error.strerror
        status = _refuse(f"cannot write standard output: {cause}")
    sys.exit(status)


def _status_of_command() -> int:
    # Not through `app()`, which turns a broken pipe and an end of file into status 1.
    try:
        with get_command(app).make_context("ringoracle", sys.argv[1:]) as context:
            context.command.invoke(context)
    except typer.Exit as ending:
        return ending.exit_code
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OutputLost:
        return 0  # `main` says why
    except BrokenPipeError:
        return _BROKEN_PIPE
    except Exception as error:
        return _explain(error)
    return 0


def _explain(error: Exception) -> int:
    if isinstance(error, BadInput | Unproved):
        return _refuse(str(error))
    if isinstance(error, MemoryError):
        error.__traceback__ = None  # its frames hold the memory
        return _refuse("out of memory, so the run is incomplete")
    if isinstance(error, OSError) and error.strerror:
        place = f"{error.filename}: " if error.filename else ""
        return _refuse(f"the system refused, so the run is incomplete: {place}{error.strerror}")
    # A usage error. Its class is Click's or Typer's own copy, by the version of Typer.
    if hasattr(error, "format_message") and hasattr(error, "show"):
        error.show()
        return 2
    traceback.print_exception(error)
    return _refuse("internal error: this is a fault of ringoracle, not of what it was judging")


def _refuse(message: str) -> int:
    print(f"ringoracle: {printable(message)}", file=sys.stderr)
    return 2
