"""Each backend finds a unimodular U for pairs that were made with one."""

from core import definitions as d
from core.served import every_backend, served
from core.small_cases import Draw, case_of
from ringoracle.formats.cases import read_case
from support.in_process import answer_of

ORDERS = ["butson", "upper-triangular(2)", "cyclic(3)", "cyclic(4)", "cyclic(5)", "matrices(2)"]
ORDERS += ["lipschitz", "hurwitz", "ZZ[sqrt(-5)]", "butson over GF(3)[x]"]


def planted(number):
    """A is singular, since otherwise U·A = B has only one solution and there is nothing to find."""
    draw = Draw(ORDERS[number % len(ORDERS)], number)
    n = 3 if number % 7 == 0 else 2
    candidates = (d.times(draw.dense(n, rank), draw.dense(rank, n)) for rank in (n, n, n - 1))
    A = next(A for A in candidates if not draw.ring.base.determinant(draw.ring.reduced(A)))
    return case_of("associates", draw.ring, A, d.times(draw.unimodular(n, steps=6), A))


@every_backend
def test_at_least_99_of_100_are_found(backend):
    missed = []
    for number in range(100):
        case = planted(number)
        answer = answer_of(served(backend), case)
        if answer.associates == "undecided":
            missed.append(number)
        else:
            assert answer.associates is True and case.ring.is_unimodular(answer.U)
            assert d.times(answer.U, case.input.A) == case.input.B
    assert len(missed) <= 1, missed


@every_backend
def test_a_zero_matrix_is_its_own_associate(backend):
    table = [
        [[[1], [0, 2, 2], [0, 1, 1]], [[], [1, 2], [0, 1]], [[], [0, 1], [1, 2]]],
        [[[], [1, 1], []], [[], [1], []], [[], [2], []]],
        [[[], [], [1, 1]], [[], [], [1]], [[], [], [2]]],
    ]
    ring = {"base": "GF(3)[x]", "table": table}
    zero = {"shape": [3, 3], "rows": [[[[], [], []]] * 3] * 3}
    given = {"A": zero, "B": zero}
    case = read_case({"id": "zero", "operation": "associates", "ring": ring, "input": given})
    assert answer_of(served(backend), case).associates is True
