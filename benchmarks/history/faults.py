"""The mended faults, and which failure counts as finding one."""

import hashlib
import re
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from ringoracle.checking.events import FailureShrunk
from ringoracle.checking.traits import traits


@dataclass(frozen=True, eq=False)
class Fault:
    """One cause, in the release `faulty` and not in `mended`.

    It shows through the library's `functions`, in our `operation` if there is one. Every input with
    this cause has the traits that it `needs`. It is `named` if the generator was built knowing it.
    """

    system: str
    library: str
    id: str
    title: str
    mend: str
    faulty: str
    mended: str
    reproducer: str
    functions: list[str]
    operation: str
    rings: list[str]
    outcomes: list[str]
    reason: str = ""
    needs: list[str] = field(default_factory=list)
    style: str = ""
    environment: dict[str, str] = field(default_factory=dict)
    packages: list[str] = field(default_factory=list)
    named: bool = False

    @property
    def is_set_aside(self) -> bool:
        """Whether it is in the third to which nothing is tuned."""
        digest = hashlib.sha256(f"{self.system}/{self.id}".encode()).digest()
        return not self.named and int.from_bytes(digest) % 3 == 0

    def is_in(self, routine: str) -> bool:
        """Whether a routine calls one of its functions, going by its name."""
        names = (re.escape(name) for name in self.functions)
        return bool(re.search(rf"(?<!\w)({'|'.join(names)})(?!\w)", routine))

    def is_shown_by(self, found: FailureShrunk) -> bool:
        """Whether a failure of its operation has all the marks of this cause."""
        return (
            self.is_in(found.key.routine)
            and self.style in found.key.routine
            and not found.same_as
            and found.key.ring in self.rings
            and found.key.outcome in self.outcomes
            and bool(re.search(self.reason, found.verdict.reason))
            and {*self.needs} <= traits(found.case)
        )


def all_faults() -> list[Fault]:
    faults = []
    for path in sorted(Path(__file__).with_name("faults").glob("*.toml")):
        data = tomllib.loads(path.read_text("utf-8"))
        faults += (Fault(path.stem, data["title"], **table) for table in data["faults"])
    return faults
