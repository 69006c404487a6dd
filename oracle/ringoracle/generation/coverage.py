"""What a run's inputs covered, for one line of its report."""

from collections import defaultdict
from collections.abc import Set
from functools import lru_cache
from itertools import combinations

from ringoracle.formats.case import Case
from ringoracle.generation.input_limits import degree, entry_bits
from ringoracle.generation.rebased import origin_of
from ringoracle.rings import Order
from ringoracle.signature.fields import matrices_in

_COLUMNS = 79
_EXACT_BELOW = 130  # bits; longer entries are rounded down, so that there are few features


def features(case: Case) -> frozenset[str]:
    """What one case adds to the coverage. That of a run is the union over its cases."""
    bits, ring = entry_bits(case.input), case.ring
    rounded = bits if bits < _EXACT_BELOW else bits - bits % 10 ** (len(str(bits)) - 2)
    side = max((max(A.shape) for A in matrices_in(case.input)), default=0)
    name = origin_of(ring).name if isinstance(ring, Order) else ring.name
    found = {f"side {side}", f"bits {rounded}", f"degree {degree(case.input)}", f"ring {name}"}
    return _pairs(case.tags).union(found)


@lru_cache(maxsize=4096)
def _pairs(tags: tuple[str, ...]) -> frozenset[str]:
    has_values = any("=" in tag for tag in tags)
    return frozenset(f"pair {a} {b}" for a, b in combinations(tags, 2) if has_values)


def coverage_line(features: Set[str]) -> str:
    """One line, under 80 columns, that says what these features amount to."""
    values = defaultdict(list)
    for feature in features:
        kind, _, value = feature.partition(" ")
        values[kind].append(value)
    if not values["ring"]:
        return "covered nothing"
    side, bits, highest = (max(map(int, values[kind])) for kind in ("side", "bits", "degree"))
    counts = [_counted(len(values["ring"]), "ring"), _counted(len(values["pair"]), "pair")]
    sizes = [f"side {side:,}", _counted(bits, "bit"), f"degree {highest:,}"][: 3 if highest else 2]
    for pairs in (f"{counts[1]} of values", counts[1]):
        named = f"{counts[0]} and {pairs}" if values["pair"] else counts[0]
        if len(line := f"covered {named}, up to {', '.join(sizes)}") <= _COLUMNS:
            return line
    return f"covered up to {', '.join(sizes)}"


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
