"""The two ways to run a program: once for each case, and once for all of them.

It runs in its worker's process group, so whatever ends the worker ends the program.
"""

import os
import select
import subprocess
import time
from contextlib import suppress
from tempfile import TemporaryFile
from threading import Thread

from ringoracle.protocol.serving import FailedCase, Refusal
from ringoracle.protocol.worker import ending
from ringoracle.protocol.wrappers.program_text import AnswerText

UNSUPPORTED_STATUS = 77
OUTPUT_BYTES = 16 * 2**20
# A persistent program that is silent for so long on a tiny case is suspected of not flushing. The
# suspicion is tested on a copy whose input ends, which may take longer to start.
_SUSPECT_SECONDS, _COPY_SECONDS = 2, 15


def output_of(command: str, text: str) -> str:
    """What a new process prints for this text; or `FailedCase`, or `NotImplementedError`."""
    # From a file, so that a program which prints before it has read everything cannot block.
    with TemporaryFile("w+") as given:
        given.write(text)
        given.seek(0)
        with subprocess.Popen(command, shell=True, stdin=given, stdout=subprocess.PIPE) as process:
            assert process.stdout
            output = process.stdout.read(OUTPUT_BYTES + 1)
            if len(output) > OUTPUT_BYTES:
                process.kill()
                raise _flood()
    _require_success(process.returncode)
    return _unless_declined(output.decode(errors="replace"))


class PersistentProgram:
    """A program that answers one case after another, and is started again if it ends."""

    def __init__(self, command: str, answers: AnswerText) -> None:
        self._command, self._answers = command, answers
        self._process: subprocess.Popen[bytes] | None = None
        self._unread = bytearray()

    def require_working(self, text: str) -> None:
        """Put a tiny case to it twice; or `Refusal`, if it does not converse.

        So it has also started before any case is timed. A fault on the case is left to the run.
        """
        try:
            with suppress(NotImplementedError):
                self._first_answer(text)
            self._send(text)
            self._receive(_COPY_SECONDS)
        except EOFError:
            raise Refusal(
                f"{self._command} exits after its first case. With --persistent, it must read "
                "one case after another until its input ends"
            ) from None
        except NotImplementedError:
            pass
        except (FailedCase, TimeoutError):
            self._kill()

    def output(self, text: str) -> str:
        """What it prints for this text; or `FailedCase`, or `NotImplementedError`."""
        self._send(text)
        try:
            return self._receive(None)
        except EOFError:
            raise FailedCase("it exited with status 0, and no answer", "crash", "exit-0") from None

    def close(self) -> None:
        """End its input, and wait for it to end."""
        if self._process:
            self._process.communicate()

    def _first_answer(self, text: str) -> None:
        self._send(text)
        with suppress(TimeoutError, EOFError):
            self._receive(_SUSPECT_SECONDS)
            return
        start = time.monotonic()
        copy = Thread(target=self._copy, args=(text, printed := list[str]()), daemon=True)
        copy.start()
        copy.join(_COPY_SECONDS)
        if not (self._process and "".join(printed).strip()):
            raise TimeoutError
        try:
            self._receive(_SUSPECT_SECONDS + time.monotonic() - start)
        except TimeoutError:
            has_begun = self._lines or self._unread
            need = "end its answer with a line `.`" if has_begun else "flush its answer"
            raise Refusal(
                f"{self._command} finishes its answer only once its input has ended. With "
                f"--persistent, it must read no further than one case, and then {need}"
            ) from None

    def _copy(self, text: str, printed: list[str]) -> None:
        with suppress(FailedCase, NotImplementedError):
            printed.append(output_of(self._command, text))

    def _send(self, text: str) -> None:
        if self._process and self._unread.replace(b".", b"").strip():
            self._kill()  # what it printed after its last answer is no answer to this case
        if self._process is None:
            pipe = subprocess.PIPE
            self._process = subprocess.Popen(self._command, shell=True, stdin=pipe, stdout=pipe)
            self._unread, self._may_add_dot = bytearray(), False
        self._lines, self._words, self._size = list[str](), list[str](), 0
        # From a thread, so that a program which prints before it has read everything cannot block.
        Thread(target=_write, args=(self._process, text.encode()), daemon=True).start()

    def _receive(self, seconds: float | None) -> str:
        """The answer; or `EOFError` if it ends well without one, or `TimeoutError`."""
        while (line := self._line(seconds)) is not None:
            words = line.split()
            if words == ["."] and not (self._may_add_dot and not self._words):
                break
            if words == ["."]:  # that of the answer before, which was whole without it
                self._may_add_dot = False
                continue
            self._lines.append(line)
            self._words += words
            if self._words == ["unsupported"] or self._answers.is_whole(self._words):
                self._may_add_dot = True
                return _unless_declined("\n".join(self._lines))
        if line is None and not self._words:
            raise EOFError
        self._may_add_dot = False
        return "\n".join(self._lines)

    def _line(self, seconds: float | None) -> str | None:
        """The next line, or None once it has ended with status 0."""
        if self._process is None:
            return None
        assert self._process.stdout
        output, searched = self._process.stdout.fileno(), 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            if not select.select([output], [], [], seconds)[0]:
                raise TimeoutError
            if not (more := os.read(output, 2**16)):
                process, self._process = self._process, None
                process.communicate()
                _require_success(process.returncode)
                return self._unread.decode(errors="replace") or None
            searched, self._size = len(self._unread), self._size + len(more)
            self._unread += more
            if self._size > OUTPUT_BYTES:
                self._kill()
                raise _flood()
        line = self._unread[:end].decode(errors="replace")
        del self._unread[: end + 1]
        return line

    def _kill(self) -> None:
        if self._process:
            self._process.kill()
        self._process = None


def _write(process: subprocess.Popen[bytes], data: bytes) -> None:
    assert process.stdin
    with suppress(OSError, ValueError):  # it has ended, which its output shows too
        process.stdin.write(data)
        process.stdin.flush()


def _require_success(status: int) -> None:
    if status == UNSUPPORTED_STATUS:
        raise NotImplementedError(f"it exited with status {UNSUPPORTED_STATUS}")
    if status:
        loss = ending(status)
        raise FailedCase(str(loss), loss.outcome, loss.law)


def _unless_declined(output: str) -> str:
    """Without a last line `.`, so that a persistent program may also be run for one case."""
    text, _, last = output.rstrip().rpartition("\n")
    text = text if last.strip() == "." else output
    if text.strip() == "unsupported":
        raise NotImplementedError("it printed `unsupported`")
    return text


def _flood() -> FailedCase:
    reason = f"it printed more than the limit of {OUTPUT_BYTES:,} bytes"
    return FailedCase(reason, "malformed", "flood")
