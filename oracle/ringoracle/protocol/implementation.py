"""An implementation: how to start it, and how to name it on the command line."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

from ringoracle.formats.case import Case
from ringoracle.generation.input_limits import InputLimits, limits_flag
from ringoracle.protocol.entry_points import worker_argv
from ringoracle.rings import Json

BACKENDS = ("pure", "sympy", "flint")


@dataclass(frozen=True)
class Implementation:
    """A command that speaks the protocol.

    `flags` name it on the command line. `convention` and `limits` override its greeting. Its
    `origin` is an entry point, a user's command, or a wrapper around functions or programs.
    One that `needs_rows` is never shown a matrix without any. One that `gives_snippets` sends
    one alone when that is all a request wants, so that even a hang has one. One that
    `shows_inputs` can say how they stand after a call.

    A wrapper reads its `preamble` before it greets, and its requests gain `request_extras`.
    `routine_flags` run one routine alone; they are empty where no command can, as for a lambda.
    """

    argv: tuple[str, ...]
    flags: tuple[str, ...]
    convention: str = ""
    limits: dict[str, Any] = field(default_factory=dict)
    needs_rows: bool = False
    gives_snippets: bool = False
    shows_inputs: bool = True
    is_sanitized: bool = False
    origin: Literal["installed", "command", "wrapper"] = "wrapper"
    routine_flags: dict[str, tuple[str, ...]] = field(default_factory=dict)
    preamble: bytes = field(default=b"", repr=False)
    request_extras: Callable[[Case, InputLimits], dict[str, Json]] | None = None

    @staticmethod
    def named(name: str) -> "Implementation":
        """The installed implementation of this name; or `BadInput`."""
        argv, is_adapter = worker_argv(name), name not in BACKENDS
        return Implementation(argv, (name,), gives_snippets=is_adapter, origin="installed")

    @staticmethod
    def command(command: str) -> "Implementation":
        """The implementation that a shell command starts."""
        return Implementation(("/bin/sh", "-c", command), ("--command", command), origin="command")

    @property
    def installed_name(self) -> str | None:
        """The name of its entry point, if it has one."""
        return self.flags[0] if self.origin == "installed" else None

    @property
    def is_backend(self) -> bool:
        """Whether it is one of our own three."""
        return self.installed_name in BACKENDS

    @property
    def runs_a_command(self) -> bool:
        """Whether the user has given a shell command for it, which may compile."""
        return bool({"--command", "--program"} & {*self.flags[:1]})

    def replay_flags(self, routine: str = "") -> tuple[str, ...]:
        """The flags that run one routine again as it ran here, or all if none is named. There are
        none if no command can."""
        naming = (*self.flags, "--routine", routine) if routine else self.flags
        if routine in self.routine_flags:
            naming = self.routine_flags[routine]
        elif not all(self.routine_flags.values()):
            naming = ()
        options = {"--convention": self.convention, "--limit": limits_flag(self.limits)}
        words = [word for pair in options.items() if pair[1] for word in pair]
        return naming and (*naming, *words, *(["--sanitize"] if self.is_sanitized else []))
