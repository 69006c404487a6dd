"""What a file of findings holds."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any, Literal

import msgspec

from ringoracle.errors import BadInput
from ringoracle.rings import parse_ring

from ..bridge.routines import release

FOLDER = Path(__file__).parent
_REPRODUCER_SECONDS, _HANG_SECONDS = 120, 3


class Symptom(msgspec.Struct, forbid_unknown_fields=True, kw_only=True):
    """A kind of failure that a fault causes. Names may have `*`, and an absent key admits anything.

    `rings` are families, and `reason` is a regular expression that is sought in the failure's.
    """

    routines: list[str]
    outcome: Literal["wrong", "malformed", "error", "crash", "timeout"]
    operations: list[str] = []
    rings: list[str] = []
    laws: list[str] = []
    reason: str = ""

    def is_of(self, routine: str) -> bool:
        """Whether it shows in the routine with this name, which it does in every style of one."""
        plain = routine.partition(" [")[0]
        return _is_among(routine, self.routines) or _is_among(plain, self.routines)

    def fits(self, failure: Mapping[str, Any]) -> bool:
        """Whether a failure of a JSON report is of this kind."""
        case = failure["case"]
        return (
            failure["outcome"] == self.outcome
            and self.is_of(failure["routine"] or "")
            and _is_among(case["operation"], self.operations)
            and _is_among(parse_ring(case["ring"]).family, self.rings)
            and _is_among(failure["law"], self.laws)
            and re.search(self.reason, failure["reason"]) is not None
        )


def _is_among(name: str, patterns: list[str]) -> bool:
    return any(fnmatchcase(name, each.replace("[", "[[]")) for each in patterns or ["*"])


class Finding(msgspec.Struct, forbid_unknown_fields=True, kw_only=True):
    """One cause of failures, confirmed in the library alone and against its manual.

    The `reproducer` holds a minimal input, and should print `right`. In the `versions` it prints or
    raises one of `gives`, or it hangs if there is none. `case` is the id of its corpus case, which
    is made from `input` and `convention` unless the corpus's own recipe has it.
    """

    title: str
    text: str
    versions: list[str]
    reproducer: str
    gives: list[str]
    right: str
    case: str
    symptoms: list[Symptom]
    input: dict[str, Any] | None = None
    convention: str | None = None
    report: str = ""
    mended: str = ""

    @property
    def is_silent(self) -> bool:
        """Whether it can give a wrong answer, with no error to warn of it."""
        return any(symptom.outcome in ("wrong", "malformed") for symptom in self.symptoms)

    def explains(self, failure: Mapping[str, Any], version: str) -> bool:
        """Whether a failure of a JSON report, in this release, has one of its symptoms."""
        is_mended = bool(self.mended) and release(version) >= release(self.mended)
        return not is_mended and any(symptom.fits(failure) for symptom in self.symptoms)

    def recipe(self) -> dict[str, Any]:
        """Its corpus case, as a line of the corpus's recipe. The id is OPERATION/RING/NAME."""
        operation, _, rest = self.case.partition("/")
        case = {"id": self.case, "operation": operation, "ring": rest.rpartition("/")[0]}
        stated = {"convention": self.convention, "input": self.input}
        return case | {key: value for key, value in stated.items() if value is not None}


class SystemFindings(msgspec.Struct, forbid_unknown_fields=True, kw_only=True):
    """The findings for one adapter, in the releases that were `tried`.

    `run` is a shell command that runs a reproducer from standard input, in an empty directory, with
    `$PYTHON` for this Python. `how` tells a reader the same. `not_faults` are surprises that the
    manual allows.
    """

    title: str
    tried: list[str]
    run: str
    how: str = ""
    not_faults: list[str] = []
    findings: list[Finding] = []

    def reproduce(self, finding: Finding) -> tuple[str, str] | None:
        """What a reproducer prints and what it raises, or None if it hangs."""
        seconds = _REPRODUCER_SECONDS if finding.gives else _HANG_SECONDS
        command = ["timeout", "-s", "KILL", str(seconds), "env", f"PYTHON={sys.executable}"]
        with tempfile.TemporaryDirectory() as empty:
            done = subprocess.run(
                [*command, "sh", "-c", self.run],
                input=finding.reproducer,
                capture_output=True,
                text=True,
                cwd=empty,
            )
        return None if done.returncode in (-9, 137) else (done.stdout.strip(), done.stderr)


def all_findings() -> dict[str, SystemFindings]:
    """By the name of the adapter, in alphabetical order; or `BadInput`."""
    return {path.stem: findings_of(path.stem) for path in sorted(FOLDER.glob("*.toml"))}


@cache
def findings_of(system: str) -> SystemFindings:
    """Those of one adapter; or `BadInput`."""
    path = FOLDER / f"{system}.toml"
    try:
        return msgspec.toml.decode(path.read_bytes(), type=SystemFindings)
    except msgspec.MsgspecError as error:
        raise BadInput(f"{path}: {error}") from None
