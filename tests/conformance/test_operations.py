"""What every operation must have. A missing piece fails under its own name and the operation's.

The commands run in this process. `tests/extension` runs this file on a toy operation too.
"""

import json
import re
import runpy
from functools import cache
from importlib import import_module
from importlib.resources import files
from itertools import islice

import pytest
from hypothesis import Phase, find, settings
from jsonschema import Draft202012Validator

import ringoracle
from core import small_cases
from core.corruption import corrupted
from core.right_answers import DEFINITIONS
from ringoracle import strategies
from ringoracle.computing.arguments import FLAGGED
from ringoracle.conventions.keys import KEYS
from ringoracle.formats.cases import read_case, write_case
from ringoracle.formats.json_text import dumps
from ringoracle.formats.values import write_value
from ringoracle.formats.writing import FORMATS
from ringoracle.generation.cases import generated_case
from ringoracle.generation.shrinking import case_size, shrink
from ringoracle.operations import OPERATIONS, find_operation
from ringoracle.proof.violation import NATURES
from ringoracle.reports.json_report import ReportFile
from ringoracle.schemas.building import schemas
from ringoracle.signature.fields import (
    Grid,
    Group,
    Many,
    Natural,
    Record,
    Scalar,
    fields,
    given,
    matrices_in,
)
from support.command_line import ringoracle as ringoracle_command
from support.command_line import write_lines
from support.in_process import certified_forms
from support.in_process_command import kept_workers, output_of, run

pytestmark = pytest.mark.parametrize("name", OPERATIONS)

BACKENDS = ("pure", "sympy", "flint")
SMALL = ("--size", 3, "--bits", 4)


@pytest.fixture(scope="module", autouse=True)
def workers():
    with kept_workers():
        yield


@pytest.fixture
def operation(name):
    return OPERATIONS[name]


def corpus_lines(name):
    path = files("ringoracle_corpus") / "cases" / f"{name}.jsonl"
    return path.read_text(encoding="utf-8").splitlines() if path.is_file() else []


def generated_cases(operation, family):
    """Generated cases with no empty matrix or vector, so that files can hold their inputs."""
    for index in range(50):
        case = generated_case(operation, family, index, 0, size=3, bits=4)
        if case and all(min(A.shape) for A in matrices_in(case.input)):
            text = dumps(write_case(case)["input"])
            if re.search(r'"-?[1-9]', text) and ":[]" not in text:
                yield case


def small_case(operation, family):
    case = next(generated_cases(operation, family), None)
    assert case, f"the generator of {operation.name} gives no small case over {family}"
    return case


def test_meaning(operation):
    assert len(operation.meaning) in (1, 2) and all(operation.meaning)


def test_aliases(operation):
    assert all(find_operation(alias) is operation for alias in operation.aliases)
    for near in operation.near_names:
        with pytest.raises(ringoracle.BadInput, match=f"use {operation.name}"):
            find_operation(near)


def test_convention_keys(operation):
    assert set(operation.convention_keys) <= set(KEYS) - {"vectors"}


def test_witnesses_are_optional_fields(operation):
    optional = {field.name for field in fields(operation.answer_type)[1:] if not field.required}
    assert set(operation.witnesses) <= optional


def test_docs_section(name):
    """The manual's section is the docstring of the operation's file."""
    docstring = import_module(f"ringoracle.operations.{name.replace('-', '_')}").__doc__
    assert f'"{name}"' in docstring and ">>> " in docstring, "its docstring has no example"


def test_definition_for_brute_force(name):
    assert name in DEFINITIONS, f"tests/core/right_answers.py has no definition of {name}"
    small_cases.small_case(name, OPERATIONS[name].families[0], 0)


def test_generator(operation):
    for family in operation.families:
        assert small_case(operation, family).ring.family == family


def test_strategy(operation):
    quickly = settings(database=None, derandomize=True, phases=[Phase.generate], deadline=None)
    cases = strategies.cases(operation.name, operation.families[0], max_side=3)
    assert read_case(find(cases, bool, settings=quickly)).operation is operation


def test_shrinking(operation):
    case = small_case(operation, operation.families[0])
    least = shrink(case, lambda smaller: True)
    assert case_size(least) < case_size(case)
    assert read_case(write_case(least)).input == least.input


def natures_of_changes(case):
    """How each of some small changes to the right answer is wrong."""
    operation, forms = case.operation, certified_forms()
    answer = operation.certified(case.input, forms)
    assert operation.judge(case.input, answer, forms) is None
    changed = (x for x in corrupted(answer, case.ring) if "undecided" not in vars(x).values())
    violations = [operation.judge(case.input, x, forms) for x in islice(changed, 20)]
    return {v.nature for v in violations if v and v.law != "shape"}


def test_a_changed_answer_is_refused_and_given_a_nature(operation):
    # An empty answer has no entry to change, so the first case may not do.
    found = filter(None, map(natures_of_changes, generated_cases(operation, operation.families[0])))
    assert next(found, {"none is refused"}) <= set(NATURES)


@pytest.mark.parametrize("backend", BACKENDS)
def test_backend_claims_its_rings(operation, backend):
    assert set(greeting(backend)["operations"].get(operation.name, ())) == set(operation.families)


@cache
def greeting(backend):
    return json.loads(ringoracle_command("serve", backend, input="").stdout)


@pytest.fixture(scope="module")
def checked(request, tmp_path_factory):
    """The report of one `check` of the selected operations: a corpus case, and one generated."""
    own = (item for item in request.session.items if item.module is request.module)
    names = dict.fromkeys(item.callspec.params["name"] for item in own)
    folder = tmp_path_factory.mktemp("check")
    lines = [json.loads(min(lines, key=len)) for n in names if (lines := corpus_lines(n))]
    options = [f"--operation={name}" for name in names]
    if lines:
        options += ["--cases", write_lines(folder / "cases.jsonl", *lines)]
    report = folder / "report.json"
    limits = ("--examples", 1, "--limit", "max_side=3", "--jobs", 1, "--timeout", 60)
    done = run("check", *BACKENDS, *options, *limits, "--json", report)
    assert report.exists(), done.stderr
    return json.loads(report.read_text())


@pytest.mark.parametrize("backend", BACKENDS)
def test_backend_passes_check(operation, backend, checked):
    outcomes = {
        cell["ring"]: set(cell["outcomes"])
        for cell in checked["cells"]
        if (cell["implementation"], cell["operation"]) == (backend, operation.name)
    }
    assert outcomes == {family: {"pass"} for family in operation.families}


def as_arguments(case, folder):
    """The input as files and flags; or as one file with the case, where those cannot hold it."""
    texts, flags = [], []
    for field, value in given(case.input):
        data = write_value(field.kind, value, case.ring)
        match field.kind:
            case Grid():
                texts.append(dumps(data))
            case Many(Grid()):
                texts += map(dumps, data)
            case Many(Group()):
                texts += [dumps(A) for group in data for A in group]
            case Many(Scalar()):
                texts.append(dumps({"shape": [1, len(data)], "rows": [data]}))
            case Many(Record()):
                return [write_lines(folder / "case.json", write_case(case))]
            case kind:
                is_list = isinstance(kind, Many) and isinstance(kind.item, Natural)
                text = ",".join(map(str, data)) if is_list else data
                flags.append(f"--{'' if field.name in FLAGGED else 'field='}{field.name}={text}")
    for number, text in enumerate(texts):
        (folder / f"{number}.txt").write_text(text)
    if case.operation.presentation.equations:
        flags.append("--convention=vectors=rows")
    spelling = case.ring.spelling()
    ring = spelling if isinstance(spelling, str) else dumps(spelling)
    return [*(folder / f"{n}.txt" for n in range(len(texts))), *flags, "--ring", ring]


@pytest.mark.parametrize("place", [0, -1], ids=["first-ring", "last-ring"])
def test_compute(operation, place, tmp_path):
    case, proof = small_case(operation, operation.families[place]), tmp_path / "proof.jsonl"
    command = ("compute", operation.name, *as_arguments(case, tmp_path), "--witnesses")
    lines = output_of(*command, "--certificate", proof).splitlines()
    assert lines[2] == f"meaning: {operation.meaning[0]}"
    assert lines[lines.index("") + 1].startswith(f"{operation.first_field}:")

    saved = json.loads(proof.read_text())
    assert saved["input"] == write_case(case)["input"]
    assert saved["expected"] == json.loads(output_of(*command, "--json"))
    assert "1 pass" in output_of("verify", proof, "--strict")


def test_compute_in_python(operation, tmp_path):
    case = small_case(operation, operation.families[0])
    path = write_lines(tmp_path / "case.json", write_case(case))
    answer = json.loads(output_of("compute", operation.name, path, "--json"))
    assert ringoracle.compute(operation.name, path).keys() == answer.keys()


def test_generate(operation, tmp_path):
    """In PARI's convention, which differs from the standard one in most keys."""
    path, ring = tmp_path / "cases.jsonl", operation.families[0]
    options = ("--ring", ring, "--convention", "units=any" if ring == "order" else "pari")
    command = ("generate", "--operation", operation.name, *options, *SMALL, "--witnesses")
    output_of(*command, "--count", 2, "--output", path)
    assert "2 pass" in output_of("verify", path, "--strict")


@pytest.fixture(scope="module")
def case_schema():
    return Draft202012Validator(schemas(ReportFile)["case"])


def test_generate_in_every_format(operation, case_schema, tmp_path):
    ring = operation.families[-1]
    command = ("generate", "--operation", operation.name, "--ring", ring, "--count", 1, *SMALL)
    written = {name: output_of(*command, "--witnesses", "--format", name) for name in FORMATS}
    case_schema.validate(case := json.loads(written["jsonl"]))
    for name, text in written.items():
        assert all(word in text for word in (case["id"], *case["input"], *case["expected"])), name
    (tmp_path / "data.py").write_text(written["python"])
    (loaded,) = runpy.run_path(str(tmp_path / "data.py"))["cases"]
    assert loaded["expected"].keys() == case["expected"].keys()
