"""An operation is as cheap to add as docs/extending.md says: add the trace, to a copy."""

import re

import pytest

# Its file in each backend. They share no code, so each has its own few lines.
BACKENDS = {
    "pure": """
from .route import Route
from .wire import write_element

def trace(A):
    return {"trace": A.ring.sum(row[i] for i, row in enumerate(A.rows))}

ROUTES = [Route("trace", trace, ("ZZ", "QQ"), writes={"trace": write_element})]
""",
    "sympy": """
from .wire import ONE_MATRIX, Operation, over, write_element

def trace(A):
    return {"trace": sum((row[i] for i, row in enumerate(A.rows)), A.ring.zero)}

OPERATIONS = [Operation("trace", over(("ZZ", "QQ"), trace), ONE_MATRIX, {"trace": write_element})]
""",
    "flint": """
from .table import ONE_MATRIX, Operation, over

def trace(A):
    return {"trace": sum(A.diagonal(), A.ring.zero)}

OPERATIONS = {"trace": Operation(ONE_MATRIX, over(("ZZ", "QQ"), trace))}
""",
}
GENERATOR = """
from ringoracle.generation.families.family import Generator
from ringoracle.generation.families.similarity import ONE_SQUARE

GENERATORS = {"trace": Generator(ONE_SQUARE)}
"""
DEFINITION = """
DEFINITIONS["trace"] = lambda q, a: a.trace == sum(row[i] for i, row in enumerate(q.A.rows))
"""


@pytest.fixture
def registered(copy):
    """With the operation's own file."""
    copy.add("toy_trace.py", "ringoracle/operations/trace.py")
    return copy


def add_generator(copy):
    copy.append("ringoracle/generation/families/trace.py", GENERATOR)


def test_with_every_piece_it_conforms(registered):
    add_generator(registered)
    for backend, source in BACKENDS.items():
        registered.append(f"ringoracle_backends/{backend}/trace.py", source)
    registered.append("tests/core/right_answers.py", DEFINITION)
    registered.conforms("test_operations.py", "trace")


def test_each_missing_piece_fails_by_name(registered):
    path = registered.root / "ringoracle/operations/trace.py"
    # With two matrices, so that no generator of one can stand in for its own.
    source = path.read_text().replace("SquareMatrix", "TwoMatrices").replace(">>> ", "")
    path.write_text(re.sub(r" +meaning=.*\n", "", source))
    pieces = {
        "meaning",
        "docs_section",
        "definition_for_brute_force",
        "generator",
        "strategy",
        "shrinking",
    }
    pieces.add("backend_claims_its_rings")
    done = registered.conformance("test_operations.py", f"trace and ({' or '.join(pieces)})")
    assert set(re.findall(r"FAILED \S+::test_(\w+)\[\S*trace\]", done.stdout)) == pieces


def test_a_wrong_library_is_caught_and_its_case_shrunk(registered):
    add_generator(registered)
    (registered.root / "mylib.py").write_text("def trace(A):\n    return A[0][0] if A else 0\n")
    _, report = registered.check(
        "--function", "trace=mylib:trace", "--examples", 12, "--ring", "ZZ"
    )
    (failure,) = report["failures"]
    assert failure["law"] == "trace"
    assert failure["case"]["input"]["A"]["shape"] == [2, 2]
