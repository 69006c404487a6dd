"""Answers that were once misjudged on their way to the core, through the commands of a user."""

import json
import shlex
import sys
from pathlib import Path

import pytest

import ringoracle
from support.command_line import with_report, write_lines

LINES = [json.loads(x) for x in Path(__file__).with_name("verdicts.jsonl").read_text().splitlines()]

# Gives the stored answer to the stored case, and declines what it is asked while that is shrunk.
PROGRAM = """
import json, sys
line = json.loads(sys.argv[1])
case = line["case"]
greeting = {"protocol": 1, "name": "stored", "operations": {case["operation"]: [case["ring"]]}}
print(json.dumps(greeting | {"convention": case.get("convention"), "sparse": True}), flush=True)
for request in sys.stdin:
    name = json.loads(request)["id"]
    reply = {"answer": line["answer"]} if name == case["id"] else {"unsupported": "another case"}
    print(json.dumps({"id": name} | reply), flush=True)
"""


@pytest.mark.parametrize("outcome", ["pass", "wrong"])
@pytest.mark.parametrize("place", ["replies", "expected"])
def test_verify_gives_each_its_outcome(outcome, place, tmp_path):
    lines = [line for line in LINES if line["outcome"] == outcome]
    if place == "replies":
        cases = write_lines(tmp_path / "cases", *(line["case"] for line in lines))
        replies = ({"id": line["case"]["id"], "answer": line["answer"]} for line in lines)
        files = cases, write_lines(tmp_path / "replies", *replies)
    else:
        cases = (line["case"] | {"expected": line["answer"]} for line in lines)
        files = (write_lines(tmp_path / "cases", *cases),)
    done, report = with_report(tmp_path, "verify", *files)
    assert (done.returncode, report["outcomes"]) == (outcome == "wrong", {outcome: len(lines)})


@pytest.mark.parametrize("line", LINES, ids=lambda line: line["case"]["id"])
def test_check_gives_each_its_outcome(line, folder):
    command = shlex.join([sys.executable, "-c", PROGRAM, json.dumps(line)])
    cases = write_lines(folder / "cases", line["case"])
    result = ringoracle.check(command=command, cases=cases, examples=0, jobs=1)
    assert dict(result.outcomes) == {line["outcome"]: 1}, str(result)
