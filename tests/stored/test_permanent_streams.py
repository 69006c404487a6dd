"""Known-failure files name their inputs by stream, so no release may change a stream.

`python tests/stored/test_permanent_streams.py` prints the digests that are not yet stored. Those
in `format-2/streams.json` are commit c6daadb's, but for cases of `saturation` on which it crashed.
"""

import hashlib
import json
import sys
from itertools import product
from pathlib import Path

import pytest

from ringoracle.generation.cases import generated_case
from ringoracle.generation.input_limits import NO_LIMITS
from ringoracle.generation.large import large_case, size_steps
from ringoracle.operations import OPERATIONS

FIRST_KINDS = ("side", "thin", "degree", "sparse")  # of the steps that format 2 could name
LIMITS = (
    {"max_side": 15, "entry_bits": 31, "modulus_bits": 32, "max_degree": 6},
    {"square": True, "full_rank": True, "min_side": 1, "no_moduli": True, "no_parameters": True},
)


def sample(name, ring, part):
    operation = OPERATIONS[name]
    if part == "first":
        return [generated_case(operation, ring, index, 0) for index in (0, 5, 11, 17)]
    if part == "newer":
        steps = size_steps(operation, ring, NO_LIMITS, "default")
        newer = (step for step in steps if step.kind not in FIRST_KINDS)
        return [large_case(operation, ring, step, 1, 5, NO_LIMITS) for step in newer]
    cases = [generated_case(operation, ring, index, 3) for index in range(0, 6_000, 23)]
    for limits in (NO_LIMITS, *(NO_LIMITS.updated(each, name) for each in LIMITS)):
        cases += [generated_case(operation, ring, i, 4, limits) for i in range(0, 2_000, 101)]
        for step in size_steps(operation, ring, limits, "deep"):
            if step.kind in FIRST_KINDS:
                indices = (0, 17, 90) if step.size < 100 else (1,)
                cases += [large_case(operation, ring, step, i, 5, limits) for i in indices]
    return cases


def digest(name, ring, part):
    text = " ".join(case.id if case else "-" for case in sample(name, ring, part))
    return hashlib.sha256(text.encode()).hexdigest()[:10]


def stored():
    for path in sorted(Path(__file__).parent.glob("*/streams.json")):
        for cell, digests in json.loads(path.read_text()).items():
            for part, expected in digests.items():
                is_quick = part == "first" or cell in ("rank GF(p)", "solve ZZ/m")
                marks = () if is_quick else pytest.mark.long
                yield pytest.param(*cell.split(), part, expected, marks=marks, id=f"{cell} {part}")


@pytest.mark.parametrize(("name", "ring", "part", "expected"), list(stored()))
def test_a_stream_is_as_it_was_released(name, ring, part, expected):
    assert digest(name, ring, part) == expected


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    cells = [(name, ring) for name, each in OPERATIONS.items() for ring in each.families]
    have, found = {each.values[:3] for each in stored()}, {}
    for cell, part in product(cells, ("first", "all", "newer")):
        if (*cell, part) not in have:
            found.setdefault(" ".join(cell), {})[part] = digest(*cell, part)
    print(json.dumps(found, indent=0))
