"""What is neither a pass nor a failure, but should not go unsaid."""

from collections import defaultdict
from collections.abc import Iterator

from ringoracle.checking.cells import Cell
from ringoracle.checking.events import KnownFailureOutdated
from ringoracle.checking.tally import NotRun
from ringoracle.generation.coverage import coverage_line
from ringoracle.generation.input_limits import limits_flag
from ringoracle.protocol.verdict import UNJUDGED
from ringoracle.reports.report import NOT_RUN, Report, described, listing

_OF_NO_CASES = (NotRun.UNCLAIMED, NotRun.NO_CASE)


def remarks(report: Report) -> Iterator[str]:
    """Each is a line, perhaps with an indented one after it."""
    for key, example in report.tally.examples.items():
        if key.outcome in UNJUDGED and not key.fails(report.started.strict):
            head = f"{key.outcome}  {described(key.cell)}  {_owner(key.cell)}"
            yield f"{head}   ({report.tally.counts[key]:,})\n  such as: {example.verdict.reason}"
    yield from repeated_failures(report)
    yield from not_run_remarks(report)
    yield from stricter_conventions(report)
    yield from filter(None, [timeout_advice(report)])
    yield from map(outdated_text, report.outdated)
    yield from report.remarked


def repeated_failures(report: Report) -> Iterator[str]:
    """One line for each routine whose failures show in its styles too."""
    styles: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for found in (each for each in report.failures if each.same_as):
        style = found.key.routine.removeprefix(found.same_as).strip()
        styles[found.key.implementation, found.same_as][style] = None
    for (name, routine), own in styles.items():
        yield f"{name}: {routine} fails in the same way as {', '.join(own)}"


def stricter_conventions(report: Report) -> Iterator[str]:
    """One line for each setting that every answer of some routines has kept undeclared."""
    kept: dict[tuple[str, str, str, str], bool] = {}
    for (cell, setting), is_kept in report.tally.kept.items():
        claim = cell.implementation, cell.operation, setting, cell.routine
        kept[claim] = is_kept and kept.get(claim, True)
    routines = defaultdict(list)
    for (name, operation, setting, routine), is_kept in kept.items():
        if is_kept:
            routines[name, f"{operation}.{setting}"].append(routine or operation)
    for (name, setting), own in routines.items():
        yield f"{name}: every answer of {listing(own)} would pass the stricter {setting} too"


def not_run_remarks(report: Report) -> Iterator[str]:
    """One for each implementation and reason."""
    groups: dict[tuple[str, NotRun], dict[Cell, int]] = defaultdict(dict)
    for (cell, why), count in report.tally.not_run.items():
        groups[cell.implementation, why][cell] = count
    for (name, why), cells in groups.items():
        places = [described(c) + (f" ({c.routine})" if c.routine and c.ring else "") for c in cells]
        if why == NotRun.MISSING:
            names = list(dict.fromkeys(cell.routine for cell in cells))
            yield f"{NOT_RUN}  {listing(names)}  {name}: {why}"
        elif why in _OF_NO_CASES:
            yield from (f"{NOT_RUN}  {place}  {name}: {why}" for place in places)
        else:
            count = sum(cells.values())
            verb = "gave up on" if why == NotRun.NEVER_REPLIES else "stopped"
            yield f"{verb} {name}: {why}; {count:,} cases were not run\n  in {listing(places)}"


def timeout_advice(report: Report) -> str:
    """The `--limit` that keeps out every case that timed out, if there is one.

    It stays a third below the least case that was even slow, as cases go right up to a limit.
    """
    late = {key.cell for key in report.tally.counts if key.outcome == "timeout"}
    slow = [(cell, name, value) for cell, name, value in report.tally.slow if cell in late]
    tiny = {cell for cell, name, _ in slow if not name}
    has_others = len({operation for _, operation in report.started.routines}) > 1
    least: dict[str, int] = {}
    for cell, name, value in sorted(each for each in slow if each[0] not in tiny):
        key = f"{cell.operation}.{name}" if has_others else name
        least[key] = min(least.get(key, value), value * 2 // 3)
    if not least:
        return ""
    kept = {
        k: v
        for k, v in report.started.limits.items()
        if has_others or k.rpartition(".")[2] not in least
    }
    which = "the large cases" if tiny else "the cases"
    return f"--limit {limits_flag(kept | least)} keeps out {which} that timed out"


def outdated_text(outdated: KnownFailureOutdated) -> str:
    """Which known failure is not as its entry says, and what to do."""
    entry = outdated.entry
    owner = ": ".join(filter(None, (entry.implementation, entry.routine)))
    which = f"{entry.outcome} ({entry.law}) of {owner} on {entry.case.id}"
    return f"a known failure {outdated.why}:\n  {which}\n  --update-known accepts that"


def covered(report: Report) -> str:
    """One line on what the cases covered, or nothing if that was not noted."""
    return coverage_line(report.tally.features) if report.tally.features else ""


def _owner(cell: Cell) -> str:
    return ": ".join(filter(None, cell[:2]))
