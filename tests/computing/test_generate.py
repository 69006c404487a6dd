"""Reference data is right, is sensitive to any change, and is the same everywhere."""

import hashlib
import json
from collections import Counter
from dataclasses import replace
from itertools import count

import pytest

from core.right_answers import is_right
from ringoracle.computing.reference_data import Recipe, reference_cases
from ringoracle.conventions import parse_convention
from ringoracle.errors import BadInput
from ringoracle.formats.cases import read_case, write_case
from ringoracle.judging.answers import judged_expectation
from ringoracle.operations import OPERATIONS
from ringoracle.rings import FAMILIES, ZZ
from ringoracle.signature.fields import (
    Choice,
    Count,
    Grid,
    Record,
    Scalar,
    leaves,
    map_leaves,
    matrices_in,
    ring_for,
)
from support.command_line import assert_refused, ringoracle
from support.in_process import certified_forms

SMITH = OPERATIONS["smith"]
# Any generating rows are right for these, so a changed entry need not be a wrong one.
NOT_UNIQUE = ("kernel", "gcrd", "lclm", "complete", "ideal", "ideal-product", "saturation")
CELLS = sum(len(operation.families) for operation in OPERATIONS.values())
PRODUCTS = ("multiply", "power", "adjugate", "rank-profile", "lu", "jordan")
DIGESTS = {
    "320b625e635c9ba8": [name for name in OPERATIONS if name not in PRODUCTS],
    "af9eb7de6c5a0547": PRODUCTS,
}


def made(*arguments, **settings):
    with reference_cases(Recipe(*arguments, **settings)) as cases:
        return [read_case(write_case(case)) for case in cases]


def outcome(case, forms=None):
    return judged_expectation(case, forms or certified_forms()).outcome


@pytest.mark.parametrize(
    "convention", [pytest.param("pari", marks=pytest.mark.long), "ntl,residues=centered"]
)
def test_all_data_passes(convention):
    rings = [family for family in FAMILIES if family != "order" or convention != "pari"]
    cases = made([], rings, CELLS, size=4, convention=parse_convention(convention), witnesses=True)
    assert len({case.id for case in cases}) == CELLS
    assert Counter(map(outcome, cases)) == {"pass": CELLS}


def with_one_change(case):
    """Every answer that differs from the expected one in a single entry."""

    def variants(kind, value):
        if isinstance(kind, Grid):
            for i, j, x in value.entries():
                row = (
                    *value.rows[i][:j],
                    value.ring.add(x, value.ring.one),
                    *value.rows[i][j + 1 :],
                )
                yield value.with_rows([*value.rows[:i], row, *value.rows[i + 1 :]])
        elif isinstance(kind, Scalar):
            yield (ring := ring_for(kind, case.ring)).add(value, ring.one)
        elif isinstance(kind, Choice):
            yield not value
        else:
            yield 1 if isinstance(kind, Count) and value == "infinite" else value + 1

    for place, leaf in enumerate(leaves(Record(type(case.expected)), case.expected)):
        yield from (with_leaf(case.expected, place, other) for other in variants(*leaf))


def with_leaf(answer, place, other):
    places = count()
    return map_leaves(
        Record(type(answer)), answer, lambda k, x: other if next(places) == place else x
    )


def is_still_right(case, answer, forms):
    if case.operation.name == "lll":
        return is_right(case, answer)
    if case.operation.name == "complete":
        M, right = answer.M, case.expected.M
        determinants = {case.ring.canonical(case.ring.determinant(X)) for X in (M, right)}
        return M.rows[0] == right.rows[0] and len(determinants) == 1
    if case.operation.name in NOT_UNIQUE or getattr(answer, "lattice", None) != getattr(
        case.expected, "lattice", None
    ):
        return forms.module(matrices_in(answer)[0]) == forms.module(matrices_in(case.expected)[0])
    return False


def test_any_single_wrong_entry_fails():
    tried = Counter()
    for case in made([], FAMILIES, 2 * CELLS, size=3, bits=4):
        forms = certified_forms()
        for answer in with_one_change(case):
            expected = "pass" if is_still_right(case, answer, forms) else "wrong"
            assert outcome(replace(case, expected=answer), forms) == expected, case.id
            tried[case.operation.name] += expected == "wrong"
    assert set(+tried) == set(OPERATIONS)


def test_a_family_and_a_size():
    cases = made([SMITH], [ZZ], 20, family="dense", size=3, bits=5)
    assert {case.tags for case in cases} == {("dense",)}
    assert max(max(case.input.A.shape) for case in cases) == 3
    assert max(abs(x) for case in cases for x in case.input.A.flattened()) < 32


@pytest.mark.parametrize(
    ("operation", "settings", "message"),
    [("smith", {"family": "nope"}, "the families here are"), ("ideal", {}, "not defined over ZZ")],
)
def test_refusals(operation, settings, message):
    with pytest.raises(BadInput, match=message):
        made([OPERATIONS[operation]], [ZZ], 1, **settings)


def test_a_failed_run_leaves_the_old_file(tmp_path):
    (path := tmp_path / "data.jsonl").write_text("old")
    flags = "--operation", "smith", "--ring", "GF(2)", "--size", "1", "--count", "50"
    assert_refused(ringoracle("generate", *flags, "--output", path), "different cases")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("data.jsonl", "old")]


@pytest.mark.parametrize("digest", DIGESTS)
def test_the_bytes_are_pinned_and_verify(digest, tmp_path):
    """A change here changes every user's data. Make it on purpose, and in a new release."""
    names, path = DIGESTS[digest], tmp_path / "data.jsonl"
    flags = [*(f"--ring={each}" for each in FAMILIES), *(f"--operation={name}" for name in names)]
    count = sum(len(OPERATIONS[name].families) for name in names)
    ringoracle(
        "generate",
        *flags,
        f"--count={count}",
        "--size=4",
        "--seed=7",
        "--witnesses",
        "--output",
        path,
    )
    assert {json.loads(line)["operation"] for line in path.read_text().splitlines()} == {*names}
    assert ringoracle("verify", path, "--strict").returncode == 0
    assert hashlib.sha256(path.read_bytes()).hexdigest()[:16] == digest
