"""Every routine of every adapter, briefly: it passes small cases, and raises no false alarm."""

from contextlib import suppress
from dataclasses import replace
from functools import cache

import pytest

from external.libraries import ADAPTERS, failure, started
from ringoracle.generation.cases import generated_case
from ringoracle.operations import OPERATIONS
from ringoracle.rings import FAMILIES
from ringoracle_backends.external.findings import all_findings

PASSES, ATTEMPTS = 2, 30
QUICK = ("4ti2", "giac", "ntl", "pari", "python-flint")
# These hang on some tiny matrices, or crash an interpreter, by their findings, and are kept clear.
SAFE = {
    # The findings only mention this one: whether 1.9.0 hangs depends on what it has run before.
    ("giac", "hermite"): {"full_row_rank": True},
    ("giac", "ismith"): {"max_side": 1},
    ("giac", "jordan"): {"max_side": 1},
    ("giac", "rat_jordan"): {"max_side": 1},
    ("giac", "ref"): {"max_side": 1},
    ("giac", "smith"): {"max_side": 1},
    ("macaulay2", "det(Dynamic)"): {"full_rank": True},
    ("macaulay2", "solve(MutableMatrix)"): {"full_rank": True},
    ("singular", "liftstd"): {"max_side": 1, "entry_bits": 1},
    ("maxima", "determinant(sparse)"): {"max_side": 2},
    **{
        ("snforacle", f"{ring}{function}(pure_python)"): {"max_side": 1}
        for ring in ("", "poly_")
        for function in (
            "smith_normal_form",
            "smith_normal_form_with_transforms",
            "elementary_divisors",
        )
    },
    **{("singular", f"system(LLL{kind})"): {"full_row_rank": True} for kind in ("", ",matrix")},
}


@cache
def small_case(operation, rings, limits, index):
    return generated_case(OPERATIONS[operation], rings, index, 0, limits, size=3, bits=3)


def small_cases(routine, rings):
    """No side is 0 or above 3, and a crash or a hang would end the tests, so entries are short."""
    limits = replace(routine.limits, min_side=max(1, routine.limits.min_side))
    limits = replace(limits, modulus_bits=8) if rings in FAMILIES else limits
    for name in (routine.name.partition(" [")[0], routine.name):
        limits = replace(limits, **SAFE.get((routine.implementation, name), {}))
    cases = (small_case(routine.operation, rings, limits, i) for i in range(ATTEMPTS))
    return (case for case in cases if case and routine.takes(case))


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=() if n in QUICK else pytest.mark.long) for n in ADAPTERS]
)
def test_every_claim_answers_some_cases_and_fails_only_by_a_listed_finding(name):
    adapter, profile = started(name)
    findings, version = all_findings()[name].findings, str(profile.greeting.version)
    complaints = []
    for routine, rings in ((each, rings) for each in profile.routines for rings in each.rings):
        passes = listed = 0
        for case in small_cases(routine, rings):
            with suppress(NotImplementedError):
                why = failure(adapter, routine, case)
                if why and not any(each.explains(why, version) for each in findings):
                    complaints.append(f"{why['reason']}\n{adapter.snippet(why['case'])}")
                    break
                passes, listed = passes + (not why), listed + bool(why)
            if passes == PASSES or listed == PASSES:
                break
        if not passes + listed:
            complaints.append(f"{routine.name} answers no {routine.operation} over {rings}")
    assert not complaints, "\n\n".join(complaints)


def test_4ti2s_vector_without_entries_is_read():
    own = {"name": "f", "operation": "solve", "rings": ["ZZ"], "code": "solvable=1 solution='1 0'"}
    setup = {"name": "mine", "routines": [own], "load": [], "preludes": []}
    given = {"A": {"shape": [0, 0], "rows": []}, "b": []}
    request = {"operation": "solve", "ring": "ZZ", "input": given}
    assert started("4ti2")[0].configured(setup).answer(request)["solution"] == []
