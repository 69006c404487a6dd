"""The pure backend at its size limits, and the proofs that only it supplies."""

import math
from random import Random

import pytest

from ringoracle.proof.primality import is_prime
from ringoracle.rings import ZZ, Matrix, parse_ring
from ringoracle_backends.pure import aitken, answer, divisors, order_associates, skew, smith


def integers(seed, side, bound, density=1.0):
    random = Random(seed)

    def entry():
        return random.randint(-bound, bound) if random.random() < density else 0

    return Matrix.of(ZZ, ([entry() for _ in range(side)] for _ in range(side)), side)


def longest(*matrices):
    return max(x.bit_length() for M in matrices for x in M.flattened())


def one_by_one(ring, a):
    return Matrix.of(ring, [[a]], 1)


@pytest.mark.parametrize(
    "A",
    [
        integers(0, 30, 10**10),
        integers(1, 30, 9, density=0.1) @ integers(2, 30, 9, density=0.1),
        Matrix.diagonal(ZZ, integers(3, 30, 10**10).rows[0]),
    ],
    ids=["dense", "singular", "diagonal"],
)
def test_smith_transforms_stay_near_the_size_of_a_determinant(A):
    factors, U, V = smith.smith(A)
    assert Matrix.diagonal(ZZ, factors) == U @ A @ V
    assert longest(U, V) < 3_000


def test_a_sparse_skew_matrix_does_not_explode():
    half = integers(4, 30, 100, density=0.1)
    A = half + -half.T
    form = skew.skew(A)
    blocks = Matrix.diagonal(ZZ, form["factors"]).kronecker(Matrix.of(ZZ, [[0, 1], [-1, 0]], 2))
    assert form["P"] @ A @ form["P"].T == blocks
    assert longest(form["P"]) < 5_000


def test_a_large_compound_has_factors_but_no_matrix():
    found = aitken.compound(Matrix.diagonal(ZZ, [1] * 18 + [2, 6]), 5)
    counts = [found["factors"].count(d) for d in (1, 2, 6, 12)]
    assert counts == [math.comb(18, 5), math.comb(18, 4), math.comb(18, 4), math.comb(18, 3)]
    assert found["matrix"] is None


@pytest.mark.parametrize("p", [2**89 - 1, 2**127 - 1, 2**255 - 19, 2**521 - 1])
def test_a_large_prime_comes_with_a_certificate(p):
    found = divisors.elementary_divisors(one_by_one(ZZ, p))
    assert found["powers"] == [(p, 1)]
    assert is_prime(ZZ, p, found["primality"])


def test_a_certificate_is_written_unasked_where_a_prime_needs_one():
    def answered(p):
        A = {"shape": [1, 1], "rows": [[str(p)]]}
        return answer({"operation": "elementary-divisors", "ring": "ZZ", "input": {"A": A}})

    assert "primality" not in answered(2**61 - 1)
    assert answered(2**89 - 1)["primality"][0][:2] == [str(2**89 - 1), "2"]


def test_ten_digit_factors_are_within_the_budget():
    p, q = 9_999_999_967, 10**24 - 257
    assert divisors.elementary_divisors(one_by_one(ZZ, p * q * q))["powers"] == [(p, 1), (q, 2)]


def test_factoring_past_the_budget_is_refused():
    with pytest.raises(NotImplementedError, match="would take too long"):
        divisors.elementary_divisors(one_by_one(ZZ, (2**4253 - 1) * (2**4423 - 1)))


@pytest.mark.parametrize(
    ("name", "a", "b", "modulus"),
    [
        ("butson", (0, 5, 1), (0, 5, 2), 5),
        ("butson", (0, 35, 1), (0, 35, 2), 5),
        ("butson", (0, 100_003, 1), (0, 100_003, 2), None),
        ("cyclic(5)", (1, -1, 0, 0, 0), (1, 0, -1, 0, 0), 5),
        ("butson over GF(2)[x]", ((), (0, 0, 1), (1,)), ((), (0, 0, 1), (1, 1)), (0, 0, 1)),
    ],
)
def test_mutual_divisors_are_proved_apart_by_the_smallest_modulus(name, a, b, modulus):
    order = parse_ring(name)
    found = order_associates.associates(order, one_by_one(order, a), one_by_one(order, b))
    assert found == {"associates": False, "modulus": modulus}


@pytest.mark.parametrize("name", ["butson", "cyclic(4)", "matrices(2)", "cyclic(3) over GF(5)[x]"])
@pytest.mark.parametrize("seed", range(3))
def test_planted_singular_associates_are_found(name, seed):
    order, random = parse_ring(name), Random(seed)

    def element():
        draws = ([random.randint(-3, 3), random.randint(-3, 3)] for _ in range(order.rank))
        return order.read([pair[0] if order.base == ZZ else pair for pair in draws])

    column, row = (Matrix.of(order, [[element(), element()]], 2) for _ in range(2))
    A = B = column.T @ row
    for _ in range(4):
        B = Matrix.of(order, [[element(), order.one], [order.one, order.zero]], 2) @ B
    U = order_associates.associates(order, A, B)["U"]
    assert U @ A == B
    assert order.is_unimodular(U)
