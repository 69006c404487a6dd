"""Each law's permanent name, and its wording, on an example.

In wrong_answers.txt a paragraph is a case, then pairs of lines: an answer, and what the oracle says
of it. HUGE stands for a number too long for Python to print.
"""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

import ringoracle
from ringoracle.operations import OPERATIONS, STEPS
from support.in_process import judge, make_case, read_answer

TEXT = Path(__file__).with_name("wrong_answers.txt").read_text(encoding="utf-8")


def examples():
    for paragraph in TEXT.replace("HUGE", "9" * 5000).split("\n\n"):
        heading, *lines = map(str.strip, paragraph.splitlines())
        name, ring, fields = re.fullmatch(r"(\S+) over (\S+): (.*)", heading).groups()
        for answer, said in zip(lines[::2], lines[1::2], strict=True):
            label = f"{name}-{said.split(':')[0]}"
            yield pytest.param(name, ring, json.loads(fields), json.loads(answer), said, id=label)


@pytest.mark.parametrize(("name", "ring", "fields", "answer", "said"), list(examples()))
def test_a_wrong_answer_is_told_what_it_breaks(name, ring, fields, answer, said):
    case = make_case(name if name in OPERATIONS else "hermite", ring, **fields)
    case = replace(case, operation=STEPS[name])
    violation = judge(case, read_answer(case, **answer))
    assert f"{violation.law}: {violation.reason}" == said


def test_every_law_has_an_example():
    root = Path(ringoracle.__file__).parent
    paths = [*root.glob("proof/*.py"), *root.glob("operations/*.py")]
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    laws = set(re.findall(r'(?:Violation|same_matrix|same_list)\("([a-z-]+)"', source))
    assert len(laws) > 20 and not [law for law in laws if f"    {law}: " not in TEXT]
