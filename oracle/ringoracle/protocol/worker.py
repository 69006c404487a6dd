"""One child process, spoken to a line at a time, that is free to die, hang or flood."""

import os
import select
import signal
import time
from contextlib import ExitStack, suppress
from io import FileIO

from ringoracle import limits
from ringoracle.errors import excerpt
from ringoracle.protocol.sanitizers import LONGEST_LINE, SanitizerReport, report_in
from ringoracle.protocol.stderr import abridged
from ringoracle.protocol.supervisor import Supervisor
from ringoracle.protocol.timeout_clock import TimeoutClock

_CHUNK = 2**16
_STDERR_KEPT = 2**16  # bytes, enough for the stack that follows a fatal error
_STDERR_LINES = 30
_PIPE_CHUNKS = 16  # that empty any pipe, without following a flood for ever
_FATAL = {
    signal.SIGABRT,
    signal.SIGBUS,
    signal.SIGFPE,
    signal.SIGILL,
    signal.SIGKILL,
    signal.SIGSEGV,
}


class Lost(Exception):
    """A worker gave no line and is of no further use. `outcome` and `law` are for the verdict."""

    def __init__(self, outcome: str, law: str, reason: str) -> None:
        super().__init__(reason)
        self.outcome, self.law = outcome, law


def ending(status: int) -> Lost:
    """The crash of a process that ended with this status."""
    # A shell passes on its command's death by a signal as 128 plus the signal.
    number = -status if status < 0 else status - 128
    if status < 0 or number in _FATAL:
        name = signal.Signals(number).name if number in set(signal.Signals) else str(number)
        return Lost("crash", name, f"it was killed by signal {name}")
    return Lost("crash", f"exit-{status}", f"it exited with status {status}")


class Worker:
    """One instance of a supervisor's command, with pipes for its three standard streams.

    `sanitizer_report` is the first that it has written, if any.
    """

    def __init__(self, supervisor: Supervisor) -> None:
        self._supervisor = supervisor
        with ExitStack() as theirs, ExitStack() as ours:
            stdin, self._requests = _pipe(theirs, ours)
            replies, stdout = _pipe(ours, theirs)
            remarks, stderr = _pipe(ours, theirs)
            supervisor.start(stdin.fileno(), stdout.fileno(), stderr.fileno())
            self._pipes = ours.pop_all()
        self._in, self._out, self._err = (
            end.fileno() for end in (self._requests, replies, remarks)
        )
        self._poll = select.poll()
        for descriptor in (self._in, self._out, self._err):
            os.set_blocking(descriptor, False)
        self._poll.register(self._out, select.POLLIN)
        self._poll.register(self._err, select.POLLIN)
        self._unsent, self._received, self._stderr = bytearray(), bytearray(), b""
        self._searched = 0
        self._is_busy = False
        self.sanitizer_report: SanitizerReport | None = None

    def send(self, request: bytes) -> None:
        """Queue a request that one line will answer. `receive` writes it."""
        self._unsent += request
        self._is_busy = True

    def receive(self, timeout: float) -> str:
        """The next line that is not blank; or `Lost`."""
        self._flush()
        if (line := self._take_line()) is None:
            clock = TimeoutClock(timeout, self._supervisor.pid)
            while line is None:
                self._wait(wait := clock.next_wait())
                if (line := self._take_line()) is None and not wait:
                    raise Lost("timeout", "timeout", self._silence(timeout))
        self._is_busy = False
        self._drain_stderr()
        return line.decode(errors="replace")

    def let_end(self, seconds: float) -> None:
        """End its input, and read its standard error until it has ended or so long has passed."""
        self._requests.close()
        deadline = time.monotonic() + seconds
        while self._supervisor.wait(0.01) is None and time.monotonic() < deadline:
            self._drain_stderr()
        self._drain_stderr()

    def stderr(self) -> str:
        """What it has written to standard error since this was last asked, abridged."""
        tail, self._stderr = self._stderr, b""
        return abridged(tail.decode(errors="replace"), _STDERR_LINES).strip() if tail else ""

    def close(self) -> None:
        """End it and all that it started. One that is idle has a moment to end by itself."""
        with self._pipes:
            try:
                self._requests.close()
                if not self._is_busy:
                    self._supervisor.wait(0.1)
            finally:
                self._supervisor.stop()

    def _flush(self) -> None:
        """Write as much of what was sent as the pipe will take now."""
        if self._unsent:
            try:
                del self._unsent[: os.write(self._in, self._unsent)]
            except BlockingIOError:
                pass
            except BrokenPipeError:
                self._unsent.clear()  # its output will end too, and tell more

    def _wait(self, seconds: float) -> None:
        if self._unsent:
            self._poll.register(self._in, select.POLLOUT)
        ready = dict(self._poll.poll(seconds * 1000))
        if self._unsent:
            self._poll.unregister(self._in)
            self._flush()
        if self._err in ready:
            self._read_stderr()
        if self._out in ready and (data := os.read(self._out, _CHUNK)):
            self._received += data
        elif self._out in ready or self._has_left_silently():
            self._end()

    def _has_left_silently(self) -> bool:
        # A child of a dead worker may hold its output open, so that no end of file comes.
        has_ended = self._supervisor.wait(0) is not None
        return has_ended and self._out not in dict(self._poll.poll(0))

    def _drain_stderr(self) -> None:
        for _ in range(_PIPE_CHUNKS):
            if not self._read_stderr():
                return

    def _read_stderr(self) -> bool:
        with suppress(BlockingIOError):
            if data := os.read(self._err, _CHUNK):
                latest = (self._stderr[-LONGEST_LINE:] + data).decode(errors="replace")
                self.sanitizer_report = self.sanitizer_report or report_in(latest)
                self._stderr = (self._stderr + data)[-_STDERR_KEPT:]
                return True
            with suppress(KeyError):
                self._poll.unregister(self._err)
        return False

    def _take_line(self) -> bytearray | None:
        while (end := self._received.find(b"\n", self._searched)) >= 0:
            line, self._searched = self._received[:end], 0
            del self._received[: end + 1]
            if line.strip():
                return line
        self._searched = len(self._received)
        if self._searched > limits.LINE_BYTES:
            reason = f"it printed a line longer than the limit of {limits.LINE_BYTES:,} bytes"
            raise Lost("malformed", "flood", reason)
        return None

    def _end(self) -> None:
        if self._received.strip():
            self._received += b"\n"
            return
        status = self._supervisor.wait(1)
        if error := self._supervisor.error:
            reason = f"{self._supervisor.argv[0]} cannot be run: {error.strerror}"
            raise Lost("crash", "start", reason)
        self._drain_stderr()
        if status is None:
            raise Lost("crash", "closed", "it closed its standard output")
        raise ending(status)

    def _silence(self, timeout: float) -> str:
        begun = excerpt(self._received[:400].decode(errors="replace").strip(), 200)
        cause = f" (its line has no end: `{begun}`)" if begun else ""
        return f"no reply within {timeout:g} s{cause}"


def _pipe(reader: ExitStack, writer: ExitStack) -> tuple[FileIO, FileIO]:
    """The two ends of a new pipe, each of which its own stack will close."""
    out, into = os.pipe()
    return reader.enter_context(FileIO(out)), writer.enter_context(FileIO(into, "w"))
