"""A process of our own that runs tasks, one at a time."""

import gc
import signal
import sys
import traceback
from collections.abc import Callable
from contextlib import closing, suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import Any

from ringoracle.errors import BadInput, Unproved
from ringoracle.protocol.supervisor import Supervisor
from ringoracle.protocol.worker import ending

WIND_UP_SECONDS = 5


class Child:
    """In the process, `make_runner()` gives an object that can `run` a task and `close`, and whose
    `unfinished` is sent if it is interrupted.

    It is a fresh interpreter rather than a fork or a `multiprocessing` child: the one is unsafe
    beside threads, and the other would run a caller's main module again.
    """

    def __init__(self, make_runner: Callable[[], Any]) -> None:
        self._supervisor = Supervisor([sys.executable, "-Pm", __name__])
        self.connection, theirs = Pipe()
        with theirs:
            self._supervisor.start(theirs.fileno())
        self.send(make_runner)

    def send(self, task: object) -> None:
        """Hand over a task."""
        with suppress(ConnectionError):  # `receive` says why
            self.connection.send(task)

    def receive(self) -> Any:
        """Wait for the task's result. What stopped it instead is raised here."""
        try:
            result = self.connection.recv()
        except (EOFError, OSError):
            status = self._supervisor.wait(WIND_UP_SECONDS)
            how = "" if status is None else f": {ending(status)}"
            raise BadInput(f"the run is incomplete, as one of our own jobs died{how}") from None
        if isinstance(result, Exception):
            raise result
        return result

    def ask(self, task: object) -> Any:
        """The result of a task."""
        self.send(task)
        return self.receive()

    def interrupt(self) -> None:
        """Have it send what it has done of its task, and end."""
        self._supervisor.terminate()

    def close(self, seconds: float = WIND_UP_SECONDS) -> None:
        """End it and all that it started, by force after so many seconds."""
        try:
            self.connection.close()
            self._supervisor.wait(seconds)
        finally:
            self._supervisor.close()


def _serve(connection: Connection) -> None:
    with closing(connection.recv()()) as runner:
        try:
            while True:
                connection.send(_result(runner, connection.recv()))
        except KeyboardInterrupt:
            connection.send(runner.unfinished)


def _result(runner: Any, task: object) -> object:
    try:
        return runner.run(task)
    except (BadInput, Unproved, MemoryError, OSError) as error:
        return error.with_traceback(None)
    except Exception:
        return RuntimeError(f"in a job:\n{traceback.format_exc()}")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.set_int_max_str_digits(0)
    gc.set_threshold(50_000)  # as in the command itself
    with suppress(EOFError, OSError, KeyboardInterrupt):
        _serve(Connection(0))
