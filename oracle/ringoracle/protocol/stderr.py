"""Shortening what a worker wrote to standard error, without losing why it died."""

import re

from ringoracle.errors import excerpt

_LINE = 300  # characters
_BEFORE, _AFTER = 3, 4  # lines about the cause: a library's last words, and the innermost frames
_GAP = "…"
# These runtimes name the cause first, and follow it with a stack of any length.
_CAUSE = re.compile(
    r"Fatal Python error|ERROR: \w+Sanitizer|: runtime error: |Exception in thread|panicked at"
    r"|^panic: "
    r"|^#\s+SIG[A-Z]+|[Ss]ignal \(?\d+|Unhandled SIG[A-Z]+"
)
_NOISE = re.compile(r"Extension modules: |(Current thread|Stack) .*most recent call first")


def abridged(text: str, most: int) -> str:
    """About `most` lines of `text`: the last, and those around one that names a fatal error."""
    lines = [line for line in text.splitlines() if line.strip() and not _NOISE.match(line)]
    kept: set[int] = set()
    if causes := [i for i, line in enumerate(lines) if _CAUSE.search(line)]:
        kept.update(range(max(0, causes[-1] - _BEFORE), min(len(lines), causes[-1] + _AFTER + 1)))
    kept.update(range(max(0, len(lines) - max(2, most - len(kept))), len(lines)))
    shown: list[str] = []
    for i in sorted(kept):
        shown += [_GAP] if i and i - 1 not in kept and _GAP not in (lines[i], *shown[-1:]) else []
        shown.append(excerpt(lines[i], _LINE))
    return "\n".join(shown)
