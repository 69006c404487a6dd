"""The proofs that spare a large matrix its transforms, against the plain ones."""

from dataclasses import replace
from itertools import permutations
from random import Random

import flint
import pytest

from core.provers import Scripted
from ringoracle.errors import Unproved
from ringoracle.formats.cases import named_case
from ringoracle.operations import OPERATIONS, STEPS
from ringoracle.operations.charpoly import Polynomial
from ringoracle.proof import forms as proof
from ringoracle.proof.forms import Forms
from ringoracle.proof.ranks import LARGE_PRIME, rank
from ringoracle.proof.similarity import invariant_polynomials
from ringoracle.proof.smaller_forms import basis_by_blocks
from ringoracle.proof.volume import volume_certificate
from ringoracle.rings import ZZ, Matrix, parse_ring
from ringoracle.rings.long_division import LONG_BITS, long_divmod
from ringoracle_backends import flint as flint_backend
from ringoracle_backends import pure
from support.in_process import answer_of, certified_forms, offers_of

BY_VOLUME = STEPS["hermite-by-volume"]


def matrix(rows):
    return Matrix.of(ZZ, rows, len(rows[0]))


def random_matrix(height, width, seed=0, most=9):
    random = Random(seed)
    return matrix([[random.randint(-most, most) for _ in range(width)] for _ in range(height)])


def bounded(A):
    return answer_of(flint_backend, named_case(BY_VOLUME, BY_VOLUME.input_type(ZZ, A)))


def first_law(A, H, T):
    violation = next(volume_certificate(A, H, T), None)
    return violation and violation.law


def asking(asked):
    """Forms with the flint backend for a prover, which list what they ask."""

    def provers(question):
        asked.append(question.operation)
        return offers_of(flint_backend, question)

    return Forms(provers)


def reference(name, A, forms):
    return OPERATIONS[name].certified(OPERATIONS[name].input_type(A.ring, A), forms)


@pytest.mark.parametrize("seed", range(40))
def test_the_prover_bounds_any_independent_rows(seed):
    random = Random(seed)
    height = random.randint(1, 7)
    A = random_matrix(height, height + random.randint(0, 3), seed, random.choice([2, 9, 2**70]))
    # Nearly parallel rows, and many invariant factors.
    A = (
        matrix(
            [
                [2**90 * (j < i) + random.choice([1, 6]) * (i == j) for j in range(height)]
                for i in range(height)
            ]
        )
        @ A
        if seed % 2
        else A
    )
    if rank(A) < height:
        with pytest.raises(NotImplementedError):
            bounded(A)
    else:
        answer = bounded(A)
        assert first_law(A, answer.H, answer.T) is None
        assert certified_forms().module(A).basis == answer.H


def test_no_triangular_matrix_proves_a_larger_module():
    A, entries = matrix([[2, 1], [0, 1]]), range(-4, 5)
    tried = [matrix([[a, 0], [b, c]]) for a in entries for b in entries for c in entries]
    assert {first_law(A, matrix([[1, 0], [0, 1]]), T) for T in tried} == {"volume"}
    assert {first_law(A, matrix([[2, 0], [0, 1]]), T) for T in tried} == {None, "volume"}


@pytest.mark.parametrize(
    ("A", "H", "T", "law"),
    [
        ([[2, 0], [0, 1]], [[1, 0], [0, 1]], [[1, 0], [0, 1]], "volume"),  # exactly twice
        ([[1, 0], [0, 1]], [[1, 0], [0, 2]], [[1, 0], [0, 1]], "module-too-small"),
        ([[1, 0], [0, 1]], [[1, 0], [0, 0]], [[1, 0], [0, 1]], "module-too-small"),
        ([[1, 0], [0, 1]], [[1, 1], [0, 1]], [[1, 0], [0, 1]], "not-reduced"),
        ([[3, 0], [0, 1]], [[1, 0], [0, 1]], [[1, 1], [1, 1]], "not-echelon"),
        ([[2, 1], [0, 1]], [[1, 0], [0, 1]], [[1, -1], [0, 1]], "not-echelon"),
        ([[0, 3, 99]], [[0, 3, 99]], [[-1]], None),  # only the pivots' columns count
        ([[0, 6, 2]], [[0, 3, 1]], [[1]], "volume"),
    ],
)
def test_each_part_of_the_certificate_is_needed(A, H, T, law):
    assert first_law(*map(matrix, (A, H, T))) == law


@pytest.mark.parametrize("A", [[[1, 1], [1, 1]], [[1], [0]], [[LARGE_PRIME]]])
def test_rows_that_may_be_dependent_have_no_proof_by_volume(A):
    """Their volume is 0, which is below any bound."""
    A = matrix(A)
    H, T = Matrix.diagonal(ZZ, [1] * A.width, A.shape), Matrix.identity(ZZ, A.height)
    with pytest.raises(Unproved):
        first_law(A, H, T)
    with pytest.raises(Unproved):
        proof.by_volume(A, Forms(None))


@pytest.mark.parametrize("shape", [(48, 48), (48, 51), (51, 48)])
def test_a_large_smith_form_needs_no_large_transform(shape):
    A, asked = random_matrix(*shape), []
    A = A.with_rows([[6 * x for x in row] if i < 5 else row for i, row in enumerate(A.rows)])
    S = flint.fmpz_mat(A.rows).snf()
    assert asking(asked).factors(A) == tuple(int(S[i, i]) for i in range(48))
    assert asked == ["hermite-by-volume", "smith"]


def test_the_plain_proofs_remain_for_when_the_short_one_fails():
    A = random_matrix(48, 48)
    liar = Scripted(replace(bounded(A), H=Matrix.identity(ZZ, 48)))
    assert liar.only_for("hermite-by-volume").module(A) == certified_forms(flint_backend).module(A)
    assert liar.reports == ["volume"]
    singular, asked = A.with_rows([*A.rows[1:], A.rows[1]]), []
    assert asking(asked).factors(singular)[-2:] == (1, 0)
    assert asked == ["smith"]


def test_a_certificate_at_hand_spares_every_prover():
    A = random_matrix(48, 48)
    forms = Forms(None, lambda q: offers_of(flint_backend, q) if q.is_form else ())
    assert forms.module(A) == certified_forms(flint_backend).module(A)
    assert forms.factors(A) == certified_forms(flint_backend).factors(A)


@pytest.mark.parametrize("name", ["ZZ", "GF(5)", "GF(2)[x]"])
def test_a_tall_matrix_is_taken_in_blocks(name):
    ring, random, heights = parse_ring(name), Random(1), []
    unit = ring.variable or ring.one
    rows = [
        [ring.mul(ring.from_int(random.randint(0, 3) * 6), unit) for _ in range(4)]
        for _ in range(70)
    ]
    rows[37][2] = ring.one  # which one row alone adds
    A, forms = Matrix.of(ring, rows, 4), certified_forms()

    def hermite(M):
        heights.append(M.height)
        return forms.module(M).basis

    assert basis_by_blocks(A, hermite) == forms.module(A).basis
    assert max(heights) <= 20


@pytest.mark.parametrize("is_wide", [False, True])
def test_the_smith_form_of_a_long_thin_matrix(is_wide):
    A = random_matrix(2500, 3) @ matrix([[1, 0, 0, 5], [0, 2, 0, 0], [0, 0, 6, 0]])
    assert certified_forms().factors(A.T if is_wide else A) == (1, 2, 6, 0)


@pytest.mark.parametrize("change", ["none", "swap", "singular", "unlucky"])
def test_a_large_determinant_has_its_sign(change):
    rows, asked = list(random_matrix(64, 64).rows), []
    first = {"singular": rows[1], "unlucky": [LARGE_PRIME * x for x in rows[0]]}.get(
        change, rows[0]
    )
    A = matrix([rows[1], first, *rows[2:]] if change == "swap" else [first, *rows[1:]])
    assert reference("determinant", A, asking(asked)).determinant == flint.fmpz_mat(A.rows).det()
    assert asked == ["hermite-by-volume"] * (change in ("none", "swap"))


@pytest.mark.parametrize("p", [2, 7, 2**61 - 1])
def test_elimination_modulo_a_prime(p):
    for seed in range(60):
        n, field = seed % 7, parse_ring(f"GF({p})")
        A = Matrix.of(field, random_matrix(7, n, seed, 2).map(field.from_int).rows, n)
        theirs = flint.nmod_mat(7, n, list(A.flattened()), p)
        assert rank(A) == rank(A.T) == theirs.rank()
        square = A.with_rows(A.rows[:n])
        assert field.determinant(square) == ZZ.determinant(square.map(int, ZZ)) % p


@pytest.mark.parametrize("side", [25, 26, 27, 28])
def test_a_characteristic_polynomial_is_its_own_certificate(side):
    A, asked = random_matrix(side, side), []
    f = tuple(map(int, flint.fmpz_mat(A.rows).charpoly().coeffs()))
    assert reference("charpoly", A, asking(asked)).polynomial == f
    assert asked == ["charpoly"]
    wrong = [(*f[:i], f[i] + 1, *f[i + 1 :]) for i in (0, 1, 2, 3, side - 1)]
    # This one is right in the first coordinate, since the checker's vector starts with 1.
    first = sum(pow(3, i, 101) * row[0] for i, row in enumerate(A.rows))
    wrong.append((f[0] + first, f[1] - 1, *f[2:]))
    liar = Scripted(*map(Polynomial, [*wrong, tuple(2 * c for c in f), (0, *f), (), f]))
    assert invariant_polynomials(A, Forms(liar)) == (f,)
    assert liar.reports == ["coefficient"] * 6 + ["degree"] * 3 + [None]


def test_a_matrix_with_no_cyclic_vector_gets_a_frobenius_form():
    A, asked = Matrix.identity(ZZ, 2).kronecker(random_matrix(13, 13)), []
    expected = flint.fmpz_mat(A.rows).charpoly().coeffs()
    assert list(reference("charpoly", A, asking(asked)).polynomial) == expected
    assert asked == ["frobenius"]
    assert len(reference("minpoly", A, certified_forms(pure)).polynomial) == 14


def test_long_division_is_pythons():
    random = Random(0)
    for _ in range(60):
        m = random.choice(
            [random.getrandbits(n := random.randint(1, 6 * LONG_BITS)) + 1, 2**n, 2**n - 1]
        )
        q = random.getrandbits(random.randint(1, 6 * LONG_BITS)) * random.choice([1, -1])
        for r in (0, m - 1, random.randrange(m)):
            assert long_divmod(q * m + r, m) == (q, r)
            assert ZZ.divmod(q * m + r, -m) == (-q, r)
            assert (ZZ.quotient(q * m + r, m), ZZ.divides(-m, q * m + r)) == (q, not r)
    A = random_matrix(4, 4, most=2**LONG_BITS)
    assert ZZ.determinant(A) == flint.fmpz_mat(A.rows).det()


def test_exchanging_rows_modulo_a_prime_changes_the_sign():
    field = parse_ring("GF(7)")
    for rows in permutations(Matrix.identity(field, 4).rows):
        assert field.determinant(Matrix(field, rows, 4)) == ZZ.determinant(matrix(rows)) % 7


def test_only_integers_have_a_proof_by_volume():
    field, asked = parse_ring("GF(101)"), []
    A = random_matrix(64, 64)
    residues = A.map(field.from_int, field)
    assert (
        reference("determinant", residues, Forms(None)).determinant
        == flint.fmpz_mat(A.rows).det() % 101
    )
    assert asking(asked).module(residues).basis == Matrix.identity(field, 64)
    assert asked == ["hermite"]


def test_the_hermite_form_of_a_long_thin_matrix():
    A = random_matrix(2500, 2) @ matrix([[2, 1], [0, 3]])
    assert certified_forms().module(A).basis == matrix([[2, 1], [0, 3]])


def test_the_reference_of_a_step_by_volume_is_its_certificate():
    A = random_matrix(4, 4)
    assert BY_VOLUME.reference(BY_VOLUME.input_type(ZZ, A), asking([])) == bounded(A)
