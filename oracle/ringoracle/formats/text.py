"""Text files as people save them, and files that are replaced whole or not at all."""

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from ringoracle import limits
from ringoracle.errors import BadInput

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def display_name(path: Path) -> str:
    return "standard input" if str(path) == "-" else str(path)


def numbered_lines(path: Path) -> Iterator[tuple[int, str]]:
    """The lines of a file, or of standard input for `-`, without their ends, counted from 1.

    A byte that is not UTF-8 comes through as a lone surrogate, so that it is refused where it
    matters and harmless in a comment.
    """
    name, number = display_name(path), 0
    try:
        with open(
            sys.stdin.fileno() if str(path) == "-" else path, "rb", closefd=str(path) != "-"
        ) as raw:
            text = io.TextIOWrapper(raw, _encoding(raw.peek(4)[:4]), "surrogateescape")
            while line := text.readline(limits.LINE_BYTES + 1):
                number += 1
                if len(line) > limits.LINE_BYTES:
                    limit = f"the limit of {limits.LINE_BYTES:,} characters"
                    raise BadInput(f"{name}, line {number}: the line is longer than {limit}")
                yield number, line.rstrip("\n").lstrip("\ufeff")
    except OSError as error:
        raise BadInput(f"cannot read {name}: {error.strerror}") from None
    except UnicodeError:
        raise BadInput(f"{name}, line {number + 1}: this is not UTF-8 or UTF-16 text") from None


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte in its first, ASCII, character.
    return {0: "utf-16-be", 1: "utf-16-le"}.get(start.find(0), "utf-8")


def require_writable(path: Path) -> None:
    """Refuse a destination before the work, rather than lose the work after it."""
    if path.is_dir():
        raise BadInput(f"cannot write {path}: it is a directory")
    if not path.parent.is_dir():
        raise BadInput(f"cannot write {path}: there is no directory {path.parent}")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise BadInput(f"cannot write {path}: permission denied")


@contextmanager
def replacing(path: Path) -> Iterator[TextIO]:
    """A UTF-8 stream that takes the place of `path` only once it is complete. `-` is stdout."""
    if str(path) == "-":
        yield sys.stdout
        return
    require_writable(path)
    # A device or a pipe, such as /dev/stdout, has no content to protect and must stay what it is.
    is_special = path.exists() and not path.is_file()
    target = path if is_special else path.resolve()
    draft = target if is_special else target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with draft.open("w", encoding="utf-8", errors="backslashreplace", newline="\n") as stream:
            yield stream
        if not is_special:
            draft.replace(target)
    except OSError as error:
        raise BadInput(f"cannot write {path}: {error.strerror}") from None
    finally:
        if not is_special:
            draft.unlink(missing_ok=True)
