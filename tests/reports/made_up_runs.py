"""Reports of runs that never took place, with answers judged by the real laws."""

from dataclasses import replace
from functools import cache

from ringoracle.checking.cells import Cell
from ringoracle.checking.diagnosis.diagnoser import with_reference
from ringoracle.checking.events import FailureShrunk, Finished, KnownFailureOutdated, Started
from ringoracle.checking.tally import NotRun
from ringoracle.formats.known import Known
from ringoracle.formats.protocol import Reply
from ringoracle.judging.answers import judged
from ringoracle.protocol.verdict import Verdict, failing_outcomes, interpret
from ringoracle.reports.report import Report
from support.in_process import certified_forms, make_case

MARKUP = (
    "</title></style></code></pre></svg>]]>-->\"'><script>window.ran=1</script>"
    "<img src=x onerror=window.ran=1><intruder a='&lt;'>{{7*7}}"
)
HOSTILE = MARKUP + "\0\x1b[31m\r\x85\ud800\u202e\uffff"
SPELLED_OUT = MARKUP + r"\x00\x1b[31m\r\x85\ud800\u202e\uffff"

COPRIME = make_case("smith", "ZZ", A=[[2, 0], [0, 3]])


def answered(case, **answer):
    response = interpret(case, Reply(case.id, answer))
    return case, judged(case, case.dialect, response, certified_forms())


RIGHT, WRONG = answered(COPRIME, factors=[1, 6]), answered(COPRIME, factors=[2, 3])


def run_of(*results, name="mylib", routine="", strict=False, **found):
    """From pairs (case, verdict). `found` gives further fields of each failure."""
    report = Report(started=Started({name: f"{name} 2.1"}, len(results), strict, seed=0))
    for case, verdict in results:
        kind = Cell.of(name, routine, case).key(verdict)
        if verdict.outcome in failing_outcomes(strict) and kind not in report.tally.counts:
            solved = with_reference(case, case.dialect, certified_forms())
            report.failures.append(FailureShrunk(kind, solved, verdict, case.id, 0, **found))
        report.tally.cases += 1
        report.tally.record(name, case, verdict, routine)
        report.tally.survey.note(case, {name: 0.002})
    return report


def run_saying(text):
    """A run with this text wherever somebody else's can stand."""
    case = replace(COPRIME, id=text, tags=(text,))
    report = run_of(
        (case, Verdict("error", text, text, snippet=text, stderr=text)),
        answered(case, **{text: text}),
        (case, Verdict("unsupported", reason=text)),
        (case, Verdict("known")),
        name=text,
        routine=text,
        flags=("--command", text),
        hint=text,
    )
    entry = Known(text, "wrong", text, frozenset(), text, case, routine=text)
    report.outdated.append(KnownFailureOutdated(entry, "no longer fails"))
    report.tally.not_run[Cell.of(text, text, case), NotRun.TIME_UP] = 3
    report.remarked.append(text)
    report.tally.objections.append(text)
    return report


def interrupted(report):
    return replace(report, finished=Finished(1, interrupted=True))


@cache
def awkward_run():
    """Failures whose values are hard to lay out."""
    big, long = 7**3000, list(range(1, 41))
    triangle = [[(i + 2) * (i == j) + (i < j) for j in range(30)] for i in range(30)]
    quaternions = make_case("represent", "lipschitz", A=[[[1, 2, 3, 4]]])
    terms = [[[[1, 2], [3, 4]], [[1]]], [[[0, 1], [1, 0]], [[2]]]]
    return run_of(
        answered(make_case("hermite", "ZZ", A=triangle), H=triangle[::-1]),
        answered(make_case("hermite", "QQ", A=[[1, big]]), H=[[1, big + 10**1000]]),
        answered(make_case("smith", "ZZ", A=[[big, 0], [0, 2]]), factors=[big, 2], U=[]),
        answered(make_case("smith", "QQ[x]", A=[[long, [1, 1]]]), factors=[long]),
        answered(make_case("kernel", "ZZ", A=[[], []]), K=[]),
        answered(make_case("kernel", "GF(5)", A=[[1], [2]]), K=[[1.5, "x" * 500]]),
        answered(make_case("sylvester", "ZZ", terms=terms, C=[[0], [0]]), solvable=False),
        answered(quaternions, reduced=[[1, 0, 0, 0]] * 4),
        (COPRIME, Verdict("crash", "exit", "e" * 500, stderr="s" * 2000, snippet="c" * 2000)),
        name="n" * 200,
        flags=("--command", "./adapter"),
    )
