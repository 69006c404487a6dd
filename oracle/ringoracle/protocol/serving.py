"""The one serving loop: an adapter's greeting, and then its reply to each request.

An adapter is a module or an object with `greeting()`, `answer(request)` and perhaps
`snippet(request)`, all on plain JSON data. Its `details()`, if it has any, are more keys for the
reply that it has just made. Installed implementations, wrapped functions, wrapped programs and
`ringoracle serve` are each one.

This module also runs in users' environments, so it keeps to Python 3.8 and its standard library.
"""

from __future__ import annotations

import faulthandler
import json
import os
import sys
from contextlib import suppress
from typing import Any, Callable, Dict, Iterable, TextIO

Message = Dict[str, Any]


class Refusal(Exception):
    """An adapter cannot start, so no run can be made."""


class Missing(Exception):
    """This release of a library lacks the routine."""


class FailedCase(Exception):
    """The `error` reply to one case, word for word, perhaps with an `outcome` and a `law`."""

    def __init__(self, error: str, outcome: str | None = None, law: str | None = None) -> None:
        super().__init__(error)
        stated = {"error": error, "outcome": outcome, "law": law}
        self.reply = {key: value for key, value in stated.items() if value is not None}


def run_worker(load: Callable[[TextIO], Any]) -> None:
    """Be a worker process for the adapter that `load` makes, which may first read from the input.

    The adapter's code cannot reach the protocol's streams.
    """
    requests, replies = _private_input(), private_output()
    faulthandler.enable()
    try:
        serve(load(requests), map(json.loads, requests), replies)
    except Refusal as refusal:
        _send(replies, {"error": str(refusal)})


def serve(adapter: Any, requests: Iterable[Message], replies: TextIO) -> None:
    """Write the adapter's greeting, and then its reply to each request."""
    getattr(sys, "set_int_max_str_digits", lambda digits: None)(0)
    _send(replies, adapter.greeting())
    for request in requests:
        _send(replies, _reply(adapter, request))


def private_output() -> TextIO:
    """Standard output, for replies alone. From now on `print` writes to standard error."""
    output = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)
    sys.stdout.reconfigure(line_buffering=True)  # type: ignore[union-attr]
    return output


def print_traceback(error: BaseException) -> None:
    """Write an adapter's traceback to standard error, from its first frame that is not ours."""
    import traceback

    ours, frames = os.path.dirname(__file__) + os.sep, error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename.startswith(ours):
        frames = frames.tb_next
    with suppress(Exception):  # the adapter's code may have closed the stream
        traceback.print_exception(type(error), error, frames, limit=-20, file=sys.__stderr__)


def _private_input() -> TextIO:
    """Standard input, for requests alone. From now on `input` finds nothing to read."""
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    return requests


def _reply(adapter: Any, request: Message) -> Message:
    reply: Message = {"id": request["id"]}
    try:
        snippet = adapter.snippet(request) if hasattr(adapter, "snippet") else None
        if snippet is not None:
            reply["snippet"] = snippet
        if request.get("want") == ["snippet"]:
            raise NotImplementedError("only the snippet was wanted")
        reply["answer"] = adapter.answer(request)
    except NotImplementedError as error:
        reply["unsupported"] = str(error) or "not implemented"
    except Missing as error:
        reply.update(unsupported=str(error), law="missing")
    except FailedCase as failure:
        reply.update(failure.reply)
    except Exception as error:
        print_traceback(error)
        reply["error"] = f"{type(error).__name__}: {error}"
    reply.update(getattr(adapter, "details", dict)())
    return reply


def _send(replies: TextIO, message: Message) -> None:
    with suppress(Exception):  # the adapter's code may have closed or replaced them
        sys.stdout.flush()
        sys.stderr.flush()
    replies.write(json.dumps(message, separators=(",", ":")) + "\n")
    replies.flush()
