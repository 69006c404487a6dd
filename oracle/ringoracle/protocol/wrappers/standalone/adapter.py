"""The adapter for a user's Python functions."""

from __future__ import annotations

import json
import os
import sys

from ....formats.library_values.shapes import Unreadable
from ...serving import FailedCase, Message, print_traceback, run_worker
from .answers import written_input, written_readings
from .calls import Call, Function
from .loading import version
from .styles import StyledCall


class FunctionAdapter:
    """The functions that `function_implementation` describes in `setup`, loaded; or `Refusal`."""

    def __init__(self, setup: Message) -> None:
        sys.path[:0] = [os.getcwd(), *setup["path"]]
        self._setup = setup
        self._functions = {
            each["entry"]["name"]: Function(each, setup["operations"][each["entry"]["operation"]])
            for each in setup["routines"]
        }
        self._styled = {
            entry["name"]: (each["entry"], parts)
            for each in setup["routines"]
            for parts, entry in each["styled"]
        }
        self._latest: tuple[Message, Call | StyledCall] | None = None
        self._details: Message = {}

    def greeting(self) -> Message:
        """One routine for each function, and the version of the first one's module."""
        routines = self._setup["routines"]
        return {
            "protocol": 1,
            "name": self._setup["name"],
            "version": version(routines[0]["place"]["module"]),
            "routines": [
                self._entry(entry, each["entry"]["name"])
                for each in routines
                for entry in (each["entry"], *(own for _, own in each["styled"]))
            ],
        }

    def snippet(self, request: Message) -> str:
        """The call for this case, in Python."""
        return self._call(request).snippet()

    def answer(self, request: Message) -> Message:
        """What the function returns for this case. Nothing that it raises ends the worker."""
        call, facts = self._call(request), self._setup["operations"][request["operation"]]
        try:
            returned = call.run()
            if "input" in request.get("want", ()):
                self._details = {"input": written_input(facts, call.values, request)}
            answer, *others = written_readings(facts, returned, request)
            self._details.update(zip(["otherwise"], others))
            return answer
        except Unreadable as error:
            raise FailedCase(str(error), "malformed", "answer") from None
        except Exception:
            raise
        except SystemExit as error:
            print_traceback(error)
            raise FailedCase(f"it called sys.exit({error.code!r})", "crash", "sys.exit") from None
        except BaseException as error:
            print_traceback(error)
            raise FailedCase(f"{type(error).__name__}: {error}") from None

    def details(self) -> Message:
        """Another reading of the latest answer, and the input as it stood afterwards."""
        details, self._details = self._details, {}
        return details

    def _entry(self, entry: Message, plain_name: str) -> Message:
        if not self._functions[plain_name].lacks_parameters:
            return entry
        return {**entry, "limits": {"no_parameters": True, **entry.get("limits", {})}}

    def _call(self, request: Message) -> Call | StyledCall:
        """The arguments are made once, for the snippet and for the answer."""
        if self._latest is None or self._latest[0] is not request:
            self._latest = request, self._new_call(request)
        return self._latest[1]

    def _new_call(self, request: Message) -> Call | StyledCall:
        if request["routine"] in self._functions:
            return self._functions[request["routine"]].call(request)
        entry, parts = self._styled[request["routine"]]
        function = self._functions[entry["name"]]
        others = [
            self._functions[each["entry"]["name"]]
            for each in self._setup["routines"]
            if "after-others" in parts
            and all(each["entry"].get(key) == entry.get(key) for key in ("rings", "limits"))
        ]
        others = [each for each in others if {*each.taken} <= {*function.taken}]
        return StyledCall(function, function.call(request), parts, others)


def main() -> None:
    """Be the worker for the functions that the first line of standard input describes."""
    run_worker(lambda requests: FunctionAdapter(json.loads(requests.readline())))
