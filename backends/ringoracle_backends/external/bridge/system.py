"""What the records of all systems share, and the child process in which one runs."""

import atexit
import faulthandler
import os
import signal
import subprocess
import sys
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn, Protocol

from ringoracle.protocol.serving import Message
from ringoracle.rings import Ring

from .notation import Notation

AFTER = "after"  # before the name of an input's field, as it stands after the call


class Call(NamedTuple):
    """A snippet to run, and the `variables` that hold fields of these `kinds` afterwards.

    What is `shown` prints those too. `layout` is the ring's `element_layout`.
    """

    snippet: str
    shown: str
    variables: Mapping[str, str]
    kinds: Mapping[str, Message]
    ring: Ring
    layout: Message
    notation: Notation
    request: Message | None = None  # what a compiled program is sent in the snippet's place


class Session(Protocol):
    """A system that is running."""

    version: str
    is_sanitized: bool

    def answer(self, call: Call) -> Message:
        """The fields that the snippet assigned; or `FailedCase`."""


@dataclass(frozen=True, kw_only=True)
class System(ABC):
    """A library or a program whose routines are written in its own language.

    `rings` has a notation for each family, or for one ring such as `ZZ[i]`, and `types` the same
    for each other type of matrix. `convention` and `limits` hold for all its routines.
    """

    name: str
    install: str  # completes "install it with …"
    rings: Mapping[str, Notation]
    types: Mapping[str, Mapping[str, Notation]] = field(default_factory=dict)
    convention: str = ""
    limits: Mapping[str, Any] = field(default_factory=dict)
    ring_limits: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # of one family
    assignment: str = "{name} = {value}"
    unset: str = ""  # `variable`
    attempt: str = "{code}"  # runs the `code`, and goes on if it raises an error
    showing: str = ""  # prints the variable `name` for a reader
    shows_inputs: bool = True  # false if it only ever has copies of them, as in files
    lists: str = "[{entries}]"  # of plain integers, such as a shift, or of matrices
    renamed: Mapping[str, str] = field(default_factory=dict)  # fields whose names are reserved

    @abstractmethod
    def start(self) -> Session:
        """Start it; or `Refusal`, with how to install it."""

    @abstractmethod
    def loading(self, path: str) -> str:
        """The statement that loads a file of the user's."""


class Child:
    """A long-lived child process that reads and writes lines."""

    def __init__(self, argv: Sequence[str], **options: Any) -> None:
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(
            argv, stdin=pipe, stdout=pipe, encoding="utf-8", errors="replace", **options
        )
        atexit.register(self.stop)

    def send(self, text: str) -> None:
        """Write to it. That it has ended shows when it is next read."""
        assert self._process.stdin
        with suppress(BrokenPipeError):
            self._process.stdin.write(f"{text}\n")
            self._process.stdin.flush()

    def line(self) -> str:
        """The next line that it prints, or nothing if it has ended."""
        assert self._process.stdout
        return str(self._process.stdout.readline())

    def status(self) -> int:
        """Its exit status, once it has ended."""
        return self._process.wait()

    def stop(self) -> None:
        """End it, and close its pipes."""
        atexit.unregister(self.stop)
        self._process.kill()
        with suppress(BrokenPipeError), self._process:
            pass

    def end_likewise(self, last_words: str = "", status: int | None = None) -> NoReturn:
        """End this process as the child has ended, or with this `status`.

        The oracle then reports the crash as it does any other, and the time that the system takes
        to start again is not counted against the next case.
        """
        status = status or self.status()
        print(last_words, end="", file=sys.stderr, flush=True)
        if status < 0:
            faulthandler.disable()
            with suppress(OSError):  # SIGKILL has no handler
                signal.signal(-status, signal.SIG_DFL)
            os.kill(os.getpid(), -status)
        os._exit(status)
