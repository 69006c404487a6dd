"""Running a command so that neither it nor its descendants outlive their use, or the oracle."""

import os
import select
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress

from ringoracle.protocol import supervising

_STOP_SECONDS = 10


class Supervisor:
    """One command, run one instance at a time under a `supervising` process.

    That process is kept between instances, so a restart costs only a fork more than the command.
    `status` is how the latest instance ended, as in `subprocess`, and `error` why it did not start.
    """

    def __init__(self, argv: Sequence[str]) -> None:
        self.argv = argv
        self.status: int | None = None
        self.error: OSError | None = None
        self._link: tuple[subprocess.Popen[bytes], socket.socket] | None = None
        self._pid = 0
        self._is_stopped = True

    @property
    def pid(self) -> int:
        """That of the supervising process, from which all of the instance descends."""
        return self._link[0].pid if self._link else -1

    def start(self, *descriptors: int) -> None:
        """Start an instance, with these as its descriptors 0, 1 and 2, without waiting for it."""
        self.stop()
        self._await(lambda: False, 0)  # the supervisor itself may have been killed meanwhile
        if self._link is None:
            self._link = _launch(self.argv)
        self.status, self.error, self._is_stopped = None, None, False
        socket.send_fds(self._link[1], [supervising.START], descriptors)

    def wait(self, seconds: float) -> int | None:
        """The instance's `status`, or None if it is still running after so long."""
        self._await(lambda: self.status is not None, seconds)
        return self.status

    def terminate(self) -> None:
        """Send SIGTERM to the instance alone."""
        self._await(lambda: bool(self._pid) or self.status is not None, _STOP_SECONDS)
        if self.wait(0) is None and self._pid:
            with suppress(ProcessLookupError):
                os.kill(self._pid, signal.SIGTERM)

    def stop(self) -> None:
        """Kill the instance and all that it started, and wait until they are gone."""
        if self._link is None or self._is_stopped:
            return
        try:
            with suppress(ConnectionError):
                self._link[1].send(supervising.STOP)
            self._await(lambda: self._is_stopped, _STOP_SECONDS)
        finally:
            if not self._is_stopped:
                self.close()

    def close(self) -> None:
        """Stop, and end the supervising process too. A later `start` makes a new one."""
        if self._link is None:
            return
        (process, channel), self._link = self._link, None
        with channel, suppress(OSError):
            channel.shutdown(socket.SHUT_WR)
            channel.settimeout(_STOP_SECONDS)
            while channel.recv(supervising.REPORT_BYTES):
                pass
        with suppress(subprocess.TimeoutExpired):
            process.wait(1)
        process.kill()
        if process.wait() and self._pid:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._pid, signal.SIGKILL)
        self._pid, self._is_stopped = 0, True
        self.status = -signal.SIGKILL if self.status is None else self.status

    def _await(self, is_done: Callable[[], bool], seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while self._link is not None and not is_done():
            poll = select.poll()
            poll.register(self._link[1], select.POLLIN)
            if not poll.poll(max(0, deadline - time.monotonic()) * 1000):
                return
            self._take_report(self._link[1])

    def _take_report(self, channel: socket.socket) -> None:
        report = b""
        with suppress(ConnectionError):
            report = channel.recv(supervising.REPORT_BYTES, socket.MSG_WAITALL)
        kind, number = report[:1], int(report[1:] or 0)
        if kind == supervising.STARTED:
            self._pid = number
        elif kind == supervising.FAILED:
            self.status, self.error = 127, OSError(number, os.strerror(number))
        elif kind == supervising.ENDED:
            self.status = number
        elif kind == supervising.STOPPED:
            self._pid, self._is_stopped = 0, True
        else:
            self.close()


def _launch(argv: Sequence[str]) -> tuple[subprocess.Popen[bytes], socket.socket]:
    ours, theirs = socket.socketpair()
    with theirs:
        try:
            # In a session of its own, so that Ctrl-C and a kill of our group leave it to clear up.
            process = subprocess.Popen(
                [sys.executable, "-SP", supervising.__file__, *argv],
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                start_new_session=True,
            )
        except BaseException:
            ours.close()
            raise
    return process, ours
