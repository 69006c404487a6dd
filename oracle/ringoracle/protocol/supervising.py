"""The supervisor: a process that starts a command on request, and leaves none of its descendants.

It is run as a script, with the command as its arguments and a socket to the oracle as its standard
input. The end of that socket tells it that the oracle is gone, however that came about. On Linux it
adopts orphans, so a process cannot escape by changing its group or session; elsewhere it ends the
command's process group. It imports little, so that it starts quickly.

A request is one byte. `START` comes with the descriptors that become the command's 0, 1 and so on.
A report is `REPORT_BYTES` long: its kind, then a number.
"""

import ctypes
import os
import select
import signal
import socket
import sys
import time

START, STOP = b"s", b"k"
STARTED, FAILED, ENDED, STOPPED = b"P", b"F", b"E", b"K"  # with a pid, an errno, a status, 0
REPORT_BYTES = 16

_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36
_KILL_SECONDS = 5  # a process in uninterruptible sleep, or of another user, may never go
_PULSE = 1  # seconds between looks at the oracle, whose socket a fork of it may hold open


class _Supervision:
    def __init__(self, channel: socket.socket, argv: list[str]) -> None:
        self._channel, self._argv = channel, argv
        self._libc = ctypes.CDLL(None) if sys.platform == "linux" else None
        self._pid = 0

    def serve(self) -> None:
        oracle = os.getppid()
        self._prctl(_PR_SET_CHILD_SUBREAPER, 1)
        signals, wakeup = os.pipe()
        os.set_blocking(wakeup, False)
        signal.set_wakeup_fd(wakeup, warn_on_full_buffer=False)
        for number in (signal.SIGCHLD, signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, lambda *ignored: None)  # it ends when the oracle does
        poll = select.poll()
        poll.register(signals, select.POLLIN)
        poll.register(self._channel, select.POLLIN)
        try:
            while os.getppid() == oracle:
                ready = dict(poll.poll(_PULSE * 1000))
                if signals in ready:
                    os.read(signals, 4096)
                    if (status := self._reap()[0]) is not None:
                        self._report(ENDED, status)
                if self._channel.fileno() in ready and not self._obey():
                    return
        except ConnectionError:
            pass
        finally:
            self._kill_all()

    def _obey(self) -> bool:
        request, descriptors, _, _ = socket.recv_fds(self._channel, 1, 3)
        if request == START:
            try:
                self._start(descriptors)
            except OSError as error:
                self._report(FAILED, error.errno or 0)
            for descriptor in descriptors:
                os.close(descriptor)
        elif request == STOP:
            self._kill_all()
            self._report(STOPPED, 0)
        return bool(request)

    def _start(self, descriptors: list[int]) -> None:
        failure, child_end = os.pipe()
        with open(failure, "rb") as errors:
            try:
                if not (pid := os.fork()):
                    self._become_command(descriptors, child_end)
            finally:
                os.close(child_end)
            number = errors.read()
        if number:
            os.waitpid(pid, 0)
            self._report(FAILED, int(number))
        else:
            self._pid = pid
            self._report(STARTED, pid)

    def _become_command(self, descriptors: list[int], failure: int) -> None:
        try:
            os.setsid()
            self._prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
            _never_preempt()
            for number in (signal.SIGPIPE, signal.SIGXFSZ):  # which Python ignores
                signal.signal(number, signal.SIG_DFL)
            for target, descriptor in enumerate(descriptors):
                os.dup2(descriptor, target)
                os.close(descriptor)
            os.execvp(self._argv[0], self._argv)
        except OSError as error:
            os.write(failure, b"%d" % (error.errno or 0))
        finally:
            os._exit(127)

    def _reap(self) -> tuple[int | None, bool]:
        """The command's status if it has just ended, and whether any child is left."""
        status = None
        try:
            while (ended := os.waitpid(-1, os.WNOHANG))[0]:
                if ended[0] == self._pid:
                    status = os.waitstatus_to_exitcode(ended[1])
        except ChildProcessError:
            return status, False
        return status, True

    def _kill_all(self) -> None:
        """Each process that dies hands its children to this one, until there are none."""
        if self._pid:
            _kill(-self._pid)
        deadline, pause = time.monotonic() + _KILL_SECONDS, 0.0002
        while self._reap()[1] and time.monotonic() < deadline:
            time.sleep(pause := min(2 * pause, 0.05))
            if pause > 0.002:  # most commands are gone by now, with no search
                for pid, group in _children():
                    _kill(pid if group == os.getpgrp() else -group)
        self._pid = 0

    def _prctl(self, option: int, value: int) -> None:
        if self._libc is not None:
            self._libc.prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0)))

    def _report(self, kind: bytes, number: int) -> None:
        self._channel.sendall((b"%s%d" % (kind, number)).ljust(REPORT_BYTES))


def _never_preempt() -> None:
    """A worker that is woken by a request would otherwise take the core of the oracle, which is the
    one that has most to do. Its share of the processor stays the same."""
    try:
        if sys.platform == "linux" and os.sched_getscheduler(0) == os.SCHED_OTHER:
            os.sched_setscheduler(0, os.SCHED_BATCH, os.sched_param(0))
    except OSError:
        pass  # a sandbox may forbid it


def _children() -> list[tuple[int, int]]:
    """The pid and process group of each child. Until it is reaped, no other process gets either."""
    found = []
    for name in filter(str.isdecimal, os.listdir("/proc") if sys.platform == "linux" else ()):
        try:
            with open(f"/proc/{name}/stat", "rb") as file:
                _, parent, group, *_ = file.read().rpartition(b")")[2].split()
        except (OSError, ValueError):
            continue
        if int(parent) == os.getpid():
            found.append((int(name), int(group)))
    return found


def _kill(target: int) -> None:
    try:  # noqa: SIM105 (contextlib is slow to import)
        os.kill(target, signal.SIGKILL)
    except (ProcessLookupError, PermissionError):
        pass


if __name__ == "__main__":
    _Supervision(socket.socket(fileno=0), sys.argv[1:]).serve()
    os._exit(0)
