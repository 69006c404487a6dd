"""Whether each accepted failure is still as its entry describes it."""

from dataclasses import dataclass, field

from ringoracle.checking.cells import Cell
from ringoracle.checking.events import KnownFailureOutdated
from ringoracle.checking.known.accepted import describes
from ringoracle.checking.known.baselines import main_answer
from ringoracle.checking.settings import Selection
from ringoracle.checking.workers import Workers
from ringoracle.formats.known import Known
from ringoracle.protocol.routine import Routine


@dataclass
class Replayed:
    """The selected entries, sorted by what their own cases showed.

    Those `in_force` excuse others. They include those `not_replayed`, which the run could not put
    to any routine. Only of those `seen_whole` could every routine be asked.
    """

    in_force: list[Known] = field(default_factory=list)
    not_replayed: list[Known] = field(default_factory=list)
    seen_whole: list[Known] = field(default_factory=list)
    outdated: list[KnownFailureOutdated] = field(default_factory=list)


def may_pass(entry: Known) -> bool:
    """Whether an entry's own case can pass although nothing was mended."""
    return entry.flaky or entry.outcome == "timeout"


def is_selected(entry: Known, workers: Workers, selection: Selection) -> bool:
    """Whether an entry is about a routine and a family of rings that the run judges."""
    if (profile := workers.profiles.get(entry.implementation)) is None:
        return False
    is_named = not entry.routine or selection.has_routine(entry.routine, entry.case.operation.name)
    return is_named and selection.of(profile.implementation).has_family(entry.case)


def replay(entries: list[Known], workers: Workers, selection: Selection) -> Replayed:
    """Put each selected entry's own case to its routines again."""
    replayed = Replayed()
    for entry in entries:
        profile, case = workers.profiles[entry.implementation], entry.case
        claiming = [
            r for r in profile.routines_for(case).values() if entry.routine in (None, r.name)
        ]
        asked = [
            r for r in claiming if selection.has_routine(r.name, r.operation) and r.takes(case)
        ]
        is_whole = asked and asked == claiming and selection.of(profile.implementation).has(case)
        if is_whole:
            replayed.seen_whole.append(entry)
        if not asked:
            replayed.not_replayed.append(entry)
        if not asked or may_pass(entry) or not (why := _change(entry, asked, workers)):
            replayed.in_force.append(entry)
        elif is_whole:
            replayed.outdated.append(KnownFailureOutdated(entry, why))
    return replayed


def _change(entry: Known, routines: list[Routine], workers: Workers) -> str:
    case = entry.case
    with workers.clients[entry.implementation].seeking(entry.law):
        verdicts = [workers.judge(Cell.of(r.implementation, r.name, case), case) for r in routines]
    for verdict in verdicts:
        is_same = describes(entry, verdict) and entry.got in (None, main_answer(case, verdict))
        # The case may have been slow. If it was not, the inputs on record show the new hang.
        if is_same or (verdict.outcome == "timeout" and entry.format > 1):
            return ""
    is_mended = all(verdict.outcome == "pass" for verdict in verdicts)
    return "no longer fails" if is_mended else "no longer fails in the same way"
