"""The conventions worth trying on a wrong answer, and the flag that declares one."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from ringoracle.conventions.keys import KEYS, PRESETS, STANDARD, Dialect, keys_of, parse_convention
from ringoracle.rings import Ring
from ringoracle.signature.operation import AnyOperation

# How much less a setting promises than the default. A hint should give away no more than it must.
WEAKNESS = {
    ("units", "any"): 1,
    ("residues", "any"): 1,
    ("length", "min-or-rows"): 1,
    ("span", "fractions"): 1,
    ("chain", "any"): 2,
    ("popov", "weak"): 2,
}
# Under each of these settings, another value of the listed keys makes no more answers pass.
_MAKES_IDLE = {
    ("vectors", "rows"): ("listed",),
    ("zeros", "dropped"): ("length",),
    ("chain", "any"): ("units",),
}


def candidates(operation: AnyOperation, ring: Ring, dialect: Dialect) -> Iterator[str]:
    """Convention texts to read after a routine's own, which gives `dialect` for this operation.

    The strictest come first, and among them the shortest. Each is a preset, or settings that name
    no operation and no key twice. A preset comes just before the settings that it stands for, if
    those are several.
    """
    presets = {name: parse_convention(name).dialect(operation.name, ring) for name in PRESETS}
    for other in sorted(dialects(operation, ring), key=lambda d: _unlikeliness(d, dialect)):
        changes = other.differences(dialect)
        if changes and not _has_idle_change(other, changes):
            if len(changes) > 1:
                yield from (name for name, own in presets.items() if own == other != STANDARD)
            yield ",".join(f"{key}={value}" for key, value in changes.items())


def dialects(operation: AnyOperation, ring: Ring) -> list[Dialect]:
    """Every dialect of an operation over a ring."""
    keys = keys_of(operation, ring)
    choices = product(*(KEYS[key] for key in keys))
    return [replace(STANDARD, **dict(zip(keys, values))) for values in choices]


def flag(own: str, hint: str, only: str = "") -> str:
    """What to write after `--convention` in place of `own`, to add one of the `candidates` to it.

    With `only`, the hint is for the operation of that name alone. Whatever the hint overrides is
    left out, so that no key is set twice.
    """
    parts = hint.split(",")
    if only:
        parts = [f"{only}.{part}" if "=" in part else f"{only}={part}" for part in parts]
    overridden = {(name, key) for name, key, _ in parse_convention(",".join(parts)).settings}

    def still_counts(part: str) -> bool:
        settings = parse_convention(part).settings
        return any(not {(name, key), ("", key)} & overridden for name, key, _ in settings)

    return ",".join([*filter(still_counts, map(str.strip, own.split(","))), *parts])


def _unlikeliness(other: Dialect, declared: Dialect) -> tuple[int, int]:
    weakness = sum(WEAKNESS.get(setting, 0) for setting in vars(other).items())
    return weakness, len(other.differences(declared))


def _has_idle_change(other: Dialect, changes: dict[str, str]) -> bool:
    idle = {key for setting in vars(other).items() for key in _MAKES_IDLE.get(setting, ())}
    is_stricter = changes.get("basis") == "independent" or changes.get("upper") == "echelon"
    return is_stricter or not idle.isdisjoint(changes)
