"""What a long computation is doing: one line on a terminal, or in a log a line now and then."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ringoracle.proof.questions import Offer, Provers, Question

_PULSE = 1.0  # seconds, so that quick work shows nothing
_FIRST_LINE, _NEXT_LINES = 5, 20  # seconds, in a log
_ERASE = "\r\x1b[K"


class _Narrator:
    """Provers that note what they are asked, and when their answer is being checked."""

    def __init__(self, provers: Provers) -> None:
        self._provers, self.doing = provers, "working"

    def __call__(self, question: Question) -> Iterator[Offer]:
        sought = question.description
        self.doing = f"finding {sought}"
        for offer in self._provers(question):
            self.doing = f"checking {sought}"
            yield offer
            self.doing = f"finding {sought} again"

    def tell_until(self, finished: threading.Event) -> None:
        start, ending = time.monotonic(), ""
        while not finished.wait(_PULSE):
            _show(f"{_ERASE}{time.monotonic() - start:.0f} s: {self.doing}")
            ending = _ERASE
        _show(ending)

    def log_until(self, finished: threading.Event) -> None:
        start, wait = time.monotonic(), _FIRST_LINE
        while not finished.wait(wait):
            _show(f"{time.monotonic() - start:.0f} s: {self.doing}\n")
            wait = _NEXT_LINES


def _show(text: str) -> None:
    with suppress(OSError, ValueError):
        print(text, end="", file=sys.stderr, flush=True)


@contextmanager
def narrated(provers: Provers) -> Iterator[Provers]:
    """The same provers, whose work is shown on standard error."""
    narrator, finished = _Narrator(provers), threading.Event()
    tell = narrator.tell_until if sys.stderr.isatty() else narrator.log_until
    teller = threading.Thread(target=tell, args=(finished,), daemon=True)
    teller.start()
    try:
        yield narrator
    finally:
        finished.set()
        teller.join()
