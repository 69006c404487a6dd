"""Text files: reading them as people save them, and, from `destinations`, writing them."""

import io
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.destinations import replacing, require_writable

__all__ = [
    "decoded_lines",
    "display_name",
    "numbered_lines",
    "opened",
    "replacing",
    "require_writable",
]


def display_name(path: Path) -> str:
    """The name of an input in a message."""
    return "standard input" if str(path) == "-" else str(path)


def numbered_lines(path: Path) -> Iterator[tuple[int, str]]:
    """The lines of a file, or of standard input for `-`, without their ends, counted from 1.

    A byte that is not UTF-8 comes through as a lone surrogate, so that it is refused where it
    matters and harmless in a comment.
    """
    with opened(path) as raw:
        yield from decoded_lines(raw, display_name(path))


@contextmanager
def opened(path: Path) -> Iterator[io.BufferedReader]:
    """The bytes of a file, or of standard input for `-`. A failure to read is `BadInput`."""
    is_input = str(path) == "-"
    if is_input and (sys.stdin is None or sys.stdin.closed):
        raise BadInput("cannot read standard input: it is closed")
    try:
        with open(sys.stdin.fileno() if is_input else path, "rb", closefd=not is_input) as raw:
            yield raw
    except OSError as error:
        raise BadInput(f"cannot read {display_name(path)}: {error.strerror}") from None


def decoded_lines(raw: io.BufferedReader, name: str) -> Iterator[tuple[int, str]]:
    """As `numbered_lines`, of a stream with this name. It is closed at the end."""
    # This tells UTF-8, UTF-16 and UTF-32 apart, with or without a mark, from four bytes. So it
    # never waits for more of a pipe, and never guesses a code page that would change an entry.
    encoding = json.detect_encoding(raw.peek(4)[:4])
    number = 0
    try:
        with io.TextIOWrapper(raw, encoding, "surrogateescape") as text:
            while line := text.readline(limits.LINE_BYTES + 1):
                number += 1
                if len(line) > limits.LINE_BYTES:
                    limit = f"the limit of {limits.LINE_BYTES:,} characters"
                    raise BadInput(f"{name}, line {number}: the line is longer than {limit}")
                yield number, line.rstrip("\n").lstrip("\ufeff")
    except UnicodeError:
        raise BadInput(f"{name}, line {number + 1}: this is not UTF-8 or UTF-16 text") from None
