"""What follows from sparse pivots is what the dense routes give."""

from dataclasses import replace
from random import Random

import pytest

from ringoracle.errors import TooLarge, Unproved
from ringoracle.formats.cases import named_case
from ringoracle.operations import OPERATIONS
from ringoracle.proof.forms import Forms, sparse_or_dense
from ringoracle.reductions.systems import equations
from ringoracle.rings import ZZ, Matrix, parse_ring
from ringoracle.rings.sparse import Sparse, as_sparse
from ringoracle_backends import flint, pure
from support.in_process import answer_of, certified_forms, judge, offers_of, reference

RINGS = ["ZZ", "QQ", "GF(3)", "GF(2)[x]", "O(-1)", "ZZ/12", "Bool(2)"]
NAMES = ["kernel", "solve", "determinant", "determinantal-divisors", "equivalent"]
CELLS = [
    (n, r) for n in NAMES for r in map(parse_ring, RINGS) if r.family in OPERATIONS[n].families
]


def dense_input(operation, ring, random):
    letters = [ring.zero] * 6 + [ring.from_int(n) for n in (1, -1, 2, 3)] + list(ring.generators())
    height = random.randint(1, 6)
    width = height if operation.name == "determinant" else random.randint(1, 6)

    def matrix(height, width):
        return Matrix.of(ring, (random.choices(letters, k=width) for _ in range(height)), width)

    A = matrix(height, width)
    b = (matrix(1, height) @ A if random.random() < 0.5 else matrix(1, width)).rows[0]
    more = {"solve": [b], "equivalent": [matrix(height, width)]}.get(operation.name, [])
    return operation.input_type(ring, A, *more)


@pytest.mark.parametrize(("name", "ring"), CELLS, ids=str)
def test_a_sparse_input_has_the_answer_of_its_rows(name, ring):
    operation, random = OPERATIONS[name], Random(name)
    for _ in range(60 if ring == ZZ else 15):
        given = dense_input(operation, ring, random)
        dense, sparse = (
            named_case(operation, g) for g in (given, replace(given, A=as_sparse(given.A)))
        )
        assert reference(sparse) == reference(dense)
        answer = answer_of(pure, sparse)
        assert judge(dense, answer) is None and judge(sparse, answer) is None


def test_a_cycle_is_never_made_dense():
    n, asked = 2_500, set()
    A = Sparse(ZZ, ({i: -1, (i + 1) % n: 1} for i in range(n)), n)

    def provers(question):
        asked.add(question.operation)
        return offers_of(pure, question)

    def certified(name, *more):
        return OPERATIONS[name].certified(OPERATIONS[name].input_type(ZZ, A, *more), forms)

    forms = Forms(provers)
    assert certified("kernel").K.rows == ((1,) * n,)
    assert certified("solve", (1, *[0] * (n - 2), -1)).count == "infinite"
    assert not certified("solve", (1,) * n).solvable
    assert certified("determinant").determinant == 0
    assert certified("elementary-divisors").powers == ()
    assert asked == {"pivots"}
    with pytest.raises(TooLarge):
        A.dense()


def test_a_kernel_too_large_to_write_is_refused():
    kernel = OPERATIONS["kernel"]
    given = kernel.input_type(ZZ, Sparse.listing(ZZ, [(0, 0, 1)], (3_000, 3_000)))
    with pytest.raises(TooLarge, match="a basis of the kernel of 2,999×3,000"):
        kernel.certified(given, certified_forms())


def test_a_full_matrix_that_is_held_as_sparse_tries_the_dense_route_first():
    def unproved():
        raise Unproved("no prover")

    A = as_sparse(Matrix.of(ZZ, [[1] * 100] * 100, 100))
    assert sparse_or_dense(A, lambda: "sparse", lambda: "dense") == "dense"
    assert sparse_or_dense(A, lambda: "sparse", unproved) == "sparse"


def test_a_dense_matrix_times_a_sparse_one_is_dense():
    A, B = Matrix.of(ZZ, [[1, 2]], 2), Matrix.of(ZZ, [[3], [4]], 1)
    assert A @ as_sparse(B) == A @ B


@pytest.mark.parametrize("b", [2, 3])
def test_sparse_equations_have_no_period(b):
    found = equations(as_sparse(Matrix.of(ZZ, [[2]], 1)), (b,), certified_forms())
    assert (found.solvable, found.period) == (b == 2, Matrix.zero(ZZ, 0, 1))


def test_the_determinant_of_a_sparse_matrix_whose_pivots_leave_a_large_core():
    diagonal = [(i, i, 2 + i % 2) for i in range(64)]  # no entry divides all the others
    determinant = OPERATIONS["determinant"]
    given = determinant.input_type(ZZ, Sparse.listing(ZZ, diagonal, (64, 64)))
    forms = Forms(lambda q: offers_of(pure if q.operation == "pivots" else flint, q))
    assert determinant.certified(given, forms).determinant == 6**32
