"""The routine and the CI step with which `ringoracle init` starts a user of a system."""

import re
from collections.abc import Sequence

from ringoracle.protocol.serving import Message

from .bridge.routines import Routine
from .bridge.system import System
from .findings import all_findings

_SIMPLEST_FIRST = ("determinant", "rank", "smith", "hermite")


def starter(system: System, routines: Sequence[Routine]) -> Message:
    """The system's simplest routine with no known fault, as a user's own, and how to install it."""
    known = all_findings().get(system.name)
    symptoms = [each for finding in (known.findings if known else ()) for each in finding.symptoms]

    def preference(routine: Routine) -> tuple[bool, bool, bool, int, int]:
        is_faulty = any(
            each.is_of(routine.name) and (not each.rings or _ring(routine) in each.rings)
            for each in symptoms
        )
        place = (*_SIMPLEST_FIRST, routine.operation).index(routine.operation)
        return bool(routine.type), is_faulty, "ZZ" not in routine.rings, place, len(routine.code)

    best = min(routines, key=preference)
    table = {
        "name": f"my_{best.operation}",
        "operation": best.operation,
        "rings": [_ring(best)],
        "type": best.type,
        "convention": best.convention,
        "limits": {"max_side": 8, "entry_bits": 64} | dict(best.limits),
        "outputs": dict(best.outputs),
        "code": best.code,
    }
    return {"routine": {key: x for key, x in table.items() if x}, "setup": _setup(system.install)}


def _ring(routine: Routine) -> str:
    return "ZZ" if "ZZ" in routine.rings else routine.rings[0]


def _setup(install: str) -> str:
    """The first command of the advice that a GitHub runner has."""
    found = re.search(r"`(apt|pip) install ([^`]+)`", install)
    if found and found[1] == "apt":
        return f"sudo apt-get update && sudo apt-get install -y --no-install-recommends {found[2]}"
    return f"pip install {found[2]}" if found else ""
