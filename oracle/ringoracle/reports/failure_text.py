"""A failure as a bug report, ready to paste."""

import shlex
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ringoracle.checking.events import FailureShrunk
from ringoracle.conventions import input_into
from ringoracle.errors import BadInput, excerpt, printable
from ringoracle.formats.json_text import dumps
from ringoracle.formats.notation import with_multiplicities
from ringoracle.formats.values import read_record
from ringoracle.proof.violation import INEQUIVALENT, UNNORMALISED, WITNESS, WRONG_RANK
from ringoracle.protocol.stderr import abridged
from ringoracle.protocol.work_limit import expanded_entries, has_huge_numbers
from ringoracle.reports.replay import replay_command
from ringoracle.reports.report import Report
from ringoracle.reports.value_text import folded, inline, value_text
from ringoracle.rings import Order, Ring
from ringoracle.signature.fields import Many, Scalar, given

WIDTH = 80
_VALUE_WIDTH = WIDTH - 11  # beside a label
_LISTED = 100  # factors, above which repeats are counted
_EXPANDED = 100_000  # entries, above which a sparse answer is shown as it was sent
_STDERR_LINES = 8
_LONGEST_SNIPPET, _LONGEST_SNIPPET_LINE = 4_000, 500
# To someone who checks a solver, such a witness is the answer.
_SOLUTIONS = (("solution",), ("X",))
_NATURES = {
    WITNESS: "the answer itself is right, and a witness is not",
    UNNORMALISED: "equivalent to the right answer, but not in normal form",
    WRONG_RANK: "it has the wrong rank",
    INEQUIVALENT: "",
}


def failure_text(report: Report, found: FailureShrunk) -> str:
    """The whole bug report."""
    rows = list(failure_rows(report, found))
    width = max(8, *(len(label) for label, _ in rows))
    indent = "\n" + " " * (width + 3)
    lines = [f"  {label:{width}} {indent.join(text.split(chr(10)))}" for label, text in rows]
    return printable("\n".join([_headline(report, found), *lines]))


def _headline(report: Report, found: FailureShrunk) -> str:
    key, (count, total) = found.key, report.share(found.key)
    share = f"({count:,} of {total:,} cases {'fails' if count == 1 else 'fail'} this way)"
    if found.is_further:
        share = f"(another of those {count:,} cases, which shrinks to something else)"
    head = f"{key.outcome}  {key.operation} over {found.case.ring}  {report.title(key.cell)}"
    return f"{head}   {share}" if len(head) + len(share) + 3 <= WIDTH else f"{head}\n  {share}"


def failure_rows(report: Report, found: FailureShrunk) -> Iterator[tuple[str, str]]:
    """The label and text of each row under the headline."""
    case, verdict = found.case, found.verdict
    if not found.flags:
        yield "case", found.origin
    if isinstance(case.ring, Order) and case.ring.name == "order":
        yield "ring", folded(dumps(case.ring.spelling()), _VALUE_WIDTH)
    for field, value in given(input_into(case.dialect, case.input)):
        yield field.name, value_text(field.kind, value, case.ring, _VALUE_WIDTH)
    if verdict.answer is not None:
        yield "got", _got(found)
    if case.expected is not None:
        yield "expected", _answer(case.expected, case.ring)
    yield "because", verdict.reason
    if verdict.nature == WITNESS and case.operation.witnesses in _SOLUTIONS:
        yield "nature", "the solution is wrong; all that is right is that there is one"
    elif nature := _NATURES.get(verdict.nature):
        yield "nature", nature
    if verdict.change:
        yield "new", verdict.change
    if found.finding:
        yield "listed", found.finding
    if not found.is_reliable:
        yield "recurs", _recurrence(found)
    yield from _advice(report, found)


def _recurrence(found: FailureShrunk) -> str:
    times, tries = found.recurs or (0, 0)
    text = f"in {times} of {tries} fresh workers"
    if count := len(found.earlier):
        cases = "1 earlier case" if count == 1 else f"{count:,} earlier cases"
        return f"{text} after {cases}, and never alone:\nit depends on the order of cases"
    return f"{text}: it is flaky, so the replay may pass"


def _advice(report: Report, found: FailureShrunk) -> Iterator[tuple[str, str]]:
    if found.hint:
        flag = f"--convention {shlex.quote(found.hint)}"
        yield "hint", f"this answer and a sample of others pass with {flag}"
    if found.verdict.stderr:
        yield "stderr", abridged(found.verdict.stderr, _STDERR_LINES)
    if found.flags:
        yield "replay", replay_command(report, found, is_shown=True)
    if snippet := found.verdict.snippet:
        longest = max(map(len, snippet.splitlines()), default=0)
        is_short = len(snippet) <= _LONGEST_SNIPPET and longest <= _LONGEST_SNIPPET_LINE
        start = excerpt(snippet.splitlines()[0], _VALUE_WIDTH)
        yield "in code", snippet if is_short else f"{start}\n(cut here; --json has it whole)"


def given_answer(found: FailureShrunk) -> Any:
    """The implementation's answer, if it can be read, and quickly."""
    case, answer = found.case, found.verdict.answer
    if has_huge_numbers(answer) or expanded_entries(answer) > _EXPANDED:
        return None
    with suppress(BadInput):
        return read_record(case.operation.answer_type, answer, case.ring)
    return None


def _got(found: FailureShrunk) -> str:
    if (answer := given_answer(found)) is None:
        return folded(excerpt(dumps(found.verdict.answer), 600), _VALUE_WIDTH)
    return _answer(answer, found.case.ring)


def _answer(answer: Any, ring: Ring) -> str:
    lines = []
    for field, value in given(answer):
        kind, width = field.kind, _VALUE_WIDTH - len(field.name) - 1
        if isinstance(kind, Many) and value and not kind.polynomial:
            items = [inline(kind.item, part, ring) for part in value]
            is_counted = isinstance(kind.item, Scalar) and len(items) > _LISTED
            text = folded(with_multiplicities(items) if is_counted else ", ".join(items), width)
        else:
            text = value_text(kind, value, ring, width)
        lines.append(f"{field.name} " + text.replace("\n", "\n" + " " * (len(field.name) + 1)))
    return "\n".join(lines)
