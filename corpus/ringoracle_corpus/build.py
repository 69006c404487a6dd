"""From the recipe's inputs to case files with certified answers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from ringoracle.conventions import STANDARD
from ringoracle.errors import BadInput, Unproved, located
from ringoracle.formats.case import Case
from ringoracle.formats.cases import named_case, read_case, read_cases, write_case
from ringoracle.formats.json_text import dumps
from ringoracle.formats.protocol import write_request
from ringoracle.formats.values import read_record
from ringoracle.operations import STEPS
from ringoracle.proof.forms import Forms
from ringoracle.proof.questions import Offer, Question
from ringoracle_backends import pure
from ringoracle_backends.external.findings import all_findings

HERE = Path(__file__).parent
# In the order in which each case file lists them. A case is tagged with the name of its part.
PARTS = ("ordinary", "papers", "reported", "found", "edges", "planted", "extension-fields")


def stale_files(root: Path) -> dict[Path, bytes]:
    """What should be in each built file that holds something else. Empty means no file."""
    cases = [_certified(case) for case in _recipe(root)]
    lines: dict[Path, list[str]] = defaultdict(list)
    lines.update({path: [] for path in sorted(root.glob("cases/*.jsonl"))})
    for case in cases:
        lines[root / "cases" / f"{case.operation.name}.jsonl"].append(dumps(write_case(case)))
    lines[root / "ids.txt"] = _pins(cases, pinned(root))
    built = {path: "".join(f"{line}\n" for line in part).encode() for path, part in lines.items()}
    return {p: data for p, data in built.items() if not p.exists() or p.read_bytes() != data}


def _recipe(root: Path) -> Iterator[Case]:
    seen: set[str] = set()
    for part in PARTS:
        for case in read_cases([root / "recipe" / f"{part}.jsonl"]):
            if case.id in seen:
                raise BadInput(f"recipe/{part}.jsonl: the id {case.id} is already in use")
            seen.add(case.id)
            yield replace(case, tags=(part, *case.tags))
    for case in _findings() if root == HERE else ():
        if case.id in seen:
            raise BadInput(f"a finding gives an input for {case.id}, which is already in use")
        seen.add(case.id)
        yield case


def _findings() -> Iterator[Case]:
    """The cases of the adapters' findings that give an input of their own."""
    for system in all_findings().values():
        for finding in (each for each in system.findings if each.input is not None):
            source = f"{system.title} {finding.versions[0]}: {finding.title.replace('`', '')}."
            with located(finding.case):
                case = read_case(finding.recipe() | {"source": source, "tags": ["found"]})
            yield case


def _certified(case: Case) -> Case:
    """With the reference as `expected`. An answer given in the recipe must agree with it."""
    forms, operation = Forms(_pure_prover), case.operation
    with located(case.id):
        if not case.source:
            raise BadInput("give it a source: a sentence that says why it exists")
        if case.expected is not None and case.dialect != STANDARD:
            raise BadInput("give its expected answer in the standard convention, or leave it out")
        try:
            if case.expected and (wrong := operation.judge(case.input, case.expected, forms)):
                raise BadInput(f"its expected answer is wrong: {wrong.reason}")
            return replace(case, expected=operation.certified(case.input, forms), dialect=STANDARD)
        except Unproved as error:
            raise BadInput(f"its answer cannot be certified: {error}") from None


def _pure_prover(question: Question) -> Iterator[Offer]:
    operation = STEPS[question.operation]
    case = named_case(operation, operation.input_type(*question.arguments))
    try:
        reply = pure.answer(write_request(case, STANDARD, question.want))
    except NotImplementedError:
        return
    yield Offer(read_record(operation.answer_type, reply, case.ring), lambda violation: None)


def input_hash(case: Case) -> str:
    """The digest of a case's operation, ring and input, to which its id is pinned."""
    return named_case(case.operation, case.input).id.rpartition("/")[2]


def pinned(root: Path) -> dict[str, str]:
    """The hash of the input of every id that was ever shipped."""
    lines = (root / "ids.txt").read_text("utf-8").splitlines()
    return {name: digest for digest, _, name in (line.partition(" ") for line in lines)}


def _pins(cases: Iterable[Case], known: dict[str, str]) -> list[str]:
    """The pins of retired cases stay, so that their ids are never given to other inputs."""
    for case in cases:
        if known.setdefault(case.id, input_hash(case)) != input_hash(case):
            raise BadInput(
                f"{case.id} has meant another input, and ids are permanent; take a new id"
            )
    return [f"{digest} {name}" for name, digest in sorted(known.items())]
