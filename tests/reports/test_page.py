"""The page, as Chromium shows it."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from reports.made_up_runs import (
    COPRIME,
    HOSTILE,
    RIGHT,
    SPELLED_OUT,
    WRONG,
    answered,
    awkward_run,
    interrupted,
    run_of,
    run_saying,
)
from ringoracle.conventions import Dialect
from ringoracle.protocol.verdict import Verdict
from ringoracle.reports.report import Report
from support.in_process import make_case

UNSUPPORTED = COPRIME, Verdict("unsupported", reason="too square")
STRUCTURE = "[...document.querySelectorAll('*')].map(e => [e.tagName, ...e.getAttributeNames()])"


def texts(page, selector):
    script = "s => [...document.querySelectorAll(s)].map(e => e.textContent.trim())"
    return page.evaluate(script, selector)


def text(page, selector):
    return " ".join(" ".join(texts(page, selector)).split())


@pytest.mark.parametrize(
    ("report", "word", "detail"),
    [
        (run_of(RIGHT), "Passed", "1 pass"),
        (run_of(RIGHT, WRONG), "Failed", "1 wrong"),
        (run_of(RIGHT, UNSUPPORTED), "Passed", "such as: too square"),
        (run_of(RIGHT, UNSUPPORTED, strict=True), "Failed", "1 unsupported"),
        (run_of(RIGHT, (COPRIME, Verdict("known"))), "Passed", "known smith over ZZ mylib (1,"),
        (interrupted(run_of(RIGHT)), "Interrupted", "stopped"),
        (Report(), "Run at fault", "no case passed or failed"),
    ],
)
def test_the_verdict_comes_first_and_says_why(view, report, word, detail):
    page = view(report)
    assert texts(page, "body > :first-child h1") == [word]
    assert detail in text(page, "header")


def test_each_failing_count_links_to_its_failure(view):
    crash = make_case("kernel", "QQ", A=[[1]]), Verdict("crash", "exit", "it died")
    page = view(run_of(RIGHT, crash, WRONG, WRONG))
    assert texts(page, ".grid thead th") == ["operation", "ZZ", "QQ"]
    assert "smith 1 pass 2 wrong –" in text(page, ".grid tbody tr > *")
    for link, reason in ("2 wrong", "2 does not divide 3"), ("1 crash", "it died"):
        page.click(f".grid a:text-is('{link}')")
        assert reason in text(page, ":target .reason")


def test_only_differing_entries_are_marked_and_not_by_colour_alone(view):
    case = make_case("hermite", "ZZ", A=[[2, 7], [0, 3]])
    page = view(run_of(answered(case, H=[[2, 7], [0, 3]], U=[[1, 0], [0, 1]])))
    assert (texts(page, ".got mark"), texts(page, ".expected mark")) == (["7"], ["1"])
    assert "H: differs at (0, 1), counting from 0. Witnesses (U)" in text(page, ".notes")
    assert page.eval_on_selector("mark", "e => getComputedStyle(e).outlineStyle") == "solid"
    tops = page.eval_on_selector_all(".panel", "all => all.map(e => e.offsetTop)")
    assert tops == tops[:1] * 3


@pytest.mark.parametrize(
    ("case", "answer", "caveat"),
    [
        (make_case("kernel", "ZZ", A=[[1], [1]]), {"K": [[2, -2]]}, "only as a module"),
        (make_case("gcrd", "ZZ", A=[[4]], B=[[6]]), {"D": [[4]]}, "only as a module"),
        (make_case("complete", "ZZ", row=[2, 3]), {"M": [[2, 3], [0, 9]]}, "one of many"),
        (make_case("elementary-divisors", "ZZ", A=[[6]]), {"powers": [[3, 1]]}, "any order"),
        (replace(COPRIME, dialect=Dialect(units="any")), {"factors": [-1, 5]}, "choice of units"),
    ],
)
def test_marks_on_an_answer_that_is_not_unique_come_with_a_caveat(view, case, answer, caveat):
    assert caveat in text(view(run_of(answered(case, **answer))), ".notes")


def test_a_whole_smith_form_is_compared_with_a_whole_one(view):
    page = view(run_of(answered(COPRIME, S=[[1, 5], [0, 6]])))
    assert (texts(page, ".got mark"), texts(page, ".expected mark")) == (["5"], ["0"])


def test_matrices_are_shown_as_the_implementation_saw_them(view):
    case = replace(make_case("hermite", "ZZ", A=[[-1, 2]]), dialect=Dialect(vectors="columns"))
    page = view(run_of(answered(case, H=[[1], [2]])))
    assert (texts(page, ".input tr"), texts(page, ".expected tr")) == (["-1", "2"], ["1", "-2"])
    assert "vectors=columns" in text(page, ".advice")


def test_what_is_cut_short_keeps_its_difference_in_view(view):
    row = [1] * 70 + [10**200]
    wrong = [*row[:70], 10**200 + 77 * 10**100]
    page = view(run_of(answered(make_case("hermite", "ZZ", A=[row]), H=[wrong])))
    assert texts(page, ".got mark") == ["100000000000 … 770000000000 … 000000000000"]
    assert text(page, ".got figcaption") == "H 1×71, showing columns 31 to 70"
    assert "(201 characters)" in text(page, ".got td")


def test_empty_unreadable_and_missing_answers_are_told_apart(view):
    page = view(awkward_run())
    assert text(page, "#failure-5 .input figure") == "A 2×0 [ ] empty"
    assert '{"K":[[1.5,"xxx' in text(page, "#failure-6 .got").replace(" ", "")
    assert text(page, "#failure-7 .input b") == "terms[0][0] terms[0][1] terms[1][0] terms[1][1] C"
    assert "No answer." in text(page, "#failure-9 .got")


def test_coverage_lists_sizes_in_their_order(view):
    rows = (make_case("smith", "ZZ", A=[[1] * n]) for n in (20, 3, 4, 1))
    page = view(run_of(*(answered(case, factors=[1]) for case in rows)))
    assert "Largest side 1 1 3 to 4 2 17 to 32 1" in text(page, "#coverage")
    assert "very wide 3 square 1" in text(page, "#coverage")


def test_time_is_plotted_on_a_log_scale(view):
    report = run_of(RIGHT)  # 2 ms at side 2
    report.tally.survey.timed.update({("mylib", 0): 4, ("mylib", 10): 2})
    report.tally.survey.microseconds.update({("mylib", 0): 400, ("mylib", 10): 200_000})
    page = view(report)
    points = page.eval_on_selector_all(
        ".plot .series svg", "all => all.map(e => e.getAttribute('x') + ' ' + e.getAttribute('y'))"
    )
    assert points == ["0.00% 100.00%", "20.00% 67.47%", "100.00% 25.00%"]
    assert text(page, ".plot text").startswith("100 µs 1 ms 10 ms 100 ms 1 s 0 2 4 6 8 10 largest")
    assert texts(page, ".legend li") == ["mylib 2.1"]


def test_hostile_text_makes_no_element_and_runs_no_script(chromium, view):
    # With the policy set aside, so that the escaping has to hold alone.
    with chromium.new_page(bypass_csp=True) as tab:
        harmless = view(run_saying("harmless"), tab).evaluate(STRUCTURE)
        page = view(run_saying(HOSTILE), tab)
        assert page.evaluate(STRUCTURE) == harmless
        assert page.evaluate("window.ran") is None
        places = "title", "#objections", "#remarks", "#outcomes h3", ".reason", ".bars", ".legend"
        assert [place for place in places if SPELLED_OUT not in text(page, place)] == []
        advice = texts(page, "#failure-1 .advice dd")
        assert [r"{{7*7}}\x00\x1b[31m" in each for each in advice] == [True] * 5


def test_the_page_is_self_contained_and_its_policy_stops_scripts(view):
    page = view(run_of(RIGHT, WRONG))
    assert texts(page, "script, link, [src], [href]:not([href^='#'])") == []
    page.evaluate("document.body.setAttribute('onclick', 'window.ran = 1'); document.body.click()")
    assert page.evaluate("window.ran") is None


@pytest.mark.parametrize("width", [320, 1200])
def test_nothing_overflows_sideways(view, width):
    spilling = """[...document.querySelectorAll('html, .card, .verdict, .panel')]
        .filter(e => e.scrollWidth > e.clientWidth).map(e => e.id || e.className || e.tagName)"""
    for report in awkward_run(), run_saying(HOSTILE * 3):
        page = view(report, width=width)
        page.evaluate("document.querySelectorAll('details').forEach(e => e.open = true)")
        assert page.evaluate(spilling) == []


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_has_contrast(view, scheme):
    page = view(run_of(RIGHT, WRONG, UNSUPPORTED))
    page.emulate_media(color_scheme=scheme)
    pairs = page.eval_on_selector_all(
        "body, .card, .chip, .grid td.bad, mark, pre",
        "all => all.map(getComputedStyle).map(s => [s.color, s.backgroundColor])",
    )
    lights = [[luminance(colour) + 0.05 for colour in pair] for pair in pairs]
    assert min(max(pair) / min(pair) for pair in lights) >= 4.5  # WCAG 2, level AA
    assert {ink > paper for ink, paper in lights} == {scheme == "dark"}


def luminance(colour):
    channels = (int(part) / 255 for part in colour[4:-1].split(","))
    return sum(w * ((c + 0.055) / 1.055) ** 2.4 for w, c in zip((0.2126, 0.7152, 0.0722), channels))


@pytest.mark.parametrize(
    ("command", "status", "sections"),
    [
        ("check pure --examples 0 --jobs 1 --cases", 2, ["outcomes", "coverage", "time"]),
        ("verify", 1, ["outcomes", "failures", "coverage"]),
    ],
)
def test_the_commands_write_the_page(tab, tmp_path, command, status, sections):
    case = {"id": "a", "operation": "smith", "ring": "ZZ", "input": {"A": [[2]]}}
    (tmp_path / "cases.jsonl").write_text(json.dumps(case | {"expected": {"factors": [3]}}))
    arguments = [*command.split(), "cases.jsonl", "--html", "page.html"]
    run = subprocess.run([sys.executable, "-m", "ringoracle", *arguments], cwd=tmp_path)
    assert run.returncode == status
    tab.goto((tmp_path / "page.html").as_uri())
    assert tab.eval_on_selector_all("section", "all => all.map(e => e.id)") == sections
