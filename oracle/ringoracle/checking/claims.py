"""What a run was asked for, set against what its implementations claim."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ringoracle.checking.cells import Cell
from ringoracle.checking.settings import Selection, matches
from ringoracle.formats.ring_names import Rings, family_of
from ringoracle.generation.input_limits import InputLimits
from ringoracle.generation.steps import SizeStep
from ringoracle.generation.streams import Stream
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.profile import Profile
from ringoracle.protocol.routine import Routine


class Source(NamedTuple):
    """Where cases are generated, for the `cells` whose routines share these rings and limits."""

    operation: str
    rings: Rings
    limits: InputLimits
    cells: tuple[Cell, ...]

    def stream(self, seed: int, step: SizeStep | None = None) -> Stream:
        """Its cases of one seed and size."""
        return Stream(self.operation, self.rings, self.limits, seed, step)


def selected_routines(
    selection: Selection, profile: Profile, are_missing: bool = False
) -> list[tuple[Routine, Rings]]:
    """Each selected routine, once for each selected ring or family that it claims."""
    return [
        (routine, rings)
        for routine in (profile.missing if are_missing else profile.routines)
        if selection.has_routine(routine.name, routine.operation)
        for claimed in routine.rings
        for rings in selection.of(profile.implementation).within(claimed)
        if family_of(rings) in OPERATIONS[routine.operation].families
    ]


def selected_sources(selection: Selection, profiles: Sequence[Profile]) -> list[Source]:
    """The sources of a run, in the order of the operations."""
    takers: dict[tuple[str, Rings, InputLimits], dict[Cell, None]] = defaultdict(dict)
    for profile in profiles:
        for routine, rings in selected_routines(selection, profile):
            cell = Cell(profile.name, routine.name, routine.operation, family_of(rings))
            takers[routine.operation, rings, routine.limits][cell] = None
    sources = [Source(*key, tuple(cells)) for key, cells in takers.items()]
    return sorted(sources, key=lambda source: list(OPERATIONS).index(source.operation))


def missing(selection: Selection, profiles: Sequence[Profile]) -> Iterator[Cell]:
    """The selected routines that the installed releases lack."""
    for profile in profiles:
        for routine, rings in selected_routines(selection, profile, are_missing=True):
            yield Cell(profile.name, routine.name, routine.operation, family_of(rings))


def unclaimed(selection: Selection, profiles: Sequence[Profile]) -> Iterator[Cell]:
    """The operations, rings and routines that were named and that an implementation lacks.

    Each is a cell in which whatever was not named is empty, and whose ring is as it was named.
    """
    selected = {
        each.name: selected_routines(selection, each) + selected_routines(selection, each, True)
        for each in profiles
    }
    names = [r.name or r.operation for pairs in selected.values() for r, _ in pairs]
    for name, pairs in selected.items():
        for operation, rings in _asked(selection):
            part = Selection((operation,) if operation else (), (rings,) if rings else ())
            if not any(part.has_operation(r.operation) and part.within(own) for r, own in pairs):
                yield Cell(name, "", operation, str(rings or ""))
        for pattern in selection.routines:
            if not any(matches(pattern, each) for each in names):
                yield Cell(name, pattern, "", "")


def _asked(selection: Selection) -> list[tuple[str, Rings | None]]:
    """Each named operation over each named ring that it is defined over, and whatever is left."""
    pairs: list[tuple[str, Rings | None]] = [
        (operation, rings)
        for operation in selection.operations
        for rings in selection.rings
        if family_of(rings) in OPERATIONS[operation].families
    ]
    operations = [(name, None) for name in selection.operations if name not in dict(pairs)]
    rings = [("", each) for each in selection.rings if all(each != own for _, own in pairs)]
    return [*pairs, *operations, *rings]
