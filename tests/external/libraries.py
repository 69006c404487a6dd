"""The shipped adapters, which of their systems are here, and judging them in this process."""

import json
import os
from functools import cache
from importlib.metadata import entry_points

import pytest

from ringoracle.conventions import judge_in_dialect
from ringoracle.errors import BadInput
from ringoracle.formats.protocol import Reply, read_greeting
from ringoracle.judging.kept_inputs import with_inputs_judged
from ringoracle.protocol.implementation import Implementation
from ringoracle.protocol.profile import Profile
from ringoracle.protocol.serving import FailedCase, Missing, Refusal
from ringoracle.protocol.verdict import Answered, Verdict
from support.in_process import certified_forms, read_answer

POINTS = {
    point.name: point
    for point in entry_points(group="ringoracle.implementations")
    if point.module.startswith("ringoracle_backends.external.") and point.name != "python"
}
ADAPTERS = sorted(POINTS)
# Those that .ci/run installs. With RINGORACLE_REQUIRE_EXTERNAL=all, every one must be present.
IN_CI = {"fplll", "gap", "hsnf", "ntl", "pari", "python-flint", "sympy-shipped"}
IN_CI |= {"4ti2", "giac", "singular"}


def own_python(name):
    """The Python of a library that has its own environment, as in RINGORACLE_SAGE_PYTHON."""
    return os.environ.get(f"RINGORACLE_{name.upper().replace('-', '_')}_PYTHON")


def python_flags(name):
    return ["--python", python] if (python := own_python(name)) else []


@cache
def _started(name):
    try:
        adapter = POINTS[name].load()
        if python := own_python(name):
            adapter = adapter.configured({"python": python})
        return adapter, Profile(name, Implementation.named(name), read_greeting(adapter.greeting()))
    except (Refusal, ImportError, FileNotFoundError) as missing:
        return None, str(missing)


def started(name):
    """An adapter and its profile. Skip the test if its system is missing, or fail it in CI."""
    adapter, profile = _started(name)
    if adapter is None:
        required = os.environ.get("RINGORACLE_REQUIRE_EXTERNAL")
        (pytest.fail if required == "all" or (required and name in IN_CI) else pytest.skip)(profile)
    return adapter, profile


def failure(adapter, routine, case):
    """How a routine fails on a case, as a JSON report would say; None if it is right."""
    request = routine.request(case)
    kind = {"routine": routine.name, "case": request}
    try:
        answer = json.loads(json.dumps(adapter.answer(request)))
        typed = read_answer(case, **answer)
    except Missing as error:
        return kind | {"outcome": "error", "law": "missing", "reason": str(error)}
    except FailedCase as error:
        law = error.reply.get("law", str(error).partition(":")[0])
        outcome = error.reply.get("outcome", "error")
        return kind | {"outcome": outcome, "law": law, "reason": str(error)}
    except BadInput as error:
        return kind | {"outcome": "malformed", "law": "answer", "reason": str(error)}
    dialect = routine.dialect(case)
    wrong = judge_in_dialect(dialect, case.operation, case.input, typed, certified_forms())
    if wrong:
        return kind | {"outcome": "wrong", "law": wrong.law, "reason": wrong.reason}
    response = Answered(typed, Reply(case.id, answer, input=adapter.details().get("input")))
    after = with_inputs_judged(Verdict("pass"), case, dialect, response)
    failed = {"outcome": after.outcome, "law": after.law, "reason": after.reason}
    return None if after.outcome == "pass" else kind | failed
