"""Large integer forms are proved by the volume of some independent rows, and then the others."""

from random import Random

import pytest
from flint import fmpz_mat

from ringoracle.judging.provers import ProverPool
from ringoracle.proof.forms import Forms
from ringoracle.proof.ranks import LARGE_PRIME
from ringoracle.rings import ZZ, Matrix


@pytest.fixture(scope="module")
def provers():
    with ProverPool() as pool:
        yield pool


def matrix(kind):
    random = Random(kind)
    rows = [[random.randint(-9, 9) for _ in range(52)] for _ in range(60)]
    if kind == "singular":
        rows = [[*row[:10], row[0] - 2 * row[1], *row[11:]] for row in rows]
    if kind == "with factors":
        rows = [[6 * row[0], *row[1:-1], 10 * row[-1]] for row in rows]
    if kind == "unlucky":
        rows = [[*row[:3], LARGE_PRIME * row[3], *row[4:]] for row in rows]
    if kind == "few units":
        rows = [[2 * x for x in row] for row in rows]
    return Matrix.of(ZZ, rows, 52)


@pytest.mark.parametrize("kind", ["tall", "singular", "with factors", "unlucky", "few units"])
def test_the_basis_is_flints(kind, provers):
    A = matrix(kind)
    theirs = (tuple(map(int, row)) for row in fmpz_mat(A.rows).hnf().tolist())
    assert Forms(provers).module(A).basis.rows == tuple(filter(any, theirs))
