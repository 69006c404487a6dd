"""A run of `check`, cut into one test for each operation, ring and routine."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import cache, partial
from typing import Any, NoReturn

import pytest

from ringoracle.api import check as api
from ringoracle.checking.claims import selected_routines, unclaimed
from ringoracle.checking.settings import Selection, Settings
from ringoracle.errors import BadInput, printable
from ringoracle.formats.cases import read_cases
from ringoracle.formats.ring_names import Rings
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.client import greeted
from ringoracle.protocol.profile import Profile
from ringoracle.reports.outputs import Outputs
from ringoracle.reports.report import Report, described, listing

# Each test would overwrite what the others wrote.
_OF_A_WHOLE_RUN = ("json", "junit", "html", "markdown", "update_known")

Part = tuple[str, Rings, str]  # an operation, a ring or family, and a routine's name or nothing


def cell_tests(names: tuple[str, ...], options: Any) -> list[Any]:
    """The tests, as parameters. A run that cannot be made is one failing test."""
    try:
        if refused := [key for key in _OF_A_WHOLE_RUN if options.get(key)]:
            raise BadInput(f"{refused[0]} is for a whole run: use ringoracle.check or the command")
        settings, outputs = api.prepared_here(names, options)
        with ExitStack() as stack:
            profiles = greeted(settings.implementations, stack)[1]
        parts, left_out = _parts(settings.selection, profiles), list(_left_out(settings, profiles))
    except BadInput as refusal:
        return [pytest.param(partial(_refuse, refusal), id="setup")]
    # Tests are the unit of parallel work here, unless the mark says otherwise.
    settings = replace(settings, jobs=options.get("jobs") or 1, is_part=True)
    # Those of a configuration file are for the command.
    outputs = Outputs(outputs.save, None, None, None)
    objections = {p.name: cache(partial(_objection, settings, p)) for p in profiles}
    tests = [
        pytest.param(
            partial(_test, _narrowed(settings, part, takers), outputs, objections), id=_id(part)
        )
        for part, takers in parts.items()
    ]
    if left_out:
        unjudged = partial(_report_unclaimed, left_out, settings.strict)
        tests.append(pytest.param(unjudged, id="unclaimed"))
    return tests


def _parts(selection: Selection, profiles: Sequence[Profile]) -> dict[Part, list[Profile]]:
    """Routines have a test each only where an implementation has several for one ring."""
    claims = [
        (profile, routine.operation, rings, routine.name or routine.operation)
        for profile in profiles
        for routine, rings in selected_routines(selection, profile)
    ]
    counts = Counter((profile.name, operation, rings) for profile, operation, rings, _ in claims)
    shared = {(operation, rings) for (_, operation, rings), count in counts.items() if count > 1}
    parts: dict[Part, list[Profile]] = defaultdict(list)
    for profile, operation, rings, name in claims:
        takers = parts[operation, rings, name if (operation, rings) in shared else ""]
        takers += [profile] * (profile not in takers)
    for profile in profiles:
        if not any(profile in takers for takers in parts.values()):
            raise BadInput(
                f"none of the selected operations and rings is implemented by {profile.name}"
            )
    return dict(sorted(parts.items(), key=lambda pair: list(OPERATIONS).index(pair[0][0])))


def _left_out(settings: Settings, profiles: Sequence[Profile]) -> Iterator[str]:
    """What was asked for and falls in no implementation's tests."""
    for cell in unclaimed(settings.selection, profiles):
        yield f"{cell.implementation} does not claim {described(cell)}"
    cases = list(read_cases(settings.case_files or ()))
    for profile in profiles:
        selected = filter(settings.selection.of(profile.implementation).has, cases)
        if ids := [case.id for case in selected if not profile.routines_for(case)]:
            yield f"{profile.name} does not claim {len(ids):,} of your cases: {listing(ids)}"


def _id(part: Part) -> str:
    """Without the spaces and parentheses that `-k` cannot match."""
    return re.sub(r"[ ()]", "", "-".join(filter(None, map(str, part))))


def _narrowed(settings: Settings, part: Part, takers: Sequence[Profile]) -> Settings:
    operation, rings, name = part
    selection = Selection((operation,), (rings,), (name,) if name else settings.selection.routines)
    chosen = tuple(profile.implementation for profile in takers)
    return replace(settings, implementations=chosen, selection=selection)


def _test(
    settings: Settings, outputs: Outputs, objections: Mapping[str, Callable[[], str]]
) -> api.Result:
    report = _run(settings, outputs)
    result = api.result_of(report)
    if not result.passed:
        pytest.fail(str(result), pytrace=False)
    for name in report.started.titles:
        is_doubtful = "pass" not in report.outcomes(implementation=name) or report.declining(name)
        if is_doubtful and name in objections and (objection := objections[name]()):
            pytest.fail(f"{result}\n{printable(objection)}", pytrace=False)
    if "pass" not in result.outcomes:
        if "known" in result.outcomes:
            pytest.xfail("no case passed, and every failure is known")
        if "undecided" in result.outcomes:
            pytest.fail(f"{result}\nno case was decided", pytrace=False)
        pytest.skip("every case is unsupported" if result.outcomes else "there is no case")
    return result


def _objection(settings: Settings, profile: Profile) -> str:
    """A test sees a part of a run. This is why the whole, made quickly, would judge too little."""
    chosen = (profile.implementation,)
    trial = replace(
        settings, implementations=chosen, seconds=None, effort="quick", known=None, is_part=False
    )
    report = _run(trial, Outputs(None, None, None, None))
    if "pass" not in report.outcomes():
        return f"{profile.name} passes no case at all"
    return report.declining(next(iter(report.titles)))


def _run(settings: Settings, outputs: Outputs) -> Report:
    try:
        return api.run(settings, outputs)
    except BadInput as refusal:
        _refuse(refusal)


def _report_unclaimed(lines: list[str], strict: bool) -> NoReturn:
    text = printable("\n".join(lines))
    if strict:
        pytest.fail(text, pytrace=False)
    pytest.skip(text)


def _refuse(refusal: BadInput) -> NoReturn:
    raise pytest.fail.Exception(f"ringoracle: {refusal}", pytrace=False) from None
