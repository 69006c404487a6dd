"""`--program`: one matrix in, one answer out."""

import subprocess
import time
from pathlib import Path

import pytest

import ringoracle
from ringoracle.formats.library_values.elements import INTEGERS
from ringoracle.operations import OPERATIONS
from ringoracle.protocol.wrappers.facts import operation_facts
from ringoracle.protocol.wrappers.program_text import AnswerText
from support.command_line import write_lines


def read_answer(text, operation, shape):
    fields = operation_facts(OPERATIONS[operation])["answer"]["fields"]
    return AnswerText(fields).read(text, INTEGERS, shape)


@pytest.mark.parametrize(
    ("text", "shape", "answer"),
    [
        ("2 2\n", [2, 2], {"factors": ["2", "2"]}),
        ("1 1", [2, 2], {"factors": ["1", "1"]}),
        ("1 1 5\n", [3, 3], {"factors": ["1", "1", "5"]}),
        ("\n", [2, 0], {"factors": []}),
        ("0 0\n", [2, 0], {"factors": ["0", "0"]}),
        ("2 0\n\n\n", [2, 0], {"S": {"shape": [2, 0], "rows": [[], []]}}),
        ("1 1 5", [1, 1], {"S": {"shape": [1, 1], "rows": [["5"]]}}),
        (" 2 1\r\n3\r\n0\r\n", [2, 1], {"S": {"shape": [2, 1], "rows": [["3"], ["0"]]}}),
    ],
)
def test_factors_are_told_from_a_matrix(text, shape, answer):
    assert read_answer(text, "smith", shape) == answer


@pytest.mark.parametrize(
    "text", ["1\n6", "2 2\n1 0\n", "3 2\n1 0 0\n0 6 0", "1.0 6.0", "[1, 6]", "99999 0\n1"]
)
def test_unreadable_output(text):
    with pytest.raises(ringoracle.BadInput):
        read_answer(text, "smith", [2, 2])


@pytest.mark.parametrize(
    ("action", "outcome", "said"),
    [
        ("exit 3", "crash", "status 3"),
        ("kill -SEGV $$", "crash", "SIGSEGV"),
        ("echo 'H = 1'", "malformed", r"It printed `H = 1\n`; expected is `r c` on a line"),
        ("true", "malformed", "It printed nothing"),
        ("yes", "malformed", "more than the limit"),
    ],
)
def test_faults(judge, action, outcome, said):
    program = f'hermite=[ "$(xargs)" = "1 1 1" ] || exit 77; {action}'
    (failure,) = judge("hermite", [[1]], program=program).failures
    assert failure.outcome == outcome and said in failure.reason


def test_a_matrix_with_no_rows_is_sent_and_77_is_unsupported(judge):
    empty = {"shape": [0, 3], "rows": []}
    assert judge("hermite", empty, [[1, 5]], program="hermite=cat").outcomes == {"pass": 2}
    assert judge("hermite", empty, program="hermite=exit 77").outcomes == {"unsupported": 1}


@pytest.mark.parametrize(
    ("operation", "given", "reads", "prints"),
    [
        ("determinant", [[2, 1], [0, -3]], "2 2 2 1 0 -3", "-6"),
        ("rank", [[2, 4]], "1 2 2 4", "1"),
        ("charpoly", [[2, 1], [0, 3]], "2 2 2 1 0 3", "6 -5 1"),
        ("lll", [[1, 0], [9, 1]], "2 2 1 0 9 1", "2 2 1 0 0 1"),
        ("equivalent", {"A": [[2]], "B": [[3]]}, "1 1 2 1 1 3", "False"),
        ("gcrd", {"A": [[4]], "B": [[6]]}, "1 1 4 1 1 6", "1 1 2"),
        ("homology", {"A": [[2, 0]], "B": [[0], [0]]}, "1 2 2 0 2 1 0 0", "1 2"),
        ("multiply", {"A": [[2, 1]], "B": [[3], [1]]}, "1 2 2 1 2 1 3 1", "1 1 7"),
        ("power", {"A": [[2]], "exponent": "5"}, "1 1 2 5", "1 1 32"),
        ("rank-profile", [[0, 3]], "1 2 0 3", r"'1\nrows 0'"),
        ("lu", [[3]], "1 1 3", r"'1 1\n1\n1 1\n1\n1 1\n3'"),
        ("lu", [[3]], "1 1 3", r"'U 1 1 3\nP: 1 1 1\nL\n1 1\n1'"),
        ("solve", {"A": [[2]], "b": [6]}, "1 1 2 1 6", r"'true\nsolution 3\ncount 1'"),
        ("invert", [[-1]], "1 1 -1", r"'true\ninverse\n1 1\n-1'"),
        ("smith", [[-2]], "1 1 -2", r"'2\nU 1 1 -1\nV 1 1 1'"),
        ("elementary-divisors", [[12]], "1 1 12", r"'2 2\n3 1'"),
        ("kronecker", {"matrices": [[[2]], [[3]]]}, "2 1 1 2 1 1 3", "6"),
    ],
)
def test_matrices_in_and_a_matrix_or_a_line_out(judge, operation, given, reads, prints):
    program = f'{operation}=[ "$(xargs)" = "{reads}" ] && printf "%b " {prints}'
    assert judge(operation, given, program=program).outcomes == {"pass": 1}


@pytest.mark.parametrize(
    ("operation", "text", "said"),
    [
        ("rank", "", "`rank` is missing"),
        ("determinant", "1 2", "`2` follows the answer"),
        ("similar", "maybe", "neither true nor false"),
    ],
)
def test_a_line_with_too_much_or_too_little(operation, text, said):
    with pytest.raises(ringoracle.BadInput, match=said):
        read_answer(text, operation, [1, 1])


def test_a_witness_is_checked(judge):
    result = judge("smith", [[-2]], program=r"smith=printf '2\nU 1 1 1\nV 1 1 1'")
    assert result.outcomes == {"wrong": 1}


@pytest.mark.parametrize(
    ("family", "ring", "entry", "reads"),
    [
        ("GF(p)", "GF(7)", 3, "GF(7) 7 1 1 3"),
        ("GF(p)[x]", "GF(7)[x]", [1, 0, 2], "GF(7)[x] 7 1 1 1,0,2"),
        ("QQ[x]", "QQ[x]", [], "1 1 0"),
        ("GF(q)", "GF(4)", [0, 1], "GF(2)[a]/(a^2+a+1) 2 1,1,1 1 1 0,1"),
        ("O(d)", "ZZ[i]", [3, 0], "O(-1) 0 1,0,1 1 1 3,0"),
    ],
)
def test_a_program_for_a_family_is_told_its_ring(folder, family, ring, entry, reads):
    case = {"id": "", "operation": "determinant", "ring": ring, "input": {"A": [[entry]]}}
    program = "determinant=xargs | tee read | sed 's/.* //'"
    cases = write_lines(folder / "cases.jsonl", case | {"id": "one"})
    result = ringoracle.check(program=program, ring=family, cases=cases, examples=0)
    assert (result.outcomes, (folder / "read").read_text().strip()) == ({"pass": 1}, reads)


def test_the_snippet_feeds_the_matrix(judge):
    (failure,) = judge("hermite", [["1/2"]], ring="QQ", program="hermite=true; cat").failures
    snippet = str(failure).partition("in code")[2]
    fed = subprocess.run(snippet, shell=True, capture_output=True, text=True).stdout
    assert fed == f"1 1\n{failure.case['input']['A']['rows'][0][0]}\n"


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return bool(state.strip()) and "Z" not in state


def test_a_hang_leaves_no_process(judge):
    program = 'smith=[ "$(xargs)" = "1 1 1" ] || exit 77; sleep 99 & echo $! >> pids; wait'
    (failure,) = judge("smith", [[1]], program=program, timeout=1).failures
    assert failure.outcome == "timeout" and "'1 1' 1 |" in str(failure)
    for pid in Path("pids").read_text().split():
        assert any(not is_running(pid) or time.sleep(0.05) for _ in range(100))


@pytest.mark.parametrize(
    ("program", "ring", "said"),
    [
        ("ideal=cat", "order", "cannot carry the table of an order"),
        ("smith=./absent", "ZZ", "there is no program ./absent"),
        ("smith=absent --fast", "ZZ", "there is no program absent"),
        ("smith=./snf.c", "ZZ", "snf.c is not executable"),
        ("./snf", "ZZ", "not of the form OP=COMMAND"),
    ],
)
def test_refusals(write, program, ring, said):
    write("snf.c", "")
    with pytest.raises(ringoracle.BadInput, match=said):
        ringoracle.check(program=program, ring=ring)
