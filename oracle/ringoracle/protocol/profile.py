"""What an implementation has said of itself, read as a list of routines."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ringoracle.conventions import parse_convention
from ringoracle.errors import BadInput, located
from ringoracle.formats.case import Case
from ringoracle.formats.protocol import Greeting, RoutineEntry
from ringoracle.formats.ring_names import parse_rings
from ringoracle.generation.input_limits import NO_LIMITS
from ringoracle.operations import find_operation
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.routine import Routine
from ringoracle.rings import ZZ


@dataclass(frozen=True)
class Profile:
    """An implementation that has greeted. `name` is unique within a run."""

    name: str
    implementation: Implementation
    greeting: Greeting

    @property
    def title(self) -> str:
        """Its name and version."""
        return f"{self.name} {self.greeting.version or ''}".strip()

    @cached_property
    def routines(self) -> tuple[Routine, ...]:
        """All that it claims, in the greeting's order; or `BadInput`, if the limits clash."""
        return tuple(map(self._routine, self._entries()))

    @cached_property
    def missing(self) -> tuple[Routine, ...]:
        """Those that it would claim with another release of its library."""
        return tuple(map(self._routine, self.greeting.missing or ()))

    def routines_for(self, case: Case) -> dict[str, Routine]:
        """By name, the routines that claim a case's operation and ring, whatever their limits.

        Of two with one name, that which names the ring wins over that which names its family.
        """
        found: dict[str, Routine] = {}
        for routine in self._by_operation.get(case.operation.name, ()):
            if case.ring in routine.rings:
                found[routine.name] = routine
            elif case.ring.family in routine.rings:
                found.setdefault(routine.name, routine)
        return found

    @cached_property
    def _by_operation(self) -> dict[str, list[Routine]]:
        grouped: dict[str, list[Routine]] = {}
        for routine in self.routines:
            grouped.setdefault(routine.operation, []).append(routine)
        return grouped

    def _entries(self) -> Iterator[RoutineEntry]:
        for operation, rings in (self.greeting.operations or {}).items():
            yield RoutineEntry("", operation, rings)
        yield from self.greeting.routines or ()

    def _routine(self, entry: RoutineEntry) -> Routine:
        greeting, own = self.greeting, self.implementation
        operation = find_operation(entry.operation).name
        convention = parse_convention(greeting.convention)
        for later in (entry.convention, own.convention):
            convention = convention.then(parse_convention(later))
        limits, imposed = NO_LIMITS, NO_LIMITS.updated(own.limits, operation)
        with located(f"{self.name}: {entry.name or operation}"):
            for stated in (greeting.limits, entry.limits, own.limits):
                limits = limits.updated(stated or {}, operation)
        if convention.dialect(operation, ZZ).inputs == "kept" and not own.shows_inputs:
            raise BadInput(f"inputs=kept cannot be judged: {self.name} has only copies of them")
        # Limits speak of a matrix as the routine receives it.
        if convention.dialect(operation, ZZ).vectors == "columns":
            limits, imposed = limits.transposed(), imposed.transposed()
        return Routine(
            implementation=self.name,
            name=entry.name,
            operation=operation,
            rings={parse_rings(spelling): spelling for spelling in entry.rings},
            convention=convention,
            limits=limits,
            imposed=imposed,
            reads_sparse=bool(greeting.sparse),
            needs_rows=own.needs_rows,
            is_backend=own.is_backend,
        )
