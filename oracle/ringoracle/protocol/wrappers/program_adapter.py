"""The adapter for programs that read a case and print its answer, both as plain text."""

import atexit
import json
import shlex

from ringoracle.errors import BadInput, excerpt
from ringoracle.protocol.serving import FailedCase, Message, run_worker
from ringoracle.protocol.wrappers.program_runs import PersistentProgram, output_of
from ringoracle.protocol.wrappers.program_text import AnswerText, input_lines, ring_line


class Program:
    """One of the `routines` of a setup; or `Refusal`, if it is persistent and does not converse."""

    def __init__(self, routine: Message) -> None:
        self._routine, self._command = routine, routine["command"]
        self._answers = AnswerText(routine["facts"]["answer"]["fields"])
        self._running = None
        if routine["is_persistent"]:
            self._running = PersistentProgram(self._command, self._answers)
            if routine["first_request"]:
                self._running.require_working(self._text(routine["first_request"]))
            atexit.register(self._running.close)

    def snippet(self, request: Message) -> str:
        """A shell command that feeds it this case."""
        command = self._command
        fed = f"sh -c {shlex.quote(command)}" if set(command) & set(";&|#\n") else command
        return f"printf '%s\\n' {shlex.join(self._text(request).splitlines())} | {fed}"

    def answer(self, request: Message) -> Message:
        """What it prints for this case."""
        given = self._text(request)
        text = self._running.output(given) if self._running else output_of(self._command, given)
        shape = request["input"].get("A", {}).get("shape", ())
        try:
            return self._answers.read(text, request["elements"], shape)
        except BadInput as error:
            brief = excerpt(json.dumps(text[:200])[1:-1], 160)
            printed = f"`{brief}`" if text.strip() else "nothing"
            reason = f"{error}. It printed {printed}; expected is {self._answers.expectation()}"
            raise FailedCase(reason, "malformed", "answer") from None

    def _text(self, request: Message) -> str:
        for name, default in request["defaults"].items():
            if request["input"].get(name, default) != default:
                raise NotImplementedError(f"a program is not told {name}")
        ring = [ring_line(request["elements"])] if self._routine["is_told_its_ring"] else []
        lines = [*ring, *input_lines(self._routine["facts"]["input"], request["input"])]
        return "".join(f"{line}\n" for line in lines)


class ProgramAdapter:
    """The programs that `program_implementation` describes in `setup`."""

    def __init__(self, setup: Message) -> None:
        self._setup = setup
        self._programs = {each["entry"]["name"]: Program(each) for each in setup["routines"]}

    def greeting(self) -> Message:
        """One routine for each program."""
        routines = [each["entry"] for each in self._setup["routines"]]
        return {"protocol": 1, "name": self._setup["name"], "routines": routines}

    def snippet(self, request: Message) -> str:
        """That of the request's program."""
        return self._programs[request["routine"]].snippet(request)

    def answer(self, request: Message) -> Message:
        """That of the request's program."""
        return self._programs[request["routine"]].answer(request)


if __name__ == "__main__":
    run_worker(lambda requests: ProgramAdapter(json.loads(requests.readline())))
