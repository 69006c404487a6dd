"""The listed finding that a shrunk failure matches."""

from collections.abc import Mapping
from typing import Any

from ringoracle.checking.batches import corpus_lines
from ringoracle.checking.traits import traits
from ringoracle.formats.cases import read_case

from .records import Finding, findings_of


def matching_title(system: str, failure: Mapping[str, Any], version: str) -> str | None:
    """A symptom alone could hide a new cause, unless it quotes the library's own error. So the
    failure must also have shrunk to a case with the traits of the finding's own: empty or not,
    singular or not, large, and with long entries."""
    own = _traits(failure["case"])
    for finding in (f for f in findings_of(system).findings if f.explains(failure, version)):
        quoting = (each for each in finding.symptoms if each.outcome == "error" and each.reason)
        if any(each.fits(failure) for each in quoting) or own == _traits(_corpus_line(finding)):
            return finding.title.replace("`", "")
    return None


def _corpus_line(finding: Finding) -> Any:
    lines = corpus_lines(finding.case.partition("/")[0])
    return next(line for line in lines if line["id"] == finding.case)


def _traits(line: Any) -> frozenset[str]:
    return traits(read_case(line)) - {"non-square"}
