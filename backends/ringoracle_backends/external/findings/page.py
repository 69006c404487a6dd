"""The manual's page of findings, from the files of findings."""

import re
from collections.abc import Iterator, Mapping

from .records import Finding, SystemFindings

_INTRODUCTION = """\
# Faults in released libraries

Each fault is one cause, which may show in several routines. It has been confirmed in the library \
alone, and is a case in the corpus. Under each reproducer is what it gives, and what it should \
print. A *silent* fault can give a wrong answer without an error. Where no report is cited, we \
know of none.

The tests run every reproducer, and accept a later release that has mended one. \
[Released libraries](libraries.md#the-systems) says what was tried, and \
[Extending](extending.md#a-finding) how to add a finding."""


def page(systems: Mapping[str, SystemFindings]) -> str:
    """The whole page, in Markdown."""
    sections = (block for system in systems.values() for block in _section(system))
    return "\n\n".join([_INTRODUCTION, _summary(systems), *sections]) + "\n"


def _summary(systems: Mapping[str, SystemFindings]) -> str:
    def row(name: str, releases: str, findings: list[Finding]) -> str:
        return f"| {name} | {releases} | {len(findings)} | {sum(f.is_silent for f in findings)} |"

    rows = [
        row(f"[{each.title}](#{_anchor(each.title)})", ", ".join(each.tried), each.findings)
        for each in systems.values()
    ]
    # A library and its bindings share a fault's case.
    distinct = {finding.case: finding for each in systems.values() for finding in each.findings}
    total = row("all, each counted once", "", list(distinct.values()))
    head = "| library | releases tried | faults | silent ones |\n|---|---|---|---|"
    return "\n".join([head, *rows, total])


def _anchor(title: str) -> str:
    return re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")


def _section(system: SystemFindings) -> Iterator[str]:
    yield f"## {system.title}"
    yield system.how if system.findings else "No fault was found."
    for finding in system.findings:
        yield f"### {finding.title}"
        yield finding.text.strip()
        yield f"```text\n{finding.reproducer.strip()}\n```"
        yield "\n".join(f"- {key}: {value}" for key, value in _facts(finding).items() if value)
    if system.not_faults:
        yield f"### Not faults of {system.title}"
        yield "\n".join(f"- {text}" for text in system.not_faults)


def _facts(finding: Finding) -> dict[str, str]:
    routines = dict.fromkeys(name for symptom in finding.symptoms for name in symptom.routines)
    gives = " or ".join(f"`{' '.join(text.split())}`" for text in finding.gives)
    return {
        "Gives": gives or "nothing, as it hangs",
        "Right": f"`{' '.join(finding.right.split())}`",
        "Silent": "it can give a wrong answer without an error" * finding.is_silent,
        "Routines": ", ".join(f"`{name}`" for name in routines),
        "Seen in": ", ".join(finding.versions),
        "Mended in": finding.mended,
        "Reported": finding.report,
        "Case": f"`{finding.case}`",
    }
