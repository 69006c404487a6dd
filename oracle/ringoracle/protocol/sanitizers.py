"""The address, undefined-behaviour and leak sanitizers: their flags, and their reports."""

import os
import re
from dataclasses import replace
from typing import NamedTuple

from ringoracle.errors import excerpt
from ringoracle.protocol.implementation import Implementation

FLAGS = "-g -fno-omit-frame-pointer -fsanitize=address,undefined"
AT_EXIT = "-at-exit"  # ends the law of a report that came only as the process ended
# No report's first line is longer, so one that two reads have split is found in the second.
LONGEST_LINE = 1_000

_REPORT = re.compile(
    r"(?:ERROR|WARNING): (?P<tool>[A-Z][A-Za-z]+)Sanitizer:? (?P<what>[^\n]*)\n"
    r"|^(?P<place>\S[^\n]*?): runtime error: (?P<undefined>[^\n]*)\n",
    re.MULTILINE,
)
_SOURCE_PLACE = re.compile(r".*:\d+(:\d+)?|<unknown>|\(.*\+0x[0-9a-f]+\)")
_FIRST_WORDS = re.compile(r"[A-Za-z-]+(?: (?!on |in |at |of |for )[a-z-]+\b){0,2}")


class SanitizerReport(NamedTuple):
    """The `law` has the kind of fault, and nothing that varies from case to case."""

    law: str
    reason: str


def report_in(text: str) -> SanitizerReport | None:
    """The first report in some standard error, if there is one."""
    if "Sanitizer" not in text and "runtime error: " not in text:
        return None
    for found in _REPORT.finditer(text):
        # Go and Lua also say "runtime error", but after no place in a source file.
        if found["place"] and not _SOURCE_PLACE.fullmatch(found["place"]):
            continue
        tool, what = found["tool"] or "UndefinedBehavior", found["what"] or found["undefined"] or ""
        words = _FIRST_WORDS.match(what)
        kind = (
            "leak" if tool == "Leak" else "-".join(words[0].lower().split()) if words else "other"
        )
        said = excerpt(re.sub(r" (on|at) (unknown )?(address|pc) .*", "", what), 300)
        return SanitizerReport(f"sanitizer/{kind}", f"{tool}Sanitizer reports: {said}")
    return None


def sanitized(implementation: Implementation) -> Implementation:
    """With the sanitizers added to the flags of the C and C++ compilers that it runs."""
    flags = (f"{name}={os.environ.get(name, '')} {FLAGS}" for name in ("CFLAGS", "CXXFLAGS"))
    return replace(implementation, argv=("env", *flags, *implementation.argv), is_sanitized=True)
