"""A computer algebra system as one long-lived child process, and the text that may go into it."""

import atexit
import json
import re
import shutil
import subprocess
from contextlib import suppress
from dataclasses import dataclass

from .adapter import Json

# A routine answers by assigning to variables with these names.
ANSWER_FIELDS = {
    "hermite": ("H", "U"),
    "smith": ("factors", "S", "U", "V"),
    "kernel": ("K",),
    "gcrd": ("D", "R", "S"),
    "lclm": ("M", "P", "Q"),
    "invert": ("unimodular", "inverse"),
    "solve": ("solvable", "solution", "lattice"),
}

_RESULT, _END = "@result ", "@end"


class LibraryError(Exception):
    """What the program printed in place of a result."""


@dataclass
class Interpreter:
    """`prelude` defines what the statements need, and `printing` is a statement that prints the
    text put in place of its `{}`, and a newline."""

    command: tuple[str, ...]
    how_to_install: str
    prelude: str
    printing: str
    _child: "subprocess.Popen[str] | None" = None

    def evaluate(self, expression: str) -> Json:
        """The value of an expression that prints as JSON."""
        child = self._child = self._child or self._start()
        assert child.stdin and child.stdout
        # An error abandons the first statement, but never the second.
        statements = (f'"{_RESULT}", {expression}', f'"\\n{_END}"')
        child.stdin.write("".join(f"{self.printing.format(s)}\n" for s in statements))
        child.stdin.flush()
        lines: list[str] = []
        for line in child.stdout:
            if line.rstrip() == _END:
                return _result(lines)
            lines.append(line)
        self._child = None
        ending = f"{self.command[0]} ended with status {_stop(child)}"
        raise LibraryError(f"{ending}. {_message(lines)}")

    def _start(self) -> "subprocess.Popen[str]":
        if not shutil.which(self.command[0]):
            missing = f"the program {self.command[0]} is not on the PATH"
            raise FileNotFoundError(f"{missing}; install it with {self.how_to_install}")
        pipe = subprocess.PIPE
        child = subprocess.Popen(
            self.command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, text=True
        )
        atexit.register(_stop, child)
        assert child.stdin
        child.stdin.write(self.prelude)
        return child


def _stop(child: "subprocess.Popen[str]") -> int:
    child.kill()
    with suppress(BrokenPipeError), child:
        pass  # leaving the block closes the pipes
    return child.wait()


def _result(lines: list[str]) -> Json:
    for line in lines:
        if line.startswith(_RESULT) and line[len(_RESULT) :].startswith(("[", "{", '"')):
            return json.loads(line[len(_RESULT) :])
    raise LibraryError(_message(lines))


def _message(lines: list[str]) -> str:
    """Without gp's echo of the statement, which ends in a line like ^----."""
    cause = re.split(r"\^-+\n", "".join(lines))[-1]
    return " ".join(cause.replace(_RESULT, "").replace("***", "").split())[:500]


def number(text: Json) -> str:
    """Nothing of a request reaches a program, except through here."""
    if not re.fullmatch(r"-?[0-9]+(/[0-9]+)?", str(text)):
        raise ValueError(f"{str(text)[:40]!r} is not a number")
    return str(text)


def expression(element: Json, generator: str = "x") -> str:
    """A number, or a list of the coefficients of the generator's powers, in infix notation."""
    if not isinstance(element, list):
        return number(element)
    terms = [_term(number(c), generator, n) for n, c in enumerate(element) if c != "0"]
    return " + ".join(reversed(terms)).replace("+ -", "- ") or "0"


def _term(coefficient: str, generator: str, n: int) -> str:
    if n == 0:
        return coefficient
    power = generator if n == 1 else f"{generator}^{n}"
    return {"1": power, "-1": f"-{power}"}.get(coefficient, f"{coefficient}*{power}")
