"""A sanitizer's report never passes, and is charged to the case that caused it."""

import shutil
import subprocess

import pytest

import ringoracle
from ringoracle.protocol.sanitizers import FLAGS, report_in
from ringoracle.starters import HEADER
from support.programs import require_program

# Each fault leaves the answer right, and needs an entry from 50 up.
FAULTS = """
#include <limits.h>
#include <stdlib.h>
static volatile int sink;
static void fault(long long x) {
    char *volatile block = (char *)calloc(4, 1);
    char kind = x >= 50 ? *getenv("FAULT") : 0;
    if (kind == 'r') sink = block[4];
    if (kind == 'o') { sink = INT_MAX; sink += 1; }
    if (kind != 'l') free(block);
    block = 0;
}
"""
ADAPTER = """
#include "ringoracle.h"
static void determinant(void) {
    void *volatile held = malloc(8);
    long long *a = ro_longs(ro_input("A")); /* to decline here leaks, and is no fault */
    free(held);
    fault(a[0]);
    ro_input_after("A", ro_matrix_from_longs(1, 1, a));
    ro_answer("determinant", ro_from_long(a[0]));
}
int main(void) {
    ro_routine("det", "determinant", "ZZ", determinant, "inputs=kept", "min_side=1,max_side=1");
    return ro_serve("mylib", "1");
}
"""
PROGRAM = r"""
#include <stdio.h>
int main(void) {
    for (long long x; scanf("%*d %*d %lld", &x) == 1; fflush(stdout)) fault(x), printf("%lld\n", x);
}
"""
LAWS = {
    "leak": "LeakSanitizer reports: detected memory leaks",
    "read": "AddressSanitizer reports: heap-buffer-overflow",
    "overflow": "UndefinedBehaviorSanitizer reports: signed integer overflow",
}
CASES = [[[x]] for x in (3, 2**70, 52, 4)]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """As a user builds them, who gives no flag to `check`."""
    require_program("cc")
    folder = tmp_path_factory.mktemp("built")
    for name, source in {"adapter": ADAPTER, "program": PROGRAM}.items():
        (folder / f"{name}.c").write_text(FAULTS + source)
        command = ["cc", *FLAGS.split(), f"-I{HEADER.parent}", f"{name}.c", "-o", name]
        subprocess.run(command, cwd=folder, check=True)
    return folder


def assert_caught(result, fault):
    (failure,) = result.failures
    assert failure.outcome == "crash" and failure.reason.startswith(LAWS[fault])
    assert failure.case["input"]["A"]["rows"] == [["50"]] and "recurs" not in failure.text


@pytest.mark.parametrize("fault", LAWS)
def test_a_fault_in_an_adapter_is_caught_and_shrunk(judge, built, monkeypatch, fault):
    monkeypatch.setenv("FAULT", fault)
    result = judge("determinant", *CASES, command=str(built / "adapter"))
    assert result.outcomes == {"pass": 2, "unsupported": 1, "crash": 1}
    assert_caught(result, fault)


@pytest.mark.parametrize(("fault", "persistent"), [("overflow", False), ("leak", True)])
def test_so_is_one_in_a_program(judge, built, monkeypatch, fault, persistent):
    monkeypatch.setenv("FAULT", fault)
    program, cases = f"determinant={built / 'program'}", ([[3]], [[52]], [[4]])
    options = {"program": program, "persistent": persistent, "limit": "min_side=1,max_side=1"}
    assert_caught(judge("determinant", *cases, **options), fault)


@pytest.mark.parametrize("compiler", ["cc $CFLAGS", "c++ $CXXFLAGS -x c++"])
def test_sanitize_builds_with_them_and_the_header_is_clean(judge, write, monkeypatch, compiler):
    require_program(compiler.split()[0])
    monkeypatch.setenv("FAULT", "none")
    shutil.copy(HEADER, ".")
    command = f"{compiler} {write('a.c', FAULTS + ADAPTER)} && ./a.out"
    result = judge("determinant", *CASES, command=command, sanitize=True)
    assert result.outcomes == {"pass": 3, "unsupported": 1} and "sanitizers" not in str(result)


def test_sanitize_needs_something_to_build():
    with pytest.raises(ringoracle.BadInput, match="compiles nothing"):
        ringoracle.check("pure", sanitize=True)


@pytest.mark.parametrize(
    ("text", "law"),
    [
        ("==7==ERROR: AddressSanitizer: SEGV on unknown address 0x0 (pc 0x5)\n", "segv"),
        ("a.c:3:9: runtime error: shift exponent 64 is too large\n", "shift-exponent"),
        (
            "==7==WARNING: MemorySanitizer: use-of-uninitialized-value\n",
            "use-of-uninitialized-value",
        ),
        ("WARNING: ThreadSanitizer: data race (pid=7)\n", "data-race"),
        ("panic: runtime error: index out of range\n", None),
        ("built with AddressSanitizer\n", None),
    ],
)
def test_what_is_a_report(text, law):
    assert getattr(report_in(text), "law", None) == (law and f"sanitizer/{law}")
