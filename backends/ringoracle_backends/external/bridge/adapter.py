"""The adapter that a system and a list of routines make."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from ringoracle.errors import BadInput, located
from ringoracle.protocol.serving import Message, Refusal, run_worker
from ringoracle.protocol.wrappers.styles import styled_name

from .interpreter import Interpreter
from .python_library import PythonLibrary
from .routines import Routine, facts_of, release, shipped_routines
from .snippets import call_for, for_ring, notation_for
from .system import AFTER, Call, Session, System
from .ways import Way, ways_of


class Adapter:
    """Serves a system's shipped routines, or else the user's `routines` under the user's `name`.

    `preludes` are statements of the user's, which run once before any case.
    """

    def __init__(
        self,
        system: System,
        routines: Sequence[Routine] | None = None,
        name: str = "",
        preludes: Sequence[str] = (),
    ) -> None:
        self.system, self._given, self._name = system, routines, name or system.name
        self._preludes = preludes
        self._latest: tuple[Message, list[Call]] | None = None
        self._details: Message = {}

    @cached_property
    def routines(self) -> Sequence[Routine]:
        """All of them in all their styles, whichever release is installed."""
        plain = self._given or map(self._held_to_its_inputs, shipped_routines(self.system.name))
        routines: list[Routine] = []
        for routine in plain:
            with located(f"the routine {routine.name}"):
                routines += routine.in_styles()
        return routines

    def configured(self, setup: Message) -> "Adapter":
        """This adapter with another `python`, or with the user's `routines`; or `BadInput`."""
        system = self.system
        if "python" in setup and isinstance(system, PythonLibrary):
            system = replace(system, python=setup["python"])
        elif setup.get("needs_python"):
            raise BadInput(f"{system.name} is not a Python library, but the first on the PATH")
        if "routines" not in setup:
            return type(self)(system)
        from .own_types import own_routine, with_own_types  # slow to import, and seldom needed

        routines = list(map(own_routine, setup["routines"]))
        preludes = [*map(system.loading, setup["load"]), *setup["preludes"]]
        system = with_own_types(system, setup.get("types", {}))
        return type(self)(system, routines, setup["name"], preludes)

    def greeting(self) -> Message:
        """The routines that the installed release has and lacks. It starts it; or `Refusal`."""
        if not self.routines:
            raise Refusal("it has no routines but those that ringoracle.toml gives it")
        for routine in self.routines:
            self._require_usable(routine)
        entries: dict[bool, list[Message]] = {True: [], False: []}
        for routine in self._offered:
            entries[self._is_installed(routine)] += map(self._entry, self._parts(routine))
        return {
            "protocol": 1,
            "name": self._name,
            "version": self._session.version,
            "routines": entries[True],
            "missing": entries[False],
            "convention": self.system.convention,
            "limits": dict(self.system.limits),
            "sanitized": self._session.is_sanitized,
        }

    def snippet(self, request: Message) -> str:
        """Code that shows what the system does on this case, by each way of the routine's style."""
        calls = self._calls(request)
        return self._standing_alone(calls[1:] or calls)

    def answer(self, request: Message) -> Message:
        """What the snippet assigns to the answer's fields.

        Of several ways, it is that of the first whose result is not the plain call's.
        """
        calls, results = self._calls(request), []
        session = self._sessions[self._routine(request).mode]
        assert session
        for call in calls:
            self._details = {"snippet": self._standing_alone([call])} if calls[1:] else {}
            results.append(fields := session.answer(call))
            if any(value != results[0].get(name) for name, value in fields.items()):
                break
        if "input" in request.get("want", ()):
            after = {k.removeprefix(AFTER): x for k, x in fields.items() if k.startswith(AFTER)}
            self._details["input"] = request["input"] | after
        return {name: value for name, value in fields.items() if not name.startswith(AFTER)}

    def details(self) -> Message:
        """The way that gave the latest answer, and the input as it stood afterwards."""
        details, self._details = self._details, {}
        return details

    def finding(self, failure: Message, version: str) -> str | None:
        """The title of the listed finding that a shrunk failure matches, if there is one."""
        from ..findings.matching import matching_title  # no worker needs the findings

        return matching_title(self.system.name, failure, version)

    def starter(self) -> Message | None:
        """What `ringoracle init` writes for this system."""
        from ..starter import starter

        routines = shipped_routines(self.system.name)
        return starter(self.system, routines) if routines else None

    def serve(self) -> None:
        """Speak the protocol on the standard streams."""
        run_worker(lambda requests: self)

    def _held_to_its_inputs(self, routine: Routine) -> Routine:
        """A shipped routine keeps its inputs, unless its own convention says otherwise."""
        if "inputs=" in routine.convention or not self.system.shows_inputs:
            return routine
        return replace(routine, convention=f"{routine.convention},inputs=kept".lstrip(","))

    @cached_property
    def _session(self) -> Session:
        system = self.system
        if isinstance(system, Interpreter):
            system = replace(system, prelude="\n".join([system.prelude, *self._preludes]))
        elif isinstance(system, PythonLibrary):
            imports = "\n".join([system.imports, *self._preludes])
            system = replace(system, imports=imports, tells_missing=not self._given)
        return system.start()

    @cached_property
    def _sessions(self) -> dict[str, Session | None]:
        """By mode, and None for one that cannot be had. The library's own choice is the mode ""."""
        sessions: dict[str, Session | None] = {"": self._session}
        if isinstance(self.system, PythonLibrary) and not self._given:
            sessions |= self.system.start_modes(self._session)
        return sessions

    @cached_property
    def _offered(self) -> list[Routine]:
        return [
            replace(each, name=styled_name(each.name, mode), mode=mode) if mode else each
            for each in self.routines
            for mode in ([""] if each.style else self._sessions)
        ]

    def _is_installed(self, routine: Routine) -> bool:
        is_released = release(routine.since) <= release(self._session.version)
        return is_released and self._sessions[routine.mode] is not None

    def _require_usable(self, routine: Routine) -> None:
        system, fields = self.system, facts_of(routine.operation)["answer"]["fields"]
        with located(f"the routine {routine.name}"):
            for claim in routine.rings:
                ways_of(routine, notation_for(system, routine, claim))
        if not routine.used(system.renamed, "answer"):
            names = (system.renamed.get(name, name) for name in fields)
            raise Refusal(f"the code of {routine.name} assigns none of {', '.join(names)}")

    def _parts(self, routine: Routine) -> list[Routine]:
        """A family of rings with limits of its own needs an entry of its own in the greeting."""
        limited = self.system.ring_limits
        others = [claim for claim in routine.rings if claim not in limited]
        return [replace(routine, rings=others)] * bool(others) + [
            replace(routine, rings=[claim], limits={**limited[claim], **routine.limits})
            for claim in routine.rings
            if claim in limited
        ]

    def _entry(self, routine: Routine) -> Message:
        """A routine whose code does not mention the moduli, or any parameter, is sent none."""
        facts, taken = facts_of(routine.operation), routine.used(self.system.renamed, "input")
        implied = {
            "no_moduli": "moduli" in facts["input"]["fields"] and "moduli" not in taken,
            "no_parameters": bool(facts["parameters"]) and not {*facts["parameters"]} & {*taken},
        }
        limits = {key: True for key, is_implied in implied.items() if is_implied}
        entry = {"name": routine.name, "operation": routine.operation, "rings": [*routine.rings]}
        own = {"convention": routine.convention, "limits": limits | dict(routine.limits)}
        return entry | {key: value for key, value in own.items() if value}

    def _calls(self, request: Message) -> list[Call]:
        """They are made once, for the snippet and for the answer."""
        if self._latest is None or self._latest[0] is not request:
            self._latest = request, list(self._new_calls(self._routine(request), request))
        return self._latest[1]

    def _new_calls(self, routine: Routine, request: Message) -> Iterator[Call]:
        """One for each way that suits the case. Several come after the plain call."""
        given, notation = request["input"], notation_for(self.system, routine, request["ring"])
        ways = [
            way
            for way in ways_of(routine, notation)
            if not way.needs_equal_inputs or given["A"] == given["B"]
        ]
        if not ways:
            raise NotImplementedError("one object cannot be two different matrices")
        if ways[1:]:
            yield self._new_call(self._plain(routine), request, Way())
        yield from (self._new_call(routine, request, way) for way in ways)

    def _plain(self, routine: Routine) -> Routine:
        """It stands before its styles."""
        earlier = self.routines[: self.routines.index(routine)]
        return next(each for each in reversed(earlier) if not each.style)

    def _new_call(self, routine: Routine, request: Message, way: Way) -> Call:
        # Importing again would put the library's function in place of a user's of the same name.
        start = "" if self._preludes else self._imports(routine.mode)
        return call_for(self.system, routine, request, way, start)

    def _standing_alone(self, calls: Sequence[Call]) -> str:
        start = [self._imports("")] if self._preludes else []
        return "\n".join(filter(None, [*start, *self._preludes, *(each.shown for each in calls)]))

    def _imports(self, mode: str) -> str:
        return self.system.imports_in(mode) if isinstance(self.system, PythonLibrary) else ""

    def _routine(self, request: Message) -> Routine:
        """A request that names no routine goes to the first that claims it."""
        operation, ring, name = request["operation"], request["ring"], request.get("routine")
        offered = [r for r in self._offered if r.operation == operation and name in (None, r.name)]
        by_claim = {claim: routine for routine in reversed(offered) for claim in routine.rings}
        if (routine := for_ring(by_claim, ring)) is None:
            raise NotImplementedError(f"the library has no {name or operation} over {ring}")
        return routine
