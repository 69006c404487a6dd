"""A default run of one function, with no corpus, reaches what fast multiplication gets wrong."""

import os

import pytest

import ringoracle

LIBRARY = """
from flint import fmpz_mat

def product(A, B):
    return (fmpz_mat(A) * fmpz_mat(B)).tolist()

def strassen(A, B):
    "Past its cut-off, it forgets the last term of an odd inner side in the last entry."
    C = product(A, B)
    if min(len(A), len(B), len(B[0])) > 200 and len(B) % 2:
        C[-1][-1] -= A[-1][-1] * B[-1][-1]
    return C

def in_words(A, B):
    "It adds in a word if 63 terms of that size would fit."
    C = product(A, B)
    a, b = (max((abs(x) for row in M for x in row), default=0) for M in (A, B))
    return [[(x + 2**63) % 2**64 - 2**63 for x in row] for row in C] if 63 * a * b < 2**63 else C
"""


def shrunk_sides(write, name):
    target = f"multiply={write('fast.py', LIBRARY)}:{name}"
    failure = ringoracle.check(function=target, cases=os.devnull).failures[0]
    assert failure.outcome == "wrong"
    return *failure.case["input"]["A"]["shape"], failure.case["input"]["B"]["shape"][1]


@pytest.mark.long
def test_a_fault_past_a_cut_off_of_200_with_an_odd_side(write):
    assert all(200 < side < 256 for side in shrunk_sides(write, "strassen"))


def test_a_sum_that_overflows_only_from_64_terms(write):
    rows, inner, columns = shrunk_sides(write, "in_words")
    assert (rows, columns) == (1, 1) and 64 <= inner < 100
