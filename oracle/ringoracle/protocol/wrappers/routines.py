"""What `--function` and `--program` share: the routine, its name, its rings and its flags."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from ringoracle.conventions import parse_convention
from ringoracle.errors import BadInput, located
from ringoracle.formats.ring_names import Rings, family_of, named_rings
from ringoracle.generation.input_limits import NO_LIMITS, limits_flag
from ringoracle.operations import OPERATIONS, find_operation
from ringoracle.rings import Json, Order, parse_ring
from ringoracle.rings.numerals import quote

_FORMS = {
    "--function": "OP=module:name, as in smith=mylib:snf",
    "--program": "OP=COMMAND, as in smith=./snf",
}


@dataclass(frozen=True)
class WrappedRoutine:
    """A user's function or program for one operation.

    `target` is "module:name", "file.py:name" or any callable; for a program, its command. Without
    a `name` it is named after its target. `rings` are spelt as for `--ring`, and none is ZZ; those
    that the operation is not defined over are dropped. `convention` and `limits` are its own, as in
    a greeting. Each of its `styles` makes one more routine.
    """

    operation: str
    target: str | Callable[..., Any]
    name: str = ""
    rings: Sequence[str] = ()
    convention: str = ""
    limits: Mapping[str, Any] = field(default_factory=dict)
    styles: Sequence[str] = ()


def parse_routines(option: str, given: Any, rings: Sequence[str] = ()) -> list[WrappedRoutine]:
    """The routines that a user gives for `option`, which is "--function" or "--program".

    `given` is None, an `OP=TARGET` text, a list of those, or a dict from each operation to a target
    or a list of targets.
    """
    if isinstance(given, Mapping):
        pairs = [(name, target) for name, value in given.items() for target in _targets(value)]
    else:
        pairs = [_pair(option, text) for text in _targets(() if given is None else given)]
    return [WrappedRoutine(name, target, rings=tuple(rings)) for name, target in pairs]


def validated(routines: Iterable[WrappedRoutine]) -> list[WrappedRoutine]:
    """The routines, each under its operation's own name; or `BadInput`."""
    valid: list[WrappedRoutine] = []
    for routine in routines:
        rings = (routine.rings,) if isinstance(routine.rings, str) else tuple(routine.rings)
        routine = replace(routine, operation=find_operation(routine.operation).name, rings=rings)
        with located("convention"):
            parse_convention(routine.convention)
        with located("limits"):
            NO_LIMITS.updated(dict(routine.limits))
        if isinstance(routine.target, str) and not routine.target.strip():
            raise BadInput(f"nothing is named for {routine.operation}")
        if routine in valid:
            raise BadInput(f"{routine.operation} is given twice with the same target")
        valid.append(routine)
    if not valid:
        raise BadInput("no routine is named")
    return valid


def named(
    routines: Sequence[WrappedRoutine], proposals: Sequence[tuple[str, str]]
) -> list[WrappedRoutine]:
    """The routines, each with a name. A proposal is a short name, and a long one for a clash.

    Names that still clash gain the operation, and at last a number.
    """
    _require_distinct(routines)
    stated = {routine.name for routine in routines if routine.name}
    names = {i: proposals[i][0] for i, routine in enumerate(routines) if not routine.name}
    for i, rivals in _clashes(names, stated).items():
        if len(rivals) == 1 or len({proposals[j][1] for j in rivals}) > 1:
            names[i] = proposals[i][1]
    for i, rivals in _clashes(names, stated).items():
        if len({routines[j].operation for j in rivals}) > 1:
            names[i] = f"{routines[i].operation}-{names[i]}"
    for i in _clashes(names, stated):
        numbered = (f"{names[i]}-{n}" for n in count(1))
        names[i] = next(name for name in numbered if name not in {*stated, *names.values()})
    return [replace(each, name=names.get(i, each.name)) for i, each in enumerate(routines)]


def greeting_entry(routine: WrappedRoutine) -> dict[str, Json]:
    """A named routine, as a greeting lists it."""
    entry = {"name": routine.name, "operation": routine.operation, "rings": claimed_rings(routine)}
    own = {"convention": routine.convention, "limits": dict(routine.limits)}
    return entry | {key: value for key, value in own.items() if value}


def claimed_rings(routine: WrappedRoutine) -> list[Json]:
    """Those of a routine's rings that its operation is defined over, as a greeting spells them."""
    families = OPERATIONS[routine.operation].families
    claimed: dict[Rings, Json] = {}  # by ring, since one may be spelt in two ways
    for text in _usable_rings(routine if routine.rings else replace(routine, rings=["ZZ"])):
        rings = named_rings(text)
        claimed.setdefault(rings, rings.spelling() if isinstance(rings, Order) else text)
    if not claimed:
        raise BadInput(
            f"{routine.operation} is not defined over {', '.join(routine.rings) or 'ZZ'}; "
            f"name a ring with --ring, from {', '.join(families)}"
        )
    return list(claimed.values())


def is_one_ring(claim: Json) -> bool:
    """Whether a claim is a ring, such as ZZ or GF(7), rather than a family such as GF(p)."""
    try:
        parse_ring(claim)
    except BadInput:
        return False
    return True


def flags_for(option: str, routines: Sequence[WrappedRoutine]) -> tuple[str, ...]:
    """The flags that name these routines and their rings. Each target is text."""
    pairs = [(option, f"{each.operation}={each.target}") for each in routines]
    pairs += [("--ring", text) for each in routines for text in _usable_rings(each)]
    return tuple(word for pair in dict.fromkeys(pairs) for word in pair)


def replay_flags(option: str, routines: Sequence[WrappedRoutine]) -> dict[str, tuple[str, ...]]:
    """For each name, the flags that run that routine alone, on its own promise.

    There are none if its target is not text, or if its promise varies by ring.
    """
    uses = Counter(each.name for each in routines)
    return {
        each.name: (*flags_for(option, [each]), *_promise(each))
        if isinstance(each.target, str) and uses[each.name] == 1
        else ()
        for each in routines
    }


def _usable_rings(routine: WrappedRoutine) -> list[str]:
    families = OPERATIONS[routine.operation].families
    return [text for text in routine.rings if family_of(named_rings(text)) in families]


def _targets(value: Any) -> list[Any]:
    is_one = isinstance(value, str) or callable(value) or not isinstance(value, Iterable)
    return [
        os.fspath(x) if isinstance(x, os.PathLike) else x for x in ([value] if is_one else value)
    ]


def _pair(option: str, text: Any) -> tuple[str, str]:
    if callable(text):
        raise BadInput('say which operation a function does, as in function={"smith": snf}')
    name, _, target = (part.strip() for part in str(text).partition("="))
    if not target:
        raise BadInput(f"{option}: {quote(str(text))} is not of the form {_FORMS[option]}")
    return name, target


def _promise(routine: WrappedRoutine) -> list[str]:
    options = {"--convention": routine.convention, "--limit": limits_flag(routine.limits)}
    return [word for pair in options.items() if pair[1] for word in pair]


def _clashes(names: Mapping[int, str], stated: set[str]) -> dict[int, list[int]]:
    """For each routine whose name is taken, all that have proposed it."""
    sharing = {i: [j for j in names if names[j] == names[i]] for i in names}
    return {i: rivals for i, rivals in sharing.items() if len(rivals) > 1 or names[i] in stated}


def _require_distinct(routines: Sequence[WrappedRoutine]) -> None:
    """One name may be listed again for other rings, as the same code."""
    first: dict[str, WrappedRoutine] = {}
    for routine in (each for each in routines if each.name):
        other = first.setdefault(routine.name, routine)
        if (other.operation, other.target) != (routine.operation, routine.target):
            raise BadInput(f"two different routines are named {quote(routine.name)}")
