"""The three backends, each in one worker process that lasts as long as the tests do."""

import atexit
import json
import subprocess
import sys
from functools import cache

import pytest

every_backend = pytest.mark.parametrize("backend", ["pure", "sympy", "flint"])


class Served:
    """Stands in for a backend's module."""

    def __init__(self, name):
        command = [sys.executable, "-m", "ringoracle", "serve", name]
        self._worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        atexit.register(self._worker.communicate)
        assert json.loads(self._worker.stdout.readline())["name"] == name

    def answer(self, request):
        self._worker.stdin.write(json.dumps(request).encode() + b"\n")
        self._worker.stdin.flush()
        reply = json.loads(self._worker.stdout.readline())
        assert "answer" in reply, (request, reply)
        return reply["answer"]


served = cache(Served)
